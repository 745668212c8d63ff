"""GML: nested lists of keys and values. Ids name the vertices; labels may repeat or be absent."""

import html
import re
from collections.abc import Iterator
from typing import Any

from ...tables.numerals import typed_cells
from ...text.limits import MAX_NESTING
from ...text.messages import TOO_DEEP, LineCounter, line_at, shown, warn
from ..attributes import take_records
from ..builder import GraphBuilder

_TOKEN = r'#.*|(\[|\]|"[^"]*"?|[^\s\[\]"]+)'

Record = dict[str, Any]


def parse(text: str, builder: GraphBuilder) -> None:
    """Read the first graph."""
    edges, graphs, lines = list[Record](), 0, LineCounter(text)
    for path, record, offset in _lists(text, builder):
        if path == ["graph"]:
            graphs += 1
            if graphs == 1:
                builder.positions.crs = record.get("crs")
                # The graph may say "directed 1" after its edges.
                builder.two_way = bytearray(
                    not _is_directed(edge if "directed" in edge else record) for edge in edges
                )
            elif graphs == 2:
                warn(f"{builder.source}: it has several graphs, and only the first was read.")
        elif graphs:
            continue
        elif path == ["graph", "node"]:
            # A node that no edge names needs no id.
            record.setdefault("id", record.get("label", f"node {len(builder.nodes) + 1}"))
            vertex = builder.declare(_required(record, "id", text, offset, builder))
            builder.describe(vertex, record.items(), line := lines.at(offset))
            if isinstance(graphics := record.get("graphics"), dict):
                builder.positions.add("drawing", vertex, graphics.get("x"), graphics.get("y"), line)
        elif path == ["graph", "edge"]:
            tail = builder.vertex(_required(record, "source", text, offset, builder))
            head = builder.vertex(_required(record, "target", text, offset, builder))
            builder.link(tail, head)
            edges.append({key: value for key, value in record.items() if isinstance(value, str)})
    builder.check_declarations()
    ends = ("source", "target", "directed")
    take_records(builder, edges, ends=ends, directions=False, convert=typed_cells)


def _is_directed(record: Record) -> bool:
    return str(record.get("directed", "0")).lower() not in ("0", "false")


def _required(record: Record, key: str, text: str, offset: int, builder: GraphBuilder) -> str:
    value = record.get(key)
    if not isinstance(value, str):
        raise builder.error(line_at(text, offset), f"this list has no single {key}. Give it one.")
    return value


def _lists(text: str, builder: GraphBuilder) -> Iterator[tuple[list[str], Record, int]]:
    """Yield each list as it closes: the keys that lead to it, its members, and where it starts."""
    path: list[str] = []
    stack: list[tuple[Record, int]] = [({}, 0)]
    key, fault, offset = "", "", 0
    for match in re.finditer(_TOKEN, text):
        if (token := match[1]) is None:
            continue
        if key and token == "[":
            path.append(key.lower())
            stack.append(({}, match.start()))
            if len(path) > MAX_NESTING:
                fault = TOO_DEEP
            key = ""
        elif key and token != "]":
            record = stack[-1][0]
            value = html.unescape(token[1:-1]) if token[0] == '"' else token
            if key == "pos" and key in record:  # networkx repeats a key to write a list
                value = f"{record[key]},{value}"
            # A repeated id or end becomes None, so that it is reported as an error.
            record[key] = None if key in record and key in ("id", "source", "target") else value
            key = ""
        elif not key and token == "]" and path:
            record, start = stack.pop()
            # Keys count in any case, but an attribute "Source" does not replace the end "source".
            record = {name.lower(): value for name, value in record.items()} | record
            yield path, record, start
            stack[-1][0].setdefault(path.pop(), record)
        elif not key and (token[0].isalpha() or token[0] == "_"):
            key = token
        else:
            wanted = f"a value for {shown(key)}" if key else "a key"
            fault = f"GML needs {wanted} here, not {shown(token)}. Fix it, or give --format."
        if fault:
            offset = match.start()
            break
    else:
        if path or key:
            fault, offset = "the file ends inside this list. Check that it is whole.", stack[-1][1]
    if fault:
        raise builder.error(line_at(text, offset), fault)
