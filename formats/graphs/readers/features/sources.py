"""Hands tables and data frames with geometry to the reader of layers."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Sequence
from typing import Any

import attrs

from .....core import InputError
from ....gis.extra import has_library
from ....gis.features import Feature, Layer
from ....gis.staging import FORMATS
from ....gis.tables import (
    GeometryColumns,
    drawn_table,
    frame_columns,
    frame_crs,
    frame_layer,
    table_layer,
)
from ....tables.frames import Frame
from ....tables.headers import named_positions
from ....tables.rows import DelimitedText
from ....tables.wanted import HEADED_ENDS
from ....text.messages import held_warnings, listed, shown, warn
from ...builder import GraphBuilder
from ...lengths import distance_in
from .end_fields import agree_with_drawing, ends_of, may_be_amounts
from .new_rules import applies_new_rules, record_new_rules


def read_if_drawn_table(table: DelimitedText, builder: GraphBuilder) -> DelimitedText | None:
    """Read a table whose geometry gives the ends. Return any other, which is left to be read."""
    options = builder.options
    if options.format in ("adjlist", "matrix") or not (drawn := drawn_table(table)):
        return table
    if not applies_new_rules(builder):
        return table
    builder.details = True
    if options.delimiter is not None and drawn.table.delimiter != table.delimiter:
        return table
    layer = _unless_ends_are_named(
        drawn.names, drawn.columns, builder, lambda: table_layer(drawn, options)
    )
    if layer is None:
        return drawn.table
    builder.format = "table of lines"
    _read_table_layer(layer, drawn.names, drawn.columns, builder)
    return None


def read_if_drawn_frame(data: Any, builder: GraphBuilder) -> bool:
    """Read a data frame whose geometry gives the ends, and return whether it was read."""
    if not (columns := frame_columns(data)) or not applies_new_rules(builder):
        return False
    builder.details, builder.positions.crs = True, frame_crs(data)
    names = Frame(data).names
    layer = _unless_ends_are_named(
        names, columns, builder, lambda: frame_layer(data, columns, builder.source)
    )
    if layer is not None:
        _read_table_layer(layer, names, columns, builder)
    return layer is not None


def _unless_ends_are_named(
    names: Sequence[str], columns: GeometryColumns, builder: GraphBuilder, read: Callable[[], Layer]
) -> Layer | None:
    """Return the layer, unless every row names its ends. Then the table is an edge list."""
    others = ["" if p in columns.positions else name for p, name in enumerate(names)]
    fields = [others[position] for position in named_positions(others, HEADED_ENDS) or ()]
    if builder.options.columns or (
        fields and len(columns.positions) == 1 and not has_library("shapely")
    ):
        return None
    with held_warnings() if fields else contextlib.nullcontext():
        try:
            layer = read()
        except InputError:
            if fields:  # the ends do not depend on the geometry
                return None
            raise
    lines = layer.features
    if not fields:
        first = [f"column {p + 1}" for p in (0, 1)] if not names else [x for x in names if x][:2]
        if len(first) < 2 or not _are_ends(lines, first):
            return layer
        builder.options = attrs.evolve(builder.options, columns=tuple(first) if names else (1, 2))
        return None
    if may_be_amounts(lines, fields) and agree_with_drawing(lines, fields) is False:
        return layer
    is_mixed = any(
        line.parts and not any(x is not None for x in map(line.properties.get, fields))
        for line in lines
    )
    return layer if is_mixed else None


def _are_ends(features: Sequence[Feature], fields: Sequence[str]) -> bool:
    """Return whether two columns with any headings join the rows as the ends of links do."""
    if any(feature.kind == "line" for feature in features):
        return bool(agree_with_drawing(features, fields))
    pairs = [pair for x in features if (pair := ends_of(x, fields)) and pair[0] != pair[1]]
    tails, heads = ({pair[side] for pair in pairs} for side in (0, 1))
    return 2 * len(tails & heads) > len(heads)


def _read_table_layer(
    layer: Layer, names: Sequence[str], columns: GeometryColumns, builder: GraphBuilder
) -> None:
    from .reader import read_layers

    if names:
        taken = listed([shown(names[position]) for position in columns.positions])
        role = "geometry" if len(columns.positions) == 1 else "coordinates of the two ends"
        builder.notes.append(f"Took {taken} as the {role}.")
    record_new_rules(builder)
    read_layers([layer], builder, was_released=False)


def warn_of_unused_options(builder: GraphBuilder) -> None:
    if builder.options.snap is not None and not builder.is_drawn:
        distance_in("m", builder.options.snap, "--snap")  # a malformed one is an error all the same
        warn(f"{builder.source}: --snap had no effect, since every link names its ends.")
    if builder.options.layer and not any(x in builder.format for x in FORMATS):
        raise builder.error(None, "it has no layers. Leave out --layer.")
