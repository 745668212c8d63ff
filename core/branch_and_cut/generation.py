"""Column generation and cut generation, which the root, the dive and the tree share."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from .incumbent import Incumbent
from .master import MasterLP
from .model import Pricing, Reals, dot
from .pool import Pool
from .zero_half import zero_half_cuts

_COLUMNS_PER_ROW = 3  # of a round of pricing; more only slow the LP down
_MAX_ENTRIES = 2_000_000  # of a round's columns; a link across a radial network has thousands
_SAMPLE = 1_000  # columns from which that number is estimated
_SMOOTHING = 0.8  # the weight of the earlier solutions in their average with a new one


def generate_columns(lp: MasterLP, best: Incumbent) -> int:
    """Add columns of negative reduced cost, and return how many.

    If the pricer has seen them all, the dual solution also proves a bound for every plan.
    """
    pool, duals = lp.pool, lp.duals()
    found = pool.model.price(duals, lp.goal.lagrangian(duals.side), pool.columns)
    if found.complete_below >= 0:
        # A dive's bounds on the variables do not hold for every plan.
        bound = lp.dual.bound - lp.gain_from_node_bounds()
        loss = dot(found.reduced_costs, pool.model.upper_bounds(found.columns))
        best.update_bound(bound + loss, duals)
    found = _thinned(found, pool)
    columns = pool.best_of(found.columns, found.reduced_costs, duals.rows, _COLUMNS_PER_ROW)
    pool.add_columns(columns)
    return len(columns)


def _thinned(found: Pricing, pool: Pool) -> Pricing:
    """Keep few of many dense columns. The best are alike, so the others are taken at intervals."""
    if len(found.columns) < 10 * _SAMPLE:
        return found
    sample = found.columns[:: len(found.columns) // _SAMPLE]
    wanted = _MAX_ENTRIES * len(sample) // max(1, pool.coefficients(pool.rows, sample).nnz)
    if wanted >= len(found.columns):
        return found
    places = np.unique(np.geomspace(1, len(found.columns), wanted + 2).astype(np.int64)) - 1
    kept = np.argsort(found.reduced_costs)[places]
    return Pricing(found.columns[kept], found.reduced_costs[kept])


def generate_rows(lp: MasterLP) -> int:
    """Add rows that x violates, and return how many. In a tree, the pool's own come first."""
    count = lp.activate_violated_rows()
    if count and lp.pool.is_closed:
        return count
    return count + lp.pool.add_rows(lp.pool.separate(lp.x))


class CutGenerator:
    """Separates the model's own cuts and zero-half cuts, round after round.

    A cut for x alone often just moves a fraction to the next column. A cut that the *average* of
    the recent solutions violates too removes them all, so that point is separated as well.
    The nodes of a tree have unlike solutions, so a tree takes no average.
    """

    def __init__(self, lp: MasterLP, checkpoint: Callable[[], None]) -> None:
        self.lp, self.checkpoint = lp, checkpoint
        self._average: Reals | None = None

    def generate(self) -> int:
        """Add cuts that x violates. Return how many."""
        lp, pool = self.lp, self.lp.pool
        x, matrix = pool.padded(lp.x), pool.matrix[(lp.dual.values > 0).nonzero()[0]]
        cuts = pool.model.separate_cuts(pool.columns, x, lp.duals(), matrix)
        cuts += zero_half_cuts(pool, x, self.checkpoint)
        if self._average is None or pool.is_closed:
            self._average = x
        else:
            self._average = x + _SMOOTHING * (pool.padded(self._average) - x)
            cuts += zero_half_cuts(pool, self._average, self.checkpoint)
        return pool.add_rows(cuts, violated_by=x)
