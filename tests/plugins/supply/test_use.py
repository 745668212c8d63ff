"""`supply` as a planner uses it: errors, outputs, own plans, stopping, and Python's objects."""

import csv
import json
import pickle
import signal
from pathlib import Path

import networkx as nx
import pytest
from support import solved, stop_at, town

import cover

pytestmark = pytest.mark.compiled
SOLVE = "solve --problem supply pipes.csv --supplies tank"
PIPES = [("tank", "a"), ("a", "b"), ("b", "c"), ("a", "d")]
OFFERS = [("tank", "b", 50), ("a", "c", 40), ("d", "c", 30), ("tank", "d", 45)]
TOWN = town(40, seed=1)
REQUESTS = pytest.mark.parametrize(
    "options",
    [
        {"k": 3},
        {"budget": 700, "failures": "vertices"},
        {"failures": {v: list(TOWN.edges(v)) for v in range(1, 40, 3)}},
    ],
    ids=["any two links", "budget", "groups"],
)


@pytest.fixture
def run(command):
    Path("pipes.csv").write_text("from,to,id,age\ntank,a,P1,1\na,b,P2,2\nb,c,P3,0.5\na,d,P4,1\n")
    Path("offers.csv").write_text("from,to,cost\ntank,b,50\na,c,40\nd,c,30\ntank,d,45\n")
    return command


def rows_of(path):
    with Path(path).open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--supplies tnak", "the supply 'tnak' is not a vertex. Did you mean 'tank'?"),
        ("--supplies a,b,c,d", "there is no consumer"),
        ("--budget -1", "budget must be at least 0"),
        ("--budget nan", "budget must be a number"),
        ("--budget 5 -k 3", "k is 2 and not 3"),
        ("--budget 5 --minimize links", "Leave out --minimize or --budget"),
        ("--rate aeg", "Did you mean 'age'?"),
        ("--rate age --failures vertices", "--rate goes only with --failures links"),
        ("--failures vertex", "Did you mean 'vertices'?"),
        ("--failures ducts.csv", "no such file"),
        ("--failures all", "Name at least 2 supplies"),
        ("--failures typo.csv", "typo.csv:2"),
        ("--failures negative.csv", "negative.csv:2"),
        ("--failures groups.csv -k 1", "k is 2 and not 1"),
        ("--candidates few.csv", "Without link P4 (a -- d), d has no supply"),
        ("--candidates few.csv --failures groups.csv", "Without group duct, d has no supply"),
        ("-o plan.inp", "the extension says what to write"),
    ],
)
def test_bad_input_gets_its_cause(run, flags, message):
    Path("few.csv").write_text("from,to,cost\ntank,c,1\n")
    for name, row in {"groups": "duct,1,P4", "typo": "x,1,P44", "negative": "x,-1,P4"}.items():
        Path(f"{name}.csv").write_text(f"failure,rate,link\n{row}\n")
    status, _, error = run(f"{SOLVE} {flags}")
    assert (status, error.count("\n")) == (2, 1)
    assert message in error


def test_a_network_without_supplies_is_refused():
    with pytest.raises(cover.InputError, match="Name them with --supplies"):
        cover.supply_plan(PIPES)


def test_rates_that_are_not_used_are_mentioned(run):
    Path("pipes.csv").write_text("from,to,rate\ntank,a,3\n")
    assert "give --rate rate" in run(f"{SOLVE} --budget 0").out
    assert "give --rate" not in run(f"{SOLVE} --budget 0 --rate rate").out


def test_every_output_tells_of_the_same_plan(run):
    outputs = "-o plan.csv -o failures.csv -o plan.graphml -o plan.html -o plan.json"
    status, out, _ = run(f"{SOLVE} --candidates offers.csv --rate age --budget 80 {outputs}")
    assert status == 0
    assert "Add 2 links at a cost of 75, and the risk falls from 9.5 to 0." in out
    order = [[x[key] for key in ("tail", "head", "risk_left")] for x in rows_of("plan.csv")]
    assert order == [["c", "d", "4.0"], ["tank", "d", "0.0"]]
    ranked = [(x["failure"], float(x["risk"]), x["cut_off"]) for x in rows_of("failures.csv")]
    assert ranked == [("P1", 4, "a, b, c, d"), ("P2", 4, "b, c"), ("P4", 1, "d"), ("P3", 0.5, "c")]
    drawn = nx.read_graphml("plan.graphml", force_multigraph=True)
    assert sum(risk for *_, risk in drawn.edges(data="risk_today", default=0)) == 9.5
    assert sorted(at for *_, at in drawn.edges(data="order") if at) == [1, 2]
    assert "tank" in Path("plan.html").read_text(encoding="utf-8")
    assert json.loads(Path("plan.json").read_text())["cover"] == [row[:2] for row in order]


@pytest.mark.parametrize(
    ("flags", "status"),
    [
        ("", 0),
        ("--supplies tank --budget 60 --candidates offers.csv --demand d.csv --failures f.csv", 0),
        ("--budget 70", 1),
        ("--supplies a", 1),
        ("--failures links", 1),
        ("--failures other-f.csv", 1),
        ("--demand other-d.csv", 1),
        ("--fee 1", 1),
    ],
)
def test_verify_holds_a_result_to_the_options_that_are_given(run, flags, status):
    for prefix, number in (("", 2), ("other-", 3)):
        Path(f"{prefix}d.csv").write_text(f"name,demand\nb,1\nc,{number}\n")
        Path(f"{prefix}f.csv").write_text(f"failure,rate,link\nx,{number},P2\nx,,P4\ny,1,P1\n")
    run(f"{SOLVE} --candidates offers.csv --budget 60 --demand d.csv --failures f.csv -o r.json")
    for name in () if flags else ("offers.csv", "d.csv", "f.csv"):
        Path(name).unlink()
    assert run(f"verify pipes.csv r.json {flags}").status == status


def test_a_group_may_hold_one_of_two_parallel_links(run):
    Path("pipes.csv").write_text("from,to,id\ntank,a,P1\ntank,a,P2\n")
    Path("f.csv").write_text("failure,rate,link\none,5,P1\nboth,2,P1\nboth,2,P2\n")
    assert "Today's risk is 2." in run(f"{SOLVE} --failures f.csv --budget 0 -o r.json").out
    assert run("verify pipes.csv r.json").status == 0


@pytest.mark.parametrize(
    ("budget", "own", "line"),
    [
        (60, "a,c", "Your plan of 1 link costs 40 and leaves a risk of 5; this one leaves 2."),
        (60, "tank,b\nd,c", "costs 80, which is over the budget, and leaves a risk of 0; this"),
        (0, "a,c", "costs 40, which is over the budget, and leaves a risk of 5; this"),
    ],
)
def test_a_planners_own_plan_is_scored(run, budget, own, line):
    Path("own.csv").write_text(f"tail,head\n{own}\n")
    assert (
        line in run(f"{SOLVE} --candidates offers.csv --budget {budget} --start-from own.csv").out
    )


def test_an_own_plan_with_a_link_that_is_not_offered_is_refused():
    with pytest.raises(cover.InputError, match="is no candidate"):
        cover.supply_plan(PIPES, ["tank"], candidates=OFFERS, budget=60, start_from=[("a", "b")])


@pytest.mark.parametrize(("arcs", "risk"), [("ta ab", 3), ("ta at ba", 3), ("ta at ta at ab", 1)])
def test_two_opposite_arcs_of_a_directed_input_are_one_link(arcs, risk, recwarn):
    graph = nx.MultiDiGraph(list(map(tuple, arcs.split())))
    assert solved("supply", graph, supplies=["t"], budget=0).risk_today == risk
    assert solved("supply", graph, supplies=["t"], failures="vertices").cover == (("t", "b"),)


@pytest.mark.parametrize("budget", [None, 1])
def test_nodes_that_are_not_text_come_back_as_they_are(budget):
    graph = nx.path_graph([(0, 0), 7, frozenset("x"), 2.5])
    groups = {"duct": {"links": [((0, 0), 7)], "vertices": [frozenset("x")]}}
    options = {"supplies": [(0, 0)], "demand": {2.5: 4}, "budget": budget}
    for failures in ("vertices", groups):
        result = solved("supply", graph, failures=failures, **options)
        assert (result.cover, result.risk) == ((((0, 0), 2.5),), 0)
        assert solved("supply", graph, failures=failures, start_from=result, **options) == result
        assert cover.supply_tables(result, graph)["build_order"][0]["risk_left"] == 0


def test_consumers_without_supply_today_get_a_warning():
    pipes = [*PIPES, ("x", "y")]
    with pytest.warns(cover.InputWarning, match="2 consumers have no supply even today: x, y"):
        within = solved("supply", pipes, supplies=["tank"], budget=9)
    assert (within.risk_today, within.risk) == (8, 0)
    assert not {"x", "y"} & {end for link in within.cover for end in link}


@pytest.mark.filterwarnings("ignore::cover.InputWarning")
def test_the_risk_falls_while_consumers_are_still_being_connected():
    offers = [("a", "x", 1), ("x", "tank", 2), ("y", "x", 3), ("y", "x", 3)]
    pipes = [("tank", "a"), ("y", "y"), ("x", "x")]
    result = cover.supply_plan(pipes, ["tank"], candidates=offers)
    table = cover.supply_tables(result, pipes)["build_order"]
    assert [row["risk_left"] for row in table] == [1, 0, 0, 0]


def test_a_problem_and_its_result_survive_pickling():
    problem = cover.load("supply", PIPES, supplies=["tank"], candidates=OFFERS, budget=60)
    result = cover.solve(problem)
    problem, copy = pickle.loads(pickle.dumps((problem, result)))
    assert cover.solve(problem) == cover.verify(copy, problem) == result


def minimised(result):
    name = "cost" if result.risk_bound is None else "risk"
    return getattr(result, name), getattr(result, f"{name}_bound")


@REQUESTS
def test_a_run_stopped_anywhere_has_true_bounds_and_resumes(options, monkeypatch):
    seen, options = [], options | {"supplies": [0]}
    best = cover.solve("supply", TOWN, progress=seen.append, **options)
    least = minimised(best)[0]
    assert best.status == "optimal"
    assert minimised(seen[-1]) == minimised(best)
    for count in (0, 3, 12, 25, 50, 100):
        with monkeypatch.context() as patch:
            stop_at(patch, count, cover.Run._stop)
            early = solved("supply", TOWN, **options)
        value, bound = minimised(early)
        assert bound - 1e-6 <= least <= value + 1e-6
    early = solved("supply", TOWN, time_limit=0, **options)
    assert (early.status, early.stats["stopped"]) == ("feasible", "time limit")
    resumed = cover.solve("supply", TOWN, start_from=early, **options)
    assert minimised(resumed)[0] == pytest.approx(least)
    assert cover.solve("supply", TOWN, start_from=best, seed=3, **options).cover == best.cover


@REQUESTS
def test_ctrl_c_carries_a_plan(options, monkeypatch):
    stop_at(monkeypatch, 3, lambda run: signal.raise_signal(signal.SIGINT))
    with pytest.raises(cover.Interrupted) as caught:
        cover.supply_plan(TOWN, [0], **options)
    assert cover.verify(caught.value.result, TOWN).stats["stopped"] == "interrupt"
