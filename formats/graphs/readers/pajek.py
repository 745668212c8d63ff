"""Pajek networks (.net) and projects (.paj). Numbers name the vertices; labels may repeat."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ...text.messages import shown, warn
from ..builder import GraphBuilder
from ..points import halves
from . import numbered
from .lines import content_lines, quoted_fields

_COORDINATE = r"(?i)[-+.\d]|(nan|inf)$"
_LINKS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
# A project's other objects each have a *Vertices line of their own.
_OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")


class _Section(NamedTuple):
    line: int
    keyword: str
    arguments: list[str]
    body: list[tuple[int, str]]


def parse(text: str, builder: GraphBuilder) -> None:
    """Read the first network."""
    counts: list[int] = []
    previous = ""
    for section in _sections(text, builder):
        if section.keyword == "vertices" and previous not in _OTHER_OBJECTS:
            if counts:
                warn(f"{builder.source}: it has several networks, and only the first was read.")
                break
            counts = _read_vertices(section, builder)
        elif section.keyword in _LINKS:
            if not counts:
                raise builder.error(section.line, "no *Vertices line comes before this. Add one.")
            _read_links(section, counts, builder)
        elif section.keyword not in ("vertices", "network", *_OTHER_OBJECTS) and section.body:
            raise builder.error(
                section.line,
                f"{shown('*' + section.keyword)} is not a section that is read. Fix or remove it.",
            )
        previous = section.keyword
    numbered.complete(builder, counts[0] if counts else 0)


def _sections(text: str, builder: GraphBuilder) -> Iterator[_Section]:
    section, has_vertices = None, re.search(r"(?im)^[ \t]*\*vertices", text)
    for line, content in content_lines(text, "%#"):
        if content[0] == "*":
            if section:
                yield section
            keyword, *arguments = content[1:].replace(":", " :").split() or [""]
            section = _Section(line, keyword.lower(), arguments, [])
        elif section:
            section.body.append((line, content))
        elif not has_vertices:  # else this is a title
            raise builder.error(line, "Pajek needs *Vertices here. Add it, or give --format.")
    if section:
        yield section


def _read_vertices(section: _Section, builder: GraphBuilder) -> list[int]:
    """Return the number of vertices, and in a two-mode network the size of the first mode."""
    first, *rest = section.arguments or [""]
    tokens = [first, *filter(str.isdecimal, rest[:1])]
    counts = [numbered.whole_number(token, section.line, builder) for token in tokens]
    builder.check_limits(vertices=max(counts), line=section.line)
    for line, content in section.body:
        number, *details = quoted_fields(content)
        vertex = numbered.numbered_vertex(number, line, builder)
        if details:
            builder.name(vertex, details[0])
        if details[1:] and re.match(_COORDINATE, details[1]):  # else a shape or a colour follows
            builder.positions.add("drawing", vertex, *halves(details[1:3]), line)
    if section.body:
        builder.check_count(counts[0], len(section.body), "vertices")
    return counts


def _read_links(section: _Section, counts: list[int], builder: GraphBuilder) -> None:
    if section.keyword == "matrix":
        _read_matrix(section, counts, builder)
        return
    uses = Counter(builder.labels.values())
    numbers = {label: builder.nodes[v] for v, label in builder.labels.items() if uses[label] == 1}
    directed, before = section.keyword.startswith("arcs"), builder.links
    for line, content in section.body:
        # A line may start with the number of its relation, and name its ends by their labels.
        fields = quoted_fields(re.sub(r"^\d+\s*:", "", content) if ":" in content else content)
        fields = [field if field.isdecimal() else numbers.get(field, field) for field in fields]
        if not section.keyword.endswith("list"):
            numbered.link_numbers(fields, line, builder, directed)
            continue
        # A minus only says that the link is not drawn.
        tail, *heads = (
            numbered.numbered_vertex(x.lstrip("-"), line, builder) for x in fields or [""]
        )
        for head in heads:
            builder.link(tail, head, directed)
    if section.arguments and section.arguments[0].isdecimal():
        declared = numbered.whole_number(section.arguments[0], section.line, builder)
        builder.check_count(declared, builder.links - before, "arcs")


def _read_matrix(section: _Section, counts: list[int], builder: GraphBuilder) -> None:
    """Read an adjacency matrix, or the edges between the two modes of a two-mode network."""
    first_mode = counts[1] if counts[1:] and counts[1] < counts[0] else 0
    rows, columns = first_mode or counts[0], counts[0] - first_mode
    entries = [
        (line, entry) for line, content in section.body for entry in re.split(r"[\s,;]+", content)
    ]
    if len(entries) != rows * columns:
        raise builder.error(
            section.line,
            f"the matrix has {len(entries):,} entries, not {rows:,} × {columns:,}. "
            "Check that the file is complete.",
        )
    for place, (line, entry) in enumerate(entries):
        if not numbered.is_zero(entry, line, builder):
            ends = str(place // columns + 1), str(place % columns + first_mode + 1)
            numbered.link_numbers(ends, line, builder, directed=not first_mode)
