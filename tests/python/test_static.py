"""count, census, instances and mine."""

import inspect
import math
import pickle

import igraph
import motifstream as ms
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from twins import SAMPLES, cells, program_table

SAMPLE = SAMPLES / "sample.txt"
CLUB = nx.karate_club_graph()


@pytest.mark.parametrize("graph", [SAMPLE, pd.read_csv(SAMPLE, sep=" ", header=None)], ids=["path", "frame"])
def test_the_tables_are_the_programs(graph, tmp_path):
    extra = tmp_path / "extra.tsv"

    def written():
        return cells(pd.read_csv(extra, sep="\t", dtype=str))

    counted = ms.count(graph, ["triangle", "x=a-b,b-c"], measures="f1,f3", seed=5, effort=1, packing=True)
    assert cells(counted) == cells(program_table("count", SAMPLE, "-p", "triangle", "-p", "x=a-b,b-c", "--measures",
                                                 "f1,f3", "--seed", 5, "--effort", 1, "--packing", extra))
    assert cells(counted.packing) == written()
    mined = ms.mine(graph, 4, min_frequency="20%", measure="f3", top=3, method="join")
    assert len(mined) and cells(mined) == cells(program_table(
        "mine", SAMPLE, "-k", 4, "--min-frequency", "20%", "--measure", "f3", "--top", 3, "--method", "join"))
    census = ms.census(graph, 4, random=5, swaps=2, min_z=0, random_counts=True)
    printed = program_table("census", SAMPLE, "-k", 4, "--random", 5, "--swaps", 2, "--min-z", 0,
                            "--random-counts", extra)
    assert cells(census.iloc[:, :4]) == cells(printed.iloc[:, :4]) and cells(census.random_counts) == written()
    assert census["z"].tolist() == pytest.approx(pd.to_numeric(printed["z"], "coerce").tolist(), 1e-3, nan_ok=True)


def test_a_census_agrees_with_igraph_and_networkx():
    census = ms.census(CLUB, 4, orbits=True)
    assert sorted(census["count"]) == sorted(n for n in igraph.Graph.from_networkx(CLUB).motifs_randesu(4) if n > 0)
    assert dict(zip(census.orbits["node"], census.orbits["o3"])) == nx.triangles(CLUB)
    listed = ms.instances(CLUB, "triangle")
    assert set(map(frozenset, listed[["node0", "node1", "node2"]].to_numpy())) == {
        frozenset(clique) for clique in nx.enumerate_all_cliques(CLUB) if len(clique) == 3}


def test_a_result_serves_as_patterns():
    census = ms.census(CLUB, 3)
    assert ms.count(CLUB, census)["f1"].tolist() == ms.count(CLUB, census.patterns)["f1"].tolist() == [528, 45]


def test_counts_are_exact_to_64_bits():
    for leaves, dtype in ((3000, np.int64), (4500, np.uint64)):
        f1 = ms.count(nx.star_graph(leaves), "star7", measures="f1")["f1"]
        assert f1.dtype == dtype and int(f1[0]) == math.comb(leaves, 6)
    with pytest.raises(ms.Error, match="64 bits|2\\^64"):
        ms.count(nx.star_graph(6000), "star7", measures="f1")


def test_empty_results_keep_their_columns():
    assert ms.count([], "triangle", per_node=True).per_node.columns.tolist() == ["node", "pattern", "f1"]
    assert ms.census(nx.Graph(), 3).shape == (0, 5)
    assert ms.stream([], "edge")["op"].tolist() == ["init"]


def test_a_missing_id_is_a_gap():
    assert ms.census(nx.path_graph(7), 6)["id"].isna().all()


def test_further_tables_survive_slicing_and_pickling():
    result = pickle.loads(pickle.dumps(ms.count(CLUB, per_node=True).head(2)))
    assert len(result.per_node) > 34 and [pattern.name for pattern in result.patterns] == ["wedge", "triangle"]
    assert not hasattr(result, "packing")
    with pytest.raises(ms.Error, match="packing=True"):
        result.packing


def test_the_librarys_doubts_are_warnings_in_keywords(tmp_path):
    (tmp_path / "edges.csv").write_text("u,v\na,NA\nb,NA\na,b\n")
    with pytest.warns(ms.InputWarning, match="missing='NA' on_error='skip'"):
        ms.count(tmp_path / "edges.csv")
    with pytest.warns(ms.InputWarning, match="no pattern can pass max_p=.*raise random="):
        ms.census(CLUB, 3, random=5, max_p=0.01)
    with pytest.warns(ms.InputWarning, match="may be missing; raise beam="):
        assert "cut" in ms.mine(CLUB, 6, beam=1).notes[-1]
    assert ms.count([(1, 1), (1, 2)]).notes[0] == "self-loops left out: 1"


@pytest.mark.parametrize("function, keywords, message", [
    (ms.count, {"patterns": "trinagle"}, "did you mean triangle"),
    (ms.count, {"patterns": "--top"}, "pattern '--top'"),
    (ms.count, {"patterns": []}, "no pattern"),
    (ms.count, {"patterns": [3]}, "not a pattern"),
    (ms.count, {"patterns": "triangle\0x"}, "NUL"),
    (ms.count, {"patterns": ms.Pattern("a-b,b-c", temporal=True)}, "temporal pattern"),
    (ms.count, {"measures": "f4"}, "one of 'f1'"),
    (ms.count, {"measures": "f1", "packing": True}, "add 'f2'"),
    (ms.count, {"effort": 2**32 + 1}, "from 0 to 9"),
    (ms.count, {"seed": -1}, "seed="),
    (ms.count, {"memory": "lots"}, "memory="),
    (ms.count, {"method": "tree"}, "method="),
    (ms.census, {"k": 3.0}, "k= takes a whole number"),
    (ms.census, {"k": 3, "min_z": 2}, "min_z= needs random networks; add random=1000"),
    (ms.census, {"k": 3, "random_counts": True}, "add random="),
    (ms.census, {"k": 3, "by_label": True}, "give them with edge_label="),
    (ms.mine, {"k": 3, "min_frequency": 0.05}, "min_frequency="),
])
def test_a_bad_argument_is_refused(function, keywords, message):
    with pytest.raises(ms.Error, match=message):
        function(CLUB, **keywords)


def test_an_unknown_keyword_is_a_type_error():
    with pytest.raises(TypeError, match="direted"):
        ms.count(CLUB, direted=True)


def test_all_that_is_public_has_a_docstring():
    public = [getattr(ms, name) for name in ms.__all__]
    public += [member for item in public if inspect.isclass(item) for name, member in vars(item).items()
               if name[0] != "_" and (inspect.isfunction(member) or isinstance(member, property))]
    assert [item for item in public if not item.__doc__] == []
