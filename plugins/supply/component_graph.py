"""New links as edges between the cut-off components of each failure, and the supplied side."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from ...formats import Links
from ..connectivity.lp.columns import plain
from .lp.path_incidence import PathIncidence
from .outages import Outages, component_labels
from .spanning_tree import Array


class Edges(NamedTuple):
    """Each edge's link, by its position, and two nodes: components, or the supplied side."""

    link: Array
    one: Array
    other: Array


class ComponentGraph:
    """Its nodes are the components of `outages`, and one more for all that still has supply."""

    def __init__(self, outages: Outages) -> None:
        self.outages, self.supplied = outages, len(outages.failure)
        tree, failed = outages.tree, outages.failed_vertices
        self._tree = [plain(each, "i") for each in (tree.order, tree.parent, tree.position)]
        self._failed: Any = [plain(each, "i") for each in (failed.indptr, failed.indices)]
        every = np.arange(self.supplied)
        self._each = self.incidence(outages.boundaries, outages.failure, every, [1] * len(every))

    def incidence(
        self, boundaries: Any, failures: Array, rows: Array, divisors: Sequence[int]
    ) -> PathIncidence:
        """Return the kernel for sets with these `boundaries`, `failures` and `rows`."""
        by_vertex = boundaries.tocsc()
        entries = [plain(each, "i") for each in (by_vertex.indptr, by_vertex.indices)]
        sets = [plain(np.asarray(each), "i") for each in (failures, rows, divisors)]
        return PathIncidence(self._tree, self._failed, entries, sets)

    def edges(self, links: Links) -> Edges:
        counts, components, starts = map(np.asarray, self._each.crossings(links.tails, links.heads))
        matrix = sparse.csc_array((counts, components, starts), (self.supplied, len(links)))
        matrix.sort_indices()
        link, one = np.repeat(np.arange(len(links)), np.diff(starts)), matrix.indices
        # A link that leaves two components of one failure joins them. They are neighbours here.
        failure = self.outages.failure[one]
        joins = np.flatnonzero((link[1:] == link[:-1]) & (failure[1:] == failure[:-1]))
        other, kept = np.full(len(one), self.supplied), np.ones(len(one), np.bool_)
        other[joins], kept[joins + 1] = one[joins + 1], False
        return Edges(link[kept], one[kept], other[kept])

    def is_cut_off(self, links: Links) -> Array:
        """Return whether each component stays without supply once `links` are built."""
        edges = self.edges(links)
        labels = component_labels(self.supplied + 1, edges.one, edges.other)
        is_cut_off: Array = labels[:-1] != labels[-1]
        return is_cut_off
