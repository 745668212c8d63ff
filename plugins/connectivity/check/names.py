"""From the names in a result to the vertices of the input."""

from __future__ import annotations

import contextlib
import reprlib
from array import array
from collections.abc import Sequence
from itertools import chain
from typing import Any

from ....core import VerificationError
from ....formats import Graph


def vertices_named(graph: Graph, names: Any, item: str) -> list[int]:
    """Return the vertex of each name. An error calls the place where they stand `item`."""
    if not isinstance(names, tuple | list):
        raise VerificationError(f"{item} has {reprlib.repr(names)} for a list of names.")
    try:
        return list(map(graph.index.__getitem__, names))
    except KeyError as error:
        raise VerificationError(
            f"{item} names {reprlib.repr(error.args[0])}, which is no vertex of the input."
        ) from None
    except TypeError:
        raise VerificationError(f"{item} has {reprlib.repr(names)} for a list of names.") from None


def ends_named(graph: Graph, link: Any, item: str) -> tuple[int, int]:
    if not isinstance(link, tuple | list) or len(link) != 2:
        raise VerificationError(f"{item} is {reprlib.repr(link)}, not a pair of names.")
    tail, head = vertices_named(graph, link, item)
    return tail, head


def all_ends_named(graph: Graph, links: Sequence[Any], noun: str) -> tuple[array[int], array[int]]:
    """Return the tails and heads of many links. An error calls each by `noun` and its number."""
    ends = None
    if set(map(type, links)) <= {tuple, list} and set(map(len, links)) == {2}:
        with contextlib.suppress(KeyError, TypeError):
            ends = array("i", map(graph.index.__getitem__, chain.from_iterable(links)))
    if ends is None:
        pairs = (ends_named(graph, x, f"{noun} {number}") for number, x in enumerate(links, 1))
        ends = array("i", chain.from_iterable(pairs))
    return ends[::2], ends[1::2]
