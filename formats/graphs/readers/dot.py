"""Graphviz DOT, by recursive descent over the grammar at graphviz.org/doc/info/lang.html."""

import html
import re
from collections.abc import Iterator
from itertools import pairwise, product

from ...tables.numerals import typed_cells
from ...text.limits import MAX_NESTING
from ...text.messages import TOO_DEEP, LineCounter, shown, warn
from ..attributes import take_records
from ..builder import GraphBuilder
from ..directions import BACKWARD, BOTH, FORWARD, orient
from ..points import halves

_TOKEN = r"""(?x)
    (?:\s+|//.*|\#.*|/\*(?s:.*?)\*/)*
    (?: (?P<quoted>"[^"\\]*(?:\\(?s:.)[^"\\]*)*")
      | (?P<sign>->|--)
      | (?P<word>(?:-(?=[\d.]))?(?:[\w.]|[^\0-\x7f\s])+)
      | (?P<other>.)
      | \Z )"""
_KEYWORDS = frozenset({"strict", "graph", "digraph", "subgraph", "node", "edge"})
_WAYS = {"forward": FORWARD, "back": BACKWARD, "both": BOTH, "none": BOTH}
_ID, _END = "a name", "the end of the file"

Members = dict[int, None]  # a set of vertices that keeps its order


def parse(text: str, builder: GraphBuilder) -> None:
    """Read the first graph. An edge runs as its arrows are drawn."""
    _Parser(text, builder).graph()


def _tokens(text: str) -> Iterator[tuple[str, str, int]]:
    """Yield each token's kind, value and offset. A keyword or a sign is its own kind."""
    offset, token = 0, re.compile(_TOKEN)
    while (match := token.match(text, offset)) and (group := match.lastgroup):
        value, start, offset = match[group], match.start(group), match.end()
        if group == "quoted":
            yield _ID, value[1:-1].replace("\\\n", "").replace('\\"', '"'), start
        elif group == "word":
            yield value.lower() if value.lower() in _KEYWORDS else _ID, value, start
        elif value == "<" and (end := _html_end(text, start)):
            offset = end
            yield _ID, html.unescape(re.sub("<[^<>]*>", " ", text[start + 1 : end - 1])), start
        else:
            yield value, value, start
    while True:
        yield _END, "", len(text.rstrip())


def _html_end(text: str, start: int) -> int | None:
    depth = 0
    for bracket in re.compile("[<>]").finditer(text, start):
        depth += 1 if bracket[0] == "<" else -1
        if not depth:
            return bracket.end()
    return None


class _Parser:
    def __init__(self, text: str, builder: GraphBuilder) -> None:
        self._lines, self._builder = LineCounter(text), builder
        self._tokens = _tokens(text)
        self._kind, self._value, self._offset = next(self._tokens)
        self._directed = True
        self._strict = False
        self._seen: dict[tuple[int, int, str | None], int] = {}  # the links, by ends and key
        self._ways = bytearray()  # of each link
        self._records: list[dict[str, str]] = []  # of each link
        self._defaults: dict[str, str] = {}  # what "edge […]" says in the open blocks
        self._subgraphs: dict[str, Members] = {}
        self._redirected = False

    def graph(self) -> None:
        self._strict = self._take("strict")
        self._directed = not self._take("graph")
        if self._directed:
            self._expect("digraph")
        if self._kind == _ID:
            self._name()
        self._block({}, 1)
        self._take(";")
        if self._kind in ("strict", "graph", "digraph"):
            warn(f"{self._builder.source}: it has several graphs, and only the first was read.")
        else:
            self._expect(_END)
        if self._redirected:
            orient(self._builder, self._ways)
        take_records(
            self._builder, self._records, ends=("dir", "key"), directions=False, convert=typed_cells
        )

    def _block(self, members: Members, depth: int) -> None:
        if depth > MAX_NESTING:
            raise self._error(TOO_DEEP)
        self._expect("{")
        outer = self._defaults
        while not self._take("}"):
            if self._take("edge"):
                self._defaults = self._defaults | self._attributes()
            elif self._take("graph") or self._take("node"):
                self._attributes()
            elif self._kind != ";":
                self._statement(members, depth)
            self._take(";")
        self._defaults = outer

    def _statement(self, members: Members, depth: int) -> None:
        """Read ``a = b``, or nodes and subgraphs with or without edges between them."""
        start = self._offset
        first = self._name() if self._kind == _ID else None
        if first is not None and self._take("="):
            self._name()
            return
        chain = [self._operand(first, depth)]
        while self._take("->" if self._directed else "--"):
            chain.append(self._operand(self._name() if self._kind == _ID else None, depth))
        attributes = self._attributes()
        for tails, heads in pairwise(chain):
            self._join(tails, heads, attributes)
        for operand in chain:
            members.update(operand)
        if attributes and first is not None and len(chain) == 1:
            for vertex in chain[0]:
                self._decorate(vertex, attributes, self._lines.at(start))

    def _operand(self, name: str | None, depth: int) -> Members:
        """Read the rest of a list of nodes that starts with `name`, or else a subgraph."""
        members: Members = {}
        if name is None:
            if self._take("subgraph"):
                members = self._subgraphs.setdefault(self._name(), {}) if self._kind == _ID else {}
            elif self._kind != "{":
                self._expect(_ID)
            if self._kind == "{":
                self._block(members, depth + 1)
        while name is not None:
            members[self._builder.vertex(name)] = None
            while self._take(":"):
                self._name()
            name = self._name() if self._take(",") else None
        return members

    def _join(self, tails: Members, heads: Members, attributes: dict[str, str]) -> None:
        builder, key = self._builder, None if self._strict else attributes.get("key")
        if (arcs := len(tails) * len(heads)) > 1:
            builder.check_limits(arcs=builder.links + arcs)
        stated = _WAYS.get(attributes.get("dir", ""))
        usual = _WAYS.get(self._defaults.get("dir", ""))
        way = stated or usual or (FORWARD if self._directed else BOTH)
        self._redirected |= bool(stated or usual)
        for tail, head in product(tails, heads):
            if self._strict or key is not None:  # then an edge that is written again is the same
                pair = (tail, head) if self._directed or tail < head else (head, tail)
                if (link := self._seen.setdefault((*pair, key), builder.links)) < builder.links:
                    self._records[link] = self._records[link] | attributes
                    if stated:
                        builder.tails[link], builder.heads[link], self._ways[link] = tail, head, way
                    continue
            builder.link(tail, head, self._directed)
            self._ways.append(way)
            self._records.append(self._defaults | attributes if attributes else self._defaults)

    def _attributes(self) -> dict[str, str]:
        found = {}
        while self._take("["):
            while not self._take("]"):
                key = self._name()
                found[key] = self._name() if self._take("=") else "true"
                if not self._take(","):
                    self._take(";")
        return found

    def _decorate(self, vertex: int, attributes: dict[str, str], line: int) -> None:
        label = re.sub(r"\\[nlr]", " ", attributes.get("label", ""))
        self._builder.name(vertex, label.replace("\\N", self._builder.nodes[vertex]))
        found = {key.lower(): value for key, value in attributes.items()}
        self._builder.positions.add("drawing", vertex, *halves(found.pop("pos", None)), line)
        self._builder.positions.add_attributes(vertex, found, line)

    def _name(self) -> str:
        parts = [self._expect(_ID)]
        while self._take("+"):
            parts.append(self._expect(_ID))
        return "".join(parts)

    def _take(self, kind: str) -> bool:
        if self._kind != kind:
            return False
        self._kind, self._value, self._offset = next(self._tokens)
        return True

    def _expect(self, kind: str) -> str:
        value = self._value
        if self._take(kind):
            return value
        found = _END if self._kind == _END else shown(value)
        remedy = "Put quotes around a name that is not a plain word, and close what is open."
        if self._kind in ("->", "--"):
            remedy = "Edges are a -> b in a digraph, and a -- b in a graph."
        wanted = kind if kind in (_ID, _END) else repr(kind)
        raise self._error(f"DOT needs {wanted} here, not {found}. {remedy}")

    def _error(self, message: str) -> Exception:
        return self._builder.error(self._lines.at(self._offset), message)
