"""What the pictures and the pages say of a plan."""

from __future__ import annotations

from ....core.words import amount
from ..shown_plan import ShownSupplyPlan
from ..wording import share_removed


def heading(plan: ShownSupplyPlan) -> str:
    if plan.result.size:
        return f"{plan.headline()}: {plan.verdict()}"
    return "Today's risk of losing supply" if plan.supply.budget == 0 else plan.headline()


def effect(plan: ShownSupplyPlan) -> str:
    """Say in a sentence what the plan achieves."""
    result = plan.result
    if plan.supply.budget is None:
        return f"{'With this plan' if result.size else 'Already'} {plan.goal}."
    today, after = amount(result.risk_today or 0), amount(result.risk or 0)
    if not result.size:
        return f"The risk is {today}."
    return f"The risk falls from {today} to {after}, by {share_removed(result)}."
