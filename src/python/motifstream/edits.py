"""From edits or events, as a DataFrame or as tuples, to a batch."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .arrays import factorize, object_array
from .batches import Batch
from .errors import Error, warn
from .frames import column_named, node_values, roles_of
from .graphs import is_instance
from .header import DELETE, INSERT, LABEL, NO_NODE, TOGGLE
from .labels import LabelArray, label_text
from .nodes import Nodes
from .times import Clock

# Only moves the clock. The library knows such an edit by its having no node.
TICK = 4
SIGNS: dict[Any, int] = {"+": INSERT, "-": DELETE, "~": TOGGLE, "=": LABEL, "@": TICK}
OPS: dict[Any, int] = {
    **SIGNS, **dict.fromkeys(("add", "insert", 1), INSERT), **dict.fromkeys(("remove", "delete", -1), DELETE),
    "toggle": TOGGLE,
}
FORMS = "(u, v), (u, v, time), (op, u, v), (op, u, v, time) or (op, u, v, time, label), where op is '+', '-' or '~'"


def without(values: NDArray[Any], blanked: NDArray[np.bool_]) -> NDArray[Any]:
    if blanked.any():
        values = values.astype(object)
        values[blanked] = None
    return values


@dataclass
class Edits:
    """Columns of one length, with the nodes still as they were given. `lone` marks the edits of one node."""

    u: NDArray[Any]
    v: NDArray[Any]
    ops: NDArray[np.uint8] | None
    times: Any
    labels: NDArray[Any] | None
    lone: NDArray[np.bool_]

    def batch(self, nodes: Nodes, clock: Clock | None) -> Batch:
        """Without a clock the times are left out."""
        u, v, ops, labels = self.u, self.v, self.ops, self.labels
        ticking = np.zeros(len(u), bool) if ops is None else ops == TICK
        if ops is not None and (labelling := ops == LABEL).any():
            labels = np.full(len(u), None) if labels is None else labels.copy()
            labels[labelling] = [label_text(label) or "" for label in v[labelling]]
        first, second = nodes.pairs(without(u, ticking), without(v, self.lone))
        if (gaps := np.flatnonzero((first == NO_NODE) & ~ticking | (second == NO_NODE) & ~self.lone)).size:
            raise Error(f"{gaps.size:,} of the edits have NaN, None or NA for a node, the first at position {gaps[0]}; "
                        "drop them, as with dropna(). An edit of one node is a tuple such as ('-', node)")
        if ticking.any() and (clock is None or self.times is None):
            raise Error("'@' moves the clock of a window; give window= and the time, or leave that edit out")
        return Batch(first, second, None if ops is None else np.where(ticking, np.uint8(INSERT), ops),
                     None if clock is None or self.times is None else self.ticks(clock),
                     None if labels is None else LabelArray(labels))

    def ticks(self, clock: Clock) -> NDArray[np.int64]:
        """An edit of one node needs no time, and then takes that of the edit before it, or else the first."""
        timed = ~(self.lone & self.times.isna().to_numpy())
        if timed.all() or not timed.any():
            return clock.ticks(self.times)
        ticks: NDArray[np.int64] = clock.ticks(self.times[timed])[np.maximum(np.cumsum(timed) - 1, 0)]
        return ticks

    def sorted(self, clock: Clock) -> "Edits":
        if self.times is None:
            raise Error("sort=True needs times; give a column named time, or (u, v, time)")
        order = np.argsort(self.ticks(clock), kind="stable")
        return Edits(self.u[order], self.v[order], None if self.ops is None else self.ops[order],
                     self.times.iloc[order], None if self.labels is None else self.labels[order], self.lone[order])


def op_numbers(ops: Any) -> NDArray[np.uint8]:
    codes, distinct = factorize(np.asarray(ops))
    for op in distinct:
        if not isinstance(op, Hashable) or op not in OPS:
            raise Error(f"{op!r} is no operation; use '+' or 'add', '-' or 'remove', '~' or 'toggle', '=' or '@'")
    numbers: NDArray[np.uint8] = np.array([OPS[op] for op in distinct], np.uint8)[codes]
    return numbers


def doubt_unread_ops(frame: Any) -> None:
    for name, column in frame.items():
        if column.isin(["+", "-", "add", "remove", "insert", "delete"]).all() and column.nunique() > 1:
            warn(f"every row is taken as an insertion; if the column {name!r} says otherwise, pass "
                 f"columns={{'op': {name!r}}}")


def of_frame(frame: Any, columns: object, edge_label: Hashable) -> Edits:
    roles = roles_of(frame, columns)
    labels = roles.get("label") if edge_label is None else column_named(frame, edge_label, "edge_label")
    if "op" not in roles:
        read = [column.name for column in (*roles.values(), labels) if column is not None]
        doubt_unread_ops(frame.head(1000).drop(columns=read))
    ops = op_numbers(roles["op"]) if "op" in roles else None
    return Edits(node_values(roles["u"]), node_values(roles["v"]), ops, roles.get("time"),
                 None if labels is None else labels.astype(object).to_numpy(),
                 np.zeros(len(frame), bool) if ops is None else ops >= LABEL)


def fields_of(place: int, row: Any) -> tuple[Any, ...]:
    """(op, u, v, time, label, lone). As in a file of contacts, a first field that is a sign is an operation."""
    if isinstance(row, (tuple, list)) and len(row) >= 2:
        op = SIGNS.get(row[0]) if isinstance(row[0], str) else None
        if op is None and len(row) <= 3 and not (len(row) == 3 and isinstance(row[2], (str, dict))):
            return INSERT, row[0], row[1], row[2] if len(row) == 3 else None, None, False
        if op == TICK and len(row) == 2:
            return op, None, None, row[1], None, True
        if op is not None and op != TICK and (3 <= len(row) <= 4 if op == LABEL else len(row) <= 5):
            return (op, *row[1:], *[None] * (5 - len(row)), len(row) == 2 or op == LABEL)
    raise Error(f"edit {place} is {row!r}; give {FORMS}. A time is a number or a date")


def of_tuples(rows: Iterable[object]) -> Edits:
    fields = [fields_of(place, row) for place, row in enumerate(rows)]
    ops, u, v, times, labels, lone = (object_array(row[place] for row in fields) for place in range(6))
    # Left to itself, pandas would turn large integers among floats or gaps into floats.
    series = pd.Series(times, dtype=object)
    series = series.infer_objects() if len(set(map(type, times))) == 1 else series
    return Edits(u, v, ops.astype(np.uint8), None if pd.isna(times).all() else series,
                 None if pd.isna(labels).all() else labels, lone.astype(bool))


def edits_of(edits: Any, columns: object = None, edge_label: Hashable = None) -> Edits:
    if isinstance(edits, np.ndarray) and edits.ndim == 2:
        edits = edits.tolist()
    if isinstance(edits, pd.DataFrame):
        return of_frame(edits, columns, edge_label)
    if is_instance(edits, "networkx", "Graph"):
        raise Error("a graph is not a series of edits; give its edges, as in graph.edges(data='time')")
    if isinstance(edits, (str, bytes, dict)) or not isinstance(edits, Iterable):
        raise Error(f"a {type(edits).__name__} is not a series of edits here; give a DataFrame, or tuples: {FORMS}")
    if columns is not None or edge_label is not None:
        raise Error(f"columns= and edge_label= name the columns of a DataFrame; tuples are {FORMS}")
    return of_tuples(edits)
