"""The ``cover`` command."""

import atexit
import gc
import os
import sys
from collections.abc import Sequence

__all__ = ["main"]

_GC_THRESHOLD = 5_000_000


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command line, and return the exit status."""
    if arguments is None:
        _set_up_process()
    from .app import run

    return run(list(sys.argv[1:] if arguments is None else arguments))


def _set_up_process() -> None:
    """Leave out work that is wasted on a process which ends with this run."""
    gc.set_threshold(_GC_THRESHOLD)
    atexit.register(gc.freeze)  # or else a last collection delays the exit
    # The threads of NumPy's and SciPy's BLAS spin when they start, and sparse code never uses them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
