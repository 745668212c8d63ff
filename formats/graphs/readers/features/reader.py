"""Reads layers of points and lines as a network. Lines are two-way, unless their fields differ."""

from __future__ import annotations

import math
from array import array
from collections.abc import Hashable, Sequence
from itertools import chain
from typing import Any

import attrs

from .....core import counted
from ....gis.features import Layer, Spot
from ....tables.columns import chosen_columns
from ....tables.roles import columns_for
from ....tables.wanted import ENDS
from ....text.messages import shown, warn
from ...attributes import take_records
from ...builder import GraphBuilder
from ...lengths import course_length
from ...links import Links, links_at
from ...points import Course
from .junctions import levels_of, pieces_of
from .naming import Drawing, Line, drawing_of, first_release_drawing
from .network import Vertices, name_at
from .new_rules import applies_new_rules, record_new_rules
from .pieces import Piece, repeated


def read_layers(layers: Sequence[Layer], builder: GraphBuilder, *, was_released: bool) -> None:
    """Fill `builder`. `was_released` marks GeoJSON, which the first release read by other rules."""
    builder.details = builder.lists_links = True  # they cost little beside the geometry
    builder.positions.crs = builder.options.crs or layers[0].crs
    is_current = not was_released or applies_new_rules(builder)
    if is_current:
        drawing = drawing_of(layers, chosen_columns(builder.options, ENDS))
    else:
        drawing = first_release_drawing(layers[0])
    builder.is_drawn = bool(drawing.bare)
    for first, second in drawing.fields:
        builder.notes.append(f"Took {shown(first)} and {shown(second)} as the ends of lines.")
    links, rows, is_reversed = _counting(drawing, builder)
    vertices = Vertices(builder)
    every_line = [*vertices.add_named(drawing), *drawing.bare]
    lines = [every_line[row] for row in rows]
    unsplit = [Piece(n, _ends(x.spots), _ends(x.spots), x.spots) for n, x in enumerate(lines)]
    if is_current:
        levels = levels_of(links)
        pieces = pieces_of(lines, levels, list(vertices.by_spot), builder, unsplit)
    else:
        levels, pieces = None, unsplit
        _add_ends_only(drawing.bare, vertices)
    _link(pieces, lines, links, is_reversed, vertices)
    _drop_repeats(
        builder,
        [lines[piece.line] for piece in pieces],
        levels and [levels[x.line] for x in pieces],
    )
    if drawing.bare or (drawing.late_points and drawing.named):
        _warn_of_stray_points(builder)
    if was_released and is_current:
        has_dropped = bool(drawing.bare) and builder.links < len(every_line)
        has_joined = [x.ends for x in pieces] != [x.ends for x in unsplit]
        if has_dropped or has_joined or drawing != first_release_drawing(layers[0]):
            record_new_rules(builder)


def _ends(spots: list[Spot]) -> tuple[Spot, Spot]:
    return (spots[0], spots[-1]) if spots else ((None, None), (None, None))


def _counting(drawing: Drawing, builder: GraphBuilder) -> tuple[Links, list[int], list[bool]]:
    """Apply the fields of the lines before any are joined, so that an abandoned one joins nothing.

    Return the lines that count: as links, by their rows, and whether each runs backwards.
    """
    lines = [*drawing.named, *drawing.bare]
    index: dict[Hashable, int] = {}
    ends = [index.setdefault(end, len(index)) for x in lines for end in x.ends or _ends(x.spots)]
    names = [x if isinstance(x, str) else _Unnamed(x) for x in index]
    builder.fill(names, array("i", ends[::2]), array("i", ends[1::2]))
    builder.make_undirected()
    # A stand-in course keeps the row and the direction of each link.
    builder.courses = [((row, 0), (row, 1)) for row in range(len(lines))]
    take_records(
        builder,
        [line.feature.properties for line in lines],
        ends=list(chain.from_iterable(drawing.fields)),
        row_ids=[line.feature.id for line in lines],
    )
    starts = [course[0] for course in builder.courses or () if course]
    rows, attributes = [int(row) for row, _ in starts], dict(builder.attributes)
    for field in chain.from_iterable(drawing.fields):
        if field.lower() not in ("source", "target"):  # which the outputs have in any case
            attributes[field] = [lines[row].feature.properties.get(field) for row in rows]
    links = Links(builder.tails, builder.heads, bytes(builder.two_way), attributes, builder.ids)
    builder.fill([], array("i"), array("i"))
    return links, rows, [bool(end) for _, end in starts]


@attrs.frozen
class _Unnamed:
    """A line's end, whose name is spelt out only if a message needs it."""

    spot: Any

    def __str__(self) -> str:
        return name_at(self.spot)


def _add_ends_only(bare: Sequence[Line], vertices: Vertices) -> None:
    """Add vertices as the first release did, which joined lines only at exactly equal ends."""
    for line in bare:
        vertices.at(line.spots[0])
        vertices.at(line.spots[-1])
    inner = (x for _, _, spots in bare for x in spots[1:-1] if x not in (spots[0], spots[-1]))
    if missed := [spot for spot in dict.fromkeys(inner) if spot in vertices.by_spot]:
        warn(
            f"{vertices.builder.source}: lines pass through "
            f"{counted(len(missed), 'vertex', 'vertices')} without ending there, such as "
            f"{missed[0]}, and were not joined to them. Solve again to have them joined."
        )


def _link(
    pieces: Sequence[Piece],
    lines: Sequence[Line],
    links: Links,
    is_reversed: Sequence[bool],
    vertices: Vertices,
) -> None:
    """Add a link for each piece, with the id and the attributes of its line."""
    builder = vertices.builder
    courses: list[Course | None] = []
    for number, (start, stop), _, spots, is_first, is_last in pieces:
        names, course = lines[number].ends, _course(spots)
        tail = builder.index[names[0]] if names and is_first else vertices.at(start)
        head = builder.index[names[1]] if names and is_last else vertices.at(stop)
        if is_reversed[number]:
            tail, head, course = head, tail, course and course[::-1]
        builder.link(tail, head, directed=not links.two_way[number])
        courses.append(course)
    rows = [piece.line for piece in pieces]
    own = links if len(rows) == len(links) else links_at(links, rows)
    builder.attributes, builder.ids, builder.courses = own.attributes, own.ids, courses
    if own is not links:
        _share_lengths(builder, pieces, lines)


def _course(spots: list[Spot]) -> Course | None:
    try:
        course = [(float(x), float(y)) for x, y in spots]
    except (TypeError, ValueError, OverflowError):
        return None
    return course if len(course) > 1 and math.isfinite(sum(map(sum, course))) else None


def _share_lengths(builder: GraphBuilder, pieces: Sequence[Piece], lines: Sequence[Line]) -> None:
    """Divide the length that a split line states among its pieces, as they are drawn."""
    names = list(builder.attributes)
    if not (stated := [names[position] for position in columns_for("length", names)]):
        return
    kind, totals = builder.positions.coordinates, [0.0] * len(lines)
    drawn = {
        link: course_length((builder.courses or ())[link] or (), kind)
        for link, piece in enumerate(pieces)
        if not (piece.is_first and piece.is_last)
    }
    for link, length in drawn.items():
        totals[pieces[link].line] += length
    columns = {name: list(builder.attributes[name]) for name in stated}
    for link, length in drawn.items():
        for column in columns.values():
            if type(column[link]) in (int, float) and (total := totals[pieces[link].line]):
                column[link] *= length / total
    builder.attributes = {**builder.attributes, **columns}


def _drop_repeats(
    builder: GraphBuilder, lines: Sequence[Line], levels: Sequence[int] | None
) -> None:
    """Count a course once if it is drawn twice, unless the lines name their ends."""
    if not levels:
        return
    ends = list(zip(builder.tails, builder.heads, strict=True))
    found = set(repeated(ends, builder.two_way, builder.courses or (), levels))
    if named := sum(bool(lines[link].ends) for link in found):
        builder.notes.append(
            f"{counted(named, 'line has', 'lines have')} the same course as another, and counted "
            "as a parallel link, since ends are named."
        )
    if bare := {link for link in found if not lines[link].ends}:
        warn(
            f"{lines[min(bare)].feature.where} has the same course as another line. "
            f"{counted(len(bare), 'stretch is', 'stretches are')} drawn twice in all, and counted "
            "once. If they are separate links, name their ends in the fields source and target."
        )
        builder.keep(link not in bare for link in range(builder.links))


def _warn_of_stray_points(builder: GraphBuilder) -> None:
    if stray := set(range(len(builder.nodes))).difference(builder.tails, builder.heads):
        warn(
            f"{builder.source}: {counted(len(stray), 'point lies', 'points lie')} at the end of no "
            f"line, such as {shown(builder.nodes[min(stray)])}. If they should, give --snap, or "
            "name the ends in the fields source and target."
        )
