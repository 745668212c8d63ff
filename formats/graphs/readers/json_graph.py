"""Graphs in JSON, which holds the same objects that a Python caller may give."""

import re

from ...text.json_text import parse_json
from ..builder import GraphBuilder
from ..objects.reader import read_objects
from . import geojson


def parse(text: str, builder: GraphBuilder) -> None:
    if re.match(r"\s*\{.*\}[ \t]*\n\s*\{", text):  # an object to a line
        text = "[" + re.sub(r"\}[ \t]*\n(?=\s*\{)", "},\n", text) + "]"
    document = parse_json(text, builder.source)
    if geojson.is_geojson(document):
        geojson.read_document(document, builder)
    elif isinstance(document, dict) and document.get("type") == "Topology":
        raise builder.error(None, "this is TopoJSON, which is not read. Save it as GeoJSON.")
    elif isinstance(document, dict | list):
        read_objects(document, builder)
    else:
        raise builder.error(
            None, 'this JSON is not a graph. Give an object with "nodes" and "links".'
        )
