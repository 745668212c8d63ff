"""Long tables are written and read by paths of their own, which must agree with `json`."""

import json
import math
import random

import pytest

import cover
from cover.core import result as results
from cover.core.json_rows import json_pieces

ODD = [0.0, -0.0, 1e-4, 9.9e-5, 1e9, 1e9 - 1e-6, 1e16, 1.7e308, 5e-324, 0.1 + 0.2, -2.5, 1, 10**30]
ODD += [True, None, "", 'a"\\\n', "ő\U0001f600\ud800", "x" * 70_000, (1, ("a",)), {"a": 1.5}, []]


def result_with(rows):
    fields = {"size": 0, "lower_bound": 0, "cover": (), "certificate": ()}
    return cover.Result(problem="st", options={"k": 1, "candidates": rows}, **fields)


def test_every_cell_is_written_as_json_writes_it():
    rng = random.Random(0)
    rows = [(), ["a"], "b", tuple(ODD)]
    for _ in range(4000):
        short = round(10 ** rng.uniform(-6, 11), rng.randrange(9))
        rows.append((f"v{rng.randrange(9)}", short, math.nextafter(short, 0), rng.random()))
    assert "".join(json_pieces(tuple(rows), json.dumps)) == json.dumps(rows)


@pytest.mark.parametrize("last", [("a", "b", 1.5), ("a", ("b",)), ("a", {"b": (1,)}), "a"])
def test_a_long_table_is_saved_and_read_as_a_short_one_is(monkeypatch, last):
    result = result_with((("a", "b", 2.0), ("b", "c", 3), last))
    text = result.to_json()
    monkeypatch.setattr(results, "_LONG_TABLE", 0)
    assert result.to_json() == text
    assert cover.Result.from_json(text) == result


@pytest.mark.parametrize("cell", [math.inf, math.nan, object()])
def test_a_cell_that_json_cannot_hold_is_refused(monkeypatch, cell):
    monkeypatch.setattr(results, "_LONG_TABLE", 0)
    with pytest.raises(cover.PluginError, match="cannot be written as JSON"):
        result_with((("a", cell),)).to_json()
