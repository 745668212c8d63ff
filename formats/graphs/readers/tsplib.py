"""TSPLIB. Its points are vertices, and its distances are the costs of candidate links."""

import math
import re
from collections.abc import Callable, Iterator

from ...text.messages import shown, warn
from ..builder import GraphBuilder
from . import numbered
from .lines import content_lines

Rows = list[tuple[int, list[str]]]  # the line and the fields of each

_KINDS = ("TSP", "ATSP", "HCP", "CVRP")
# The columns that a row of the matrix has. By symmetry, one half by columns is the other by rows.
_SPANS: dict[tuple[str, ...], Callable[[int, int], range]] = {
    ("FULL_MATRIX",): lambda row, size: range(size),
    ("UPPER_ROW", "LOWER_COL"): lambda row, size: range(row + 1, size),
    ("LOWER_ROW", "UPPER_COL"): lambda row, size: range(row),
    ("UPPER_DIAG_ROW", "LOWER_DIAG_COL"): lambda row, size: range(row, size),
    ("LOWER_DIAG_ROW", "UPPER_DIAG_COL"): lambda row, size: range(row + 1),
}


class Instance:
    """The values of a file's keywords, and the rows of its sections."""

    def __init__(self, text: str, builder: GraphBuilder) -> None:
        self._builder = builder
        self.values: dict[str, str] = {}
        self.sections: dict[str, Rows] = {}
        rows: Rows | None = None
        for line, content in content_lines(text, ""):
            key, colon, value = map(str.strip, content.partition(":"))
            if key == "EOF":
                break
            if key.endswith("_SECTION"):
                rows = self.sections.setdefault(key, [])
            elif colon:
                self.values[key] = "".join(value.split()[:1])
            elif rows is None:
                raise builder.error(line, "TSPLIB needs 'KEYWORD: value' here. Fix the line.")
            else:
                rows.append((line, content.split()))
        if (kind := self.values.get("TYPE", "TSP")) not in _KINDS:
            raise builder.error(
                None, f"this is TSPLIB's {shown(kind)}, which is not read. Give a TSP, ATSP or HCP."
            )
        self.size = numbered.whole_number(self.values.get("DIMENSION", ""), 0, builder)
        builder.check_limits(vertices=self.size)

    def costs(self) -> Iterator[tuple[int, str, str, str]]:
        """Yield the line, the ends and the cost of each arc in the matrix, for both ways."""
        builder, size, form = self._builder, self.size, self.values.get("EDGE_WEIGHT_FORMAT")
        span = next((span for forms, span in _SPANS.items() if form in forms), None)
        if span is None:
            raise builder.error(None, "it has no matrix of costs. Pass --cost distance instead.")
        rows = self.sections.get("EDGE_WEIGHT_SECTION", [])
        entries = [(line, entry) for line, fields in rows for entry in fields]
        needed = size * (len(span(0, size)) + len(span(size - 1, size))) // 2
        if len(entries) != needed:
            raise builder.error(
                None, f"the matrix has {len(entries):,} entries, not {needed:,}. Check the file."
            )
        places = ((row + 1, column + 1) for row in range(size) for column in span(row, size))
        for (line, entry), (tail, head) in zip(entries, places, strict=True):
            if tail != head:
                yield line, str(tail), str(head), entry
                if form != "FULL_MATRIX":
                    yield line, str(head), str(tail), entry


def parse(text: str, builder: GraphBuilder) -> None:
    """Read the vertices with their positions. Only listed or fixed edges are links."""
    instance = Instance(text, builder)
    _read_positions(instance, builder)
    for section in ("EDGE_DATA_SECTION", "FIXED_EDGES_SECTION"):
        for line, fields in instance.sections.get(section, []):
            tail, *heads = fields
            for head in heads:
                if head != "-1":
                    numbered.link_numbers([tail, head], line, builder)
    builder.merge_opposite_arcs()
    if "EDGE_WEIGHT_SECTION" in instance.sections:
        builder.notes.append("Its matrix holds costs, not links. Give it as --candidates too.")
    elif "NODE_COORD_SECTION" in instance.sections:
        builder.notes.append("Its points are vertices, and their distances are not links.")
    numbered.complete(builder, instance.size)


def _read_positions(instance: Instance, builder: GraphBuilder) -> None:
    metric = instance.values.get("EDGE_WEIGHT_TYPE")
    rows = instance.sections.get("NODE_COORD_SECTION")
    is_map = rows is not None and metric in ("EUC_2D", "CEIL_2D", "GEO")
    if rows and not is_map and metric not in (None, "EXPLICIT"):
        warn(
            f"{builder.source}: its metric {shown(metric or '')} is not applied: any distance is "
            "a straight line in x and y. To use its distances, list them as --candidates."
        )
    builder.positions.coordinates = "lonlat" if metric == "GEO" else "plane"
    rows = rows or instance.sections.get("DISPLAY_DATA_SECTION", [])
    for line, (number, *position) in rows:
        x, y, *_ = *position, None, None
        point = (_degrees(y), _degrees(x)) if is_map and metric == "GEO" else (x, y)
        vertex = numbered.numbered_vertex(number, line, builder)
        builder.positions.add("xy" if is_map else "drawing", vertex, *point, line)
    if rows:
        builder.check_count(instance.size, len(rows), "vertices")


def _degrees(text: str | None) -> float | str | None:
    """Convert ``DDD.MM``, degrees and minutes. Other text is kept, to be reported."""
    if text is None or not re.fullmatch(r"[-+]?\d+\.?\d*", text):
        return text
    minutes, degrees = math.modf(float(text))
    return degrees + minutes * 100 / 60
