"""The search tree: best-first with plunging, over the columns that survive reduced-cost fixing.

A column whose reduced cost at the root exceeds the gap is in no better plan. The others form a
list, so no node needs the model's pricer. Every row is valid at every node, so all share one pool.
"""

from __future__ import annotations

import heapq
import math
from itertools import count

import numpy as np

from .branching import Branching
from .generation import CutGenerator, generate_rows
from .highs import Status
from .incumbent import Incumbent
from .master import MasterLP
from .model import Ids, Reals, is_fractional
from .nodes import Node, NodeDuals, TreeProof
from .parameters import EPS
from .pool import Pool
from .repair import remove_redundant
from .rows import Row

_MAX_ROUNDS = 100  # of separation at one node, unless x is integral
_MIN_PROGRESS = 0.03  # of the node's gap: a round of cuts that gains less ends the separation
_PLUNGE = 0.5  # of the gap: a child whose bound is further above the lowest waits for its turn
_NODE_SIZE = 30  # the memory of a node, counted in dual values
_ROUNDING = 1e-7  # of the bound: the checker must keep no column that the search has eliminated


class Tree:
    """Branch-and-cut from the incumbent's root duals.

    Attributes
    ----------
    cutoff
        The columns that were left out are in no plan of a lower value.
    size
        The number of dual values that the nodes hold.
    """

    def __init__(self, root_lp: MasterLP, best: Incumbent, max_columns: int) -> None:
        self.best, self.root_duals, self.root_bound = best, best.duals, best.root_bound
        self._full_pool = root_lp.pool
        columns, self._root_reduced, self.cutoff = self._remaining_columns(max_columns)
        pool = Pool(best.model, columns)
        pool.add_rows([*self.root_duals.rows, *(root_lp.pool.rows[at] for at in root_lp.rows)])
        # The LP starts with the columns that are nearest to its optimum.
        first = np.argsort(self._root_reduced, kind="stable")[: 2 * len(pool.rows) + 100]
        first = np.union1d(first, np.flatnonzero(self._root_reduced <= EPS * root_lp.unit))
        self.lp = MasterLP(pool, best.goal, best.run.checkpoint, first, root_lp.unit)
        self._branching = Branching(self.lp)
        self._cuts = CutGenerator(self.lp, best.run.checkpoint)
        self._numbers: dict[Row, int] = {row: at for at, row in enumerate(self.root_duals.rows)}
        unchanged = NodeDuals(np.zeros(0, np.int64), np.zeros(0), self.root_duals.side, False)
        self.root = Node(None, best.rounded(self.root_bound), unchanged)
        self.size, self._order = 0, count()
        self._open: list[tuple[float, int, Node]] = []
        self._next: Node | None = self.root
        self._closed_bound = math.inf  # the lowest among the leaves that will not be solved again
        self._pseudocost_of: dict[Node, tuple[int, bool, float, float]] = {}

    @property
    def target(self) -> float:
        return min(self.cutoff, self.best.target)

    @property
    def bound(self) -> float:
        """What the tree proves as it stands."""
        return min(self.target, self._closed_bound, self._open_bound)

    @property
    def is_finished(self) -> bool:
        return self._open_bound >= self.target

    @property
    def is_full(self) -> bool:
        return self.size > self.best.parameters.tree_size

    @property
    def _open_bound(self) -> float:
        waiting = self._open[0][0] if self._open else math.inf
        return min(waiting, self._next.bound) if self._next else waiting

    def proof(self) -> TreeProof:
        return TreeProof(self.bound, self.root_duals, list(self._numbers), self.root)

    def search(self, work_limit: float) -> None:
        """Solve nodes until the tree is finished or full, or its LP has done so much work."""
        best = self.best
        while not (self.is_finished or self.is_full) and self.lp.work < work_limit:
            # The node stays open until it is done, so a run that is stopped still has its proof.
            node = self._next = self._next or heapq.heappop(self._open)[2]
            children = self._solve(node) if node.bound < self.target else []
            self._next = None
            if not children:
                self._closed_bound = min(self._closed_bound, node.bound)
            lowest = min(self._open_bound, node.bound)
            if children and node.bound <= lowest + _PLUNGE * (self.target - lowest):
                self._next = children.pop(0)
            for child in children:
                heapq.heappush(self._open, (child.bound, -next(self._order), child))
            best.nodes += 1
            best.announce(self.bound)

    # Reduced-cost fixing

    def _remaining_columns(self, limit: int) -> tuple[Ids, Reals, float]:
        """Return the columns that a plan below a cutoff may have, their reduced costs, and it."""
        best, duals, pool = self.best, self.root_duals, self._full_pool
        measure, margin = best.goal.lagrangian(duals.side), self._margin(best.target)
        found = best.model.price(duals, measure, pool.columns, margin, limit).best(limit)
        cutoff = best.target
        if found.complete_below < margin:
            margin = found.complete_below
            cutoff = best.rounded(self.root_bound + margin - 2 * _ROUNDING * best.value)
        activities = duals.values @ pool.coefficients(duals.rows, pool.columns)
        columns = np.concatenate([pool.columns, found.columns])
        reduced = np.append(measure.of(pool.columns, pool.costs) - activities, found.reduced_costs)
        kept = np.flatnonzero(reduced < margin)
        kept = kept[np.argsort(columns[kept])]
        return columns[kept], reduced[kept], cutoff

    def _margin(self, target: float) -> float:
        """Return the reduced cost from which a column is in no plan below `target`."""
        worst = target - 1 + 1e-5 if self.best.is_integral else target
        return worst - self.root_bound + _ROUNDING * target

    # One node

    def _solve(self, node: Node) -> list[Node]:
        """Bound `node`. Return its children, the more promising first, unless it is pruned."""
        lp = self.lp
        if not self._enter(node):
            node.bound = math.inf  # it needs a column that has been eliminated since
            return []
        if not self._bound(node):
            return []
        gap = max(self.target - lp.value, _ROUNDING * self.target)
        if choice := self._branching.choose(gap):
            column, gains = choice
            node.at, fraction = math.floor(lp.x[column]), lp.x[column] % 1
        else:
            # x is integral only within the LP's tolerances, or its cost was capped.
            loose = np.flatnonzero(np.rint(lp.x) > lp.lower)
            if not len(loose):
                return []
            column = int(loose[lp.pool.costs[loose].argmax()])
            node.at, fraction, gains = round(lp.x[column]) - 1, 0.5, np.zeros(2)
        node.column = int(lp.pool.columns[column])
        node.children = [Node(node, node.bound, node.duals) for _ in range(2)]
        for is_up, child in enumerate(node.children):
            distance = 1 - fraction if is_up else fraction
            self._pseudocost_of[child] = (column, bool(is_up), distance, lp.value)
        self.size += 2 * _NODE_SIZE
        return list(node.children)[:: 1 if gains[0] < gains[1] else -1]

    def _enter(self, node: Node) -> bool:
        """Give the LP the bounds of `node`, unless they contradict each other."""
        pool = self.lp.pool
        lower = np.zeros(len(pool.columns))
        upper = pool.upper_bounds * (self._root_reduced < self._margin(self.target))
        while parent := node.parent:
            column = np.searchsorted(pool.columns, parent.column)
            if node is parent.children[0]:
                upper[column] = min(upper[column], parent.at)
            else:
                lower[column] = max(lower[column], parent.at + 1)
            node = parent
        if (lower > upper).any():
            return False
        self.lp.set_bounds(lower, upper)
        return True

    def _bound(self, node: Node) -> bool:
        """Solve the node's LP with separation. Return whether the node has to be branched on."""
        lp, best, before_cuts = self.lp, self.best, -math.inf
        lp.remove_aged_rows()
        for rounds in count():
            status = lp.solve()
            if status not in (Status.OPTIMAL, Status.INFEASIBLE):
                return False
            value = lp.value if status is Status.OPTIMAL else math.inf
            if origin := self._pseudocost_of.pop(node, None):
                self._branching.observe(*origin[:3], min(value, self.target) - origin[3])
            if status is Status.INFEASIBLE or best.rounded(lp.dual.bound) >= self.target:
                self._record(node, is_ray=status is Status.INFEASIBLE)
                return False
            is_integral = not is_fractional(lp.x).any()
            if rounds >= _MAX_ROUNDS and not is_integral:
                break
            if generate_rows(lp):
                continue
            if is_integral:
                self._offer_plan()
                if lp.rescale():
                    continue
                break
            if lp.value - before_cuts < _MIN_PROGRESS * (self.target - lp.value):
                break
            before_cuts = lp.value
            if not self._cuts.generate():
                break
        self._record(node, is_ray=False)
        return node.bound < self.target

    def _offer_plan(self) -> None:
        pool = self._full_pool
        x = pool.x_of(self.lp.pool.plan_of(self.lp.x))
        self.best.update(remove_redundant(pool, x, self.best.run.checkpoint))

    def _record(self, node: Node, *, is_ray: bool) -> None:
        """Keep the LP's duals as the proof of `node`, unless its parent's prove more."""
        bound = math.inf if is_ray else self.best.rounded(self.lp.dual.bound)
        if bound <= node.bound:
            return
        duals, numbers, root = self.lp.duals(), self._numbers, self.root_duals.values
        known = len(numbers)
        rows = np.array([numbers.setdefault(row, len(numbers)) for row in duals.rows], np.int64)
        values = duals.values
        if not is_ray:
            dense = np.zeros(len(numbers))
            dense[rows] = values
            rows = np.flatnonzero(dense != np.append(root, np.zeros(len(dense) - len(root))))
            values = dense[rows]
        node.bound, node.duals = bound, NodeDuals(rows, values, duals.side, is_ray)
        self.size += len(rows) + _NODE_SIZE * (len(numbers) - known)
