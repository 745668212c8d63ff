"""The rows of plans with coordinates, costs or two-way links. Each process makes its own input."""

import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import networks
from work import Work, candidates, graph, nodes

if TYPE_CHECKING:
    from places import Places

LOOPS = {"streets": 0.25, "sparse": 0.1, "tree": 0.0}
COMPONENT_SIZE = 3  # the mean number of vertices in a component that is to be joined
CHEAPEST = "NODES --cost distance"
ARGUMENTS = {
    "streets, cheapest one-way": f"-k 2 {CHEAPEST}",
    "streets, cheapest two-way": f"-k 2 --two-way {CHEAPEST}",
    "sparse, cheapest two-way": f"-k 2 --two-way {CHEAPEST}",
    "sparse, cheapest two-way, k = 3": f"-k 3 --two-way {CHEAPEST}",
    "sparse, cheapest of the fewest two-way": f"-k 2 --two-way {CHEAPEST} --minimize links",
    "hubs, cheapest two-way": f"-k 2 --two-way {CHEAPEST}",
    "hubs, cheapest one-way": f"-k 2 {CHEAPEST}",
    "tree, fewest two-way": "-k 2 --two-way",
    "streets, fewest one-way": "-k 2",
    "streets, fewest one-way, short ones": "-k 2 NODES",
}


def _generated(kind: str, n: int) -> "Places":
    import places

    return places.hubs(n) if kind == "hubs" else places.streets(n, LOOPS[kind])


def on_map(kind: str, n: int, arguments: str, folder: Path) -> list[str]:
    points, edges = _generated(kind, n)
    line = arguments.replace("NODES", f"--nodes {nodes(folder, points.tolist())}")
    return [graph(folder, n, edges), "--problem", "vertex", "--undirected", *line.split()]


def _highs(n: int) -> tuple[float | None, float]:
    from integer_program import highs_augmentation

    points, edges = _generated("streets", n)
    return highs_augmentation(n, [*edges, *((v, u) for u, v in edges)], 2, points)


def all_pairs(kind: str, n: int, k: int, max_cost: int, folder: Path) -> list[str]:
    edges = getattr(networks, kind)(n)
    listed = candidates(folder, networks.priced_pairs(n, edges, max_cost))
    line = f"--problem st --undirected -k {k} --two-way --candidates {listed}"
    return [graph(folder, n, edges), *line.split()]


def components(count: int, is_listed: bool, folder: Path) -> list[str]:
    import places

    network = places.forest(COMPONENT_SIZE * count, count)
    line = "--problem st --undirected -k 1 --two-way"
    if is_listed:
        line += f" --candidates {candidates(folder, places.near_candidates(network))}"
    else:
        line += f" --nodes {nodes(folder, network.points.tolist())} --cost distance"
    return [graph(folder, len(network.points), network.edges), *line.split()]


def _networkx_joining(count: int) -> tuple[float | None, float]:
    import networkx as nx
    import places

    network = places.forest(COMPONENT_SIZE * count, count)
    forest = nx.empty_graph(len(network.points))
    forest.add_edges_from(network.edges)
    costs = {(u, v): cost for u, v, cost in places.near_candidates(network)}
    began = time.perf_counter()
    links = list(nx.k_edge_augmentation(forest, 1, costs))
    return sum(costs[link] for link in links), time.perf_counter() - began


def pieces(n: int, folder: Path) -> list[str]:
    arcs = networks.random_arcs(n, degree=0.5)
    return [graph(folder, n, arcs), "--problem", "st", "-k", "1", "--two-way"]


def _listed() -> Iterator[Work]:
    """HeiConnect's kinds of instance: raise the edge connectivity by one, with any pair."""
    for family, kind, k, max_cost in (
        ("cycle, all pairs listed", "cycle", 3, 100_000),
        ("cactus, all pairs listed", "cactus", 3, 100_000),
        ("star, all pairs listed", "star", 2, 100_000),
        ("cactus, all pairs listed, costs 1 to 9", "cactus", 3, 9),
    ):
        yield Work(family, 1_000, partial(all_pairs, kind, 1_000, k, max_cost))


def _disconnected() -> Iterator[Work]:
    count, peers = 10_000, {"networkx": partial(_networkx_joining, 10_000)}
    yield Work("joining components, listed", count, partial(components, count, True), peers)
    yield Work("joining components, any pair", count, partial(components, count, False))
    for n in (100, 100_000):
        yield Work("directed pieces, fewest two-way", n, partial(pieces, n))


def map_row(family: str, n: int) -> Work:
    return Work(family, n, partial(on_map, family.partition(",")[0], n, ARGUMENTS[family]))


def _on_maps() -> Iterator[Work]:
    for n in (100, 300, 1_000, 30_000, 100_000):
        peers = {"HiGHS": partial(_highs, n)} if n <= 1_000 else {}
        yield map_row("streets, cheapest one-way", n)._replace(peers=peers)
    yield map_row("streets, cheapest two-way", 30_000)
    yield map_row("sparse, cheapest two-way", 3_000)
    yield map_row("sparse, cheapest two-way, k = 3", 3_000)
    yield map_row("sparse, cheapest of the fewest two-way", 3_000)
    yield map_row("hubs, cheapest two-way", 1_000)
    yield map_row("hubs, cheapest one-way", 300)
    yield map_row("hubs, cheapest one-way", 1_000)
    yield map_row("tree, fewest two-way", 100_000)
    yield map_row("streets, fewest one-way", 100_000)
    yield map_row("streets, fewest one-way, short ones", 100_000)


def plans() -> Iterator[Work]:
    for rows in (_on_maps, _listed, _disconnected):
        yield from rows()
