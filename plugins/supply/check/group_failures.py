"""Failures of listed groups. Each group's components are found by a search of its own."""

from __future__ import annotations

import functools
import math
import reprlib
from array import array
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import breadth_first_order

from ....core import VerificationError
from ....core.check.lagrangian import Array
from ..requirement import Group, SupplyRequirement
from .components import component_labels
from .network import Component, Search, edges_with_root, search_from_root

_BATCH = 256  # groups that share one contraction of the edges that fail in none of them


class _Batch(NamedTuple):
    """Each vertex's node after the contraction, the other edges with their nodes, and two sums."""

    node: Array
    edges: Array
    ends: Array
    demand: Array
    consumers: Array


class GroupFailures:
    """A failure is the position of a group. The last is an empty one: nothing fails."""

    def __init__(self, supply: SupplyRequirement, new: Iterable[tuple[int, int]] = ()) -> None:
        self.supply, self.edges = supply, edges_with_root(supply, new)
        self.groups, self.root = [*supply.groups, Group("", 0, (), ())], len(supply.demands)
        self._numbers = {group.name: number for number, group in enumerate(supply.groups)}
        entries = (
            np.ones(self.edges.size),
            (self.edges.ravel(), np.tile(np.arange(self.edges.shape[1]), 2)),
        )
        self._edges_at = sparse.csr_array(entries, (self.root + 1, self.edges.shape[1]))
        self._batches: dict[int, _Batch] = {}
        self._outcomes: dict[int, tuple[Array, Array, Array]] = {}

    def risk(self) -> float:
        rates = (group.rate for group in self.groups)
        return math.fsum(rate * self._outcome(at)[1].sum() for at, rate in enumerate(rates) if rate)

    def require_supply(self) -> None:
        """Raise `VerificationError` if any failure leaves a consumer without supply."""
        for number, group in enumerate(self.groups):
            labels, _, consumers = self._outcome(number)
            if consumers.any():
                without = consumers[labels[self._batch(number).node[self.supply.consumers]]] > 0
                name = self.supply.graph.names[self.supply.consumers[without.argmax()]]
                when = f"after the failure {group.name!r}" if group.name else "if nothing fails"
                raise VerificationError(f"with the new links, {name!r} has no supply {when}.")

    def named(self, row: Mapping[str, Any], title: str) -> tuple[int, Sequence[int]]:
        if "group" in row and not (isinstance(row["group"], str) and row["group"] in self._numbers):
            raise VerificationError(
                f"{title} names {reprlib.repr(row['group'])}, which is no group."
            )
        number = self._numbers[row["group"]] if "group" in row else len(self.groups) - 1
        return number, self.groups[number].vertices

    def component(self, failure: int, vertex: int) -> Component | None:
        if failure not in self._outcomes:
            self._outcomes[failure] = self._outcome(failure)
        (labels, demand, consumers), node = self._outcomes[failure], self._batch(failure).node
        label = int(labels[node[vertex]])
        if label == labels[node[self.root]] or vertex in self.groups[failure].vertices:
            return None
        # A tree edge that leaves the component has failed, or is one of the root's made-up ones.
        below = np.union1d(self.edges[:, self._failed_edges(failure)], self._islands)
        below = below[below != self.root]
        inside, above = (labels[node[ends]] == label for ends in (below, self.tree.parent[below]))
        risk = self.groups[failure].rate * float(demand[label])
        return Component(
            (failure, label), risk, bool(consumers[label]), below[inside != above].tolist()
        )

    @functools.cached_property
    def tree(self) -> Search:
        """A breadth-first tree, whose short paths cross few boundaries."""
        edges = np.hstack([self.edges, [self._islands, np.full(len(self._islands), self.root)]])
        _, parent = breadth_first_order(_graph(self.root + 1, edges), self.root, directed=False)
        return search_from_root(np.array([np.arange(self.root), parent[:-1]]), self.supply.demands)

    @functools.cached_property
    def _islands(self) -> Array:
        """A vertex of each component that has no supply today."""
        labels = _labels(self.root + 1, self.edges)
        firsts: Array = np.unique(labels, return_index=True)[1]
        islands: Array = firsts[labels[firsts] != labels[self.root]]
        return islands

    def _failed_edges(self, failure: int) -> Array:
        group, at = self.groups[failure], self._edges_at
        around = (
            at.indices[at.indptr[vertex] : at.indptr[vertex + 1]] for vertex in group.vertices
        )
        return np.concatenate([np.array(group.links, np.int64), *around])

    def _batch(self, failure: int) -> _Batch:
        if (first := failure - failure % _BATCH) not in self._batches:
            failures = range(first, min(first + _BATCH, len(self.groups)))
            edges = np.unique(np.concatenate(list(map(self._failed_edges, failures))))
            node = _labels(self.root + 1, np.delete(self.edges, edges, axis=1))
            weights = (self.supply.demands_at_risk, np.array(self.supply.demands) > 0)
            sums = (np.bincount(node, np.append(each, 0)) for each in weights)
            self._batches[first] = _Batch(node, edges, node[self.edges[:, edges]], *sums)
        return self._batches[first]

    def _outcome(self, failure: int) -> tuple[Array, Array, Array]:
        """Return the component of each node, and the demand and the consumers cut off in each."""
        batch = self._batch(failure)
        surviving = batch.ends.copy()
        # A failed edge becomes a loop, which joins nothing.
        surviving[:, batch.edges.searchsorted(self._failed_edges(failure))] = 0
        labels = _labels(len(batch.demand), surviving)
        demand, consumers = np.bincount(labels, batch.demand), np.bincount(labels, batch.consumers)
        not_cut_off = labels[batch.node[[self.root, *self.groups[failure].vertices]]]
        demand[not_cut_off] = consumers[not_cut_off] = 0
        return labels, demand, consumers


def _graph(count: int, edges: Array) -> Any:
    return sparse.csr_array((np.ones(edges.shape[1]), tuple(edges.astype(np.intc))), (count, count))


def _labels(count: int, edges: Array) -> Array:
    tails, heads = (array("i", ends.astype(np.intc).tobytes()) for ends in edges)
    return np.asarray(component_labels(count, tails, heads))
