"""Candidate links that follow streets."""

from __future__ import annotations

import json
import os
from collections.abc import Hashable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import attrs

from ..core import InputError
from ..core.collector import lazy_collector
from ..core.input_files import recording
from ..core.options import build_options
from ..formats.gis.extra import require_gdal
from ..formats.text.writing import write_atomic

if TYPE_CHECKING:
    from ..formats.gis.writing import OutputLayer


@attrs.frozen(kw_only=True, repr=False)
class Candidates:
    """Links with their routes. Pass them as ``candidates=``, or save them to edit or price them.

    Iterating gives ``(u, v, length)``. ``geopandas.GeoDataFrame.from_features`` takes them too.

    Attributes
    ----------
    crs
        The reference system of the routes, which is the network's, or None if it is unknown.
    notes
        Lines that say what was read and found.
    """

    crs: str | None
    notes: Sequence[str]
    _layer: OutputLayer
    _objects: dict[str, Hashable]
    _input_files: frozenset[Path]

    def __repr__(self) -> str:
        return f"<Candidates: {len(self):,} routes>"

    def __len__(self) -> int:
        return len(self._layer.shapes)

    def __iter__(self) -> Iterator[tuple[Hashable, Hashable, float]]:
        columns, own = self._layer.columns, self._objects
        rows = zip(columns["source"], columns["target"], columns["length"], strict=True)
        return ((own.get(u, u), own.get(v, v), length) for u, v, length in rows)

    @property
    def __geo_interface__(self) -> Any:
        from ..formats.graphs.writers.geojson import geojson_text

        return json.loads(geojson_text([self._layer], self.crs))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a ``.gpkg``, ``.geojson``, ``.shp`` or ``.csv``, or raise `InputError`."""
        from ..formats.graphs.writers.candidates import CANDIDATE_WRITERS

        check_candidates_name(path := Path(path))
        with lazy_collector():
            content = CANDIDATE_WRITERS[path.suffix.lower()](self._layer, self.crs)
        write_atomic(path, content, self._input_files)


def check_candidates_name(path: Path) -> None:
    from ..formats.graphs.writers.candidates import CANDIDATE_WRITERS

    if path.suffix.lower() not in CANDIDATE_WRITERS:
        raise InputError(
            f"{path}: the extension says what to write, and for candidates it must be one of "
            f"{', '.join(CANDIDATE_WRITERS)}."
        )
    if path.suffix.lower() in (".gpkg", ".shp"):
        require_gdal(path)


def candidates(network: object, along: object, **options: Any) -> Candidates:
    """Route candidate links along streets, as ``cover candidates`` does.

    Parameters
    ----------
    network
        A network with coordinates: a path, a GeoDataFrame or a networkx graph.
    along
        The streets, likewise. A path may be ``FILE:LAYER``.
    **options
        ``nearest``, ``k``, ``max_length`` and ``street_snap``; and those that say how the network
        is read, such as ``layer``, ``snap`` and ``nodes``. Give the solver the same.

    Returns
    -------
    Candidates
        Two-way links, each along a shortest route. They allow a k-connected plan wherever the
        streets are connected.

    Raises
    ------
    InputError
        If the two lack coordinates or do not lie on one map.

    Examples
    --------
    >>> import cover, networkx as nx
    >>> streets = nx.grid_2d_graph(2, 2)
    >>> nx.set_node_attributes(streets, {v: (400 * v[0], 300 * v[1]) for v in streets}, "pos")
    >>> places = {"a": (0, 0), "b": (400, 300)}
    >>> list(cover.candidates([("a", "b")], streets, nodes=places))
    [('a', 'b', 700.0)]
    """
    from ..formats.graphs.writers.candidates import candidate_layer
    from ..plugins.connectivity.streets.options import StreetOptions
    from ..plugins.connectivity.streets.routing import route_candidates

    settings = build_options("candidates", StreetOptions, options)
    data = Path(network) if isinstance(network, str | os.PathLike) else network
    with lazy_collector(), recording() as read:
        graph, places, links, notes = route_candidates(data, along, settings)
        layer, crs = candidate_layer(graph, links, places)
    objects = dict(zip(graph.names, graph.objects or (), strict=False))
    return Candidates(
        crs=crs, notes=notes, layer=layer, objects=objects, input_files=frozenset(read)
    )
