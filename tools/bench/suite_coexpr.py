"""Co-expression at genome scale: building a pathway against NumPy, and replaying it."""

import random
from pathlib import Path
from typing import Sequence

from harness import Bench, Row, Word, measure, print_table, rows_of, verify

PATTERNS = ("wedge", "triangle", "claw", "path4")
MATRIX = "GSE75748_bulk_cell_type_ec.csv"
STAGES = ("--stage", "first=!H1_*,!H9_*", "--stage", "second=!DEC_*")
LEFT_OUT = (("H1_", "H9_"), ("DEC_",))

# Debian's NumPy, with OpenBLAS left to choose its own kernels.
NUMPY: tuple[Word, ...] = ("env", "-u", "OPENBLAS_CORETYPE", "-u", "OPENBLAS_L2_SIZE", "/usr/bin/python3",
                           "-B", Path(__file__).with_name("numpy_coexpr.py"))


def many_samples(path: Path, genes: int, samples: int) -> Path:
    """Modules of 50 genes, in columns that the stages above split in two."""
    rng = random.Random(1)
    names = [f"{('H1', 'DEC', 'H9', 'DEC')[i % 4]}_{i}" for i in range(samples)]
    with path.open("w") as out:
        print("gene", *names, sep=",", file=out)
        signal: list[float] = []
        for gene in range(genes):
            if gene % 50 == 0:
                signal = [rng.random() for _ in names]
            noise = 0.4 * rng.random()
            print(f"g{gene}", *(int(2 ** (6 + 4 * (s + noise * rng.random()))) for s in signal), sep=",", file=out)
    return path


def against_numpy(bench: Bench, name: str, matrix: Path, out: Path) -> list[Word]:
    with matrix.open() as lines:
        samples = [sample.strip('"') for sample in next(lines).strip().split(",")[1:]]
    columns = [",".join(str(i) for i, s in enumerate(samples) if not s.startswith(out_of)) for out_of in LEFT_OUT]
    runs = 3 if bench.full else 1
    ours = bench.time("coexpr", matrix, *STAGES, "--log2", "--out", out, runs=runs)
    theirs = measure([*NUMPY, matrix, bench.folder / "numpy", *columns], runs)
    for file in ("start.tsv", "stage-second.tsv", "edits.log"):
        first, second = (
            sorted(line for line in (folder / file).read_text().splitlines() if not line.startswith("#"))
            for folder in (out, bench.folder / "numpy")
        )
        verify(first == second, f"{name}: {file} differs from NumPy's")
    edges = int(rows_of((out / "stages.tsv").read_text())[1]["edges"])
    return [name, edges, ours.seconds, theirs.seconds, theirs.seconds / ours.seconds, ours.peak_mib, theirs.peak_mib]


def renumbered(folder: Path) -> tuple[Path, Path]:
    """The pathway with the small whole numbers, and no stages, that the plain loop reads."""
    ids: dict[str, int] = {}

    def pair(words: Sequence[str]) -> str:
        return f"{ids.setdefault(words[0], len(ids))} {ids.setdefault(words[1], len(ids))}\n"

    graph, edits = folder / "numbered.txt", folder / "numbered.log"
    with (folder / "start.tsv").open() as lines:
        graph.write_text("".join(pair(line.split()) for line in lines if not line.startswith("#")))
    with (folder / "edits.log").open() as lines:
        edits.write_text("".join(f"{line[0]} {pair(line.split()[1:])}" for line in lines))
    return graph, edits


def replay(bench: Bench, name: str, folder: Path) -> tuple[list[Word], list[Row]]:
    """The timed replay writes every row. A second one ends with the only checkpoint."""
    pathway = ("stream", "-g", folder / "start.tsv", folder / "edits.log")
    timed = bench.time(*pathway, "--check-every", "off", keep_output=False)
    log = folder / "checks.tsv"
    bench.time(*pathway, "--emit", "final", "--check-every", 10**9, "--check-log", log)
    checks = rows_of(log.read_text())
    verify([row["pattern"] for row in checks] == list(PATTERNS), f"{name}: not one checkpoint")
    verify(all(row["f1"] == row["static_f1"] for row in checks), f"{name}: F1 differs from the recount")
    plain = measure([bench.plain_loop(), *renumbered(folder)])
    verify(plain.out.split() == [row["f1"] for row in checks], f"{name}: F1 differs from the plain loop's")
    checkpoint = sum(float(row["seconds"]) for row in checks)
    return [name, int(checks[0]["seq"]), timed.seconds, timed.peak_mib, plain.seconds, timed.seconds / plain.seconds,
            checkpoint, checkpoint / timed.seconds], checks


def run(bench: Bench) -> None:
    matrix = bench.data(MATRIX)
    pathways = {"stem cells, log2": bench.folder / "log2"} if matrix else {}
    builds = [against_numpy(bench, "19,097 genes, 19 samples", matrix, bench.folder / "log2")] if matrix else []
    if bench.full or not matrix:
        wide = many_samples(bench.folder / "wide.csv", 20000, 400)
        builds.append(against_numpy(bench, "20,000 genes, 400 samples", wide, bench.folder / "wide"))
    print_table("coexpr against blocked NumPy",
                ["matrix", "edges", "coexpr s", "NumPy s", "times faster", "coexpr MiB", "NumPy MiB"], builds)
    if not matrix:
        return
    if bench.full:
        pathways["stem cells, raw"] = bench.folder / "raw"
        bench.time("coexpr", matrix, *STAGES, "--out", pathways["stem cells, raw"])
    replays = {name: replay(bench, name, folder) for name, folder in pathways.items()}
    print_table("Genome replay: F1 and F2 of the basic patterns, start-up included",
                ["pathway", "edits", "replay s", "MiB", "plain loop s", "x plain",
                 "checkpoint s", "checkpoint / replay"], [line for line, _ in replays.values()])
    print_table("Genome replay: counts at the end",
                ["pathway", "pattern", "F1", "F2", "static F2", "bound", "F2 / static"],
                [[name, row["pattern"], *(int(row[key]) for key in ("f1", "f2", "static_f2", "f2_bound")),
                  f"{float(row['accuracy']):.2%}"] for name, (_, checks) in replays.items() for row in checks])
