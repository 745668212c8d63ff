"""Chooses the solvers for a requirement, and puts what they find by name."""

from __future__ import annotations

from typing import Any

from ...core import Answer, Run
from ...core.trees import root_as_tree
from ...formats import Links
from .heuristics.fewest import fewest_links
from .instance import Instance
from .items import cut_item, link_items, parts_item
from .requirement import Partition, Requirement

Item = dict[str, Any]


def best_plan(requirement: Requirement, run: Run, given: Links | None, is_cover: bool) -> Answer:
    """Return the plan and its proofs. The engine counts first, and branch-and-cut does the rest."""
    instance, options = Instance(requirement), requirement.link_options
    names = requirement.graph.names
    has_choice = options.objective is not None or options.max_length is not None
    if has_choice and run.start == "auto" and instance.is_spanning_tree:
        from .spanning.solve import spanning_plan

        if answer := spanning_plan(instance, run):  # or else branch-and-cut says why there is none
            return answer
    count = fewest_links(instance, run, given if options.is_plain else None, is_cover=is_cover)
    if isinstance(count.proof, Partition):
        certificate = [parts_item(count.proof, names)]
    else:
        certificate = [cut_item(cut, names) for cut in count.proof]
    links, cost_rows, stats, trees = count.links, list[Item](), dict[str, Any](), dict[str, Any]()
    if count.one_sided:
        row = parts_item(count.one_sided, names) | {"weight": 1}
        trees["size"] = root_as_tree([row], count.bound)
    is_settled = len(links) == count.bound and given is None and options.objective is None
    if not (options.is_plain or (is_settled and instance.permitted.permits_all(links))):
        from .lp.solve import best_permitted

        links, solved = best_permitted(instance, run, count, given)
        if any(map(_needs_format_3, solved.size_rows)):
            trees["size"] = root_as_tree(solved.size_rows, solved.size_bound)
        elif solved.size_rows:
            certificate, trees = solved.size_rows, {}
        if any(map(_needs_format_3, solved.cost_rows)):
            trees["cost"] = root_as_tree(solved.cost_rows, solved.cost_bound)
        cost_rows = [row for row in solved.cost_rows if not _needs_format_3(row)]
        stats, trees = solved.stats, trees | solved.trees
    return Answer(
        cover=link_items(links, names),
        certificate=certificate,
        size=len(links),
        lower_bound=count.bound,
        cost_certificate=cost_rows,
        stats=stats,
        tree=trees,
    )


def _needs_format_3(row: Item) -> bool:
    """Format 2 has no one-sided partitions, so they stand only in a tree."""
    return "parts" in row and "side" in row
