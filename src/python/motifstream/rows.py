"""The rows of a stream, from the library's columns."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .arrays import object_array
from .batches import Batch
from .header import NO_NODE
from .nodes import Nodes
from .options import choice, whole
from .tables import Column, signed_if_possible
from .times import Clock

LEADING_COLUMNS = ("seq", "time", "op", "u", "v")
OPS = ("init", "+", "-", "=")


def times_as_given(times: Any, leads: bool) -> Any:
    """Integers take a type that has gaps, where pandas would make floats of them."""
    values = times.array
    if isinstance(times.dtype, np.dtype) and times.dtype.kind in "iu":
        values = pd.array(times.to_numpy())
    return pd.Series(values.take(np.arange(-leads, len(values)), allow_fill=True), dtype=values.dtype, copy=False)


def second_nodes(column: Column, labelling: NDArray[np.bool_], nodes: Nodes) -> NDArray[Any]:
    """The column v, where some rows label a node and have the label there."""
    values = np.full(len(labelling), None)
    values[labelling] = column.where(labelling).texts()
    others = column.where(~labelling).nodes(nodes).tolist()
    values[~labelling] = object_array(None if node is pd.NA else node for node in others)
    return values


def stream_rows(columns: Mapping[str, Column], batch: Batch, nodes: Nodes, clock: Clock | None, times: Any,
                init: Mapping[str, int] | None) -> dict[str, Any]:
    """After a first row with the counts `init`, if given. With no clock each edit has one row, which gets its time."""
    def led(values: NDArray[Any], first: object) -> NDArray[Any]:
        return values if init is None else np.concatenate([np.array([first], values.dtype), values])

    code_of_sign = np.zeros(256, np.int8)
    code_of_sign[[ord(sign) for sign in OPS[1:]]] = range(1, len(OPS))
    ops = code_of_sign[columns["op"].first_bytes()]
    labelling = ops == OPS.index("=")
    rows = {"op": pd.Categorical.from_codes(led(ops, 0), OPS)}
    if clock is None and times is not None:
        rows["time"] = times_as_given(times, init is not None)
    else:
        rows["time"] = (clock or Clock(None)).column(led(columns["time"].values, 0), led(columns["time"].missing, True))
    for name, given in (("u", batch.u), ("v", batch.v)):
        if name == "v" and labelling.any():
            rows[name] = pd.Series(led(second_nodes(columns[name], labelling, nodes), None), dtype=object, copy=False)
        elif clock is not None and nodes.beside_file:
            rows[name] = pd.Series(led(columns[name].texts(), None), dtype=object, copy=False)
        else:
            rows[name] = nodes.column(led(given if clock is None else columns[name].numbers(), NO_NODE))
    rows |= {name: signed_if_possible(led(column.values, (init or {}).get(name, 0)))
             for name, column in columns.items() if name not in rows}
    return {name: rows[name] for name in columns}


def check_emit(emit: str | int) -> None:
    if isinstance(emit, str):
        choice("emit", emit, ("all", "changes", "final"))
    else:
        whole("emit", emit, 1, 2**63 - 1)


def changes_of(counts: NDArray[Any]) -> NDArray[Any]:
    """Each row's since the one before. Only unsigned counts can be further apart than an int64 holds."""
    changes = np.diff(counts, prepend=counts[:1]).view(np.int64)
    if counts.dtype == np.uint64 and ((changes[1:] < 0) != (counts[1:] < counts[:-1])).any():
        return np.diff(counts.astype(object), prepend=counts[:1].astype(object))
    return changes


def thinned(rows: Any, emit: str | int) -> Any:
    """The first row and those that `emit` chooses, each with its changes since the one before."""
    counts, changes = (rows.columns[len(LEADING_COLUMNS) + first::2] for first in (0, 1))
    if emit == "changes":
        kept = rows[changes].to_numpy().any(axis=1)
    else:
        kept = np.zeros(len(rows), bool) if emit == "final" else rows["seq"].to_numpy() % emit == 0
        kept[-1] = True
    kept[0] = True
    rows = rows[kept].reset_index(drop=True)
    for count, change in zip(counts, changes):
        rows[change] = changes_of(rows[count].to_numpy())
    return rows
