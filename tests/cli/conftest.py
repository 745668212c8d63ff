"""An outside plugin that takes a file in every way that an option can."""

from collections.abc import Sequence
from pathlib import Path

import attrs
import pytest
from support import OneSquare

import cover
from cover.core.registry import registry


@attrs.frozen(kw_only=True)
class Options:
    without: Sequence[str] = cover.option((), flag="-w", help="A list that the command reads.")
    only: Sequence[str] | Path = cover.option((), help="A list that the plugin reads.")
    notes: Path | None = cover.option(None, help="A file.")
    label: str = cover.option("", help="Text, which may name a file.")
    prices: Path = cover.option(Path("prices.csv"), help="A file that is read by default.")


@attrs.frozen
class Bare(OneSquare):
    """One square, with no picture and no format of its own."""

    name = "bare"
    Options = Options
    example = cover.Example(Path("board.txt"), "a square")
    options: Options

    @classmethod
    def load(cls, data, options):
        return cls(options)


@pytest.fixture
def bare():
    yield cover.register(Bare)
    registry.cache_clear()
