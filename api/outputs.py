"""Writes a result in the format that a file's name asks for."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path

from ..core import InputError, Problem, Report, Result, reloading
from ..core.result import in_text
from ..formats.gis.extra import require_gdal
from ..formats.tables.safe_csv import csv_text
from ..formats.text.writing import write_atomic


def save(result: Result, data: object, path: str | os.PathLike[str]) -> None:
    """Write a result in the form that the extension of `path` asks for, as ``-o`` does.

    Parameters
    ----------
    result, data
        As for `verify`. The result is written as it is, unchecked.
    path
        A ``.json``, ``.csv`` or ``.txt``; for `vertex` and `st` also ``.html``, ``.geojson`` or
        ``.graphml``.

    Raises
    ------
    InputError
        If the problem has no such output, or `path` is an input file or cannot be written.

    Examples
    --------
    >>> import cover
    >>> from pathlib import Path
    >>> arcs = [("a", "b")]
    >>> cover.save(cover.vertex_augmentation(arcs, k=1), arcs, "plan.csv")
    >>> Path("plan.csv").read_text().split()
    ['tail,head', 'b,a']
    """
    problem = reloading.problem_of(result, data)
    content = writer_for(Path(path), problem)(in_text(result))
    write_atomic(Path(path), content, problem._input_files | result._input_files)


def writer_for(path: Path, problem: Problem) -> Callable[[Result], bytes]:
    """Return the function that writes a result in the format that the name of `path` asks for."""
    writers: dict[str, Callable[[Result], str | bytes]] = {
        ".json": Result.to_json,
        ".csv": lambda result: csv_text(problem.columns, problem.to_rows(result.cover)),
        ".txt": lambda result: "\n".join([*report_lines(problem.report(result)), ""]),
        **problem.exports(),
    }
    if (suffix := longest_suffix(path, writers)) is None:
        raise InputError(
            f"{path}: the extension says what to write, and for {problem.name!r} it must be one of "
            f"{', '.join(writers)}."
        )
    if suffix in (".gpkg", ".shp") and type(problem).__module__.startswith("cover."):
        require_gdal(path)  # before solving, and not after it

    def write(result: Result) -> bytes:
        content = writers[suffix](result)
        return content.encode() if isinstance(content, str) else content

    return write


def longest_suffix(path: Path, suffixes: Iterable[str]) -> str | None:
    """Return the longest match. ``.failures.csv`` also matches the bare name ``failures.csv``."""
    name = f".{path.name.lower()}" if path.suffix else ""
    return max(filter(name.endswith, suffixes), key=len, default=None)


def report_lines(
    report: Report, max_lines: int | None = None, ellipsis: str = "... and more."
) -> Iterator[str]:
    """Yield the lines of `report`. A list of more than `max_lines` ends with `ellipsis`."""

    def listed(lines: Iterable[str]) -> Iterator[str]:
        rest = iter(lines)
        for line in islice(rest, max_lines):
            is_long = max_lines and len(line) > 300
            yield f"  {line[:150]} ... {line[-50:]}" if is_long else f"  {line}"
        if next(rest, None) is not None:
            yield f"  {ellipsis}"

    yield report.answer
    yield from listed(report.items)
    if report.reason:
        yield from ("", report.reason)
        yield from listed(report.witnesses)
    if report.remarks:
        yield from ("", *report.remarks)
