"""Checks that links are permitted, and finds what they cost."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

import attrs

from ....core import VerificationError
from ....formats import Links
from ..requirement import Requirement
from .names import all_ends_named

Ends: TypeAlias = tuple[int, int]


def permitted_links(requirement: Requirement, cover: Sequence[Any]) -> Links:
    """Return the items of `cover` as links, with their ``"cost"`` where there are costs."""
    link_options, noun = (
        requirement.link_options,
        "link" if requirement.link_options.two_way else "arc",
    )
    graph = requirement.graph
    links = Links(*all_ends_named(graph, cover, noun), bytes([link_options.two_way]) * len(cover))

    rules, costs = _Rules(requirement, links), []
    for number, (link, item) in enumerate(zip(links, cover, strict=True), 1):
        if fault := rules.fault_of(link):
            sign = "--" if link_options.two_way else "->"
            raise VerificationError(f"{noun} {number}, {item[0]!r} {sign} {item[1]!r}, {fault}.")
        if link_options.objective:
            costs.append(rules.cost_of(link))
    return attrs.evolve(links, attributes={"cost": costs})


class _Rules:
    """Judges the links of a plan, one after the other."""

    def __init__(self, requirement: Requirement, plan: Links) -> None:
        graph, link_options = requirement.graph, requirement.link_options
        self.link_options = link_options
        self.sources, self.targets = set(requirement.sources), set(requirement.targets)
        self.copies: Counter[Ends] = Counter()
        if not link_options.parallel:
            self.copies.update(map(self._key, zip(graph.tails, graph.heads, strict=True)))
        # The candidates between the ends of each link of the plan: their costs, the least last.
        self.listed: defaultdict[Ends, list[float]] = defaultdict(list)
        if (candidates := link_options.candidates) is not None:
            costs = candidates.attributes.get("cost")
            for row, tail, head in _rows_between(candidates, plan, link_options.two_way):
                cost = (
                    costs[row] + link_options.fee
                    if costs
                    else link_options.unlisted_cost(tail, head)
                )
                self.listed[tail, head].append(cost)
            for each in self.listed.values():
                each.sort(reverse=True)

    def _key(self, link: Ends) -> Ends:
        return (link[1], link[0]) if self.link_options.two_way and link[1] < link[0] else link

    def fault_of(self, link: Ends) -> str:
        link_options, (tail, head) = self.link_options, link
        if link_options.candidates is not None:
            if not self.listed[self._key(link)]:
                return "is no candidate, or is built more often than it is listed"
        elif tail == head or not (
            self._runs(tail, head) or (link_options.two_way and self._runs(head, tail))
        ):
            return "does not run from a source to a different target"
        if not link_options.parallel:
            if self.copies[self._key(link)]:
                return "repeats an old or a new one"
            self.copies[self._key(link)] += 1
        if link_options.geography and not link_options.is_short_enough(*link):
            length = link_options.geography.length(*link)
            return f"is {length:g} long, which is more than {link_options.max_length:g}"
        return ""

    def _runs(self, tail: int, head: int) -> bool:
        return tail in self.sources and head in self.targets

    def cost_of(self, link: Ends) -> float:
        """Return the cost of a permitted link, and use up its candidate."""
        if self.link_options.candidates is None:
            return self.link_options.unlisted_cost(*link)
        return self.listed[self._key(link)].pop()


def _rows_between(candidates: Links, plan: Links, two_way: bool) -> Iterable[tuple[int, int, int]]:
    """Return the row and ends of each candidate that is parallel to a link of `plan`.

    The ends of a two-way link come in rising order.
    """
    import numpy as np

    from .permitted import is_among

    def keys(links: Links) -> Any:
        tails, heads = np.array(links.tails, np.int64), np.array(links.heads, np.int64)
        if two_way:
            tails, heads = np.minimum(tails, heads), np.maximum(tails, heads)
        return tails << 32 | heads

    listed = keys(candidates)
    rows = np.flatnonzero(is_among(listed, np.sort(keys(plan))))
    tails, heads = np.divmod(listed[rows], 1 << 32)
    return zip(rows.tolist(), tails.tolist(), heads.tolist(), strict=True)
