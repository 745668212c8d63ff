"""The functions of the problem `supply`."""

from __future__ import annotations

import math
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

import attrs

from ..core import InputError, Result, reloading
from ..core.input_files import with_input_files
from ..core.options import build_options
from ..core.result import in_text
from ..formats.text.writing import write_atomic
from .any_problem import load, solve
from .pictures import check_picture, new_figure, write_picture

if TYPE_CHECKING:
    from ..plugins.supply.problem import Supply
    from ..plugins.supply.shown_plan import ShownSupplyPlan

# Of the cost of full protection. The risk falls fastest at first, so the points lie closest there.
_SHARES = (0, 0.02, 0.05, 0.1, 0.2, 0.3, 0.45, 0.6, 0.8)
CURVE_SUFFIXES = (".csv", ".html", ".png", ".svg", ".pdf")


def supply_plan(network: object, supplies: object = None, **settings: Any) -> Result:
    """Find the new links that protect every consumer at the least cost, or the best for a budget.

    A vertex *has supply* if a path joins it to a supply that has not failed. The *risk* is the sum,
    over all single failures, of the rate times the demand that is cut off.

    Parameters
    ----------
    network
        A file's path, a networkx graph, a data frame or a list of links. All links are two-way.
    supplies
        Names, or a file's path. By default the file's own, such as EPANET's reservoirs and tanks.
    **settings
        The keywords below, those for costs in `vertex_augmentation`, and those of `solve`.

    Returns
    -------
    Result
        The cover holds pairs of the network's own nodes, in the order in which to build them. See
        `cost`, `risk_today` and `risk`, and `cost_bound` or with a budget `risk_bound`.

    Other Parameters
    ----------------
    budget : float
        Find the least risk for a cost of at most this. By default every consumer is protected.
    demand : path, dict, rows, data frame, or the name of an attribute of the vertices
        By default the file's own demands, or else 1 for every vertex.
    failures : {"links", "vertices", "all"}, or groups as a path, rows, dict or data frame
        What can fail: links; also vertices other than supplies; supplies too; or listed groups.
    rate : str
        The attribute that says how often each link fails, such as ``"length"``. By default 1.
    k : int
        Survive any k − 1 failures. The default is 2, which a budget or groups require.

    Raises
    ------
    InputError
        If the network or an option is wrong, or no plan can protect some consumer.

    Examples
    --------
    >>> import cover
    >>> pipes = [("tank", "a"), ("a", "b"), ("b", "c")]
    >>> offers = [("tank", "b", 5), ("tank", "c", 9)]
    >>> plan = cover.supply_plan(pipes, ["tank"], candidates=offers, budget=6)
    >>> plan.cover, plan.risk_today, plan.risk, plan.status
    ((('tank', 'b'),), 6.0, 1.0, 'optimal')
    """
    given: dict[str, Any] = {} if supplies is None else {"supplies": supplies}
    return solve("supply", network, **given, **settings)


def supply_tables(result: Result, network: object) -> dict[str, list[dict[str, Any]]]:
    """Return today's failures by risk, and the plan's build order, as rows with named columns.

    Parameters
    ----------
    result, network
        A result of `supply_plan`, and the network or the problem that it answers.

    Returns
    -------
    dict
        The lists ``"failures"`` and ``"build_order"``. `pandas.DataFrame` takes either as it is.

    Examples
    --------
    >>> import cover
    >>> pipes = [("tank", "a"), ("a", "b")]
    >>> today = cover.supply_plan(pipes, ["tank"], budget=0)
    >>> [(row["failure"], row["risk"]) for row in cover.supply_tables(today, pipes)["failures"]]
    [('tank -- a', 2.0), ('a -- b', 1.0)]
    """
    from ..plugins.supply.tables import build_order_table, failure_table

    if isinstance(result, Result) and result.problem != "supply":
        raise InputError(f"this is a result of {result.problem!r}. Give one of supply_plan.")
    plan = cast("Supply", reloading.problem_of(result, network))._shown(in_text(result))
    return {"failures": failure_table(plan), "build_order": build_order_table(plan)}


@attrs.frozen(repr=False)
class Curve:
    """The best plans for a rising series of budgets.

    Attributes
    ----------
    results
        A result of `supply` for each budget. `verify` checks each of them.
    """

    results: tuple[Result, ...]
    _problem: Supply = attrs.field(eq=False)

    def __repr__(self) -> str:
        return f"<Curve: {len(self.results)} budgets up to {self.results[-1].options['budget']:g}>"

    def table(self) -> list[dict[str, Any]]:
        """Return a row for each budget, with the plan's cost, size, risk, bound and status."""
        from ..plugins.supply.tables import curve_table

        return curve_table(self.results)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the table as ``.csv``, a page as ``.html``, or a picture as `plot` does."""
        from ..plugins.supply.exports import table_text

        check_curve_name(path := Path(path))
        suffix, protected = path.suffix.lower(), self._problem._input_files
        if suffix == ".csv":
            write_atomic(path, table_text(list(self.table()[0]), self.table()).encode(), protected)
        elif suffix == ".html":
            from ..plugins.supply.draw.page import curve_page

            write_atomic(path, curve_page(self._plans()).encode(), protected)
        else:
            from ..plugins.supply.draw.curve import draw_curve

            with new_figure() as figure:
                draw_curve(self._plans(), figure)
            write_picture(path, figure, protected)

    def _plans(self) -> list[ShownSupplyPlan]:
        problem = self._problem
        return [problem.with_budget(x.options["budget"])._shown(in_text(x)) for x in self.results]


def check_curve_name(path: Path) -> None:
    if path.suffix.lower() not in CURVE_SUFFIXES:
        raise InputError(f"{path}: a curve's name must end in one of {', '.join(CURVE_SUFFIXES)}.")
    if path.suffix.lower() not in (".csv", ".html"):
        check_picture(path)


def supply_curve(
    network: object,
    supplies: object = None,
    *,
    budgets: Iterable[float] | None = None,
    gap: float | str | None = 0.01,
    time_limit: float | None = None,
    seed: int = 0,
    **options: Any,
) -> Curve:
    """Find how the risk falls with the money spent: the best plan for each of several budgets.

    Parameters
    ----------
    network, supplies
        As for `supply_plan`.
    budgets
        By default ten, from 0 up to the cost of removing all the risk that can be removed.
    gap, time_limit, seed
        As for `solve`, for each budget.
    **options
        The keywords of `supply_plan`, without `budget`.

    Returns
    -------
    Curve
        Its plans are found one by one, so a larger one need not contain a smaller one.

    Raises
    ------
    InputError
        If the network, an option or a budget is wrong.

    Examples
    --------
    >>> import cover
    >>> pipes = [("tank", "a"), ("a", "b"), ("b", "c")]
    >>> offers = [("tank", "b", 5), ("tank", "c", 9)]
    >>> curve = cover.supply_curve(pipes, ["tank"], candidates=offers, budgets=[0, 5, 9])
    >>> [result.risk for result in curve.results]
    [6.0, 1.0, 0.0]
    """
    problem = curve_problem(
        network, options if supplies is None else options | {"supplies": supplies}
    )
    settings: dict[str, Any] = {"gap": gap, "time_limit": time_limit, "seed": seed}
    return Curve(
        tuple(curve_results(problem, budgets, lambda x, **more: solve(x, **settings, **more))),
        problem,
    )


def curve_problem(network: object, options: dict[str, Any]) -> Supply:
    if options.get("budget") is not None:
        raise InputError("a curve has several budgets. Give --budgets, or leave out --budget.")
    return cast("Supply", load("supply", network, **{**options, "budget": 0}))


def curve_results(
    problem: Supply, budgets: Iterable[float] | None, solved: Callable[..., Result]
) -> Iterator[Result]:
    """Yield a result for each budget. Each starts from the one before, so the risk never rises."""
    from ..plugins.supply.options import MAX_BUDGET

    complete = None
    if budgets is None:
        complete = solved(_with_budget(problem, MAX_BUDGET))
        budgets = _default_budgets(complete.cost or 0)
    if isinstance(budgets, str | bytes) or not isinstance(budgets, Iterable):
        raise InputError(f"budgets must be a list of numbers, such as [0, 500], not {budgets!r}.")
    by_budget = {x.options.budget or 0: x for x in (_with_budget(problem, y) for y in budgets)}
    problems = [by_budget[budget] for budget in sorted(by_budget)]
    if not problems:
        raise InputError("the list of budgets is empty. Give one or more, or leave it out.")
    last: Sequence[Any] = ()
    for each in problems:
        start = complete.cover if complete and each is problems[-1] else last
        result = solved(each, start_from=start)
        own = {key: value for key, value in result.stats.items() if not key.startswith("plan_")}
        yield attrs.evolve(result, stats=own)
        last = result.cover


def _default_budgets(full_cost: float) -> list[float]:
    """Return round numbers. The last is rounded up, so that it pays for everything."""
    if not full_cost:
        return [0.0]
    step = 10.0 ** (math.floor(math.log10(full_cost)) - 2)
    last = max(full_cost, float(f"{math.ceil(full_cost / step) * step:.4g}"))
    return sorted({float(f"{share * full_cost:.2g}") for share in _SHARES} | {last})


def _with_budget(problem: Supply, budget: float) -> Supply:
    checked = cast(Any, build_options("supply", problem.Options, {"budget": budget})).budget
    if checked is None:
        raise InputError("a budget must be a number from 0 up, not None.")
    return cast("Supply", with_input_files(problem.with_budget(checked), problem._input_files))
