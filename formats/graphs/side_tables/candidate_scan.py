"""Reads a long and clean table of candidates without making a string of each cell.

This is only a fast path. At anything unusual it gives up, and the table is read the usual way,
which also reports its faults.
"""

from __future__ import annotations

from array import array
from typing import Any, NamedTuple, cast

import numpy as np

from ....core import InputError
from ...tables.floats import float_columns
from ...tables.layout import Layout
from ...tables.options import TableOptions
from ..graph import Graph
from ..readers.edge_list import scan


class Scanned(NamedTuple):
    lines: range
    tails: array[int]
    heads: array[int]
    costs: list[float] | None
    has_loops: bool


def scanned_candidates(layout: Layout, graph: Graph, options: TableOptions) -> Scanned | None:
    """Return the rows if all are alike, name two vertices, and have a valid cost or no column."""
    (tail, head, cost), (line, offset, cells) = layout.taken, layout.sample[0]
    if not scan.COMPILED or tail is None or head is None or (not layout.header and len(cells) > 3):
        return None
    body, mark = layout.delimited.text[offset:].rstrip("\n"), layout.delimited.delimiter
    if (found := scan.scan(body, mark, tail, head)) is None:
        return None
    names, tails, heads, _, widths = found
    vertices, rows = graph.find_all(names), body.count("\n") + 1
    is_even = widths == {len(cells)} and len(cells) <= (layout.widest or len(cells))
    if not is_even or len(tails) != rows or None in vertices:
        return None
    ends = [
        array("i", np.array(vertices, np.intc)[np.asarray(x)].tobytes()) for x in (tails, heads)
    ]
    costs, has_loops = None, bool((np.asarray(ends[0]) == np.asarray(ends[1])).any())
    if cost is not None and (layout.header or cost < len(cells)):
        costs = _plain_costs(scan.scan_decimals(body, mark, cost), layout, options)
        costs = costs or _costs(scan.scan(body, mark, cost, tail), layout, options)
        if costs is None or len(costs) != rows:
            return None
    return Scanned(range(line, line + rows), ends[0], ends[1], costs, has_loops)


def _plain_costs(found: Any, layout: Layout, options: TableOptions) -> list[float] | None:
    """Return the scanned decimals, if the usual rules read their samples the same way."""
    if found is None:
        return None
    costs, samples = found
    try:
        [usual] = float_columns(layout, range(len(samples)), [list(samples)], options)
    except InputError:
        return None
    return cast(list[float], costs) if usual == list(samples.values()) else None


def _costs(found: Any, layout: Layout, options: TableOptions) -> list[float] | None:
    """Convert each distinct cell once. `found` is a scan that has the costs in place of tails."""
    if found is None:
        return None
    texts, numbers = found[0], np.asarray(found[1])
    used = np.flatnonzero(np.bincount(numbers))
    cells = list(map(texts.__getitem__, used.tolist()))
    values = np.zeros(len(texts))
    try:
        [values[used]] = float_columns(layout, range(len(cells)), [cells], options)
    except InputError:
        return None
    is_valid = ((values >= 0) & (values < 1e300)).all()
    return cast(list[float], values[numbers].tolist()) if is_valid else None
