"""Exact solutions to covering problems, each with a certificate that anyone can check.

>>> import cover
>>> cover.vertex_augmentation([("a", "b"), ("b", "c")], k=1).cover
(('c', 'a'),)
"""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from cover.api import *  # noqa: F403
    from cover.api import __all__ as __all__
    from cover.api.version import __version__ as __version__
else:
    # The names are loaded at first use, so that the command can set up its process before that.

    def _load() -> None:
        api = importlib.import_module("cover.api")
        names = {name: getattr(api, name) for name in ("__all__", *api.__all__)}
        names["__version__"] = importlib.import_module("cover.api.version").__version__
        globals().update(names | globals())

    def __getattr__(name: str) -> object:
        _load()
        if name not in globals():
            raise AttributeError(f"module 'cover' has no attribute {name!r}")
        return globals()[name]

    def __dir__() -> list[str]:
        _load()
        return sorted(globals())
