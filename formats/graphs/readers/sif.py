"""Cytoscape's SIF: a source, a kind of link and any number of targets to a line."""

from ...tables.headers import words
from ..builder import GraphBuilder
from .lines import content_lines

_HEADINGS = frozenset({"type", "interaction", "relation", "relationship"})


def parse(text: str, builder: GraphBuilder) -> None:
    """Read the links as arcs. If the file has tabs, they alone separate the names."""
    mark = "\t" if "\t" in text else None
    rows = [(line, list(filter(None, row.split(mark)))) for line, row in content_lines(text, "#")]
    kinds = [fields[1] for _, fields in rows if len(fields) > 1]
    if len(kinds) > 1 and kinds.count(kinds[0]) == 1 and _HEADINGS.intersection(words(kinds[0])):
        builder.notes.append(f"Skipped the header on line {rows.pop(0)[0]}.")
    for line, (source, *rest) in rows:
        if len(rest) == 1:
            raise builder.error(
                line, "SIF needs a source, a kind and a target. Add one, or pass --format edgelist."
            )
        tail = builder.vertex(source.strip())
        for target in rest[1:]:
            builder.link(tail, builder.vertex(target.strip()))
    builder.assume_directed("SIF does not say which kinds of link have a direction")
