"""The plan with its network, for other programs."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from ...formats.graphs.reference_systems import in_input_system
from .shown_plan import ShownPlan

if TYPE_CHECKING:
    from ...formats.graphs.writers.plan_layers import ExtraColumns, PlanLayers


def as_csv(plan: ShownPlan) -> str:
    from ...formats.graphs.writers.link_table import link_table_text

    return link_table_text(plan.graph, plan.links, plan.new_columns())


def as_graphml(plan: ShownPlan) -> str:
    from ...formats.graphs.writers.graphml import graphml_with_columns

    graph, *_ = in_input_system(plan.graph, plan.links, None)
    return graphml_with_columns(graph, plan.result.cover, plan.two_way, plan.costs, _columns(plan))


def as_geojson(plan: ShownPlan) -> str:
    from ...formats.graphs.writers.geojson import geojson_text

    layers = _layers(plan)
    return geojson_text(
        [layers.vertices, layers.all_lines()], layers.crs, is_placed=layers.is_placed
    )


def as_geopackage(plan: ShownPlan) -> bytes:
    from ...formats.gis.writing import geopackage

    layers = _layers(plan)
    return geopackage([layers.existing, layers.new, layers.vertices], layers.crs)


def as_shapefile(plan: ShownPlan) -> bytes:
    """A Shapefile holds one kind of geometry, so the vertices get one of their own."""
    from ...formats.gis.writing import shapefiles

    layers = _layers(plan)
    return shapefiles({"": layers.all_lines(), "_vertices": layers.vertices}, layers.crs)


def as_page(plan: ShownPlan) -> str:
    from .draw.page.augmentation import page_text

    return page_text(plan)


# The outputs that hold the whole network, by extension.
NETWORK_WRITERS: dict[str, Callable[[ShownPlan], str | bytes]] = {
    ".geojson": as_geojson,
    ".gpkg": as_geopackage,
    ".shp": as_shapefile,
    ".graphml": as_graphml,
}


def _columns(plan: ShownPlan) -> ExtraColumns:
    from ...formats.graphs.writers.plan_layers import ExtraColumns

    return ExtraColumns(plan.existing_columns(), plan.new_columns(), plan.vertex_columns())


def _layers(plan: ShownPlan) -> PlanLayers:
    from ...formats.graphs.writers.plan_layers import plan_layers

    geography = plan.requirement.link_options.geography
    places = geography.positions if geography else None
    return plan_layers(plan.graph, plan.links, places, _columns(plan))
