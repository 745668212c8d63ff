"""The plugins that are installed.

`importlib.metadata` takes a tenth of a small command's time. So it is left out in the usual case,
where a look at the folders on the path shows that only this package has entry points for `cover`.
"""

from __future__ import annotations

import contextlib
import functools
import importlib
import os
import re
import sys
from collections.abc import Callable, Iterator
from importlib.machinery import PathFinder
from pathlib import Path
from typing import NamedTuple


class EntryPoint(NamedTuple):
    """`value` says what `load` returns, and `package` is the name and version of its supplier."""

    name: str
    value: str
    package: str
    load: Callable[[], object]


def installed_plugins() -> list[EntryPoint]:
    with contextlib.suppress(OSError, ValueError, TypeError):
        if own := _own_if_alone():
            return own
    return _by_metadata()


def _by_metadata() -> list[EntryPoint]:
    from importlib import metadata

    @functools.cache
    def described(distribution: metadata.Distribution) -> str:
        fields = distribution.metadata
        return f"{fields['Name']} {fields['Version']}"

    return [
        EntryPoint(x.name, x.value, described(x.dist) if x.dist else x.module, x.load)
        for x in metadata.entry_points(group="cover")
    ]


def _own_if_alone() -> list[EntryPoint]:
    """Return this package's entry points, or none at all if another package may have some."""
    if any(hasattr(x, "find_distributions") for x in sys.meta_path if x is not PathFinder):
        return []
    found = list(_declarations())
    if len(found) != 1 or not (own := re.fullmatch(r"cover-(.+)\.dist-info", found[0][0])):
        return []
    lines = found[0][1].partition("[cover]")[2].partition("[")[0].strip().splitlines()
    return [
        EntryPoint(name, x, f"cover {own[1]}", functools.partial(importlib.import_module, x))
        for name, x in (line.split(" = ") for line in lines)
    ]


def _declarations() -> Iterator[tuple[str, str]]:
    """Yield each folder of metadata that has the group `cover`, with the text of its entry points.

    Raises `OSError` or `ValueError` if the path has an archive or an egg.
    """
    for root in map(Path, filter(os.path.exists, (entry or "." for entry in sys.path))):
        if root.suffix.lower() == ".egg":
            raise ValueError(root)
        for name in os.listdir(root):  # noqa: PTH208 (making paths of them all is slow)
            if name.lower().endswith((".dist-info", ".egg-info")):
                with contextlib.suppress(FileNotFoundError, NotADirectoryError):
                    text = (root / name / "entry_points.txt").read_text(encoding="utf-8")
                    if "[cover]" in text:
                        yield name, text
