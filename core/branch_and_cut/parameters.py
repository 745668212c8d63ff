"""The tolerances, the limits on work, and the one formula for a gap."""

from __future__ import annotations

import attrs
from attrs.validators import ge, optional

INTEGRALITY_TOL = 1e-6  # ten times HiGHS's feasibility tolerance, so that its noise is no fraction
VIOLATION_TOL = 1e-4  # a row that is violated by less would hardly move the bound
EPS = 1e-9  # relative differences below this are rounding errors


@attrs.frozen(kw_only=True)
class Parameters:
    """How long each step may go on.

    Work is counted in the units of `highs.work_of`, not in seconds, so that a run is repeatable. A
    million units take very roughly a second. Each limit on work is per 10,000 items of the plan,
    plus one.

    Attributes
    ----------
    gap
        The relative gap at which to stop. If it is None, the size of the plan decides.
    large_plan, large_plan_gap
        A plan with more items stops at this gap. Its fractional parts lie far apart, so a tree
        would multiply their work.
    medium_plan, medium_tree_work
        A large plan of at most so many items still gets a short tree, which often proves it. A
        larger one gets a tree only if the user sets a gap or a time limit.
    root_work, dive_work
        For the cut and column generation at the root, and for the dive. Both normally end earlier.
    sub_mip_work
        For the large-neighbourhood search, per percent of the gap, and for at least one.
    tree_work
        For the tree. It is enough to prove most plans of 300 items.
    tree_columns
        The most columns that a first tree keeps, since every node prices them all.
    tree_size
        The most dual values that a tree may store. That many make a result of about 100 MB.
    """

    gap: float | None = attrs.field(default=None, validator=optional(ge(0)))
    large_plan: int = attrs.field(default=300, validator=ge(0))
    large_plan_gap: float = attrs.field(default=2e-3, validator=ge(0))
    medium_plan: int = attrs.field(default=1_000, validator=ge(0))
    medium_tree_work: float = attrs.field(default=5e5, validator=ge(0))
    root_work: float = attrs.field(default=4e7, validator=ge(0))
    dive_work: float = attrs.field(default=3e7, validator=ge(0))
    sub_mip_work: float = attrs.field(default=3e6, validator=ge(0))
    tree_work: float = attrs.field(default=1e7, validator=ge(0))
    tree_columns: int = attrs.field(default=30_000, validator=ge(1))
    tree_size: int = attrs.field(default=5_000_000, validator=ge(0))
