"""Temporal motifs: beside SNAP's temporalmotifs, what searches and counts by node cost, and memory."""

import random
from pathlib import Path
from typing import Optional

from harness import Bench, Word, measure, print_table, rows_of, verify

DELTAS = {"hour": 3600, "day": 86400, "week": 604800}
ONE_THREAD = ("--directed", "--threads", "1")
LIVE = ("--emit", "final", "--check-every", "off")

# Each log's columns of u, v and time.
LOGS = {"CollegeMsg.txt": (0, 1, 2), "Contacts_Hospital.csv": (1, 2, 0)}


def ten_times(bench: Bench, name: str) -> Optional[Path]:
    """The log ten times in a row. Each event gets a second of its own, since SNAP orders equal times by node."""
    if not (source := bench.data(name)):
        return None
    events = [[line.split()[column] for column in LOGS[name]] for line in source.read_text().splitlines()]
    times = [0]
    for _, _, time in events[1:]:
        times.append(max(times[-1] + 1, int(time) - int(events[0][2])))
    path = bench.folder / name
    path.write_text("".join(f"{u} {v} {time + turn * (times[-1] + 1)}\n"
                            for turn in range(10) for (u, v, _), time in zip(events, times)))
    return path


def beside_snap(bench: Bench) -> None:
    peer = bench.peer("SNAP_TEMPORAL")
    rows: list[list[Word]] = []
    for name in LOGS:
        if not (log := ten_times(bench, name)):
            continue
        for label, delta in DELTAS.items():
            batch = bench.time("temporal", log, "--delta", delta, *ONE_THREAD, runs=5)
            live = bench.time("stream", log, "--delta", delta, *ONE_THREAD, *LIVE, runs=5)
            counts = {row["motif"]: row["count"] for row in rows_of(batch.out)}
            last = rows_of(live.out)[-1]
            verify(all(last[f"{motif}_temporal"] == count for motif, count in counts.items()), "stream differs")
            rows.append([Path(name).stem, label, batch.seconds, live.seconds])
            if peer:
                grid = bench.folder / "grid"
                theirs = measure([peer, f"-i:{log}", f"-delta:{delta}", f"-o:{grid}", "-nt:1"], 5).seconds
                errors = [int(a) - int(b) for a, b in zip(grid.read_text().split(), counts.values(), strict=True)]
                verify(all(error % 2 ** 32 == 0 for error in errors), f"SNAP differs on {name} at a {label}")
                rows[-1] += [theirs, theirs / batch.seconds, theirs / live.seconds, sum(map(bool, errors))]
    theirs_header = ["SNAP, seconds", "temporal, times as fast", "stream, times as fast", "SNAP's overflows"]
    print_table("The 36 temporal motifs in a log that is repeated ten times, one thread",
                ["log", "delta", "temporal, seconds", "stream, seconds", *(theirs_header if peer else [])], rows)


def dearer_jobs(bench: Bench) -> None:
    if not (log := bench.data("CollegeMsg.txt")):
        return
    jobs: dict[str, list[Word]] = {
        "the 36": [],
        "the 36, every row": ["--emit", "all"],
        "the 36, with checkpoints": ["--check-every", "auto"],
        "the 36, --per-node": ["--per-node", bench.folder / "nodes"],
        "a ring of four events": ["-t", "a>b,b>c,c>d,d>a"],
        "a path of four events": ["-t", "a>b,b>c,c>d,d>e"],
        "six events on three nodes": ["-t", "a>b,b>a,a>c,c>a,a>b,b>a"],
    }
    rows: list[list[Word]] = []
    for name, flags in jobs.items():
        kept = [word for flag, value in zip(LIVE[::2], LIVE[1::2]) if flag not in flags for word in (flag, value)]
        timings = (bench.time("stream", log, "--delta", delta, *ONE_THREAD, *kept, *flags, runs=2, keep_output=False)
                   for delta in DELTAS.values())
        rows.append([name, *(timing.seconds for timing in timings)])
    print_table("Seconds to stream the 59,835 events of CollegeMsg", ["patterns", *DELTAS], rows)


def memory(bench: Bench) -> None:
    """Ten events a second among 2,000 people, of whom one is new every 50 events."""
    log, chance, written = bench.folder / "long.log", random.Random(1), 0
    rows: list[list[Word]] = []
    for events in (1_000_000, 5_000_000, 20_000_000):
        with log.open("a") as out:
            for event in range(written, events):
                u = event // 50 + chance.randrange(2000)
                out.write(f"{u} {u + chance.randrange(1, 9)} {event // 10}\n")
        written = events
        command: list[Word] = ["stream", log, "--directed", "--delta", 3600, "--emit", "final"]
        unchecked, checked = bench.time(*command, "--check-every", "off"), bench.time(*command)
        rows.append([events, unchecked.peak_mib, checked.peak_mib, int(events / checked.seconds)])
    print_table("Memory with 36,000 events within delta, under ever new names",
                ["events", "peak MiB", "with checkpoints", "events a second with them"], rows)


def run(bench: Bench) -> None:
    beside_snap(bench)
    dearer_jobs(bench)
    memory(bench)
