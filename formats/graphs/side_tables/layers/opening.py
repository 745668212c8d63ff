"""Opens a side file as a layer, in the coordinates of the network."""

from __future__ import annotations

import contextlib
import math
import os
import re
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from .....core import InputError
from .....core.input_files import may_read
from ....gis.crs import WGS84, axes_of
from ....gis.datasets import open_gis
from ....gis.extra import has_library, require_libraries
from ....gis.features import Layer, merged_collections
from ....gis.geojson import geojson_layer, is_geojson
from ....gis.staging import EXTENSIONS, gis_format, is_geodatabase
from ....gis.tables import drawn_table, frame_columns, frame_layer, may_hold_geometry, table_layer
from ....tables.frames import is_frame
from ....tables.opening import open_table
from ....tables.options import TableOptions
from ....tables.side_files import side_options
from ....tables.spreadsheets import is_workbook
from ....text.decoding import EmptyFile, decode
from ....text.files import extension, read_bytes, source_name
from ....text.json_text import parse_json
from ....text.messages import held_warnings
from ...graph import Graph, origin_of
from ...points import (
    Coordinates,
    Point,
    coordinates_in,
    crs_text,
    is_on_globe,
    point_of,
    share_a_map,
)
from ...readers.features.gis_files import reprojected

_HEAD = 1 << 16
# GeoJSON without a crs is in degrees, unless its numbers cannot be or it fits a network in a plane.
IMPLIED_CRS = "OGC:CRS84"


class SideLayer(NamedTuple):
    """A layer whose spots are all numbers.

    Attributes
    ----------
    is_aligned
        Whether it is in the coordinates of the network, so that the two can be compared.
    coordinates
        What its coordinates are.
    """

    layer: Layer
    is_aligned: bool
    coordinates: Coordinates | None

    def require_aligned(self, graph: Graph, cause: str) -> None:
        """Raise `InputError` unless places can be matched. `cause` says why they must be."""
        if self.is_aligned:
            return
        if not graph.positions:
            raise InputError(f"{cause}, and {graph.source} has no coordinates. Give --nodes FILE.")
        if self.layer.crs and graph.crs:
            require_libraries(f"{self.layer.source}: converting its coordinates", "pyproj")
        raise InputError(
            f"{cause}, and its coordinates do not fit those of {graph.source}. Check the reference "
            "systems of both; --crs gives that of the network."
        )


def side_layer(
    given: Any, kind: str, noun: str, graph: Graph, options: TableOptions | None
) -> SideLayer | None:
    """Return `given` as a layer of `kind`, or None if it has no geometry and is a plain table.

    `given` may be ``FILE``, ``FILE:LAYER`` or a data frame, which messages call `noun`.
    """
    layer = None
    if isinstance(given, str | os.PathLike):
        layer = _from_file(*file_and_layer(os.fsdecode(given)), kind, side_options(options))
    elif is_frame(given) and (columns := frame_columns(given)) and _can_parse(columns.positions):
        layer = frame_layer(given, columns, noun)
    elif not is_frame(given) and is_geojson(document := getattr(given, "__geo_interface__", None)):
        layer = _from_geojson(document, noun)
    if layer is None:
        return None
    wanted = merged_collections(layer.features) if kind == "line" else layer.features
    if layer.is_table and not any(feature.kind == kind for feature in wanted):
        return None
    return aligned(_with_numbers(layer._replace(features=wanted)), graph)


def _can_parse(positions: list[int]) -> bool:
    """Without shapely, a table with WKT still serves by the names in it."""
    return len(positions) > 1 or has_library("shapely")


def file_and_layer(text: str) -> tuple[Path, str | None]:
    """Split ``FILE:LAYER``, unless a file has that very name."""
    extensions = "|".join(map(re.escape, (*EXTENSIONS, ".geojson")))
    split = re.fullmatch(rf"(?is)(.*?(?:{extensions})(?:\.gz)?)[/\\]?:(.+)", text)
    if not split or (may_read(Path(text)) and os.path.lexists(text)):
        return Path(text), None
    return Path(split[1]), split[2]


def _from_file(path: Path, name: str | None, kind: str, options: TableOptions) -> Layer | None:
    content = None
    if not is_geodatabase(path):
        if name is None and not os.path.isfile(path) and str(path) != "-":  # noqa: PTH113
            return None  # a pipe can be read only once
        try:
            content = read_bytes(path)
        except EmptyFile:
            return None
    if content is None or gis_format(content):
        with open_gis(path, content, options.encoding) as file:
            return file.layer(name or file.only(kind, f"{path}:{{}}"))
    head = content[:_HEAD].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe").decode("latin-1")
    source = source_name(path)
    if extension(path) == "geojson" or (re.match(r'\s*\{\s*"', head) and '"type"' in head):
        document = parse_json(decode(content, source, options.encoding), source)
        if is_geojson(document):
            return _from_geojson(document, source)
    if name is not None:
        raise InputError(f"{source}: it is no GIS file, and has no layers. Check it.")
    if not is_workbook(content) and not may_hold_geometry(
        head.replace("\r", "\n").replace("\n\n", "\n")
    ):
        return None
    drawn = None
    # If this is a plain table after all, its own reader reports its faults.
    with contextlib.suppress(InputError), held_warnings():
        drawn = drawn_table(open_table(content, path, options, lambda _: False))
    return (
        table_layer(drawn, options, typed=False)
        if drawn and _can_parse(drawn.columns.positions)
        else None
    )


def _from_geojson(document: Any, source: str) -> Layer:
    layer = geojson_layer(document, source)
    return layer if "crs" in document else layer._replace(crs=IMPLIED_CRS)


def _with_numbers(layer: Layer) -> Layer:
    """Return `layer` with floats for its coordinates, or raise `InputError` about a bad one."""
    spots = chain.from_iterable(part for feature in layer.features for part in feature.parts)
    values = list(chain.from_iterable(spots))
    if set(map(type, values)) <= {float} and math.isfinite(sum(values)):
        return layer
    features = []
    for feature in layer.features:
        try:
            parts = [
                [point for x, y in part if (point := point_of(x, y))] for part in feature.parts
            ]
        except ValueError as error:
            raise InputError(f"{feature.where} has a position that {error}") from None
        features.append(feature._replace(parts=list(filter(None, parts))))
    return layer._replace(features=features)


def starts_of(layer: Layer) -> list[Point]:
    return [feature.parts[0][0] for feature in layer.features if feature.parts]


def aligned(layer: Layer, graph: Graph) -> SideLayer:
    """Convert `layer` to the coordinates of `graph`, if both tell enough for that."""
    points, own = starts_of(layer), list(filter(None, graph.positions or ()))
    source = crs_text(layer.crs)
    target = graph.crs or (WGS84 if graph.coordinates == "lonlat" else None)
    if layer.crs is IMPLIED_CRS and not all(map(is_on_globe, points)):
        source = None
    kind = axes_of(source).coordinates or (coordinates_in(source, points) if source else None)
    layer = layer._replace(crs=source)
    if not own:
        return SideLayer(layer, False, kind)
    # A layer that names no system is in that of the network's own file.
    if (start := source or origin_of(graph).crs) and target:
        moved = reprojected(layer, start, target)
        if moved is not None and share_a_map(own, starts_of(moved)):
            return SideLayer(moved, True, graph.coordinates)
        if source and source != IMPLIED_CRS:
            return SideLayer(moved or layer, False, graph.coordinates if moved else kind)
    is_aligned = share_a_map(own, points)
    return SideLayer(layer, is_aligned, graph.coordinates if is_aligned else kind)
