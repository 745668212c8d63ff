"""MatrixMarket. The entry in row i and column j is an arc from i to j."""

import re
from collections.abc import Iterator

from ....core import counted
from ...text.messages import shown, warn
from ..builder import GraphBuilder
from . import numbered
from .lines import content_lines

_BANNER = r"(?im)^[ \t]*%+\s*MatrixMarket(.*)"
_SYMMETRIES = ("symmetric", "skew-symmetric", "hermitian")
_WORDS = {"matrix", "coordinate", "array", "general", *_SYMMETRIES}
_WORDS |= {
    "real",
    "double",
    "integer",
    "complex",
    "pattern",
    "unsigned-integer",
    "float",
    "boolean",
}

Lines = Iterator[tuple[int, str]]


def parse(text: str, builder: GraphBuilder) -> None:
    """Read a square matrix, sparse or dense. A symmetric one is an undirected graph."""
    if not (banner := re.search(_BANNER, text)):
        raise builder.error(1, "there is no %%MatrixMarket line. Add it, or give --format.")
    words = banner[1].lower().split()
    if strange := [word for word in words if word not in _WORDS]:
        raise builder.error(1, f"{shown(strange[0])} is not a supported kind of matrix. Fix it.")
    lines = content_lines(text, "%")
    line, content = next(lines, (1, ""))
    sizes = [numbered.whole_number(token, line, builder) for token in content.split()]
    if len(sizes) != (2 if "array" in words else 3):
        raise builder.error(line, "the sizes of the matrix are not all here. Fix the line.")
    builder.check_limits(max(sizes[:2]), sum(sizes[2:]), line)
    if sizes[0] != sizes[1]:
        raise builder.error(
            line,
            f"the matrix is {sizes[0]:,} × {sizes[1]:,}, so rows and columns are not the same "
            "vertices. Give a square matrix.",
        )
    symmetry = next((word for word in words if word in _SYMMETRIES), None)
    if "array" in words:
        _read_dense(lines, sizes[0], symmetry, builder)
    else:
        _read_sparse(lines, sizes[2], builder)
    if symmetry:
        builder.merge_opposite_arcs()
        builder.keep(numbered.first_listings(builder, "and counts once"))
    numbered.complete(builder, sizes[0])


def _read_sparse(lines: Lines, declared: int, builder: GraphBuilder) -> None:
    zeros = 0
    for line, content in lines:
        fields = content.split()
        numbered.link_numbers(fields, line, builder)
        if len(fields) == 3 and fields[0] != fields[1]:
            zeros += numbered.is_zero(fields[2], line, builder)
    builder.check_count(declared, builder.links, "entries")
    if zeros:
        warn(
            f"{builder.source}: {counted(zeros, 'entry is', 'entries are')} stored with the "
            "value 0, and taken as arcs. Remove those that are not arcs."
        )


def _read_dense(lines: Lines, size: int, symmetry: str | None, builder: GraphBuilder) -> None:
    """Read the entries column by column. A symmetric matrix gives only its lower triangle."""
    below = int(symmetry == "skew-symmetric")
    places = (
        (str(row + 1), str(column + 1))
        for column in range(size)
        for row in range(column + below if symmetry else 0, size)
    )
    for line, content in lines:
        if (place := next(places, None)) is None:
            raise builder.error(line, "the matrix is already full. Check its sizes.")
        if not all(numbered.is_zero(part, line, builder) for part in content.split()):
            numbered.link_numbers(place, line, builder)
    if next(places, None):
        raise builder.error(
            None, "the matrix is not full. Give one entry to a line, and all of them."
        )
