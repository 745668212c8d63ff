"""The order of the steps: root, dive, neighbourhood search, tree."""

from __future__ import annotations

import contextlib
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import attrs
import numpy as np

from ..run import Run, Stopped
from .certificates import tree_item, weighted_rows
from .diving import dive
from .incumbent import Incumbent
from .model import COST, SIZE, Goal, Model, Plan, SideConstraint
from .parameters import Parameters
from .pool import Pool
from .repair import remove_redundant, repaired
from .root import initial_lp, solve_root
from .sub_mip import NeighbourhoodSearch
from .tree import Tree

# A large plan this far above its bound comes from an unlucky dive, and no tree will repair it.
_WIDE_GAP, _MAX_DIVES = 1.005, 3
_MAX_PERCENT = 3  # of the gap that earns more neighbourhood search; beyond, the bound is to blame
_MAX_TREE_COLUMNS = 2_000_000  # the checker's limit is higher


class Outcome(NamedTuple):
    """The best plan without its penalties, the bound of `rows`, and the proofs for a result."""

    plan: Plan
    root_bound: float
    rows: list[dict[str, Any]]
    tree: dict[str, Any] | None
    stats: dict[str, Any]


class Solved(NamedTuple):
    """A plan, with rows and the bounds that they prove. `size_rows` must beat the floor."""

    plan: Plan
    size_rows: list[dict[str, Any]]
    size_bound: float
    cost_rows: list[dict[str, Any]]
    cost_bound: float
    trees: dict[str, dict[str, Any]]
    stats: dict[str, Any]


def parameters_of(run: Run) -> Parameters:
    """A gap or a time limit from the user replaces the fixed amount of work."""
    if run.gap is None and run.seconds_left == math.inf:
        return Parameters()
    return Parameters(gap=run.gap or 0.0, tree_work=math.inf)


def minimize(
    model: Model,
    goal: Goal,
    run: Run,
    plans: Sequence[Plan],
    *,
    floor: float = 0.0,
    parameters: Parameters | None = None,
) -> Outcome:
    """Return the best plan that is found for `goal`.

    Parameters
    ----------
    plans
        Feasible plans, of which one satisfies the side constraints. Of equally good ones the first
        is kept.
    floor
        A bound that is proved elsewhere. A plan that reaches it ends the search.
    """
    best = Incumbent(model, goal, run, parameters or parameters_of(run), floor)
    for plan in plans:
        best.update(plan)
    stats: dict[str, Any] = {}
    with contextlib.suppress(Stopped):
        _search(best, stats)
    stats |= {"nodes": best.nodes} if best.nodes else {}
    plan = best.plan[best.plan >= 0]
    return Outcome(plan, best.rounded(best.root_bound), weighted_rows(best), tree_item(best), stats)


def solve_objective(
    model: Model, run: Run, plans: Sequence[Plan], objective: str | None, floor: int
) -> Solved:
    """Minimise the size, the cost (``"cost"``), or the size and then the cost (``"links"``).

    `plans` are feasible, and `floor` is a lower bound on the size that is proved elsewhere.
    """
    outcomes: dict[str, Outcome] = {}
    if objective != "cost" and min(map(len, plans)) > floor:
        with run._sharing_time(0.5 if objective else 1.0):
            outcomes["size"] = minimize(model, Goal(SIZE), run, plans, floor=floor)
        plans = [*plans, outcomes["size"].plan]
    plan = smallest = min(plans, key=len)
    if objective is not None:
        side = (SideConstraint(SIZE, len(smallest)),) if objective == "links" else ()
        outcomes["cost"] = minimize(model, Goal(COST, side), run, plans)
        plan = outcomes["cost"].plan
    stats = {key: value for each in outcomes.values() for key, value in each.stats.items()}
    stats |= {"fewest_size": min(len(smallest), len(plan))} if objective == "cost" else {}
    size = outcomes.get("size")
    return Solved(
        plan,
        size.rows if size and size.root_bound > floor else [],
        size.root_bound if size else floor,
        outcomes["cost"].rows if objective else [],
        outcomes["cost"].root_bound if objective else 0.0,
        {key: each.tree for key, each in outcomes.items() if each.tree},
        stats,
    )


class DeferredStop:
    """A checkpoint that ignores the end of the run while a first plan is sought."""

    def __init__(self, run: Run) -> None:
        self.run, self.has_plan = run, False

    def __call__(self) -> None:
        try:
            self.run.checkpoint()
        except Stopped:
            if self.has_plan:
                raise


def first_plan(
    model: Model, checkpoint: DeferredStop, plan: Plan, *, is_feasible: bool = False
) -> Plan:
    """Return `plan` repaired and without redundant columns, or raise `Infeasible`.

    A stopped run still needs a plan, so only the removal can be cut short.
    """
    pool, checkpoint.has_plan = Pool(model), is_feasible
    x = pool.x_of(plan)
    if not is_feasible:
        x = repaired(pool, x, checkpoint)
    checkpoint.has_plan = True
    with contextlib.suppress(Stopped):
        return remove_redundant(pool, x, checkpoint)
    return pool.plan_of(x)


def _search(best: Incumbent, stats: dict[str, Any]) -> None:
    if best.within_gap:
        return
    best.run.checkpoint()
    lp, parameters = initial_lp(Pool(best.model), best), best.parameters
    random, neighbourhoods = np.random.default_rng(best.run.seed % 2**32), None
    for _ in range(_MAX_DIVES):
        if not solve_root(lp, best):
            return
        if not best.within_gap:
            dive(lp, best, random)
        is_large = best.size > parameters.large_plan
        # The rows and columns that the dive has found raise the bound from which a tree starts.
        if not (best.within_gap or is_large or solve_root(lp, best)):
            return
        if best.duals.rows and not best.within_gap:
            neighbourhoods = NeighbourhoodSearch(lp, best)
            percent = min(max(100 * (1 - best.bound / best.value), 1), _MAX_PERCENT)
            neighbourhoods.run(parameters.sub_mip_work * (1 + best.size / 10_000) * percent)
        is_unlucky = is_large and best.value > best.bound * _WIDE_GAP and not best.within_gap
        if not is_unlucky or lp.work > best.scaled_work(parameters.dive_work):
            break
    if best.within_gap and parameters.gap is None and best.size <= parameters.medium_plan:
        best.parameters = attrs.evolve(parameters, gap=0.0, tree_work=parameters.medium_tree_work)
    if best.size > parameters.medium_plan and parameters.tree_work < math.inf:
        return
    max_columns = parameters.tree_columns
    # If too few columns keep a tree's cutoff low, a tree with more takes over.
    while not best.within_gap:
        tree = Tree(lp, best, max_columns)
        try:
            _branch(tree, neighbourhoods)
        finally:
            best.tree = tree.proof() if tree.bound > best.bound else best.tree
        max_columns *= 4
        if tree.is_full or max_columns > _MAX_TREE_COLUMNS:
            stats |= {} if best.within_gap else {"stopped": "tree size"}
            return
        if best.parameters.tree_work < math.inf or tree.cutoff >= best.target:
            return


def _branch(tree: Tree, neighbourhoods: NeighbourhoodSearch | None) -> None:
    best, work = tree.best, tree.best.parameters.tree_work
    if work < math.inf:
        # If a first trial solves under ten nodes, the rest of the work would not finish the tree.
        tree.search(min(work, 2 * best.parameters.medium_tree_work))
        if best.nodes >= 10:
            tree.search(work)
        return
    # In a large tree, a better plan is found sooner by neighbourhood search. It gets a turn
    # whenever the tree's work has doubled, and a long one only if its last turn has paid.
    work, has_paid = best.parameters.sub_mip_work, True
    while True:
        tree.search(work)
        if tree.is_finished or tree.is_full:
            return
        if neighbourhoods is not None:
            before = best.value
            neighbourhoods.run(work / (4 if has_paid else 32))
            has_paid = best.value < before
        work *= 2
