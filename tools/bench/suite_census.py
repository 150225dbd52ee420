"""The census beside ESCAPE, ORCA, QuateXelero, igraph and StreamFaSE, and on two threads.

ORCA, QUATEXELERO and STREAMFASE name those programs' binaries, and ESCAPE its count_five, with count_four
beside it. Every count that is timed is compared.
"""

import random
import re
import statistics
import subprocess
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, Optional, Sequence

from harness import Bench, Timing, Word, measure, print_table, rows_of, verify


@dataclass(frozen=True)
class Case:
    network: str
    directed: bool
    size: int
    random: int = 0
    quick: bool = True

    def label(self) -> str:
        direction = "directed" if self.directed else "undirected"
        randoms = f", {self.random} random" if self.random else ""
        return f"{Path(self.network).stem}, {direction}, K = {self.size}{randoms}"


ESCAPE_CASES = [Case(network, False, size) for size in (5, 4) for network in ("ca-AstroPh.edges", "facebook.txt")]
ORCA_CASES = [
    Case("ca-AstroPh.edges", False, 4),
    Case("facebook.txt", False, 4),
    Case("YeastPPI.txt", False, 5),
    Case("facebook.txt", False, 5, quick=False),
]
GRAPHLETS = {4: range(3, 9), 5: range(9, 30)}
QUATEXELERO_CASES = [
    Case("yeast.txt", True, 7, quick=False),
    Case("ecoli.txt", True, 8),
    Case("elec.txt", True, 9),
    Case("social.txt", True, 8),
    Case("YeastPPI.txt", False, 6, quick=False),
    Case("dolphins.txt", False, 8),
    Case("yeast.txt", True, 5, random=100),
]
IGRAPH_CASES = [
    Case("yeast.txt", True, 4),
    Case("YeastPPI.txt", False, 4),
    Case("ca-AstroPh.edges", False, 3),
    Case("dolphins.txt", False, 6),
    Case("YeastPPI.txt", False, 5, quick=False),
]
LABEL_CASES = [
    Case("ca-AstroPh.edges", False, 4),
    Case("YeastPPI.txt", False, 5),
    Case("yeast.txt", True, 5),
    Case("yeast.txt", True, 4, random=100),
]
THREAD_CASES = [
    Case("YeastPPI.txt", False, 6),
    Case("yeast.txt", True, 6, random=40),
    Case("ca-AstroPh.edges", False, 5, quick=False),
    Case("yeast.txt", True, 9, quick=False),
    Case("elec.txt", True, 10, quick=False),
]


def available(bench: Bench, cases: Sequence[Case]) -> Iterator[tuple[Case, Path]]:
    for case in cases:
        path = bench.data(case.network) if case.quick or bench.full else None
        if path:
            yield case, path


def census(bench: Bench, case: Case, path: Path, threads: int = 1) -> Timing:
    flags: list[Word] = ["-k", case.size, "--random", case.random, "--threads", threads]
    return bench.time("census", path, *flags, *["--directed"] * case.directed, runs=2)


def counts_of(timing: Timing) -> list[int]:
    return [int(row["count"]) for row in rows_of(timing.out)]


def numbered_edges(path: Path, directed: bool, numbers: dict[str, int]) -> list[tuple[int, int]]:
    """A plain edge list without loops and repeats, its nodes numbered from 0, as the peers need it."""
    edges = {}
    for fields in map(str.split, path.read_text().splitlines()):
        if len(fields) >= 2 and not fields[0].startswith("#"):
            u, v = (numbers.setdefault(name, len(numbers)) for name in fields[:2])
            edges[(u, v) if directed or u < v else (v, u)] = True
    return [(u, v) for u, v in edges if u != v]


def write_counted_edges(bench: Bench, path: Path, numbers: dict[str, int]) -> Path:
    """The network as ESCAPE and ORCA read it, after a line with its numbers of nodes and edges."""
    plain = bench.folder / "counted.txt"
    lines = path.read_text().splitlines(keepends=True)
    has_count_line = path.suffix == ".edges"
    plain.write_text("".join(lines[has_count_line:]))
    edges = numbered_edges(plain, False, numbers)
    plain.write_text("".join(f"{u} {v}\n" for u, v in [(len(numbers), len(edges)), *edges]))
    return plain


def copies_in_census(bench: Bench, ours: Timing, size: int) -> list[int]:
    """ESCAPE counts copies that need not be induced: those in each class, times the class's count."""
    patterns = [word for number in GRAPHLETS[size] for word in ("-p", f"G{number}")]
    totals = [0] * len(GRAPHLETS[size])
    shape = bench.folder / "class.txt"
    for row in rows_of(ours.out):
        shape.write_text("".join(f"n{edge.replace('-', ' n')}\n" for edge in row["edge_list"].split(",")))
        copies = rows_of(bench.time("count", shape, *patterns, "--measures", "f1", "--method", "search").out)
        totals = [total + int(row["count"]) * int(found["f1"]) for total, found in zip(totals, copies)]
    return totals


def beside_escape(bench: Bench) -> None:
    peer = bench.peer("ESCAPE")
    rows: list[list[Word]] = []
    for case, path in available(bench, ESCAPE_CASES):
        ours = census(bench, case, path)
        rows.append([case.label(), sum(counts_of(ours)), ours.seconds, ours.peak_mib])
        if peer:
            program = peer if case.size == 5 else peer.with_name("count_four")
            theirs = measure(["env", "-C", bench.folder, program, write_counted_edges(bench, path, {})])
            copies = copies_in_census(bench, ours, case.size)
            found = [round(float(word)) for word in (bench.folder / "out.txt").read_text().split()[-len(copies):]]
            verify(sorted(found) == sorted(copies), f"ESCAPE differs on {case.label()}")
            rows[-1] += [theirs.seconds, theirs.peak_mib, theirs.seconds / ours.seconds]
    header = ["census on one thread", "subgraphs", "seconds", "MiB"]
    print_table("Census beside ESCAPE", header + ["ESCAPE seconds", "ESCAPE MiB", "times faster"] * bool(peer), rows)


def run_orca(bench: Bench, peer: Path, case: Case, path: Path, orbits: Path) -> Timing:
    numbers: dict[str, int] = {}
    output = bench.folder / "orbits.txt"
    timing = measure([peer, "node", case.size, write_counted_edges(bench, path, numbers), output])
    theirs = dict(zip(numbers, map(str.split, output.read_text().splitlines())))
    ours = {node: counts for node, *counts in map(str.split, orbits.read_text().splitlines()[1:])}
    verify(theirs == ours, f"ORCA differs on {case.label()}")
    return timing


def beside_orca(bench: Bench) -> None:
    peer = bench.peer("ORCA")
    orbits = bench.folder / "orbits.tsv"
    rows: list[list[Word]] = []
    for case, path in available(bench, ORCA_CASES):
        ours = bench.time("census", path, "-k", case.size, "--orbits", orbits, "--threads", 1, runs=2)
        rows.append([case.label(), ours.seconds, ours.peak_mib])
        if peer and not case.quick:  # ORCA had not ended after 220 seconds
            rows[-1] += ["-"] * 3
        elif peer:
            theirs = run_orca(bench, peer, case, path, orbits)
            rows[-1] += [theirs.seconds, theirs.peak_mib, theirs.seconds / ours.seconds]
    header = ["census --orbits on one thread", "seconds", "MiB"]
    print_table("Orbits beside ORCA", header + ["ORCA seconds", "ORCA MiB", "times faster"] * bool(peer), rows)


def by_label(bench: Bench) -> None:
    """Each node gets one of three labels at random, and each edge one of two."""
    edges, nodes = bench.folder / "signed.tsv", bench.folder / "kinds.tsv"
    rows: list[list[Word]] = []
    for case, path in available(bench, LABEL_CASES):
        draw = random.Random(1)
        numbers: dict[str, int] = {}
        pairs = numbered_edges(path, case.directed, numbers)[path.suffix == ".edges":]
        edges.write_text("".join(f"{u}\t{v}\t{draw.choice('pq')}\n" for u, v in pairs))
        nodes.write_text("".join(f"{node}\t{draw.choice('ABC')}\n" for node in numbers.values()))
        flags: list[Word] = ["-k", case.size, "--random", case.random, "--threads", 1, "--columns", "u,v,label",
                             "--node-labels", nodes, *["--directed"] * case.directed]
        split = bench.time("census", edges, *flags, "--by-label", runs=2)
        whole = bench.time("census", edges, *flags, "--method", "quatexelero", runs=2)
        sums: Counter[str] = Counter()
        for row in rows_of(split.out):
            sums[row["id"]] += int(row["count"])
        verify(sums == {row["id"]: int(row["count"]) for row in rows_of(whole.out)},
               f"the classes by label do not add up on {case.label()}")
        rows.append([case.label(), sum(sums.values()), len(counts_of(split)), split.seconds, split.peak_mib,
                     whole.seconds])
    header = ["census --by-label on one thread", "subgraphs", "classes", "seconds", "MiB", "seconds without labels"]
    print_table("Census by label", header, rows)


def run_quatexelero(bench: Bench, peer: Path, case: Case, path: Path, counts: list[int]) -> Timing:
    flags: list[Word] = ["-s", case.size, "-r", case.random, "-o", ".", *["-u"] * (not case.directed)]
    timing = measure(["env", "-C", bench.folder, peer, "-i", path, *flags])
    found = re.findall(r"(?:subgraphs in original network|non-isomorphic classes): (\d+)", timing.out)
    verify(found == [str(sum(counts)), str(len(counts))], f"QuateXelero differs on {case.label()}")
    return timing


def beside_quatexelero(bench: Bench) -> None:
    peer = bench.peer("QUATEXELERO")
    rows: list[list[Word]] = []
    ratios = []
    for case, path in available(bench, QUATEXELERO_CASES):
        ours = census(bench, case, path)
        counts = counts_of(ours)
        rows.append([case.label(), sum(counts), len(counts), ours.seconds, ours.peak_mib])
        if peer:
            theirs = run_quatexelero(bench, peer, case, path, counts)
            ratios.append(theirs.seconds / ours.seconds)
            rows[-1] += [theirs.seconds, theirs.peak_mib, ratios[-1]]
        elif sum(counts) < 2e7:
            flags: list[Word] = ["-k", case.size, "--method", "kavosh", *["--directed"] * case.directed]
            verify(counts_of(bench.time("census", path, *flags)) == counts, f"the methods differ on {case.label()}")
    header = ["census on one thread", "subgraphs", "classes", "seconds", "MiB"]
    if ratios:
        header += ["QuateXelero seconds", "QuateXelero MiB", "times faster"]
        rows.append(["geometric mean", *[""] * 6, statistics.geometric_mean(ratios)])
    print_table("Census", header, rows)


def build_igraph_driver(bench: Bench) -> Optional[Path]:
    flags = subprocess.run(["pkg-config", "--cflags", "--libs", "igraph"], capture_output=True, text=True, check=False)
    if flags.returncode:
        print("Skipped: libigraph-dev is not installed.\n")
        return None
    source, driver = Path(__file__).with_name("igraph_census.c"), bench.folder / "igraph_census"
    subprocess.run(["cc", "-O2", "-o", str(driver), str(source), *flags.stdout.split()], check=True)
    return driver


def beside_igraph(bench: Bench) -> None:
    driver = build_igraph_driver(bench)
    if not driver:
        return
    rows: list[list[Word]] = []
    for case, path in available(bench, IGRAPH_CASES):
        plain = bench.folder / "igraph.txt"
        plain.write_text("".join(f"{u} {v}\n" for u, v in numbered_edges(path, case.directed, {})))
        ours = census(bench, case, path)
        theirs = measure([driver, plain, case.size, "directed" if case.directed else "undirected"])
        counts = counts_of(ours)
        verify(sorted(map(int, theirs.out.split())) == sorted(counts), f"igraph differs on {case.label()}")
        rows.append([case.label(), sum(counts), ours.seconds, theirs.seconds, theirs.seconds / ours.seconds])
    header = ["census on one thread", "subgraphs", "seconds", "igraph seconds", "times faster"]
    print_table("Census beside igraph", header, rows)


def on_two_threads(bench: Bench) -> None:
    rows: list[list[Word]] = []
    for case, path in available(bench, THREAD_CASES):
        one, two = census(bench, case, path), census(bench, case, path, threads=2)
        verify(one.out == two.out, f"the thread count alters {case.label()}")
        rows.append([case.label(), one.seconds, two.seconds, one.seconds / two.seconds, one.peak_mib, two.peak_mib])
    header = ["census", "one thread, seconds", "two threads, seconds", "times faster", "MiB, one", "MiB, two"]
    print_table("Census on two threads", header, rows)


def live_census(bench: Bench, graph: Path, edits: Path) -> tuple[Timing, list[int]]:
    """A row for every edit, as StreamFaSE prints; also the total of subgraphs in each."""
    flags = ["--census", "4", "-p", "wedge", "--measures", "f1", "--check-every", "off"]
    timing = bench.time("stream", "-g", graph, edits, *flags, runs=2)
    rows = rows_of(timing.out)
    return timing, [sum(int(row[name]) for name in row if name.endswith("_induced")) for row in rows]


def run_streamfase(bench: Bench, peer: Path, graph: Path, edits: Path, last_total: int) -> Timing:
    numbers: dict[str, int] = {}
    start, updates = bench.folder / "fase-start.txt", bench.folder / "fase-updates.txt"
    start.write_text("".join(f"{u} {v}\n" for u, v in numbered_edges(graph, False, numbers)))
    lines = (line.split() for line in edits.read_text().splitlines() if line[:1] in "+-")
    updates.write_text("".join(f"{'AR'[op == '-']} {numbers[u]} {numbers[v]}\n" for op, u, v, *_ in lines))
    timing = measure([peer, "-s", 4, "-i", start, "-Sf", updates, "-z"])
    totals = re.findall(r"Subgraph Occurrences: (\d+)", timing.out)
    verify(totals[-1:] == [str(last_total)], f"StreamFaSE differs on {graph.name}")
    return timing


def beside_streamfase(bench: Bench) -> None:
    peer = bench.peer("STREAMFASE")
    edit_count = 40_000 if bench.full else 8_000
    models = [("ba", 5000, 15), ("er", 5000, 15), ("ws", 5000, 15)][: 3 if bench.full else 1]
    rows: list[list[Word]] = []
    for model, nodes, degree in models:
        graph, edits = bench.workload(model, nodes, degree, edit_count)
        ours, totals = live_census(bench, graph, edits)
        bench.time("stream", "-g", graph, edits, "--census", 4, "--emit", "final", "--check-every", edit_count)
        rows.append([f"{model}, {nodes:,} nodes of mean degree {degree}", len(totals) - 1, ours.seconds])
        if peer:
            theirs = run_streamfase(bench, peer, graph, edits, totals[-1])
            rows[-1] += [theirs.seconds, theirs.seconds / ours.seconds]
    header = ["stream --census 4", "edits", "seconds"] + ["StreamFaSE seconds", "times faster"] * bool(peer)
    print_table("Live census", header, rows)


def run(bench: Bench) -> None:
    beside_escape(bench)
    beside_orca(bench)
    by_label(bench)
    beside_quatexelero(bench)
    beside_igraph(bench)
    on_two_threads(bench)
    beside_streamfase(bench)
