# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""The components of a growing set of links, by union-find."""

from array import array
from typing import Any

import cython

Ints: Any = cython.typedef(cython.int[::1])


@cython.final
@cython.cclass
class Forest:
    """It starts with each vertex alone. `count` is the number of components."""

    count = cython.declare(cython.int, visibility="readonly")
    parent: Ints

    def __init__(self, vertices: int) -> None:
        self.count, self.parent = vertices, array("i", range(vertices))

    @cython.cfunc
    @cython.exceptval(check=False)
    def _root(self, vertex: cython.int) -> cython.int:
        while self.parent[vertex] != vertex:
            self.parent[vertex] = self.parent[self.parent[vertex]]
            vertex = self.parent[vertex]
        return vertex

    def join(self, tails: Ints, heads: Ints) -> list[int]:
        """Add links in their order. Return the positions of those that joined two components."""
        at: cython.int
        joined: list[int] = []
        for at in range(len(tails)):
            one: cython.int = self._root(tails[at])
            other: cython.int = self._root(heads[at])
            if one != other:
                self.parent[max(one, other)] = min(one, other)
                self.count -= 1
                joined.append(at)
        return joined

    def labels(self) -> Any:
        """Return an array that has, for each vertex, the first vertex of its component."""
        vertex: cython.int
        labels = array("i", [0]) * len(self.parent)
        view: Ints = labels
        for vertex in range(len(view)):
            view[vertex] = self._root(vertex)
        return labels
