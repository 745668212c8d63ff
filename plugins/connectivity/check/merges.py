"""Checks the proof of a minimum spanning tree that is written as Kruskal's merges.

Each merge joins two groups of the input's components at a *level*, and the levels do not fall. The
groups between two levels give a partition inequality, whose weight is the difference. Those rows
add up to the sum of the levels, and a link's activity is the level at which its ends come together.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ....core import VerificationError
from ....core.check.lagrangian import Array
from ....core.check.weights import checked_weight, list_in
from ..requirement import Requirement
from .names import ends_named
from .pair_search import Blocks, pairs_to_price
from .permitted import Permitted
from .range_minimum import RangeMinimum


def merges_bound(requirement: Requirement, items: Sequence[Any]) -> float:
    """Return the cost that the one item of merges proves for every plan."""
    if len(items) > 1 or not (requirement.link_options.two_way and requirement.is_global):
        raise VerificationError("merges must stand alone, for two-way links between all vertices.")
    graph, merges, last = requirement.graph, [], 0.0
    for number, merge in enumerate(list_in("row 1", items[0], "merges"), 1):
        if not isinstance(merge, tuple | list) or len(merge) != 3:
            raise VerificationError(f"merge {number} needs two vertices and a level.")
        level = checked_weight(merge[-1], f"merge {number} needs a level")
        if level < last:
            raise VerificationError(f"merge {number} has a lower level than the one before.")
        merges.append((*ends_named(graph, merge[:-1], f"merge {number}"), last := level))
    levels = _Levels(requirement.vertices, [*((*link, 0.0) for link in graph.links), *merges])

    permitted, losses = Permitted(requirement), []
    if permitted.candidates is None:
        for tails, heads in pairs_to_price(permitted, levels, 0.0, 1.0):
            excess = levels.of_links(tails, heads) - permitted.link_options.unlisted_costs(
                tails, heads
            )
            losses.append((excess.clip(min=0) * permitted.limits(tails, heads)).sum())
    else:
        tails, heads, costs = permitted.candidates
        losses.append((levels.of_links(tails, heads) - costs).clip(min=0).sum())
    bound = max(0.0, levels.total * (1 - 1e-14) - math.fsum(losses))
    return math.ceil(bound) if permitted.has_integer_costs else bound


class _Levels:
    """A `BlockBound`. In the order of `position` every group is a run of vertices.

    So two vertices come together at the highest level between neighbours in the run between them.
    """

    def __init__(self, vertices: int, merges: Sequence[tuple[int, int, float]]) -> None:
        groups, levels = [[vertex] for vertex in range(vertices)], [0.0] * vertices
        used = []
        for one, other, level in merges:
            small, large = groups[one], groups[other]
            if small is not large:
                if len(small) > len(large):
                    small, large = large, small
                levels[small[0]] = level  # between this vertex and the one before it
                used.append(level)
                large += small
                for vertex in small:
                    groups[vertex] = large
        if len(groups[0]) < vertices:
            raise VerificationError("the merges do not join all components of the network.")
        self.total, self._order = math.fsum(used), np.array(groups[0])
        self._position = np.argsort(self._order)
        self._negated = RangeMinimum(-np.array(levels)[self._order])

    def _highest(self, first: Array, last: Array) -> Array:
        return np.where(first < last, -self._negated.of(np.minimum(first + 1, last), last), 0.0)

    def of_links(self, tails: Array, heads: Array) -> Array:
        one, other = self._position[tails], self._position[heads]
        return self._highest(np.minimum(one, other), np.maximum(one, other))

    def order(self) -> Array:
        return self._order

    def blocks(self, vertices: Array) -> Blocks:
        return self._position[vertices], self._position[vertices]

    def united(self, blocks: Blocks, left: Array, right: Array) -> Blocks:
        first, last = blocks
        return np.minimum(first[left], first[right]), np.maximum(last[left], last[right])

    def may_exceed(self, blocks: Blocks, one: Array, other: Array, prices: Array) -> Array:
        exceeds: Array = self._highest(*self.united(blocks, one, other)) > prices
        return exceeds
