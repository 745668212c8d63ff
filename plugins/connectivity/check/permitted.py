"""The limits and costs of many links at once."""

from __future__ import annotations

import functools
import math
import reprlib
from typing import Any

import numpy as np

from ....core import VerificationError
from ....core.check.lagrangian import Array
from ..lengths import EARTH_RADIUS
from ..requirement import Requirement
from .names import ends_named

NO_VARIABLE = 2**62  # the key of a link that is no candidate


class Permitted:
    """All links that a plan could have. One within a budget has none above `max_cost`.

    The key of a link's variable is its position among the `candidates`, or else its `keys`.

    Attributes
    ----------
    points
        Each vertex in space. No link is shorter than the straight line between its ends.
    """

    def __init__(self, requirement: Requirement, max_cost: float = math.inf) -> None:
        link_options = requirement.link_options
        self.requirement, self.link_options, self.max_cost = requirement, link_options, max_cost
        affordable = (max_cost - link_options.fee) * (1 + 1e-12) + max_cost * 1e-15
        if not link_options.by_length:
            affordable = math.inf if affordable >= 1 else -1
        self.longest = min(link_options.length_limit, affordable)
        self.is_source, self.is_target = (
            np.isin(np.arange(requirement.vertices), np.asarray(ends))
            for ends in (requirement.sources, requirement.targets)
        )
        self.points, geography = np.zeros((requirement.vertices, 3)), link_options.geography
        if geography is not None:
            self.points[:, :2] = geography.positions
        if geography is not None and geography.coordinates == "lonlat":
            lon, lat = np.radians(self.points[:, :2].T)
            axes = [np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]
            self.points = EARTH_RADIUS * np.column_stack(axes)

    def keys(self, tails: Array, heads: Array) -> Array:
        """Return a number for each link that is the same exactly for parallel ones."""
        if self.link_options.two_way:
            tails, heads = np.minimum(tails, heads), np.maximum(tails, heads)
        keys: Array = tails.astype(np.int64) * self.requirement.vertices + heads
        return keys

    def ends(self, keys: Array) -> tuple[Array, Array]:
        """Return the tails and heads of variables."""
        if self.candidates is None:
            return np.divmod(keys, self.requirement.vertices)
        return self.candidates[0][keys], self.candidates[1][keys]

    def key_of(self, name: Any, title: str) -> int:
        """Return the variable that is named by two ends and perhaps its rank by cost."""
        has_rank = isinstance(name, tuple | list) and len(name) == 3
        ends, rank = (name[:2], name[2]) if has_rank else (name, 0)
        if type(rank) is not int or rank < 0 or (rank and self.candidates is None):
            raise VerificationError(f"{title} branches on {reprlib.repr(name)}, which is no link.")
        pair = ends_named(self.requirement.graph, ends, title)
        tail, head = sorted(pair) if self.link_options.two_way else pair
        key = tail * self.requirement.vertices + head  # as in `keys`, which is slow for one link
        if self.candidates is None:
            return key
        positions, keys = self._listed
        at = int(keys.searchsorted(key)) + rank
        return int(positions[at]) if at < len(keys) and keys[at] == key else NO_VARIABLE

    @functools.cached_property
    def has_integer_costs(self) -> bool:
        if self.candidates is not None:
            return bool((self.candidates[2] % 1 == 0).all())
        return not self.link_options.by_length and self.link_options.fee % 1 == 0

    def limits(self, tails: Array, heads: Array) -> Array:
        """Return how many copies of each link a plan can use, where there are no candidates."""
        runs = self.is_source[tails] & self.is_target[heads]
        if self.link_options.two_way:
            runs |= self.is_source[heads] & self.is_target[tails]
        runs &= tails != heads
        if self.max_cost < math.inf:
            runs &= self.link_options.unlisted_costs(tails, heads) <= self.max_cost
        limits: Array = (runs & self._passes(tails, heads)) * self.requirement.max_copies
        return limits

    def limits_between(self, keys: Array) -> Array:
        """Return how many links a plan can have with each of the `keys`, candidates or not."""
        if self.candidates is None:
            return self.limits(*np.divmod(keys, self.requirement.vertices))
        listed = self._listed[1]
        return np.searchsorted(listed, keys, "right") - np.searchsorted(listed, keys)

    @functools.cached_property
    def _listed(self) -> tuple[Array, Array]:
        """The positions of the candidates in order of key and cost, and their keys."""
        assert self.candidates is not None
        keys = self.keys(*self.candidates[:2])
        order = np.lexsort((self.candidates[2], keys))
        return order, keys[order]

    @functools.cached_property
    def candidates(self) -> tuple[Array, Array, Array] | None:
        """The tails, heads and costs of the candidates that can be built, each once."""
        listed = self.link_options.candidates
        if listed is None:
            return None
        tails, heads = np.asarray(listed.tails), np.asarray(listed.heads)
        if "cost" in listed.attributes:
            costs = np.array(listed.attributes["cost"], np.float64) + self.link_options.fee
        else:
            costs = self.link_options.unlisted_costs(tails, heads)
        kept = np.flatnonzero(self._passes(tails, heads) & (costs <= self.max_cost))
        if not self.link_options.parallel:
            kept = kept[np.argsort(costs[kept], kind="stable")]
            kept = kept[np.unique(self.keys(tails[kept], heads[kept]), return_index=True)[1]]
        return tails[kept], heads[kept], costs[kept]

    @functools.cached_property
    def _old(self) -> Array:
        graph = self.requirement.graph
        return np.unique(self.keys(np.asarray(graph.tails), np.asarray(graph.heads)))

    def _passes(self, tails: Array, heads: Array) -> Array:
        passes: Array = self.link_options.are_short_enough(tails, heads)
        if not self.link_options.parallel:
            passes &= ~is_among(self.keys(tails, heads), self._old)
        return passes


def is_among(keys: Array, ordered: Array) -> Array:
    """Do as `np.isin` does, without sorting the `ordered` keys again for every call."""
    if not len(ordered):
        return np.zeros(np.shape(keys), np.bool_)
    found: Array = ordered.take(np.searchsorted(ordered, keys), mode="clip") == keys
    return found
