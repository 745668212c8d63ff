"""The components that each failure cuts off from supply.

All failures are solved together, by offline dynamic connectivity: halve the range of failures, and
in each half contract the edges that none of its failures touches. After about log2(failures) rounds
each failure has a tiny graph of its own, whose nodes are its components.

Failures are numbered: the groups in order and then "nothing fails", or else the links in order and
then the vertices. An extra vertex, the *root*, has an edge to each supply.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain, pairwise
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ...core import InputError
from .requirement import SupplyRequirement
from .spanning_tree import Array, spanning_tree

MAX_INCIDENCES = 20_000_000  # pairs of a failure and an edge that fails with it


class Outages:
    """The cut-off components of the failures that cut off a consumer, sorted by failure.

    The links `built` count as existing ones that fail only with an end. A component that has no
    supply today is left out or, if it `must_be_connected`, is cut off by every failure.

    Attributes
    ----------
    failure, vertex, demand, consumers
        By component: its failure, its first vertex, its total demand, and its number of consumers.
    rates
        By failure.
    failed_vertices
        A sparse matrix with a row for each vertex, and a 1 for each failure that it is in.
    boundaries
        A sparse matrix with a row for each component and a column for each vertex. It has 1 where
        the path from the root in `tree` enters the component, and -1 where it leaves it.
    """

    def __init__(
        self,
        requirement: SupplyRequirement,
        built: Sequence[tuple[int, int]] = (),
        *,
        must_be_connected: bool = False,
    ) -> None:
        self.requirement, links, root = (
            requirement,
            requirement.graph.links,
            len(requirement.demands),
        )
        extra = np.array([*built, *((supply, root) for supply in requirement.supplies)]).T
        tails, heads = np.append(links.tails, extra[0]), np.append(links.heads, extra[1])
        labels = component_labels(root + 1, tails, heads)
        # An edge from the root to each component without supply, which fails with every failure.
        islands = np.unique(labels, return_index=True)[1]
        islands = islands[labels[islands] != labels[root]][: root * must_be_connected]
        is_kept = np.append((labels[tails] == labels[root]) | must_be_connected, islands >= 0)
        tails, heads = np.append(tails, islands), np.append(heads, np.full(len(islands), root))
        self.tree = spanning_tree(root, tails, heads)

        self.rates, failed_links, self.failed_vertices = _failures(requirement, len(tails))
        _check_size(requirement, len(islands) * len(self.rates))
        ends = (
            np.ones(2 * len(tails)),
            (np.tile(np.arange(len(tails)), 2), np.append(tails, heads)),
        )
        failed = (
            failed_links + sparse.csr_array(ends, (len(tails), root + 1)) @ self.failed_vertices
        )
        always = sparse.csr_array(np.ones((len(islands), len(self.rates))))
        failed = sparse.vstack([failed[: len(tails) - len(islands)], always], format="csr")
        failed.sort_indices()
        edges = np.repeat(np.arange(len(tails)), np.diff(failed.indptr))
        edges, failures = edges[is_kept[edges]], failed.indices[is_kept[edges]].astype(np.int64)

        demands = requirement.demands if must_be_connected else requirement.demands_at_risk
        self._find_components(tails, heads, edges, failures, np.append(demands, 0.0))

    @property
    def risks(self) -> Array:
        """Each component's demand times the rate of its failure."""
        risks: Array = self.rates[self.failure] * self.demand
        return risks

    def members(self, components: Sequence[int]) -> list[range]:
        """Return the vertices of some components of one failure, as ranges of ``tree.order``."""
        position, size, matrix = self.tree.position, self.tree.size, self.boundaries
        changes = []
        for component in components:
            entries = slice(matrix.indptr[component], matrix.indptr[component + 1])
            for vertex, sign in zip(matrix.indices[entries], matrix.data[entries], strict=True):
                changes += [(position[vertex], sign), (position[vertex] + size[vertex], -sign)]
        changes.sort()
        ranges, inside = [], 0
        for (start, change), (stop, _) in pairwise(changes):
            if (inside := inside + change) > 0 and start < stop:
                ranges.append(range(start, stop))
        return ranges

    def _find_components(
        self, tails: Array, heads: Array, edges: Array, failures: Array, demands: Array
    ) -> None:
        root, parent = len(demands) - 1, self.tree.parent
        ends = np.array([tails[edges], heads[edges]])
        never_fails = np.bincount(edges, minlength=len(tails)) == 0
        sums = np.array([demands, demands > 0, np.arange(root + 1) == root], np.float64)
        nodes, sums = _contracted(ends, sums, tails[never_fails], heads[never_fails])
        for shift in reversed(range((len(self.rates) - 1).bit_length())):
            # Node v becomes 2v in the lower half of its range of failures, and 2v + 1 in the upper.
            keys, half = edges << 32 | failures >> shift, failures >> shift & 1
            sibling = keys[np.searchsorted(keys, keys ^ 1).clip(max=len(keys) - 1)]
            survives = (2 * nodes + 1 - half)[:, sibling != keys ^ 1]
            nodes, sums = _contracted(2 * nodes + half, sums.repeat(2, axis=1), *survives)

        count = sums.shape[1]
        failure, vertex = np.zeros(count, np.int64), np.full(count, root)
        failure[nodes] = failures
        np.minimum.at(vertex, nodes, ends)
        has_failed = self.failed_vertices[vertex, failure] > 0 if count else np.zeros(0, np.bool_)
        is_cut_off = (sums[2] == 0) & ~has_failed
        matters = np.bincount(failure, is_cut_off * sums[1], len(self.rates)) > 0
        kept = np.flatnonzero(is_cut_off & matters[failure])
        kept = kept[np.lexsort((vertex[kept], failure[kept]))]
        self.failure, self.vertex = failure[kept], vertex[kept]
        self.demand, self.consumers = sums[0, kept], sums[1, kept].astype(np.int64)

        # A component's boundary in the tree consists of failed edges. Parallel ones count once.
        child_side = (parent[ends[1]] == ends[0]).astype(np.int64)
        everyone = np.arange(len(edges))
        child, above = ends[child_side, everyone], ends[1 - child_side, everyone]
        in_tree = np.flatnonzero(parent[child] == above)
        in_tree = in_tree[np.unique(failures[in_tree] << 32 | child[in_tree], return_index=True)[1]]
        rows = np.append(
            nodes[child_side, everyone][in_tree], nodes[1 - child_side, everyone][in_tree]
        )
        entries = (np.repeat([1, -1], len(in_tree)), (rows, np.tile(child[in_tree], 2)))
        self.boundaries = sparse.csr_array(entries, (count, root + 1))[kept]
        self.boundaries.eliminate_zeros()


def _contracted(nodes: Array, sums: Array, tails: Array, heads: Array) -> tuple[Array, Array]:
    """Contract some edges, and keep only the `nodes`. Return their new numbers, and their sums."""
    labels = component_labels(sums.shape[1], tails, heads)
    is_used = np.bincount(labels[nodes].ravel(), minlength=labels.max(initial=-1) + 1) > 0
    added = np.array([np.bincount(labels, row, len(is_used))[is_used] for row in sums])
    return (np.cumsum(is_used) - 1)[labels[nodes]], added


def _failures(requirement: SupplyRequirement, edges: int) -> tuple[Array, Any, Any]:
    """Return the rates of the failures, and matrices of the edges and the vertices in each."""
    vertices, groups = len(requirement.demands) + 1, requirement.groups
    if requirement.mode == "groups":
        rates = np.array([*(group.rate for group in groups), 0.0])

        def matrix(members: list[Sequence[int]], rows: int) -> Any:
            starts = np.cumsum([0, *map(len, members), 0])
            listed = np.fromiter(chain.from_iterable(members), np.int64)
            return sparse.csc_array(
                (np.ones(len(listed)), listed, starts), (rows, len(rates))
            ).tocsr()

        links = matrix([group.links for group in groups], edges)
        return rates, links, matrix([group.vertices for group in groups], vertices)
    links, failing = (
        np.arange(len(requirement.rates)),
        np.flatnonzero(requirement.vertex_can_fail()),
    )
    rates = np.append(requirement.rates, np.ones(vertices if len(failing) else 1))
    by_edge = sparse.csr_array((np.ones(len(links)), (links, links)), (edges, len(rates)))
    entries = (np.ones(len(failing)), (failing, len(links) + failing))
    return rates, by_edge, sparse.csr_array(entries, (vertices, len(rates)))


def _check_size(requirement: SupplyRequirement, incidences: int) -> None:
    if incidences > MAX_INCIDENCES:
        raise InputError(
            f"{requirement.graph.source}: the failures times the components without supply are "
            f"past the limit of {MAX_INCIDENCES:,}. Connect those components first, with -k 1."
        )


def component_labels(nodes: int, tails: Array, heads: Array) -> Array:
    """Return the component of each node along these edges, whatever their direction."""
    edges = sparse.csr_array((np.ones(len(tails)), (tails, heads)), (nodes, nodes))
    labels: Array = connected_components(edges, directed=False)[1]
    return labels
