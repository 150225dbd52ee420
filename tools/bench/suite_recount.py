"""Keeping counts against recounting from scratch: the grid of Mukherjee et al., and real logs."""

from itertools import product
from statistics import fmean

from harness import Bench, Row, Word, print_table, rows_of, verify
from replay import BASIC, shuffled

# The paper makes 1,000 edits, which are over too soon to time and to drift.
EDITS = 20_000
LOGS = (
    ("CollegeMsg.txt", "u,v,time", "7d"),
    ("Contacts_Hospital.csv", "time,u,v", "1h"),
    ("ia-contacts_hypertext2009.edges", "u,v,time", "2h"),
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


def real_logs(bench: Bench) -> None:
    rows: list[list[Word]] = []
    for name, columns, window in LOGS:
        path = bench.data(name)
        if not path:
            continue
        words, log = ("stream", path, "--columns", columns, "--window", window), bench.folder / "checks.tsv"
        timing = bench.time(*words, "--check-every", "off", runs=3, keep_output=False)
        bench.time(*words, "--check-every", 2000, "--check-log", log, keep_output=False)
        checks: list[Row] = rows_of(log.read_text())
        verify(all(check["f1"] == check["static_f1"] for check in checks), f"{name}: wrong F1")
        edits = int(checks[-1]["seq"])
        means = [fmean(float(c["accuracy"]) for c in checks if c["pattern"] == pattern) for pattern in BASIC]
        rows.append([name, window, edits, edits / timing.seconds / 1000, *(f"{mean:.1%}" for mean in means)])
    header = ["log", "window", "rows", "thousands a second", *BASIC]
    print_table("Real contact logs, every row: speed, and mean F2 against a recount every 2,000 edits", header, rows)


def run(bench: Bench) -> None:
    grid(bench)
    real_logs(bench)
