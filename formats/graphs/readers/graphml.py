"""GraphML, with the labels and places of yEd."""

from ...text.messages import shown, warn
from ...text.xml_text import Attributes
from ..builder import GraphBuilder
from .nested_nodes import NestedNodes

_TRUTH = {"true": True, "1": True, "false": False, "0": False}


def parse(text: str, builder: GraphBuilder) -> None:
    """Read the first graph, with the graphs nested in it flattened."""
    reader = _Reader(builder)
    reader.read(text)
    if reader.assumed:
        builder.assume_directed("there is no edgedefault")
    reader.finish()


class _Reader(NestedNodes):
    def __init__(self, builder: GraphBuilder) -> None:
        super().__init__(builder)
        self.assumed = False  # whether any edge had no direction from the file
        self._keys: dict[str, str] = {}
        self._last_key: Attributes = {}
        self._directed: list[bool | None] = []  # for each open graph
        self._graphs = 0
        self._payload = 0  # the depth of the open <data>, whose content is not GraphML's
        self._field = ""  # what that holds

    def start(self, tag: str, attributes: Attributes) -> None:
        if len(self.path) == 1 and tag not in ("graphml", "graph"):
            raise self.error(f"this is {shown(tag)} XML, which is not read. Save it as GraphML.")
        if self._payload:
            if tag == "Geometry" and self._owner() == "node":
                self.add_position(attributes)
        elif tag == "graph":
            self._start_graph(attributes)
        elif tag == "key":
            self._keys[attributes.get("id", "")] = attributes.get("attr.name", "")
            self._last_key = attributes
        elif tag == "data":
            key = attributes.get("key", "")
            self._payload, self._field = len(self.path), self._keys.get(key) or key
        elif self._graphs <= 1:
            self._start_part(tag, attributes)

    def end(self, tag: str, text: str) -> None:
        if self._payload:
            closes = len(self.path) == self._payload
            if (closes or tag == "NodeLabel") and (value := text.strip()):
                self._take(self._field if closes else "label", value)
            self._payload = 0 if closes else self._payload
        elif tag == "graph":
            self._directed.pop()
        elif tag == "default":
            key = self._last_key
            for owner in (
                self.defaults.keys() & key.get("for", "all").replace("all", "node edge").split()
            ):
                self.defaults[owner][key.get("attr.name") or key.get("id", "")] = text.strip()
        elif self._graphs <= 1:
            super().end(tag, text)

    def _start_graph(self, attributes: Attributes) -> None:
        if not self._directed:
            self._graphs += 1
            if self._graphs == 2:
                warn(f"{self.source}: it has several graphs, and only the first was read.")
        default = attributes.get("edgedefault", "").lower()
        if default not in ("", "directed", "undirected"):
            raise self.error(f"edgedefault is {shown(default)}. Make it directed or undirected.")
        self._directed.append(default == "directed" if default else self._default())

    def _default(self) -> bool | None:
        return self._directed[-1] if self._directed else None

    def _start_part(self, tag: str, attributes: Attributes) -> None:
        if tag == "node":
            self.open_node(self.builder.declare(self.required(attributes, "id")), {})
        elif tag == "edge":
            stated = attributes.get("directed")
            directed = _TRUTH.get(stated.strip().lower()) if stated else self._default()
            if stated and directed is None:
                raise self.error(f"directed is {shown(stated)}. Make it true or false.")
            self.add_edge(attributes, directed is not False)
            self.assumed |= directed is None
        elif tag == "hyperedge":
            raise self.error("a hyperedge is not an arc. Replace it by edges.")

    def _owner(self) -> str:
        """Return the tag of what the open <data> describes, if that is part of the first graph."""
        return self.path[self._payload - 2] if self._graphs <= 1 else ""

    def _take(self, field: str, value: str) -> None:
        owner = self._owner()
        if owner == "edge" and field == "directed" and value.lower() in _TRUTH:
            self.builder.two_way[-1] = not _TRUTH[value.lower()]
        elif owner in ("node", "edge"):
            self.add_value(owner, field, value)
        elif owner == "graph" and field == "crs":
            self.builder.positions.crs = value
