"""Read and write text, tables, graphs and masks. Each name is loaded when it is first used."""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .graphs.graph import Graph
    from .graphs.links import Links
    from .graphs.nodes import Nodes
    from .graphs.options import GraphOptions
    from .graphs.reading import read_graph
    from .graphs.side_tables.candidates import read_candidates
    from .graphs.side_tables.nodes import read_nodes
    from .graphs.writers.graphml import graphml_text
    from .images.mask import Mask
    from .images.options import MaskOptions
    from .images.reading import read_mask
    from .tables.options import TableOptions
    from .tables.side_files import read_names, read_weights
    from .tables.table import Table, read_table
    from .tables.wanted import Column
    from .text.files import read_bytes, read_json, read_text, source_name

__all__ = [
    "Column",
    "Graph",
    "GraphOptions",
    "Links",
    "Mask",
    "MaskOptions",
    "Nodes",
    "Table",
    "TableOptions",
    "graphml_text",
    "read_bytes",
    "read_candidates",
    "read_graph",
    "read_json",
    "read_mask",
    "read_names",
    "read_nodes",
    "read_table",
    "read_text",
    "read_weights",
    "source_name",
]

_MODULES = {
    "Column": ".tables.wanted",
    "Graph": ".graphs.graph",
    "GraphOptions": ".graphs.options",
    "Links": ".graphs.links",
    "Mask": ".images.mask",
    "MaskOptions": ".images.options",
    "Nodes": ".graphs.nodes",
    "Table": ".tables.table",
    "TableOptions": ".tables.options",
    "graphml_text": ".graphs.writers.graphml",
    "read_bytes": ".text.files",
    "read_candidates": ".graphs.side_tables.candidates",
    "read_graph": ".graphs.reading",
    "read_json": ".text.files",
    "read_mask": ".images.reading",
    "read_names": ".tables.side_files",
    "read_nodes": ".graphs.side_tables.nodes",
    "read_table": ".tables.table",
    "read_text": ".text.files",
    "read_weights": ".tables.side_files",
    "source_name": ".text.files",
}

if not TYPE_CHECKING:  # a type checker would take any misspelt name for an attribute

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(importlib.import_module(_MODULES[name], __name__), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
