"""Streams a file of edits through the program that the package carries, since only it reads every format of edits."""

import csv
import subprocess
import tempfile
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from decimal import Decimal
from pathlib import Path
from typing import IO, Any

import numpy as np
import pandas as pd

from .arrays import object_array
from .calls import POLL_SECONDS, Observer
from .errors import Error, in_python_terms, report
from .files import scratch_folder, unquoted, with_labels_on_file, write_table
from .graphs import LABEL_KEYWORDS, edges_of
from .header import COMPILED
from .labels import label_text
from .nodes import Node, Nodes
from .options import encoded, encoded_path, flag_value, is_path, measure_names
from .patterns import Patterns, edge_lists, pattern_texts, read_patterns
from .queries import delta_list
from .result import Result, make_result
from .rows import LEADING_COLUMNS, OPS, changes_of
from .tables import signed_if_possible
from .times import span_text

# Flags of `stream` that are keywords only where the edits are a file.
STREAM_FLAGS = ("snapshots", "time_format", "max_jump", "census", "strict", "bitmap", "check_every")
TEXT_COLUMNS = ("time", "op", "u", "v", "node", "pattern", "measure")


def graph_flags(graph: object, directed: bool | None, flags: dict[str, Any], folder: Path) -> dict[str, Node]:
    """Writes a graph object to files, and changes the flags to name them. Returns its nodes by their text."""
    nodes = Nodes()
    keywords = {keyword: flags.pop(keyword) for keyword in ("node_label", "graph_columns") if keyword in flags}
    keywords |= {keyword: flags[keyword] for keyword in LABEL_KEYWORDS if keyword in flags and not (
        keyword == "node_labels" and is_path(flags[keyword]))}
    edges = edges_of(graph, nodes, directed, {key.removeprefix("graph_"): value for key, value in keywords.items()})
    names = [str(node) for node in nodes.objects]
    if (repeated := pd.Series(names, dtype=object).duplicated()).any():
        raise Error(f"a file names nodes by their text, and two of the graph's are {names[repeated.argmax()]!r}; "
                    "rename one")
    header = ["u", "v"]
    columns: list[Any] = [map(names.__getitem__, ends.tolist()) for ends in (edges.u, edges.v)]
    if edges.labels is not None:
        header.append(str(flags.get("edge_label", "label")))
        columns.append(map(label_text, edges.labels))
    flags |= {"graph": write_table(folder / "graph.tsv", header, zip(*columns)), "directed": edges.directed,
              "graph_header": "yes", "graph_separator": "tab",
              "graph_columns": ["u", "v", "label"][:2 if "edge_label" in flags else len(header)]}
    if edges.node_labels:
        flags["node_labels"] = edges.node_labels
    return dict(zip(names, nodes.objects))


def command_words(flags: Mapping[str, Any]) -> list[bytes]:
    words = []
    for keyword, given in flags.items():
        flag = b"--" + keyword.replace("_", "-").encode()
        for value in given if keyword in ("pattern", "temporal") else [flag_value(keyword, given)]:
            if value is not False:
                words += [flag] if value is True else [flag, encoded(value)]
    return words


def time_values(cells: list[str]) -> Any:
    """In the first type that holds them all exactly. Text that is no time, such as a stage's name, stays text."""
    try:
        return pd.array(list(map(int, cells)), dtype="Int64")
    except (ValueError, OverflowError, TypeError):
        pass
    try:
        exact = list(map(Decimal, cells))
        floats = np.array(list(map(float, exact)))
        return floats if [Decimal(repr(time)) for time in floats.tolist()] == exact else object_array(exact)
    except (ArithmeticError, ValueError):
        pass
    try:
        dates = [pd.Timestamp(cell) for cell in cells if cell[4:5] == "-"]
        if len(dates) == len(cells):
            return pd.to_datetime(dates, utc=any(date.tzinfo for date in dates) or None).array
    except (ValueError, OverflowError):
        pass
    return object_array(cells)


def text_values(name: str, cells: Any, objects: Mapping[str, Node]) -> Any:
    """From a column of categories, so that each different text is converted once."""
    texts = [unquoted(cell) for cell in cells.cat.categories]
    codes = cells.cat.codes.to_numpy()
    if name == "op":
        return cells.cat.set_categories(OPS)
    if name != "time":
        values = object_array(objects.get(text, text) if name in ("u", "v", "node") else text for text in texts)
    elif (values := time_values(texts)).dtype != object:
        return pd.api.extensions.take(values, codes, allow_fill=True)
    return pd.Series(np.append(values, np.full(1, None))[codes], dtype=object, copy=False)


def read_table(file: IO[bytes], objects: Mapping[str, Node]) -> Any:
    """None if the file is empty. Quotes are undone afterwards, since pandas takes even a quoted NA for a gap."""
    names = file.readline().decode().rstrip("\n").split("\t")
    if names == [""]:
        return None
    # Working out a stream's changes takes far less time than reading them.
    counts = names[len(LEADING_COLUMNS):] if names[0] == "seq" else []
    count_of_change = dict(zip(counts[1::2], counts[0::2]))
    types = {name: "category" if name in TEXT_COLUMNS else np.uint64 for name in names if name not in count_of_change}
    table = pd.read_csv(file, sep="\t", header=None, names=names, usecols=list(types), dtype=types,
                        quoting=csv.QUOTE_NONE, keep_default_na=False, na_values=dict.fromkeys(TEXT_COLUMNS, ["NA"]))
    columns = {name: text_values(name, column, objects) if name in TEXT_COLUMNS
               else signed_if_possible(column.to_numpy()) for name, column in table.items()}
    columns |= {change: changes_of(columns[count]) for change, count in count_of_change.items()}
    return pd.DataFrame({name: columns[name] for name in names}, copy=False)


def run(words: list[bytes], objects: Mapping[str, Node]) -> tuple[Any, tuple[str, ...]]:
    """Its rows, which are read while it writes them, and its notes."""
    with tempfile.TemporaryFile() as said:
        with subprocess.Popen([bytes(COMPILED / "motifstream"), b"stream", *words], stdin=subprocess.DEVNULL,
                              stdout=subprocess.PIPE, stderr=said) as process, ThreadPoolExecutor(1) as reader:
            assert process.stdout
            try:
                # On this thread, pandas would take Ctrl-C for a failed read.
                rows = reader.submit(read_table, process.stdout, objects)
                while not wait([rows], POLL_SECONDS).done:
                    pass
                if rows.exception():
                    process.stdout.close()
                process.wait()
            finally:
                process.kill()
        said.seek(0)
        lines = [line.removeprefix("motifstream: ") for line in said.read().decode(errors="replace").splitlines()
                 if not line.startswith("See '")]
    if process.returncode:
        report(lines[:-1])
        raise Error(in_python_terms(lines[-1]) if lines and process.returncode > 0
                    else f"the program was ended by signal {-process.returncode}; it may have run out of memory")
    return rows.result(), report(lines)


def stream_files(path: Any, patterns: Patterns, graph: object, directed: bool | None, keywords: Mapping[str, Any]
                 ) -> Result:
    """`keywords` are those of ms.stream."""
    given: dict[str, Any] = {"check_every": "off", "directed": bool(directed), "graph": graph, **keywords}
    flags = {keyword: value for keyword, value in given.items() if value is not None}
    flags |= {"pattern": pattern_texts(patterns), "measures": ",".join(measure_names(flags["measures"]))}
    flags |= {keyword: span_text(keyword, flags[keyword]) for keyword in ("window", "max_jump") if keyword in flags}
    if has_events := "delta" in flags or "temporal" in flags:
        flags["delta"] = ",".join(span_text("delta", span) for span in delta_list(flags.get("delta")))
        flags["temporal"] = pattern_texts(flags.get("temporal"), temporal=True) or ["all"]
    else:
        del flags["ties"]
    with scratch_folder() as folder:
        if is_path(graph):
            flags["graph"] = Path(flags["graph"]).expanduser()
        objects = {} if graph is None or is_path(graph) else graph_flags(graph, directed, flags, folder)
        asked = {keyword: folder / keyword for keyword in ("packing", "per_node") if flags[keyword]}
        words = command_words(with_labels_on_file(flags | asked, folder))
        rows, notes = run([*words, b"--", encoded_path(path)], objects)
        extras = {}
        for keyword, written in asked.items():
            with written.open("rb") as file:
                extras[keyword] = read_table(file, objects)
    if has_events and patterns is None:
        return make_result(rows, notes, extras, {})
    return make_result(rows, notes, extras, edge_lists(read_patterns(flags["pattern"], flags["directed"], Observer())))
