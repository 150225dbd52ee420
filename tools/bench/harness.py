"""What every suite shares: running and timing programs, checking their counts, printing tables."""

import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Optional, Sequence, Union

Word = Union[str, int, float, Path]
Row = dict[str, str]

ROOT = Path(__file__).resolve().parents[2]

# Put before a command, it keeps the program from AVX-512.
AVX2 = ("env", "MOTIFSTREAM_CPU=avx2")


class WrongResult(Exception):
    """A timed program failed or miscounted, so its time means nothing."""


@dataclass(frozen=True)
class Timing:
    seconds: float
    peak_mib: float
    out: str
    err: str


def verify(holds: bool, complaint: str) -> None:
    if not holds:
        raise WrongResult(complaint)


def rows_of(tsv: str) -> list[Row]:
    lines = [line.split("\t") for line in tsv.splitlines()]
    return [dict(zip(lines[0], line)) for line in lines[1:]]


def measure(command: Sequence[Word], runs: int = 1, keep_output: bool = True) -> Timing:
    """The fastest of some runs of a whole process, with its peak memory."""
    timings = []
    for _ in range(runs):
        with tempfile.NamedTemporaryFile("r") as peak:
            start = time.perf_counter()
            done = subprocess.run(
                ["/usr/bin/time", "-f", "%M", "-o", peak.name, *map(str, command)],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE if keep_output else subprocess.DEVNULL,
                stderr=subprocess.PIPE,
                check=False,
            )
            seconds = time.perf_counter() - start
            err = done.stderr.decode(errors="replace")
            verify(done.returncode == 0, f"{command[0]} exited {done.returncode}: {err[-300:]}")
            out = (done.stdout or b"").decode(errors="replace")
            timings.append(Timing(seconds, int(peak.read().split()[-1]) / 1024, out, err))
    return min(timings, key=lambda timing: timing.seconds)


class Bench:
    """One suite's scratch folder, and its way to the program, the data and the peers."""

    def __init__(self, folder: Path, full: bool) -> None:
        self.folder = folder
        self.full = full
        self.program = Path(os.environ.get("MOTIFSTREAM", ROOT / "build/motifstream")).resolve()

    def time(self, *words: Word, runs: int = 1, keep_output: bool = True) -> Timing:
        return measure([self.program, *words], runs, keep_output)

    def save(self, name: str, *words: Word) -> Path:
        """Runs the program with its output going to a scratch file."""
        path = self.folder / name
        with path.open("wb") as sink:
            subprocess.run([str(self.program), *map(str, words), "--quiet"], stdout=sink, check=True)
        return path

    def workload(self, model: str, nodes: int, degree: int, edits: int) -> tuple[Path, Path]:
        """A generated network and degree-preserving edits of it."""
        stem = f"{model}-{nodes}-{degree}"
        graph = self.save(f"{stem}.txt", "generate", model, "--nodes", nodes, "--degree", degree)
        return graph, self.save(f"{stem}-{edits}.log", "shuffle", graph, "--edits", edits)

    def data(self, name: str) -> Optional[Path]:
        """The file of that name anywhere under DATA, or None, with a remark."""
        folder = os.environ.get("DATA")
        found = sorted(Path(folder).resolve().rglob(name)) if folder else []
        if not found:
            print(f"Skipped: DATA names no folder with {name}; docs/performance.md says where it is published.\n")
        return found[0] if found else None

    def peer(self, variable: str) -> Optional[Path]:
        """The binary that an environment variable names, or None, with a remark."""
        if not os.environ.get(variable):
            print(f"Skipped: {variable} names no binary.\n")
            return None
        return Path(os.environ[variable]).resolve()

    def plain_loop(self) -> Path:
        """`plain-loop GRAPH EDITS` prints the basic F1s."""
        return self.program.with_name("plain-loop")


def print_table(title: str, header: Sequence[str], rows: Sequence[Sequence[Word]]) -> None:
    """Markdown, as docs/performance.md holds it. Floats get three significant digits."""

    def cell(value: Word) -> str:
        if isinstance(value, float):
            return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.3g}"
        return f"{value:,}" if isinstance(value, int) else str(value)

    print(f"### {title}\n")
    for line in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(map(cell, line)) + " |")
    print(flush=True)
