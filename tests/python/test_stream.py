"""ms.stream, on edits in memory and in files."""

import math
import random

import motifstream as ms
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from twins import SAMPLES, cells, contacts, program_table, triangles


def write(path, rows):
    path.write_text("".join(" ".join(map(str, row)) + "\n" for row in rows))
    return path


@pytest.mark.parametrize("window", [None, 6])
@pytest.mark.parametrize("emit", ["all", "changes", "final", 7])
def test_the_rows_are_the_programs(window, emit, tmp_path):
    generator = random.Random(1)
    edits = [(generator.choice("++-~"), *contact) for contact in contacts(1, 200)]
    start = [(0, 1), (1, 2), (2, 9)]
    log, graph = write(tmp_path / "log", edits), write(tmp_path / "graph", start)
    expected = cells(program_table("stream", log, "-g", graph, "--emit", emit, *["--window", window] * bool(window)))
    frame = pd.DataFrame(edits, columns=["op", "u", "v", "time"])
    words = frame.assign(op=frame["op"].map({"+": "add", "-": "remove", "~": "toggle"})).set_index(frame.index[::-1])
    for given, network in ((edits, start), (frame, start), (words, start), (log, graph), (log, start),
                           (frame.astype({"u": str, "v": str}), graph)):
        assert cells(ms.stream(given, graph=network, window=window, emit=emit)) == expected


def test_replaying_the_rows_in_networkx_gives_their_counts():
    rows, graph = ms.stream(contacts(2, 300), "triangle", window=15), nx.Graph()
    for row in rows.iloc[1:].itertuples():
        (graph.add_edge if row.op == "+" else graph.remove_edge)(row.u, row.v)
        assert row.triangle_f1 == triangles(graph)
    assert rows["triangle_f1"].max() > 3 and len(rows) > 400


@pytest.mark.parametrize("window", [None, 400])
def test_threads_change_no_row(window):
    generator = random.Random(3)
    edits = [("-", u) if generator.random() < 0.002 else ("=", u, "SI"[v % 2]) if generator.random() < 0.01
             else (generator.choice("+~"), u, v, time) for u, v, time in contacts(3, 3000, 150)]
    patterns = ["triangle", "cycle4", "again=cycle4", "paw", "(a:S)--(b:I)"]
    alone, shared = (ms.stream(edits, patterns, window=window, threads=threads, packing=True,
                               node_labels=dict.fromkeys(range(150), "S")) for threads in (1, 4))
    pd.testing.assert_frame_equal(alone, shared)
    pd.testing.assert_frame_equal(alone.packing, shared.packing)


def test_nodes_labels_and_the_clock_have_edits_of_their_own(tmp_path):
    edits = [("=", "ann", "I"), ("+", "ann", "bob", 1, "home"), ("+", "ann", "cy", 2), ("=", "cy", "S", 3),
             ("+", "dee"), ("-", "cy"), ("@", 20)]
    with pytest.warns(ms.InputWarning, match="forgets 'ann'"):
        rows = ms.stream(edits, ["e=(:I)--(:S)", "h=()-[:home]-()"], window=10, node_labels={"bob": "S"})
    assert rows["op"].tolist() == ["init", "=", "+", "+", "=", "+", "-", "-"]
    assert rows["v"].tolist() == [None, "I", "bob", "cy", "S", None, None, "bob"]
    assert rows["e_f1"].tolist() == [0, 0, 1, 1, 2, 2, 1, 0] and rows["h_f1"].tolist() == [0, 0, 1, 1, 1, 1, 1, 0]
    assert rows["time"].iloc[-1] == 11


def test_a_label_that_never_comes_gets_a_warning():
    frame = pd.DataFrame({"u": [1], "v": [2], "sign": ["up"]})
    assert ms.stream(frame, "e=()-[:up]-()", edge_label="sign")["e_f1"].tolist() == [0, 1]
    with pytest.warns(ms.InputWarning, match="'up', which no node or edge has had"):
        ms.stream(frame, "e=()-[:up]-()")
    with pytest.warns(ms.InputWarning, match="'I', which no node or edge has had"):
        ms.stream([(1, 2, 0)], temporal="(a:I)--(b)--(c)", delta=1)


@pytest.mark.parametrize("in_file", [False, True])
def test_the_final_packing_and_counts_by_node(in_file, tmp_path):
    graph = nx.karate_club_graph()
    edits = [("-", 0, 1), ("+", 0, 33)]
    given = write(tmp_path / "log", edits) if in_file else edits
    rows = ms.stream(given, "triangle", graph, packing=True, per_node=True)
    graph.remove_edge(0, 1)
    graph.add_edge(0, 33)
    assert dict(zip(rows.per_node["node"], rows.per_node["f1"])) == {
        node: count for node, count in nx.triangles(graph).items() if count}
    packed = set(map(frozenset, zip(rows.packing["u"], rows.packing["v"])))
    assert len(packed) == 3 * rows["triangle_f2"].iloc[-1] and all(graph.has_edge(*edge) for edge in packed)


def test_odd_names_and_labels_pass_through_the_program(tmp_path):
    names = ["NA", "007", 'a"b', "tab\there", "line\nbreak", "back\\x41", " é ", "#x", "\u2028", "u"]
    graph = nx.Graph([("hub", name, {"sign": name[:2]}) for name in names])
    nx.set_node_attributes(graph, {name: "leaf" for name in names}, "kind")
    log = tmp_path / "log"
    log.write_text('op\tu\tv\tsign\n-\thub\t"NA"\tx\n')
    rows = ms.stream(log, ["e=()--(:leaf)", "s=()-[:`00`]-()"], graph, per_node=True, node_label="kind",
                     edge_label="sign")
    assert rows["v"].tolist() == [None, "NA"] and rows["e_df1"].tolist() == [0, -1] and rows["s_f1"].tolist() == [1, 1]
    assert set(rows.per_node["node"]) == {"hub", *names[1:]}


@pytest.mark.parametrize("typed, expected", [
    ("1700000000000000001", 1700000000000000001), ("0.25", 0.25),
    ("2024-03-01T12:30", pd.Timestamp("2024-03-01 12:30")),
    ("2024-03-01T12:30:00+01:00", pd.Timestamp("2024-03-01 11:30", tz="UTC")), ("1700000000.000000001", None)])
def test_a_files_times_lose_nothing(typed, expected, tmp_path):
    times = ms.stream(write(tmp_path / "log", [("+", "a", "b", typed)]), "edge")["time"]
    assert pd.isna(times[0]) and (times[1] == expected if expected else str(times[1]) == typed)


def test_the_programs_errors_and_warnings_arrive(tmp_path):
    log = write(tmp_path / "log", [("+", "a", "b"), ("?", "a", "b", "c", "d")])
    with pytest.raises(ms.Error, match="log:2"):
        ms.stream(log)
    with pytest.warns(ms.InputWarning, match="skipped .*log:2"):
        assert len(ms.stream(log, on_error="skip")) == 2
    with pytest.raises(ms.Error, match="did you mean triangle"):
        ms.stream(log, "trinagle")
    assert "wedge_induced" in ms.stream(SAMPLES / "sample.log", "edge", census=3, emit="final")


def test_late_times_get_a_warning_unless_they_are_sorted():
    late = [(1, 2, 5), (2, 3, 1), (3, 1, 5)]
    with pytest.warns(ms.InputWarning, match="time goes backwards in 1 of the edits, first at item 1"):
        assert ms.stream(late, "triangle", window=2)["triangle_f1"].max() == 1
    assert ms.stream(late, "triangle", window=2, sort=True)["time"].tolist()[1:] == [1, 3, 5, 5]


def test_a_column_that_looks_like_ops_gets_a_warning():
    frame = pd.DataFrame({"u": [1, 1], "v": [2, 2], "change": ["+", "-"]})
    with pytest.warns(ms.InputWarning, match="'change'"):
        ms.stream(frame)
    assert ms.stream(frame, "edge", columns={"op": "change"})["edge_f1"].tolist() == [0, 1, 0]


@pytest.mark.parametrize("in_file", [False, True])
def test_a_change_past_63_bits_is_exact(in_file, tmp_path):
    edits = [("+", 0, leaf) for leaf in range(1, 4501)]
    rows = ms.stream(write(tmp_path / "log", edits) if in_file else edits, "star7", measures="f1", emit="final")
    assert rows["star7_f1"].tolist() == rows["star7_df1"].tolist() == [0, math.comb(4500, 6)]


def test_rows_own_their_memory():
    frame = pd.DataFrame({"u": [1, 2], "v": [2, 3], "time": [5.0, 6.0]})
    with ms.Tracker("edge") as tracker:
        rows = tracker.apply(frame)
    filler = [np.ones(size) for size in range(1, 50)]
    rows.loc[0, ["time", "edge_df1"]] = 7
    assert rows["edge_f1"].tolist() == [1, 2] and frame["time"][0] == 5 and filler


@pytest.mark.parametrize("edits, keywords, message", [
    ([("add", "a", "b")], {}, "edit 0 is"),
    ([("a", "b", "+")], {}, "edit 0 is"),
    (["ab"], {}, "edit 0 is"),
    (nx.grid_2d_graph(2, 2), {}, "graph.edges"),
    (7, {}, "not a series of edits"),
    (pd.DataFrame({"u": [1], "v": [2], "op": ["drop"]}), {}, "'drop' is no operation"),
    (pd.DataFrame({"u": [1], "v": [2], "op": [None]}), {}, "no operation"),
    ([(1, 2)], {"window": 5}, "need times"),
    ([(1, 2, 1), (2, 3)], {"window": 5}, "time is missing"),
    ([(1, 2)], {"sort": True}, "needs times"),
    ([("@", 5)], {}, "window="),
    ([(1, 2)], {"emit": 0}, "emit="),
    ([(1, 2)], {"snapshots": True}, "does not apply to edits in memory"),
    ([(1, 2)], {"graph": SAMPLES / "sample.txt"}, "give it as '1'"),
    (SAMPLES / "sample.log", {"graph": [("a\0", "b")]}, "NUL"),
    (SAMPLES / "sample.log", {"graph": [(0.5, "0.5")]}, "two of the graph's are '0.5'"),
])
def test_bad_edits_are_refused(edits, keywords, message):
    with pytest.raises(ms.Error, match=message):
        ms.stream(edits, **keywords)
