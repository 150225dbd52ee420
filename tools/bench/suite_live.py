"""Live use: what sockets and durable state cost, how soon a row follows its line, and memory under churn."""

import json
import os
import random
import socket
import subprocess
import time
from contextlib import contextmanager
from itertools import product
from pathlib import Path
from statistics import median
from typing import Callable, Iterator

from harness import Bench, Row, Word, print_table, rows_of, verify

Process = subprocess.Popen[bytes]


@contextmanager
def running(bench: Bench, *words: Word, out: int) -> Iterator[Process]:
    """`stream` in the background, which must end in order when asked to."""
    command = [str(word) for word in (bench.program, "stream", "--quiet", *words)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=out, bufsize=0) as process:
        try:
            yield process
            process.terminate()
            verify(process.wait() == 0, f"stream exited {process.returncode}")
        finally:
            process.kill()


def connect(path: Path, process: Process) -> socket.socket:
    link = socket.socket(socket.AF_UNIX)
    while link.connect_ex(str(path)):
        verify(process.poll() is None, "stream ended before it listened")
        time.sleep(0.001)
    return link


def settle(link: socket.socket) -> Row:
    """The counts, once all that was sent is applied."""
    link.sendall(b"sync\ncounts\n")
    with link.makefile("r") as answers:
        verify(answers.readline().startswith("ok "), "a line was refused")
        return {key: str(value) for key, value in json.loads(answers.readline()).items()}


def verify_counts(got: Row, wanted: Row) -> None:
    keys = [key for key in wanted if key == "seq" or key.endswith("_f1")]
    verify(all(got[key] == wanted[key] for key in keys), f"{got} differs from {wanted}")


def over_socket(bench: Bench, words: list[Word], edits: Path, wanted: Row) -> float:
    """Seconds for the whole process, as for a file."""
    path, start = bench.folder / "socket", time.perf_counter()
    with running(bench, *words, "--listen", f"unix:{path}", out=subprocess.DEVNULL) as process:
        with connect(path, process) as link, edits.open("rb") as lines:
            link.sendfile(lines)
            verify_counts(settle(link), wanted)
    return time.perf_counter() - start


def throughput(bench: Bench) -> None:
    rows: list[list[Word]] = []
    state = bench.folder / "state"
    for measures, count in (("f1", 1_000_000), ("f1,f2", 1_000_000 if bench.full else 200_000)):
        graph, edits = bench.workload("ba", 5000, 15, count)
        wanted = rows_of(bench.time("stream", "-g", graph, "--measures", "f1", "--emit", "final", edits).out)[-1]
        words: list[Word] = ["-g", graph, "--measures", measures, "--check-every", "off"]

        def from_file(*more: Word) -> float:
            return bench.time("stream", *words, *more, edits, keep_output=False).seconds

        best = [float("inf")] * 4
        for _ in range(3 if bench.full or measures == "f1" else 2):
            times = [from_file(), over_socket(bench, words, edits, wanted), from_file("--state", state)]
            verify_counts(rows_of(bench.time("stream", *words, "--state", state).out)[0], wanted)
            state.unlink()
            times.append(over_socket(bench, [*words, "--state", state], edits, wanted))
            state.unlink()
            best = [min(pair) for pair in zip(best, times)]
        rows.append([measures, count, round(count / best[0] / 1000), *(f"{best[0] / each:.0%}" for each in best[1:])])
    header = ["measures", "edits", "file, thousand edits/s", "socket", "file with --state", "socket with --state"]
    print_table("Throughput by source, as a share of a file's (four patterns, every row)", header, rows)


def kept_files(bench: Bench) -> None:
    """The runs take turns in a changing order, since each leaves the disk some work for the next."""
    state, out, page = (bench.folder / name for name in ("state", "rows.tsv", "page.html"))
    cases: list[list[Word]] = [[], ["--state", state], ["--report", page]]
    rows: list[list[Word]] = []
    for measures, most in (("f1,f2", 2_000_000), ("f1", 8_000_000)):
        count = most if bench.full else most // 8
        graph, edits = bench.workload("ba", 5000, 15, count)
        times: list[list[float]] = [[] for _ in cases]
        sizes = set()
        for turn, at in product(range(9), range(len(cases))):
            more, taken = cases[(turn + at) % len(cases)], times[(turn + at) % len(cases)]
            os.sync()
            words: list[Word] = ["stream", "-g", graph, "--measures", measures, "--out", out, *more, edits]
            taken.append(bench.time(*words).seconds)
            sizes.add(out.stat().st_size)
            out.unlink()
            state.unlink(missing_ok=True)
        verify(len(sizes) == 1, "the runs wrote different rows")
        shares = [median(plain / own for plain, own in zip(times[0], taken)) for taken in times[1:]]
        rows.append([measures, count, round(count / median(times[0]) / 1000), *(f"{share:.0%}" for share in shares)])
    header = ["measures", "edits", "--out alone, thousand edits/s", "with --state", "with --report"]
    print_table("Throughput with the files that a run keeps, as a share of that with --out alone", header, rows)


def resuming(bench: Bench) -> None:
    graph, edits = bench.workload("ba", 5000, 15, 20_000_000 if bench.full else 2_000_000)
    words: list[Word] = ["stream", "-g", graph, "--measures", "f1", "--emit", "final", "--check-every", "off"]
    words += ["--state", bench.folder / "long-state", edits]
    first, again = bench.time(*words), bench.time(*words, runs=3)
    verify_counts(rows_of(again.out)[0], rows_of(first.out)[-1])
    edits.touch()
    whole = bench.time(*words)
    header = ["log MiB", "first run", "resuming", "resuming when the log must be compared whole"]
    seconds = [timing.seconds for timing in (first, again, whole)]
    print_table("Seconds to resume", header, [[edits.stat().st_size / 2**20, *seconds]])


def delays(process: Process, send: Callable[[bytes], object], lines: list[bytes]) -> list[Word]:
    """The median, the 99th percentile and the worst, in microseconds, with a pause before each line."""
    assert process.stdout
    taken = []
    with open(process.stdout.fileno(), "rb", closefd=False) as rows:
        verify(rows.readline().startswith(b"seq") and rows.readline().startswith(b"0\t"), "no init row")
        for seq, line in enumerate(lines, 1):
            time.sleep(0.0005)
            start = time.perf_counter()
            send(line)
            row = rows.readline().split(b"\t")
            taken.append(time.perf_counter() - start)
            verify(int(row[0]) == seq and row[2:5] == line.split(), f"row {seq} is not that of its line")
    taken.sort()
    return [round(taken[at] * 1e6) for at in (len(taken) // 2, len(taken) * 99 // 100, -1)]


def latency(bench: Bench) -> None:
    graph, edits = bench.workload("ba", 5000, 15, 10_000 if bench.full else 2_000)
    lines = edits.read_bytes().splitlines(keepends=True)
    log, path = bench.folder / "live.log", bench.folder / "socket"
    rows: list[list[Word]] = []
    with running(bench, "-g", graph, out=subprocess.PIPE) as process:
        assert process.stdin
        rows.append(["pipe", *delays(process, process.stdin.write, lines)])
    with log.open("wb", buffering=0) as sink:
        with running(bench, "-g", graph, "--follow", log, out=subprocess.PIPE) as process:
            rows.append(["followed file", *delays(process, sink.write, lines)])
    cases: dict[str, list[Word]] = {"socket": [], "socket with --state": ["--state", bench.folder / "slow-state"]}
    for name, more in cases.items():
        with running(bench, "-g", graph, "--listen", f"unix:{path}", *more, out=subprocess.PIPE) as process:
            with connect(path, process) as link:
                rows.append([name, *delays(process, link.sendall, lines)])
    header = ["source", "median", "99th percentile", "worst"]
    print_table("Microseconds from a line to its row (four patterns, F1 and F2, checkpoints on)", header, rows)


def churn_blocks(size: int) -> Iterator[bytes]:
    """Contacts among nodes that come and go and never return: each block renames the one before."""
    rng = random.Random(1)
    ends = [(step // 4 + rng.randrange(1, 50), step // 4 - rng.randrange(50), step) for step in range(size)]
    template = "".join(f"node@-{u} node@-{v} @{step:05}\n" for u, v, step in ends).encode()
    for block in range(1, 1_000_000):
        yield template.replace(b"@", b"%d" % block)


def peak_mib(process: Process) -> float:
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0]) / 1024


def churn(bench: Bench) -> None:
    total, size = 20_000_000 if bench.full else 2_000_000, 100_000
    path, state, checks = (bench.folder / name for name in ("socket", "churn-state", "checks.tsv"))
    words: list[Word] = ["--window", 20_000, "--columns", "u,v,time", "--listen", f"unix:{path}", "--state", state]
    marks = [total // 10, total // 4, total // 2, total]
    rows: list[list[Word]] = []
    with running(bench, *words, "--check-every", total // 20, "--check-log", checks, out=subprocess.DEVNULL) as process:
        with connect(path, process) as link:
            blocks = churn_blocks(size)
            while marks:
                link.sendall(next(blocks))
                counts = settle(link)
                if int(counts["seq"]) >= marks[0]:
                    del marks[0]
                    sizes = [int(counts[key]) for key in ("seq", "nodes", "edges")]
                    rows.append([*sizes, peak_mib(process), os.path.getsize(state) / 2**20])
    checked = rows_of(checks.read_text())
    verify(len(checked) >= 80 and all(row["f1"] == row["static_f1"] for row in checked), "the checkpoints disagree")
    header = ["edits", "live nodes", "live edges", "peak MiB so far", "state file MiB"]
    print_table("Memory under churn with ever-new names (--window, --state, checkpoints on)", header, rows)


def run(bench: Bench) -> None:
    throughput(bench)
    kept_files(bench)
    resuming(bench)
    latency(bench)
    churn(bench)
