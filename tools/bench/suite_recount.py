"""Keeping counts against recounting from scratch: the grid of Mukherjee et al., and real logs."""

from itertools import product
from statistics import fmean

from harness import Bench, Row, Word, measure, print_table, rows_of, verify
from replay import BASIC, choose, shuffled, shuffled_real

# The paper makes 1,000 edits, which are over too soon to time and to drift.
EDITS = 20_000
PACKED = (*BASIC, "cycle4", "paw", "diamond", "path5", "house")
LOGS = (
    ("CollegeMsg.txt", "u,v,time", "7d"),
    ("Contacts_Hospital.csv", "time,u,v", "6h"),
    ("ia-contacts_hypertext2009.edges", "u,v,time", "6h"),
)


def grid(bench: Bench) -> None:
    sizes, degrees = (range(1000, 5001, 1000), (10, 15, 20)) if bench.full else ((1000, 5000), (15,))
    rows: list[list[Word]] = []
    for model, degree in product(("er", "ws", "ba"), degrees):
        rows.append([model, degree])
        for nodes in sizes:
            replay = shuffled(bench, model, nodes, EDITS, degree)
            static, recount = replay.count(BASIC)
            timing, last = replay.run(BASIC, runs=3)
            edit = (timing.seconds - replay.start_seconds(BASIC, runs=3)) / EDITS
            accuracy = min(int(last[f"{name}_f2"]) / int(static[name]["f2"]) for name in BASIC)
            rows[-1].append(f"{edit * 1e6:.1f} µs, {recount * 1e3:.0f} ms, {accuracy:.1%}")
    header = ["model", "degree", *(f"{nodes:,} nodes" for nodes in sizes)]
    print_table(f"One edit, one recount, and the lowest F2 against it after {EDITS:,} edits", header, rows)


def quality(bench: Bench, words: list[Word]) -> list[str]:
    """Mean and least F2, and mean F3, against the recounts that have at least 40 copies."""
    log = bench.folder / "checks.tsv"
    bench.time(*words, "--measures", "f1,f2,f3", "--check-every", 4000, "--check-log", log, keep_output=False)
    checks: list[Row] = rows_of(log.read_text())
    verify(all(check["f1"] == check["static_f1"] for check in checks), f"{words[1]}: wrong F1")
    f2, f3 = ([int(check[column]) / int(check[f"static_{column}"]) for check in checks
               if int(check[f"static_{column}"]) >= 40] for column in ("f2", "f3"))
    return [f"{fmean(shares):.1%}" if shares else "" for shares in (f2, sorted(f2)[:1], f3)]


def real_sources(bench: Bench) -> dict[str, list[Word]]:
    sources: dict[str, list[Word]] = {}
    for name, columns, window in LOGS if bench.full else LOGS[:1]:
        if path := bench.data(name):
            sources[f"{path.stem}, {window}"] = ["stream", path, "--columns", columns, "--window", window]
    if yeast := bench.data("YeastPPI.txt"):
        replay = shuffled_real(bench, yeast, EDITS)
        sources["YeastPPI, shuffled"] = ["stream", replay.edits, "-g", replay.graph]
    return sources


def by_pattern(bench: Bench, sources: dict[str, list[Word]]) -> None:
    baseline = bench.peer("BASELINE")
    rows: list[list[Word]] = []
    for (name, source), pattern in product(sources.items(), PACKED):
        words: list[Word] = [*source, "-p", pattern]
        timed: list[Word] = [*words, "--check-every", "off", "--threads", 1]
        seconds = bench.time(*timed, runs=3, keep_output=False).seconds
        rows.append([name, pattern, *quality(bench, words), seconds])
        if baseline:
            rows[-1].append(seconds / measure([baseline, *timed], 3, keep_output=False).seconds)
    header = ["edits", "pattern", "mean F2", "least F2", "mean F3", "seconds, F1 and F2"]
    print_table("Real logs against a recount every 4,000 edits", header + ["x baseline"] * bool(baseline), rows)


def by_effort(bench: Bench, sources: dict[str, list[Word]]) -> None:
    rows: list[list[Word]] = []
    for (name, source), effort in product(sources.items(), range(10) if bench.full else (0, 3)):
        if not name.startswith(("CollegeMsg", "YeastPPI")):
            continue
        words: list[Word] = [*source, *choose(("path4", "cycle4", "diamond")), "--effort", effort]
        timing = bench.time(*words, "--measures", "f1,f2,f3", "--check-every", "off", "--threads", 1, keep_output=False)
        rows.append([name, effort, *quality(bench, words), timing.seconds])
    header = ["edits", "effort", "mean F2", "least F2", "mean F3", "seconds"]
    print_table("Quality against time: path4, cycle4 and diamond together, all measures, one thread", header, rows)


def run(bench: Bench) -> None:
    grid(bench)
    sources = real_sources(bench)
    by_pattern(bench, sources)
    by_effort(bench, sources)
