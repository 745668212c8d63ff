"""The graph formats, and how each is recognised. A reader is loaded when a file needs it."""

import importlib
import re
from types import ModuleType
from typing import NamedTuple

from ...text.xml_text import xml_root

_COMMENTS = r"(?:\s+|(?!(?i:%+\s*MatrixMarket))[#%~].*|//.*|/\*(?s:.*?)\*/)*"


class Format(NamedTuple):
    """A graph format with a syntax of its own.

    Attributes
    ----------
    module
        The module beside this one that reads it, with ``parse(text, builder)``.
    title
        What messages call it.
    extensions
        Its extensions, separated by blanks.
    signature
        A pattern for the `opening` of its files.
    looks_like_table
        Whether its module has ``resembles(text)``, a test of the whole text, in place of a
        signature. That counts only where no option says that the file is a table.
    """

    module: str
    title: str
    extensions: str
    signature: str = ""
    looks_like_table: bool = False

    def reader(self) -> ModuleType:
        return importlib.import_module(f".{self.module}", __package__)


_SNDLIB_XML = xml_root("network") + r"(?s:.*?)\bnetworkStructure\b"
_XGMML = xml_root("graph") + r"[^>]*(XGMML|\sdirected=)"
_GRAPHML = r"<(\?xml|!--|!DOCTYPE|(\w+:)?graphml)"
_GML = r'((Creator|Version)\s.*\s*|\w+\s+"[^"]*"\s*){0,9}(?i:graph)\s*\['
_DOT = r'(?i:(strict\s+)?(di)?graph)(\s+[\w.]+|\s*"[^"]*")?\s*\{'
_DIMACS = r"(c\b.*\n\s*)*p +[a-z]+\s+\d+[ \t]+\d"
_GFA = r"H\t\w\w:\w:|S\t\S+\t(\*|[ACGTN]+)\s(?s:.*)\nL\t\S+\t[+-]\t"
_PAJEK = r"(?i)\*(vertices|network|partition)\s|(.*\n){1,5}\*vertices\s+\d"
# Comments or a few lines of text may come before the first section.
_EPANET = (
    r"(?i)(;.*\s+)*+(?>(?=\[\w+\])|(.*\n){1,50}?[ \t]*(?=\[\w+\][ \t]*[;\n]))"
    r"(?s:.*?)\[(junctions|pipes)\]"
)

# By what --format calls them. Where two signatures fit, the earlier counts: GraphML's fits all XML.
FORMATS = {
    "sndlib-xml": Format("sndlib_xml", "SNDlib XML", "", _SNDLIB_XML),
    "gexf": Format("gexf", "GEXF", "gexf", xml_root("gexf")),
    "xgmml": Format("xgmml", "XGMML", "xgmml", _XGMML),
    "graphml": Format("graphml", "GraphML", "graphml graphmlz xml", _GRAPHML),
    "gml": Format("gml", "GML", "gml", _GML),
    "dot": Format("dot", "DOT", "dot gv", _DOT),
    "mtx": Format("mtx", "MatrixMarket", "mtx mm", r"(?i:%+\s*MatrixMarket)"),
    "dimacs": Format("dimacs", "DIMACS", "dimacs gr col clq max min", _DIMACS),
    "geojson": Format("geojson", "GeoJSON", "", r'\{\s*"type"\s*:\s*"FeatureCollection"'),
    "json": Format("json_graph", "JSON", "json cyjs geojson jsonl", r'\{\s*"[^"]*"\s*:|\[\s*[\[{]'),
    "tntp": Format("tntp", "TNTP", "tntp", r"<NUMBER OF "),
    "tsplib": Format("tsplib", "TSPLIB", "tsp atsp hcp vrp", r"([A-Z_]+ *:.*\n+)*DIMENSION *:"),
    "gfa": Format("gfa", "GFA", "gfa", _GFA),
    "epanet": Format("epanet", "EPANET", "", _EPANET),
    "sndlib": Format("sndlib", "SNDlib", "", r"\?SNDlib native|NODES\s*\([ \t]*\n"),
    "pajek": Format("pajek", "Pajek", "net paj pajek", _PAJEK),
    "metis": Format("metis", "METIS", "metis", looks_like_table=True),
    "tgf": Format("tgf", "TGF", "tgf", looks_like_table=True),
    "lgl": Format("lgl", "LGL", "lgl", looks_like_table=True),
    "sif": Format("sif", "SIF", "sif"),
}


def opening(text: str) -> str:
    """Return how `text` starts after any comments."""
    head = text[: 1 << 20]
    comments = re.match(_COMMENTS, head)
    return head[comments.end() :] if comments else head
