"""HiGHS, silenced and interruptible."""

from __future__ import annotations

import enum
from collections.abc import Callable
from typing import Any

import highspy
import numpy as np

from .model import Flags, Matrix, Reals

_INTERRUPTS = ("kCallbackSimplexInterrupt", "kCallbackMipInterrupt")


class Status(enum.Enum):
    """How a solve ended. `STOPPED` is a limit on iterations or nodes."""

    OPTIMAL = enum.auto()
    INFEASIBLE = enum.auto()
    STOPPED = enum.auto()
    FAILED = enum.auto()


_STATUSES = {
    "kOptimal": Status.OPTIMAL,
    "kModelEmpty": Status.OPTIMAL,
    "kInfeasible": Status.INFEASIBLE,
    "kIterationLimit": Status.STOPPED,
    "kSolutionLimit": Status.STOPPED,
    "kTimeLimit": Status.STOPPED,
}


class Highs:
    """A program that minimises, subject to rows that each reach at least their demand."""

    def __init__(self, checkpoint: Callable[[], None], **options: object) -> None:
        self.solver: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        self.set(output_flag=False, parallel="off", **options)
        self._checkpoint = checkpoint

    def set(self, **options: object) -> None:
        for name, value in options.items():
            self.solver.setOptionValue(name, value)

    def add_columns(self, costs: Reals, lower: Reals, upper: Reals, matrix: Matrix) -> None:
        self.solver.addCols(len(costs), costs, lower, upper, *_entries(matrix.tocsc()))

    def add_rows(self, demands: Reals, matrix: Matrix) -> None:
        unbounded = np.full(len(demands), np.inf)
        self.solver.addRows(len(demands), demands, unbounded, *_entries(matrix.tocsr()))

    def run(self, *, interruptible: bool = True) -> Status:
        """Solve. What the checkpoint raises is passed on; a short solve need not call it."""
        raised: list[BaseException] = []

        def poll(_kind: int, _message: str, _state: Any, reply: Any, _data: None) -> None:
            try:
                self._checkpoint()
            except BaseException as error:  # it must not unwind through HiGHS
                raised.append(error)
            reply.user_interrupt = bool(raised)

        self._checkpoint()
        if interruptible:
            self.solver.setCallback(poll, None)
            for name in _INTERRUPTS:
                self.solver.startCallback(getattr(highspy.cb.HighsCallbackType, name))
        outcome = self.solver.run()
        if interruptible:
            self.solver.setCallback(None, None)
        if raised:
            raise raised[0]
        if outcome == highspy.HighsStatus.kError:
            return Status.FAILED
        return _STATUSES.get(self.solver.getModelStatus().name, Status.FAILED)

    def has_basic_slack(self) -> Flags:
        """Return for each row whether its slack is basic. Deleting such a row keeps the basis."""
        flags = np.zeros(self.solver.getNumRow(), np.bool_)
        status, basic = self.solver.getBasicVariables()
        if status == highspy.HighsStatus.kOk:
            flags[-1 - basic[basic < 0]] = True
        return flags

    def info(self, name: str) -> Any:
        """Return one of HiGHS's statistics, or 0 if the last solve has left none."""
        status, value = self.solver.getInfoValue(name)
        return value if status == highspy.HighsStatus.kOk else 0


def _entries(matrix: Matrix) -> tuple[Any, ...]:
    starts, positions = matrix.indptr[:-1].astype(np.int32), matrix.indices.astype(np.int32)
    return matrix.nnz, starts, positions, matrix.data.astype(np.float64)


def work_of(rows: int, entries: int, iterations: int) -> float:
    """Estimate the time of one solve without a clock: a fixed part, the matrix, and the pivots."""
    return 2_000 + entries / 2 + 2 * max(0, iterations) * (10 + entries / (1 + rows))
