"""The static miner: `count` on dense networks, and `mine` by both methods beside a public miner.

MOTIF_BIONET names the `motifnet` binary of nsarang/motif_bionet.
"""

import re
import subprocess
import time
from collections import Counter
from pathlib import Path

from harness import Bench, Row, Word, print_table, rows_of, verify

SIZES = (5, 7, 10, 15)
SMALL_NETWORKS = ("mint-hhv-8", "mint-cje")
LARGE_NETWORKS = ("mint-rno", "mint-hpy", "mint-eco", "YeastPPI")
TOP = 100
PEER_SECONDS = 5

COUNTED = ("triangle", "path4", "cycle4", "diamond", "clique4")
JOINED = (("dolphins", "house"), ("mint-hpy", "cycle4"), ("mint-eco", "diamond"), ("YeastPPI", "clique4"),
          ("YeastPPI", "cycle4"))
PACKED = (("dolphins", "triangle cycle4 diamond clique4 paw"), ("mint-hhv-8", "triangle cycle4 diamond paw"),
          ("mint-rno", "triangle cycle4 diamond paw"), ("mint-hpy", "triangle cycle4 diamond paw"),
          ("mint-eco", "triangle diamond clique4"), ("YeastPPI", "triangle clique4"))
INHERITING = (("YeastPPI", "-k 15 --top 100"), ("YeastPPI", "-k 8 --min-frequency 450"),
              ("mint-hpy", "-k 7 --min-frequency 40"), ("mint-hhv-8", "-k 10 --min-frequency 4"))


def edges_of(path: Path) -> set[frozenset[str]]:
    pairs = (frozenset(line.split()[:2]) for line in path.read_text().splitlines())
    return {pair for pair in pairs if len(pair) == 2}


def verify_witnesses(sizes: dict[str, int], packing: Path, edges: set[frozenset[str]]) -> None:
    """Each pattern's copies are edges of the network, none used twice, and as many as claimed."""
    used = [(row["pattern"], frozenset((row["u"], row["v"]))) for row in rows_of(packing.read_text())]
    verify(all(edge in edges for _, edge in used), "a packed edge is not in the network")
    verify(len(set(used)) == len(used), "copies overlap")
    verify(dict(Counter(name for name, _ in used)) == sizes, "a frequency differs from its copies")


def packed_edges(rows: list[Row], column: str) -> dict[str, int]:
    return {row["pattern"]: int(row[column]) * int(row["edges"]) for row in rows}


def f1_from_census(bench: Bench, network: Path) -> dict[str, int]:
    """A pattern's copies, summed over the induced subgraphs that hold them."""
    induced = Counter[str]()
    for size in (3, 4):
        for row in rows_of(bench.time("census", network, "-k", size).out):
            induced[row["pattern"]] = int(row["count"])
    cycle, diamond, clique = induced["cycle4"], induced["diamond"], induced["clique4"]
    return {
        "triangle": induced["triangle"],
        "path4": induced["path4"] + 2 * induced["paw"] + 4 * cycle + 6 * diamond + 12 * clique,
        "cycle4": cycle + diamond + 3 * clique,
        "diamond": diamond + 6 * clique,
        "clique4": clique,
    }


def time_counts(bench: Bench) -> None:
    table: list[list[Word]] = []
    packing = bench.folder / "packing.tsv"
    for name in ("facebook.txt", "ca-AstroPh.edges")[: 2 if bench.full else 1]:
        network = bench.data(name)
        if not network:
            continue
        expected, edges = f1_from_census(bench, network), edges_of(network)
        for pattern in COUNTED:
            timing = bench.time("count", network, "-p", pattern, "--threads", 1, "--packing", packing)
            (row,) = rows_of(timing.out)
            verify(int(row["f1"]) == expected[pattern], f"{name}: census disagrees on {pattern}")
            verify_witnesses(packed_edges([row], "f2"), packing, edges)
            counts = [int(row[column]) for column in ("f1", "f2", "f2_bound")]
            table.append([network.stem, pattern, *counts, timing.seconds, timing.peak_mib])
    header = ["network", "pattern", "F1", "F2", "bound", "seconds", "MiB"]
    print_table("count, one thread", header, table)


def time_count_methods(bench: Bench) -> None:
    table: list[list[Word]] = []
    for name, pattern in JOINED:
        network = bench.data(f"{name}.txt")
        if not network:
            continue
        words: list[Word] = ["count", network, "-p", pattern, "--threads", 1]
        join, search = (bench.time(*words, "--method", method, runs=3) for method in ("join", "search"))
        (joined,), (searched,) = rows_of(join.out), rows_of(search.out)
        verify(joined["f1"] == searched["f1"], f"{name}: the methods disagree on {pattern}")
        chosen = re.findall(r"by (\w+): ", bench.time(*words).err)[0]
        table.append([name, pattern, int(joined["f1"]), chosen, int(joined["f2"]), int(searched["f2"]),
                      join.seconds, search.seconds])
    header = ["network", "pattern", "F1", "auto", "F2 by join", "by search", "seconds by join", "by search"]
    print_table("count by each method, one thread", header, table)


def packed(bench: Bench, network: Path, pattern: str, measure: str) -> list[Word]:
    """The packing's size, its bound, and the seconds."""
    packing = bench.folder / "packing.tsv"
    timing = bench.time("count", network, "-p", pattern, "--measures", measure, "--threads", 1,
                        "--packing", packing)
    (row,) = rows_of(timing.out)
    size, bound = int(row[measure]), int(row[f"{measure}_bound"])
    verify(size <= bound, f"{network.stem}: the {measure} of {pattern} passes its bound")
    verify_witnesses(packed_edges([row], measure), packing, edges_of(network))
    return [size, bound, timing.seconds]


def time_packings(bench: Bench) -> None:
    table: list[list[Word]] = []
    for name, patterns in PACKED:
        network = bench.data(f"{name}.txt")
        if not network:
            continue
        for pattern in patterns.split():
            f2, f3 = (packed(bench, network, pattern, measure) for measure in ("f2", "f3"))
            table.append([name, pattern, *f2, *f3])
    header = ["network", "pattern", "F2", "bound", "seconds", "F3", "bound", "seconds"]
    print_table("count's packings and bounds at the default effort, one thread", header, table)


def inheritance(bench: Bench) -> None:
    table: list[list[Word]] = []
    for name, options in INHERITING:
        network = bench.data(f"{name}.txt")
        for method in ("tree", "join") if network else ():
            said = bench.time("mine", str(network), *options.split(), "--method", method).err
            share, completed, tried = re.findall(r"inherited (\d+%).*; (\d+) of (\d+)", said)[0]
            table.append([name, f"`{options}`", method, int(tried), share, int(tried) - int(completed)])
    header = ["network", "search", "method", "candidates", "copies inherited", "never completed"]
    print_table("What candidates get from their parents, before any search of the whole network", header, table)


def mined(bench: Bench, network: Path, size: int, *options: Word) -> list[Word]:
    """Motifs found, top frequency, seconds, MiB, and whether the search was cut."""
    packing = bench.folder / "packing.tsv"
    timing = bench.time("mine", network, "-k", size, "--threads", 2, "--packing", packing, *options)
    rows = rows_of(timing.out)
    verify_witnesses(packed_edges(rows, "frequency"), packing, edges_of(network))
    top = int(rows[0]["frequency"]) if rows else 0
    cut = "no" if "was not cut" in timing.err else "yes"
    return [len(rows), top, timing.seconds, timing.peak_mib, cut]


def time_methods(bench: Bench) -> None:
    table: list[list[Word]] = []
    for name in SMALL_NETWORKS + LARGE_NETWORKS:
        network = bench.data(f"{name}.txt")
        if not network:
            continue
        for size in SIZES if bench.full or name in SMALL_NETWORKS else SIZES[:1]:
            for method in ("tree", "join"):
                options: tuple[Word, ...] = ("--method", method, "--top", TOP, "--min-frequency", 2)
                table.append([name, size, method, *mined(bench, network, size, *options)])
    header = ["network", "K", "method", "motifs", "top frequency", "seconds", "MiB", "cut"]
    print_table(f"mine --top {TOP} --min-frequency 2, two threads", header, table)


def peer_mined(bench: Bench, peer: Path, network: Path, size: int, least: int) -> list[Word]:
    """The patterns that it lists, their top frequency, and its seconds."""
    command = [str(word) for word in (peer, network, bench.folder / "peer", size, least)]
    start = time.perf_counter()
    try:
        done = subprocess.run(command, capture_output=True, timeout=PEER_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        return ["-", "-", f"over {PEER_SECONDS}"]
    seconds, said = time.perf_counter() - start, done.stdout.decode(errors="replace")
    found = re.findall(r"outVec size: (\d+)", said)
    top = re.search(r"Max motif frequency: (\d+)", said)
    return [int(found[-1]), int(top[1]), seconds] if found and top else ["-", "-", "failed"]


def compare_with_peer(bench: Bench) -> None:
    peer = bench.peer("MOTIF_BIONET")
    if not peer:
        return
    cases = [("mint-hhv-8", 5, 5), ("mint-hhv-8", 10, 4), ("mint-cje", 7, 5)]
    if bench.full:
        cases += [("mint-cje", 15, 5), ("mint-rno", 5, 40), ("mint-hpy", 7, 40)]
    table: list[list[Word]] = []
    for name, size, least in cases:
        network = bench.data(f"{name}.txt")
        if network:
            ours = mined(bench, network, size, "--min-frequency", least)[:3]
            table.append([name, size, least, *ours, *peer_mined(bench, peer, network, size, least)])
    figures = ["motifs", "top frequency", "seconds"]
    header = ["network", "K", "threshold", *figures, *(f"peer's {figure}" for figure in figures)]
    print_table("mine beside motif_bionet, every frequent motif", header, table)


def run(bench: Bench) -> None:
    time_counts(bench)
    time_count_methods(bench)
    time_packings(bench)
    time_methods(bench)
    inheritance(bench)
    compare_with_peer(bench)
