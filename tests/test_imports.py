"""The package's imports are relative, run in no circle, and are put off only for a reason.

The contracts of import-linter do keep each checker from the code that solves.
"""

import ast
import functools
import graphlib
import shutil
import subprocess
import sys
from importlib import metadata

import pytest
from support import ROOT, environment

FOLDERS = ("api", "cli", "core", "formats", "plugins", "testing")
HEAVY = {"highspy", "matplotlib", "networkx", "numpy", "PIL", "python_calamine", "scipy"}
HEAVY |= {"pyogrio", "pyproj", "shapely", "sqlite3"}
FILES = [path for folder in FOLDERS for path in sorted((ROOT / folder).rglob("*.py"))]


def file_of(path):
    return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")


def targets(path, node):
    """Yield the files of the package, or the names of the libraries, that a statement imports."""
    if isinstance(node, ast.Import):
        yield from (alias.name.partition(".")[0] for alias in node.names)
    elif not node.level:
        yield node.module.partition(".")[0]
    else:
        base = path.parents[node.level - 1].joinpath(*filter(None, (node.module or "").split(".")))
        for alias in node.names:
            inner = file_of(base / alias.name)
            yield inner if inner in FILES else file_of(base)


def imports(path, node=None, place="top"):
    """Yield each import of a file with its place: at the top, for typing, or in a function."""
    for child in ast.iter_child_nodes(node or ast.parse(path.read_bytes())):
        if isinstance(child, ast.Import | ast.ImportFrom):
            yield from ((target, place) for target in targets(path, child))
        elif isinstance(child, ast.FunctionDef):
            yield from imports(path, child, "function")
        elif isinstance(child, ast.If) and ast.unparse(child.test) == "TYPE_CHECKING":
            yield from imports(path, child, "typing")
        else:
            yield from imports(path, child, place)


IMPORTS = {path: set(imports(path)) for path in FILES}


@functools.cache
def is_heavy(target):
    if isinstance(target, str):
        return target in HEAVY
    at_once = (other for other, place in IMPORTS[target] if place == "top")
    return target.read_bytes().startswith(b"# cython:") or any(map(is_heavy, at_once))


def test_imports_are_relative():
    assert [str(path) for path in FILES if "cover" in dict(IMPORTS[path])] == []


def test_no_imports_run_in_a_circle():
    needs = {path: {target for target, _ in found} for path, found in IMPORTS.items()}
    assert set(graphlib.TopologicalSorter(needs).static_order()) >= set(FILES)


SMALL = ["vertex", "st", "dilworth", "rectangle", "intervals", "poset"]
# Parts that a small command has no use for. Each name stands for all modules that start with it.
UNUSED = """
    importlib.metadata zipfile cover.plugins.supply cover.core.branch_and_cut
    cover.formats.gis.datasets cover.formats.gis.writing cover.formats.graphs.objects
    cover.formats.graphs.readers.dot cover.formats.graphs.readers.epanet
    cover.formats.graphs.readers.features.reader cover.formats.graphs.side_tables.candidates
    cover.formats.graphs.side_tables.layers cover.formats.graphs.writers
    cover.plugins.connectivity.draw cover.plugins.connectivity.heuristics.two_way
    cover.plugins.connectivity.streets
""".split()  # noqa: SIM905
LISTS_MODULES = """
import sys, cover.cli
from cover.core import entry_points
every = entry_points._by_metadata
entry_points._by_metadata = lambda: [x for x in every() if x.value.startswith("cover.plugins.")]
cover.cli.main()
print(*sys.modules, file=sys.stderr)
"""


@functools.cache
def loaded_by(problem):
    """Return the modules that solving the example of `problem` loads, with no outside plugin."""
    line = [sys.executable, "-P", "-c", LISTS_MODULES, "solve", "--problem", problem]
    run = subprocess.run(line, env=environment(), capture_output=True, text=True, check=True)
    assert "Status: optimal" in run.stdout
    return set(run.stderr.split())


@pytest.mark.parametrize("problem", SMALL)
def test_a_small_command_loads_only_what_it_uses(problem):
    unused = {*UNUSED, *HEAVY}
    if len({x.dist.name for x in metadata.entry_points(group="cover")}) > 1:
        unused -= {"importlib.metadata", "zipfile"}  # it finds the outside plugins
    assert sorted(x for x in loaded_by(problem) if x.startswith(tuple(unused))) == []


def test_an_import_stands_in_a_function_only_if_that_saves_loading_it():
    """It must be a heavy library, a kernel, or a module that `vertex` does without."""
    late = [(path, x) for path in FILES for x, place in IMPORTS[path] if place == "function"]
    names = ((path, x if isinstance(x, str) else dotted(x)) for path, x in late if not is_heavy(x))
    # The command sets up its process before it loads the rest, and `formats` loads name by name.
    loaded = loaded_by("vertex") - {*UNUSED, "importlib", "cover.cli.app", "cover.formats"}
    assert [
        f"{path} imports {name}" for path, name in names if name.removesuffix(".__init__") in loaded
    ] == []


def dotted(path):
    return ".".join(("cover", *path.relative_to(ROOT).with_suffix("").parts))


def lint_imports(folder):
    """Run import-linter on the package in `folder`. Its report comes back as one line."""
    code = "from importlinter.cli import lint_imports_command as lint; lint()"
    line = [sys.executable, "-c", code, "--no-cache", "--config", ROOT / "pyproject.toml"]
    env = environment(folder, COLUMNS="1000", PYTHONIOENCODING="utf-8")
    run = subprocess.run(line, cwd=folder, env=env, capture_output=True, encoding="utf-8")
    return run.returncode, " ".join((run.stdout + run.stderr).split())


def test_a_forbidden_import_in_any_checker_breaks_a_contract(tmp_path):
    pytest.importorskip("importlinter", reason="import-linter comes with the group `checks`")
    package = tmp_path / "cover"
    junk = shutil.ignore_patterns("__pycache__", "*.so", "*.c")
    shutil.copytree(ROOT / "top_level", package, ignore=junk)
    for folder in FOLDERS:
        shutil.copytree(ROOT / folder, package / folder, ignore=junk)

    # Every module of a checker takes the engine, and a kernel of its own plugin or of another.
    kernels = [path for path in FILES if path.read_bytes().startswith(b"# cython:")]
    solvers = [path for path in kernels if "check" not in path.relative_to(ROOT).parts]
    solvers.remove(ROOT / "core/json_rows.py")
    planted = []
    for path in FILES:
        if path.parent.name == "check" and path.stem != "__init__":
            beside = [x for x in solvers if path.parents[1] in x.parents]
            for solver in (
                ROOT / "core/engine.py",
                (beside or [ROOT / "plugins/matching/flow.py"])[0],
            ):
                with (package / path.relative_to(ROOT)).open("a") as file:
                    file.write(f"import {dotted(solver)}\n")
                planted.append(f"{dotted(path)} -> {dotted(solver)}")

    status, report = lint_imports(tmp_path)
    assert status == 1, report
    assert len({line.partition(".check.")[0] for line in planted}) >= 6
    assert [line for line in planted if f"{line} (l." not in report] == []
