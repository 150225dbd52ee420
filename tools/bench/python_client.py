"""python_client.py CASE FILE...: times the installed Python package and its peers, and prints the figures as JSON."""

import json
import statistics
import subprocess
import sys
import time
from functools import partial
from typing import Any, Callable

import igraph
import motifstream as ms
import networkx as nx
import pandas as pd

RUNS = 3


def best(*works: Callable[[], Any]) -> list[tuple[float, Any]]:
    """For each, its least seconds and its result. They take turns, so that a busy machine slows all alike."""
    outcomes: list[tuple[float, Any]] = [(float("inf"), None)] * len(works)
    for _ in range(RUNS):
        for place, work in enumerate(works):
            start = time.perf_counter()
            result = work()
            outcomes[place] = min(time.perf_counter() - start, outcomes[place][0]), result
    return outcomes


def stream(graph: str, log: str, measures: str, *command: str) -> list[tuple[float, Any]]:
    """The command, and ms.stream on integers, strings and paths. DataFrames are read beforehand, and then converted."""
    def last_counts(edits: object, start: object) -> list[int]:
        row = ms.stream(edits, graph=start, measures=measures).tail(1)
        return [int(row[name].iloc[0]) for name in row if name.endswith("_f1")]

    frames = [(pd.read_csv(log, sep=" ", names=["op", "u", "v"], dtype={"u": kind, "v": kind}),
               pd.read_csv(graph, sep=" ", names=["u", "v"], dtype=kind)) for kind in (int, str)]
    return best(lambda: subprocess.check_call(command, stdout=subprocess.DEVNULL),
                *(partial(last_counts, *given) for given in (*frames, (log, graph))))


def edit(graph: str, log: str, timed: str) -> tuple[float, list[int]]:
    """Median microseconds, as edit_latency.c takes them. The window is so long that nothing expires."""
    with open(log) as lines:
        edits = [(op, sys.intern(u), sys.intern(v)) for op, u, v in map(str.split, lines)]
    medians = []
    for _ in range(RUNS):
        tracker = ms.Tracker(graph=graph, window=10**9 if timed else None)
        clock, taken = time.perf_counter, []
        for number, (op, u, v) in enumerate(edits):
            method: Any = tracker.add if op == "+" else tracker.remove
            now = number / 4 if timed else None
            start = clock()
            method(u, v, now)
            taken.append(clock() - start)
        medians.append(1e6 * statistics.median(taken))
    return min(medians), [count for name, count in tracker.counts.items() if name.endswith("_f1")]


def census(path: str, size: str) -> list[tuple[float, list[int]]]:
    graph = igraph.Graph.Read_Ncol(path, directed=False).simplify()
    return best(lambda: sorted(ms.census(graph, int(size), threads=1)["count"]),
                lambda: sorted(count for count in graph.motifs_randesu(int(size)) if count > 0))


def triangles(path: str) -> list[tuple[float, int]]:
    graph = nx.read_edgelist(path, data=False)
    return best(lambda: int(ms.count(graph, "triangle", measures="f1", threads=1)["f1"][0]),
                lambda: sum(nx.triangles(graph).values()) // 3)


if __name__ == "__main__":
    cases: dict[str, Any] = {"stream": stream, "edit": edit, "census": census, "triangles": triangles}
    print(json.dumps(cases[sys.argv[1]](*sys.argv[2:])))
