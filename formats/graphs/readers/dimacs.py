"""DIMACS: a problem line ``p KIND VERTICES ARCS``, then arcs ``a U V`` or edges ``e U V``."""

from ...text.messages import shown
from ..builder import GraphBuilder
from . import numbered
from .lines import content_lines

_PASSED_OVER = ("n", "v", "d", "x", "s", "t")  # supplies, coordinates and parameters


def parse(text: str, builder: GraphBuilder) -> None:
    """Read the graph of a shortest-path, flow, assignment, colouring or clique problem."""
    lines = content_lines(text, "c#%")
    line, content = next(lines, (1, ""))
    fields = content.split()
    if len(fields) < 4 or fields[0] != "p" or fields[1].endswith("cnf"):
        raise builder.error(
            line, "a DIMACS graph needs 'p KIND VERTICES ARCS' here. Add it, or give --format."
        )
    vertices, links = (numbered.whole_number(token, line, builder) for token in fields[2:4])
    builder.check_limits(vertices, links, line)
    for line, content in lines:
        letter, *fields = content.split()
        if letter in ("a", "e"):
            numbered.link_numbers(fields, line, builder, directed=letter == "a")
        elif letter.isdecimal():  # the PACE challenges leave out the "e"
            numbered.link_numbers([letter, *fields], line, builder, directed=False)
        elif letter not in _PASSED_OVER:
            raise builder.error(
                line, f"no line of DIMACS starts with {shown(letter)} here. Fix it."
            )
    listed = builder.links
    if all(builder.two_way):
        builder.merge_opposite_arcs()
        numbered.first_listings(builder, "and was taken as parallel edges")
    # Colouring instances may count each edge from both its ends, however they list it.
    if links not in (builder.links, 2 * builder.two_way.count(1)):
        builder.check_count(links, listed, "arcs")
    numbered.complete(builder, vertices)
