"""Lets a stopped run finish its first pairing, where that is quicker than giving up.

A run that stops without a cover falls back on the plain one, which has k links for each vertex.
With costs, limits or two-way links, that cover must still be checked, and made a permitted one.
On a large network this takes longer than the pairing, whose plan is also far smaller.
"""

from __future__ import annotations

import math
from time import perf_counter

from ....core import Run, Stopped
from ..instance import Instance

_SECONDS_PER_PLAIN_LINK = 15e-6  # to build and check it
_REPAIR_FACTOR = 3  # with a limit on length, nearly all those links must be replaced too
_MIN_SECONDS = 0.3  # a fallback that is quicker than this is taken at once


class GracePeriod:
    """A checkpoint that raises `Stopped` late, by as long as the fallback would take."""

    def __init__(self, instance: Instance, run: Run) -> None:
        options, graph = instance.link_options, instance.graph
        seconds = _SECONDS_PER_PLAIN_LINK * graph.k * max(map(len, graph.terminals))
        seconds *= 1 if options.max_length is None else _REPAIR_FACTOR
        # The pairing knows no candidates, so with those its plan is of no more use than the other.
        helps = not options.is_plain and options.candidates is None and seconds >= _MIN_SECONDS
        self._run, self._seconds, self._deadline = run, seconds * helps, math.inf

    def __call__(self) -> None:
        try:
            self._run.checkpoint()
        except Stopped:
            now = perf_counter()
            self._deadline = min(self._deadline, now + self._seconds)
            if now >= self._deadline:
                raise

    def end(self) -> None:
        """Stop at once from now on, because there is a cover."""
        self._seconds = 0
