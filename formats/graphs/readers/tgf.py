"""Trivial Graph Format: an id and a label to a line, a line ``#``, and then an arc to a line."""

import re

from ..builder import GraphBuilder
from .lines import content_lines


def parse(text: str, builder: GraphBuilder) -> None:
    in_arcs = False
    for line, content in content_lines(text, ""):
        first, *rest = content.split()
        if first == "#":
            in_arcs = True
        elif not in_arcs:
            builder.name(builder.declare(first), " ".join(rest))
        elif rest:
            builder.link(builder.vertex(first), builder.vertex(rest[0]))
        else:
            raise builder.error(line, "this line lacks an end of its arc. Give both ids.")
    builder.check_declarations()


def resembles(text: str) -> bool:
    """Return whether the arcs below a lone ``#`` join ids that stand above it, and no labels."""
    parts = re.split(r"\n#[ \t]*\n", text, maxsplit=1) if "#" in text else []
    if len(parts) < 2 or "#" in (parts[0][:1], parts[1][:1]):
        return False
    nodes, arcs = ([row.split() for _, row in content_lines(part, "")] for part in parts)
    ids = {row[0] for row in nodes}
    joined = all(len(row) > 1 and ids.issuperset(row[:2]) for row in arcs)
    is_list = len(ids) == len(nodes) and not any(
        row[1] in ids - {row[0]} for row in nodes[:50] if row[1:]
    )
    return bool(arcs) and joined and is_list
