"""METIS: a line ``VERTICES EDGES [FORMAT [WEIGHTS]]``, then the neighbours of each vertex."""

import re

from ....core import InputError
from ..builder import GraphBuilder
from ..options import GraphOptions
from .numbered import whole_number

_HEADER = (
    r"(?:%.*\n|\s*\n)*+ *(\d{1,30})[ \t]+(\d{1,30})(?:[ \t]+([01]{1,3})(?:[ \t]+(\d))?)?[ \t]*\n"
)


def parse(text: str, builder: GraphBuilder) -> None:
    builder.check_count(_read(text, builder), builder.links, "edges")


def _read(text: str, builder: GraphBuilder) -> int:
    """Read the edges, and return how many the header counts. A blank line is a vertex too."""
    if not (header := re.match(_HEADER, text)):
        raise builder.error(1, "METIS needs the counts of vertices and edges here. Add them.")
    vertices, edges, first = int(header[1]), int(header[2]), header[0].count("\n") + 1
    builder.check_limits(vertices, 2 * edges, first - 1)
    sizes, weights, lengths = (digit == "1" for digit in (header[3] or "").zfill(3))
    skipped = sizes + weights * int(header[4] or 1)
    builder.nodes = [str(number + 1) for number in range(vertices)]
    lines = enumerate(text[header.end() :].split("\n"), first)
    for tail, (line, content) in enumerate(x for x in lines if not x[1].startswith("%")):
        for token in content.split()[skipped :: 1 + lengths]:
            head = whole_number(token, line, builder) - 1
            if tail == head or not (tail < vertices and 0 <= head < vertices):
                raise builder.error(line, f"{token} cannot be a neighbour here. Check the counts.")
            builder.link(tail, head)
    if builder.links and not builder.is_mirrored():
        raise builder.error(None, "some edge is listed from only one of its ends. Add the other.")
    builder.merge_opposite_arcs()
    return edges


def resembles(text: str) -> bool:
    """Return whether the counts are right and each edge is listed from both ends."""
    header = re.match(_HEADER, text)
    if not header or not 2 < int(header[1]) <= len(text) or not int(header[2]):
        return False
    comments = text.count("\n%", header.end() - 1) if "%" in text else 0
    if abs(text.count("\n", header.end()) - comments - int(header[1])) > 3:
        return False
    trial = GraphBuilder("", GraphOptions())
    try:
        return _read(text, trial) == trial.links
    except InputError:
        return False
