"""Progress, time limits, Ctrl-C and plans, on every built-in problem."""

import signal

import pytest
from support import random_arcs, solved, stop_at

import cover

PROBLEMS = ["vertex", "st", "dilworth", "intervals", "rectangle", "pairs", "poset"]
STARTS = pytest.mark.parametrize("start", ["auto", "plain"])


@STARTS
@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_run_stopped_anywhere_is_honest_and_resumes_to_the_optimum(problem, start, monkeypatch):
    options = {"k": 3} if problem == "vertex" else {}
    best = cover.solve(problem, **options)
    for count in (0, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89):
        with monkeypatch.context() as patch:
            stop_at(patch, count, cover.Run._stop)
            early = solved(problem, None, start=start, **options)
        assert early.lower_bound <= best.size <= early.size
        assert ("stopped" in early.stats) == (early.status == "feasible")
        resumed = solved(problem, None, start=start, start_from=early, **options)
        assert resumed.size == resumed.lower_bound == best.size


@STARTS
@pytest.mark.parametrize("problem", PROBLEMS)
def test_an_optimal_plan_comes_back_as_it_is(problem, start):
    plan = cover.solve(problem, seed=7)
    result = solved(problem, None, start=start, start_from=plan)
    assert sorted(map(repr, result.cover)) == sorted(map(repr, plan.cover))
    assert result.status == "optimal"
    assert (result.stats["plan_size"], result.stats["plan_covers"]) == (plan.size, True)


@STARTS
@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_plan_that_falls_short_is_completed(problem, start):
    best = cover.solve(problem)
    result = solved(problem, None, start=start, start_from=best.cover[1:])
    assert result.size == result.lower_bound == best.size
    assert not result.stats["plan_covers"]


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("plan", [[("no such", "item")], [7], 7])
def test_a_plan_of_foreign_items_is_refused(problem, plan):
    with pytest.raises(cover.InputError, match="the plan does not fit"):
        cover.solve(problem, start_from=plan)


def test_resuming_without_the_plans_options_gives_a_warning():
    with pytest.warns(cover.InputWarning, match="the plan was made with k = 3"):
        assert cover.solve("vertex", start_from=cover.solve("vertex", k=3)).options["k"] == 2


@STARTS
def test_no_time_at_all_still_gives_a_cover(start):
    result = solved("vertex", random_arcs(60), k=3, start=start, time_limit=0)
    assert result.status == "feasible"
    assert result.stats["stopped"] == "time limit"


def test_ctrl_c_raises_with_the_best_result_so_far(monkeypatch):
    graph = random_arcs(60)
    stop_at(monkeypatch, 250, lambda run: signal.raise_signal(signal.SIGINT))
    with pytest.raises(KeyboardInterrupt) as caught:
        cover.solve("vertex", graph, k=3, start="plain")
    result = cover.verify(caught.value.result, graph)
    assert result.stats["stopped"] == "interrupt"
    assert result.size < result.stats["start_size"]
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_ctrl_c_before_there_is_a_k_is_still_an_interrupt(command, monkeypatch):
    def interrupted(*arguments):
        signal.raise_signal(signal.SIGINT)
        raise cover.Stopped

    monkeypatch.setattr("cover.plugins.connectivity.exact.default_k.connectivity", interrupted)
    assert command("solve --problem vertex").status == 130


def test_the_command_saves_an_interrupted_run_and_resumes_it(command, monkeypatch, tmp_path):
    (tmp_path / "net.txt").write_text("".join(f"{u} {v}\n" for u, v in random_arcs(60)))
    solve = "solve --problem vertex net.txt -k 3 --start plain -o result.json"
    with monkeypatch.context() as patch:
        stop_at(patch, 250, lambda run: signal.raise_signal(signal.SIGINT))
        assert command(solve).status == 130
    assert "Status: feasible" in command("verify net.txt result.json").out
    assert "this cover saves" in command(f"{solve} --start-from result.json").out
    assert "Status: optimal" in command("verify net.txt result.json").out


def test_progress_never_goes_backwards_and_ends_at_the_result(monkeypatch):
    monkeypatch.setattr("cover.core.run._REPORT_EVERY", 0)
    seen = []
    result = cover.solve("vertex", random_arcs(40), k=3, start="plain", progress=seen.append)
    sizes = [now.size for now in seen if now.size is not None]
    assert sizes == sorted(sizes, reverse=True)
    assert sizes[0] == result.stats["start_size"]
    assert (seen[-1].size, seen[-1].lower_bound) == (result.size, result.lower_bound)
    assert seen[-1].phase == result.stats["phases"]
