"""The problem `st`."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from pathlib import Path
from typing import Any, ClassVar, Literal, Self

import attrs

from ...core import Example, InputError, counted, option
from ...formats import Graph
from ..connectivity.loading import load_network
from ..connectivity.options import AugmentationOptions
from ..connectivity.problem import Augmentation
from ..connectivity.report import connected_goal, when_any_fail


@attrs.frozen(kw_only=True)
class Options(AugmentationOptions):
    sources: Sequence[Hashable] | Path | str | None = option(
        None,
        help="Every source has to reach every target, and new links start at a source. "
        "If any one source is enough, use --problem supply. Default: all vertices.",
    )
    targets: Sequence[Hashable] | Path | str | None = option(
        None, help="The vertices to be reached. New links end at a target. Default: all vertices."
    )
    disjoint: Literal["edge", "vertex"] = option(
        "edge", help="What can fail: only links (edge), or vertices too (vertex)."
    )


@attrs.frozen(kw_only=True, repr=False)
class SourceTargetConnectivity(Augmentation):
    """New links that keep sources and targets connected if links fail."""

    name: ClassVar = "st"
    Options: ClassVar = Options
    example: ClassVar = Example(
        Path(__file__).with_name("example.csv"),
        "pipes from two water works to three towns",
        {"k": 2, "sources": ("Lake", "Spring"), "targets": ("Ash", "Birch", "Cedar")},
    )

    @classmethod
    def load(cls, data: Any, options: Any) -> Self:
        graph, options, link_options, notes = load_network(data, options)
        ends: dict[str, Sequence[int]] = {}
        for role in ("source", "target"):
            given, ends[role] = getattr(options, f"{role}s"), range(len(graph.names))
            if isinstance(given, Path):
                from ...formats import read_names

                given = read_names(given, options, known=graph.spellings, notes=notes)
            if given is not None:
                ends[role] = _vertices(graph, [given] if isinstance(given, str) else given, role)
                names = tuple(graph.names[vertex] for vertex in ends[role])
                options = attrs.evolve(options, **{f"{role}s": names})
        return cls(
            graph=graph,
            options=options,
            sources=ends["source"],
            targets=ends["target"],
            disjoint_vertices=options.disjoint == "vertex",
            link_options=link_options,
            notes=notes,
        )

    def goal(self, k: int) -> str:
        # By Menger's theorem, k disjoint paths exist exactly if no k - 1 failures cut them all.
        nouns = ("link or vertex", "links or vertices") if self.disjoint_vertices else ("link",)
        failures = when_any_fail(k - 1, *nouns)
        if len(self.sources) == len(self.targets) == len(self.graph.names):
            return connected_goal(failures)
        if self.disjoint_vertices:
            failures = when_any_fail(k - 1, "link or other vertex", "links or other vertices")
        sources, targets = self._each(self.sources, "source"), self._each(self.targets, "target")
        return f"{sources} can reach {targets}{failures}"

    def _each(self, vertices: Sequence[int], role: str) -> str:
        if len(vertices) == 1:
            return self.graph.label(vertices[0])
        return f"each of the {counted(len(vertices), role)}"


def _vertices(graph: Graph, names: Sequence[Hashable], role: str) -> list[int]:
    if not names:
        raise InputError(
            f"the list of {role}s is empty. Name one or more, or leave it out to take all."
        )
    return list(dict.fromkeys(graph.find(name, role) for name in names))
