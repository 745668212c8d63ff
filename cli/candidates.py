"""``cover candidates``."""

from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace
from typing import Annotated, Any, cast

import typer

from .. import api
from ..api.street_candidates import check_candidates_name
from ..formats.text.writing import check_writable
from . import terminal
from .flags import with_flags


def candidates(
    *,
    network: Annotated[Path, typer.Argument(metavar="NETWORK", help="A network with coordinates.")],
    along: Annotated[
        str, typer.Option(metavar="STREETS", help="The streets: any network file, or FILE:LAYER.")
    ],
    outputs: Annotated[
        list[Path],
        typer.Option("--output", "-o", metavar="FILE", help="A .gpkg, .geojson, .shp or .csv."),
    ],
    options: dict[str, Any],
    list_files: set[Path],
) -> None:
    """Write candidate links that follow the streets."""
    for path in outputs:
        check_candidates_name(path)
        check_writable(path, {network, Path(along), *list_files})
    found = api.candidates(network, along, **options)
    for path in outputs:
        found.save(path)
    terminal.show([*found.notes, *(f"Wrote {path}." for path in outputs)])


def candidates_command(*, is_chosen: bool) -> Callable[..., None]:
    """Return the command. Its flags are built only if it is the one that runs."""
    if not is_chosen:
        return with_flags(candidates, None, {})
    from ..plugins.connectivity.streets.options import StreetOptions

    return with_flags(candidates, cast(Any, SimpleNamespace(Options=StreetOptions)), {})
