"""The job of `coexpr --log2` for two stages in blocked NumPy, as a careful user would write it.

Usage: numpy_coexpr.py MATRIX.csv FOLDER FIRST_COLUMNS SECOND_COLUMNS, columns as 0,1,2.
"""

import importlib
import shutil
import sys
from pathlib import Path
from typing import Any

# Only Debian's python3 need have NumPy, so the type checker is not sent looking for it.
np: Any = importlib.import_module("numpy")

STRINGENT, RELAXED = 0.95, 0.75
BLOCK_ROWS = 128


def unit_rows(values: Any) -> Any:
    centred = values - values.mean(axis=1, keepdims=True)
    centred[values.min(axis=1) == values.max(axis=1)] = 0
    lengths = np.linalg.norm(centred, axis=1, keepdims=True)
    return np.ascontiguousarray(centred / np.where(lengths > 0, lengths, 1))


def stringent_pairs(stages: list[Any]) -> tuple[Any, Any, Any]:
    """The pairs above the stringent cutoff anywhere, and whether each is an edge of each stage."""
    found = []
    for start in range(0, len(stages[0]), BLOCK_ROWS):
        blocks = [stage[start:start + BLOCK_ROWS] @ stage[start:].T for stage in stages]
        places = np.flatnonzero((blocks[0] > STRINGENT) | (blocks[1] > STRINGENT))
        u, v = np.divmod(places, blocks[0].shape[1])
        places, u, v = places[u < v], u[u < v], v[u < v]
        found.append((u + start, v + start, np.array([block.ravel()[places] > RELAXED for block in blocks])))
    u, v, is_edge = (np.concatenate(parts, axis=-1) for parts in zip(*found))
    return u, v, is_edge


def main(matrix: str, folder: str, *columns: str) -> None:
    lines = Path(matrix).read_text().splitlines()[1:]
    names = np.array([line[: line.index(",")].strip('"') for line in lines], dtype=object)
    values = np.log2(np.loadtxt(lines, delimiter=",", usecols=range(1, lines[0].count(",") + 1)) + 1)
    u, v, is_edge = stringent_pairs([unit_rows(values[:, list(map(int, part.split(",")))]) for part in columns])
    out = Path(folder)
    out.mkdir(exist_ok=True)
    for name, chosen in zip(("first", "second"), is_edge):
        pairs = zip(names[u[chosen]], names[v[chosen]])
        (out / f"stage-{name}.tsv").write_text("".join([f"{a}\t{b}\n" for a, b in pairs]))
    shutil.copy(out / "stage-first.tsv", out / "start.tsv")
    changed = np.random.default_rng(1).permutation(np.flatnonzero(is_edge[0] != is_edge[1]))
    edits = zip(is_edge[1][changed].tolist(), names[u[changed]], names[v[changed]])
    (out / "edits.log").write_text("".join([f"{'+' if new else '-'} {a} {b} 1\n" for new, a, b in edits]))


if __name__ == "__main__":
    main(*sys.argv[1:])
