"""What an edit costs as the network and its hubs grow, at worst, and with checkpoints on."""

import random
import re
from itertools import product
from statistics import median

from harness import Bench, Timing, Word, measure, print_table
from replay import BASIC, F1_ONLY, Replay, shuffled, shuffled_real


def edit_seconds(timing: Timing) -> float:
    return float(re.findall(r"edits in ([\d.]+) s", timing.err)[0])


def microseconds(replay: Replay, *flags: Word, runs: int) -> tuple[float, float, float]:
    """An edit's time by the run's own summary, then the other seconds and the peak bytes an edge."""
    timing = replay.run(BASIC, *flags, runs=runs)[0]
    seconds = edit_seconds(timing)
    peak = timing.peak_mib * 2**20 / replay.edge_count
    return seconds / replay.edit_count * 1e6, timing.seconds - seconds, peak


def tail_of(bench: Bench, replay: Replay) -> list[float]:
    times, counts = measure([bench.program.with_name("edit-latency"), replay.graph, replay.edits]).out.split("\n")
    replay.verify(BASIC, counts.split())
    return list(map(float, times.split()))


def with_size(bench: Bench) -> None:
    cases = [("ba", 5000), ("ba", 50_000)] + [("ba", 500_000), ("er", 500_000), ("ws", 500_000)] * bench.full
    rows: list[list[Word]] = []
    tails: list[list[Word]] = []
    for model, nodes in cases:
        replay = shuffled(bench, model, nodes, 1_000_000 if bench.full else 400_000)
        whole = measure([bench.plain_loop(), replay.graph, replay.edits], 3)
        start = measure([bench.plain_loop(), replay.graph, "/dev/null"], 3)
        # Where the start takes most of the time, the difference is lost in its noise.
        plain: Word = (whole.seconds - start.seconds) / replay.edit_count * 1e6 if nodes <= 50_000 else ""
        f1 = microseconds(replay, *F1_ONLY, runs=3)[0]
        alone = microseconds(replay, "--threads", 1, runs=1)[0]
        rows.append([model, nodes, plain, f1, alone, *microseconds(replay, runs=1)[1:]])
        if model == "ba":
            tails.append([nodes, *tail_of(bench, replay)])
    header = ["model", "nodes", "µs an edit, plain loop", "F1", "F1 and F2, one thread", "start, seconds",
              "peak bytes an edge"]
    print_table("Growth at mean degree 15, four basic patterns", header, rows)
    header = ["nodes", "median", "99%", "99.99%", "worst"]
    print_table("Microseconds for one edit (Barabasi-Albert, four basic patterns, F1 and F2)", header, tails)


def hub_replay(bench: Bench, base: str, nodes: int, degree: int) -> Replay:
    """Every edit moves one of a hub's edges to another node."""
    rng, others = random.Random(1), list(range(nodes))
    rng.shuffle(others)
    graph, edits = bench.folder / "hub.txt", bench.folder / "hub.log"
    graph.write_text(base + "".join(f"{nodes} {node}\n" for node in others[:degree]))
    with edits.open("w") as out:
        for _ in range(250_000):
            old, new = rng.randrange(degree), rng.randrange(degree, nodes)
            out.write(f"- {nodes} {others[old]}\n+ {nodes} {others[new]}\n")
            others[old], others[new] = others[new], others[old]
    return Replay(bench, graph, edits)


def with_hubs(bench: Bench) -> None:
    nodes = 120_000
    base = bench.time("generate", "er", "--nodes", nodes, "--degree", 6).out
    rows: list[list[Word]] = []
    for degree in (100, 1000, 10_000, 100_000) if bench.full else (100, 100_000):
        replay = hub_replay(bench, base, nodes, degree)
        triangles = int(replay.count(["triangle"], *F1_ONLY)[0]["triangle"]["f1"])
        modes = (F1_ONLY, ("--effort", "0"), ())
        rows.append([degree, triangles, *(microseconds(replay, *mode, runs=2)[0] for mode in modes)])
    header = ["hub's degree", "triangles", "µs an edit, F1", "F1 and F2, effort 0", "default effort"]
    print_table("Edits at a hub, among 120,000 nodes of mean degree 6", header, rows)


def with_checkpoints(bench: Bench) -> None:
    """Runs with and without take turns, since the machine's speed drifts by more than the difference."""
    edits = 5_000_000 if bench.full else 2_000_000
    replays = {"Barabasi-Albert": shuffled(bench, "ba", 5000, edits)}
    if yeast := bench.data("YeastPPI.txt"):
        replays = {"YeastPPI": shuffled_real(bench, yeast, edits), **replays}
    rows: list[list[Word]] = []
    for (name, replay), measures in product(replays.items(), ("f1,f2", "f1")):
        pairs = [
            [replay.run(BASIC, "--measures", measures, "--check-every", every)[0] for every in ("off", "auto")]
            for _ in range(7 if bench.full else 3)
        ]
        off, auto = pairs[0]
        rows.append([name, measures, int(re.findall(r"(\d+) checkpoint", auto.err)[0]), edit_seconds(off),
                     median(edit_seconds(on) / edit_seconds(off) for off, on in pairs),
                     median(on.seconds / off.seconds for off, on in pairs), off.peak_mib, auto.peak_mib])
    header = ["network", "measures", "checkpoints", "seconds without", "edits, x that", "whole run, x that",
              "MiB without", "MiB with"]
    print_table(f"What `--check-every auto` costs {edits:,} edits", header, rows)


def run(bench: Bench) -> None:
    with_size(bench)
    with_hubs(bench)
    with_checkpoints(bench)
