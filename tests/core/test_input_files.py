"""A result never chooses which files are read, and no output replaces a file that was read."""

import copy
import json
import os
import pickle
import signal
import threading
from pathlib import Path

import attrs
import pytest
from support import OneSquare, stop_at

import cover
from cover.core.input_files import may_read
from cover.core.registry import registry
from cover.formats import read_text

FILES = {
    "net.csv": "from,to\na,b\nb,c\n",
    "quotes.csv": "from,to,cost\nc,a,5\nc,b,1\nb,a,1\n",
    "places.csv": "name,x,y\na,0,0\nb,3,4\nc,6,0\n",
    "private.csv": "name,x,y\nconfidential,1,2\n",
}
NETWORK = {"k": 1, "candidates": "quotes.csv", "nodes": "places.csv"}
USES = {
    "verify": cover.verify,
    "save": lambda result, data: cover.save(result, data, "out.csv"),
    "plot": cover.plot,
}


@attrs.frozen(kw_only=True)
class Options:
    prices: Path | None = cover.option(None, help="A file that the plugin opens by itself.")
    layer: str = cover.option("", help="FILE:LAYER, which a reader of cover.formats opens.")
    demand: str = cover.option("", help="A file if there is one, and else a name.")
    inner: str = cover.option("", help="The input of another problem.")


@attrs.frozen
class Outside(OneSquare):
    """A plugin that leaves paths in its options, and reads a second file beside its input."""

    name = "outside"
    Options = Options
    options: Options

    @classmethod
    def load(cls, data, options):
        cover.declare_input(data, sidecars=[data.with_suffix(".dbf")])
        read_text(data.resolve())
        for beside in (data.with_suffix(".dbf"), data.with_suffix(".undeclared")):
            if beside.exists():
                read_text(beside)
        if options.prices:
            options.prices.read_text()
        if options.layer:
            read_text(Path(options.layer.rpartition(":")[0]))
        if may_read(Path(options.demand)) and Path(options.demand).is_file():
            raise cover.InputError("the file of demands exists.")
        if options.inner:
            cover.load("vertex", options.inner)
        return cls(options)


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text)
    cover.register(Outside)
    yield
    registry.cache_clear()


def saved(result, **options):
    fields = json.loads(result.to_json())
    fields["options"] |= options
    return cover.Result.from_json(json.dumps(fields))


@pytest.mark.parametrize("use", USES)
@pytest.mark.parametrize(
    ("problem", "option", "form"),
    [
        ("vertex", "nodes", "{}"),
        ("st", "candidates", "{}"),
        ("intervals", "weights", "{}"),
        ("outside", "prices", "{}"),
        ("outside", "layer", "{}:pipes"),
        ("outside", "inner", "{}"),
    ],
)
def test_a_file_in_a_result_is_refused_alike_whether_or_not_it_exists(problem, option, form, use):
    data = "net.csv" if problem == "outside" else None
    result = saved(cover.solve(problem, data), **{option: form.format("private.csv")})
    messages = []
    for _ in ("present", "absent"):
        with pytest.raises(cover.InputError, match="may not choose which files are read") as error:
            USES[use](result, data)
        messages.append(str(error.value))
        Path("private.csv").unlink(missing_ok=True)
    assert messages[0] == messages[1]


@pytest.mark.parametrize("name", ["-", "link/../net.csv", "net.csv.bak"])
def test_only_the_named_input_is_allowed(name):
    Path("deep/er").mkdir(parents=True)
    Path("deep/net.csv").write_text("another file")
    Path("link").symlink_to("deep/er")
    result = cover.solve("outside", "net.csv")
    cover.verify(saved(result, layer="net.csv:pipes"), "net.csv")
    with pytest.raises(cover.InputError, match="may not choose"):
        cover.verify(saved(result, layer=f"{name}:pipes"), "net.csv")


def test_text_in_a_result_is_a_name_even_if_such_a_file_exists():
    with pytest.raises(cover.InputError, match="exists"):
        cover.load("outside", "net.csv", demand="private.csv")
    cover.verify(saved(cover.solve("outside", "net.csv"), demand="private.csv"), "net.csv")


def test_the_command_refuses_a_file_in_a_result(command):
    Path("r.json").write_text(saved(cover.solve("vertex"), nodes="private.csv").to_json())
    status, out, err = command("verify r.json")
    assert (status, out) == (2, "")
    assert "option nodes names the file 'private.csv'" in err
    assert "confidential" not in err


@pytest.mark.parametrize("suffix", [".dbf", ".undeclared"])
def test_a_file_that_the_plugin_chooses_is_still_read(suffix):
    Path("net").with_suffix(suffix).write_text("more")
    result = cover.solve("outside", "net.csv", demand="residents")
    cover.verify(saved(result), "net.csv")
    with pytest.raises(cover.InputError, match=r"private\.csv"):
        cover.verify(saved(result, layer="private.csv:pipes"), "net.csv")


def test_a_path_that_the_user_named_is_still_read():
    options = {"prices": "quotes.csv", "layer": "places.csv:towns"}
    result = cover.solve("outside", "net.csv", **options)
    cover.verify(result, "net.csv")
    cover.verify(saved(result), cover.load("outside", "net.csv", **options))
    moved = Path("quotes.csv").rename("moved.csv")
    cover.verify(saved(result), "net.csv", prices=moved, layer="places.csv:towns")
    with pytest.raises(cover.InputError, match=r"lead to the file 'places\.csv'"):
        cover.verify(saved(result), "net.csv", prices=moved)
    with pytest.raises(cover.InputError, match="may not choose"):
        cover.verify(attrs.evolve(result, options={"prices": Path("private.csv")}), "net.csv")


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="there are no named pipes")
def test_a_named_pipe_is_opened_once():
    def verify_through_pipe(result):
        threading.Thread(target=Path("pipe").write_text, args=["0,2\n"], daemon=True).start()
        cover.verify(result, "pipe")

    os.mkfifo("pipe")
    result = cover.solve("intervals", [(0, 2)], weights={1: 2})
    verify_through_pipe(saved(result))
    with pytest.raises(cover.InputError, match="may not choose"):
        verify_through_pipe(saved(result, weights="private.csv"))


@pytest.mark.parametrize("name", ["net.csv", "quotes.csv", "places.csv"])
@pytest.mark.parametrize("knows", ["result", "problem"])
def test_no_input_is_replaced_after_pickling_and_a_change_of_directory(name, knows, tmp_path):
    problem = cover.load("vertex", "net.csv", **NETWORK)
    result = cover.solve(problem)
    assert str(tmp_path) not in result.to_json()
    pair = (result, [("a", "b"), ("b", "c")]) if knows == "result" else (saved(result), problem)
    result, data = pickle.loads(pickle.dumps(copy.deepcopy(pair)))
    Path("elsewhere").mkdir()
    os.chdir("elsewhere")
    Path("alias.svg").symlink_to(tmp_path / name)
    for write, path in ((cover.save, f"../{name}"), (cover.plot, "alias.svg")):
        with pytest.raises(cover.InputError, match="this is an input"):
            write(result, data, path)
    assert (tmp_path / name).read_text() == FILES[name]
    cover.save(result, data, name)  # the same name in this folder is another file


def test_a_problem_whose_k_was_left_open_protects_its_input():
    problem = cover.load("vertex", "net.csv")
    with pytest.raises(cover.InputError, match="this is an input"):
        cover.save(saved(cover.solve(problem)), problem, "net.csv")


def test_sidecars_and_files_that_a_plugin_opens_are_protected(command):
    Path("net.undeclared").write_text("more")
    Path("alias.csv").symlink_to("net.undeclared")
    result = cover.solve("outside", "net.csv", prices="quotes.csv")
    for name in ("quotes.csv", "alias.csv"):
        with pytest.raises(cover.InputError, match="this is an input"):
            cover.save(result, "net.csv", name)
    assert command("solve --problem outside net.csv -o alias.csv")[:2] == (2, "")


def test_an_interrupted_result_protects_its_plan_but_not_a_saved_result(monkeypatch):
    Path("plan.csv").write_text("tail,head\nc,a\n")
    Path("r.json").write_text(cover.solve("vertex", "net.csv").to_json())
    cover.save(cover.solve("vertex", "net.csv", start_from="r.json"), "net.csv", "r.json")
    stop_at(monkeypatch, 0, lambda run: signal.raise_signal(signal.SIGINT))
    with pytest.raises(cover.Interrupted) as interrupt:
        cover.solve("vertex", "net.csv", k=2, start_from="plan.csv")
    with pytest.raises(cover.InputError, match="this is an input"):
        cover.save(interrupt.value.result, "net.csv", "plan.csv")
