"""The picture of the cost-risk curve."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import PurePath

import numpy as np
from matplotlib.figure import Figure

from ....core import counted
from ....core.words import amount
from ...connectivity.draw.canvas import BLUE, GREY, INK
from ...connectivity.draw.labels import Label, write_labels
from ..shown_plan import ShownSupplyPlan
from ..wording import share_removed

_VISIBLE_GAP = 0.005  # of today's risk


def draw_curve(plans: Sequence[ShownSupplyPlan], figure: Figure) -> None:
    """Draw each plan at its cost and its risk, and the lower bounds where they are far below."""
    results, today = [plan.result for plan in plans], plans[0].result.risk_today or 0
    costs, risks, bounds = np.array(
        [(x.cost or 0, x.risk or 0, x.risk_bound or 0) for x in results], np.float64
    ).T
    figure.set_size_inches(8, 4.8)
    axes = figure.add_subplot()
    axes.plot(costs, risks, "o-", color=BLUE, lw=2, clip_on=False, zorder=3, label="plan")
    if (risks - bounds).max() > _VISIBLE_GAP * today:
        axes.plot(costs, bounds, "_", color=INK, markersize=12, label="proved lower bound")
        axes.legend(frameon=False, loc="upper right")
    unit = plans[-1].unit.strip()
    axes.set_xlabel(f"cost of the new links ({unit})" if unit else "cost of the new links")
    axes.set_ylabel("risk that remains")
    source = PurePath(plans[0].graph.source).name
    axes.set_title(f"{source}: how much of today's risk of {amount(today)} each plan removes")
    axes.set_xlim(0, 1.1 * costs.max() or 1)
    axes.set_ylim(0, 1.08 * today or 1)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(lambda value, _: amount(value))
    axes.grid(color=GREY, alpha=0.3, lw=0.6)
    axes.spines[["top", "right"]].set_visible(False)

    figure.draw_without_rendering()  # the labels need the final layout
    labels = {
        Label(f"{share_removed(x)}\n{counted(x.size, 'link')}", (cost, risk), 5, 8.5, INK): None
        for x, cost, risk in zip(results, costs, risks, strict=True)
        if x.size
    }
    steps = np.linspace(0, len(costs) - 1, 60 * len(costs))
    line = np.column_stack([np.interp(steps, range(len(costs)), x) for x in (costs, risks)])
    write_labels(axes, list(labels), line, np.ones(len(line)))
