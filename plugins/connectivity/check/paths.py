# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""The checker's count of disjoint paths: textbook augmenting paths, apart from the solver's."""

from array import array
from typing import Any

import cython

Ints: Any = cython.typedef(cython.int[::1])
Flags: Any = cython.typedef(cython.uchar[::1])


@cython.final
@cython.cclass
class Paths:
    """Counts paths that run along arcs from one vertex to any of a set of goals.

    A search state is a vertex v about to be entered (2v) or about to be left (2v + 1).
    """

    disjoint_vertices: cython.bint
    first: Ints  # the arcs that leave v are numbered first[v] up to first[v + 1]
    tail: Ints
    head: Ints
    used: Flags
    last_in: Ints  # chains, through `earlier_in`, the arcs into v that were ever used
    earlier_in: Ints
    passing: Ints  # how many paths enter v
    history: Ints
    history_length: cython.int
    seen: Flags  # the states in the queue; bytes, so that they stay in the cache
    reached_by: Ints  # an arc, or -1 for the step inside a vertex
    queue: Ints
    queue_length: cython.int

    def __init__(
        self,
        vertices: cython.int,
        tails: Ints,
        heads: Ints,
        disjoint_vertices: bool,
    ) -> None:
        arc: cython.int
        vertex: cython.int
        arcs: cython.int = len(tails)
        zero, minus = array("i", [0]), array("i", [-1])
        self.disjoint_vertices = disjoint_vertices
        self.first, self.tail, self.head = zero * (vertices + 1), zero * arcs, zero * arcs
        for arc in range(arcs):
            self.first[tails[arc]] += 1
        for vertex in range(vertices):
            self.first[vertex + 1] += self.first[vertex]
        for arc in range(arcs):
            self.first[tails[arc]] -= 1
            self.tail[self.first[tails[arc]]] = tails[arc]
            self.head[self.first[tails[arc]]] = heads[arc]
        self.used, self.passing = bytearray(arcs), zero * vertices
        self.last_in, self.earlier_in = minus * vertices, array("i", [-2]) * arcs
        self.history, self.history_length = zero * arcs, 0
        self.seen, self.queue_length = bytearray(2 * vertices), 0
        self.reached_by, self.queue = zero * (2 * vertices), zero * (2 * vertices)

    def neighbours(self, vertex: cython.int) -> list[int]:
        """Return the head of each arc that leaves `vertex`."""
        arc: cython.int
        heads: list[int] = []
        for arc in range(self.first[vertex], self.first[vertex + 1]):
            heads.append(self.head[arc])
        return heads

    @cython.ccall
    def count(self, start: cython.int, goals: Flags, hub: cython.int, k: cython.int) -> cython.int:
        """Count disjoint paths from `start` to the `goals` or the `hub`, up to k.

        Vertex-disjoint paths end at different goals, but any number may end at the hub.
        """
        at: cython.int
        found: cython.int = 0
        for at in range(self.history_length):
            arc: cython.int = self.history[at]
            self.used[arc], self.earlier_in[arc] = 0, -2
            self.last_in[self.head[arc]], self.passing[self.head[arc]] = -1, 0
        self.history_length = 0
        while found < k:
            state: cython.int = self._find_path(start, goals, hub)
            if state < 0:
                break
            self._reroute(start, state)
            found += 1
        return found

    def first_short(
        self,
        order: Ints,
        begin: cython.int,
        goals: Flags,
        hub: cython.int,
        k: cython.int,
    ) -> int:
        """Make a goal of each vertex of ``order[begin:]`` that has k paths, until one has not."""
        at: cython.int
        for at in range(begin, len(order)):
            if not goals[order[at]] and order[at] != hub:
                if self.count(order[at], goals, hub, k) < k:
                    return int(at)
                goals[order[at]] = 1
        return len(order)

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def _visit(self, state: cython.int, arc: cython.int) -> cython.bint:
        if self.seen[state]:
            return False
        self.seen[state], self.reached_by[state] = 1, arc
        self.queue[self.queue_length] = state
        self.queue_length += 1
        return True

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def _has_room(self, vertex: cython.int) -> cython.bint:
        return not (self.disjoint_vertices and self.passing[vertex])

    @cython.cfunc
    def _find_path(self, start: cython.int, goals: Flags, hub: cython.int) -> cython.int:
        """Search the residual graph breadth first. Return the state that enters a goal, or -1."""
        arc: cython.int
        at: cython.int
        for at in range(self.queue_length):
            self.seen[self.queue[at]] = 0
        self.queue_length = 0
        self._visit(2 * start, -1)
        self._visit(2 * start + 1, -1)
        at = 1  # no path may enter the start, so that state only counts as seen
        while at < self.queue_length:
            state: cython.int = self.queue[at]
            vertex: cython.int = state >> 1
            at += 1
            if state & 1:
                for arc in range(self.first[vertex], self.first[vertex + 1]):
                    head: cython.int = self.head[arc]
                    if not self.used[arc] and self._visit(2 * head, arc):  # noqa: SIM102
                        if head == hub or (goals[head] and self._has_room(head)):
                            return 2 * head
                if self.passing[vertex]:
                    self._visit(state - 1, -1)
            else:
                if self._has_room(vertex):
                    self._visit(state + 1, -1)
                arc = self.last_in[vertex] if self.passing[vertex] else -1
                while arc >= 0:
                    if self.used[arc]:
                        self._visit(2 * self.tail[arc] + 1, arc)
                    arc = self.earlier_in[arc]
        return -1

    @cython.cfunc
    def _reroute(self, start: cython.int, state: cython.int) -> cython.void:
        while state != 2 * start + 1:
            arc: cython.int = self.reached_by[state]
            if arc < 0:
                state ^= 1
            elif state & 1:
                self.used[arc] = 0
                self.passing[self.head[arc]] -= 1
                state = 2 * self.head[arc]
            else:
                self.used[arc] = 1
                self.passing[self.head[arc]] += 1
                if self.earlier_in[arc] == -2:
                    self.earlier_in[arc] = self.last_in[self.head[arc]]
                    self.last_in[self.head[arc]] = arc
                    self.history[self.history_length] = arc
                    self.history_length += 1
                state = 2 * self.tail[arc] + 1
