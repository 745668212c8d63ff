"""GeoJSON (RFC 7946): lines are links, and points are vertices."""

from typing import Any

from ...gis.geojson import geojson_layer, is_geojson
from ...text.json_text import parse_json
from ..builder import GraphBuilder
from .features.reader import read_layers
from .recognition import FORMATS

__all__ = ["is_geojson", "read_document"]


def parse(text: str, builder: GraphBuilder) -> None:
    document = parse_json(text, builder.source)
    if not is_geojson(document):
        raise builder.error(None, "this JSON has no points or lines. Give a FeatureCollection.")
    read_document(document, builder)


def read_document(document: dict[str, Any], builder: GraphBuilder) -> None:
    builder.format = FORMATS["geojson"].title
    if "crs" not in document:  # a crs of null means that none can be assumed
        builder.positions.coordinates = "lonlat"
    read_layers([geojson_layer(document, builder.source)], builder, was_released=True)
