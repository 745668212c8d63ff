"""Separation of zero-half cuts, by Gaussian elimination modulo 2.

Add up some covering rows, and bounds ``x >= 0`` or ``x <= upper bound`` that make every coefficient
even. If the demand is then odd, half the sum may be rounded up. That cut is violated exactly if the
slacks of all the inequalities in the sum add up to less than 1. SCIP's ``sepa_zerohalf.c`` states
the same problem, and credits it to Caprara and Fischetti (Mathematical Programming 74, 1996).
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import islice, pairwise

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from .model import Flags, Ids, Matrix, Reals, is_fractional
from .parameters import INTEGRALITY_TOL
from .pool import Pool
from .rows import ZeroHalfCut

_MAX_SLACK = 0.96  # a cut is then violated by at least 0.02
_MAX_ELEMENTS = 2_000  # in one cut; denser ones slow the LP more than they raise the bound
_ELEMENTS_PER_SLACK = 50  # in the ranking of cuts, so many elements count like a slack of 1
_MIN_NEW_SHARE = 0.2  # of a cut's rows, that are in no better cut of the round


def zero_half_cuts(pool: Pool, x: Reals, checkpoint: Callable[[], None]) -> Iterator[ZeroHalfCut]:
    """Separate zero-half cuts at the LP solution `x`, combining only the covering rows."""
    slacks = pool.matrix @ x - pool.demands
    rows = np.flatnonzero(pool.is_covering & (slacks < _MAX_SLACK))
    complemented = (x > pool.upper_bounds / 2 + INTEGRALITY_TOL) & pool.model.can_complement(
        pool.columns
    )
    distances = np.where(complemented, pool.upper_bounds - x, x)
    inner = np.flatnonzero(distances > INTEGRALITY_TOL)
    matrix = pool.matrix[rows]
    odd = (pool.demands[rows] + matrix @ (pool.upper_bounds * complemented)) % 2 > 0.5
    sizes = np.diff(matrix.indptr)
    matrix = matrix[:, inner]

    components = components_of(matrix)
    fractional = is_fractional(x[inner])
    open_rows = np.flatnonzero(
        np.isin(components[: len(rows)], components[len(rows) :][fractional])
    )
    # Tight and narrow rows come first, so that the cuts are strong and sparse.
    keys = (sizes[open_rows], slacks[rows[open_rows]].round(4), components[open_rows])
    ordered = open_rows[np.lexsort(keys)]
    matrix, rows, odd = matrix[ordered], rows[ordered], odd[ordered].tolist()
    ends = (np.flatnonzero(np.diff(components[ordered], append=-1)) + 1).tolist()
    for first, end in pairwise([0, *ends]):
        checkpoint()
        component, starts = rows[first:end], matrix.indptr[first : end + 1]
        entries = inner[matrix.indices[starts[0] : starts[-1]]]
        sums = _odd_sums(entries, starts - starts[0], distances, slacks[component], odd[first:end])
        # Of a large component's many cuts few stay binding, so it gets fewer for its size.
        wanted = min(2 + len(component) // 8, 6 + len(component) // 30)
        for members in islice(_selected(sums), wanted):
            yield _cut_of(pool, component[_bits(members)], complemented)


def _selected(sums: Iterable[tuple[float, int]]) -> Iterator[int]:
    """Yield the sums in order of rank. Pass over those that nearly repeat the earlier ones."""
    used = 0
    for _, members in sorted(sums):
        if (members & ~used).bit_count() >= _MIN_NEW_SHARE * members.bit_count():
            used |= members
            yield members


def components_of(matrix: Matrix) -> Ids:
    """Number the connected components of a matrix, for its rows and then its columns."""
    graph = sparse.block_array([[None, matrix], [matrix.T, None]], format="csr")
    labels: Ids = connected_components(graph, directed=False)[1]
    return labels


def _odd_sums(
    entries: Ids, starts: Ids, distances: Reals, slacks: Reals, odd: list[bool]
) -> Iterator[tuple[float, int]]:
    """Yield sets of rows, as bits, with an odd demand and little slack: each after its rank.

    The columns of the rows are `entries`, from the `starts`, as in a CSR array.

    A sum is the set of its odd columns, where a row's own slack counts as one more column. Columns
    farthest from their bound have the highest bits, and are eliminated first. If every column is in
    two rows, the sums are therefore the components that Kruskal's algorithm forms.
    """
    columns, local = np.unique(entries, return_inverse=True)
    weights = np.concatenate([distances[columns], slacks])
    order = np.argsort(weights, kind="stable")
    place, weight = np.argsort(order), weights[order].tolist()
    bits, own = place[local].tolist(), place[len(columns) :].tolist()

    by_highest_bit: list[list[tuple[int, int, bool]]] = [[] for _ in range(len(weight) + 1)]
    for row, (start, end) in enumerate(pairwise(starts.tolist())):
        vector = sum(1 << bit for bit in bits[start:end])
        vector |= (weight[own[row]] > INTEGRALITY_TOL) << own[row]
        by_highest_bit[vector.bit_length()].append((vector, 1 << row, odd[row]))
    while len(by_highest_bit) > 1:
        sums = by_highest_bit.pop()
        if len(sums) < 2:
            continue
        pivot = min(sums, key=lambda each: each[0].bit_count())
        for each in sums:
            vector, members, parity = each[0] ^ pivot[0], each[1] ^ pivot[1], each[2] ^ pivot[2]
            if not 0 < (size := members.bit_count()) <= _MAX_ELEMENTS:
                continue
            by_highest_bit[vector.bit_length()].append((vector, members, parity))
            if parity and (slack := _slack(vector, weight)) < _MAX_SLACK:
                yield round(slack, 1) + size / _ELEMENTS_PER_SLACK, members


def _slack(vector: int, weight: list[float]) -> float:
    total = 0.0
    while vector and total < _MAX_SLACK:
        bit = vector.bit_length() - 1
        total += weight[bit]
        vector ^= 1 << bit
    return total


def _bits(number: int) -> Ids:
    octets = np.frombuffer(number.to_bytes(number.bit_length() // 8 + 1, "little"), np.uint8)
    return np.flatnonzero(np.unpackbits(octets, bitorder="little"))


def _cut_of(pool: Pool, rows: Ids, complemented: Flags) -> ZeroHalfCut:
    rows, starts = np.sort(rows), pool.matrix.indptr
    crossed = np.concatenate([pool.matrix.indices[starts[row] : starts[row + 1]] for row in rows])
    columns, counts = np.unique(crossed[complemented[crossed]], return_counts=True)
    columns = columns[counts % 2 == 1]
    total = round(pool.demands[rows].sum() - pool.upper_bounds[columns].sum())
    elements = tuple(pool.rows[row].elements[0] for row in rows)
    return ZeroHalfCut(elements, (total + 1) // 2, tuple(pool.columns[columns].tolist()))
