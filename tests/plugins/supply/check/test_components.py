"""The checker's labelling of components, against networkx."""

from array import array
from random import Random

import networkx as nx

from cover.plugins.supply.check.components import component_labels


def test_components_are_numbered_in_the_order_of_their_first_vertices():
    for seed in range(60):
        rng, graph = Random(seed), nx.empty_graph(30)
        tails, heads = (array("i", rng.choices(range(30), k=seed)) for _ in range(2))
        graph.add_edges_from(zip(tails, heads, strict=True))
        parts = sorted(nx.connected_components(graph), key=min)
        expected = {vertex: label for label, part in enumerate(parts) for vertex in part}
        assert dict(enumerate(component_labels(30, tails, heads))) == expected
