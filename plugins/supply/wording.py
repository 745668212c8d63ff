"""Failures and risks in words: for certificates, reports, pictures and errors."""

from __future__ import annotations

import math
from collections.abc import Sequence, Set
from typing import Any

from ...core import Result, counted
from ..shared.wording import first_few
from .requirement import SupplyRequirement


def failure_item(supply: SupplyRequirement, failure: int) -> dict[str, Any]:
    """Return the keys by which a certificate names a failure of `Outages`."""
    names, links = supply.graph.names, supply.graph.links
    if supply.mode == "groups":
        return {"group": supply.groups[failure].name} if failure < len(supply.groups) else {}
    if failure < len(links):
        return {"link": (names[links.tails[failure]], names[links.heads[failure]])}
    return {"vertex": names[failure - len(links)]}


def link_words(supply: SupplyRequirement, link: int) -> str:
    """Return a link's id with its ends, such as ``P-7 (J-1 -- J-2)``, or only its ends."""
    graph, links = supply.graph, supply.graph.links
    ends = f"{graph.label(links.tails[link])} -- {graph.label(links.heads[link])}"
    return f"{links.ids[link]} ({ends})" if links.ids and links.ids[link] else ends


def failure_words(supply: SupplyRequirement, failure: int) -> str:
    """Return a failure of `Outages` in words, or ``""`` if it is that nothing fails."""
    links = len(supply.graph.links)
    if supply.mode == "groups":
        return f"group {supply.groups[failure].name}" if failure < len(supply.groups) else ""
    if failure < links:
        return f"link {link_words(supply, failure)}"
    return f"vertex {supply.graph.label(failure - links)}"


def cut_words(supply: SupplyRequirement, inside: Set[int], separator: Sequence[int]) -> str:
    """Return what has to fail to cut off the vertices `inside`, or ``""`` if nothing has to."""
    closed = {*inside, *separator}
    failing = [*separator, *(vertex for vertex in supply.supplies if vertex in inside)]
    words = [f"vertex {supply.graph.label(vertex)}" for vertex in failing]
    for link, (u, v) in enumerate(supply.graph.links):
        if (u in inside and v not in closed) or (v in inside and u not in closed):
            words.append(f"link {link_words(supply, link)}")
    return " and ".join(words)


def no_plan_exists(
    supply: SupplyRequirement, failure: str, inside: Sequence[int], needed: int, permitted: int
) -> str:
    """Return the error for the vertices `inside`, which need more new links than are permitted."""
    graph, options = supply.graph, supply.link_options
    consumers = [vertex for vertex in inside if supply.demands[vertex] > 0]
    who = first_few(map(graph.label, consumers), len(consumers))
    verb = "has" if len(consumers) == 1 else "have"
    cause = f"Without {failure}, {who} {verb} no supply" if failure else f"{who} {verb} no supply"
    if supply.mode == "all" and len(supply.supplies) < supply.k:
        supplies = first_few(map(graph.label, supply.supplies), len(supply.supplies))
        return (
            f"{graph.source}: no plan exists. Without {supplies}, no supply is left for {who} or "
            f"any other consumer. Name at least {supply.k} supplies, or use --failures vertices."
        )
    remedies = [
        "add a candidate there" if options.candidates is not None else "",
        "raise --max-length" if options.max_length is not None else "",
        "" if options.parallel else "leave out --no-parallel",
        "give a --budget to protect the other consumers" if supply.k == 2 else "lower k",
    ]
    remedy = ", or ".join(filter(None, remedies))
    allowed = f"only {counted(permitted, 'is', 'are')}" if permitted else "none is"
    return (
        f"{graph.source}: no plan exists. {cause}. Protecting them takes "
        f"{counted(needed, 'new link')}, and {allowed} permitted. {remedy[0].upper()}{remedy[1:]}."
    )


def share_removed(result: Result) -> str:
    """Return a percentage that is rounded down, so that 100% means all."""
    share = 100 * (1 - (result.risk or 0) / result.risk_today) if result.risk_today else 0
    return "under 1%" if 0 < share < 1 else f"{math.floor(share + 1e-9)}%"
