"""The diving heuristic: round up some fractional columns, solve the LP again, and repeat."""

from __future__ import annotations

import numpy as np

from .generation import CutGenerator, generate_columns, generate_rows
from .highs import Status
from .incumbent import Incumbent
from .master import MasterLP
from .model import COST, Ids, Reals, is_fractional
from .parameters import EPS, INTEGRALITY_TOL
from .pool import Pool
from .repair import remove_redundant, rounded_plan
from .zero_half import components_of

_MAX_ROUNDS = 400  # a guard only: each round fixes a share of the fractional columns
# The most rounds of cuts before a step, and the share of the gap limit that is lost before any.
_CUTS, _COUNTED_CUTS = (2, 0.5), (6, 0.05)
_COUNTED_OVERTIME = 4  # times the limit on work
_MAX_DRIFT = 10  # steps that bring no end nearer, by when every integer is fixed
_ROUNDED_SHARE = 30  # of a component's columns, one in so many is rounded up at a time


def dive(lp: MasterLP, best: Incumbent, random: np.random.Generator) -> None:
    """Offer the plan that a dive from the LP's optimum ends in, and restore the LP's bounds."""
    pool, fixings, x = lp.pool, Fixings(lp), lp.x
    start, work_limit = lp.work, best.scaled_work(best.parameters.dive_work)
    value, drift, cut_rounds = lp.value, 0.0, 0
    is_counted, cuts = lp.is_counted, CutGenerator(lp, best.run.checkpoint)
    # Under a cardinality constraint no further item can make up for a wrong step.
    max_cut_rounds, max_loss = _COUNTED_CUTS if is_counted else _CUTS
    has_many_steps = is_counted and best.size > best.parameters.medium_plan
    has_penalties = bool(len(pool.model.penalties))
    # At this price, breaking a side constraint is worse than any other way out.
    lp.allow_excess(4 * (lp.dual.side + lp.objective.max(initial=0) / lp.side_units))
    for _ in range(_MAX_ROUNDS):
        if lp.solve() is not Status.OPTIMAL:
            break
        lp.remove_aged_rows()
        x, has_risen = lp.x, lp.value > value * (1 + EPS)
        # Columns can help only where the fixings have cost something.
        columns = generate_columns(lp, best) if has_risen or lp.excess else 0
        rows = generate_rows(lp)
        # A rounded solution would have too many items, so a counted dive may take longer to end.
        spent = (lp.work - start) / work_limit if work_limit else np.inf
        if spent > (_COUNTED_OVERTIME if is_counted else 1):
            break
        # A step that breaks a side constraint, whatever columns are taken, was a wrong one.
        if lp.excess > INTEGRALITY_TOL and (columns or fixings.backtrack()):
            continue
        fractional = int((is_fractional(x) & (pool.columns[: len(x)] >= 0)).sum())
        # A budget always leaves one item fractional, and rounding it up only displaces another.
        if not rows and fractional <= has_penalties:
            break
        if fractional and rows + columns <= (fractional + has_penalties) // 2:
            # Cuts steer the dive, but are worth their time only once it is losing value. They end
            # halfway through its work, since a dive that is cut short gives a poor plan.
            is_losing = lp.value > best.root_bound * (1 + best.gap_limit * max_loss)
            if is_losing and cut_rounds < max_cut_rounds and spent < 0.5 and cuts.generate():
                cut_rounds += 1
                continue
            cut_rounds = 0
            needs_long_steps = has_many_steps or spent >= 0.5
            chosen = rounding_candidates(pool, x, random, ignore_cuts=needs_long_steps)
            # Among tied optima, and under a cardinality constraint, the fractions tend to move
            # elsewhere instead of vanishing. So a growing share of the integers is fixed too.
            drift = (drift + 0.5) * is_counted if has_risen else drift + 1
            share = 1 if spent > 1 else (drift - 2) / _MAX_DRIFT
            fixings.keep(x * (random.random(len(x)) < share))
            value = lp.value
            fixings.round_up(chosen, x[chosen])
    lp.allow_excess(None)
    lp.set_bounds(np.zeros(len(pool.columns)), pool.upper_bounds)
    best.update(plan := rounded_plan(pool, x, best.run.checkpoint))
    if best.goal.objective == COST and not best.within_gap:
        x = pool.x_of(pool.model.local_search(plan))
        best.update(remove_redundant(pool, x, best.run.checkpoint))


def rounding_candidates(
    pool: Pool, x: Reals, random: np.random.Generator, *, ignore_cuts: bool
) -> Ids:
    """Return the fractional items to round up next.

    Tight rows join the fractional items into components. Each gives its largest item, and a large
    component gives several that share no row. A wide cut keeps them few, unless cuts are ignored.
    """
    fractional = np.flatnonzero(is_fractional(x) & (pool.columns[: len(x)] >= 0))
    tight = pool.matrix @ pool.padded(x) < pool.demands + INTEGRALITY_TOL
    matrix = pool.matrix[tight & pool.is_covering if ignore_cuts else tight][:, fractional]
    components = components_of(matrix)[matrix.shape[0] :]
    scores = x[fractional] % 1 + random.random(len(fractional)) / 100  # chance breaks ties
    quota = 1 + np.bincount(components) // _ROUNDED_SHARE
    by_column, touched = matrix.tocsc(), np.zeros(matrix.shape[0], np.bool_)
    chosen = []
    for column in np.argsort(-scores):
        if quota[components[column]]:
            rows = by_column.indices[by_column.indptr[column] : by_column.indptr[column + 1]]
            if not touched[rows].any():
                touched[rows] = True
                quota[components[column]] -= 1
                chosen.append(column)
    return fractional[chosen]


class Fixings:
    """The bounds that a dive has put on the LP's columns."""

    def __init__(self, lp: MasterLP) -> None:
        self.lp = lp
        self._last: Ids = np.zeros(0, np.int64)

    def keep(self, x: Reals) -> None:
        """Keep at least the integer part of `x` in each item."""
        lp = self.lp
        floor = np.floor(lp.pool.padded(x) + INTEGRALITY_TOL) * (lp.pool.columns >= 0)
        lp.set_bounds(np.maximum(lp.lower, floor[: len(lp.lower)]), lp.upper.copy())

    def round_up(self, columns: Ids, x: Reals) -> None:
        lower = self.lp.lower.copy()
        lower[columns], self._last = np.ceil(x), columns
        self.lp.set_bounds(lower, self.lp.upper.copy())

    def backtrack(self) -> bool:
        """Undo half of the last step, or round its only column down. Return if there was one."""
        lower, upper, last = self.lp.lower.copy(), self.lp.upper.copy(), self._last
        self._last, undone = last[: len(last) // 2], last[len(last) // 2 :]
        lower[undone] -= 1
        if len(last) == 1:
            upper[last] = lower[last]
        self.lp.set_bounds(lower, upper)
        return bool(len(last))
