"""SNDlib's native format. Links are two-way, and demands are not links."""

import contextlib
import re
from collections import Counter

from ....core import counted
from ...tables.numerals import typed_cells
from ...text.messages import shown
from ..attributes import take_records
from ..builder import GraphBuilder
from ..points import halves, is_on_globe, point_of
from .lines import content_lines

_NODE = r"([^\s()]+)\s*(?:\(([^()]*)\))?"
_LINK = r"([^\s()]+)\s*\(\s*([^\s()]+)\s+([^\s()]+)\s*\)([^(]*)"
_AMOUNTS = ("capacity", "capacity_cost", "routing_cost", "setup_cost")


def parse(text: str, builder: GraphBuilder) -> None:
    """Read the sections NODES and LINKS."""
    section, depth, opened, on_globe = "", 0, 1, []
    records = []
    for line, content in content_lines(text, "?#"):
        content = content.partition("#")[0].strip()
        if not depth:
            heading = re.fullmatch(r"(\w+)\s*\(\s*\)?", content)
            if not heading:
                raise builder.error(line, "SNDlib needs a section such as 'NODES (' here. Fix it.")
            section, opened = heading[1].upper(), line
        elif content == ")":
            pass
        elif section == "NODES" and (node := re.fullmatch(_NODE, content)):
            x, y = halves(node[2])
            builder.positions.add("xy", builder.declare(node[1]), x, y, line)
            with contextlib.suppress(ValueError):
                on_globe += [is_on_globe(point)] if (point := point_of(x, y)) else []
        elif section == "LINKS" and (link := re.match(_LINK, content)):
            builder.link(builder.vertex(link[2]), builder.vertex(link[3]), directed=False)
            records.append({"id": link[1], **dict(zip(_AMOUNTS, link[4].split(), strict=False))})
        elif section in ("NODES", "LINKS"):
            form = "ID ( X Y )" if section == "NODES" else "ID ( SOURCE TARGET ) …"
            raise builder.error(line, f"{shown(content)} is not of the form '{form}'. Fix it.")
        if section in ("NODES", "LINKS") and depth:
            depth = int(content != ")")
        else:
            depth = max(depth + content.count("(") - content.count(")"), 0)
    if depth:
        raise builder.error(opened, "the file ends inside this section. Check that it is whole.")
    # The format speaks of longitude and latitude, yet some of its networks are drawn in pixels.
    builder.positions.coordinates = "lonlat" if 2 * sum(on_globe) > len(on_globe) else "plane"
    finish(builder, records)


def finish(builder: GraphBuilder, records: list[dict[str, str]]) -> None:
    """Take the links' attributes, and count once each link that is listed from both its ends."""
    take_records(builder, records, ends=("source", "target"), directions=False, convert=typed_cells)
    unanswered: Counter[tuple[int, int]] = Counter()
    kept = []
    for tail, head in zip(builder.tails, builder.heads, strict=True):
        kept.append(tail == head or not unanswered[head, tail])
        if kept[-1]:
            unanswered[tail, head] += 1
        else:
            unanswered[head, tail] -= 1
    if twice := kept.count(False):
        builder.keep(kept)
        links = counted(twice, "link is", "links are")
        builder.notes.append(f"{links} listed from both ends, and counted once.")
    builder.check_declarations()
