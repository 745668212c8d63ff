"""The master LP. It lives in one model of HiGHS, which so keeps its basis between solves."""

from __future__ import annotations

from collections.abc import Callable
from itertools import compress
from typing import NamedTuple

import numpy as np
from scipy import sparse

from .highs import Highs, Status, work_of
from .model import Duals, Goal, Ids, Reals, dot
from .parameters import EPS, INTEGRALITY_TOL
from .pool import Pool

_MAX_AGE = 3  # solves in which a row is idle, after which it leaves the LP
_POOL_RATIO = 2  # of the pool's rows to the LP's; an inactive row is cheap, and often needed again
_MAX_SCALED_COST = 1e7  # with HiGHS's tolerance of 1e-7, a wider range exhausts a double's digits
_DIGITS = 11  # of a dual value: enough for a proof to one part in a million, and short in JSON
_ROUNDING = 1e-11  # of all that a bound adds up: more than the checker's arithmetic can lose


class DualBound(NamedTuple):
    """Dual values of the pool's rows and the side constraints, and their bound for its columns."""

    values: Reals
    side: Reals
    reduced_costs: Reals
    bound: float


class MasterLP:
    """The LP over the *active* rows and columns of a pool.

    New rows and columns of the pool become active at the next solve, unless `columns` says which
    ones start active. In HiGHS the side constraints come first, each with a slack variable by which
    a dive may break it.

    Attributes
    ----------
    lower, upper
        The bounds of the pool's columns at the present node.
    x, value, excess
        The last optimum, its value, and by how much it breaks the side constraints.
    dual
        The last dual solution or, after `Status.INFEASIBLE`, a Farkas ray with a positive bound.
    unit
        The objective value that HiGHS sees as 1, since its tolerances are absolute.
    work
        The work of all solves so far.
    """

    def __init__(
        self,
        pool: Pool,
        goal: Goal,
        checkpoint: Callable[[], None],
        columns: Ids | None = None,
        unit: float | None = None,
    ) -> None:
        self.pool, self.goal = pool, goal
        self.lower: Reals = np.zeros(0)
        self.upper: Reals = np.zeros(0)
        self.objective: Reals = np.zeros(0)
        self.x: Reals = np.zeros(0)
        self.value = self.excess = self.work = 0.0
        self.dual = DualBound(np.zeros(0), np.zeros(len(goal.side)), np.zeros(0), 0.0)
        self.rows: Ids = np.zeros(0, np.int64)
        self.columns: Ids = np.zeros(0, np.int64)
        self._place: Ids = np.zeros(0, np.int64)  # of each of the pool's columns in HiGHS, or -1
        self._ages: Ids = np.zeros(0, np.int64)
        self._known_rows, self._sides = 0, len(goal.side)
        self._side_matrix: Reals = np.zeros((self._sides, 0))
        self._capacities = np.array([each.capacity for each in goal.side])

        new = self._take_new_columns()
        self.unit = unit or _typical_cost(pool, self.objective)
        self.side_units = np.array([_median_positive(row) for row in self._side_matrix])
        self._highs = Highs(checkpoint, solver="simplex", presolve="off")
        self._highs.set(simplex_dual_edge_weight_strategy=1)  # devex: cheap to restart
        zeros = np.zeros(self._sides)
        self._highs.add_rows(-self._capacities / self.side_units, sparse.csr_array((len(zeros), 0)))
        self._highs.add_columns(zeros, zeros, zeros, sparse.csc_array(np.eye(self._sides)))
        self._activate_columns(new if columns is None else columns)

    # Solving

    def solve(self) -> Status:
        """Solve over all the pool's columns, activating those that are needed."""
        self._catch_up()
        while True:
            status = self._run()
            if status is Status.FAILED:  # mostly a basis that has become ill-conditioned
                self._highs.solver.clearSolver()
                status = self._run()
            if status is Status.OPTIMAL:
                self._read_optimum()
            elif status is not Status.INFEASIBLE:
                return status
            elif not self._read_ray():
                return Status.FAILED
            entering = self._entering_columns(self.unit if status is Status.OPTIMAL else 1.0)
            if len(entering):
                self._activate_columns(entering)
            elif status is Status.INFEASIBLE and self.dual.bound <= 0:
                return Status.FAILED
            else:
                return status

    def probe(self, column: int, lower: float, upper: float, iterations: int) -> float:
        """Estimate the optimum if one active column had other bounds, for strong branching."""
        solver, place = self._highs.solver, int(self._place[column])
        solver.changeColBounds(place, lower, upper)
        self._highs.set(simplex_iteration_limit=iterations)
        try:
            status = self._run()
            value = self._highs.info("objective_function_value") * self.unit
        finally:
            self._highs.set(simplex_iteration_limit=2**31 - 1)
            solver.changeColBounds(place, self.lower[column], self.upper[column])
        return {Status.INFEASIBLE: np.inf, Status.FAILED: self.value}.get(status, float(value))

    @property
    def is_counted(self) -> bool:
        """Whether a constraint on the number of items has a positive dual value."""
        return self.goal.lagrangian(self.dual.side).per_item > self.goal.objective.per_item

    def duals(self) -> Duals:
        positive = self.dual.values > 0
        rows = list(compress(self.pool.rows, positive))
        return Duals(rows, self.dual.values[positive], self.dual.side)

    def bound_of(self, values: Reals, side: Reals, *, is_ray: bool = False) -> DualBound:
        """Return the Lagrangian bound of any dual values from 0 up. A ray has no objective."""
        pool = self.pool
        reduced = (side[:, None] * self._side_matrix).sum(axis=0) - values @ pool.matrix
        if not is_ray:
            reduced += self.objective
        terms = reduced * np.where(reduced < 0, self.upper, self.lower)
        demanded, allowed = dot(values, pool.demands), dot(side, self._capacities)
        error = _ROUNDING * (demanded + allowed + np.abs(terms).sum())
        return DualBound(values, side, reduced, float(demanded - allowed + terms.sum() - error))

    def gain_from_node_bounds(self) -> float:
        """Return how much of the last bound is owed to the node's bounds on the columns."""
        reduced = self.dual.reduced_costs
        count = len(reduced)
        narrowed = self.upper[:count] - self.pool.upper_bounds[:count]
        return dot(reduced, np.where(reduced < 0, narrowed, self.lower[:count]))

    def _run(self) -> Status:
        entries = self._highs.solver.getNumNz()
        status = self._highs.run(interruptible=len(self.rows) > 1_000 or entries > 100_000)
        self.work += work_of(len(self.rows), entries, self._highs.info("simplex_iteration_count"))
        return status

    def _read_optimum(self) -> None:
        solution, sides = self._highs.solver.getSolution(), self._sides
        x = np.array(solution.col_value)
        self.excess = float(x[:sides].sum())
        self.x = np.zeros(len(self.lower))
        self.x[self.columns] = x[sides:]
        self.x = self.x.clip(self.lower, self.upper)
        self.value = self._highs.info("objective_function_value") * self.unit
        self.dual = self.bound_of(*self._unscaled(np.array(solution.row_dual), self.unit))
        # A row is idle if its slack is basic, even at 0: such rows are most of a degenerate LP.
        self._ages = (self._ages + 1) * self._highs.has_basic_slack()[sides:]

    def _read_ray(self) -> bool:
        _, has_ray, ray = self._highs.solver.getDualRay()
        if not has_ray or not np.any(ray):  # HiGHS gives none for a row without active columns
            ray = np.zeros(self._sides + len(self.rows))
            reached = self.pool.matrix @ (self.upper * (self._place >= 0))
            ray[self._sides :] = (reached < self.pool.demands)[self.rows]
        if np.any(ray):
            self.dual = self.bound_of(*self._unscaled(ray / np.abs(ray).max(), 1.0), is_ray=True)
        return bool(np.any(ray))

    def _unscaled(self, duals: Reals, unit: float) -> tuple[Reals, Reals]:
        duals = np.where(duals > EPS / 100, duals * unit, 0)
        values = np.zeros(len(self.pool.rows))
        # Shrunk a little, so that rounding does not give every tied column a negative reduced cost.
        values[self.rows] = _rounded(duals[self._sides :] * (1 - 10.0 ** (1 - _DIGITS)))
        return values, duals[: self._sides] / self.side_units

    def _entering_columns(self, unit: float) -> Ids:
        reduced = self.dual.reduced_costs
        found = np.flatnonzero((reduced < -EPS * unit) & (self._place < 0) & (self.upper > 0))
        return found[np.argsort(reduced[found], kind="stable")[: 100 + len(self.rows) // 2]]

    # Changing the LP

    def set_bounds(self, lower: Reals, upper: Reals) -> None:
        """Set the bounds of the pool's first ``len(lower)`` columns."""
        self._catch_up()
        count = len(lower)
        changed = np.flatnonzero((lower != self.lower[:count]) | (upper != self.upper[:count]))
        self.lower[:count], self.upper[:count] = lower, upper
        self._activate_columns(changed[(self._place[changed] < 0) & (lower[changed] > 0)])
        changed = changed[self._place[changed] >= 0]
        changed = changed[np.argsort(self._place[changed])]
        places = self._place[changed].astype(np.int32)
        self._highs.solver.changeColsBounds(len(places), places, lower[changed], upper[changed])

    def allow_excess(self, prices: Reals | None) -> None:
        """Let each side constraint be broken at a price per unit of its measure, or not at all."""
        for at in range(self._sides):
            price = 0.0 if prices is None else prices[at] * self.side_units[at] / self.unit
            self._highs.solver.changeColCost(at, min(price, 10 * _MAX_SCALED_COST))
            self._highs.solver.changeColBounds(at, 0, 0 if prices is None else np.inf)

    def rescale(self) -> bool:
        """Raise `unit` if x uses a column whose cost HiGHS sees capped. Return whether it did."""
        used = self.objective[: len(self.x)][self.x > INTEGRALITY_TOL].max(initial=0)
        if used <= _MAX_SCALED_COST * self.unit:
            return False
        self.unit = float(used) / _MAX_SCALED_COST**0.5
        places = np.arange(len(self.columns), dtype=np.int32) + self._sides
        self._highs.solver.changeColsCost(
            len(places), places, self.scaled(self.objective[self.columns])
        )
        return True

    def scaled(self, costs: Reals) -> Reals:
        """Return the costs that HiGHS sees. Bounds use the true ones, so a cap is always sound."""
        return np.minimum(costs / self.unit, _MAX_SCALED_COST)

    def activate_violated_rows(self) -> int:
        """Bring back the pool's inactive rows that x violates. Return how many."""
        pool = self.pool
        if len(self.rows) == self._known_rows:
            return 0
        violated = pool.matrix @ pool.padded(self.x) < pool.demands - INTEGRALITY_TOL
        violated[self.rows] = False
        rows = np.flatnonzero(violated[: self._known_rows])
        self._activate_columns(self._take_new_columns())
        self._activate_rows(rows)
        return len(rows)

    def remove_aged_rows(self) -> None:
        """Deactivate rows that have long been idle. Drop inactive ones if there are too many."""
        pool, aged = self.pool, self._ages >= _MAX_AGE
        if aged.sum() > len(aged) // 10:  # a deletion costs HiGHS its factorisation
            places = np.flatnonzero(aged).astype(np.int32) + self._sides
            self._highs.solver.deleteRows(len(places), places)
            self.rows, self._ages = self.rows[~aged], self._ages[~aged]
        if self._known_rows > _POOL_RATIO * len(self.rows) + 200:
            # Zero-half cuts are sums of nearly tight covering rows, so those stay.
            kept = pool.is_covering & (pool.matrix @ pool.padded(self.x) < pool.demands + 0.5)
            kept[self.rows] = kept[self._known_rows :] = True
            pool.keep_rows(kept)
            self.rows = np.cumsum(kept)[self.rows] - 1
            self._known_rows = int(kept[: self._known_rows].sum())
            values = self.dual.values
            self.dual = self.dual._replace(values=values[kept[: len(values)]])

    def _catch_up(self) -> None:
        self._activate_columns(self._take_new_columns())
        self._activate_rows(np.arange(self._known_rows, len(self.pool.rows)))
        self._known_rows = len(self.pool.rows)

    def _take_new_columns(self) -> Ids:
        pool, first = self.pool, len(self.lower)
        if first < len(pool.columns):
            columns, costs = pool.columns[first:], pool.costs[first:]
            side = [each.measure.of(columns, costs) for each in self.goal.side]
            self._side_matrix = np.hstack([self._side_matrix, np.reshape(side, (-1, len(costs)))])
            self.objective = np.append(self.objective, self.goal.objective.of(columns, costs))
            self.lower = pool.padded(self.lower)
            self.upper = np.append(self.upper, pool.upper_bounds[first:])
            self._place = np.append(self._place, np.full(len(columns), -1))
        return np.arange(first, len(pool.columns))

    def _activate_columns(self, new: Ids) -> None:
        if len(new):
            side = sparse.csr_array(-self._side_matrix[:, new] / self.side_units[:, None])
            matrix = self.pool.matrix[:, new][self.rows]
            matrix = sparse.vstack([side, matrix], format="csr") if self._sides else matrix
            self._highs.add_columns(
                self.scaled(self.objective[new]), self.lower[new], self.upper[new], matrix
            )
            self._place[new] = np.arange(len(new)) + len(self.columns) + self._sides
            self.columns = np.concatenate([self.columns, new])

    def _activate_rows(self, new: Ids) -> None:
        if len(new):
            matrix = self.pool.matrix[new]
            places = self._place[matrix.indices]
            matrix.data[places < 0] = 0
            shape = (len(new), self._sides + len(self.columns) + 1)
            matrix = sparse.csr_array((matrix.data, places.clip(0), matrix.indptr), shape)
            matrix.eliminate_zeros()
            self._highs.add_rows(self.pool.demands[new], matrix)
            self.rows = np.concatenate([self.rows, new])
            self._ages = np.concatenate([self._ages, np.zeros(len(new), np.int64)])


def _typical_cost(pool: Pool, objective: Reals) -> float:
    """Return the median of each row's lowest positive cost. Prohibitive prices do not move it."""
    matrix = pool.matrix
    costs = np.append(np.where(objective > 0, objective, np.inf)[matrix.indices], np.inf)
    lowest = np.minimum.reduceat(costs, matrix.indptr[:-1])
    is_paid = (np.diff(matrix.indptr) > 0) & (lowest < np.inf)
    if not len(pool.model.penalties):
        # A row that has a free item may have only prohibitive ones besides.
        is_paid &= matrix @ (objective == 0) == 0
    paid = lowest[is_paid]
    if len(paid):
        return float(np.quantile(paid, 0.5, method="lower"))
    return float(objective[objective > 0].min()) if objective.any() else 1.0


def _median_positive(values: Reals) -> float:
    return float(np.median(values[values > 0])) if values.any() else 1.0


def _rounded(values: Reals) -> Reals:
    """Round positive values to `_DIGITS` significant digits."""
    exponents = _DIGITS - 1 - np.floor(np.log10(np.where(values > 0, values, 1)))
    scales = 10.0 ** exponents.clip(0, 300)
    rounded: Reals = np.rint(values * scales) / scales
    return rounded
