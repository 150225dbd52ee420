"""The tracker on real networks and logs: every small pattern beside RapidFlow, threads, and the directed defaults."""

import re
from itertools import permutations
from pathlib import Path
from statistics import geometric_mean, median

from harness import AVX2, Bench, Word, measure, print_table, rows_of, verify
from replay import BASIC, F1_ONLY, Replay, choose, shuffled_real

EIGHT = (*BASIC, "cycle4", "paw", "diamond", "house")
MESSAGES = ("--columns", "u,v,time", "--window", "7d", "--check-every", "off")


def small_patterns(bench: Bench) -> dict[str, str]:
    """The edge lists of all connected patterns of four and five nodes, by name. A random network holds them all."""
    graph = bench.save("dense.txt", "generate", "er", "--nodes", 30, "--degree", 15)
    classes = [row for size in (4, 5) for row in rows_of(bench.time("census", "-k", size, graph).out)]
    verify(len(classes) == 27, "a class is missing")
    classes.sort(key=lambda row: (len(set(re.findall(r"\d", row["edge_list"]))), len(row["edge_list"])))
    return {row["pattern"]: row["edge_list"] for row in classes}


def count_symmetries(edges: list[list[str]]) -> int:
    nodes = sorted({node for edge in edges for node in edge})
    wanted = {frozenset(edge) for edge in edges}
    images = (dict(zip(nodes, order)) for order in permutations(nodes))
    return sum({frozenset(image[node] for node in edge) for edge in edges} == wanted for image in images)


def rapidflow(bench: Bench, peer: Path, replay: Replay, name: str, edge_list: str) -> tuple[float, float]:
    """Its seconds as a whole process, and for the edits by its own clock. It counts each copy once per symmetry."""
    edges = [edge.split("-") for edge in edge_list.split(",")]

    def write(file: str, pairs: list[list[str]]) -> tuple[Path, dict[str, int]]:
        ids = {node: id for id, node in enumerate(dict.fromkeys(node for pair in pairs for node in pair))}
        lines = [*(f"v {id} 0\n" for id in ids.values()), *(f"e {ids[u]} {ids[v]} 0\n" for u, v in pairs)]
        (bench.folder / file).write_text("".join(lines))
        return bench.folder / file, ids

    graph, ids = write("peer.graph", [line.split() for line in replay.graph.read_text().splitlines()])
    query = write("peer.query", edges)[0]
    updates = bench.folder / "peer.updates"
    edits = map(str.split, replay.edits.read_text().splitlines())
    updates.write_text("".join(f"{'e' if op == '+' else '-e'} {ids[u]} {ids[v]} 0\n" for op, u, v in edits))
    timing = measure([peer, "-d", graph, "-q", query, "-u", updates, "-num", "MAX"], 3)
    said = dict(re.findall(r"^(Result count|Query time)[^:]*: ([\d.]+)", timing.out, re.M))
    rows = rows_of(bench.time(*replay.command([f"{name}={edge_list}"], *F1_ONLY, "--emit", "changes")).out)
    changed = sum(abs(int(row[f"{name}_df1"])) for row in rows)
    verify(int(said["Result count"]) == count_symmetries(edges) * changed, f"{name}: RapidFlow sees other changes")
    return timing.seconds, float(said["Query time"])


def f1_seconds(bench: Bench, replay: Replay, spec: str, runs: int, *level: str) -> tuple[float, float]:
    """Of the whole process, and of its edits alone."""
    command: list[Word] = [*level, bench.program, *replay.command([spec], *F1_ONLY, "--emit", "final", "--threads", 1)]
    timing = measure(command, runs)
    replay.verify([spec], [list(rows_of(timing.out)[-1].values())[-2]])
    start = measure([Path("/dev/null") if word == replay.edits else word for word in command], runs)
    return timing.seconds, timing.seconds - start.seconds


def edits_alone(bench: Bench, replay: Replay, spec: str, *level: str) -> float:
    """The edits take less than a process's time varies by, so they are made and undone ten times over."""
    lines = replay.edits.read_text().splitlines(keepends=True)
    undoing = ["+-"[line[0] == "+"] + line[1:] for line in reversed(lines)]
    repeated = bench.folder / "repeated.log"
    repeated.write_text("".join(lines + undoing) * 10)
    return f1_seconds(bench, Replay(bench, replay.graph, repeated), spec, 2, *level)[1] / 20


def every_pattern(bench: Bench) -> None:
    """RapidFlow lists every copy, and facebook has too many. It crashes on YeastPPI within 20,000 edits."""
    peer, yeast, facebook = bench.peer("RAPIDFLOW"), bench.data("YeastPPI.txt"), bench.data("facebook.txt")
    if not yeast or not facebook:
        return
    sparse, dense = shuffled_real(bench, yeast, 5000), shuffled_real(bench, facebook, 5000)
    rows: list[list[Word]] = []
    ratios: list[list[float]] = []
    for name, edge_list in small_patterns(bench).items():
        spec = f"{name}={edge_list}"
        if not bench.full and "4" in edge_list and name not in ("path5", "cycle5", "house", "clique5"):
            continue
        whole, edits = f1_seconds(bench, sparse, spec, 5)[0], edits_alone(bench, sparse, spec)
        rows.append([name, dense.run([spec], *F1_ONLY)[0].seconds, whole, edits / sparse.edit_count * 1e6])
        if peer:
            their_whole, their_edits = rapidflow(bench, peer, sparse, name, edge_list)
            narrow = edits_alone(bench, sparse, spec, *AVX2)
            ratios.append([their_edits / edits, their_edits / narrow, their_whole / whole])
            rows[-1] += ratios[-1]
    header = ["pattern", "facebook, seconds", "YeastPPI, seconds", "µs an edit there"]
    if peer:
        header += ["edits, x RapidFlow's speed", "with AVX2", "whole process"]
        rows.append(["geometric mean", "", "", "", *map(geometric_mean, zip(*ratios))])
        rows.append(["least", "", "", "", *(min(column) for column in zip(*ratios))])
    print_table("F1 of the patterns of four and five nodes: the start and 5,000 edits", header, rows)


def alternate(commands: list[list[Word]], turns: int, same_rows: bool) -> list[float]:
    """The first command's seconds, and how many times as fast each other one is. All are medians of turns."""
    rounds = [[measure(command, keep_output=False).seconds for command in commands] for _ in range(turns)]
    verify(not same_rows or len({measure(command).out for command in commands}) == 1, "threads change the rows")
    speeds = (median(times[0] / times[i] for times in rounds) for i in range(1, len(commands)))
    return [median(times[0] for times in rounds), *speeds]


def on_threads(bench: Bench) -> None:
    sources: dict[str, list[Word]] = {}
    if yeast := bench.data("YeastPPI.txt"):
        sources["YeastPPI, 100,000 edits"] = shuffled_real(bench, yeast, 100_000).command([])
    if messages := bench.data("CollegeMsg.txt"):
        sources["CollegeMsg, 7 days"] = ["stream", messages, *MESSAGES]
    rows: list[list[Word]] = []
    for name, source in sources.items():
        for patterns in (EIGHT, BASIC):
            commands = [[bench.program, *source, *choose(patterns), "--threads", threads] for threads in (1, 2)]
            rows.append([name, len(patterns), *alternate(commands, 5 if bench.full else 1, True)])
    header = ["edits", "patterns", "one thread, seconds", "two threads, times as fast"]
    print_table("F1 and F2 on two threads, every row", header, rows)


def directed_defaults(bench: Bench) -> None:
    baseline, messages = bench.peer("BASELINE"), bench.data("CollegeMsg.txt")
    if not baseline or not messages:
        return
    rows: list[list[Word]] = []
    cases = {"F1 and F2": (), "F1 and F2, effort 0": ("--effort", "0"), "F1": F1_ONLY}
    for name, flags in cases.items():
        words: list[Word] = ["stream", messages, "--directed", *MESSAGES, *flags]
        commands: list[list[Word]] = [[baseline, *words], [bench.program, *words], [*AVX2, bench.program, *words],
                                      [bench.program, *words, "--threads", 1]]
        rows.append([name, *alternate(commands, 21 if bench.full else 7, flags == F1_ONLY)])
    header = ["measures", "baseline, seconds", "times as fast", "with AVX2", "on one thread"]
    print_table("The directed defaults on CollegeMsg under a 7-day window, every row", header, rows)


def run(bench: Bench) -> None:
    every_pattern(bench)
    on_threads(bench)
    directed_defaults(bench)
