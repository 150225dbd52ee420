"""Patterns as objects, their drawings, and the plots of results."""

import io
import itertools
from xml.etree import ElementTree

import matplotlib
import motifstream as ms
import networkx as nx
import pandas as pd
import pytest
from matplotlib import pyplot
from motifstream.layout import layout
from motifstream.shapes import shape_of
from twins import contacts

matplotlib.use("agg")
CLUB = nx.karate_club_graph()


def parts(pattern, tag):
    return list(ElementTree.fromstring(pattern._repr_svg_()).iter(f"{{http://www.w3.org/2000/svg}}{tag}"))


def rendered(axes):
    axes.figure.savefig(io.BytesIO(), format="png", dpi=30)
    pyplot.close(axes.figure)
    return axes


@pytest.mark.parametrize("written, graph", [
    ("house", nx.house_graph()), ("cycle12", nx.cycle_graph(12)), ("g6:Bw", nx.complete_graph(3)),
    ("loop3", nx.cycle_graph(3, nx.DiGraph)), ("(a:X)<--(b)-->(c)", nx.DiGraph([(1, 0), (1, 2)]))])
def test_a_pattern_has_and_draws_its_edges(written, graph):
    pattern = ms.Pattern(written)
    assert pattern.directed == graph.is_directed() and nx.is_isomorphic(type(graph)(pattern.edges), graph)
    assert [len(parts(pattern, tag)) for tag in ("circle", "polyline", "polygon")] == [
        len(graph), graph.size(), graph.size() * graph.is_directed()]


def test_events_are_numbered_in_order():
    pattern = ms.Pattern("x=a>b,b>a,a>b", temporal=True)
    assert pattern.edges == [(0, 1), (1, 0), (0, 1)]
    assert [text.text for text in parts(pattern, "text")] == ["1", "2", "3", "x"]


def test_labels_stay_text():
    pattern = ms.Pattern("(a:`<script>&`|`x)``|,y`)-[:`]-(`]-(b:!%)")
    assert {text.text for text in parts(pattern, "text")} == {"<script>&|x)`|,y", "]-(", "no label", "p1"}
    assert not parts(pattern, "script")


def test_no_graphlet_has_two_nodes_in_one_place():
    for number in range(30):
        places = layout(shape_of(ms.Pattern(f"G{number}").edge_list))
        assert min(abs(a - b) for a, b in itertools.combinations(places, 2)) > 0.5
        assert max(abs(places.real).max(), abs(places.imag).max()) == pytest.approx(1)


def test_a_result_draws_its_patterns():
    assert ms.census(CLUB, 4).head(5).patterns._repr_html_().count("<svg") == 5


def test_bars_have_the_tables_values():
    census = ms.census(CLUB, 4, random=5)
    for keywords, column in (({}, "z"), ({"y": "count"}, "count")):
        axes = rendered(census.plot(**keywords))
        assert [bar.get_width() for bar in axes.patches] == census[column].tolist()
        assert [label.get_text() for label in axes.get_yticklabels()] == census["pattern"].tolist()
    assert len(rendered(ms.count(CLUB).plot()).patches) == 8
    assert len(rendered(ms.temporal(contacts(1, 50), [3, 9], directed=True).plot(top=4)).patches) == 8


def test_labels_are_in_the_legend_as_they_are():
    census = ms.census(CLUB, 3, by_label=True, node_labels={node: ("$\\x$", "_b")[node % 2] for node in CLUB})
    assert len(rendered(census.plot(top=5)).get_legend().get_texts()) == 2


@pytest.mark.parametrize("time", [int, lambda t: pd.Timestamp(t, unit="D", tz="UTC"), lambda t: pd.Timedelta(t)])
def test_lines_have_a_streams_counts(time):
    rows = ms.stream([(u, v, time(t)) for u, v, t in contacts(1, 80)], "wedge")
    assert [line.get_ydata().tolist() for line in rendered(rows.plot()).lines] == [
        rows["wedge_f1"].tolist(), rows["wedge_f2"].tolist()]


def test_the_plots_of_pandas_remain():
    counted = ms.count(CLUB)
    assert len(rendered(counted.plot.bar(x="pattern", y="f1")).patches) == 4
    assert len(rendered(counted.plot(x="nodes", y="f1")).lines) == 1
    with pytest.raises(ms.Error, match="not among"):
        counted.plot(y="f9")
