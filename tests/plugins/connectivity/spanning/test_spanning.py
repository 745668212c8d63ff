"""Joining the parts of a network, against networkx's least spanning tree."""

import random
import subprocess
import sys
from itertools import combinations

import networkx as nx
import pytest
from support import environment, length_of, solved, town

import cover


def least(graph, priced):
    whole = nx.empty_graph(graph)
    whole.add_weighted_edges_from([*priced, *((u, v, 0) for u, v in graph.edges)])
    return nx.minimum_spanning_tree(whole).size("weight")


@pytest.mark.parametrize("start", ["auto", "plain"])
@pytest.mark.parametrize("seed", range(4))
def test_islands_are_joined_at_the_least_cost_with_proof(seed, start):
    rng, graph = random.Random(seed), town(40, seed)
    graph.remove_edges_from(rng.sample(sorted(graph.edges), 10 + 5 * seed))
    lengths = [(u, v, length_of(graph, [(u, v)])) for u, v in combinations(graph, 2)]
    ties = [(u, v, rng.randint(0, 30)) for u, v in combinations(graph, 2)]
    for priced, options in ((lengths, {"cost": "distance"}), (ties, {"candidates": ties})):
        result = solved("st", graph, k=1, two_way=True, start=start, **options)
        assert result.size == 10 + 5 * seed
        assert (result.status, result.cost) == ("optimal", pytest.approx(least(graph, priced)))


@pytest.mark.compiled
@pytest.mark.parametrize("is_listed", [False, True])
def test_a_proof_too_long_to_list_is_written_as_merges(is_listed):
    graph = nx.create_empty_copy(town(400))
    lengths = [(u, v, length_of(graph, [(u, v)])) for u, v in combinations(graph, 2)]
    options = {"candidates": lengths} if is_listed else {"cost": "distance"}
    result = solved("vertex", graph, k=1, two_way=True, **options)
    assert result.cost == pytest.approx(least(graph, lengths))
    assert (result.status, result.format) == ("optimal", 3)
    assert len(result.cost_certificate[0]["merges"]) == 399


@pytest.mark.parametrize("seed", range(30))
def test_no_merges_prove_more_than_a_minimum_spanning_tree(seed):
    rng, graph = random.Random(seed), town(9, seed)
    graph.remove_edges_from(rng.sample(sorted(graph.edges), 5))
    lengths = [(u, v, length_of(graph, [(u, v)])) for u, v in combinations(graph, 2)]
    options = {"candidates": lengths} if seed % 2 else {"cost": "distance"}
    problem = cover.load("st", graph, k=1, two_way=True, **options)
    noisy = sorted((cost * rng.uniform(0.8, 1.3), str(u), str(v)) for u, v, cost in lengths)
    merges = [(u, v, level) for level, u, v in noisy]
    bound = problem.check_cost_certificate([{"merges": merges}], None)
    assert 0 < bound <= least(graph, lengths)
    for forged, message in (
        ([{"merges": merges[::-1]}], "lower level"),
        ([{"merges": []}], "do not join all"),
        *(([{"merges": [x]}], "merge 1 needs two vertices") for x in (None, ())),
        ([{"merges": merges}] * 2, "stand alone"),
    ):
        with pytest.raises(cover.VerificationError, match=message):
            problem.check_cost_certificate(forged, None)
    for fewer in ({"two_way": False}, {"two_way": True, "sources": [0], "targets": [1]}):
        with pytest.raises(cover.VerificationError, match="between all vertices"):
            cover.load("st", graph, k=1, **options, **fewer).check_cost_certificate(
                [{"merges": merges}], None
            )


def test_an_island_without_candidates_is_named():
    with pytest.raises(cover.Infeasible, match="1 more link out of d"):
        cover.solve(
            "st", nx.empty_graph("abcd"), k=1, two_way=True, candidates=[("a", "b"), ("b", "c")]
        )


@pytest.mark.parametrize("coordinates", ["plane", "lonlat"])
@pytest.mark.parametrize("seed", range(12))
def test_ties_and_shared_places_do_not_spoil_the_tree(seed, coordinates):
    """The places lie on a coarse grid, which on the globe spans the date line and a pole."""
    rng, graph = random.Random(seed), nx.gnm_random_graph(60, 5 * seed, seed)
    nodes = {v: (60 * rng.randint(-3, 3), 30 * rng.randint(-1, 3)) for v in graph}
    options = {"nodes": nodes, "coordinates": coordinates, "cost": "distance", "fee": seed % 3}
    problem = cover.load("st", graph, k=1, two_way=True, **options)
    pairs = combinations(graph, 2)
    priced = [(u, v, problem.link_options.geography.length(u, v) + seed % 3) for u, v in pairs]
    result = solved("st", graph, k=1, two_way=True, **options)
    assert result.size == nx.number_connected_components(graph) - 1
    assert result.cost == pytest.approx(least(graph, priced))
    assert result.status == "optimal"


@pytest.mark.parametrize("more", [{}, {"cost": "distance"}, {"candidates": ["ab", "bc", "ac"]}])
def test_a_limit_on_length_admits_a_link_of_just_that_length(more):
    nodes = {"a": (0, 0), "b": (300, 400), "c": (300, 800)}
    options = {"k": 1, "two_way": True, "nodes": nodes, **more}
    if "candidates" in more:
        options["candidates"] = list(map(tuple, more["candidates"]))
    result = solved("st", nx.empty_graph("abc"), max_length=500, **options)
    assert (result.status, result.cover) == ("optimal", (("a", "b"), ("b", "c")))
    with pytest.raises(cover.Infeasible):
        cover.solve("st", nx.empty_graph("abc"), max_length=499.9, **options)


def test_a_connected_network_needs_no_link():
    result = solved("st", town(20), k=1, two_way=True, cost="distance")
    assert (result.status, result.size, result.cost) == ("optimal", 0, 0)


@pytest.mark.compiled
def test_a_large_tree_needs_no_linear_programming():
    code = (
        "import sys, cover\n"
        "links = [(v, v + 1, v) for v in range(400)]\n"
        "lone = [(v,) for v in range(401)]\n"
        "print(cover.solve('st', lone, k=1, two_way=True, candidates=links).cost)\n"
        "print({'scipy', 'highspy'} & set(sys.modules))"
    )
    out = subprocess.check_output([sys.executable, "-c", code], env=environment(), text=True)
    assert out.split() == [str(float(sum(range(400)))), "set()"]
