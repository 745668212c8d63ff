"""EPANET's water networks (.inp), read as EPANET 2.3 reads them."""

from __future__ import annotations

import contextlib
import difflib
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from ....core import counted
from ...text.messages import shown, warn
from ..attributes import take_records
from ..builder import GraphBuilder
from ..lengths import METRES, course_length
from ..points import Course, Point, halves, point_of

NODES = {"JUNCTIONS": "junction", "RESERVOIRS": "reservoir", "TANKS": "tank"}
LINKS = {"PIPES": "pipe", "PUMPS": "pump", "VALVES": "valve"}
_OTHER_SECTIONS = (
    "TITLE CONTROLS RULES DEMANDS SOURCES EMITTERS LEAKAGE PATTERNS CURVES QUALITY STATUS "
    "ROUGHNESS ENERGY REACTIONS MIXING REPORT TIMES OPTIONS COORDINATES VERTICES LABELS BACKDROP "
    "TAGS END"
)
_SWMM = ("CONDUITS", "OUTFALLS", "SUBCATCHMENTS")
_METRIC_FLOWS = ("LPS", "LPM", "MLD", "CMH", "CMD", "CMS", "SI")
_STATUSES = {"OPEN": "Open", "CLOSED": "Closed", "CV": "CV"}
_MAP_UNITS = {"FEET": "ft", "METERS": "m"}


class Section(NamedTuple):
    """A section's name in capitals, the line of its heading, and the lines and fields below it."""

    name: str
    line: int
    rows: list[tuple[int, list[str]]]


def sections_in(text: str) -> list[Section]:
    """Return the sections up to and including [END]. The first is the text before any heading."""
    sections = [Section("", 0, [])]
    for line, content in enumerate(text.split("\n"), 1):
        content = content.partition(";")[0].strip(" \t")
        if content.startswith("["):
            name, bracket, _ = content[1:].partition("]")
            sections.append(Section(name.strip().upper() if bracket else content, line, []))
            if sections[-1].name == "END":
                break
        elif content:
            sections[-1].rows.append((line, _fields(content)))
    return sections


def _fields(content: str) -> list[str]:
    """Split a line at spaces and tabs. Any other blank is part of an id."""
    if '"' in content:
        return [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|([^ \t]+)', content)]
    return content.split() if content.isascii() else re.split("[ \t]+", content)


def rows_of(sections: list[Section], name: str) -> Iterator[tuple[int, list[str]]]:
    return (row for section in sections if section.name == name for row in section.rows)


def _setting(sections: list[Section], name: str) -> str:
    """Return the last value that the section `name` gives its UNITS."""
    rows = [f for _, f in rows_of(sections, name) if f[1:] and f[0].upper().startswith("UNIT")]
    return rows[-1][1].upper() if rows else ""


def length_unit(sections: list[Section]) -> str:
    """Return the unit of pipe lengths, which follows from the unit of flow."""
    return "m" if _setting(sections, "OPTIONS") in _METRIC_FLOWS else "ft"


def parse(text: str, builder: GraphBuilder) -> None:
    """Read pipes, pumps and valves as two-way links."""
    sections = sections_in(text)
    _check_sections(sections, builder)
    _read_nodes(sections, builder)
    ids, records = _read_links(sections, builder)
    courses = _courses(sections, ids, _read_positions(sections, builder), builder)
    map_unit = _setting(sections, "BACKDROP")
    builder.positions.coordinates = "lonlat" if map_unit == "DEGREES" else "plane"
    builder.positions.unit = _MAP_UNITS.get(map_unit) or _drawn_unit(sections, records, courses)
    if builder.details:
        builder.ids, builder.courses = ids, courses
    builder.check_declarations()
    _warn_of_controls(sections, builder)
    take_records(builder, records, directions=False)


def _check_sections(sections: list[Section], builder: GraphBuilder) -> None:
    for name, line, _ in sections:
        if name in _SWMM:
            raise builder.error(
                line, "this is SWMM, which is not read. Export its links as a table from,to."
            )
    if (preamble := sections[0].rows) and len(sections) == 1:
        raise builder.error(
            preamble[0][0], "EPANET needs a section such as [PIPES] here. Add it, or give --format."
        )
    if preamble:
        warn(
            f"{builder.source}:{preamble[0][0]}: the text before the first section was ignored, "
            "as EPANET does. If it is data, put a heading such as [JUNCTIONS] above it."
        )
    known = {*NODES, *LINKS, *_OTHER_SECTIONS.split()}
    nodes = {fields[0] for name in NODES for _, fields in rows_of(sections, name)}
    for name, line, rows in (section for section in sections[1:] if section.name not in known):
        heading = name if name.startswith("[") else f"[{name}]"
        fault = f"EPANET has no section {shown(heading)}"
        similar = difflib.get_close_matches(name, sorted(known), 1, cutoff=0.75)
        hint = f" Did you mean [{similar[0]}]?" if similar else ""
        # Skipping a section is safe only if it cannot be a misspelt part of the network.
        if rows and (hint or any(len(f) > 2 and nodes.issuperset(f[1:3]) for _, f in rows)):
            raise builder.error(line, f"{fault}.{hint or ' Correct its heading, or remove it.'}")
        warn(f"{builder.source}:{line}: {fault}, so it was ignored. Correct or remove it.")


def _warn_of_controls(sections: list[Section], builder: GraphBuilder) -> None:
    closing = r"(?:LINK|(?:THEN|ELSE|AND) (?:LINK|PIPE|PUMP|VALVE)) (\S+) (?:STATUS \S+ )?CLOSED"
    links, is_action = set(), True
    for _, fields in (row for name in ("CONTROLS", "RULES") for row in rows_of(sections, name)):
        # In a rule, AND continues either the conditions or the actions.
        is_action = fields[0].upper() in ("THEN", "ELSE") or (
            is_action and fields[0].upper() != "IF"
        )
        if is_action and (match := re.match(closing, " ".join(fields), re.IGNORECASE)):
            links.add(match[1])
    if links:
        warn(
            f"{builder.source}: its controls close {counted(len(links), 'link')} at times, such as "
            f"{shown(min(links))}, which was ignored. Only the initial status is read."
        )


def _number(fields: list[str], position: int, default: float | None = None) -> Any:
    """Return a field as a number. Other text is kept: it is an error only if it is used."""
    try:
        return float(fields[position]) if position < len(fields) else default
    except ValueError:
        return fields[position]


def _read_nodes(sections: list[Section], builder: GraphBuilder) -> None:
    for name, _, rows in sections:
        for _, fields in rows if name in NODES else ():
            vertex = builder.declare(fields[0])
            if builder.details:
                builder.vertex_records[vertex] = {
                    "kind": NODES[name],
                    "elevation": _number(fields, 1),
                    "demand": 0.0,
                }
    if builder.details:
        kinds = builder.vertex_records.items()
        builder.supplies = [vertex for vertex, record in kinds if record["kind"] != "junction"]
        builder.demands = _demands(sections, builder)
        for vertex, demand in builder.demands.items():
            builder.vertex_records[vertex]["demand"] = demand


def _demands(sections: list[Section], builder: GraphBuilder) -> dict[int, float]:
    """Return the base demands. A junction's rows in [DEMANDS] add up, and replace its own."""
    demands: dict[int, float] = {}
    for name, position in (("JUNCTIONS", 2), ("DEMANDS", 1)):
        sums: dict[int, float] = {}
        for line, fields in rows_of(sections, name):
            if fields[0] not in builder.index:
                if fields[0].upper().startswith("MULT"):
                    continue
                raise builder.error(line, f"{shown(fields[0])} is not a junction. Check the id.")
            if isinstance(demand := _number(fields, position, 0.0), str):
                raise builder.error(line, f"the demand {shown(demand)} is not a number. Fix it.")
            vertex = builder.index[fields[0]]
            sums[vertex] = sums.get(vertex, 0.0) + demand
        demands |= sums
    return demands


def _read_links(
    sections: list[Section], builder: GraphBuilder
) -> tuple[list[str], list[dict[str, Any]]]:
    """Add the links, and return their ids and attributes."""
    ids, records = [], []
    for name, _, rows in sections:
        for line, fields in rows if name in LINKS else ():
            if len(fields) < 3:
                raise builder.error(line, f"{shown(fields[0])} lacks an end. Give both nodes.")
            builder.link(builder.vertex(fields[1]), builder.vertex(fields[2]), directed=False)
            ids.append(fields[0])
            records.append(_link_record(LINKS[name], fields))
    by_id = dict(zip(ids, records, strict=True))
    for _, (link, *rest) in rows_of(sections, "STATUS"):
        if rest and (record := by_id.get(link)) and record["status"] != "CV":
            # A number is a valve's setting or a pump's speed, and a speed of 0 closes the pump.
            stopped = record["kind"] == "pump" and _number(rest, 0) == 0
            record["status"] = _STATUSES.get(rest[0].upper(), "Closed" if stopped else "Open")
    return ids, records


def _link_record(kind: str, fields: list[str]) -> dict[str, Any]:
    record = {"kind": kind, "length": 0.0, "diameter": None, "roughness": None, "status": "Open"}
    if kind == "valve":
        record["diameter"], record["valve_type"] = _number(fields, 3), "".join(fields[4:5]).upper()
    elif kind == "pipe":
        record["length"], record["diameter"] = _number(fields, 3), _number(fields, 4)
        record["roughness"] = _number(fields, 5)
        # The minor loss before the status may be left out.
        if fields[6:] and isinstance(status := _number(fields[6:8], -1), str):
            record["status"] = _STATUSES.get(status.upper(), status)
    return record


def _read_positions(sections: list[Section], builder: GraphBuilder) -> dict[int, Point]:
    points = {}
    for line, (node, *position) in rows_of(sections, "COORDINATES"):
        if node in builder.index:  # EPANET's editor leaves those of deleted nodes behind
            builder.positions.add("xy", builder.index[node], *halves(position), line)
            with contextlib.suppress(ValueError, IndexError):
                points[builder.index[node]] = float(position[0]), float(position[1])
    return points


def _courses(
    sections: list[Section], ids: list[str], points: dict[int, Point], builder: GraphBuilder
) -> list[Course | None]:
    """Return each link's way through its [VERTICES], if both its ends have a position."""
    bends: dict[str, list[Point]] = {}
    for _, (link, *position) in rows_of(sections, "VERTICES"):
        with contextlib.suppress(ValueError):  # a bend has no bearing on the answer
            if point := point_of(*halves(position)):
                bends.setdefault(link, []).append(point)
    return [
        [points[tail], *bends.get(link, ()), points[head]]
        if tail in points and head in points
        else None
        for link, tail, head in zip(ids, builder.tails, builder.heads, strict=True)
    ]


def _drawn_unit(
    sections: list[Section], records: list[dict[str, Any]], courses: list[Course | None]
) -> str | None:
    """Return the unit in which two thirds of the pipes are drawn to within 2% of their length."""
    step, metres = len(records) // 200 + 1, METRES[length_unit(sections)]
    scales = [
        metres * record["length"] / drawn
        for record, course in zip(records[::step], courses[::step], strict=True)
        if course and isinstance(record["length"], float) and record["kind"] == "pipe"
        if (drawn := course_length(course, "plane"))
    ]
    for unit in ("m", "ft", "km"):
        if (
            3 * sum(abs(scale / METRES[unit] - 1) <= 0.02 for scale in scales)
            >= 2 * len(scales)
            > 0
        ):
            return unit
    return None
