"""Maps of the risk, today and with a plan."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

import numpy as np
from matplotlib.figure import Figure

from ....core import counted
from ....core.words import amount
from ...connectivity.draw.canvas import BLUE, INK, Canvas
from ...connectivity.draw.labels import Label, is_informative, wrapped
from ...connectivity.draw.layout import MAX_LEGIBLE, layout
from ...connectivity.draw.lines import Line, lines_of
from ...connectivity.draw.projection import Sheet, map_of
from ...shared.wording import shortened
from ..risks import FailureRisk
from ..shown_plan import ShownSupplyPlan
from ..wording import share_removed
from .risk_classes import COLOURS, RiskClasses
from .words import heading

_CONSUMER, _CUT_OFF = "#5d7285", "#ddd0f5"
_MAX_CONSUMER = 18  # the diameter in points
_MAX_NUMBERED = 12  # new links
_MAX_NAMED = 10  # supplies
_MAX_VECTORS = 5_000


def draw(plan: ShownSupplyPlan, figure: Figure) -> None:
    old, count = lines_of(plan.graph.links, two_way=True), len(plan.graph.names)
    sheet = map_of(plan.requirement) or Sheet(
        layout(count, [line.ends for line in old], list(plan.links))
    )
    views = [False, True] if plan.result.size else [False]
    rows, columns = _arrange(figure, sheet, len(views))
    axes = figure.subplots(rows, columns, squeeze=False).ravel()
    panels = [
        _Panel(Canvas(each, sheet, range(count)), plan, old, with_plan=with_plan)
        for each, with_plan in zip(axes, views, strict=True)
    ]
    figure.suptitle(heading(plan), color=INK, fontsize=13, wrap=True)
    for panel in panels:  # so that both have one scale
        for other in panels:
            panel.canvas.axes.update_datalim(other.canvas.axes.dataLim.get_points())
    entries = {x.get_label(): x for panel in panels for x in panel.canvas.legend}
    figure.legend(
        handles=sorted(entries.values(), key=lambda x: not str(x.get_label()).startswith("risk")),
        loc="outside lower center", ncols=3 if columns == 1 else 4, frameon=False, fontsize=9.5,
    )  # fmt: skip
    for panel in panels:
        panel.canvas.finish(panel.labels)


def _arrange(figure: Figure, sheet: Sheet, panels: int) -> tuple[int, int]:
    """Size the figure, and return its rows and columns. Wide maps go one above the other."""
    width, height = np.ptp(sheet.points, axis=0) * (1, sheet.aspect)
    shape = float(np.clip(height / (width or height or 1), 0.3, 1.3))
    if panels == 1 or shape < 0.6:
        figure.set_size_inches(9, 1.3 + panels * (0.4 + 8 * min(shape, 1)))
        return panels, 1
    figure.set_size_inches(12, 1.9 + 5.8 * shape)
    return 1, panels


class _Panel:
    """Draws one map, and holds the `labels` that are written once the layout is final."""

    def __init__(
        self, canvas: Canvas, plan: ShownSupplyPlan, old: Sequence[Line], *, with_plan: bool
    ) -> None:
        self.canvas, self.plan, self.old, self.with_plan = canvas, plan, old, with_plan
        self.labels: list[Label] = []
        self._risks()
        self._consumers()
        canvas.terminals(plan.supply.supplies, "supply")
        canvas.axes.set_title(self._title() + self._worst_failure(), color=INK, fontsize=10.5)
        if with_plan:
            self._new_links()
        self._names()

    def _title(self) -> str:
        result = self.plan.result
        today = result.risk_today
        if today is None:  # with k other than 2, a result states no risk
            return "With the plan" if self.with_plan else "Today"
        if not self.with_plan:
            return f"Today: risk {amount(today)}"
        fall = f", down by {share_removed(result)}" if result.risk else ""
        return f"With the plan: risk {amount(result.risk or 0)}{fall}"

    def _risks(self) -> None:
        canvas, plan, classes = self.canvas, self.plan, RiskClasses.of(self.plan)
        column = "risk_after" if self.with_plan else "risk_today"
        links, vertices = (
            list(map(classes.level, columns.get(column, ())))
            for columns in (plan.existing_columns(), plan.vertex_columns())
        )
        canvas.existing_links(self.old, "existing link, no risk")
        for level, caption in enumerate(classes.captions, classes.first):
            colour, width = COLOURS[level], canvas.line_width * 1.3 + 0.2 + 0.45 * level
            lines = [line for line, x in zip(self.old, links, strict=True) if x == level]
            canvas.lines(lines, colour, width, zorder=2.6 + level / 20)
            at_risk = [vertex for vertex, x in enumerate(vertices) if x == level]
            canvas.dots(at_risk, "D", 1.7 * width + 0.5, color=colour, mew=0, zorder=2.9)
            marker = "D" if vertices else ""
            canvas.explain(f"risk {caption}", "-", color=colour, lw=2 + level / 2, marker=marker)

    def _consumers(self) -> None:
        """The area of a circle is in proportion to the demand."""
        canvas, supply = self.canvas, self.plan.supply
        demands = np.array(supply.demands)[supply.consumers]
        mean = min(1.1 * canvas.size, _MAX_CONSUMER * (demands.mean() / demands.max()) ** 0.5)
        x, y = canvas.at[supply.consumers].T
        canvas.axes.scatter(
            x, y, mean**2 * demands / demands.mean(), color=_CONSUMER, alpha=0.6, linewidths=0,
            zorder=2.8 if canvas.size > 3 else 2.5, rasterized=len(x) > _MAX_VECTORS,
        )  # fmt: skip
        caption = "consumer, sized by demand" if np.ptp(demands) else "consumer"
        canvas.explain(caption, marker="o", mew=0, markersize=7, color=_CONSUMER, alpha=0.6)

    def _worst_failure(self) -> str:
        """Mark it, and return a line for the title."""
        canvas, plan = self.canvas, self.plan
        worst = max(plan.failures, key=self._risk_of, default=None)
        if worst is None or not self._risk_of(worst):
            return ""
        lines = [self.old[link] for link in worst.links]
        canvas.failures(worst.vertices, lines, "worst failure")
        name = f"group {worst.name}"
        if worst.kind != "group":
            name = (
                f"link {lines[0].name(plan.graph)}"
                if lines
                else f"vertex {plan.graph.label(*worst.vertices)}"
            )
        name = shortened(name, 36)
        if self.with_plan:
            return f"\nThe worst failure left, {name}, has a risk of {amount(self._risk_of(worst))}"
        size = max(2.6 * canvas.size, 7)
        cut_off = plan.risks.consumers_cut_off(worst.number)
        canvas.dots(cut_off, "o", size, color=_CUT_OFF, mew=0, zorder=1)
        canvas.explain("cut off by it", marker="o", markersize=13, color=_CUT_OFF)
        return f"\nThe worst failure, {name}, cuts off {counted(worst.consumers, 'consumer')}"

    def _risk_of(self, failure: FailureRisk) -> float:
        return failure.risk_with_plan if self.with_plan else failure.risk

    def _new_links(self) -> None:
        new = lines_of(self.plan.links)
        are_numbered = 1 < len(new) <= _MAX_NUMBERED
        middles = self.canvas.new_links(new, self.old, ", in build order" * are_numbered)
        for number, at in enumerate(middles if are_numbered else (), 1):
            self.labels.append(self.canvas.label(str(number), at, BLUE, gap=4)._replace(size=10))

    def _names(self) -> None:
        canvas, graph, supplies = self.canvas, self.plan.graph, self.plan.supply.supplies
        count = len(graph.names)
        named = [v for v in supplies if is_informative(graph.label(v), len(supplies))]
        for vertex in islice(named, _MAX_NAMED):
            self.labels.append(canvas.label(wrapped(graph.label(vertex)), canvas.at[vertex], gap=7))
        for vertex in range(count if count <= MAX_LEGIBLE else 0):
            if vertex not in named[:_MAX_NAMED] and is_informative(graph.label(vertex), count):
                self.labels.append(canvas.label(wrapped(graph.label(vertex)), canvas.at[vertex]))
