"""The rows and columns found so far, and their coefficients."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import compress

import numpy as np
from scipy import sparse

from ..errors import Infeasible
from .model import Flags, Ids, Matrix, Model, Plan, Reals, ranked
from .parameters import EPS, VIOLATION_TOL
from .rows import CoveringRow, Row, coefficient_matrix, demands_of

_SPARE_COLUMNS = 3  # that a row gets beyond its demand, so that the LP has a choice at once


class Pool:
    """Rows and columns by position. An open pool holds enough columns to satisfy its rows.

    A pool that is given its `columns` is closed: it takes no further ones by itself.

    Attributes
    ----------
    matrix
        The coefficients, as a CSR array.
    is_covering
        Which rows are covering rows. The others are cuts.
    """

    def __init__(self, model: Model, columns: Ids | None = None) -> None:
        self.model, self.is_closed = model, columns is not None
        self.rows: list[Row] = []
        self.demands: Reals = np.zeros(0)
        self.is_covering: Flags = np.zeros(0, np.bool_)
        self.columns: Ids = np.zeros(0, np.int64)
        self.costs: Reals = np.zeros(0)
        self.upper_bounds: Reals = np.zeros(0)
        self._held: set[Row] = set()
        self._by_id: Ids = np.zeros(0, np.int64)
        self._store(sparse.csr_array((0, 0)))
        self.add_columns(model.penalties if columns is None else columns)

    def add_rows(self, rows: Iterable[Row], violated_by: Reals | None = None) -> int:
        """Add the new ones of `rows`, or only those that are `violated_by` an x. Return how many.

        Raise `Infeasible` if the pool is open and no columns at all can satisfy a row.
        """
        new = [row for row in dict.fromkeys(rows) if row not in self._held]
        if not new:
            return 0
        matrix, demands = self.coefficients(new, self.columns), demands_of(new)
        if violated_by is not None:
            violated = matrix @ self.padded(violated_by) < demands - VIOLATION_TOL
            new = list(compress(new, violated))
            matrix, demands = matrix[violated], demands[violated]
        self.rows += new
        self._held.update(new)
        self.demands = np.concatenate([self.demands, demands])
        kinds = np.array([type(row) is CoveringRow for row in new], np.bool_)
        self.is_covering = np.concatenate([self.is_covering, kinds])
        self._append(matrix)
        if not self.is_closed:
            self._make_satisfiable(len(self.rows) - len(new))
        return len(new)

    def add_columns(self, columns: Ids) -> None:
        new = np.setdiff1d(columns, self.columns)
        if len(new):
            matrix = self.coefficients(self.rows, new)
            self.columns = np.concatenate([self.columns, new])
            self.costs = np.concatenate([self.costs, self.model.costs(new)])
            self.upper_bounds = np.concatenate([self.upper_bounds, self.model.upper_bounds(new)])
            self._by_id = np.argsort(self.columns, kind="stable")
            self._store(sparse.hstack([self.matrix, matrix], format="csr"))

    def keep_rows(self, kept: Flags) -> None:
        self._held.difference_update(compress(self.rows, ~kept))
        self.rows, self.demands = list(compress(self.rows, kept)), self.demands[kept]
        self.is_covering = self.is_covering[kept]
        self._store(self.matrix[kept])

    def coefficients(self, rows: Sequence[Row], columns: Ids) -> Matrix:
        if not rows or not len(columns):
            return sparse.csr_array((len(rows), len(columns)))
        return coefficient_matrix(rows, self.model.crossings(rows, columns), columns)

    def positions(self, columns: Ids) -> Ids:
        """Return where the pool has each of `columns`."""
        return self._by_id[np.searchsorted(self.columns, columns, sorter=self._by_id)]

    def x_of(self, plan: Plan) -> Reals:
        """Return how often `plan` takes each column. Its columns are added to the pool."""
        self.add_columns(plan)
        return np.bincount(self.positions(plan), minlength=len(self.columns)).astype(np.float64)

    def plan_of(self, x: Reals) -> Plan:
        return np.sort(np.repeat(self.columns[: len(x)], np.rint(x).astype(np.int64)))

    def padded(self, x: Reals) -> Reals:
        """Return `x` with a 0 for each column that was added since."""
        missing = len(self.columns) - len(x)
        return np.concatenate([x, np.zeros(missing)]) if missing else x

    def separate(self, x: Reals) -> list[Row]:
        """Return covering rows that `x` violates."""
        used = np.flatnonzero(x > EPS)
        return self.model.separate(self.columns[used], x[used])

    def add_cheap_columns(self, rows: Sequence[Row]) -> bool:
        """Add a few cheap columns for each of `rows`. Return whether there was any."""
        found = self.model.cheap_columns(rows, self.columns)
        wanted = demands_of(rows) + _SPARE_COLUMNS
        self.add_columns(self.best_of(found, self.model.costs(found), rows, wanted))
        return bool(len(found))

    def best_of(self, columns: Ids, ranks: Reals, rows: Sequence[Row], wanted: Reals | int) -> Ids:
        """Return for each row the `wanted` number of the columns that cross it and rank lowest."""
        columns = columns[ranked(ranks, columns)]
        matrix = self.coefficients(rows, columns)
        matrix.sort_indices()
        lengths = np.diff(matrix.indptr)
        places = np.arange(matrix.nnz) - np.repeat(matrix.indptr[:-1], lengths)
        allowed = np.repeat(np.broadcast_to(wanted, lengths.shape), lengths)
        best: Ids = columns[np.unique(matrix.indices[places < allowed])]
        return best

    def _make_satisfiable(self, first: int) -> None:
        """No coefficient is negative, so the rows can be satisfied together if each can alone."""
        while True:
            reached = self.matrix[first:] @ self.upper_bounds
            violated = np.flatnonzero(reached < self.demands[first:])
            if not len(violated):
                return
            rows = [self.rows[first + at] for at in violated]
            if not self.add_cheap_columns(rows):
                raise Infeasible(self.model.infeasibility(rows[0], round(reached[violated[0]])))

    def _store(self, matrix: Matrix) -> None:
        self.matrix: Matrix = matrix
        self._data, self._indices = matrix.data, matrix.indices.astype(np.int32, copy=False)

    def _append(self, rows: Matrix) -> None:
        """Add rows in place. The buffers double when full, so old rows are rarely copied."""
        start, end = self.matrix.nnz, self.matrix.nnz + rows.nnz
        if end > len(self._data):
            self._data, self._indices = (np.resize(x, 2 * end) for x in (self._data, self._indices))
        self._data[start:end], self._indices[start:end] = rows.data, rows.indices
        # SciPy's constructor would copy a view of a larger buffer.
        matrix = sparse.csr_array((len(self.rows), len(self.columns)))
        matrix.indptr = np.concatenate(
            [self.matrix.indptr, start + rows.indptr[1:]], dtype=np.int32
        )
        matrix.data, matrix.indices = self._data[:end], self._indices[:end]
        self.matrix = matrix
