"""Checks that new links give every source its paths to every target."""

from __future__ import annotations

import random
from array import array
from collections.abc import Iterator
from itertools import permutations

from ....core import VerificationError
from ....formats import Links
from ..requirement import Requirement
from .paths import Paths


def check_paths(requirement: Requirement, links: Links) -> None:
    """Count paths in the augmented graph.

    A digraph on more than k vertices is k-vertex-connected exactly if k vertex-disjoint paths
    join each pair (Whitney), so that problem needs no case of its own.
    """
    tails, heads = links.arcs()
    tails, heads = requirement.graph.tails + tails, requirement.graph.heads + heads
    count, names, k = requirement.vertices, requirement.graph.names, requirement.k
    forward = Paths(count, tails, heads, requirement.disjoint_vertices)
    backward = Paths(count, heads, tails, requirement.disjoint_vertices)
    sources, targets = set(requirement.sources), set(requirement.targets)
    if len(sources) <= len(targets):
        pairs = _doubtful_pairs(requirement, sources, targets, forward, backward)
    else:
        pairs = (
            (s, t) for t, s in _doubtful_pairs(requirement, targets, sources, backward, forward)
        )
    goals, prepared = bytearray(), None
    for source, target in pairs:
        if target != prepared:
            # Vertex-disjoint paths to the target's neighbours go on to it, and end sooner.
            goals, prepared = bytearray(count), target
            for neighbour in backward.neighbours(target) if requirement.disjoint_vertices else ():
                goals[neighbour] = 1
        found = forward.count(source, goals, target, k)
        if found < k:
            kind = "vertex" if requirement.disjoint_vertices else "edge"
            raise VerificationError(
                f"with the new arcs, {names[source]!r} has {found} of the {k} "
                f"{kind}-disjoint paths that it needs to {names[target]!r}."
            )


def _doubtful_pairs(
    requirement: Requirement, starts: set[int], ends: set[int], forward: Paths, backward: Paths
) -> Iterator[tuple[int, int]]:
    """Yield pairs that include one with fewer than k paths, if any pair has.

    A start with k disjoint paths to sound starts is sound: a cut of less than k would miss one
    of the paths, and so cut off a sound start too. Likewise for ends. (Even, 1975.)
    """
    count, k = len(requirement.graph.names), requirement.k
    start_order = _in_random_order(starts)
    end_order = start_order if ends == starts else _in_random_order(ends)
    sound = bytearray(count)

    # A cut of less than k misses one of these vertices, so together they act as one start.
    size = k if requirement.disjoint_vertices else 1
    core = [vertex for vertex in start_order if vertex in ends][:size]
    if len(core) == size:
        yield from ((start, end) for end, start in permutations(core, 2))
        for vertex in core:
            sound[vertex] = 1
        at = backward.first_short(end_order, 0, bytearray(sound), -1, k)
        yield from ((vertex, end) for end in end_order[at : at + 1] for vertex in core)

    at = 0
    while (at := forward.first_short(start_order, at, sound, -1, k)) < len(start_order):
        start = start_order[at]
        short = backward.first_short(end_order, 0, bytearray(count), start, k)
        yield from ((start, end) for end in end_order[short : short + 1])
        sound[start] = 1


def _in_random_order(vertices: set[int]) -> array[int]:
    # Any order is sound; a random one keeps the searches short.
    order = array("i", vertices)
    random.Random(0).shuffle(order)
    return order
