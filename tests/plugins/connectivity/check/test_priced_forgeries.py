"""Each field of a result in format 2 is forged, and the checker names what is wrong."""

import copy
import json
import math
import subprocess
import sys

import attrs
import pytest
from support import arcs, environment

import cover

STAR = arcs("ha ah hb bh hc ch")


def leaf(name):
    return {"side": "tail", "vertices": [name], "separator": ["h"], "demand": 1}


# Any two sides of the triangle abc make the star 2-connected, and the cheapest cost 3 + 4 + 2 fees.
GENUINE = {
    "format": 2,
    "problem": "vertex",
    "options": {
        "k": 2,
        "two_way": True,
        "cost": "distance",
        "minimize": "links",
        "fee": 1,
        "max_length": 5,
        "no_parallel": True,
        "nodes": [["h", 1, 1], ["a", 0, 0], ["b", 3, 0], ["c", 0, 4]],
        "coordinates": "plane",
    },
    "status": "optimal",
    "size": 2,
    "lower_bound": 2,
    "cover": [["a", "b"], ["c", "a"]],
    "certificate": [{"separator": ["h"], "parts": [["a"], ["b"]], "demand": 2}],
    "objective": "links",
    "cost": 9,
    "cost_bound": 9,
    "cost_certificate": [
        leaf("c") | {"weight": 1},
        {"separator": ["h"], "parts": [["a"], ["b"]], "demand": 2, "weight": 3},
        {"half": [leaf("a"), leaf("b"), leaf("c")], "spent": [], "demand": 2, "weight": 2},
        {"most": 2, "weight": 1},
    ],
    "stats": {},
}
GONE = object()


def check(changes, graph=STAR):
    """Verify the genuine result with a new value at each path, such as ``"cover.0"``."""
    saved = copy.deepcopy(GENUINE)
    for path, value in changes.items():
        *steps, last = (int(step) if step.isdigit() else step for step in path.split("."))
        place = saved
        for step in steps:
            place = place[step]
        if value is GONE:
            del place[last]
        else:
            place[last] = value
    return cover.verify(cover.Result.from_json(json.dumps(saved)), graph)


NO_COSTS = dict.fromkeys(["objective", "cost", "cost_bound", "cost_certificate"], GONE)
UNPRICED = {"options.cost": GONE, "options.fee": GONE}
SIDES = {"options.cost": GONE, "options.candidates": [["b", "a", 3], ["a", "c", 4], ["b", "c", 5]]}
CUT, PARTS, HALF, COUNT = (f"cost_certificate.{row}" for row in range(4))
AS_ST = {"problem": "st", "options.disjoint": "vertex"}


@pytest.mark.parametrize(
    "changes",
    [
        {},
        SIDES,
        SIDES | {"options.candidates": [["a", "b", 9], *SIDES["options.candidates"]]},
        AS_ST,
        NO_COSTS | UNPRICED,
        {"certificate": [leaf("a"), leaf("b"), leaf("c")]},
        {"certificate": [leaf(name) | {"weight": 0.5} for name in "abc"]},
        {"cost": 9 + 1e-9, "cost_bound": 9 - 1e-9},
        {"cost_certificate": [], "cost_bound": 0, "status": "feasible"},
        {"certificate": [], "lower_bound": 0, "status": "feasible"},
        {"cover.1": ["b", "c"], "cost": 10, "status": "feasible"},
    ],
)
def test_what_is_true_is_accepted(changes):
    assert check(changes).status == changes.get("status", "optimal")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"problem": "st"}, "separator that no plan has to survive"),
        ({"status": "feasible"}, "the status is 'feasible'"),
        ({"cost_bound": 8.9999}, "the status is 'optimal'"),
        ({"certificate": [], "lower_bound": 0}, "the status is 'optimal'"),
        ({"size": 3, "lower_bound": 3}, "stated size is 3"),
        ({"lower_bound": 1, "status": "feasible"}, "stated lower bound is 1"),
        ({"certificate": []}, "stated lower bound is 2, but the certificate proves 0"),
        ({"objective": "cost"}, "stated objective is 'cost'"),
        (NO_COSTS, "stated objective is None"),
        ({"cost": 8, "cost_bound": 8}, "stated cost is 8"),
        ({"cost": 9.000001}, "stated cost is 9.000001"),
        ({"cost_bound": 9.000001}, "stated cost bound is 9.000001"),
        ({"cost_bound": 8, "status": "feasible"}, "stated cost bound is 8"),
        ({"cost_certificate": []}, "the rows prove 0"),
        # The plan
        ({"cover.1": ["b", "c"]}, "the cover costs 10"),
        ({"cover.1": ["b", "c"], "cost": 10, "cost_bound": 10}, "the rows prove (9|8.9999)"),
        ({"cover.1": GONE, "size": 1, "lower_bound": 1}, "1 of the 2 vertex-disjoint"),
        ({"cover.1": ["b", "a"]}, "link 2, 'b' -- 'a', repeats"),
        ({"cover.1": ["c", "h"]}, "link 2, 'c' -- 'h', repeats"),
        ({"cover.1": ["c", "c"]}, "link 2, 'c' -- 'c', does not run"),
        ({"cover.1": ["c", "a", "b"]}, "link 2 is .*not a pair"),
        (SIDES | {"options.candidates": [["a", "b", 3]]}, "link 2, 'c' -- 'a', is no candidate"),
        (SIDES | {"options.no_parallel": GONE, "cover.1": ["a", "b"]}, "more often than it is"),
        # The options
        ({"options.k": 3}, "of the 3"),
        ({"options.two_way": GONE}, "1 of the 2"),
        (UNPRICED, "make it None"),
        ({"options.minimize": GONE}, "make it 'cost'"),
        ({"options.minimize": GONE, "objective": "cost"}, "row 4 allows only 2 links"),
        ({"options.fee": 2}, "the cover costs 11"),
        ({"options.max_length": 3.9999999}, "link 2, 'c' -- 'a', is 4 long"),
        ({"options.nodes.3": ["c", 0, 5]}, "the cover costs 10"),
        ({"options.coordinates": "lonlat"}, "link 1, 'a' -- 'b', is 333.585 long"),
        (SIDES | {"options.candidates": [["a", "b", 3], ["a", "c", 4], ["b", "c", 0]]}, "prove 5"),
        # The proof of the size
        ({"certificate": [GENUINE["certificate"][0]] * 2}, "must stand alone"),
        ({"certificate": [leaf("a"), leaf("b")]}, "the certificate proves 1"),
        ({"certificate": [leaf("a") | {"weight": 2}]}, "the certificate proves 0"),
        ({"certificate": [{"most": 2, "weight": 1}]}, "row 1 allows only 2 links"),
        ({"certificate": ["weight"]}, "cut 1 needs"),
        ({"certificate.0.demand": 3}, "row 1 states a demand of 3"),
        # The rows
        *(
            ({f"{CUT}.weight": weight}, 'row 1 needs a "weight"')
            for weight in (GONE, -1, True, "1", None, math.nan, math.inf, 1e31, 10**400)
        ),
        ({f"{CUT}.weight": 1e30}, "the rows prove 0"),
        ({CUT: 7}, "row 1 needs"),
        ({f"{CUT}.demand": 2}, "row 1 states a demand of 2"),
        ({f"{CUT}.vertices": "c"}, "row 1 needs"),
        ({f"{CUT}.separator": "h"}, "row 1 needs"),
        ({f"{CUT}.separator": ["h", "a"], f"{CUT}.demand": 0}, "row 1 states a demand of 0"),
        ({f"{PARTS}.demand": 3}, "row 2 states a demand of 3"),
        ({f"{PARTS}.separator": GONE}, 'row 2 needs the list "separator"'),
        ({f"{PARTS}.separator": []}, "row 2 has parts that an input arc joins"),
        ({f"{PARTS}.separator": ["h", "c"]}, "row 2 has a separator that no plan has to survive"),
        ({f"{PARTS}.parts": "ab"}, 'row 2 needs the list "parts"'),
        ({f"{PARTS}.parts": ["a", "b"]}, "row 2 has 'a' for a list of names"),
        ({f"{PARTS}.parts": [["a"], ["a"]]}, "row 2 names a vertex twice"),
        ({f"{PARTS}.parts": [["a"], ["z"]]}, "row 2 names 'z'"),
        ({f"{PARTS}.parts": [["a"], []]}, "row 2 has a part without a terminal"),
        ({f"{PARTS}.parts": [["a"], ["b"], ["c"]]}, "row 2 leaves no terminal for the rest"),
        ({f"{HALF}.demand": 3}, "row 3 states a demand of 3, but the half comes to 2"),
        ({f"{HALF}.half": leaf("a")}, 'row 3 needs the list "half"'),
        ({f"{HALF}.half.0.demand": 2}, "row 3 states a demand of 2, but it lacks 1"),
        ({f"{HALF}.half.0": GENUINE["cost_certificate"][1]}, 'row 3 needs a "side"'),
        ({f"{HALF}.spent": GONE}, 'row 3 needs the list "spent"'),
        ({f"{HALF}.spent": [["b", "a"]]}, "the half comes to 1"),
        ({f"{HALF}.spent": ["ab"]}, "a spent link of row 3 is 'ab'"),
        ({f"{COUNT}.most": 1}, "row 4 allows only 1 links"),
        ({COUNT: []}, "row 4"),
        ({f"{COUNT}.weight": 2}, "the rows prove (7|6.9999)"),
    ],
)
def test_a_forgery_is_rejected(changes, message):
    with pytest.raises(cover.VerificationError, match=message):
        check(changes)


@pytest.mark.parametrize(
    "changes",
    [
        {"format": 1},
        {"objective": "length"},
        *({field: GONE} for field in NO_COSTS),
        *({"cost": cost} for cost in (-1, "9", True, None, math.nan, math.inf, 10**400)),
        {"cost_bound": math.nan},
        {"cost_certificate": {}},
        *({"options.fee": fee} for fee in (-1, math.nan, 1e16)),
        {"options.max_length": math.nan},
        {"options.nodes.0": ["h", math.nan, 0]},
        SIDES | {"options.candidates": [["a", "b", -3], ["a", "c", 4]]},
        {"options.discount": 1},
    ],
)
def test_what_no_result_can_hold_is_refused(changes):
    with pytest.raises(cover.InputError, match=r"a result with costs|fee|length|nan|-3|discount"):
        check(changes)


@pytest.mark.parametrize(
    "changes", [{"cost": math.nan}, {"cost_bound": math.nan}, {"cost": None}, {"cost_bound": None}]
)
def test_a_result_that_never_was_json_is_checked_as_well(changes):
    with pytest.raises(cover.VerificationError, match=r"is nan|must state the cost"):
        cover.verify(attrs.evolve(check({}), **changes), STAR)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "which is for two-way links"),
        # The hub reaches each leaf by itself, so the leaves need not hang together without it.
        ({"two_way": True, "sources": ["h"]}, "leaves no source or no target"),
    ],
)
def test_parts_prove_nothing_where_they_may_stay_apart(options, message):
    problem = cover.load("st", STAR, k=2, disjoint="vertex", **options)
    with pytest.raises(cover.VerificationError, match=message):
        problem.check_certificate(GENUINE["certificate"])


def test_a_result_is_held_to_the_options_of_a_loaded_problem():
    result = check({})
    with pytest.raises(cover.VerificationError, match="the result has fee = 1"):
        cover.verify(result, cover.load("vertex", STAR, **{**result.options, "fee": 2}))


def test_verifying_loads_no_solver():
    program = (
        "import sys, cover\n"
        f"cover.verify(cover.Result.from_json({json.dumps(GENUINE)!r}), {STAR})\n"
        "print([x for x in sys.modules if 'highs' in x or 'branch_and_cut' in x])"
    )
    run = subprocess.run([sys.executable, "-c", program], env=environment(), capture_output=True)
    assert (run.stdout.strip(), run.stderr) == (b"[]", b"")


@pytest.mark.parametrize("side", ["both", "", 0])
def test_a_partition_with_an_unknown_side_is_rejected(side):
    problem = cover.load("st", [("a",), ("b",)], k=1, two_way=True)
    row = {"separator": (), "parts": (("a",),), "demand": 1}
    assert problem.check_certificate([row]) == 1
    with pytest.raises(cover.VerificationError, match='needs "head" or "tail"'):
        problem.check_certificate([row | {"side": side}])
