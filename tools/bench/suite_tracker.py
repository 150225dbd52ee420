"""The tracker on the standard workload: beside the plain loop and RapidFlow, and at each effort."""

import re
from pathlib import Path
from statistics import geometric_mean

from harness import Bench, Word, measure, print_table, rows_of, verify
from replay import BASIC, F1_ONLY, Replay, shuffled

# Edges, automorphisms, and the edits that RapidFlow needs some seconds for.
PEER_CASES = {
    "wedge": ("01 12", 2, 1_000_000),
    "triangle": ("01 12 02", 6, 1_000_000),
    "claw": ("01 02 03", 6, 400_000),
    "path4": ("01 12 23", 2, 400_000),
    "cycle4": ("01 12 23 03", 8, 400_000),
    "diamond": ("01 12 23 03 02", 4, 1_000_000),
    "clique4": ("01 02 03 12 13 23", 24, 1_000_000),
    "cycle5": ("01 12 23 34 04", 10, 100_000),
}


def beside_plain(bench: Bench, replay: Replay) -> None:
    floor = measure([bench.plain_loop(), replay.graph, replay.edits], 5)
    replay.verify(BASIC, floor.out.split())
    cases = {
        "plain loop": floor,
        "F1, last row": replay.run(BASIC, *F1_ONLY, runs=5)[0],
        "F1, every row": bench.time(*replay.command(BASIC, *F1_ONLY), runs=3, keep_output=False),
        "F1 and F2, last row": replay.run(BASIC, runs=2)[0],
        "F1 and F2, every row": bench.time(*replay.command(BASIC), runs=2, keep_output=False),
    }
    rows: list[list[Word]] = [[name, t.seconds, t.seconds / floor.seconds, t.peak_mib] for name, t in cases.items()]
    print_table("A million edits, four basic patterns", ["run", "seconds", "x plain", "MiB"], rows)


def rapidflow(bench: Bench, peer: Path, replay: Replay, name: str) -> tuple[float, float]:
    """Its seconds as a whole process and for the edits alone. It counts each copy once per symmetry."""
    edges, symmetries, _ = PEER_CASES[name]

    def write(file: str, pairs: list[list[str]]) -> Path:
        nodes = range(1 + max(int(node) for pair in pairs for node in pair))
        lines = [*(f"v {node} 0\n" for node in nodes), *(f"e {u} {v} 0\n" for u, v in pairs)]
        (bench.folder / file).write_text("".join(lines))
        return bench.folder / file

    graph = write("peer.graph", [line.split() for line in replay.graph.read_text().splitlines()])
    query = write("peer.query", [list(edge) for edge in edges.split()])
    updates = bench.folder / "peer.updates"
    updates.write_text(replay.edits.read_text().replace("-", "-e").replace("+", "e").replace("\n", " 0\n"))
    timing = measure([peer, "-d", graph, "-q", query, "-u", updates, "-num", "MAX"])
    said = dict(re.findall(r"^(Result count|Query time)[^:]*: ([\d.]+)", timing.out, re.M))
    rows = rows_of(bench.time(*replay.command([name], *F1_ONLY, "--emit", "changes")).out)
    changed = sum(abs(int(row[f"{name}_df1"])) for row in rows)
    verify(int(said["Result count"]) == symmetries * changed, f"{name}: RapidFlow sees other changes")
    return timing.seconds, float(said["Query time"])


def beside_rapidflow(bench: Bench) -> None:
    peer = bench.peer("RAPIDFLOW")
    replays: dict[int, Replay] = {}
    rows: list[list[Word]] = []
    ratios = []
    for name, (_, _, edits) in PEER_CASES.items():
        edits //= 1 if bench.full else 5
        replay = replays[edits] = replays.get(edits) or shuffled(bench, "ba", 5000, edits)
        ours = replay.run([name], *F1_ONLY, runs=3)[0].seconds
        rows.append([name, edits, edits / ours / 1000])
        if peer:
            whole, alone = rapidflow(bench, peer, replay, name)
            ratios.append((whole / ours, alone / ours))
            rows[-1] += [edits / whole / 1000, *ratios[-1]]
    header = ["pattern", "edits", "motifstream"]
    if peer:
        header += ["RapidFlow", "speed-up", "against its edits alone"]
        rows.append(["geometric mean", "", "", "", *map(geometric_mean, zip(*ratios))])
    print_table("F1 alone, whole process: thousands of edits a second", header, rows)


def without_closed_form(bench: Bench) -> None:
    rows: list[list[Word]] = []
    for name, edits in (("house", 100_000), ("cycle6", 40_000), ("ffl", 1_000_000), ("bifan", 1_000_000)):
        directed, edits = name in ("ffl", "bifan"), edits // (1 if bench.full else 5)
        graph, log = bench.workload("ba", 5000, 15, edits)
        if directed:
            log = bench.save("arcs.log", "shuffle", graph, "--directed", "--edits", edits)
        timing, last = Replay(bench, graph, log, directed).run([name], *F1_ONLY)
        rows.append([name, int(last[f"{name}_f1"]), edits, edits / timing.seconds / 1000])
    header = ["pattern", "copies", "edits", "thousands a second"]
    print_table("Other patterns, F1 alone, whole process", header, rows)


def by_effort(bench: Bench) -> None:
    patterns = (*BASIC, "cycle4")
    rows: list[list[Word]] = []
    for model in ("ba", "er", "ws") if bench.full else ("ba",):
        replay = shuffled(bench, model, 5000, 200_000)
        static = replay.count(patterns)[0]
        best = {name: int(static[name]["f2"]) for name in patterns}
        best |= {name: replay.edge_count // int(static[name]["edges"]) for name in ("wedge", "claw", "path4")}
        for effort in (0, 3, 9) if bench.full else (0, 3):
            timing, last = replay.run(BASIC, "--effort", effort)
            last |= replay.run(["cycle4"], "--effort", effort)[1]
            shares = [f"{int(last[f'{name}_f2']) / best[name]:.2%}" for name in patterns]
            rows.append([model, effort, *shares, timing.seconds / replay.edit_count * 1e6])
    header = ["model", "effort", *patterns, "µs an edit, basic four"]
    print_table("F2 after 200,000 edits: trees against the edge bound, the others against `count`", header, rows)


def run(bench: Bench) -> None:
    beside_plain(bench, shuffled(bench, "ba", 5000, 1_000_000))
    beside_rapidflow(bench)
    without_closed_form(bench)
    by_effort(bench)
