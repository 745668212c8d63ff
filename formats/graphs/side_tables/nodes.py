"""Read the names and positions of vertices from a table or from Python values."""

from __future__ import annotations

import os
import re
import reprlib
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import attrs

from ....core import InputError
from ...tables import columns
from ...tables.cells import take_cells
from ...tables.floats import float_columns
from ...tables.frames import Frame, is_frame
from ...tables.layout import Layout, lay_out
from ...tables.numerals import is_number
from ...tables.options import TableOptions
from ...tables.places import Places
from ...tables.roles import columns_for
from ...tables.rows import DelimitedText, delimited_text
from ...tables.side_files import open_side_file, side_options, take_notes
from ...tables.top import find_top, top_under
from ...tables.wanted import Column
from ...text.messages import warn
from ..names import as_row, can_name, is_collection
from ..nodes import Nodes
from ..points import Coordinates, Point, halves, is_on_globe, off_globe, point_of
from ..positions import position_fault
from ..readers.recognition import FORMATS
from ..states import warn_of_inactive_vertices
from .node_columns import NAME, Axes, name_column, named_axes

_NAME = Column(("name", *NAME.names))
_WANTED = [_NAME, Column(("x",), numeric=True), Column(("y",), numeric=True)]
_FORMS = "Pass a path, rows (name, x, y), a dict from name to (x, y), or a data frame."


class _Rows(NamedTuple):
    """The cells of a node table, before they are checked."""

    source: str
    places: Places
    names: Sequence[Any]
    xs: Sequence[Any]
    ys: Sequence[Any]
    coordinates: Coordinates | None = None
    notes: Sequence[str] = ()


def read_nodes(
    data: Any,
    options: TableOptions | None = None,
    *,
    coordinates: Coordinates | None = None,
    known: Collection[str] | None = None,
) -> Nodes:
    """Read a table of vertices and their positions.

    Parameters
    ----------
    data
        The path of a table or of a TNTP node file, rows ``(name, x, y)``, a dict from name to
        ``(x, y)``, or a data frame with the names in a column or in its index. With no header,
        x or the longitude comes before y or the latitude.
    options
        Only `encoding` and `decimal` count; the rest describe the main input.
    coordinates
        What the positions are, whatever the header says.
    known
        The graph's `spellings`. Where several columns could name the vertices, such as ``id`` and
        ``name``, they tell which does.

    Returns
    -------
    Nodes
        For `Graph.with_nodes`. A row that only repeats another is left out.

    Raises
    ------
    InputError
        If a position is half a pair or not finite, a name has two, or a latitude is past 90.

    Examples
    --------
    >>> _ = Path("towns.csv").write_text("town,lat,lon\\nBern,46.9,7.4\\nThun,,\\n")
    >>> nodes = read_nodes("towns.csv")
    >>> nodes.names, nodes.positions, nodes.coordinates
    (['Bern', 'Thun'], [(7.4, 46.9), None], 'lonlat')
    """
    if isinstance(data, str | os.PathLike):
        rows = _from_file(Path(data), side_options(options), coordinates, known or ())
    elif is_frame(data):
        rows = _from_frame(Frame(data), coordinates, known or ())
    else:
        rows = _from_values(data)
    coordinates = coordinates or rows.coordinates
    nodes = Nodes(
        source=rows.source,
        names=list(rows.names),
        positions=[_position(rows, row, coordinates) for row in range(len(rows.names))],
        coordinates=coordinates,
        notes=rows.notes,
        places=rows.places,
    )
    if len(set(nodes.names)) == len(nodes.names):
        return nodes
    any_row = {name: row for row, name in enumerate(nodes.names)}
    kept = list((any_row | nodes.rows_by_vertex(nodes.names)).values())
    return attrs.evolve(
        nodes,
        names=[nodes.names[row] for row in kept],
        positions=[nodes.positions[row] for row in kept],
        places=rows.places.only(kept),
    )


def _position(rows: _Rows, row: int, coordinates: Coordinates | None) -> Point | None:
    name = rows.names[row]
    if not can_name(name):
        raise InputError(
            f"{rows.places[row]}: {reprlib.repr(name)} cannot be a vertex. "
            "Use text, a number or another hashable."
        )
    try:
        point = point_of(rows.xs[row], rows.ys[row])
        if point and coordinates == "lonlat" and not is_on_globe(point):
            raise ValueError(off_globe(point))
    except ValueError as error:
        raise InputError(position_fault(rows.places[row], name, error)) from None
    return point


def _from_file(
    path: Path, options: TableOptions, coordinates: Coordinates | None, known: Collection[str]
) -> _Rows:
    delimited = _without_tntp_marks(open_side_file(path, options, known, named_axes))
    if re.match(FORMATS["tsplib"].signature, delimited.text):
        raise InputError(
            f"{delimited.source}: this is TSPLIB, not a table. Give it as the network."
        )
    layout, said = _layout(delimited, coordinates, known)
    blanks_allowed = [_NAME, *(attrs.evolve(column, optional=True) for column in _WANTED[1:])]
    lines, (names, *numbers) = take_cells(layout, blanks_allowed)
    degrees = (coordinates or said) == "lonlat"
    xs, ys = float_columns(layout, lines, numbers, options, degrees=degrees)
    take_notes(layout, notes := list[str]())
    headings = layout.header.cells if layout.header else []
    for position in columns_for("in service", headings):
        states = (cell for row in layout.rows() for cell in row.cells[position : position + 1])
        warn_of_inactive_vertices(layout.source, headings[position], states)
    return _Rows(layout.source, Places(f"{layout.source}:", lines), names, xs, ys, said, notes)


def _without_tntp_marks(delimited: DelimitedText) -> DelimitedText:
    """Take off the semicolon that ends each row of a TNTP file, and blank out its comments."""
    if ";" not in delimited.text or re.search(r"(?m)^[^~\n;]*;[ \t]*\S", delimited.text):
        return delimited
    text = re.sub(r"(?m)^[~<].*|;[ \t]*$", "", delimited.text)
    return delimited_text(text, delimited.source, "", None)


def _layout(
    delimited: DelimitedText, coordinates: Coordinates | None, known: Collection[str]
) -> tuple[Layout, Coordinates | None]:
    """Return where the cells are, and what the header says about the coordinates."""
    source = delimited.source
    # A row of data has numbers, even if its names are X and Y.
    top = top_under(delimited, lambda cells: named_axes(cells) and not _has_numbers(cells))
    if top and top.header and (axes := named_axes(top.header.cells, coordinates)):
        name = name_column(top.header.cells, top.data, axes, known)
        if name is None:
            raise InputError(
                f"{source}:{top.header.line}: the header has no column for the name. Add one."
            )
        return lay_out(delimited, top, _WANTED, [name, axes.x, axes.y]), axes.coordinates
    top = find_top(delimited, _WANTED, known=known)
    if not top.header and all(len(cells) == 1 for cells in top.data):
        taken: list[int | None] = [0, 1, 2]
    elif not top.header or len(top.header.cells) == 3:
        taken = columns.assign(source, _WANTED, None, top.data)
    else:
        raise InputError(
            f"{source}:{top.header.line}: the header does not say which columns hold the position. "
            "Name them x and y, or lon and lat."
        )
    if top.header or any(sum(map(is_number, cells[1:])) > 2 for cells in top.data):
        warn(
            f"{source}:{(top.header or top.sample[0]).line}: no header says which columns hold the "
            "position, so the first that fit were taken. Name them x and y, or lon and lat."
        )
    return lay_out(delimited, top, _WANTED, taken), None


def _has_numbers(cells: list[str]) -> bool:
    return 2 * sum(map(is_number, cells)) >= len(cells)


def _from_frame(frame: Frame, coordinates: Coordinates | None, known: Collection[str]) -> _Rows:
    axes, name = named_axes(frame.names, coordinates), None
    if axes:
        name = name_column(frame.names, frame.sample(), axes, known)
    elif frame.names[1:] in (["0", "1"], ["0", "1", "2"]):  # as pandas numbers unnamed columns
        name = len(frame.names) - 3
        axes = Axes(name + 1, name + 2, None)
    if axes is None or name is None:
        raise InputError(
            "the nodes: the data frame does not say which columns hold the names and positions. "
            "Call them name, x and y, or name, lon and lat."
        )
    names, xs, ys = map(frame.column, (name, axes.x, axes.y))
    for position in columns_for("in service", frame.names):
        warn_of_inactive_vertices("the nodes", frame.names[position], frame.column(position))
    return _Rows("the nodes", Places.counting("node", len(names)), names, xs, ys, axes.coordinates)


def _from_values(data: Any) -> _Rows:
    items = data.items() if isinstance(data, Mapping) else data
    if not is_collection(items):
        raise InputError(f"the nodes: {reprlib.repr(data)} is not a table of nodes. {_FORMS}")
    names, xs, ys = [], [], []
    for number, item in enumerate(items, 1):
        row = as_row(item)
        if len(row) not in (2, 3):
            raise InputError(f"node {number}: {reprlib.repr(item)} is not (name, x, y). {_FORMS}")
        x, y = row[1:] if len(row) == 3 else halves(row[1])
        names.append(row[0])
        xs.append(x)
        ys.append(y)
    return _Rows("the nodes", Places.counting("node", len(names)), names, xs, ys)
