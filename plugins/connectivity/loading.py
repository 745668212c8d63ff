"""From a network, its side files and the options to the links that may be built."""

from __future__ import annotations

import contextlib
import warnings
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import attrs

from ...core import InputError, InputWarning, counted
from ...core.new_defaults import is_loading_for_result
from ...core.priced import MAX_COST
from ...formats import Graph, Links, read_graph
from ...formats.graphs.lengths import distance_in
from ...formats.graphs.reference_systems import checked_crs, measurable, with_coordinates, with_crs
from .geography import required_geography, rough_geography
from .limits import MAX_CANDIDATES
from .options import AugmentationOptions, NetworkOptions
from .requirement import LinkOptions

Options = TypeVar("Options", bound=NetworkOptions)

# Up to these sizes, the ids and attributes of any input are read in no noticeable time.
_SMALL_FILE, _SMALL_OBJECT = 300_000, 10_000


class Loaded(NamedTuple):
    """`options` hold the rows of side tables in place of their files."""

    graph: Graph
    options: Any
    link_options: LinkOptions
    notes: list[str]


def load_network(data: Any, options: AugmentationOptions, *, details: bool = False) -> Loaded:
    """Read a network with its side files. Without `details`, they are kept where that is cheap."""
    _require_costs(options)
    notes: list[str] = []
    graph, options = placed_network(data, options, notes, details=details)
    return with_link_options(graph, options, notes)


def with_link_options(graph: Graph, options: AugmentationOptions, notes: list[str]) -> Loaded:
    """Read any candidates, and settle which links may be built and what they cost."""
    if options.max_length is not None:
        limit = distance_in(graph.length_unit, options.max_length, "--max-length")
        options = attrs.evolve(options, max_length=limit)

    candidates = None
    if options.candidates is not None:
        from ...formats import read_candidates

        candidates = read_candidates(options.candidates, graph, options, notes=notes)
        _check_candidates(candidates, options)
        notes.append(f"Only the {counted(len(candidates), 'candidate')} may be built.")
        names = graph.names
        columns = [[names[v] for v in ends] for ends in (candidates.tails, candidates.heads)]
        costs = [candidates.attributes["cost"]] if "cost" in candidates.attributes else []
        options = attrs.evolve(options, candidates=tuple(zip(*columns, *costs, strict=True)))

    link_options = _link_options(graph, options, candidates)
    if link_options.geography is not None and (
        link_options.by_length or link_options.max_length is not None
    ):
        how = "straight lines, in " + (graph.unit or "the coordinates' own unit")
        how = "great circles in km" if graph.coordinates == "lonlat" else how
        notes.append(f"Lengths are {how}.")
    if options.two_way and _looks_undirected(graph):
        warnings.warn(
            f"{graph.source}: no arc has an opposite one, as in a list of two-way links, yet they "
            "were read as one-way. --two-way is about new links; for the old give --undirected.",
            InputWarning,
            stacklevel=2,
        )
    return Loaded(graph, options, link_options, notes)


def placed_network(
    data: Any, options: Options, notes: list[str], *, details: bool
) -> tuple[Graph, Options]:
    """Read a network and its nodes, in the coordinates in which its lengths are measured."""
    lengths = options.lengths or ("map" if options.coordinates == "plane" else None)
    if options.crs is not None:
        options = attrs.evolve(options, crs=checked_crs(options.crs))
    graph = _read(data, options, details=details)
    if options.nodes is not None:
        graph, options = _with_nodes(graph, options, notes)
    if options.crs is not None:
        graph = with_crs(graph, options.crs)
    graph = with_coordinates(graph, options.coordinates)
    return measurable(graph, lengths, notes), options


def _read(data: Any, options: NetworkOptions, *, details: bool) -> Graph:
    if not details and _has_cheap_details(data):
        # A fault in what only the outputs show, such as a demand, must not stop the run.
        with contextlib.suppress(InputError):
            return read_graph(data, options, details=True)
    return read_graph(data, options, details=details or "drawn")


def _has_cheap_details(data: Any) -> bool:
    """Return whether `data` can be read twice, and is small or of a kind that draws its links."""
    if isinstance(data, Path):
        with contextlib.suppress(OSError, ValueError):
            is_drawn = not {".inp", ".graphml"}.isdisjoint(map(str.lower, data.suffixes))
            return data.is_file() and (is_drawn or data.stat().st_size <= _SMALL_FILE)
        return False
    if hasattr(data, "is_directed") and "crs" in getattr(data, "graph", ()):
        return True
    is_table = isinstance(data, list | tuple | dict) or hasattr(data, "itertuples")
    return (is_table or hasattr(data, "is_directed")) and len(data) <= _SMALL_OBJECT


def _with_nodes(graph: Graph, options: Options, notes: list[str]) -> tuple[Graph, Options]:
    from ...formats import read_nodes
    from ...formats.graphs.side_tables.layers.points import layer_nodes

    stated = with_crs(graph, options.crs) if options.crs else graph
    nodes = layer_nodes(options.nodes, stated, options) or read_nodes(
        options.nodes, options, coordinates=options.coordinates, known=graph.spellings
    )
    graph = graph.with_nodes(nodes)
    notes += nodes.notes
    found = (graph.find(name, "vertex") for name in nodes.names)
    rows = tuple(
        (graph.names[vertex], *(position or (None, None)))
        for vertex, position in zip(found, nodes.positions, strict=True)
    )
    # The rows have no reference system, so the result must name that of the layer.
    if nodes._crs and not options.crs and nodes._crs != graph.crs:
        options = attrs.evolve(options, crs=nodes._crs)
    coordinates = options.coordinates or nodes.coordinates
    return graph, attrs.evolve(options, nodes=rows, coordinates=coordinates)


def _require_costs(options: AugmentationOptions) -> None:
    if options.cost is None and options.candidates is None:
        for flag, given in (
            ("--minimize cost", options.minimize == "cost"),
            ("--fee", options.fee),
        ):
            if given:
                raise InputError(f"{flag} needs costs. Give --cost distance or --candidates FILE.")


def _check_candidates(candidates: Links, options: AugmentationOptions) -> None:
    places = candidates.attributes["place"]
    if len(candidates) > MAX_CANDIDATES:
        raise InputError(
            f"{places[MAX_CANDIDATES]}: the candidates are past the limit of {MAX_CANDIDATES:,}. "
            "Leave out the most expensive, or use --cost distance with --max-length."
        )
    costs = candidates.attributes.get("cost", ())
    if (maximum := max(costs, default=0)) > MAX_COST:
        raise InputError(
            f"{places[costs.index(maximum)]}: the cost {maximum:g} is past the limit of "
            f"{MAX_COST:g}. Choose a larger unit, or leave out a link that must not be built."
        )
    # A result lists the lengths of routes as costs.
    if costs and options.cost is not None and not (candidates.courses or is_loading_for_result()):
        warnings.warn(
            f"{places[0]}: the candidates have costs, which stand in place of their lengths. "
            "Leave out that column, or --cost distance.",
            InputWarning,
            stacklevel=2,
        )


def _link_options(
    graph: Graph, options: AugmentationOptions, candidates: Links | None
) -> LinkOptions:
    listed_costs = candidates is not None and "cost" in candidates.attributes
    by_length = options.cost == "distance" and not listed_costs
    if by_length or options.max_length is not None:
        purpose = "--cost distance" if by_length else "--max-length"
        geography: Any = required_geography(graph, options.coordinates, purpose)
    else:
        geography = rough_geography(graph)
    has_costs = by_length or candidates is not None
    return LinkOptions(
        two_way=options.two_way,
        parallel=not options.no_parallel,
        candidates=candidates,
        by_length=by_length,
        fee=options.fee or 0.0,
        max_length=None if options.max_length is None else float(options.max_length),
        objective=(options.minimize or "cost") if has_costs else None,
        geography=geography,
    )


def _looks_undirected(graph: Graph) -> bool:
    if 1 in graph.links.two_way:
        return False
    arcs = set(zip(graph.tails, graph.heads, strict=True))
    return bool(arcs) and arcs.isdisjoint(zip(graph.heads, graph.tails, strict=True))
