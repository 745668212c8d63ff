"""LGL: a line ``# NAME`` for a vertex, and then one for each neighbour, maybe with a weight."""

import re

from ..builder import GraphBuilder
from .lines import content_lines

_BLOCK = r"# \S+\n(?:[^\s#]+(?:[ \t]+\d*\.\d+)?\n)*+"


def parse(text: str, builder: GraphBuilder) -> None:
    tail = None
    for line, content in content_lines(text, ""):
        fields = content.removeprefix("#").split()
        if content[0] == "#" and len(fields) == 1:
            tail = builder.vertex(fields[0])
        elif tail is None or content[0] == "#" or len(fields) > 2:
            raise builder.error(line, "LGL needs '# NAME' or a neighbour here. Fix the line.")
        else:
            builder.link(tail, builder.vertex(fields[0]))
    builder.merge_opposite_arcs()


def resembles(text: str) -> bool:
    """Return whether several one-word comments each have names below them, and nothing else."""
    if not re.match(_BLOCK + "# ", text):
        return False
    return bool(
        re.fullmatch(f"(?:{_BLOCK})++", text.rstrip() + "\n") and re.search(r"\n[^#\n].*\n#", text)
    )
