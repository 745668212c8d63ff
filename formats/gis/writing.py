"""Writes layers as a GeoPackage or as Shapefiles, through GDAL."""

from __future__ import annotations

import contextlib
import json
import numbers
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, count
from pathlib import Path
from typing import Any, NamedTuple

from ...core import InputError
from ..graphs.points import Course
from ..text.messages import listed, shown, warn
from ..text.writing import FileSet
from .extra import require_gdal

_SHAPEFILE_NAME, _SHAPEFILE_TEXT, _SHAPEFILE_FIELDS = 10, 254, 255
# A replaced Shapefile must not keep its old reference system or spatial index.
_SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx")
# GDAL's own name for a missing reference system. Given none at all, pyogrio warns.
_NO_SYSTEM = 'LOCAL_CS["Undefined SRS",LOCAL_DATUM["unknown",32767],UNIT["unknown",0]]'


class OutputLayer(NamedTuple):
    """Features by column. A shape is the parts of a line, or one part that holds one point."""

    name: str
    has_lines: bool
    shapes: Sequence[Sequence[Course]]
    columns: Mapping[str, Sequence[Any]]


def geopackage(layers: Iterable[OutputLayer], crs: str | None) -> bytes:
    with _scratch_folder() as folder:
        for layer in layers:
            # GDAL would take a column called fid as the primary key.
            *names, fid, geom = distinct_names([*layer.columns, "fid", "geom"])
            _write(
                folder / "out.gpkg",
                layer,
                names,
                crs,
                driver="GPKG",
                dataset_options={"VERSION": "1.2"},  # older programs warn of later versions
                layer_options={"FID": fid, "GEOMETRY_NAME": geom},
            )
        # SQLite would apply the log of a replaced file to the new one, and so corrupt it.
        return FileSet((folder / "out.gpkg").read_bytes(), {".gpkg-wal": None, ".gpkg-shm": None})


def shapefiles(layers: Mapping[str, OutputLayer], crs: str | None) -> FileSet:
    """Return a Shapefile for each layer. A key is what the layer adds to the output's stem."""
    files: dict[str, bytes | None] = {}
    with _scratch_folder() as folder:
        for ending, layer in layers.items():
            fitted = _fit_for_shapefile(layer)
            names = distinct_names(fitted.columns, _SHAPEFILE_NAME)
            path = folder / f"out{ending}.shp"
            _write(path, fitted, names, crs, driver="ESRI Shapefile", encoding="UTF-8")
            if crs is None:
                path.with_suffix(".prj").unlink(missing_ok=True)
            for part in map(path.with_suffix, _SHAPEFILE_PARTS):
                files[ending + part.suffix] = part.read_bytes() if part.exists() else None
    return FileSet(files.pop(".shp") or b"", files)


def distinct_names(names: Iterable[str], width: int = 250) -> list[str]:
    """Return `names` cut to `width` bytes, and numbered where they would differ only in case."""
    taken: dict[str, str] = {}
    for name in names:
        endings = chain([""], (f"_{number}" for number in count(2)))
        choices = (_cut(_text(name) or "field", width - len(end)) + end for end in endings)
        free = next(choice for choice in choices if choice.casefold() not in taken)
        taken[free.casefold()] = free
    return list(taken.values())


def _cut(text: str, size: int) -> str:
    return text.encode()[:size].decode(errors="ignore")


def _text(value: Any) -> str:
    if isinstance(value, dict | list | tuple):
        value = json.dumps(value, default=str, skipkeys=True, ensure_ascii=False)
    return str(value).encode(errors="backslashreplace").decode().replace("\0", "\\x00")


def _fit_for_shapefile(layer: OutputLayer) -> OutputLayer:
    columns = dict(list(layer.columns.items())[:_SHAPEFILE_FIELDS])
    lost = [name for name in layer.columns if name not in columns]
    for name, values in columns.items():
        if _dtype(values) == "object":
            texts = [None if x is None else _text(x) for x in values]
            columns[name] = [text and _cut(text, _SHAPEFILE_TEXT) for text in texts]
            lost += [name] * (columns[name] != texts)
    if lost:
        warn(
            f"a Shapefile holds only {_SHAPEFILE_FIELDS} fields of {_SHAPEFILE_TEXT} bytes, so "
            f"{listed([*map(shown, lost[:5])])} lost some text. Write a .gpkg to keep it."
        )
    return layer._replace(columns=columns)


@contextlib.contextmanager
def _scratch_folder() -> Iterator[Path]:
    require_gdal("the output")
    from pyogrio.errors import DataLayerError, DataSourceError

    try:
        with tempfile.TemporaryDirectory() as folder:
            yield Path(folder)
    except (DataLayerError, DataSourceError, OSError) as error:
        raise InputError(f"the GIS file cannot be written ({error}). Write a .geojson.") from None


def _write(path: Path, layer: OutputLayer, names: list[str], crs: str | None, **how: Any) -> None:
    import numpy as np
    import pyogrio.raw

    is_multi = any(len(parts) > 1 for parts in layer.shapes)
    pyogrio.raw.write(
        str(path),
        _wkb(layer),
        list(map(_array, layer.columns.values())),
        names,
        field_mask=[np.array([x is None for x in c], bool) for c in layer.columns.values()],
        layer=layer.name,
        geometry_type=("Multi" * is_multi + "LineString") if layer.has_lines else "Point",
        promote_to_multi=is_multi,
        crs=crs or _NO_SYSTEM,
        **how,
    )


def _wkb(layer: OutputLayer) -> Any:
    import numpy as np
    import shapely

    parts = list(chain.from_iterable(layer.shapes))
    shapes = np.full(len(layer.shapes), None, object)
    if parts:
        points = np.array(list(chain.from_iterable(parts)), np.float64)
        owners = np.repeat(np.arange(len(parts)), list(map(len, parts)))
        built = (
            shapely.linestrings(points, indices=owners)
            if layer.has_lines
            else shapely.points(points)
        )
        first = 0
        for row, size in enumerate(map(len, layer.shapes)):
            if size:
                own = built[first : first + size]
                shapes[row] = own[0] if size == 1 else shapely.multilinestrings(own)
            first += size
    return shapely.to_wkb(shapes)


def _dtype(values: Sequence[Any]) -> str:
    kinds = set(map(type, values)) - {type(None)}
    if kinds == {bool}:
        return "bool"
    if not kinds or bool in kinds or not all(issubclass(kind, numbers.Real) for kind in kinds):
        return "object"
    is_integer = all(issubclass(kind, numbers.Integral) for kind in kinds)
    if any(isinstance(x, int) and abs(x) >= 2 ** (63 if is_integer else 53) for x in values):
        return "object"
    return "int64" if is_integer else "float64"


def _array(values: Sequence[Any]) -> Any:
    import numpy as np

    if (dtype := _dtype(values)) == "object":
        return np.array([None if x is None else _text(x) for x in values], object)
    return np.array([0 if x is None else x for x in values], dtype)
