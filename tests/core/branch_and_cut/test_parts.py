"""The pool, the master LP, zero-half cuts and each primal heuristic, against brute force."""

import random
from itertools import product

import numpy as np
import pytest
from scipy.optimize import linprog

import cover
from cover.core.branch_and_cut.diving import dive
from cover.core.branch_and_cut.generation import generate_columns, generate_rows
from cover.core.branch_and_cut.highs import Status
from cover.core.branch_and_cut.incumbent import Incumbent
from cover.core.branch_and_cut.listed import ListedModel
from cover.core.branch_and_cut.master import MasterLP
from cover.core.branch_and_cut.model import COST, SIZE, Goal, SideConstraint, is_fractional
from cover.core.branch_and_cut.parameters import Parameters
from cover.core.branch_and_cut.pool import Pool
from cover.core.branch_and_cut.repair import remove_redundant, repaired
from cover.core.branch_and_cut.root import initial_lp
from cover.core.branch_and_cut.rows import CoveringRow, ZeroHalfCut
from cover.core.branch_and_cut.sub_mip import NeighbourhoodSearch
from cover.core.branch_and_cut.zero_half import zero_half_cuts


def go_on():
    """A checkpoint that never stops."""


class SetCover:
    """Each of `sets` needs one of its columns."""

    def __init__(self, sets, costs):
        self.costs, self.every = np.array(costs, float), np.arange(len(costs))
        self.matrix = np.array([np.isin(self.every, each) for each in sets], float)
        family = [(tuple(each), ("top",), 1) for each in sets]
        self.model = ListedModel(family, {(at, "top"): cost for at, cost in enumerate(costs)})
        self.rows = [CoveringRow((at,), 1) for at in range(len(sets))]

    def covers(self, plan):
        return bool(self.matrix[:, plan].any(axis=1).all())

    def is_minimal(self, plan):
        return self.covers(plan) and not any(
            self.covers(np.delete(plan, x)) for x in range(len(plan))
        )

    def plans(self):
        every = np.array(list(product([0, 1], repeat=len(self.costs))))
        return every[(every @ self.matrix.T >= 1).all(axis=1)]

    def least(self):
        return (self.plans() @ self.costs).min()

    def full_pool(self):
        pool = Pool(self.model, self.every)
        pool.add_rows(self.rows)
        return pool

    def relaxed(self):
        """Return the solved LP, and an incumbent that takes every column. No cut is added."""
        best = Incumbent(self.model, Goal(COST), cover.Run(), Parameters(gap=0))
        best.update(self.every)
        lp = initial_lp(Pool(self.model), best)
        while lp.solve() is Status.OPTIMAL and generate_columns(lp, best) + generate_rows(lp):
            pass
        return lp, best


def instances(count, sets=16):
    for rng in map(random.Random, range(count)):
        chosen = [rng.sample(range(9), rng.choice([2, 2, 2, 3])) for _ in range(sets)]
        yield SetCover(chosen, [rng.randint(5, 9) for _ in range(9)]), rng


def test_the_pool_keeps_the_coefficients_of_its_rows_and_columns():
    for case, rng in instances(8):
        pool = Pool(case.model)
        for _ in range(12):
            rows = [*rng.sample(case.rows, 2), ZeroHalfCut(tuple(rng.sample(range(16), 3)), 2)]
            new = set(rows).difference(pool.rows)
            assert pool.add_rows(rows * 2) == len(new)
            assert (pool.matrix @ pool.upper_bounds >= pool.demands).all()
            pool.add_columns(np.array([rng.randrange(9)]))
            pool.keep_rows(np.array([rng.random() < 0.8 for _ in pool.rows]))
            sums = [np.ceil(case.matrix[list(x.elements)].sum(0) / x.divisor) for x in pool.rows]
            assert pool.matrix.toarray().tolist() == [x[pool.columns].tolist() for x in sums]
            assert pool.demands.tolist() == [row.demand for row in pool.rows]
            assert (pool.costs == case.costs[pool.columns]).all()
        plan = np.sort(rng.choices(range(9), k=5))
        assert (pool.plan_of(pool.x_of(plan)) == plan).all()


def test_only_an_open_pool_refuses_a_row_that_nothing_satisfies():
    case = SetCover([[0], []], [1, 1])
    with pytest.raises(cover.Infeasible):
        Pool(case.model).add_rows(case.rows)
    closed = Pool(case.model, np.array([1]))
    assert closed.add_rows(case.rows, violated_by=np.ones(1)) == 2
    assert closed.columns.tolist() == [1]


def test_the_lp_gives_its_optimum_with_a_bound_or_else_a_ray():
    statuses = []
    for case, rng in instances(10):
        most = rng.choice([4, 5, 6])
        goal = Goal(COST, (SideConstraint(SIZE, most),))
        lp = MasterLP(case.full_pool(), goal, go_on, np.array([0, 1]))
        for _ in range(6):
            bounds = np.array(rng.choices([(0, 1), (0, 0), (1, 1)], [7, 1, 1], k=9), float)
            lp.set_bounds(*bounds.T.copy())
            matrix, limits = np.vstack([-case.matrix, np.ones(9)]), [*[-1] * 16, most]
            expected = linprog(case.costs, matrix, limits, bounds=bounds)
            statuses.append(lp.solve())
            assert statuses[-1] is (Status.OPTIMAL if expected.success else Status.INFEASIBLE)
            values, side = lp.dual.values, lp.dual.side[0]
            reduced = case.costs * expected.success + side - values @ case.matrix
            bound = values.sum() - side * most + (reduced[:, None] * bounds).min(axis=1).sum()
            if expected.success:
                assert (lp.value, lp.dual.bound, bound) == pytest.approx([expected.fun] * 3)
                assert lp.x @ case.costs == pytest.approx(expected.fun)
            else:
                assert bound > 1e-9
    assert min(map(statuses.count, (Status.OPTIMAL, Status.INFEASIBLE))) > 10


def test_zero_half_cuts_are_valid_and_one_is_found_if_any_is_violated_by_a_half():
    subsets, found = np.array(list(product([0, 1], repeat=11))), 0
    for case, _ in instances(40, sets=11):
        pool = case.full_pool()
        x = linprog(case.costs, -case.matrix, -np.ones(11), bounds=(0, 1)).x
        cuts = list(zero_half_cuts(pool, x, go_on))
        violations = np.ceil(subsets.sum(axis=1) / 2) - np.ceil(subsets @ case.matrix / 2) @ x
        assert cuts or violations.max() < 0.49
        for cut, row in zip(cuts, pool.coefficients(cuts, case.every).toarray(), strict=True):
            assert row @ x < cut.demand <= (case.plans() @ row).min()
        found += bool(cuts)
    assert found > 5


def test_an_odd_component_is_found_inside_a_connected_support():
    """Two triangles are joined by light columns, and their rows come in any order."""
    ends = [(0, 1), (1, 2), (0, 2), (3, 4), (4, 5), (3, 5), (0, 3), (1, 4), (2, 5)]
    x = np.array([0.45] * 6 + [0.1] * 3)
    for rng in map(random.Random, range(10)):
        order = rng.sample(range(6), 6)
        case = SetCover([[at for at, pair in enumerate(ends) if v in pair] for v in order], [1] * 9)
        cuts = zero_half_cuts(case.full_pool(), x, go_on)
        found = {frozenset(order[at] for at in cut.elements) for cut in cuts}
        assert found == {frozenset({0, 1, 2}), frozenset({3, 4, 5})}


def aged(lp):
    for _ in range(4):
        assert lp.solve() is Status.OPTIMAL
        lp.remove_aged_rows()
    return lp


def test_idle_rows_leave_the_lp_and_only_the_tight_ones_stay_in_a_crowded_pool():
    """The optimum takes the columns 0 and 1. Most rows repeat the first or have both."""
    case = SetCover([[0, 2]] * 50 + [[1, 2]] + [[0, 1]] * 300, [1, 1, 5])
    lp = aged(MasterLP(case.full_pool(), Goal(COST), go_on))
    assert len(lp.rows) <= 2
    assert lp.pool.rows == case.rows[:51]
    assert lp.pool.is_covering.tolist() == [True] * 51
    assert lp.solve() is Status.OPTIMAL
    assert (lp.value, lp.dual.bound) == pytest.approx((2, 2))


def test_an_inactive_row_returns_with_the_columns_that_the_pool_has_gained_since():
    case = SetCover([[0, 1], [0, 2, 3]], [1, 2, 9, 3])
    pool = Pool(case.model, np.arange(3))
    pool.add_rows(case.rows)
    lp = MasterLP(pool, Goal(COST), go_on)
    lp.set_bounds(np.array([0.0, 0, 1]), np.ones(3))
    assert aged(lp).rows.tolist() in ([0], [])
    lp.set_bounds(np.zeros(3), np.array([0.0, 1, 1]))
    assert lp.solve() is Status.OPTIMAL
    pool.add_columns(np.array([3]))
    while lp.activate_violated_rows():
        assert lp.solve() is Status.OPTIMAL
    assert pool.plan_of(lp.x).tolist() == [1, 3]


def test_repair_completes_a_plan_and_the_removal_leaves_only_what_is_needed():
    for case, rng in instances(15):
        pool, start = Pool(case.model), np.sort(rng.sample(range(9), 2))
        plan = pool.plan_of(repaired(pool, pool.x_of(start), go_on))
        assert case.covers(plan)
        assert set(start) < set(plan)
        assert len(set(plan)) == len(plan) < 9
        pool = Pool(case.model)  # it knows no row yet
        assert case.is_minimal(remove_redundant(pool, pool.x_of(case.every), go_on))


def test_repair_adds_the_cheaper_column_and_the_removal_drops_the_more_expensive():
    pool = Pool(SetCover([[0, 1], [2, 3]], [1, 2, 2, 1]).model)
    assert pool.plan_of(repaired(pool, np.zeros(0), go_on)).tolist() == [0, 3]
    assert remove_redundant(pool, pool.x_of(np.arange(4)), go_on).tolist() == [0, 3]


def test_a_dive_ends_in_an_integer_solution_and_leaves_the_lp_as_it_was():
    dives = 0
    for case, _ in instances(25):
        lp, best = case.relaxed()
        if not is_fractional(lp.x).any():
            continue
        value, dives = lp.value, dives + 1
        dive(lp, best, np.random.default_rng(0))
        assert not is_fractional(lp.x).any()
        assert best.value <= lp.value + 1e-6
        assert case.is_minimal(best.plan)
        assert (lp.lower.any(), lp.upper.tolist()) == (False, lp.pool.upper_bounds.tolist())
        # The dive's cuts stay in the pool, and may raise the value as far as the optimum.
        assert lp.solve() is Status.OPTIMAL
        while lp.activate_violated_rows():
            assert lp.solve() is Status.OPTIMAL
        assert value - 1e-6 <= lp.value <= case.least() + 1e-6
        assert best.bound <= case.least()
    assert dives > 10


def test_the_neighbourhood_search_solves_a_small_problem():
    for case, _ in instances(10):
        lp, best = case.relaxed()
        NeighbourhoodSearch(lp, best).run(np.inf)
        assert case.covers(best.plan)
        assert best.value == case.least()


def test_the_neighbourhood_search_finds_the_few_poor_places_of_a_large_plan():
    """Each of 600 pairs has a cheap column and an expensive one, and the plan errs in three."""
    case = SetCover([[2 * at, 2 * at + 1] for at in range(600)], [2, 3] * 600)
    lp, best = case.relaxed()
    best.update(2 * np.arange(600) + np.isin(np.arange(600), [7, 301, 590]))
    NeighbourhoodSearch(lp, best).run(np.inf)
    assert best.value == 1_200
