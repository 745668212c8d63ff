"""XGMML, as Cytoscape writes it. Nested graphs are flattened."""

from ...text.xml_text import Attributes
from .nested_nodes import NestedNodes


class _Reader(NestedNodes):
    _default = "0"

    def start(self, tag: str, attributes: Attributes) -> None:
        owner = self.path[-2] if len(self.path) > 2 else ""
        if len(self.path) == 1:
            self._default = attributes.get("directed", self._default)
        elif tag == "node":
            self.open_node(self._vertex(attributes), attributes)
        elif tag == "att" and (owner == "node" or (owner == "edge" and self.edges)):
            self.add_value(owner, attributes.get("name", ""), attributes.get("value", ""))
        elif tag == "graphics" and owner == "node":
            self.add_position(attributes)
        elif tag == "edge" and "xlink:href" not in attributes:
            stated = attributes.get("cy:directed", self._default)
            self.add_edge(attributes, stated.lower() in ("1", "true"))

    def _vertex(self, attributes: Attributes) -> int:
        # A group refers to its members by links such as "#7".
        if member := attributes.get("xlink:href", "").rpartition("#")[2]:
            return self.builder.vertex(member)
        return self.builder.declare(self.required(attributes, "id"))


parse = _Reader.parse
