"""From the fewest links of any kind to the fewest or the cheapest that are permitted."""

from __future__ import annotations

from ....core import Run
from ....core.branch_and_cut.search import DeferredStop, Solved, first_plan, solve_objective
from ....formats import Links
from ..heuristics.fewest import Count
from ..instance import Instance
from .columns import columns_of
from .cut_model import CutModel
from .partitions import PartitionSeparator
from .separation import CutSeparator


def best_permitted(
    instance: Instance, run: Run, count: Count, given: Links | None
) -> tuple[Links, Solved]:
    """Return the best plan that is found from the `count`'s, and from one that is `given`."""
    options, checkpoint = instance.link_options, DeferredStop(run)
    partitions = PartitionSeparator(instance) if options.two_way else None
    columns = columns_of(instance, checkpoint)
    model = CutModel(columns, CutSeparator(instance, run.seed, checkpoint), partitions)
    own = columns.plan_of(count.links)
    # Where parallel links are permitted, a plan loses only copies that are of no use.
    may_repeat = options.parallel and options.candidates is None
    is_feasible = len(own) == len(count.links) or (
        may_repeat and instance.permitted.permits_all(count.links)
    )
    plans = [first_plan(model, checkpoint, own, is_feasible=is_feasible)]
    if given is not None:
        plans.insert(0, first_plan(model, checkpoint, columns.plan_of(given)))
    solved = solve_objective(model, run, plans, options.objective, count.bound)
    return columns.links(solved.plan), solved
