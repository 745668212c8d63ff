"""The fewest links that are found without an LP, with a lower bound."""

from __future__ import annotations

import contextlib
from collections.abc import Sequence
from typing import NamedTuple

import attrs

from ....core import Run, Stopped
from ....formats import Links
from ..exact.oracle import CutOracle
from ..exact.ports import HEAD, TAIL, CutSide, Ends, PortGraph, arcs_between, ends_of, links_along
from ..exact.solve import augment
from ..exact.start import StubStart
from ..exact.stubs import total_demand
from ..instance import Instance
from ..requirement import Bottleneck, Partition


class Count(NamedTuple):
    """A cover, whose links may be forbidden, and a `bound` on the size of every permitted plan."""

    links: Links
    proof: Sequence[Bottleneck] | Partition
    bound: int
    one_sided: Partition | None = None  # if it proves more than `proof`, and so gives the bound


def fewest_links(
    instance: Instance, run: Run, plan: Links | None = None, *, is_cover: bool = False
) -> Count:
    """Return as few links as can be found. With coordinates they are also short.

    `plan` is a user's plan of one-way arcs for the engine to start from. It is not shortened.
    `is_cover` says that it meets the requirement as it stands.
    """
    graph, two_way, one_sided = instance.graph, instance.link_options.two_way, Partition((), ())
    if two_way and instance.requirement.is_global:
        from .two_way import TwoWaySearch

        search = TwoWaySearch(instance, run)
        links, family = _shortened(instance, search.links(), run), search.family
        one_sided = search.one_sided
        if search.partition.demand > max((total_demand(family) + 1) // 2, one_sided.demand - 1):
            return Count(links, search.partition, search.partition.demand)
    else:
        links, family = _fewest_arcs(instance, run, plan, is_cover)
        family = _independent_of_all_links(instance, family)
    cuts = [cut.bottleneck(graph.vertices) for cut in family]
    cuts.sort(key=lambda cut: min([*cut.vertices[:1], *cut.separator[:1]]))
    bound = (total_demand(family) + 1) // 2 if two_way else total_demand(family)
    if one_sided.demand > bound:
        return Count(links, cuts, one_sided.demand, one_sided)
    return Count(links, cuts, bound)


def _fewest_arcs(
    instance: Instance, run: Run, plan: Links | None, is_cover: bool
) -> tuple[Links, list[CutSide]]:
    """Return the fewest one-way arcs. Where it matters which, try for short or permitted ones."""
    options, has_metric = instance.link_options, instance.metric is not None
    has_preference = plan is None and options.candidates is None
    has_preference = has_preference and (has_metric or not options.parallel)
    can_pair = instance.requirement.is_global or (has_metric and not options.two_way)
    paired: list[Ends] | None = None
    family: list[CutSide] = []
    if has_preference and can_pair and run.start == "auto":
        with contextlib.suppress(Stopped):
            paired, family = _paired_arcs(instance, run)
    if paired is not None and len(paired) == total_demand(family):
        return _shortened(instance, paired, run), family
    is_cover = paired is not None or (plan is not None and is_cover)
    start = arcs_between(paired or plan or ())
    arcs, proof = augment(instance.graph, run, start, is_cover=is_cover)
    family = max(proof, family, key=total_demand)
    if has_preference:
        return _shortened(instance, ends_of(arcs), run), family
    return links_along(arcs, two_way=options.two_way), family


def _paired_arcs(instance: Instance, run: Run) -> tuple[list[Ends] | None, list[CutSide]]:
    from .grace_period import GracePeriod
    from .pairing import paired_links
    from .permitted_repair import PermittedRepair
    from .useful_links import OpenEnds

    checkpoint = GracePeriod(instance, run)
    start = StubStart(instance.graph, run, checkpoint=checkpoint)
    stubs = [OpenEnds.of(x.vertices, x.family) for x in map(start.stubs, (TAIL, HEAD))]
    links = paired_links(instance, stubs, start.rng, checkpoint)
    repair = PermittedRepair(instance, start.rng, checkpoint, two_way=False)
    return repair.repaired(links), start.family


def _shortened(instance: Instance, cover: list[Ends], run: Run) -> Links:
    """Return `cover` after a local search, unless a later solver will not start from it."""
    options = instance.link_options
    is_unused = options.candidates is not None or (options.by_length and instance.is_spanning_tree)
    if instance.metric is None or is_unused or not run.seconds_left:
        return Links.of(cover, two_way=options.two_way)
    from .local_search import LocalSearch
    from .working_solution import WorkingSolution

    solution = WorkingSolution(instance, cover, run.checkpoint)
    with contextlib.suppress(Stopped):
        LocalSearch(solution, instance.metric).run()
    return solution.links()


def _independent_of_all_links(instance: Instance, family: list[CutSide]) -> list[CutSide]:
    """Return a subfamily that is independent even if links may join other than terminals."""
    requirement = instance.requirement
    tails, heads = requirement.possible_ends()
    if (len(tails), len(heads)) == (len(requirement.sources), len(requirement.targets)):
        return family
    oracle = CutOracle(PortGraph.of(attrs.evolve(requirement, sources=tails, targets=heads)), HEAD)
    cuts = dict.fromkeys(oracle.cut(cut.ports, cut.side) for cut in family)
    return list(map(oracle.cut_side, oracle.independent(list(cuts))))
