"""The rows that join drawn lines, and route candidates along streets. They need ``cover[gis]``."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from work import Work

LINES, STREETS, VERTICES = 100_000, 50_000, 10_000
ORIGIN = (400_000, 5_400_000)  # within the zone of EPSG:25832


def _bent_lines(count: int, loops: float) -> Any:
    """Return about `count` connected lines of five points each."""
    import numpy as np
    import places

    points, edges = places.streets(round(count / (1 + loops)), loops)
    starts, ends = (points[[edge[end] for edge in edges], None] for end in (0, 1))
    courses = starts + (ends - starts) * np.linspace(0, 1, 5)[:, None]
    courses[:, 1:-1] += np.random.default_rng(0).normal(0, 1, courses[:, 1:-1].shape)
    return (courses + ORIGIN).round(2)


def _saved(path: Path, courses: Any) -> str:
    """Write lines that do not name their ends."""
    import numpy as np
    import pyogrio.raw
    import shapely

    shapes = shapely.to_wkb(shapely.linestrings(courses))
    fields = {"id": np.arange(len(courses)), "material": np.full(len(courses), "PE", object)}
    how = {"geometry_type": "LineString", "crs": "EPSG:25832"}
    pyogrio.raw.write(path, shapes, list(fields.values()), list(fields), **how)
    return str(path)


def lines(count: int, name: str, flags: str, folder: Path) -> list[str]:
    line = f"--problem st -k 1 --two-way {flags}"
    return [_saved(folder / name, _bent_lines(count, 0.25)), *line.split()]


def _routes(folder: Path) -> list[str]:
    """The network is a tree of near neighbours, whose vertices stand a little off the streets."""
    import numpy as np

    streets, rng = _bent_lines(STREETS, 0.5), np.random.default_rng(1)
    sites = streets[rng.choice(len(streets), VERTICES, replace=False), 2]
    sites = (sites + rng.normal(0, 8, sites.shape)).round(2)
    sites = sites[np.argsort(np.hypot(*(sites - sites.mean(axis=0)).T))]
    tree = [(v, np.hypot(*(sites[:v] - sites[v]).T).argmin()) for v in range(1, VERTICES)]
    network = _saved(folder / "network.gpkg", sites[np.array(tree)])
    along = _saved(folder / "streets.gpkg", streets)
    return [network, "--along", along, "-o", str(folder / "routes.gpkg")]


def gis() -> Iterator[Work]:
    for family, name, flags in (
        ("joining lines, GeoPackage", "lines.gpkg", ""),
        ("joining lines, GeoPackage, snapped", "lines.gpkg", "--snap 0.5m"),
        ("joining lines, GeoJSON", "lines.geojson", ""),
    ):
        yield Work(family, LINES, partial(lines, LINES, name, flags))
    yield Work(f"candidates along {STREETS:,} streets", VERTICES, _routes, command="candidates")
