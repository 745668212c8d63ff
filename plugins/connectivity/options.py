"""The options that the network problems and ``cover candidates`` share."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import Any, Literal

import attrs

from ...core import option
from ...core.priced import MAX_COST
from ...formats import GraphOptions
from .limits import MAX_K


@attrs.frozen(kw_only=True)
class NetworkOptions(GraphOptions):
    """Where the vertices are, and how lengths are measured."""

    nodes: Path | Iterable[Any] | None = option(
        None,
        help="The vertices' coordinates: a table with x,y or lon,lat, or GIS points.",
    )
    coordinates: Literal["lonlat", "plane"] | None = option(
        None,
        help="Lengths are great circles in km, or straight lines in the file's own unit. "
        "Default: what the file says.",
    )
    lengths: Literal["map", "globe"] | None = option(
        None,
        help="Measure a projected network on its map, or on the globe in km. "
        "Default: on the map, unless that distorts lengths by more than 1%.",
    )


@attrs.frozen(kw_only=True)
class AugmentationOptions(NetworkOptions):
    k: int | None = option(
        None,
        flag="-k",
        metavar="K",
        minimum=1,
        maximum=MAX_K,
        help="The number of disjoint paths wanted. Default: one more than there are now.",
    )
    two_way: bool = option(False, help="A new link is two opposite arcs, counted and paid once.")
    cost: Literal["distance"] | None = option(None, help="A link costs its length.")
    candidates: Path | Iterable[Any] | None = option(
        None,
        help="The only links that may be built, each once: a table from,to[,cost], or GIS lines.",
    )
    minimize: Literal["cost", "links"] | None = option(
        None, help="With costs: the cheapest plan (the default), or the cheapest with fewest links."
    )
    fee: float | None = option(
        None, metavar="C", minimum=0, maximum=MAX_COST, help="Add this to the cost of every link."
    )
    max_length: float | str | None = option(
        None, metavar="D", minimum=0, help="Forbid links longer than D, such as 500 or 2km."
    )
    no_parallel: bool = option(False, help="No new link repeats an old or a new one.")
