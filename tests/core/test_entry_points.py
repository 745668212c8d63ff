"""The quick search for plugins gives what `importlib.metadata` gives, or leaves it to that."""

import sys
import zipfile
from importlib import metadata

import pytest

from cover.core.entry_points import installed_plugins

FIELDS = "Name: rooks\nVersion: 2\n"
POINTS = "[console_scripts]\nx = y:z\n\n[cover]\nrooks = rooks.board:plugin\n"


def found():
    return sorted(point[:3] for point in installed_plugins())


def test_the_plugins_are_those_of_the_standard_library():
    points = metadata.entry_points(group="cover")
    assert found() == sorted((x.name, x.value, f"{x.dist.name} {x.dist.version}") for x in points)
    assert [x.load().__name__ for x in installed_plugins() if x.name == "supply"] == [
        "cover.plugins.supply"
    ]


@pytest.mark.parametrize(
    ("root", "folder"),
    [
        ("site", "rooks-2.dist-info"),
        ("site", "Rooks.EGG-INFO"),
        ("rooks-2.egg", "EGG-INFO"),
        ("site.zip", "rooks-2.dist-info"),
    ],
)
def test_an_outside_plugin_is_found_however_it_is_installed(tmp_path, monkeypatch, root, folder):
    files = {f"{folder}/METADATA": FIELDS, f"{folder}/entry_points.txt": POINTS}
    if root.endswith(".zip"):
        with zipfile.ZipFile(tmp_path / root, "w") as archive:
            for name, text in files.items():
                archive.writestr(name, text)
    else:
        (tmp_path / root / folder).mkdir(parents=True)
        for name, text in files.items():
            (tmp_path / root / name).write_text(text)
    monkeypatch.syspath_prepend(tmp_path / root)
    assert ("rooks", "rooks.board:plugin", "rooks 2") in found()


def test_a_plugin_of_another_finder_is_found(monkeypatch):
    class Rooks(metadata.Distribution):
        read_text = staticmethod({"METADATA": FIELDS, "entry_points.txt": POINTS}.get)
        locate_file = None

    class Finder:
        find_spec = staticmethod(lambda *_: None)
        find_distributions = staticmethod(lambda _: [Rooks()])

    monkeypatch.setattr(sys, "meta_path", [*sys.meta_path, Finder])
    assert ("rooks", "rooks.board:plugin", "rooks 2") in found()
