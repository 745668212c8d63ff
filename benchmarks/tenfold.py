"""Rows of plans, supply and GIS files at ten times their usual size."""

from collections.abc import Iterator
from functools import partial

from gis import LINES, lines
from plans import all_pairs, components, map_row, pieces
from supplies import GRID_BUDGET, STREETS_BUDGET, with_budget
from work import Work


def tenfold() -> Iterator[Work]:
    yield map_row("streets, cheapest two-way", 300_000)
    yield map_row("sparse, cheapest two-way, k = 3", 30_000)
    yield map_row("sparse, cheapest of the fewest two-way", 30_000)
    yield map_row("hubs, cheapest one-way", 10_000)
    n = 3_162  # ten times the pairs
    yield Work("cycle, all pairs listed", n, partial(all_pairs, "cycle", n, 3, 100_000))
    yield Work("joining components, listed", 100_000, partial(components, 100_000, True))
    yield Work("joining components, any pair", 100_000, partial(components, 100_000, False))
    yield Work("directed pieces, fewest two-way", 1_000_000, partial(pieces, 1_000_000))
    for family, generator, n, budget in (
        ("supply, streets, budget 0", "streets", 1_000_000, 0),
        ("supply, radial grid, about 6,000 links", "radial_grid", 300_000, 10 * GRID_BUDGET),
        ("supply, streets, a tenth of the full cost", "streets", 1_000_000, 10 * STREETS_BUDGET),
    ):
        yield Work(family, n, partial(with_budget, generator, n, budget))
    n = 10 * LINES
    yield Work("joining lines, GeoPackage", n, partial(lines, n, "lines.gpkg", ""))
