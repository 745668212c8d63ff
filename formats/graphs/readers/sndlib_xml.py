"""SNDlib's XML format. Links are two-way, and demands are not links."""

from ...text.xml_text import Attributes, XmlReader
from ..builder import GraphBuilder
from ..points import Coordinates
from . import sndlib

_COORDINATES: dict[str, Coordinates] = {"geographical": "lonlat", "pixel": "plane"}


def parse(text: str, builder: GraphBuilder) -> None:
    reader = _Reader(builder)
    reader.read(text)
    sndlib.finish(builder, reader.records)


class _Reader(XmlReader):
    def __init__(self, builder: GraphBuilder) -> None:
        super().__init__(builder.source)
        self.builder = builder
        self._fields: dict[str, str] = {}  # of the open node or link
        self.records: list[dict[str, str]] = []  # of each link
        self._opened = 0  # the line at which that starts

    def start(self, tag: str, attributes: Attributes) -> None:
        if self.path[1:] == ["networkStructure", "nodes"]:
            kind = attributes.get("coordinatesType", "")
            self.builder.positions.coordinates = _COORDINATES.get(kind)
        elif len(self.path) == 4:
            self._fields, self._opened = dict(attributes), self.line

    def end(self, tag: str, text: str) -> None:
        builder, fields = self.builder, self._fields
        if len(self.path) > 4:
            if "additionalModules" not in self.path and tag != "preInstalledModule":
                fields[tag] = text.strip()
        elif self.path[1:] == ["networkStructure", "nodes", "node"]:
            vertex = builder.declare(self.required(fields, "id"))
            builder.positions.add("xy", vertex, fields.get("x"), fields.get("y"), self._opened)
        elif self.path[1:] == ["networkStructure", "links", "link"]:
            tail, head = (
                builder.vertex(self.required(fields, end)) for end in ("source", "target")
            )
            builder.link(tail, head, directed=False)
            self.records.append(fields)
