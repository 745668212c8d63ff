"""Read the links that may be built, with their costs, from a table or from Python values."""

from __future__ import annotations

import contextlib
import math
import operator
import os
import re
import reprlib
from array import array
from collections.abc import Container, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple, cast

from ....core import InputError, counted
from ...tables import headers
from ...tables.cells import take_cells
from ...tables.floats import float_columns
from ...tables.frames import Frame, is_frame
from ...tables.layout import lay_out
from ...tables.options import TableOptions
from ...tables.places import Places
from ...tables.rows import DelimitedText
from ...tables.side_files import open_side_file, side_options, take_notes
from ...tables.top import Top, find_top, top_under
from ...tables.wanted import HEADED_ENDS, Column
from ...text import limits
from ...text.decoding import EmptyFile
from ...text.files import source_name
from ...text.messages import at, warn
from ..builder import GraphBuilder
from ..graph import Graph
from ..links import Links
from ..names import as_row, in_order, is_collection
from ..options import GraphOptions
from ..points import Course
from ..readers.recognition import FORMATS
from .candidate_columns import cost_column, named_ends, names_priced_links, unnamed_ends
from .layers.lines import layer_candidates

_WANTED = [*HEADED_ENDS, Column(("cost",), numeric=True, optional=True)]
_SCAN_FROM = 200_000  # characters; a shorter table is read before the scanner is loaded
_FORMS = "Pass a path, rows (u, v) or (u, v, cost), a dict from (u, v) to cost, or a data frame."


class _Rows(NamedTuple):
    """The cells of a table of candidates, and whether they are vertices and valid costs already."""

    places: Sequence[str]
    tails: Any = ()
    heads: Any = ()
    costs: Sequence[Any] | None = None
    courses: Sequence[Course | None] | None = None
    is_checked: bool = False
    may_have_loops: bool = True


def read_candidates(
    data: Any, graph: Graph, options: TableOptions | None = None, *, notes: list[str] | None = None
) -> Links:
    """Read the links that may be added to `graph`.

    Parameters
    ----------
    data
        The path of a table ``from,to[,cost]``; rows ``(u, v)``, ``(u, v, cost)`` or
        ``(u, v, {"cost": cost})``; a dict from ``(u, v)`` to the cost; or a data frame. A GIS
        file, ``FILE:LAYER`` or a GeoDataFrame gives lines, which may also have routes.
    graph
        The network, in which the ends are found as by `Graph.find`.
    options
        Only `encoding` and `decimal` count; the rest describe the main input.
    notes
        Gains a line on the columns taken, if there was a header or a column to spare.

    Returns
    -------
    Links
        A one-way link for each row, in order and with repeats; a loop is left out with a warning.
        The attribute ``"place"`` has ``FILE:LINE`` or ``candidate 7`` for each, and ``"cost"``
        has floats if there are costs. `Links.courses` has the routes.

    Raises
    ------
    InputError
        If an end is no vertex, a cost is missing, negative or not finite, or several columns could
        be the cost.

    Examples
    --------
    >>> from cover.formats import read_graph
    >>> links = read_candidates({("c", "a"): 2.5}, read_graph([("a", "b"), ("b", "c")]))
    >>> list(links), links.attributes["cost"], links.attributes["place"][0]
    ([(2, 0)], [2.5], 'candidate 1')
    """
    if drawn := layer_candidates(data, graph, options, notes):
        rows = _Rows(*drawn)
    elif isinstance(data, str | os.PathLike):
        rows = _from_file(Path(data), graph, side_options(options), notes)
    else:
        rows = _from_frame(Frame(data), graph.spellings) if is_frame(data) else _from_values(data)
    tails, heads = (rows.tails, rows.heads) if rows.is_checked else _ends(rows, graph)
    attributes: dict[str, Sequence[Any]] = {"place": rows.places}
    if rows.costs is not None:
        attributes["cost"] = rows.costs if rows.is_checked else _costs(rows.costs, rows.places)
    links = Links(tails, heads, bytes(len(tails)), attributes, courses=rows.courses)
    is_link = bytes(map(operator.ne, tails, heads)) if rows.may_have_loops else b""
    if 0 not in is_link:
        return links
    loops = counted(is_link.count(0), "candidate joins", "candidates join")
    warn(f"{rows.places[is_link.index(0)]}: {loops} a vertex to itself. Loops were left out.")
    return links.where(is_link)


def _ends(rows: _Rows, graph: Graph) -> list[array[int]]:
    found = [graph.find_all(rows.tails), graph.find_all(rows.heads)]
    unknown = [(column.index(None), side) for side, column in enumerate(found) if None in column]
    if unknown:
        row, side = min(unknown)
        graph.find_at(rows.places[row], (rows.tails, rows.heads)[side][row], "end")  # says why
    return [array("i", cast(list[int], column)) for column in found]


def _costs(given: Sequence[Any], places: Sequence[str]) -> list[float]:
    with contextlib.suppress(TypeError, ValueError, OverflowError):
        costs = list(map(float, given))
        if math.isfinite(sum(costs)) and min(costs, default=0) >= 0:
            return costs
    return [_cost(value, place) for value, place in zip(given, places, strict=True)]


def _cost(value: Any, place: str) -> float:
    if value is None:
        raise InputError(f"{place}: there is no cost. Give one to every candidate, or to none.")
    with contextlib.suppress(TypeError, ValueError, OverflowError):
        if 0 <= float(value) < math.inf:
            return float(value)
    raise InputError(
        f"{place}: the cost {reprlib.repr(value)} is negative or not a finite number. "
        "Give 0 or more, or leave the candidate out."
    )


def _from_file(path: Path, graph: Graph, options: TableOptions, notes: list[str] | None) -> _Rows:
    known = graph.spellings
    try:
        delimited = open_side_file(path, options, known, names_priced_links)
    except EmptyFile:
        warn(f"{source_name(path)}: the file is empty, so no link may be built.")
        return _Rows(Places("", ()))
    if re.match(FORMATS["tsplib"].signature, delimited.text):
        return _from_tsplib(delimited)
    top = _top(delimited, known)
    names = top.header.cells if top.header else []
    ends = named_ends(names) or unnamed_ends(names, top.data, known)
    where = at(delimited.source, (top.header or top.sample[0]).line)
    cost = cost_column(where, names, top.data, ends)
    layout = lay_out(delimited, top, _WANTED, [*ends, cost])
    take_notes(layout, notes)
    if len(delimited.text) > _SCAN_FROM and layout.sample:
        from .candidate_scan import scanned_candidates

        if found := scanned_candidates(layout, graph, options):
            places = Places(f"{layout.source}:", found.lines)
            return _Rows(places, *found[1:4], is_checked=True, may_have_loops=found.has_loops)
    lines, (tails, heads, cells) = take_cells(layout, _WANTED)
    priced = any(cells) or (names and cost is not None)
    costs = float_columns(layout, lines, [cells], options)[0] if priced else None
    return _Rows(Places(f"{layout.source}:", lines), tails, heads, costs)


def _from_tsplib(delimited: DelimitedText) -> _Rows:
    from ..readers import tsplib

    instance = tsplib.Instance(delimited.text, GraphBuilder(delimited.source, GraphOptions()))
    lines, tails, heads, costs = list(zip(*instance.costs(), strict=True)) or [()] * 4
    return _Rows(Places(f"{delimited.source}:", lines), tails, heads, costs)


def _top(delimited: DelimitedText, known: Container[str]) -> Top:
    """Find the header. A first row with a misspelt end must not pass for one."""

    def is_header(cells: list[str]) -> bool:
        if ends := named_ends(cells):
            ends_known = all(cells[position] in known for position in ends)
            return not ends_known or any(headers.is_heading(c, _WANTED[2:]) for c in cells[2:])
        headings = [cell not in known and headers.is_heading(cell, _WANTED) for cell in cells]
        return len(cells) > 1 and (any(headings[2:]) or all(headings))

    plain, headed = (
        find_top(delimited, _WANTED, header_option="no"),
        top_under(delimited, is_header),
    )
    titles = plain.data[: headed.titles] if headed else []
    lost = any(sum(cell in known for cell in row) > 1 for row in titles)
    return plain if not headed or lost else headed


def _from_frame(frame: Frame, known: Container[str]) -> _Rows:
    names, data = frame.names, frame.sample()
    ends = named_ends(names)
    if not ends and len(names) < 3:
        raise InputError("the candidates: the data frame lacks two ends. Call them from and to.")
    numbered = names[1:] == [str(position) for position in range(len(names) - 1)]
    ends = ends or ([0, 1] if frame.levels > 1 else unnamed_ends(names, data, known))
    cost = 3 if numbered and len(names) == 4 else cost_column("the candidates", names, data, ends)
    tails, heads = map(frame.column, ends)
    costs = None if cost is None else frame.column(cost)
    return _Rows(Places.counting("candidate", len(tails)), tails, heads, costs)


def _from_values(data: Any) -> _Rows:
    if isinstance(data, Mapping):
        data = [
            (*k, cost) if isinstance(k, tuple) and len(k) == 2 else [k] for k, cost in data.items()
        ]
    elif hasattr(data, "tolist"):
        data = data.tolist()
    if not is_collection(data):
        raise InputError(f"the candidates: {reprlib.repr(data)} is not a list of links. {_FORMS}")
    if _are_plain_rows(data):
        tails, heads, *rest = ([row[at] for row in data] for at in range(len(data[0])))
        return _Rows(Places.counting("candidate", len(data)), tails, heads, next(iter(rest), None))
    tails, heads, costs = [], [], []
    for number, item in enumerate(in_order(data), 1):
        row = as_row(item)
        if len(row) not in (2, 3):
            raise InputError(f"candidate {number}: {reprlib.repr(item)} is not a link. {_FORMS}")
        if number > limits.MAX_ARCS:
            raise InputError(
                f"the candidates: they are past the limit of {limits.MAX_ARCS:,}. Give fewer."
            )
        cost = row[2] if len(row) == 3 else None
        tails.append(row[0])
        heads.append(row[1])
        costs.append(cost.get("cost", cost.get("weight")) if isinstance(cost, dict) else cost)
    priced = any(cost is not None for cost in costs)
    return _Rows(Places.counting("candidate", len(tails)), tails, heads, costs if priced else None)


def _are_plain_rows(data: Any) -> bool:
    """Return whether all rows are ``(u, v)``, or all ``(u, v, number)``, as those of a result."""
    if type(data) not in (list, tuple) or len(data) > limits.MAX_ARCS:
        return False
    widths = set(map(len, data)) if set(map(type, data)) <= {list, tuple} else None
    return widths == {2} or (widths == {3} and {type(row[2]) for row in data} <= {int, float})
