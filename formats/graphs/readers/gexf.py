"""GEXF, as Gephi writes it. Nested nodes are flattened, and all times are taken together."""

from ...text.messages import shown, warn
from ...text.xml_text import Attributes
from ..builder import GraphBuilder
from .nested_nodes import NestedNodes

_DIRECTED = {"directed": True, "undirected": False, "mutual": False}


class _Reader(NestedNodes):
    def __init__(self, builder: GraphBuilder) -> None:
        super().__init__(builder)
        self._default = "undirected"
        self._class = ""  # of the attributes that are being declared
        self._titles: dict[tuple[str, str], str] = {}  # by class and id
        self._title = ""  # of the last attribute that was declared

    def start(self, tag: str, attributes: Attributes) -> None:
        owners = self.path[-3:-1]
        if tag == "graph":
            self._default = attributes.get("defaultedgetype", self._default)
            if attributes.get("mode") == "dynamic":
                warn(
                    f"{self.source}: the graph changes over time, and all times were taken as one."
                )
        elif tag == "attributes":
            self._class = attributes.get("class", "")
        elif tag == "attribute":
            key = attributes.get("id", "")
            self._title = self._titles[self._class, key] = attributes.get("title") or key
        elif tag == "node":
            self.open_node(self.builder.declare(self.required(attributes, "id")), attributes)
        elif tag == "attvalue" and owners in (["node", "attvalues"], ["edge", "attvalues"]):
            key = attributes.get("for", attributes.get("id", ""))
            name = self._titles.get((owners[0], key), key)
            self.add_value(owners[0], name, attributes.get("value", ""))
        elif tag == "position" and owners[-1:] == ["node"]:
            self.add_position(attributes)
        elif tag == "edge":
            kind = attributes.get("type", self._default).lower()
            if kind not in _DIRECTED:
                raise self.error(f"{shown(kind)} is no type of edge. Write directed or undirected.")
            self.add_edge(attributes, _DIRECTED[kind])

    def end(self, tag: str, text: str) -> None:
        if tag == "default" and self._class in self.defaults:
            self.defaults[self._class][self._title] = text.strip()
        super().end(tag, text)


parse = _Reader.parse
