"""Temporary files, for an object that must be read together with a file."""

import re
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from .errors import Error
from .labels import label_text, labels_by_node
from .nodes import Node
from .options import is_path

ESCAPED = re.compile(r"[\x00-\x1f\x7f\\]")


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """By its name, errors.py knows a file in it, and says the keyword that the file stands for."""
    with tempfile.TemporaryDirectory(prefix="motifstream-keywords-") as name:
        yield Path(name)


def quoted(text: str) -> str:
    """As the program writes an unusual name, and reads one."""
    if "\0" in text:
        raise Error(f"beside a file, a name or a label cannot hold a NUL character, as {text!r} does; rename it")
    return '"' + ESCAPED.sub(lambda match: f"\\x{ord(match[0]):02x}", text).replace('"', '""') + '"'


def unquoted(cell: str) -> str:
    if not cell.startswith('"'):
        return cell
    return re.sub(r'""|\\x([0-9a-f]{2})|\\u([0-9a-f]{4})',
                  lambda match: '"' if match[0] == '""' else chr(int(match[1] or match[2], 16)), cell[1:-1])


def write_table(path: Path, header: Sequence[str], rows: Iterable[Sequence[str | None]]) -> Path:
    try:
        with path.open("w", encoding="utf-8") as file:
            print(*header, sep="\t", file=file)
            file.writelines("\t".join(quoted(cell) if cell else "" for cell in row) + "\n" for row in rows)
    except UnicodeError as failure:
        raise Error(f"beside a file, names and labels must be valid Unicode ({failure}); rename it") from None
    return path


def write_node_labels(folder: Path, labels: Mapping[Node, Any]) -> Path:
    rows = ((str(node), text) for node, label in labels.items() if (text := label_text(label)))
    return write_table(folder / "node_labels.tsv", ["node", "label"], rows)


def with_labels_on_file(keywords: Mapping[str, Any], folder: Path) -> dict[str, Any]:
    """The keywords for reading a file, which takes node_labels= only as another file."""
    labels = keywords.get("node_labels")
    if labels is None or is_path(labels):
        return dict(keywords)
    return {**keywords, "node_labels": write_node_labels(folder, labels_by_node(labels))}
