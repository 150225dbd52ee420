"""The Python package beside the program, the C library, igraph and NetworkX. Each figure is the best of three runs."""

import json
from pathlib import Path
from typing import Any

from harness import Bench, Word, measure, print_table, verify
from replay import BASIC, Replay, shuffled

RUNS = 3


def in_python(bench: Bench, *words: Word) -> Any:
    python = bench.program.parent / "python/venv/bin/python"
    return json.loads(measure([python, "-B", Path(__file__).with_name("python_client.py"), *words]).out)


def beside_the_program(bench: Bench, replay: Replay) -> None:
    rows: list[list[Word]] = []
    for measures in ("f1,f2", "f1"):
        (program, _), *timings = in_python(bench, "stream", replay.graph, replay.edits, measures, bench.program,
                                           *replay.command(BASIC, "--measures", measures))
        for source, (seconds, counts) in zip(("DataFrame of integers", "DataFrame of strings", "path"), timings):
            replay.verify(BASIC, list(map(str, counts)))
            rows.append([measures, source, seconds, program, seconds / program])
    print_table("`ms.stream` on a million edits, four basic patterns, every row; the program prints to /dev/null",
                ["measures", "edits", "seconds", "program", "x program"], rows)


def beside_the_library(bench: Bench, replay: Replay) -> None:
    command = [bench.program.with_name("edit-latency"), replay.graph, replay.edits]
    in_c = min(float(measure(command).out.split()[0]) for _ in range(RUNS))
    rows: list[list[Word]] = []
    for timed in ("", "timed"):
        median, counts = in_python(bench, "edit", replay.graph, replay.edits, timed)
        replay.verify(BASIC, list(map(str, counts)))
        rows.append(["add(u, v, time) under a window" if timed else "add(u, v)", median, in_c, median - in_c])
    print_table("One edit by `Tracker.add` or `remove`, and by `ms_tracker_edit` with no window: median µs",
                ["call", "Python", "C", "more"], rows)


def beside_peers(bench: Bench) -> None:
    small, large = (bench.save(f"ba-{nodes}.txt", "generate", "ba", "--nodes", nodes, "--degree", 10)
                    for nodes in (1000, 20_000))
    cases: list[tuple[str, str, tuple[Word, ...]]] = [
        ("`ms.census`, k=3, 20,000 nodes", "igraph's `motifs_randesu`", ("census", large, 3)),
        ("`ms.census`, k=4, 1,000 nodes", "igraph's `motifs_randesu`", ("census", small, 4)),
        ("`ms.count`, triangles, 20,000 nodes", "NetworkX's `triangles`", ("triangles", large)),
    ]
    if facebook := bench.data("facebook.txt"):
        cases.append(("`ms.count`, triangles, Facebook", "NetworkX's `triangles`", ("triangles", facebook)))
    rows: list[list[Word]] = []
    for name, peer, words in cases:
        (ours, our_counts), (theirs, their_counts) = in_python(bench, *words)
        verify(our_counts == their_counts, f"{name}: {our_counts} against {their_counts}")
        rows.append([name, peer, ours, theirs, theirs / ours])
    print_table("From the peer's own graph object, conversion included, on one thread",
                ["call", "peer", "seconds", "peer's seconds", "times as fast"], rows)


def run(bench: Bench) -> None:
    beside_the_program(bench, shuffled(bench, "ba", 5000, 1_000_000))
    beside_the_library(bench, shuffled(bench, "ba", 5000, 100_000))
    beside_peers(bench)
