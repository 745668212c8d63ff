"""Detect the format of a file, and call its reader."""

import re
from pathlib import Path

from ...gis.staging import EXTENSIONS, gis_format, is_geodatabase
from ...tables.opening import chosen_sheet, naming, plain_text
from ...tables.rows import DelimitedText, delimited_text
from ...tables.spreadsheets import is_workbook, sheets_in
from ...tables.wanted import ENDS
from ...text.files import extension, read_bytes
from ..builder import GraphBuilder
from . import foreign
from .adjacency_list import is_adjacency_list, read_adjacency_list
from .edge_list.reader import read_edge_list
from .features.sources import read_if_drawn_table
from .matrix.reader import read_if_matrix
from .recognition import FORMATS, Format, opening


def read_file(path: Path, builder: GraphBuilder) -> None:
    """Fill `builder` from a file."""
    content = None if is_geodatabase(path) else read_bytes(path)
    kind, options = extension(path), builder.options
    if content is None or gis_format(content):
        from .features.gis_files import read_gis_file

        read_gis_file(path, content, builder)
    elif isinstance(found := _open(path, content, builder), DelimitedText):
        if table := read_if_drawn_table(found, builder):
            _read_table(table, kind, builder)
    else:
        format, text = found
        builder.format = format.title
        if options.columns is not None and format is not FORMATS["geojson"]:
            raise builder.error(
                None, f"this is {format.title}, which has no columns. Leave out --columns."
            )
        format.reader().parse(text, builder)
    if not builder.nodes:
        raise builder.error(
            None, f"read as {builder.format}, it has no vertices. Check it, or give --format."
        )


def _open(path: Path, content: bytes, builder: GraphBuilder) -> DelimitedText | tuple[Format, str]:
    """Return a table, or the text of another format."""
    kind, options = extension(path), builder.options
    if is_workbook(content) and options.format not in FORMATS:
        sheets = sheets_in(content, builder.source)
        foreign.check_sheets(builder.source, sheets, is_chosen=options.sheet is not None)
        return chosen_sheet(sheets, builder.source, options.sheet, naming(ENDS))
    text = plain_text(content, builder.source, options)
    if options.format == "auto":
        format = _recognised(text, kind, builder)
    elif options.format == "matrix" and re.match(FORMATS["json"].signature, opening(text)):
        format = FORMATS["json"]
    else:
        format = FORMATS.get(options.format)
    if format is FORMATS["epanet"] and builder.details:
        builder.content = content
    if format:
        return format, text
    kind = options.format if options.format in ("edgelist", "csv", "tsv") else kind
    return delimited_text(text, builder.source, kind, options.delimiter)


def _recognised(text: str, kind: str, builder: GraphBuilder) -> Format | None:
    """Detect the format by content, or else by extension. Return None for a table."""
    start, options = opening(text), builder.options
    is_table = options.columns or options.delimiter or options.header != "auto"
    if not is_table:
        foreign.refuse_by_opening(builder.source, start)
    formats = [format for format in FORMATS.values() if format.signature or not is_table]
    for format in formats:
        if format.signature and re.match(format.signature, start):
            return format
    for format in formats:
        if kind in format.extensions.split():
            return format
    if not is_table:
        foreign.refuse_by_extension(builder.source, kind)
        if f".{kind}" in EXTENSIONS:
            raise builder.error(None, f"this is text, and no .{kind} file. Fetch or save it again.")
    return next((x for x in formats if x.looks_like_table and x.reader().resembles(text)), None)


def _read_table(table: DelimitedText, kind: str, builder: GraphBuilder) -> None:
    options = builder.options
    is_open = options.format == "auto" and options.columns is None
    if (is_open or options.format == "matrix") and read_if_matrix(table, builder):
        builder.format = "adjacency matrix"
    elif options.format == "adjlist" or (is_open and is_adjacency_list(table, kind)):
        builder.format = "adjacency list"
        read_adjacency_list(table, builder)
    else:
        builder.format = "edge list"
        read_edge_list(table, builder)
