# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""One round of Borůvka's algorithm among points: the shortest link out of each component."""

from array import array
from typing import Any

import cython

Ints: Any = cython.typedef(cython.int[::1])
Reals: Any = cython.typedef(cython.double[::1])

MIXED = cython.declare(cython.int, -1)


@cython.final
@cython.cclass
class ShortestLinks:
    """Searches a `KDTree`, and passes over the nodes that lie wholly within the own component.

    Attributes
    ----------
    tails, heads
        By label, the ends of the shortest link out of that component. Elsewhere both are 0.
    """

    tails = cython.declare(Ints, visibility="readonly")
    heads = cython.declare(Ints, visibility="readonly")
    squares: Reals  # of their lengths
    label: Ints
    node_label: Ints  # the label that all vertices of a node have, or MIXED
    points: Reals
    boxes: Reals
    order: Ints
    first: Ints
    end: Ints
    leaves: cython.int

    def __init__(self, tree: Any, label: Ints) -> None:
        at: cython.int
        self.points, self.boxes, self.leaves = tree.points, tree.boxes, tree.leaves
        self.order, self.first, self.end, self.label = tree.order, tree.first, tree.end, label
        zero = array("i", [0])
        self.tails, self.heads = zero * len(label), zero * len(label)
        self.squares = array("d", [float("inf")]) * len(label)
        self.node_label = zero * (2 * self.leaves)
        self._label_nodes()
        for at in range(len(label)):
            self._search(1, self.order[at])

    @cython.cfunc
    def _label_nodes(self) -> cython.void:
        node: cython.int
        at: cython.int
        common: cython.int
        for node in range(2 * self.leaves - 1, 0, -1):
            if node >= self.leaves:
                common = self.label[self.order[self.first[node]]]
                for at in range(self.first[node], self.end[node]):
                    if self.label[self.order[at]] != common:
                        common = MIXED
            else:
                common = self.node_label[2 * node]
                if self.node_label[2 * node + 1] != common:
                    common = MIXED
            self.node_label[node] = common

    @cython.cfunc
    @cython.exceptval(check=False)
    def _search(self, node: cython.int, vertex: cython.int) -> cython.void:
        at: cython.int
        own: cython.int = self.label[vertex]
        if self.node_label[node] == own:
            return
        if node >= self.leaves:
            for at in range(self.first[node], self.end[node]):
                other: cython.int = self.order[at]
                if self.label[other] != own:
                    square: cython.double = self._to_vertex(other, vertex)
                    if square < self.squares[own]:
                        self.squares[own], self.tails[own], self.heads[own] = square, vertex, other
            return
        left: cython.double = self._to_box(2 * node, vertex)
        right: cython.double = self._to_box(2 * node + 1, vertex)
        nearer: cython.int = 2 * node + (right < left)
        if min(left, right) < self.squares[own]:
            self._search(nearer, vertex)
        if max(left, right) < self.squares[own]:
            self._search(nearer ^ 1, vertex)

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def _to_vertex(self, other: cython.int, vertex: cython.int) -> cython.double:
        axis: cython.int
        square: cython.double = 0
        for axis in range(3):
            step: cython.double = self.points[3 * other + axis] - self.points[3 * vertex + axis]
            square += step * step
        return square

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def _to_box(self, node: cython.int, vertex: cython.int) -> cython.double:
        axis: cython.int
        square: cython.double = 0
        for axis in range(3):
            x: cython.double = self.points[3 * vertex + axis]
            step: cython.double = max(
                self.boxes[6 * node + axis] - x, x - self.boxes[6 * node + 3 + axis], 0.0
            )
            square += step * step
        return square
