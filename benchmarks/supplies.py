"""The rows of the problem `supply`. Each process makes its own input."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from random import Random

from work import Work, graph, nodes

KY4 = Path(__file__).resolve().parents[2] / "shared" / "places" / "ky4.inp"
SUPPLIES = 10
GRID_BUDGET = 55_000  # about 600 links between neighbours
STREETS_BUDGET = 103_000  # about a tenth of the cost of full protection


def with_budget(generator: str, n: int, budget: int, folder: Path) -> list[str]:
    import places

    points, edges = getattr(places, generator)(n)
    supplies = ",".join(map(str, Random(1).sample(range(n), SUPPLIES)))
    line = f"--nodes {nodes(folder, points.tolist())} --supplies {supplies} --budget {budget}"
    return [graph(folder, n, edges), "--problem", "supply", *line.split()]


def _published(path: Path, _folder: Path) -> list[str]:
    return [str(path)]


def supplies() -> Iterator[Work]:
    for family, generator, n, budget in (
        ("supply, streets, budget 0", "streets", 100_000, 0),
        ("supply, radial grid, about 600 links", "radial_grid", 30_000, GRID_BUDGET),
        ("supply, streets, a tenth of the full cost", "streets", 100_000, STREETS_BUDGET),
    ):
        yield Work(family, n, partial(with_budget, generator, n, budget))
    yield Work("supply, curve of ky4", 964, partial(_published, KY4), command="curve", needs=KY4)
