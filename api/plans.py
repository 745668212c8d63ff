"""Results and plans, read from files."""

from __future__ import annotations

import bisect
import re
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..core import InputError, Problem, Result, VerificationError
from ..core.input_files import absolute
from ..core.plans import plan_size
from ..formats import Column, TableOptions, read_bytes, read_text, source_name
from ..formats.tables.safe_csv import unescape_cell
from ..formats.text.decoding import decode, shows_unicode
from ..formats.text.files import extension
from .outputs import longest_suffix

if TYPE_CHECKING:
    from ..formats import Table

# The start of a JSON object, in any of Unicode's encodings.
_RESULT = rb'[\xef\xbb\xbf\xfe\xff\0\s]*{[\0\s]*"'


def read_result(path: Path) -> Result:
    return _result_in(read_text(path), source_name(path))


def protected_plan(path: Path | None) -> set[Path]:
    """Return the plan's file if no output may replace it. A saved result may be replaced."""
    return {absolute(path)} if path and path.suffix.lower() != ".json" else set()


def read_plan(path: Path, problem: Problem) -> Result | Sequence[Any]:
    """Return a saved result, or the items of a table under the problem's columns."""
    from ..formats.tables.table import table_in

    content, source = read_bytes(path), source_name(path)  # once, since it may be a pipe
    given = problem.options.encoding if isinstance(problem.options, TableOptions) else None
    # What cover wrote itself is UTF-8, whatever the encoding of the main input.
    encoding = None if shows_unicode(content) else given
    if extension(path) == "json" or re.match(_RESULT, content):
        try:
            return _result_in(decode(content, source, encoding), source)
        except VerificationError as error:
            raise InputError(f"{source}: {error}") from None
    exports = problem.exports().keys() - {".csv"}
    if f".{extension(path)}" in exports or longest_suffix(path, exports):
        raise InputError(
            f"{source}: a plan is a saved result, or a table with the columns "
            f"{', '.join(problem.columns)}. Write one with -o FILE.json or -o FILE.csv."
        )
    columns = [Column((name,), optional=name == "count") for name in problem.columns]
    table = table_in(content, path, columns, TableOptions(encoding=encoding), allow_empty=True)
    return _plan_in(table, problem)


def _result_in(text: str, source: str) -> Result:
    try:
        return Result.from_json(text)
    except InputError as error:
        raise InputError(f"{source}: {error}") from None


def _plan_in(table: Table, problem: Problem) -> Sequence[Any]:
    rows = [tuple(map(unescape_cell, row)) for row in table.rows]

    def attempt(count: int) -> Sequence[Any] | Exception:
        try:
            plan = problem.from_rows(rows[:count])
            plan_size(problem, plan)
        except (VerificationError, ValueError) as error:  # a plugin's crash is no row's fault
            return error
        return plan

    outcome = attempt(len(rows))
    if not isinstance(outcome, Exception):
        return outcome
    # The shortest prefix that fails ends with the faulty row.
    row = bisect.bisect(range(1, len(rows)), False, key=lambda n: isinstance(attempt(n), Exception))
    raise InputError(
        f"{table.where(row) if rows else table.source}: {str(attempt(row + 1)).rstrip('.')}. "
        f"A plan has the columns {', '.join(problem.columns)}; correct or remove this row."
    )
