"""Tracker, and what happens around a call: other threads, Ctrl-C and closing."""

import copy
import gc
import os
import random
import signal
import threading
import time
import weakref

import motifstream as ms
import networkx as nx
import pytest
from twins import SAMPLES, copies, triangles


@pytest.mark.parametrize("seed", range(3))
def test_every_edit_agrees_with_networkx(seed):
    generator, graph = random.Random(seed), nx.gnm_random_graph(9, 12, seed)
    tracker = ms.Tracker(["triangle", "si=(a:S)--(b:I)"], graph, measures="f1,f2,f3")
    for _ in range(200):
        (u, v), draw = generator.sample(range(10), 2), generator.random()
        had = graph.has_edge(u, v)
        if draw < 0.4:
            graph.add_edge(u, v)
            assert tracker.add(u, v) is not had
        elif draw < 0.55:
            graph.remove_edges_from([(u, v)])
            assert tracker.remove(u, v) is had
        elif draw < 0.7:
            (graph.remove_edge if had else graph.add_edge)(u, v)
            tracker.toggle(u, v) if seed else tracker.apply([("~", u, v)])
        elif draw < 0.73:
            assert tracker.remove_node(u) is (u in graph)
            graph.remove_nodes_from([u])
        else:
            graph.add_node(u, kind=generator.choice(["S", "I", None]))
            tracker.set_label(u, graph.nodes[u]["kind"])
        counts = tracker.counts
        assert (counts["triangle_f1"], counts["si_f1"]) == (triangles(graph), len(copies(graph, [(0, 1)], "SI")))
    tracker.check()
    by_node, packing = tracker.per_node().query("pattern == 'triangle'"), tracker.packing()
    assert dict(zip(by_node["node"], by_node["f1"])) == {node: n for node, n in nx.triangles(graph).items() if n}
    assert packing.groupby(["pattern", "measure"])["copy"].max().to_dict() == {
        tuple(name.split("_")): count for name, count in counts.items() if count and not name.endswith("f1")}


def test_edge_labels_and_the_clock():
    tracker = ms.Tracker("e=()-[:x]-()", window="1h", measures="f1")
    with pytest.raises(ms.Error, match="needs its time"):
        tracker.add(1, 2)
    assert tracker.add_node(5) and tracker.add(1, 2, 0, label="x") and tracker.add(2, 3, label="x")
    assert tracker.add(2, 3, label="") and tracker.counts == {"e_f1": 1}
    tracker.advance(3599.5)
    with pytest.warns(ms.InputWarning, match="backwards"):
        tracker.advance(5)
    assert tracker.counts == {"e_f1": 1}
    tracker.advance(3600)
    assert tracker.counts == {"e_f1": 0}


def test_a_files_nodes_are_text():
    tracker = ms.Tracker("edge", SAMPLES / "sample.txt", node_labels={"0": "S", "new": "S"})
    with pytest.raises(ms.Error, match="give it as '0'"):
        tracker.remove(0, 1)
    assert tracker.remove("0", "1") and tracker.apply([("+", "0", "new"), ("-", "1")])["v"].tolist() == ["new", None]


def test_a_refused_edit_changes_nothing():
    tracker = ms.Tracker("edge", [(1, 2)], measures="f1")
    for call in (lambda: tracker.add([], 1), lambda: tracker.add(1, 3, label="x" * 2000), lambda: tracker.advance(1),
                 lambda: tracker.apply([(5, 6), (6, None)]), lambda: tracker.apply("file.txt"), tracker.packing,
                 lambda: tracker.apply([(5, 6), ("=", 5, "x" * 2000)]), lambda: copy.copy(tracker)):
        with pytest.raises(ms.Error):
            call()
        assert tracker.counts == {"edge_f1": 1}


def test_a_closed_tracker_refuses_everything():
    with ms.Tracker(window=5) as tracker:
        handle = weakref.ref(tracker._handle)
    tracker.close()
    assert handle() is None and "closed" in repr(tracker)
    for call in (lambda: tracker.add(1, 2, 0), lambda: tracker.remove_node(1), lambda: tracker.counts, tracker.check,
                 lambda: tracker.apply([(1, 2, 0)]), lambda: tracker.advance(1), tracker.packing, tracker.per_node):
        with pytest.raises(ms.Error, match="closed"):
            call()


def test_a_tracker_is_freed_without_the_cycle_collector():
    gc.disable()
    try:
        handle = weakref.ref(ms.Tracker()._handle)
        assert handle() is None
    finally:
        gc.enable()


def test_a_count_past_64_bits_closes_the_tracker():
    tracker = ms.Tracker("star15", measures="f1")
    with pytest.raises(ms.Error, match="64"):
        for leaf in range(1, 1000):
            tracker.add(0, leaf)
    with pytest.raises(ms.Error, match="start a new one"):
        tracker.counts


def test_two_threads_on_one_tracker_lose_no_edit():
    tracker, done, refusals = ms.Tracker("edge"), [], []

    def edit(hub):
        for leaf in range(3000):
            try:
                done.append(tracker.add(hub, leaf) if leaf % 500 else len(tracker.apply([(hub, leaf)])))
            except ms.Error as error:
                refusals.append(str(error))

    threads = [threading.Thread(target=edit, args=(hub,)) for hub in "abc"]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert tracker.counts["edge_f1"] == sum(done) == 9000 - len(refusals)
    assert all("another thread" in refusal for refusal in refusals)


def interrupt(call, meanwhile=lambda: None):
    """Sends SIGINT once the library's thread has worked for a while, which this one can see only without the GIL."""
    def at_work():
        return {thread for thread in threading.enumerate() if thread.name == "motifstream"}

    def watch():
        before = set()
        while not before & (now := at_work()):
            before = now
            time.sleep(0.1)
        try:
            meanwhile()
        finally:
            os.kill(os.getpid(), signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=watch, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        call()
    signal.signal(signal.SIGINT, previous)
    for thread in at_work():
        thread.join(30)
    assert not at_work()


DENSE = nx.gnm_random_graph(300, 15000, 1)


@pytest.mark.parametrize("call", [
    lambda: ms.count(DENSE, "cycle12", measures="f1"), lambda: ms.census(DENSE, 9),
    lambda: ms.Tracker("cycle12", DENSE), lambda: ms.stream(DENSE.edges, ["cycle12", "path12"], threads=3),
    lambda: ms.temporal([(*edge, 0) for edge in DENSE.edges], 1, random=10**5),
], ids=["count", "census", "start", "stream", "temporal"])
def test_ctrl_c_stops_work_that_would_take_hours(call):
    interrupt(call)
    assert ms.count([(1, 2)], "edge")["f1"][0] == 1


def test_ctrl_c_ends_the_program_that_streams_a_file(tmp_path):
    (tmp_path / "log").write_text("".join(f"+ {u} {v}\n" for u, v in DENSE.edges))
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        signal.setitimer(signal.ITIMER_REAL, 0.5)
        ms.stream(tmp_path / "log", "cycle12")
    signal.signal(signal.SIGALRM, previous)
    with pytest.raises(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)


def test_a_busy_tracker_refuses_other_threads_and_ctrl_c_closes_it():
    tracker, refusals = ms.Tracker("cycle12"), []

    def meddle():
        for call in (lambda: tracker.add(1, 2), lambda: tracker.counts, tracker.close):
            with pytest.raises(ms.Error, match="another thread") as caught:
                call()
            refusals.append(caught)

    interrupt(lambda: tracker.apply(DENSE.edges), meddle)
    assert len(refusals) == 3
    with pytest.raises(ms.Error, match="KeyboardInterrupt"):
        tracker.add(1, 2)


def test_ctrl_c_among_single_edits_leaves_the_tracker_sound():
    tracker, generator = ms.Tracker("triangle"), random.Random(1)
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    for _ in range(200):
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.001)
            while True:
                tracker.toggle(generator.randrange(20), generator.randrange(20))
    signal.signal(signal.SIGALRM, previous)
    tracker.check()
    assert tracker.counts["triangle_f1"] > 0
