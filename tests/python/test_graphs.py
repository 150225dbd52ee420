"""Each kind of graph, its nodes and its labels."""

import datetime
import math

import igraph
import motifstream as ms
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from twins import SAMPLES, copies

TRIANGLE = [("a", "b"), ("b", "c"), ("c", "a")]
ODD_NODES = [1, "x", 2.5, ("a", 1), ("a", 2), "a\0b", "a\0c", "a", b"a", "", " ", "NA", "\udcff", "\ud800", "é\t\n\"",
             2**70, 2**70 + 1, -1, frozenset([1]), datetime.date(2020, 1, 1), object()]


def f1(graph, pattern="triangle", **keywords):
    return ms.count(graph, pattern, **keywords)["f1"][0]


@pytest.mark.parametrize("seed", range(4))
def test_every_kind_of_graph_has_the_counts_of_brute_force(seed, tmp_path):
    directed = bool(seed % 2)
    graph = nx.gnm_random_graph(12, 35, seed, directed)
    patterns = [ms.Pattern(name) for name in (["ffl", "bifan", "mutual"] if directed else ["triangle", "paw"])]
    expected = [len(copies(graph, pattern.edges)) for pattern in patterns]
    nx.write_edgelist(graph, tmp_path / "edges.txt", data=False)
    frame = nx.to_pandas_edgelist(graph)
    kinds = [list(graph.edges), iter(graph.edges), graph.edges(data=True), set(graph.edges), np.array(graph.edges),
             frame, frame.astype(str), frame.astype("category"), frame.astype({"source": float, "target": "Int64"}),
             frame.set_axis(["a", "b"], axis=1), frame.assign(weight=2)[["weight", "source", "target"]],
             nx.to_scipy_sparse_array(graph), scipy.sparse.lil_matrix(nx.to_numpy_array(graph)),
             tmp_path / "edges.txt", str(tmp_path / "edges.txt")]
    assert min(expected) > 0
    for kind in kinds:
        assert ms.count(kind, patterns, directed=directed)["f1"].tolist() == expected
    for kind in (graph, igraph.Graph(list(graph.edges), directed=directed)):
        assert ms.count(kind, patterns)["f1"].tolist() == expected


@pytest.mark.parametrize("kind", [list, nx.Graph, lambda pairs: pd.DataFrame(pairs, columns=["u", "v"], dtype=object)])
def test_nodes_come_back_as_the_objects_that_went_in(kind):
    ring = list(zip(ODD_NODES, ODD_NODES[1:] + ODD_NODES[:1]))
    result = ms.count(kind(ring), "edge", per_node=True, packing=True)
    assert sorted(map(id, result.per_node["node"])) == sorted(map(id, ODD_NODES))
    assert set(map(frozenset, zip(result.packing["u"], result.packing["v"]))) == set(map(frozenset, ring))
    for window in (None, 2):
        rows = ms.stream([(u, v, 0) for u, v in ring], "edge", window=window)
        assert list(zip(rows["u"], rows["v"])) == [(None, None), *ring]


def test_nodes_are_equal_as_in_python():
    assert f1([(1, 2), (2.0, np.int64(3)), (3, True)]) == 1
    with pytest.warns(ms.InputWarning, match="'1' and 1 are two different nodes|1 and '1' are"):
        assert f1([(1, 2), (2, 3), (3, "1")]) == 0


def test_large_integers_stay_apart_beside_floats():
    frame = pd.DataFrame({"u": [2**60, 2**60 + 1], "v": [0.5, 0.5]})
    assert set(ms.count(frame, "wedge", per_node=True).per_node["node"]) == {2**60, 2**60 + 1, 0.5}


def test_igraph_vertices_go_by_name():
    graph = igraph.Graph.TupleList(TRIANGLE)
    assert ms.count(graph, "triangle", per_node=True).per_node["node"].tolist() == ["a", "b", "c"]
    graph.vs["name"] = ["a", "b", "a"]
    with pytest.raises(ms.Error, match="several vertices are named 'a'"):
        f1(graph)


@pytest.mark.parametrize("gap", [None, math.nan, np.float32("nan"), pd.NA, pd.NaT])
def test_a_missing_value_is_no_node(gap):
    pairs = [(1, 2), (2, gap)]
    for call in (lambda: f1(pairs), lambda: f1(pd.DataFrame(pairs)), lambda: ms.stream(pairs),
                 lambda: ms.stream(pd.DataFrame(pairs)), lambda: ms.stream([("-", 2, gap)]),
                 lambda: ms.temporal([(2, gap, 0)], 1), lambda: ms.Tracker().add(2, gap),
                 lambda: ms.Tracker().remove(2, gap), lambda: f1(nx.Graph(pairs[:1] + [(2, math.nan)]))):
        with pytest.raises(ms.Error, match="drop|remove it"):
            call()


def test_a_multigraph_gets_a_warning_at_the_callers_line():
    for graph in (nx.MultiGraph(2 * TRIANGLE), igraph.Graph.TupleList(2 * TRIANGLE)):
        with pytest.warns(ms.InputWarning, match="multigraph") as caught:
            assert f1(graph) == 1
        assert caught[0].filename == __file__


def test_direction_follows_the_graph_unless_it_is_given():
    with pytest.raises(ms.Error, match="undirected and the network is directed.*pass directed=False"):
        f1(nx.DiGraph(TRIANGLE))
    with pytest.raises(ms.Error, match="pass directed=True"):
        f1(TRIANGLE, "loop3")
    assert f1(nx.DiGraph(TRIANGLE), directed=False) == 1
    assert f1(nx.Graph(TRIANGLE), "loop3", directed=True) == 2


def test_a_matrix_is_read_by_its_values_and_left_alone():
    matrix = scipy.sparse.csr_matrix(([1, 0, 1, -1, 2], [1, 2, 2, 2, 0], [0, 2, 4, 5]), shape=(3, 3))
    with pytest.warns(ms.InputWarning, match="not symmetric"):
        assert f1(matrix, "edge") == 2
    assert matrix.data.tolist() == [1, 0, 1, -1, 2]
    assert f1(scipy.sparse.csr_array(np.triu(np.ones((4, 4))))) == 4


@pytest.mark.parametrize("columns", [("b", "c"), "b,c", "u=b,v=c", {"u": "b", "v": "c"}, "_,u,v"])
def test_columns_are_named_in_any_of_the_programs_ways(columns):
    assert f1(pd.DataFrame({"a": [7, 8, 9], "b": [1, 2, 3], "c": [2, 3, 1]}), columns=columns) == 1


@pytest.mark.parametrize("graph, keywords, message", [
    (pd.DataFrame(np.ones((3, 3))), {}, "not clear which of the columns"),
    (pd.DataFrame(TRIANGLE), {"columns": ("x", "y")}, "'x' is not among the DataFrame's columns"),
    (pd.DataFrame([(1, 2, 3)], columns=["u", "v", "v"]), {}, "several columns named 'v'"),
    (pd.DataFrame({"op": ["-"], "u": [1], "v": [2]}), {}, "ms.stream"),
    (np.ones((3, 3)), {}, "csr_array"),
    (scipy.sparse.csr_matrix(np.ones((2, 3))), {}, "square"),
    (scipy.sparse.csr_matrix([[0, np.nan], [1, 0]]), {}, "NaN"),
    (["ab", "bc"], {}, "edge 0 is 'ab'"),
    ([("+", "a", "b")], {}, "edge 0"),
    ([([1], 2)], {}, "hashable"),
    ({"a": ["b"]}, {}, "a dict is not a graph"),
    (None, {}, "not a graph"),
    ("no such file", {}, "no such file"),
    (str(SAMPLES / "sample.txt") + "\0x", {}, "NUL"),
    (TRIANGLE, {"min_weight": 2}, "min_weight= does not apply"),
    (TRIANGLE, {"node_label": "kind"}, "node_labels="),
    (nx.karate_club_graph(), {"node_label": "klub"}, "they are 'club'"),
    (igraph.Graph.Ring(3), {"edge_label": "sign"}, "there are none"),
    (TRIANGLE, {"node_labels": {"a": ["x", "y"]}}, "cannot be a label"),
    (TRIANGLE, {"node_labels": {"a": "x\0y"}}, "NUL"),
    (TRIANGLE, {"node_labels": pd.Series(["x", "y"], ["a", "a"])}, "'a' two labels"),
    (pd.DataFrame({"u": ["a", "b"], "v": ["b", "a"], "s": ["x", "y"]}), {"edge_label": "s"}, "'[ab]' '[ab]' has two"),
])
def test_a_bad_graph_is_refused(graph, keywords, message):
    with pytest.raises(ms.Error, match=message):
        f1(graph, **keywords)


def test_labels_come_from_attributes_dicts_and_columns(tmp_path):
    graph = nx.gnm_random_graph(12, 30, 1)
    kinds = {node: "SI"[node % 2] for node in range(10)}
    nx.set_node_attributes(graph, kinds, "kind")
    nx.write_edgelist(graph, tmp_path / "edges.txt", data=False)
    expected = len(copies(graph, [(0, 1), (1, 2)], "SIS"))
    assert expected > 0
    for kind, keywords in ((graph, {"node_label": "kind"}), (igraph.Graph.from_networkx(graph), {"node_label": "kind"}),
                           (graph.edges, {"node_labels": kinds}), (graph, {"node_labels": pd.Series(kinds)}),
                           (graph, {"node_labels": pd.DataFrame(kinds.items())}),
                           (tmp_path / "edges.txt", {"node_labels": kinds})):
        assert f1(kind, "(a:S)--(b:I)--(c:S)", **keywords) == expected
    signed = nx.Graph([(0, 1, {"sign": 1}), (1, 2, {"sign": 1}), (2, 3, {"sign": -1}), (3, 4, {})])
    for kind in (signed, signed.edges(data=True), nx.to_pandas_edgelist(signed), igraph.Graph.from_networkx(signed)):
        counted = ms.count(kind, ["()-[:`1`]-()", "()-[:`-1`]-()", "()-[:!%]-()"], edge_label="sign")
        assert counted["f1"].tolist() == [2, 1, 1]


def test_labels_that_fit_nothing_get_a_warning():
    with pytest.warns(ms.InputWarning, match="names none of the graph's nodes"):
        f1([(1, 2)], node_labels={"1": "S"})
    with pytest.warns(ms.InputWarning, match="'s'"):
        f1([(1, 2)], "(a:s)--(b)", node_labels={1: "S"})
