"""TNTP road networks: ``<TAG> value`` lines, then a link to a line."""

from ...tables.numerals import typed_cells
from ...text.messages import shown, warn
from ..attributes import take_records
from ..builder import GraphBuilder
from . import numbered
from .lines import content_lines

# The format fixes the order of the columns after the two ends.
_COLUMNS = ("capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type")


def parse(text: str, builder: GraphBuilder) -> None:
    """Read the links. Zones are vertices like any other, which paths may pass through."""
    counts: dict[str, int] = {}
    records = []
    for line, content in content_lines(text, "~;"):
        if content[0] == "<":
            tag, _, value = content[1:].upper().partition(">")
            if tag in ("NUMBER OF NODES", "NUMBER OF LINKS"):
                counts[tag] = numbered.whole_number(value.strip(), line, builder)
                builder.check_limits(
                    counts.get("NUMBER OF NODES", 0), counts.get("NUMBER OF LINKS", 0), line
                )
            elif tag == "FIRST THRU NODE" and value.strip().lstrip("0") not in ("", "1"):
                warn(
                    f"{builder.source}:{line}: <FIRST THRU NODE> forbids paths through the zones "
                    f"numbered below {shown(value.strip())}, but they counted like any other "
                    "vertex. To forbid such paths, remove the zones and their connectors."
                )
        elif "NUMBER OF NODES" not in counts:
            raise builder.error(
                line, "no <NUMBER OF NODES> comes before this. Give the network, often *_net.tntp."
            )
        elif builder.links or not content.lower().startswith(("init", "tail", "from")):
            numbered.link_numbers(fields := content.replace(";", " ").split(), line, builder)
            if builder.details:
                records.append(dict(zip(_COLUMNS, fields[2:], strict=False)))
    take_records(builder, records, directions=False, convert=typed_cells)
    builder.check_count(counts.get("NUMBER OF LINKS", builder.links), builder.links, "links")
    numbered.complete(builder, counts.get("NUMBER OF NODES", 0))
