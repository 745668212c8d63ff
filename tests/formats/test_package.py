"""What holds for `cover.formats` as a whole."""

import doctest
import inspect
import re
import subprocess
import sys

import pytest
from support import ROOT

import cover.formats

FUNCTIONS = [
    x for name, x in inspect.getmembers(cover.formats, inspect.isfunction) if name[0] != "_"
]


def test_importing_loads_no_heavy_library_and_no_kernel():
    code = "import sys; from cover.formats import *; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"numpy", "networkx", "PIL", "python_calamine", "cython"}.intersection(loaded)


def test_importing_compiles_no_pattern():
    modules = [module for name, module in sys.modules.items() if name.startswith("cover.formats")]
    assert [x for m in modules for x in vars(m).values() if isinstance(x, re.Pattern)] == []


def test_no_reader_touches_the_warning_filters():
    """They belong to the whole process, so even a change that is undone harms other threads."""
    files = sorted((ROOT / "formats").rglob("*.py"))
    touching = re.compile(rb"catch_warnings|simplefilter|filterwarnings")
    assert files
    assert [path for path in files if touching.search(path.read_bytes())] == []


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.__name__)
def test_each_public_function_has_an_example_that_runs(function, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    [example] = doctest.DocTestFinder().find(function)
    outcome = doctest.DocTestRunner().run(example)
    assert outcome.attempted
    assert not outcome.failed
