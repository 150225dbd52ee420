"""Labelled patterns: selective queries beside RapidFlow, an epidemic, and what --copy-log costs."""

import re
import subprocess
import sys
from itertools import permutations
from pathlib import Path

from harness import ROOT, Bench, Word, measure, print_table, rows_of, verify
from replay import F1_ONLY, choose, shuffled_real

QUIET = ("--check-every", "off", "--threads", "1")
EPIDEMIC = {
    "S-I edges": "(a:S)--(b:I)",
    "S-I-S wedges": "(a:S)--(b:I)--(c:S)",
    "triangles with an I": "(a:I)--(b)--(c)--(a)",
    "4-cycles of S": "(a:S)--(b:S)--(c:S)--(d:S)--(a)",
}


def write_query(path: Path, pattern: str) -> int:
    """Writes it for RapidFlow, and returns its symmetries, for each of which that counts a copy."""
    labels = {int(node): label for node, label in re.findall(r"\(n(\d+):(\w+)\)", pattern)}
    edges = [(int(u), int(v)) for u, v in re.findall(r"\(n(\d+):\w+\)--\(n(\d+):", pattern)]
    nodes = sorted(labels)
    path.write_text("".join([*(f"v {n} {labels[n]}\n" for n in nodes), *(f"e {u} {v} 0\n" for u, v in edges)]))
    wanted = {frozenset(edge) for edge in edges}
    orders = (order for order in permutations(nodes) if all(labels[n] == labels[order[n]] for n in nodes))
    return sum({frozenset((order[u], order[v])) for u, v in edges} == wanted for order in orders)


def queries(bench: Bench) -> None:
    peer = bench.peer("RAPIDFLOW")
    names = ("start.graph", "insertions.graph", "queries.tsv")
    start, edits, listed = (bench.data(f"matching-{name}") for name in names)
    if not (start and edits and listed):
        return
    # The edits take less than a process's time varies by, so they are also made and undone many times over.
    lines, rounds = edits.read_text().splitlines(keepends=True), 20
    repeated = bench.folder / "repeated.graph"
    repeated.write_text("".join(lines + [f"-{line}" for line in reversed(lines)]) * rounds)
    ours, theirs = [0.0] * 4, [0.0] * 2
    cases = rows_of(listed.read_text())
    for case in cases:
        command: list[Word] = ["stream", "-g", start, "-p", f"q={case['pattern']}", *F1_ONLY, "--emit", "final", *QUIET]
        whole = bench.time(*command, edits, runs=3)
        verify(rows_of(whole.out)[-1]["q_df1"] == case["copies_gained"], f"{case['query']}: wrong copies")
        begun = bench.time(*command, "/dev/null", runs=3).seconds
        read = bench.time("stream", "-g", start, "-p", "(:`?`)--(:`?`)", *F1_ONLY, *QUIET, "/dev/null", runs=3).seconds
        applied = (bench.time(*command, repeated).seconds - begun) / (2 * rounds)
        ours = [a + b for a, b in zip(ours, (whole.seconds, read, begun - read, applied))]
        if peer:
            symmetries = write_query(bench.folder / "query", case["pattern"])
            timing = measure([peer, "-d", start, "-q", bench.folder / "query", "-u", edits, "-num", "MAX"], 3)
            said = dict(re.findall(r"^(Result count|Query time)[^:]*: ([\d.]+)", timing.out, re.M))
            verify(int(said["Result count"]) == symmetries * int(case["copies_gained"]), "RapidFlow sees other copies")
            theirs = [theirs[0] + timing.seconds, theirs[1] + float(said["Query time"])]
    rows: list[list[Word]] = [["motifstream", *ours]]
    if peer:
        rows += [["RapidFlow", theirs[0], "", "none", theirs[1]],
                 ["times as fast", theirs[0] / ours[0], "", "", theirs[1] / ours[3]]]
    print_table(f"Seconds for {len(cases)} queries of eight labelled nodes, one process each",
                ["program", "whole processes", "reading the network", "starting count", "edits"], rows)


def epidemic(bench: Bench) -> None:
    log = bench.folder / "epidemic.log"
    simulation = ROOT / "tools/epidemic.py"
    subprocess.run([sys.executable, "-B", simulation, "--people", "20000", "--steps", "400", "--out", log], check=True)
    edits = len(log.read_text().splitlines())
    rows: list[list[Word]] = []
    for name, pattern in EPIDEMIC.items():
        bench.time("stream", log, "-p", pattern, "--emit", "final")  # its last checkpoint verifies the counts
        command: list[Word] = ["stream", log, "-p", pattern, *QUIET]
        seconds = [bench.time(*command, "--measures", m, runs=3, keep_output=False).seconds for m in ("f1", "f1,f2")]
        rows.append([name, *(int(edits / each) for each in seconds)])
    print_table(f"Edits a second in an epidemic among 20,000 people ({edits:,} edits, every row)",
                ["pattern", "F1", "F1 and F2"], rows)


def copy_log(bench: Bench) -> None:
    if not (yeast := bench.data("YeastPPI.txt")):
        return
    replay, log = shuffled_real(bench, yeast, 50_000), bench.folder / "copies.tsv"
    rows: list[list[Word]] = []
    for patterns, measures in ((["triangle"], "f1,f2"), (["cycle4"], "f1,f2"), (["claw", "path4"], "f2")):
        command: list[Word] = ["stream", "-g", replay.graph, replay.edits, *choose(patterns), *QUIET]
        command += ["--measures", measures]
        plain, logged = bench.time(*command, runs=3), bench.time(*command, "--copy-log", log, runs=3)
        verify(plain.out == logged.out, "--copy-log has changed the rows")
        rows.append([", ".join(patterns), measures, log.read_bytes().count(b"\n"), logged.seconds / plain.seconds])
    print_table("--copy-log on YeastPPI under 50,000 edits", ["patterns", "measures", "rows", "x the time"], rows)


def run(bench: Bench) -> None:
    queries(bench)
    epidemic(bench)
    copy_log(bench)
