"""Workbooks (.xlsx and .ods) as CSV, so that one reader serves all tables."""

import io
import re
from typing import Any, NamedTuple

from ...core import InputError
from ..text.files import check_size
from ..text.messages import warn
from .workbook_size import WorkbookSize


def is_workbook(content: bytes) -> bool:
    return content.startswith(b"PK\3\4")


class Sheet(NamedTuple):
    """A sheet as CSV, with a line for each of its rows.

    Attributes
    ----------
    merged
        The first row that took a value from a merged cell above it, or 0.
    """

    text: str
    is_hidden: bool
    merged: int


def sheets_in(content: bytes, source: str) -> dict[str, Sheet]:
    """Return each sheet by its name."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    size, sheets = _checked_size(content, source), {}
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for about in workbook.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet:
                sheet = workbook.get_sheet_by_name(about.name)
                rows = sheet.to_python(skip_empty_area=False)
                ranges = [(*first, last[0]) for first, last in sheet.merged_cell_ranges or ()]
                merged = _fill_merged(rows, ranges or size.merged.get(about.name, []))
                is_hidden = about.visible != SheetVisibleEnum.Visible
                sheets[about.name] = Sheet("\n".join(map(_line, rows)), is_hidden, merged)
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in calamine's Rust code is no Exception
        raise _damaged(source, error) from None
    return sheets


def _fill_merged(rows: list[list[Any]], ranges: list[tuple[int, int, int]]) -> int:
    """Copy each merged cell (row, column, last row) down into the rows that have other content.

    Return the first row that changed, from 1, or else 0.
    """
    has_content = [row.count("") < len(row) for row in rows] if ranges else []
    done: dict[int, int] = {}  # the last row reached in each column, so that no cell is met twice
    changed = []
    for top, column, bottom in sorted(ranges):
        if done.get(column, -1) < top < len(rows) and column < len(rows[top]):
            done[column], value = bottom, rows[top][column]
            for row in range(top + 1, min(bottom + 1, len(rows))):
                if has_content[row] and rows[row][column] != value:
                    rows[row][column] = value
                    changed.append(row + 1)
    return min(changed, default=0)


def _checked_size(content: bytes, source: str) -> WorkbookSize:
    """Check the workbook's size first, since calamine allocates whatever size it declares."""
    import zipfile

    size = WorkbookSize()
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if {"xl/workbook.xml", "content.xml"}.isdisjoint(archive.namelist()):
                raise InputError(
                    f"{source}: this is a zip archive, but no .xlsx or .ods spreadsheet. "
                    "Unpack it, or save it as one of those."
                )
            members = archive.infolist()
            check_size(sum(member.file_size for member in members), source, len(content))
            for member in members:
                # In pieces, so that unpacking ends at the declared size.
                with archive.open(member) as stream:
                    part = b"".join(iter(lambda: stream.read(1 << 20), b""))
                if re.search(rb"[<:](sheetData|sst|spreadsheet)\b", part):
                    size.add(part, source)
    except InputError:
        raise
    except Exception as error:  # each kind of packing has errors of its own
        raise _damaged(source, error) from None
    size.check(source, len(content))
    if size.errors:
        warn(
            f"{source}: a sheet has an error value such as #N/A in row {size.errors[0]:,}, which "
            "was taken as an empty cell. Fix the cells that have one."
        )
    return size


def _damaged(source: str, error: BaseException) -> InputError:
    return InputError(f"{source}: the spreadsheet is damaged ({error}). Save it again, or as CSV.")


def _line(row: list[Any]) -> str:
    return ",".join(map(_cell, row)).rstrip(",")


def _cell(value: object) -> str:
    if isinstance(value, float):  # a sheet has no other kind of number, and the id 7 is not 7.0
        value = value if value.is_integer() else float(f"{value:.15g}")  # as the sheet shows it
        return str(int(value)) if value.is_integer() else repr(value)
    if isinstance(value, bool):
        return str(value).upper()
    text = " ".join(str(value).strip().splitlines())
    return '"' + text.replace('"', '""') + '"' if re.search("[,\"']", text) else text
