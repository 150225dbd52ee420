"""The tracker on the standard workload beside the plain loop, and by effort."""

from harness import AVX2, Bench, Word, measure, print_table
from replay import BASIC, F1_ONLY, Replay, shuffled


def beside_plain(bench: Bench, replay: Replay) -> None:
    floor = measure([bench.plain_loop(), replay.graph, replay.edits], 5)
    replay.verify(BASIC, floor.out.split())
    replay.run(BASIC)
    cases: dict[str, tuple[Word, ...]] = {
        "F1, last row": (*F1_ONLY, "--emit", "final"),
        "F1, every row": F1_ONLY,
        "F1 and F2, every row": (),
        "the same on one thread": ("--threads", 1),
    }
    rows: list[list[Word]] = [["plain loop", floor.seconds, 1.0, "", floor.peak_mib]]
    for name, flags in cases.items():
        best, narrow = (measure([*level, bench.program, *replay.command(BASIC, *flags)], 5, keep_output=False)
                        for level in ((), AVX2))
        rows.append([name, best.seconds, best.seconds / floor.seconds, narrow.seconds / floor.seconds, best.peak_mib])
    print_table("A million edits, four basic patterns", ["run", "seconds", "x plain", "x plain, AVX2", "MiB"], rows)


def other_patterns(bench: Bench) -> None:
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
    other_patterns(bench)
    by_effort(bench)
