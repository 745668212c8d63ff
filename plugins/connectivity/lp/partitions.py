"""Separation of partition inequalities, for two-way links.

Without a separator the input falls into components. However those are grouped, the links must join
all the groups. As in Kruskal's algorithm, groups are merged along the links in some order, and each
stage gives a row. With the links in order of cost, these rows prove a minimum spanning tree.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ....core.branch_and_cut.model import Ids, Reals, is_fractional
from ....core.branch_and_cut.parameters import EPS, VIOLATION_TOL
from ..instance import Instance
from .elements import PartitionInequality, VertexSet, unpacked

_MIN_PARTS = 4  # the inequality of three parts is a zero-half cut
# These four keep a round of separation cheaper than a solve of the LP.
_MAX_SEPARATORS = 40
_MAX_STAGES = 200
_ROWS_PER_ORDER = 8
_MAX_VERTICES_VISITED = 3_000_000


class Components(NamedTuple):
    """The component of each vertex: -1 in the separator, and 0 if it has no terminal.

    Attributes
    ----------
    kind
        That of the `VertexSet` of a part.
    has_rest
        Whether component 0 must stay unlisted, since it holds what all the others have to reach.
    """

    separator: bytes
    label: Ids
    count: int  # type: ignore[assignment]
    kind: Any = "part"
    has_rest: bool = False


class PartitionSeparator:
    """Tries the separators that violated cuts have had. No row lists the part of a `root`."""

    def __init__(self, instance: Instance, root: int | None = None) -> None:
        requirement = instance.requirement
        self.requirement, self.root = requirement, root
        tails, heads = (
            np.asarray(x, np.int64) for x in (requirement.graph.tails, requirement.graph.heads)
        )
        arcs = np.divmod(np.unique(tails * requirement.vertices + heads), requirement.vertices)
        self.tails, self.heads = (each.astype(np.int32) for each in arcs)
        self.terminals = np.asarray(requirement.sources), np.asarray(requirement.targets)
        self.cuts_at: Counter[bytes] = Counter()
        self.is_symmetric = instance.is_symmetric
        self.components: dict[bytes, list[Components]] = {}

    def note(self, cuts: Iterable[VertexSet]) -> None:
        size = (self.requirement.k - 1) * unpacked(b"").itemsize
        self.cuts_at.update(cut.separator for cut in cuts if len(cut.separator) == size)

    def violated(
        self, tails: Ids, heads: Ids, x: Reals, orders: Callable[[bytes], list[Reals]]
    ) -> Iterator[PartitionInequality]:
        """Yield rows from merging groups along the links, in each of a separator's `orders`."""
        frequent = self.cuts_at.most_common(_MAX_VERTICES_VISITED // self.requirement.vertices)
        for separator, cuts in frequent:
            if cuts >= _MIN_PARTS - 1 and separator not in self.components:
                self.components[separator] = list(self._without(separator))
        ranked = sorted(chain(*self.components.values()), key=lambda each: -each.count)
        for components in ranked[:_MAX_SEPARATORS]:
            ones, others = components.label[tails], components.label[heads]
            joining = np.flatnonzero((ones != others) & (ones >= 0) & (others >= 0))
            if is_fractional(x[joining]).any():
                for order in orders(components.separator):
                    links = joining[np.argsort(order[joining], kind="stable")]
                    for groups in _violated_stages(
                        components, ones[links], others[links], x[links]
                    ):
                        yield partition_inequality(components, groups)

    def _without(self, separator: bytes) -> Iterator[Components]:
        vertices, tails, heads = self.requirement.vertices, self.tails, self.heads
        gone = np.zeros(vertices, np.bool_)
        gone[unpacked(separator)] = True
        kept = ~(gone[tails] | gone[heads])
        sources, targets = (side[~gone[side]] for side in self.terminals)
        # Around a separator with few arcs, the cuts and the zero-half cuts do nearly as well.
        if (separator and (~kept).sum() < _MIN_PARTS) or not (len(sources) and len(targets)):
            return
        tails, heads = tails[kept], heads[kept]
        # The arcs are sorted and distinct, so they need no conversion.
        starts = np.append(0, np.cumsum(np.bincount(tails, minlength=vertices))).astype(np.int32)
        arcs = sparse.csr_array((np.ones(len(tails)), heads, starts), (vertices, vertices))
        labels = connected_components(arcs, directed=False)[1]
        # Only components with a terminal must be joined. The others go to the first of those.
        counted = np.flatnonzero(np.bincount(labels[np.concatenate([sources, targets])]))
        first = counted[np.bincount(labels)[counted].argmax()]
        first = first if self.root is None else labels[self.root]
        found = [("part", labels, counted[counted != first], self.root is not None)]
        if not self.is_symmetric:
            labels = connected_components(arcs, connection="strong")[1]
            between = labels[tails] != labels[heads]
            for kind, ends, own, other in (
                ("head part", heads, targets, sources),
                ("tail part", tails, sources, targets),
            ):
                # The strong components that no arc enters, or leaves, must all reach the rest.
                parts = np.setdiff1d(labels[own], labels[ends[between]])
                if np.isin(labels[other], parts).all():
                    parts = parts[parts != labels[other[0]]]
                found.append((kind, labels, parts, True))
        for kind, labels, parts, has_rest in found:
            if len(parts) + 1 >= _MIN_PARTS:
                number = np.zeros(vertices, np.int32)
                number[parts] = np.arange(len(parts)) + 1
                label = np.where(gone, -1, number[labels])
                yield Components(separator, label, len(parts) + 1, kind, has_rest)


def _violated_stages(components: Components, ones: Ids, others: Ids, x: Reals) -> Iterator[Ids]:
    """Yield each component's group, at the most violated stage of each stretch of stages."""
    used = x > EPS
    one, other, x = ones[used], others[used], x[used]
    found = []
    for groups, group_of in _stages(components.count, ones, others):
        deficit = groups - 1 - x[group_of[one] != group_of[other]].sum()
        if deficit > 10 * VIOLATION_TOL:
            found.append((deficit, group_of.copy()))
    step = max(1, -(-len(found) // _ROWS_PER_ORDER))
    for at in range(0, len(found), step):
        yield max(found[at : at + step], key=lambda pair: pair[0])[1]


def _stages(count: int, ones: Ids, others: Ids) -> Iterator[tuple[int, Ids]]:
    """Yield the number of groups and each component's group, as links merge them down to 3."""
    group_of, members = np.arange(count), [[component] for component in range(count)]
    labels = list(range(count))
    groups, every = count, 1 + count // _MAX_STAGES
    yield groups, group_of
    for one, other in zip(ones.tolist(), others.tolist(), strict=True):
        small, large = labels[one], labels[other]
        if small == large:
            continue
        if groups <= 3:
            return
        if len(members[small]) > len(members[large]):
            small, large = large, small
        for component in members[small]:
            labels[component] = group_of[component] = large
        members[large] += members[small]
        groups -= 1
        if groups % every == 0 or groups < _MAX_STAGES // 10:
            yield groups, group_of


def partition_inequality(components: Components, group_of: Ids) -> PartitionInequality:
    """List all groups but that of the rest, or else but the one with most vertices."""
    vertices = np.flatnonzero(components.label >= 0)
    groups = group_of[components.label[vertices]]
    sizes = np.bincount(groups)
    unlisted = group_of[0] if components.has_rest else sizes.argmax()
    listed = groups != unlisted
    members = vertices[listed][np.argsort(groups[listed], kind="stable")].astype(np.intc)
    sizes[unlisted] = 0
    ends = (np.cumsum(sizes[sizes > 0]) * members.itemsize).tolist()
    text = members.tobytes()
    parts = sorted(text[start:end] for start, end in zip([0, *ends], ends, strict=False))
    elements = tuple(VertexSet(components.kind, part, components.separator, 1) for part in parts)
    return PartitionInequality(elements, len(parts))
