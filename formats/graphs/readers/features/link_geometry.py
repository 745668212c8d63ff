"""Geometry among the attributes of links whose ends are named, as in OSMnx's graphs."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from ....gis.extra import INSTALL, has_library
from ....gis.features import Spot
from ....gis.shapes import geometries, parts_of, srid_of
from ....gis.tables import geometry_columns
from ...builder import GraphBuilder
from ...points import share_a_map
from .new_rules import applies_new_rules, record_new_rules


def take_link_geometry(builder: GraphBuilder) -> None:
    """Make courses of such an attribute. Without other positions, their ends place the vertices."""
    if not builder.attributes or builder.courses is not None:
        return
    names, columns = list(builder.attributes), list(builder.attributes.values())
    firsts = [next((x for x in column[:1000] if x is not None), None) for column in columns]
    if (found := geometry_columns(names, [firsts])) is None:
        return
    own = [columns[position] for position in found.positions]
    if len(own) == 1 and not has_library("shapely"):
        builder.notes.append(f"Links are drawn straight. To read their geometry, run: {INSTALL}")
        return
    courses = _lines(own[0], builder.source) if len(own) == 1 else list(map(_straight, *own))
    if not any(courses):
        return
    from .network import drawn_from_tails

    ends = list(zip(builder.tails, builder.heads, strict=True))
    placed = builder.positions.settle(builder.source, builder.nodes)
    known = {point: vertex for vertex, point in enumerate(placed.positions or ()) if point}
    courses = drawn_from_tails(ends, courses, known)
    if known:
        if not share_a_map(list(known), [course[0] for course in courses if course]):
            return  # they are in another system than the positions
    elif applies_new_rules(builder):
        record_new_rules(builder)
        builder.positions.crs = builder.positions.crs or found.crs or srid_of(own[0][:1000])
        for (tail, head), course in zip(reversed(ends), reversed(courses), strict=True):
            if course:
                builder.positions.add("xy", tail, *course[0])
                builder.positions.add("xy", head, *course[-1])
    else:
        return
    builder.courses = [course or None for course in courses]
    if len(own) == 1:
        builder.attributes = {x: c for x, c in builder.attributes.items() if c is not own[0]}


def _lines(values: Sequence[Any], source: str) -> list[list[Spot]]:
    courses: list[list[Spot]] = [[] for _ in values]
    for row, kind, spots in parts_of(geometries(values, source))[0]:
        if kind == "line" and math.isfinite(sum(map(sum, spots))):
            courses[row] += spots
    return courses


def _straight(*values: Any) -> list[Spot]:
    try:
        x, y, u, v = map(float, values)
    except (TypeError, ValueError, OverflowError):
        return []
    return [(x, y), (u, v)] if math.isfinite(x + y + u + v) else []
