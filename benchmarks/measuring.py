"""Runs the command and the peers of one row, and measures their time and memory."""

import json
import multiprocessing
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from work import Peer, Work

T = TypeVar("T")

REPEAT_BELOW = 5  # seconds; a quicker command is run three times, and the median is shown
PEERS_GAP = 1e-4  # HiGHS stops there by default
FIGURES = ("status", "objective", "size", "lower_bound", "cost", "cost_bound", "risk", "risk_bound")


class Failed(Exception):
    """A command failed, or a peer found another answer."""


class Timing(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float


class Row(NamedTuple):
    """Only ``cover solve`` has a `result`: its `FIGURES` and its statistics."""

    work: Work
    command: Timing
    result: dict[str, Any]
    verify: Timing | None
    peers: dict[str, tuple[float | None, float, float]]


def measure(work: Work, cover: Path, *, quick: bool) -> Row:
    """Measure a row with the executable `cover`. If `quick`, run it once and nothing else."""
    with tempfile.TemporaryDirectory() as folder:
        arguments = in_new_process(work.prepare, Path(folder))
        saved = Path(folder, "result.json") if work.command == "solve" else None
        line = [str(cover), work.command, *arguments, *(["-o", str(saved)] if saved else [])]
        timing, result = _median_run(line, saved, quick)
        if quick or saved is None:
            return Row(work, timing, result, None, {})
        inputs = arguments[: arguments.index("--problem")]
        verify, _ = _median_run([str(cover), "verify", *inputs, str(saved)], None, quick)
    peers = {name: in_new_process(_with_memory, peer) for name, peer in work.peers.items()}
    low, high = result["size"], result["size"]
    if result["cost_bound"] is not None:
        low, high = result["cost_bound"], result["cost"] * (1 + PEERS_GAP)
    for name, (answer, *_) in peers.items():
        if answer is not None and not low * (1 - 1e-9) <= answer <= high:
            raise Failed(f"{name} finds {answer}, and cover {high}")
    return Row(work, timing, result, verify, peers)


def in_new_process(function: Callable[..., T], *arguments: object) -> T:
    """Call `function` elsewhere. A child inherits its parent's peak memory, so we stay small."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def _median_run(line: list[str], saved: Path | None, quick: bool) -> tuple[Timing, dict[str, Any]]:
    def once() -> tuple[Timing, dict[str, Any]]:
        return _timed(line), in_new_process(_summary, saved) if saved else {}

    first = once()
    runs = [first] if quick or first[0].seconds >= REPEAT_BELOW else [first, once(), once()]
    return sorted(runs, key=lambda run: run[0].seconds)[len(runs) // 2]


def _timed(line: list[str]) -> Timing:
    with tempfile.TemporaryFile() as messages:  # warnings would end up between the rows of a table
        began = time.perf_counter()
        process = subprocess.Popen(line, stdout=subprocess.DEVNULL, stderr=messages)
        _, status, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = time.perf_counter() - began, os.waitstatus_to_exitcode(status)
        if status:
            messages.seek(0)
            said = messages.read().decode(errors="replace").strip()
            raise Failed(f"cover {line[1]} ended with status {process.returncode}: {said}")
    return Timing(seconds, usage.ru_utime + usage.ru_stime, _megabytes(usage))


def _summary(saved: Path) -> dict[str, Any]:
    result = json.loads(saved.read_text())
    return {name: result.get(name) for name in FIGURES} | dict(result["stats"])


def _with_memory(peer: Peer) -> tuple[float | None, float, float]:
    return *peer(), _megabytes(resource.getrusage(resource.RUSAGE_SELF))


def _megabytes(usage: resource.struct_rusage) -> float:
    return usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
