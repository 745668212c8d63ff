"""Time limits, Ctrl-C, progress, plans and seeds in runs with costs."""

import itertools
import signal

import pytest
from support import length_of, solved, stop_at, town

import cover

GRAPH = town(30, seed=3)
NEAR = [(u, v, round(length_of(GRAPH, [(u, v)]))) for u, v in itertools.permutations(GRAPH, 2)]
REQUESTS = pytest.mark.parametrize(
    "options",
    [
        {"k": 2, "cost": "distance"},
        {"k": 3, "cost": "distance", "two_way": True, "minimize": "links"},
        {"k": 2, "candidates": [link for link in NEAR if link[2] < 450], "two_way": True},
    ],
    ids=["one-way", "two-way fewest", "candidates"],
)


@REQUESTS
def test_a_run_stopped_anywhere_has_a_plan_and_resumes_to_the_best(options, monkeypatch):
    best = cover.solve("vertex", GRAPH, **options)
    for count in (0, 2, 30, 100, 250, 400):
        with monkeypatch.context() as patch:
            stop_at(patch, count, cover.Run._stop)
            early = solved("vertex", GRAPH, **options)
        assert early.lower_bound <= best.size
        resumed = solved("vertex", GRAPH, start_from=early, **options)
        assert resumed.cost == pytest.approx(best.cost, rel=1e-3)


@REQUESTS
def test_no_time_at_all_still_gives_a_plan(options):
    result = solved("vertex", GRAPH, time_limit=0, **options)
    assert (result.status, result.stats["stopped"]) == ("feasible", "time limit")


@REQUESTS
def test_ctrl_c_carries_a_plan(options, monkeypatch):
    stop_at(monkeypatch, 20, lambda run: signal.raise_signal(signal.SIGINT))
    with pytest.raises(cover.Interrupted) as caught:
        cover.solve("vertex", GRAPH, **options)
    assert cover.verify(caught.value.result, GRAPH).cost > 0


@REQUESTS
def test_the_last_progress_is_the_result_and_a_seed_repeats_it(options):
    seen = []
    result = cover.solve("vertex", GRAPH, seed=5, progress=seen.append, **options)
    assert (seen[-1].cost, seen[-1].cost_bound) == (result.cost, result.cost_bound)
    again = cover.solve("vertex", GRAPH, seed=5, **options)
    assert (again.cover, again.cost_certificate) == (result.cover, result.cost_certificate)


@REQUESTS
def test_a_best_plan_comes_back_and_a_short_one_is_completed(options):
    best = cover.solve("vertex", GRAPH, seed=7, **options)
    kept = solved("vertex", GRAPH, start_from=best, **options)
    assert kept.cover == best.cover
    assert kept.stats["plan_cost"] == pytest.approx(best.cost)
    completed = solved("vertex", GRAPH, start_from=best.cover[2:], **options)
    assert not completed.stats["plan_covers"]
    assert completed.cost == pytest.approx(best.cost, rel=1e-3)


def test_a_plan_with_a_forbidden_link_is_refused():
    with pytest.raises(cover.InputError, match="the plan does not fit"):
        cover.solve(
            "vertex", GRAPH, k=2, max_length=450, start_from=[max(NEAR, key=lambda x: x[2])[:2]]
        )
