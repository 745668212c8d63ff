"""The minimum spanning tree of a network's components, and its proofs.

Take the components that the links cheaper than c leave. Give their partition inequality the weight
c less the next lower such cost. Then no link has a negative reduced cost, and all those rows add up
to the tree's cost.
"""

from __future__ import annotations

import contextlib
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ....core import Answer, Run, Stopped
from ....formats import Links
from ..heuristics.metric import Metric
from ..instance import Instance
from ..items import link_items, parts_item
from ..requirement import Partition, Requirement
from .forest import Forest
from .nearest import ShortestLinks

_MAX_LISTED = 100_000  # vertices in all rows; a larger proof is written as its merges, in format 3


class _PricedLinks(NamedTuple):
    tails: NDArray[np.intc]
    heads: NDArray[np.intc]
    costs: NDArray[np.float64]

    def at(self, positions: Any) -> _PricedLinks:
        return _PricedLinks(*(column[positions] for column in self))


def spanning_plan(instance: Instance, run: Run) -> Answer | None:
    """Return the cheapest plan, by Kruskal's algorithm, or None if no plan is permitted."""
    requirement, options = instance.requirement, instance.link_options
    forest, names = _existing(requirement), requirement.graph.names
    parts = _partition(forest)
    run.announce(None, parts.demand)
    if (listed := options.candidates) is not None:
        ends = np.asarray(listed.tails), np.asarray(listed.heads)
    else:
        assert instance.metric is not None
        ends = _shortest_tree(_existing(requirement), instance.metric, run)
    if listed is not None and "cost" in listed.attributes:
        costs = np.array(listed.attributes["cost"], np.float64) + options.fee
    else:
        costs = options.unlisted_costs(*ends)
    # No link between two components repeats an old one, so only its length can forbid it.
    order = np.argsort(costs, kind="stable")
    links = _PricedLinks(*ends, costs).at(order[options.are_short_enough(*ends)[order]])
    tree = links.at(forest.join(links.tails, links.heads))
    if forest.count > 1:
        return None
    plan = Links.of(zip(tree.tails.tolist(), tree.heads.tolist(), strict=True), two_way=True)
    return Answer(
        cover=link_items(plan, names),
        certificate=[parts_item(parts, names)] if parts.demand else [],
        size=len(plan),
        lower_bound=parts.demand,
        cost_certificate=_cost_rows(requirement, tree) if options.objective else [],
    )


def _existing(requirement: Requirement) -> Forest:
    forest = Forest(requirement.vertices)
    forest.join(requirement.graph.links.tails, requirement.graph.links.heads)
    return forest


def _shortest_tree(forest: Forest, metric: Metric, run: Run) -> tuple[Any, Any]:
    """Return the ends of the shortest links that join `forest`, by Borůvka's algorithm.

    The links of one round can close a cycle only if they are equally long, so any may be dropped.
    """
    kd_tree, found = metric.kd_tree(), [np.zeros((2, 0), np.intc)]
    while forest.count > 1:
        with contextlib.suppress(Stopped):  # there is no plan yet to stop with
            run.checkpoint()
        shortest = ShortestLinks(kd_tree, forest.labels())
        ends = np.array([shortest.tails, shortest.heads], np.intc)
        found.append(ends[:, forest.join(shortest.tails, shortest.heads)])
    tails, heads = np.hstack(found)
    return tails, heads


def _partition(forest: Forest) -> Partition:
    """Return the components of `forest` but the largest."""
    parts: dict[int, list[int]] = {}
    for vertex, label in enumerate(forest.labels()):
        parts.setdefault(label, []).append(vertex)
    return Partition((), sorted(parts.values(), key=len)[:-1])


def _cost_rows(requirement: Requirement, tree: _PricedLinks) -> list[dict[str, Any]]:
    """Return the rows that prove `tree`, which is in order of cost, or else their merges."""
    names, weights = requirement.graph.names, np.diff(tree.costs, prepend=0)
    stages = np.flatnonzero(weights > 0).tolist()
    if len(stages) * requirement.vertices > _MAX_LISTED:
        merges = zip(*(column.tolist() for column in tree), strict=True)
        return [{"merges": tuple([(names[u], names[v], cost) for u, v, cost in merges])}]
    forest, rows = _existing(requirement), []
    for stage in stages:
        forest.join(tree.tails[:stage], tree.heads[:stage])
        rows.append(parts_item(_partition(forest), names) | {"weight": float(weights[stage])})
    return rows
