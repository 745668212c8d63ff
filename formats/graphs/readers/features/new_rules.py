"""Whether geometry is read by today's rules, or by those of the first release."""

from .....core.new_defaults import new_default_applies, record_default
from ...builder import GraphBuilder


def applies_new_rules(builder: GraphBuilder) -> bool:
    """Return whether geometry counts as it does now, in a format that the first release read."""
    options = builder.options
    return options.join is not None or options.snap is not None or new_default_applies("join")


def record_new_rules(builder: GraphBuilder) -> None:
    """Record that the first release would have read another network."""
    if builder.options.snap is None:
        record_default("join", "points")
