"""GFA 1 sequence graphs. Segments are vertices, and links are arcs along the forward strand."""

from ....core import counted
from ...text.messages import shown, warn
from ..builder import GraphBuilder
from .lines import content_lines

_OTHER_STRAND = {"+": "-", "-": "+"}


def parse(text: str, builder: GraphBuilder) -> None:
    """Read segments and links. Paths, walks, jumps and containments add no arcs."""
    seen, turning = set[tuple[str, ...]](), []
    for line, content in content_lines(text, "#"):
        kind, *fields = content.split("\t" if "\t" in content else None, 5)
        if kind == "S" and fields:
            builder.declare(fields[0])
        elif kind == "L" and len(fields) >= 4 and {fields[1], fields[3]} <= {"+", "-"}:
            tail, leaving, head, entering = fields[:4]
            # Read along the other strand it is the same link, and some programs list both.
            if (head, _OTHER_STRAND[entering], tail, _OTHER_STRAND[leaving]) in seen:
                continue
            seen.add((tail, leaving, head, entering))
            if leaving != entering:
                turning.append(line)
            elif leaving == "-":
                tail, head = head, tail
            builder.link(builder.vertex(tail), builder.vertex(head))
        elif kind == "E":
            raise builder.error(line, "this is GFA 2, which is not read. Convert it to GFA 1.")
        elif kind in ("S", "L") or len(kind) > 1:
            raise builder.error(
                line, f"{shown(content)} is not a complete GFA line. Fix it, or give --format."
            )
    builder.check_declarations()
    if turning:
        links = counted(len(turning), "link changes", "links change")
        warn(
            f"{builder.source}:{turning[0]}: {links} strand, which no arc can express; the order "
            "as written was taken. Orient the segments first if direction matters."
        )
