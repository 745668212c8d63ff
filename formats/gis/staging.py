"""Copies a GIS file into a private folder, which is all that GDAL gets to see.

GDAL picks a driver by a file's name and content, and some drivers follow paths and URLs in it.
So each copy is first recognised as one of the formats below, and is given a name of ours.
"""

from __future__ import annotations

import contextlib
import io
import re
from collections.abc import Mapping
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING, Any, NamedTuple

from ...core import InputError, declare_input
from ..text.decoding import EmptyFile, decode
from ..text.files import check_size, read_bytes
from ..text.messages import shown, warn
from ..text.xml_text import Attributes, XmlReader, xml_root

if TYPE_CHECKING:
    import zipfile

GEOPACKAGE, SHAPEFILE, FLATGEOBUF = "GeoPackage", "Shapefile", "FlatGeobuf"
GEODATABASE, KML, ARCHIVE = "File Geodatabase", "KML", "zip archive"
FORMATS = (GEOPACKAGE, SHAPEFILE, FLATGEOBUF, GEODATABASE, KML)
EXTENSIONS = (".gpkg", ".shp", ".fgb", ".kml", ".kmz", ".gdb", ".zip")

_SHAPEFILE_SIDECARS = (".shx", ".dbf", ".prj", ".cpg")
_GEODATABASE_FILE = r"(?i)a[0-9a-f]{8}\.gdbtabl[ex]"
_PACKED = r"(?i)(?!(.*/)?(__MACOSX/|\._)).*\.(gpkg|shp|fgb|kml|gdbtable)"
_MAX_DATASETS = 500
_SNIFFED = 1 << 16  # no driver looks further than this into a file to recognise it


class Dataset(NamedTuple):
    """A private copy. `stem` is the original's name, which a Shapefile's layer goes by."""

    path: Path
    format: str
    stem: str


def gis_format(content: bytes) -> str | None:
    """Return the format of a file that GDAL is to read, or None."""
    if content.startswith(b"SQLite format 3\0"):
        return GEOPACKAGE if content[68:70] == b"GP" or b"gpkg_contents" in content else None
    if content.startswith(b"\0\0\x27\x0a\0\0\0\0"):
        return SHAPEFILE
    if content.startswith(b"fgb\3fgb"):
        return FLATGEOBUF
    if content.startswith(b"PK\3\4"):
        import zipfile

        with contextlib.suppress(Exception), zipfile.ZipFile(io.BytesIO(content)) as archive:
            return ARCHIVE if any(re.fullmatch(_PACKED, x) for x in archive.namelist()) else None
        return None
    start = content[:_SNIFFED].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    return KML if b"kml" in start and re.match(xml_root("kml"), start.decode("latin-1")) else None


def is_geodatabase(path: Path) -> bool:
    """Return whether `path`, which is hereby declared as an input, is a folder named .gdb."""
    declare_input(path)
    with contextlib.suppress(OSError, ValueError):
        return path.suffix.lower() == ".gdb" and path.is_dir()
    return False


def staged(path: Path, content: bytes | None, source: str, folder: Path) -> list[Dataset]:
    """Copy what belongs to `path` into `folder`. `content` is None for a File Geodatabase."""
    if content is None:
        tables = [x for x in path.iterdir() if re.fullmatch(_GEODATABASE_FILE, x.name)]
        declare_input(path, tables)
        check_size(size := sum(table.stat().st_size for table in tables), source, size)
        files = {x.name: x.read_bytes() for x in tables if x.is_file() and not x.is_symlink()}
        return [_geodatabase(files, path.stem, folder)]
    if (format := gis_format(content)) == ARCHIVE:
        return _unpacked(content, source, folder)
    sidecars = {}
    if format == SHAPEFILE:
        spellings = {
            s: (path.with_suffix(s), path.with_suffix(s.upper())) for s in _SHAPEFILE_SIDECARS
        }
        sidecars = _read_sidecars(path, spellings)
    elif format == GEOPACKAGE:  # while a GIS has it open, the latest edits are in this log
        sidecars = _read_sidecars(path, {".gpkg-wal": (Path(f"{path}-wal"),)})
    return [_copied(content, sidecars, path.stem, source, folder)]


def _read_sidecars(path: Path, spellings: Mapping[str, tuple[Path, ...]]) -> dict[str, bytes]:
    declare_input(path, [name for names in spellings.values() for name in names])
    found = {}
    for suffix, names in spellings.items():
        with contextlib.suppress(StopIteration, EmptyFile):
            found[suffix] = read_bytes(next(filter(Path.is_file, names)))
    return found


def _unpacked(content: bytes, source: str, folder: Path) -> list[Dataset]:
    files = _members(content, source)
    databases = dict.fromkeys(name.parent for name in files if name.suffix.lower() == ".gdbtable")
    singles = [name for name in files if name.suffix.lower() in (".gpkg", ".shp", ".fgb", ".kml")]
    if len(databases) + len(singles) > _MAX_DATASETS:
        raise InputError(f"{source}: it holds more than {_MAX_DATASETS} files. Unpack one of them.")
    lowered = {str(name).lower(): part for name, part in files.items()}
    datasets: list[Dataset] = []
    for name in (*databases, *singles):
        (own := folder / str(len(datasets))).mkdir()
        if name in databases:
            tables = {x.name: part for x, part in files.items() if x.parent == name}
            datasets.append(_geodatabase(tables, name.stem, own))
        else:
            wanted = {s: str(name.with_suffix(s)).lower() for s in _SHAPEFILE_SIDECARS}
            sidecars = {s: lowered[other] for s, other in wanted.items() if other in lowered}
            where = f"{source}, member {shown(str(name))}"
            datasets.append(_copied(files[name], sidecars, name.stem, where, own))
    return datasets


def _members(content: bytes, source: str) -> dict[PurePosixPath, bytes]:
    """Return the members that belong to a GIS format. Their names never become paths."""
    import zipfile

    wanted = _PACKED[:-1] + "|gdbtablx|shx|dbf|prj|cpg)"
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = [x for x in archive.infolist() if re.fullmatch(wanted, x.filename)]
            check_size(sum(member.file_size for member in members), source, len(content))
            return {PurePosixPath(x.filename): _extracted(archive, x) for x in members}
    except InputError:
        raise
    except Exception as error:  # each kind of packing has errors of its own
        raise InputError(
            f"{source}: it cannot be unpacked ({error}). Fetch or pack it again."
        ) from None


def _extracted(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    with archive.open(member) as stream:  # in pieces, so that unpacking ends at the declared size
        return b"".join(iter(lambda: stream.read(1 << 20), b""))


def _geodatabase(files: Mapping[str, bytes], stem: str, folder: Path) -> Dataset:
    (path := folder / "input.gdb").mkdir()
    for name, content in files.items():
        if re.fullmatch(_GEODATABASE_FILE, name):
            (path / name.lower()).write_bytes(content)
    return Dataset(path, GEODATABASE, stem)


def _copied(
    content: bytes, sidecars: Mapping[str, bytes], stem: str, source: str, folder: Path
) -> Dataset:
    suffixes = {GEOPACKAGE: ".gpkg", SHAPEFILE: ".shp", FLATGEOBUF: ".fgb", KML: ".kml"}
    format = gis_format(content) or ""
    # Only a NUL keeps a driver from searching on for XML, and FlatGeobuf's magic may lack one.
    is_disguised = format == FLATGEOBUF and b"\0" not in content[:12]
    if format not in suffixes or is_disguised:
        raise InputError(f"{source}: it is not what its name says, or is damaged. Save it again.")
    if format == SHAPEFILE:
        _check_shapefile(sidecars, source)
    path = folder / f"input{suffixes[format]}"
    path.write_bytes(_plain_kml(content, source) if format == KML else content)
    for suffix, part in sidecars.items():
        path.with_suffix(suffix).write_bytes(part)
    if format == GEOPACKAGE:
        _remove_queries(path, source)
    return Dataset(path, format, stem)


def _check_shapefile(sidecars: Mapping[str, bytes], source: str) -> None:
    for suffix, holds in ((".shx", "index"), (".dbf", "attributes")):
        if suffix not in sidecars:
            raise InputError(
                f"{source}: a Shapefile keeps its {holds} in a {suffix} file of the same name, "
                "which is missing. Copy all its files, or give them as one zip archive."
            )


def _remove_queries(path: Path, source: str) -> None:
    """Remove views and refuse virtual tables, which may read other files or never end."""
    import sqlite3

    try:
        with contextlib.closing(sqlite3.connect(path, isolation_level=None)) as database:
            schema = database.execute("SELECT type, name, sql FROM sqlite_master").fetchall()
            for kind, name, sql in schema:
                if kind == "view":
                    database.execute('DROP VIEW "{}"'.format(name.replace('"', '""')))
                elif re.search(r"(?i)\bvirtual\b", sql or "") and not _is_plain(
                    database, name, sql
                ):
                    raise InputError(
                        f"{source}: the table {shown(name)} is virtual, so its rows may come from "
                        "elsewhere. Export the layers to a new GeoPackage."
                    )
    except (sqlite3.Error, UnicodeError, TypeError) as error:
        raise InputError(f"{source}: the GeoPackage is damaged ({error}). Save it again.") from None


def _is_plain(database: Any, name: str, sql: str) -> bool:
    """Return whether an entry of the schema has its rows in the file, or is a spatial index."""
    query = "SELECT type != 'table' OR rootpage > 0 FROM sqlite_master WHERE name = ?"
    rtree = r"""(?i)CREATE VIRTUAL TABLE ("([^"]|"")*"|'[^']*'|\w+) USING rtree ?\([\w, ]*\)"""
    return bool(re.fullmatch(rtree, sql) or database.execute(query, (name,)).fetchone()[0])


class _KmlOutline(XmlReader):
    """Checks a KML document, and finds its root element."""

    root, links = 0, 0

    def start(self, tag: str, attributes: Attributes) -> None:
        if len(self.path) == 1:
            self.root = self._parser.CurrentByteIndex
        self.links += tag == "NetworkLink"


def _plain_kml(content: bytes, source: str) -> bytes:
    """Return the document with an opening of ours, so that no other driver takes it for its own."""
    text = re.sub(r"^\s*<\?xml.*?\?>", "", decode(content, source), flags=re.DOTALL).encode()
    (outline := _KmlOutline(source)).read(text)
    if outline.links:
        warn(f"{source}: its NetworkLinks are never followed. Save their features in this file.")
    root = re.compile(rb"<[^\s/>]+").match(text, outline.root)
    assert root is not None  # the document is well-formed
    rest = text[root.end() :]
    own = re.match(rb"""(?:[^>"']|"[^"]*"|'[^']*')*""", rest)
    assert own is not None  # the pattern may be empty
    others = re.sub(rb"""\sxmlns\s*=\s*("[^"]*"|'[^']*')""", b"", own[0])
    opening = (
        b'<?xml version="1.0" encoding="UTF-8"?>'
        + root[0]
        + b' xmlns="http://www.opengis.net/kml/2.2"'
    )
    return opening + b" " * _SNIFFED + others + rest[own.end() :]
