"""The steps of the search for few two-way links, and the bounds that it meets."""

import itertools
from collections import Counter
from pathlib import Path
from random import Random

import networkx as nx
import pytest
from support import solved, town

from cover.core import Run, Stopped
from cover.plugins.connectivity.heuristics import grace_period
from cover.plugins.connectivity.heuristics.fewest import fewest_links
from cover.plugins.connectivity.heuristics.pairing import paired_links
from cover.plugins.connectivity.heuristics.permitted_repair import PermittedRepair
from cover.plugins.connectivity.heuristics.spanning_tree import spanning_links
from cover.plugins.connectivity.heuristics.two_way import TwoWaySearch
from cover.plugins.connectivity.heuristics.useful_links import OpenEnds
from cover.plugins.connectivity.heuristics.working_solution import WorkingSolution
from cover.plugins.connectivity.requirement import Partition


def no_stop():
    pass


@pytest.mark.parametrize("seed", range(4))
def test_random_pairing_swaps_out_loops_and_parallel_links(instance_of, seed):
    graph = nx.circulant_graph(20, [1, 2])
    instance, stubs = instance_of(graph, k=8, two_way=True, no_parallel=True), [*range(20)] * 4
    links = paired_links(instance, [OpenEnds.of(stubs)], Random(seed), no_stop)
    graph.add_edges_from(links)
    assert (nx.number_of_selfloops(graph), {degree for _, degree in graph.degree}) == (0, {8})


@pytest.mark.parametrize("seed", range(4))
def test_the_spanning_links_are_a_tree_that_uses_stubs_first(seed):
    rng, parts = Random(seed), [[v, v + 1] for v in range(1, 17, 2)]
    stubs = [0, *range(1, 19), *rng.choices(range(1, 19), k=4)]
    links, left = spanning_links(Partition([0], parts), stubs, 19, rng)
    assert nx.is_tree(nx.MultiGraph([*parts, (17, 18), *links]))
    assert Counter(itertools.chain(left, *links)) == Counter(stubs)


def test_the_components_around_a_hub_are_joined_without_a_repair(instance_of, monkeypatch):
    monkeypatch.setattr(PermittedRepair, "link_across", lambda *_: pytest.fail("a link is missing"))
    search = TwoWaySearch(instance_of(nx.star_graph(40), k=2, two_way=True), Run())
    assert len(search.links()) == search.bound == 39


def test_a_separator_that_the_repair_meets_raises_the_bound(instance_of):
    """Vertex 0 has the most arcs, but it is "hub" whose failure leaves 7 components."""
    graph = nx.complete_graph(9)
    graph.add_edges_from(("hub", v) for v in (0, *"abcdef"))
    search = TwoWaySearch(instance_of(graph, k=2, two_way=True), Run())
    assert len(search.links()) == search.partition.demand == 6


@pytest.mark.parametrize("seed", range(4))
def test_no_link_is_redundant_afterwards(instance_of, seed):
    graph = nx.gnp_random_graph(8, 0.3, seed)
    solution = WorkingSolution(instance_of(graph, k=2, two_way=True), nx.non_edges(graph), no_stop)
    solution.remove_redundant(list(solution.ends))
    links = set(solution.ends.values())
    assert nx.is_biconnected(nx.Graph([*graph.edges, *links]))
    assert not any(nx.is_biconnected(nx.compose(graph, nx.Graph(links - {x}))) for x in links)


def test_the_search_drops_what_the_repair_added_in_vain(instance_of, monkeypatch):
    repaired = PermittedRepair.repaired
    monkeypatch.setattr(PermittedRepair, "repaired", lambda *a: [*repaired(*a), (1, 3)])
    assert len(TwoWaySearch(instance_of(nx.path_graph(6), k=2, two_way=True), Run()).links()) == 1


def test_a_further_attempt_follows_one_that_fails(instance_of, monkeypatch):
    repaired, calls = PermittedRepair.repaired, itertools.count()
    monkeypatch.setattr(
        PermittedRepair, "repaired", lambda *a: repaired(*a) if next(calls) else None
    )
    search = TwoWaySearch(instance_of(nx.balanced_tree(2, 3), k=2, two_way=True), Run())
    assert len(search.links()) == 4


@pytest.mark.parametrize("options", [{}, {"no_parallel": True}, {"start": "plain"}])
@pytest.mark.parametrize("side", ["head", "tail"])
def test_a_one_sided_partition_proves_the_count(side, options):
    """Ten sources lead into two sinks, and five vertices are isolated: 15 links, not 15 / 2."""
    arcs = [(v, 10 + v % 2) for v in range(10)] + [(v, v) for v in range(12, 17)]
    graph = arcs if side == "head" else [arc[::-1] for arc in arcs]
    result = solved("st", graph, k=1, two_way=True, **options)
    assert (result.status, result.size, result.format) == ("optimal", 15, 3)
    assert [row["side"] for row in result.tree["size"]["rows"]] == [side]


def test_the_report_explains_a_one_sided_partition(command):
    Path("net.txt").write_text("a z\nb z\nc z\n")
    out = command("solve -p st net.txt -k 1 --two-way").out
    assert "no link leads into 3 parts of the network, and each needs its own" in out


def is_cover(graph, links):
    return nx.is_strongly_connected(nx.compose(graph, nx.Graph(links).to_directed()))


def brute_force(graph):
    pairs = list(itertools.combinations(graph, 2))
    plans = (links for size in range(len(graph)) for links in itertools.combinations(pairs, size))
    return len(next(links for links in plans if is_cover(graph, links)))


@pytest.mark.parametrize("start", ["auto", "plain"])
def test_a_directed_network_in_pieces_gets_the_fewest_links_for_k_1(instance_of, start):
    for seed in range(15):
        graph = nx.gnm_random_graph(5, 1 + seed % 5, seed, directed=True)
        search = TwoWaySearch(instance_of(graph, k=1, two_way=True), Run(start=start))
        links = search.links()
        assert is_cover(graph, links)
        assert len(links) == search.bound == brute_force(graph), seed


@pytest.mark.parametrize(("two_way", "fewest"), [(True, 8), (False, 16)])
def test_a_stopped_run_finishes_its_first_pairing(instance_of, monkeypatch, two_way, fewest):
    instance = instance_of(nx.balanced_tree(2, 4), k=2, two_way=two_way, no_parallel=True)
    assert len(fewest_links(instance, Run(time_limit=0)).links) > fewest
    monkeypatch.setattr(grace_period, "_SECONDS_PER_PLAIN_LINK", 1e3)
    count = fewest_links(instance, Run(time_limit=0))
    assert len(count.links) == count.bound == fewest


def test_the_grace_period_ends(instance_of, monkeypatch):
    monkeypatch.setattr(grace_period, "_SECONDS_PER_PLAIN_LINK", 1)
    instance = instance_of(nx.path_graph(5), k=2, two_way=True)
    checkpoint = grace_period.GracePeriod(instance, Run(time_limit=0))
    monkeypatch.setattr(grace_period, "perf_counter", iter([100, 109, 110]).__next__)
    checkpoint()
    checkpoint()
    with pytest.raises(Stopped):
        checkpoint()


def test_the_grace_period_is_longer_where_the_fallback_needs_a_repair(instance_of, monkeypatch):
    monkeypatch.setattr(grace_period, "_SECONDS_PER_PLAIN_LINK", 1)
    nodes = {v: (1000 * v, 0) for v in range(5)}
    instance = instance_of(nx.path_graph(5), k=2, two_way=True, nodes=nodes, max_length=2000)
    checkpoint = grace_period.GracePeriod(instance, Run(time_limit=0))
    monkeypatch.setattr(grace_period, "perf_counter", iter([100, 129, 130]).__next__)
    checkpoint()
    checkpoint()
    with pytest.raises(Stopped):
        checkpoint()


@pytest.mark.parametrize("two_way", [False, True])
@pytest.mark.parametrize(("problem", "k"), [("vertex", 2), ("vertex", 3), ("st", 3)])
def test_a_stopped_plan_that_loses_useless_copies_is_still_a_cover(problem, k, two_way):
    for seed in range(8):
        graph = town(5 + seed, seed)
        solved(problem, graph, k=k, two_way=two_way, cost="distance", time_limit=0)
