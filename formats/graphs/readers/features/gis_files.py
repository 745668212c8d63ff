"""Hands the layers of a GIS file to their reader."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from .....core import InputError
from ....gis.crs import is_wgs84, title_of, transformed_courses
from ....gis.datasets import GisFile, open_gis
from ....gis.features import Layer
from ....text.messages import listed, shown, warn
from ...builder import GraphBuilder
from .end_fields import cut_end_fields, end_fields
from .reader import read_layers


def read_gis_file(path: Path, content: bytes | None, builder: GraphBuilder) -> None:
    """Read the layers that the option `layer` names, or else the only one that has lines."""
    with open_gis(path, content, builder.options.encoding) as file:
        given = builder.options.layer or [file.only("line", "--layer {}")]
        names = list(dict.fromkeys(file.named(str(name)) for name in given))
        layers = [file.layer(name) for name in names]
        builder.format = file.format
        if others := [name for name in file.names if name not in names]:
            builder.notes.append(f"Took {_layers(names)}, and not {_layers(others)}.")
            if not builder.options.layer:
                _warn_of_point_links(file, others)
    read_layers([_in_system_of(layers[0], x) for x in layers], builder, was_released=False)


def _layers(names: Sequence[str]) -> str:
    more = [f"{len(names) - 8:,} more"] * (len(names) > 8)
    return f"the layer{'s' * (len(names) > 1)} {listed([*map(shown, names[:8]), *more])}"


def _warn_of_point_links(file: GisFile, others: Sequence[str]) -> None:
    fields = {name: file.fields(name) for name in others}
    if linking := [x for x in others if end_fields(fields[x]) or cut_end_fields(fields[x])]:
        warn(
            f"{file.source}: the features of {_layers(linking)} name two ends, as links do, but "
            "were not read. To read several layers, give --layer for each."
        )


def _in_system_of(first: Layer, layer: Layer) -> Layer:
    if not first.crs or not layer.crs or first.crs == layer.crs:
        return layer
    if (moved := reprojected(layer, layer.crs, first.crs)) is None:
        raise InputError(
            f"{layer.source}: it cannot be converted from {title_of(layer.crs)} to "
            f"{title_of(first.crs)}. Save the layers in one reference system."
        )
    return moved


def reprojected(layer: Layer, source: str, target: str) -> Layer | None:
    """Return `layer` in the system `target`, or None if it cannot be converted."""
    if source == target or (is_wgs84(source) and is_wgs84(target)):
        return layer
    parts = [part for feature in layer.features for part in feature.parts]
    if (moved := transformed_courses(parts, source, target)) is None:
        return None
    rest = (list(course or ()) for course in moved)
    features = [x._replace(parts=[next(rest) for _ in x.parts]) for x in layer.features]
    return layer._replace(features=features, crs=target)
