"""Helpers that several test modules share."""

import itertools
import json
import math
import os
import random
import sysconfig
import textwrap
from pathlib import Path

import networkx as nx

import cover

ROOT = Path(__file__).resolve().parents[1]
PUBLIC_DATA = ROOT.parent / "shared" / "data"


def cases(name):
    """Return the generated instances of one problem, with optima from integer programs."""
    lines = (Path(__file__).parent / "cases" / f"{name}.jsonl").read_text().splitlines()
    return [json.loads(line) for line in lines]


def solved(problem, data, **options):
    """Solve, and verify the result both as it is and after a trip through JSON."""
    result = cover.solve(problem, data, **options)
    cover.verify(result, data)
    cover.verify(cover.Result.from_json(result.to_json()), data)
    return result


def arcs(text):
    """Turn ``"ab bc z"`` into arcs. A lone letter is a loop, which only declares its vertex."""
    return [(word[0], word[-1]) for word in text.split()]


def random_arcs(n, seed=0):
    rng = random.Random(seed)
    return [(v, v) for v in range(n)] + [(rng.randrange(n), rng.randrange(n)) for _ in range(3 * n)]


def install_plugin(folder, package, source=None):
    """Lay out a package in `folder` as pip would, with an entry point for its one module."""
    module = package.replace("-", "_")
    if source is not None:
        (folder / f"{module}.py").write_text(textwrap.dedent(source))
    info = folder / f"{module}-1.0.dist-info"
    info.mkdir()
    (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {package}\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text(f"[cover]\n{module} = {module}\n")


def environment(*import_paths, **variables):
    """Return the environment of a new process that runs this installation of cover."""
    paths = [*map(str, import_paths), *filter(None, [os.environ.get("PYTHONPATH")])]
    return os.environ | {
        "PATH": sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"],
        "PYTHONPATH": os.pathsep.join(paths),
        **variables,
    }


def town(n, seed=0):
    """Return a networkx tree of near neighbours, whose vertices have plane coordinates."""
    rng, graph = random.Random(seed), nx.Graph()
    for vertex in range(n):
        place = (rng.uniform(1000, 2000), rng.uniform(1000, 2000))
        earlier = dict(graph.nodes(data="pos"))
        graph.add_node(vertex, pos=place)
        if earlier:
            graph.add_edge(vertex, min(earlier, key=lambda v: math.dist(earlier[v], place)))
    return graph


def length_of(graph, links):
    return sum(math.dist(graph.nodes[u]["pos"], graph.nodes[v]["pos"]) for u, v in links)


def stop_at(monkeypatch, count, stop):
    """Call ``stop(run)`` at a run's checkpoint number `count`, whatever the clock says."""
    calls, checkpoint = itertools.count(), cover.Run.checkpoint

    def counted(run):
        if next(calls) == count:
            stop(run)
        checkpoint(run)

    monkeypatch.setattr(cover.Run, "checkpoint", counted)


class OneSquare(cover.Problem):
    """The least that an outside problem must solve and check, for tests of all around that."""

    def oracle(self):
        return cover.ExplicitOracle({"a1": 1}, bottoms=lambda x: x[:1], tops=lambda x: x[1:])

    def plain_start(self):
        return self.oracle().plain_cover()

    def check_cover(self, items):
        return len(items)

    def check_certificate(self, items):
        return len(items)
