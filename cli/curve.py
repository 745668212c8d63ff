"""``cover curve``."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from .. import api
from ..api.supply import check_curve_name, curve_problem, curve_results
from ..core.loading import named_files
from ..core.registry import registry
from ..core.words import amount, closeness
from ..formats.text.writing import check_writable, write_atomic
from . import terminal
from .flags import with_flags


def curve(
    *,
    file: Annotated[
        Path | None, typer.Argument(metavar="NETWORK", help="A file. Default: a bundled example.")
    ] = None,
    outputs: Annotated[
        list[Path] | None,
        typer.Option(
            "--output",
            "-o",
            "--plot",
            metavar="FILE",
            help="Write .csv, .html, .png, .svg or .pdf.",
        ),
    ] = None,
    results: Annotated[
        Path | None,
        typer.Option(metavar="FOLDER", help="Save each point there, as a result to verify."),
    ] = None,
    budgets: Annotated[
        str | None,
        typer.Option(metavar="A,B", help="The budgets. Default: ten, up to full protection."),
    ] = None,
    gap: Annotated[
        str, typer.Option(metavar="G", help="Prove each risk to be within G of the least.")
    ] = "1%",
    time_limit: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="Stop each point after this time.")
    ] = None,
    seed: Annotated[int, typer.Option(metavar="N", help="The seed for random choices.")] = 0,
    options: dict[str, Any],
    list_files: set[Path],
) -> None:
    """Show how the risk of losing supply falls with the money spent."""
    outputs, inputs = outputs or [], named_files(registry().find("supply"), file, options)
    for path in outputs:
        check_curve_name(path)
        check_writable(path, inputs | list_files)
    problem = curve_problem(file, options)
    if results is not None:
        _make_folder(results)
    terminal.show([*terminal.description(problem, is_example=file is None), ""])

    found: list[api.Result] = []
    interrupted = False
    with terminal.progress_line() as progress:

        def solved(each: api.Problem, **more: Any) -> api.Result:
            return api.solve(
                each, gap=gap, time_limit=time_limit, seed=seed, progress=progress, **more
            )

        try:
            found.extend(curve_results(problem, _numbers(budgets), solved))
        except KeyboardInterrupt:
            if not (interrupted := bool(found)):
                raise

    for path in outputs:
        api.Curve(tuple(found), problem).save(path)
    for result in found if results else ():
        path = Path(results or "") / f"budget-{result.options['budget']:.15g}.json"
        write_atomic(path, result.to_json().encode(), problem._input_files)
    terminal.show(_table(found))
    terminal.show(f"Wrote {path}." for path in [*outputs, *filter(None, [results])])
    if interrupted:
        raise KeyboardInterrupt


def _numbers(text: str | None) -> list[float] | None:
    try:
        return None if text is None else [float(word) for word in text.split(",")]
    except ValueError:
        raise api.InputError(f"--budgets takes numbers such as 0,500,2000, not {text!r}.") from None


def _make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise api.InputError(f"{path}: {error.strerror}. Give --results a folder.") from None


def _table(results: Sequence[api.Result]) -> Iterator[str]:
    from ..plugins.supply.wording import share_removed

    rows = [("budget", "cost", "links", "risk", "removed", "the risk is")]
    for each in results:
        removed = share_removed(each) if each.risk_today else "-"
        amounts = amount(each.options["budget"]), amount(each.cost or 0)
        proved = closeness(each.risk_gap or 0, "the least")
        rows.append((*amounts, f"{each.size:,}", amount(each.risk or 0), removed, proved))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for *numbers, proved in rows:
        yield "  ".join([*map(str.rjust, numbers, widths), proved])


def curve_command(*, is_chosen: bool) -> Callable[..., None]:
    """Return the command. Its flags are built only if it is the one that runs."""
    return with_flags(curve, registry().find("supply") if is_chosen else None, {})
