"""Time the installed ``cover`` command and its peers, and print tables. Needs Linux or macOS."""

import argparse
import re
import shlex
import sys
import sysconfig
from itertools import groupby
from pathlib import Path
from typing import Any

from counts import counts
from gis import gis
from measuring import Failed, Row, measure
from plans import plans
from supplies import supplies
from tenfold import tenfold
from work import Work

COVER = Path(sysconfig.get_path("scripts")) / "cover"
HEADER = """\
| work | size | answer | gap | command | CPU | solving | memory | verify | peers |
|---|--:|--:|--:|--:|--:|--:|--:|--:|---|"""


def in_units(seconds: float) -> str:
    return f"{seconds * 1000:.2g} ms" if seconds < 0.0995 else f"{seconds:.3g} s"


def gap(result: dict[str, Any]) -> str:
    """Return how far the answer may lie above the optimum, as a share of the proved bound."""
    if result["status"] == "optimal":
        return "proved"
    objective = "risk" if result["objective"] == "risk" else "cost"
    value, bound = result[objective], result[f"{objective}_bound"]
    if value is None:
        return f"≥ {result['lower_bound']:,}"
    return f"{100 * (value / bound - 1):.2g}%" if bound else "no bound"


def line(row: Row) -> str:
    result = row.result
    peers = (
        f"{name} {'unfinished at ' * (answer is None)}{in_units(seconds)} "
        f"({seconds / result['seconds']:,.{1 if seconds < 20 * result['seconds'] else 0}f}×), "
        f"{memory:,.0f} MB"
        for name, (answer, seconds, memory) in row.peers.items()
    )
    cells = [
        row.work.family,
        f"{row.work.size:,}",
        f"{result['size']:,}" if result else "",
        gap(result) if result else "",
        in_units(row.command.seconds),
        in_units(row.command.cpu_seconds),
        in_units(result["seconds"]) if result else "",
        f"{row.command.megabytes:,.0f} MB",
        in_units(row.verify.seconds) if row.verify else "",
        "; ".join(peers),
    ]
    return f"| {' | '.join(cells)} |"


def plot(rows: list[Row], path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 5), dpi=120, layout="constrained")
    axes = figure.add_subplot(xscale="log", yscale="log", title="Solving time against size")
    for family, group in groupby(rows, lambda row: row.work.family):
        if len(series := list(group)) > 1:
            ours = [(row.work.size, row.result["seconds"]) for row in series]
            [drawn] = axes.plot(*zip(*ours, strict=True), "o-", label=family)
            for name, marker in zip(series[0].peers, "sD", strict=False):
                theirs = [
                    (row.work.size, row.peers[name][1])
                    for row in series
                    if row.peers.get(name, [None])[0]
                ]
                style: dict[str, Any] = {"color": drawn.get_color(), "mfc": "white", "label": name}
                axes.plot(*zip(*theirs, strict=True), f"{marker}--", **style)
    axes.set(xlabel="vertices or elements", ylabel="seconds")
    axes.grid(alpha=0.3)
    figure.legend(loc="outside right center", frameon=False)
    figure.savefig(path)


def write_input(work: Work, folder: Path, cover: Path) -> None:
    """Write the input of a row to a folder of its own, and print the command that solves it."""
    folder = folder / re.sub(r"\W+", "-", work.name)
    folder.mkdir(parents=True, exist_ok=True)
    print(shlex.join([str(cover), work.command, *work.prepare(folder)]))


def parsed_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add(
        "--only",
        action="append",
        type=re.compile,
        metavar="PATTERN",
        help="take the rows whose name matches this regular expression; may be repeated",
    )
    add("--tenfold", action="store_true", help="take the rows of ten times the usual size instead")
    add("--list", action="store_true", help="only print the names of the rows")
    add("--inputs", type=Path, metavar="FOLDER", help="only write the inputs, and print commands")
    add("--quick", action="store_true", help="run each command once, without verify or peers")
    add("--cover", type=Path, default=COVER, metavar="FILE", help="measure another executable")
    add("--plot", type=Path, metavar="FILE", help="draw time against size in this file")
    return parser.parse_args()


def main() -> None:
    options = parsed_options()
    patterns = options.only or [re.compile("")]
    tables = [
        [work for work in works if any(pattern.search(work.name) for pattern in patterns)]
        for works in ([tenfold()] if options.tenfold else [plans(), supplies(), gis(), counts()])
    ]
    if not any(tables):
        sys.exit("No row matches. --list prints their names.")
    rows, failures = [], []
    for works in filter(None, tables):
        if not (options.list or options.inputs):
            print(f"\n{HEADER}")
        for work in works:
            if options.list:
                print(work.name)
            elif work.needs and not work.needs.exists():
                print(f"{work.name}: skipped, because {work.needs} is missing", file=sys.stderr)
            elif options.inputs:
                write_input(work, options.inputs, options.cover)
            else:
                try:
                    rows.append(measure(work, options.cover, quick=options.quick))
                    print(line(rows[-1]), flush=True)
                except Failed as error:
                    failures.append(f"{work.name}: {error}")
    if options.plot:
        plot(rows, options.plot)
    sys.exit("\n".join(failures) or None)


if __name__ == "__main__":
    main()
