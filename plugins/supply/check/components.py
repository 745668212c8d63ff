# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""The checker's connected components, by union-find. Thousands of small graphs need them."""

from array import array
from typing import Any

import cython

Ints: Any = cython.typedef(cython.int[::1])


def component_labels(vertices: cython.int, tails: Ints, heads: Ints) -> Any:
    """Return each vertex's component, numbered from 0 in the order of their first vertices."""
    at: cython.int
    labels = array("i", [0]) * vertices
    parent: Ints = labels
    for at in range(vertices):
        parent[at] = at
    for at in range(len(tails)):
        one: cython.int = tails[at]
        other: cython.int = heads[at]
        while parent[one] != one:
            parent[one] = parent[parent[one]]
            one = parent[one]
        while parent[other] != other:
            parent[other] = parent[parent[other]]
            other = parent[other]
        parent[max(one, other)] = min(one, other)
    # A parent comes before its children, so its entry is a label by the time that they read it.
    count: cython.int = 0
    for at in range(vertices):
        if parent[at] == at:
            parent[at], count = count, count + 1
        else:
            parent[at] = parent[parent[at]]
    return labels
