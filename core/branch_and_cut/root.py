"""The root node: cut and column generation over all columns."""

from __future__ import annotations

import numpy as np

from .generation import CutGenerator, generate_columns, generate_rows
from .highs import Status
from .incumbent import Incumbent
from .master import MasterLP
from .model import is_fractional
from .pool import Pool
from .repair import remove_redundant, rounded_plan

_MAX_ROUNDS = 400  # a guard only: the benchmarks take under 150
_STALL_ROUNDS = 5  # cuts come in bursts, so one round without progress says little
_MIN_PROGRESS = 2e-5  # of the value, in those rounds; below that, branching is the faster way


def initial_lp(pool: Pool, best: Incumbent) -> MasterLP:
    """Return the LP of the rows that an empty plan violates, with cheap columns for them."""
    rows = pool.separate(np.zeros(0))
    pool.add_cheap_columns(rows)
    pool.add_rows(rows)
    pool.add_columns(best.plan)
    return MasterLP(pool, best.goal, best.run.checkpoint)


def solve_root(lp: MasterLP, best: Incumbent) -> bool:
    """Add rows and columns until none is missing or the bound stalls. Return if the LP solved."""
    pool, checkpoint = lp.pool, best.run.checkpoint
    start, work_limit = lp.work, best.scaled_work(best.parameters.root_work)
    values: list[float] = []
    cuts = CutGenerator(lp, checkpoint)
    for _ in range(_MAX_ROUNDS):
        if lp.solve() is not Status.OPTIMAL:
            return False
        is_integral = not is_fractional(lp.x).any()
        columns = generate_columns(lp, best)
        rows = generate_rows(lp)
        if is_integral and not rows:
            best.update(remove_redundant(pool, np.rint(lp.x), checkpoint))
        elif len(pool.model.penalties) and not best.size:
            # A run that is stopped soon should have more to show than the empty plan.
            best.update(rounded_plan(pool, lp.x, checkpoint))
        if best.within_gap or lp.work - start > work_limit:
            break
        if not columns and lp.rescale():
            continue
        # Cuts are worth their time only once the LP changes by under a twentieth in a round.
        has_settled = rows + columns <= np.count_nonzero(lp.dual.values) // 20
        values += [lp.value] if has_settled else []
        # Under a cardinality constraint the dive needs the cuts, even if the bound hardly does.
        is_thorough = lp.is_counted and lp.work - start < work_limit / 4
        progress = 1 + max(best.gap_limit / (50 if is_thorough else 5), _MIN_PROGRESS)
        has_stalled = len(values) > _STALL_ROUNDS and (
            values[-1] <= values[-1 - _STALL_ROUNDS] * progress
        )
        if has_settled and not (has_stalled or is_integral):
            rows += cuts.generate()
        if not columns and (not rows or (has_stalled and not is_integral)):
            break
        lp.remove_aged_rows()
    return True
