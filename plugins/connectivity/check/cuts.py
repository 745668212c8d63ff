"""Reads the cuts and partitions of a certificate, and recomputes what each demands."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import chain, filterfalse
from typing import Any, NamedTuple

from ....core import VerificationError
from ....core.check.weights import list_in
from ..requirement import Requirement
from .names import vertices_named
from .paths import Paths

OTHER = {"head": "tail", "tail": "head"}


class ListedCut(NamedTuple):
    """A cut as a certificate gives it: one side, and that side together with the separator."""

    title: str
    side: str
    vertices: set[int]
    closed: set[int]
    demand: int


class CutReader:
    """Knows the input's arcs at each vertex.

    Attributes
    ----------
    terminals
        The sources under ``"tail"``, and the targets under ``"head"``.
    """

    def __init__(self, requirement: Requirement) -> None:
        graph = requirement.graph
        self.requirement = requirement
        self.terminals = {"tail": set(requirement.sources), "head": set(requirement.targets)}
        self.around = {
            "tail": Paths(len(graph.names), graph.tails, graph.heads, False),
            "head": Paths(len(graph.names), graph.heads, graph.tails, False),
        }

    def read(self, item: Any, title: str) -> ListedCut:
        """Return the cut that `item` lists, if it is one and states its true demand."""
        cut, k = self._parse(item, title), self.requirement.k
        ends = chain.from_iterable(map(self.around[cut.side].neighbours, cut.vertices))
        crossing = sum([end not in cut.closed for end in ends])
        if crossing and self.requirement.only_separators:
            raise VerificationError(f"{title} is no cut: an input arc crosses it.")
        demand = k - (len(cut.closed) - len(cut.vertices)) - crossing
        if cut.demand != demand or demand <= 0:
            raise VerificationError(
                f"{title} states a demand of {cut.demand}, but it lacks {max(demand, 0)} of the "
                f"{k} paths."
            )
        return cut

    def read_parts(self, row: Mapping[str, Any], title: str) -> tuple[list[set[int]], set[int]]:
        """Return the parts that a partition inequality lists, all but one, and its separator.

        Fewer than k vertices cannot separate a source from a target. So without them all terminals
        must stay connected, and c parts that each hold one need c - 1 links between different
        parts. With a ``"side"``, each union of listed parts is that side of a cut without input
        arcs, so again the links must join every part to the rest.
        """
        requirement, terminals = self.requirement, self.terminals
        lists = [list_in(title, row, "separator"), *list_in(title, row, "parts")]
        separator, *parts = (
            set(vertices_named(requirement.graph, names, title)) for names in lists
        )
        if not requirement.link_options.two_way:
            raise VerificationError(f"{title} counts parts, which is for two-way links.")
        if len(separator) >= (requirement.k if requirement.disjoint_vertices else 1):
            raise VerificationError(f"{title} has a separator that no plan has to survive.")
        listed = separator.union(*parts)
        if len(listed) != sum(map(len, lists)):
            raise VerificationError(f"{title} names a vertex twice.")
        if any(ends <= separator for ends in terminals.values()):
            raise VerificationError(f"{title} leaves no source or no target.")
        if row.get("side") not in (None, *OTHER):
            raise VerificationError(f'{title} needs "head" or "tail" as its "side".')
        sides = [row["side"]] if row.get("side") else list(OTHER)
        if all(terminals[OTHER[side]] <= listed for side in sides):
            raise VerificationError(f"{title} leaves no terminal for the rest.")
        one, other = terminals[sides[0]], terminals[sides[-1]]
        if any(part.isdisjoint(one) and part.isdisjoint(other) for part in parts):
            raise VerificationError(f"{title} has a part without a terminal.")
        for neighbours in (self.around[side].neighbours for side in sides):
            for part in parts:
                around = chain.from_iterable(map(neighbours, part))
                if not separator.issuperset(filterfalse(part.__contains__, around)):
                    raise VerificationError(f"{title} has parts that an input arc joins.")
        if row.get("demand") != len(parts):
            raise VerificationError(
                f"{title} states a demand of {row.get('demand')!r}, but its parts need "
                f"{len(parts)}."
            )
        return parts, separator

    def _parse(self, item: Any, title: str) -> ListedCut:
        if not (
            isinstance(item, dict)
            and item.get("side") in ("head", "tail")
            and isinstance(item.get("vertices"), tuple | list)
            and isinstance(item.get("separator"), tuple | list)
            and type(item.get("demand")) is int
        ):
            raise VerificationError(
                f'{title} needs a "side" ("head" or "tail"), the lists "vertices" and '
                '"separator", and a whole number as "demand".'
            )
        graph = self.requirement.graph
        vertices = set(vertices_named(graph, item["vertices"], title))
        closed = vertices.union(vertices_named(graph, item["separator"], title))
        if len(closed) != len(item["vertices"]) + len(item["separator"]):
            raise VerificationError(f"{title} names a vertex twice.")
        if item["separator"] and not self.requirement.disjoint_vertices:
            raise VerificationError(f"{title} has a separator, but paths may share vertices.")
        side = item["side"]
        if vertices.isdisjoint(self.terminals[side]) or self.terminals[OTHER[side]] <= closed:
            raise VerificationError(f"{title} does not separate a source from a target.")
        return ListedCut(title, side, vertices, closed, item["demand"])
