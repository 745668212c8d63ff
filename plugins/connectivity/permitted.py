"""Which links the solvers may build, and what they cost."""

from __future__ import annotations

import functools
from collections import defaultdict
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ...formats import Links
from .requirement import Requirement

if TYPE_CHECKING:
    from numpy.typing import NDArray


class PermittedLinks:
    """The link options of a requirement, applied to one link or to arrays of them."""

    def __init__(self, requirement: Requirement) -> None:
        self.requirement, self.options = requirement, requirement.link_options
        self._vertices, self._two_way = requirement.vertices, self.options.two_way

    def key(self, tail: int, head: int) -> int:
        """Return a number that only parallel links share. `divmod` by n gives their ends."""
        if self._two_way and head < tail:
            return head * self._vertices + tail
        return tail * self._vertices + head

    def keys(self, tails: Any, heads: Any) -> NDArray[Any]:
        """Return the `key` of each of many links."""
        import numpy as np

        tails, heads = np.asarray(tails, np.int64), np.asarray(heads, np.int64)
        if self._two_way:
            tails, heads = np.minimum(tails, heads), np.maximum(tails, heads)
        keys: NDArray[Any] = tails * self._vertices + heads
        return keys

    @functools.cached_property
    def existing_keys(self) -> set[int]:
        """The keys of the links that would be parallel to an existing one."""
        graph = self.requirement.graph
        return set(map(self.key, graph.tails, graph.heads))

    @functools.cached_property
    def _terminals(self) -> tuple[set[int], set[int]]:
        return set(self.requirement.sources), set(self.requirement.targets)

    def permits(self, tail: int, head: int) -> bool:
        """Return whether one such link may be built, where there is no list of candidates."""
        options, (sources, targets) = self.options, self._terminals
        joins = tail in sources and head in targets
        if tail == head or not (joins or (self._two_way and head in sources and tail in targets)):
            return False
        if not options.parallel and self.key(tail, head) in self.existing_keys:
            return False
        return options.is_short_enough(tail, head)

    def permits_all(self, links: Links) -> bool:
        """Return whether `links` may be built together, where there is no list of candidates."""
        distinct = self.options.parallel or len({self.key(*ends) for ends in links}) == len(links)
        return distinct and all(self.permits(*ends) for ends in links)

    def permits_candidates(self, tails: NDArray[Any], heads: NDArray[Any]) -> NDArray[Any]:
        """Return whether each listed candidate may be built. It need not join terminals."""
        import numpy as np

        permitted = self.options.are_short_enough(tails, heads)
        if not self.options.parallel:
            permitted &= ~np.isin(self.keys(tails, heads), list(self.existing_keys))
        return permitted

    def costs(self, links: Iterable[tuple[int, int]]) -> list[float]:
        """Return the cost of each link of a plan. Parallel ones take their cheapest candidates."""
        options, candidates = self.options, self.options.candidates
        if candidates is None or "cost" not in candidates.attributes:
            return [options.unlisted_cost(*link) for link in links]
        keys = [self.key(*link) for link in links]
        listed, costs = defaultdict(list), candidates.attributes["cost"]
        for at, key in self._candidates_with(candidates, keys):
            listed[key].append(costs[at])
        cheapest = {key: iter(sorted(costs)) for key, costs in listed.items()}
        return [next(cheapest[key]) + options.fee for key in keys]

    def _candidates_with(self, candidates: Links, keys: list[int]) -> Iterable[tuple[int, int]]:
        """Return the position and key of each candidate that has one of the `keys`."""
        import numpy as np

        listed = self.keys(candidates.tails, candidates.heads)
        wanted = np.sort(np.array([-1, *keys], np.int64))  # -1 is no key, and comes before all
        found = np.flatnonzero(wanted[np.searchsorted(wanted, listed, "right") - 1] == listed)
        return zip(found.tolist(), listed[found].tolist(), strict=True)
