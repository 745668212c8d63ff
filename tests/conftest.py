"""Fixtures for every test."""

import signal
from collections import namedtuple
from importlib.util import find_spec

import pytest
from support import PUBLIC_DATA

from cover.cli import main

Outcome = namedtuple("Outcome", "status out err")


def pytest_runtest_setup(item):
    interpreted = find_spec("cover.plugins.connectivity.exact.network").origin.endswith(".py")
    if interpreted and item.get_closest_marker("compiled"):
        pytest.skip("too slow while the kernels are interpreted")


@pytest.fixture(autouse=True)
def _ctrl_c():
    """A shell starts a background job with Ctrl-C ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.fixture
def public_data():
    """The folder of other people's files, which is not part of the project."""
    if not PUBLIC_DATA.is_dir():
        pytest.skip("the public data sets are not in ../shared/data")
    return PUBLIC_DATA


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Run the command line in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(line, *more):
        status = main([*line.split(), *map(str, more)])
        return Outcome(status, *capsys.readouterr())

    return run
