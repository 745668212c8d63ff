"""Read a graph from a file or from Python values."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any, Literal

import attrs

from ..tables.frames import is_frame
from ..text.files import source_name
from ..text.messages import warn
from .builder import GraphBuilder
from .graph import Graph
from .names import text_names
from .options import GraphOptions
from .readers.features.link_geometry import take_link_geometry
from .readers.features.sources import read_if_drawn_frame, warn_of_unused_options
from .readers.files import read_file
from .states import warn_of_inactive_vertices


def read_graph(
    data: Any, options: GraphOptions | None = None, *, details: bool | Literal["drawn"] = False
) -> Graph:
    """Read a digraph.

    Parameters
    ----------
    data
        A path (``-`` is stdin), a networkx graph, an iterable of ``(tail, head)`` pairs, a
        mapping from each vertex to the heads of its arcs, a data frame of arcs or of lines,
        or an adjacency matrix from NumPy, SciPy or pandas. It is left untouched.
    options
        What the input leaves unclear.
    details
        Whether to keep the ids, attributes and courses of the links, the attributes of the
        vertices, and the input's own supplies and demands. ``"drawn"`` keeps them only for
        GIS data, where they cost little beside the geometry.

    Returns
    -------
    Graph
        With the vertices in the input's order. Parallel arcs are kept, and loops left out.

    Raises
    ------
    InputError
        If `data` is not a graph, is past a limit, or can be read in two ways.

    Examples
    --------
    >>> graph = read_graph([("a", "b"), ("b", "c")], GraphOptions(undirected=True))
    >>> graph.names, list(graph.links), len(graph.tails)
    (['a', 'b', 'c'], [(0, 1), (1, 2)], 4)
    """
    options = options or GraphOptions()
    pairs_arcs = options._ignores_direction and not options.undirected
    options = attrs.evolve(options, undirected=True) if pairs_arcs else options
    if isinstance(data, str | os.PathLike):
        builder = GraphBuilder(source_name(Path(data)), options, details=details is True)
        read_file(Path(data), builder)
    else:
        from .objects.reader import read_objects

        builder = GraphBuilder("the graph", options, details=details is True)
        if not (is_frame(data) and read_if_drawn_frame(data, builder)):
            read_objects(data, builder)
    warn_of_unused_options(builder)
    if details:
        take_link_geometry(builder)
    else:
        builder.forget_details()
    builder.check_spellings()
    warn_of_inactive_vertices(builder.source, "in_service", builder.vertex_states)
    directed = 0 in builder.two_way and not builder.lists_links
    if pairs_arcs and directed:
        builder.pair_opposite_arcs()
    if options.undirected:
        builder.make_undirected()
    if 0 not in builder.two_way and not builder.is_drawn and builder.is_mirrored():
        remedy = "Leave out --undirected" if options.undirected else "List each once"
        warn(
            f"{builder.source}: every edge is listed twice, from both its ends, and was taken as "
            f"two parallel edges. {remedy} if one is meant."
        )
    names = text_names(builder.nodes)
    is_own = names is not builder.nodes and not builder.format
    return builder.finish(names, builder.nodes if is_own else None, directed=directed)
