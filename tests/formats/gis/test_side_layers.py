"""Supplies, demands, nodes and candidates from layers, in any reference system."""

import json
import random
from pathlib import Path

import pytest
from gis_support import EAST, ENDS, NORTH, PIPES, UTM, geojson, read_layer, utm, write_layer
from support import solved

import cover
from cover import InputError, InputWarning
from cover.formats import TableOptions, read_candidates, read_graph
from cover.formats.graphs.side_tables import candidates as candidate_tables
from cover.formats.graphs.side_tables.demands import read_demands
from cover.formats.graphs.side_tables.supplies import read_supplies

pytestmark = pytest.mark.filterwarnings("error::cover.InputWarning")

SYSTEMS = [("s.gpkg", UTM), ("s.shp", "EPSG:3857"), ("s.geojson", "EPSG:4326"), ("s.fgb", None)]
DETOUR = utm((0, 300), (-200, 150), (0, 0))


@pytest.fixture
def graph(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return read_graph(write_layer("n.gpkg", PIPES, "pipes", **ENDS), details=True)


@pytest.mark.filterwarnings("ignore:'crs' was not provided")
@pytest.mark.parametrize(("name", "crs"), SYSTEMS)
def test_a_point_belongs_to_the_vertex_that_it_names_or_else_to_the_nearest(graph, name, crs):
    points = [utm((5, 5)), utm((390, 5)), utm((410, -5)), utm((0, 0))]
    write_layer(
        name, points, crs=crs, name=["x", "y", "z", "d"], demand=[1, 2, 4, 8], floors=[1] * 4
    )
    assert read_demands(name, graph) == [1, 6, 0, 8]
    assert read_demands([name, name], graph) == [2, 12, 0, 16]
    assert sorted(read_supplies([name], graph)) == [0, 1, 3]


def test_a_layer_is_named_after_a_colon_unless_it_is_the_only_one_of_points(graph):
    write_layer("n.gpkg", [utm((0, 0))], "tanks")
    assert read_supplies("n.gpkg", graph) == [0]
    write_layer("n.gpkg", [utm((0, 300))], "wells")
    assert read_supplies(["n.gpkg:wells", "n.gpkg:tanks", "b"], graph) == [3, 0, 1]
    for given, cause in [
        ("n.gpkg", "n.gpkg:tanks"),
        ("n.gpkg:pipes", "no points"),
        ("n.gpkg:x", "no layer"),
    ]:
        with pytest.raises(InputError, match=cause):
            read_supplies(given, graph)


def test_a_points_own_number_is_not_taken_for_a_vertex(graph):
    numbered = read_graph(write_layer("m.gpkg", PIPES, source=[1, 2, 3], target=[2, 3, 4]))
    meters = [utm((0, 290)), utm((0, 310))]
    write_layer("s.gpkg", meters, "own", id=[1, 2], demand=[1, 2])
    write_layer("s.gpkg", meters, "named", node=[1, 2], demand=[1, 2])
    with pytest.warns(InputWarning, match="'id' was not taken to name vertices"):
        assert read_demands("s.gpkg:own", numbered) == [0, 0, 0, 3]
    assert read_demands("s.gpkg:named", numbered) == [1, 2, 0, 0]


def test_points_that_do_not_fit_the_network_are_refused(graph):
    write_layer("s.gpkg", [utm((90_000, 0))], demand=[1])
    with pytest.raises(InputError, match="do not fit"):
        read_demands("s.gpkg", graph)
    with pytest.raises(InputError, match="has no coordinates"):
        read_demands("s.gpkg", read_graph([("a", "b")]))


def test_a_geodataframe_and_a_table_with_wkt_serve_too(graph):
    Path("s.csv").write_text(f"WKT;demand;name\nPOINT ({EAST} {NORTH + 299});1,5;\n;1,5;Total\n")
    with pytest.warns(InputWarning, match="sum of the rows"):
        assert read_demands("s.csv", graph) == [0, 0, 0, 1.5]
    geopandas = pytest.importorskip("geopandas")
    frame = geopandas.GeoDataFrame({"load": [2]}, geometry=[utm((1, 1))], crs=UTM).to_crs(4326)
    assert (read_demands(frame, graph), read_supplies(frame, graph)) == ([2, 0, 0, 0], [0])


@pytest.mark.parametrize(("crs", "cost"), [(UTM, 300), ("EPSG:3857", 0.3), ("EPSG:4326", 0.3)])
def test_nodes_bring_their_system_into_the_result(graph, crs, cost):
    corners = [utm(x) for x in ((0, 0), (400, 0), (400, 300), (0, 300))]
    write_layer("s.gpkg", corners, crs=crs, name=[*"abcd"])
    links, options = ["ab", "bc", "cd"], {"undirected": True, "two_way": True, "cost": "distance"}
    result = cover.solve("st", list(map(tuple, links)), k=2, nodes="s.gpkg", **options)
    assert result.cost == pytest.approx(cost, rel=0.002)
    Path("s.gpkg").unlink()
    again = cover.verify(cover.Result.from_json(result.to_json()), list(map(tuple, links)))
    cover.save(again, list(map(tuple, links)), "r.gpkg")
    assert read_layer("r.gpkg", "vertices")[0] == crs


@pytest.mark.filterwarnings("ignore:'crs' was not provided")
@pytest.mark.parametrize(("name", "crs"), SYSTEMS)
def test_a_candidate_costs_its_drawn_length_and_its_route_outlives_its_file(graph, name, crs):
    write_layer(name, [DETOUR, utm((0, 0), (400, 300))], crs=crs, length=[1, 1])
    result = solved("st", "n.gpkg", k=2, two_way=True, candidates=name)
    assert result.cost == pytest.approx(500)
    Path(name).unlink()
    again = cover.Result.from_json(result.to_json())
    for output in ("r.gpkg", "r.txt"):
        cover.save(again, "n.gpkg", output)
    _, [route], fields = read_layer("r.gpkg", "new")
    assert route.equals_exact(DETOUR if fields["source"] == ["d"] else DETOUR.reverse(), 0.01)
    assert "500 m in all" in Path("r.txt").read_text()


def test_a_stated_cost_wins_and_the_cheapest_parallel_route_is_built(graph):
    lines = [utm((0, 0), (0, 300)), DETOUR, utm((0, 0), (400, 0))]
    Path("s.geojson").write_text(geojson(lines, cost=["$9", "$7.5", None]))
    with pytest.warns(InputWarning, match="feature 3 has no 'cost'"):
        result = cover.solve("st", "n.gpkg", k=2, two_way=True, candidates="s.geojson")
    assert [row[2] for row in result.options["candidates"]] == [9, 7.5, 400]
    assert [len(row) for row in result.stats["routes"]] == [2 + 2 * 3]


def test_a_candidate_that_misses_its_vertex_gets_a_warning(graph):
    write_layer("s.gpkg", [utm((0, 0), (0, 200))])
    with pytest.warns(InputWarning, match="ends 100 m from the nearest vertex, d"):
        assert list(read_candidates("s.gpkg", graph)) == [(0, 3)]


@pytest.mark.parametrize("option", ["candidates", "nodes"])
def test_a_result_cannot_name_a_layer_to_read(graph, option):
    write_layer("s.gpkg", [DETOUR], "routes")
    fields = json.loads(cover.solve("st", "n.gpkg", k=2, two_way=True).to_json())
    fields["options"][option] = "s.gpkg:routes"
    with pytest.raises(InputError, match="may not choose"):
        cover.verify(cover.Result.from_json(json.dumps(fields)), "n.gpkg")


@pytest.mark.parametrize("header", ["from,to,cost\n", "to;note;from;price\n", ""])
@pytest.mark.parametrize("last", ["", "1 2 -3", "1 x 3", "2 2 5", "1 2", "1 2 3 4 5"])
def test_the_fast_path_for_long_tables_agrees_with_the_plain_one(saved, monkeypatch, header, last):
    rng, graph = random.Random(0), read_graph([(str(v), str(v + 1)) for v in range(9)])
    rows = [[*map(str, rng.sample(range(10), 2)), str(rng.randrange(20))] for _ in range(30)]
    rows += [last.split()] * bool(last)
    if ";" in header:
        rows = [[u, "x", v, *(f"{cost},5" for cost in rest)] for u, v, *rest in rows]
    path = saved(header + "".join(f"{(';' if ';' in header else ',').join(x)}\n" for x in rows))

    def outcome():
        try:
            links = read_candidates(path, graph)
        except (InputError, InputWarning) as error:
            return str(error)
        return list(links), links.attributes["cost"], list(links.attributes["place"])

    plain = outcome()
    monkeypatch.setattr(candidate_tables, "_SCAN_FROM", 0)
    assert outcome() == plain


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("decimal", ["auto", "point", "comma"])
@pytest.mark.parametrize("delimiter", [",", ";", "\t", " "])
def test_the_fast_path_reads_every_number_as_the_plain_one(saved, monkeypatch, delimiter, decimal):
    """Whether 1.250 is a fraction depends on the other cells, so each column is a random mix."""
    rng, graph = random.Random(0), read_graph([("a", "b")])
    options = TableOptions(decimal=decimal, delimiter=delimiter)
    cells = "7 007 1200 1.250 1.255 0.250 12.5 1234.567 1,250 1,5 0,125 5. .5 1e3 1.2.3 $4".split()  # noqa: SIM905

    def outcome(scan_from):
        monkeypatch.setattr(candidate_tables, "_SCAN_FROM", scan_from)
        try:
            return read_candidates(path, graph, options).attributes["cost"]
        except InputError as error:
            return str(error)

    for _ in range(150):
        long = f"{rng.random() * 1000:.{rng.randrange(10, 30)}f}".replace(".", rng.choice("..,"))
        column = rng.choices([*cells, long, long, long], k=rng.randint(1, 3))
        rows = [("from", "to", "cost"), *(("a", "b", f'"{cell}"') for cell in column)]
        path = saved("".join(delimiter.join(row) + "\n" for row in rows))
        assert outcome(0) == outcome(10**9), column
