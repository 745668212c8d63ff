"""The plan, today's worst failures and the proof, in a planner's words."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from ...core import Report, Result, counted
from ...core.priced import with_cost_words
from ...core.words import amount, closeness
from ..connectivity.shown_plan import decimals_for
from ..shared.wording import first_few, lower_bound_claim
from .requirement import SupplyRequirement
from .risks import FailureRisk
from .shown_plan import ShownSupplyPlan
from .wording import link_words, share_removed

_WORST = 10
_WIDEST = 44  # letters in a cell of text


def description(supply: SupplyRequirement) -> Iterator[str]:
    """Say who supplies, who consumes and what can fail."""
    count, consumers = len(supply.supplies), counted(len(supply.consumers), "consumer")
    supplies = first_few(map(supply.graph.label, supply.supplies), count)
    total = amount(math.fsum(supply.demands))
    sources = f"{counted(count, 'supply', 'supplies')} ({supplies})"
    yield f"{sources}; {consumers}, with a total demand of {total}."
    if supply.mode == "groups":
        yield f"What can fail: {counted(len(supply.groups), 'group')} of links and vertices."


def report(plan: ShownSupplyPlan) -> Report:
    result, worst = plan.result, plan.risks.ranked(plan.links, _WORST)
    risk = "The risk of a failure is its rate times the demand that it cuts off."
    remarks = [*_proof(plan), *_own_demand(plan)]
    remarks.append("Only connections are checked, not pressure, voltage or capacity.")
    return Report(
        answer=_answer(plan) + (" Build in this order:" if result.size > 1 else ""),
        items=_build_order(plan) if result.size else (),
        reason=f"{risk} The worst today:" if worst and worst[0].demand else "",
        witnesses=_failures(plan, worst),
        remarks=remarks,
    )


def _answer(plan: ShownSupplyPlan) -> str:
    result = plan.result
    today, after = result.risk_today or 0, result.risk or 0
    add = f"Add {counted(result.size, 'link')}{plan.price()}"
    if plan.supply.budget is None:
        if not result.size:
            return f"Add nothing: already {plan.goal}."
        fall = f" The risk falls from {amount(today)} to 0." if today else ""
        return f"{add}, and {plan.goal}.{fall}"
    if not today:
        return "Add nothing: no failure puts any demand at risk."
    if not plan.supply.budget and not result.size:
        return f"Today's risk is {amount(today)}."
    if not result.size:
        found = "lowers" if result.status == "optimal" else "was found that lowers"
        return f"Add nothing: no link within the budget {found} today's risk of {amount(today)}."
    share = f", by {share_removed(result)}" if 0 < after < 0.99 * today else ""
    return f"{add}, and the risk falls from {amount(today)} to {amount(after)}{share}."


def _build_order(plan: ShownSupplyPlan) -> Iterator[str]:
    label, has_risk = plan.graph.label, bool(plan.result.risk_today)
    costs = sorted(plan.costs or ())
    decimals = decimals_for(costs[len(costs) // 2] or costs[-1])
    decimals *= any(cost % 1 for cost in costs)
    rows = [("link", "cost", "risk left")] + [
        (f"{label(tail)} -- {label(head)}", f"{cost:,.{decimals}f}{plan.unit}", amount(risk))
        for (tail, head), cost, risk in zip(
            plan.links, plan.costs or (), plan.remaining_risks, strict=True
        )
    ]
    return aligned([row[: 2 + has_risk] for row in rows])


def _failures(plan: ShownSupplyPlan, worst: Sequence[FailureRisk]) -> Iterator[str]:
    rows = [("failure", "consumers", "demand", "rate", "risk", "with the plan")]
    for each in worst:
        name = link_words(plan.supply, each.links[0]) if each.kind == "link" else each.name
        name = f"vertex {plan.graph.label(each.vertices[0])}" if each.kind == "vertex" else name
        amounts = map(amount, (each.demand, each.rate, each.risk, each.risk_with_plan))
        rows += [(name, f"{each.consumers:,}", *amounts)] if each.demand else []  # type: ignore[list-item]
    return aligned([row[: 5 + bool(plan.result.size)] for row in rows])


def _own_demand(plan: ShownSupplyPlan) -> Iterator[str]:
    outages = plan.risks.today.outages
    rates = (outages.failed_vertices @ outages.rates)[:-1]
    if own := float(rates @ plan.supply.demands_at_risk):
        yield (
            f"The demand of the failed vertices themselves adds {amount(own)}, which no link can "
            "remove. It is not part of the risk."
        )


def _proof(plan: ShownSupplyPlan) -> Iterator[str]:
    result = plan.result
    if result.objective == "risk":
        if result.size:
            yield _proof_of_risk(result, f"{amount(plan.supply.budget or 0)}{plan.unit}")
    elif result.size:
        count = f"{counted(result.size, 'link')}: {lower_bound_claim(result).lower()}"
        words = with_cost_words(
            Report(answer="", items=(), reason=count, witnesses=()), result, "link", plan.unit
        )
        yield from (words.reason, *words.remarks)


def _proof_of_risk(result: Result, budget: str) -> str:
    if not result.risk_gap:
        return (
            f"The certificate proves that no plan within the budget of {budget} leaves less risk."
        )
    return (
        f"The risk is {closeness(result.risk_gap, 'the least')}: the certificate proves that no "
        f"plan within the budget of {budget} leaves less than {amount(result.risk_bound or 0)}."
    )


def aligned(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """Yield the lines of a table whose first column is text, and whose others are numbers."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for name, *numbers in rows:
        cells = (f"{cell:>{width}}" for cell, width in zip(numbers, widths[1:], strict=True))
        yield "  ".join([f"{name:{min(widths[0], _WIDEST)}}", *cells])
