"""The optional libraries of the extra `gis`."""

import importlib
from pathlib import Path

from ...core import InputError

INSTALL = 'pip install "cover[gis]"'


def has_library(name: str) -> bool:
    try:
        importlib.import_module(name)
    except ImportError:
        return False
    return True


def require_libraries(subject: str, *names: str) -> None:
    """Raise `InputError` unless `names` can be imported. `subject` starts the message."""
    for name in names:
        if not has_library(name):
            raise InputError(f"{subject} needs {name}, which is not installed. Run: {INSTALL}")


def require_gdal(path: Path | str) -> None:
    require_libraries(f"{path}: writing this format", "pyogrio", "shapely", "pyproj")
