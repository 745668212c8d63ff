"""Networks on which cuts alone, or a dive alone, leave a wide gap."""

import math

import networkx as nx
import pytest
from scipy.spatial import KDTree
from support import solved, town

from cover.core.branch_and_cut import certificates, search

pytestmark = pytest.mark.compiled


@pytest.mark.parametrize("minimize", ["cost", "links"])
def test_hubs_with_many_leaves_are_proved_by_their_parts(minimize):
    graph = nx.create_empty_copy(town(120))
    place = dict(graph.nodes(data="pos"))
    nx.add_path(graph, range(3))
    for leaf in range(3, 120):
        graph.add_edge(leaf, min(range(3), key=lambda hub: math.dist(place[hub], place[leaf])))
    result = solved("vertex", graph, k=2, two_way=True, cost="distance", minimize=minimize)
    assert result.cost <= 1.01 * result.cost_bound
    assert minimize == "links" or any("parts" in row for row in result.cost_certificate)


def test_the_fewest_links_of_a_large_star_come_near_a_perfect_matching_of_its_leaves():
    """The odd sets of leaves are large and nested, and a dive that misses them pays dearly."""
    graph = nx.create_empty_copy(town(611, seed=1))
    nx.add_star(graph, range(611))
    points = [graph.nodes[leaf]["pos"] for leaf in range(1, 611)]
    lengths, near = KDTree(points).query(points, 8)
    offer = nx.Graph()
    for leaf in range(610):
        offer.add_weighted_edges_from(
            zip([leaf] * 7, near[leaf, 1:], lengths[leaf, 1:], strict=True)
        )
    matching = nx.min_weight_matching(offer)
    least = sum(offer.edges[pair]["weight"] for pair in matching)
    result = solved("st", graph, k=2, two_way=True, cost="distance", minimize="links")
    assert result.size == len(matching) == 305
    assert result.cost_bound <= least * (1 + 1e-9)
    assert result.cost <= 1.002 * result.cost_bound


def test_the_cardinality_constraint_follows_a_plan_with_fewer_links_than_were_counted(monkeypatch):
    """As when the search for the count reaches its limit on work."""
    minimize = search.minimize

    def lazy_counting(model, goal, run, plans, **keywords):
        if not goal.side:
            return search.Outcome(plans[0], 0, [], None, {})
        outcome = minimize(model, goal, run, plans, **keywords)
        assert len(outcome.plan) < goal.side[0].limit
        return outcome

    def side_items(best, duals, real=certificates._side_items):
        return real(best, duals._replace(side=duals.side + 1e-3))

    monkeypatch.setattr(search, "minimize", lazy_counting)
    monkeypatch.setattr(certificates, "_side_items", side_items)
    offer = [(0, 2, 2), (2, 4, 2), (4, 6, 2), (3, 0, 2.5), (6, 3, 2.5)]
    result = solved("st", nx.path_graph(7), k=2, two_way=True, candidates=offer, minimize="links")
    assert result.cost_certificate[-1]["most"] == result.size == 2
