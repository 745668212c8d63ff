"""From a network and its streets to routed candidates, and what the planner should know of them."""

from __future__ import annotations

import math
import statistics
import warnings
from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from ....core import InputError, InputWarning, counted
from ....core.words import amount
from ....formats import Graph, Links
from ....formats.graphs.lengths import METRES, course_length, distance_in
from ....formats.graphs.points import Point
from ....formats.graphs.side_tables.layers.streets import read_streets
from ...shared.wording import first_few
from ..geography import required_geography
from ..loading import placed_network
from .options import StreetOptions
from .selection import adjacent_cells, chosen_routes, in_prim_order
from .street_graph import StreetGraph

_FAR_METRES = 100


class Routed(NamedTuple):
    """`links` have their routes, and the attributes ``length`` and ``off_street``."""

    graph: Graph
    places: Sequence[Point]
    links: Links
    notes: list[str]


def route_candidates(network: Any, along: Any, options: StreetOptions) -> Routed:
    notes: list[str] = []
    graph, _ = placed_network(network, options, notes, details=False)
    geography = required_geography(graph, options.coordinates, "routing along streets")
    places, kind, unit = geography.positions, geography.coordinates, graph.length_unit
    limit = math.inf
    if options.max_length is not None:
        limit = distance_in(unit, options.max_length, "--max-length")
    ends, courses = read_streets(along, graph, options.street_snap, options.encoding, notes)
    streets = StreetGraph(places, ends, courses, kind)
    components = in_prim_order(adjacent := adjacent_cells(streets))
    linked: list[set[int]] = [set() for _ in places]
    for tail, head in graph.links:
        linked[tail].add(head)
        linked[head].add(tail)
    routes = sorted(
        chosen_routes(streets, adjacent, components, linked, options.nearest, options.k, limit)
    )
    lengths = [route.length for route in routes]
    attributes = {
        "length": lengths,
        "off_street": [streets.offsets[tail] + streets.offsets[head] for tail, head, *_ in routes],
    }
    bare = Links.of((route[:2] for route in routes), two_way=True)
    links = Links(
        bare.tails, bare.heads, bare.two_way, attributes, None, [x.points for x in routes]
    )
    links = links.where(length <= limit for length in lengths) if limit < math.inf else links
    if not links:
        raise InputError(
            f"{graph.source}: no route along the streets joins two of its vertices. "
            + ("Raise --max-length." if routes or any(adjacent) else "Check that the streets meet.")
        )
    usual = statistics.median(
        course_length(course, kind) for course in courses[:: len(courses) // 500 + 1]
    )
    _warn_of_far_vertices(graph, streets.offsets, usual)
    _warn_of_separate_streets(graph, components.roots)
    lengths = list(links.attributes["length"])
    notes.append(
        f"Found {counted(len(links), 'candidate')} along the streets. The median length is "
        f"{_in_words(statistics.median(lengths), graph)}, and the maximum "
        f"{_in_words(max(lengths), graph)}."
    )
    return Routed(graph, places, links, [*graph.describe(), *notes])


def _in_words(length: float, graph: Graph) -> str:
    return f"{amount(float(f'{length:.3g}'))} {graph.length_unit or 'units'}"


def _warn_of_far_vertices(graph: Graph, offsets: Sequence[float], usual_street: float) -> None:
    unit = graph.length_unit
    limit = _FAR_METRES / METRES[unit] if unit else usual_street
    if far := sorted(
        (v for v, offset in enumerate(offsets) if offset > limit), key=lambda v: -offsets[v]
    ):
        names = (f"{graph.label(vertex)} ({_in_words(offsets[vertex], graph)})" for vertex in far)
        _warn(
            f"{graph.source}: {counted(len(far), 'vertex is', 'vertices are')} more than "
            f"{_in_words(limit, graph)} from any street: {first_few(names, len(far))}. Routes go "
            "straight to such far vertices, so check those with a high off_street."
        )


def _warn_of_separate_streets(graph: Graph, roots: Sequence[int]) -> None:
    [(main, _)] = Counter(roots).most_common(1)
    if apart := [vertex for vertex, root in enumerate(roots) if root != main]:
        _warn(
            f"{graph.source}: {counted(len(apart), 'vertex lies', 'vertices lie')} on streets that "
            f"do not meet those of the rest: {first_few(map(graph.label, apart), len(apart))}. No "
            "route joins them to it, so there may be no plan. Close gaps with --street-snap."
        )


def _warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=2)
