"""Which column of a DataFrame has which role. A guess that could take the wrong nodes is refused."""

from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .errors import Error
from .labels import absent_key

ROLES = ("u", "v", "time", "op", "label")
NODE_HEADERS = (("u", "v"), ("source", "target"), ("from", "to"), ("src", "dst"), ("node1", "node2"))
OTHER_HEADERS = {"time": ("time", "timestamp", "datetime", "date", "t"), "op": ("op", "operation", "action")}


def named_roles(frame: Any, columns: object) -> dict[str, Hashable]:
    """From columns=, which is written as after the flag, or as a list or a dict."""
    if isinstance(columns, str):
        words = [word.strip() for word in columns.split(",")]
        columns = dict(word.split("=", 1) for word in words) if all("=" in word for word in words) else words
    if isinstance(columns, (list, tuple)):
        if set(columns) <= set(frame.columns) and len(columns) <= 3:
            columns = dict(zip(ROLES, columns))
        elif set(columns) <= {*ROLES, "_", "weight"}:
            columns = {role: name for role, name in zip(columns, frame.columns) if role in ROLES}
        elif absent := [name for name in columns if name not in frame.columns]:
            raise absent_key("columns", absent[0], "DataFrame's columns", frame.columns)
    if not isinstance(columns, Mapping) or not columns.keys() <= set(ROLES):
        raise Error(f"columns= takes the two nodes' columns, or a dict from some of {', '.join(ROLES)} to columns")
    return dict(columns)


def roles_of(frame: Any, columns: object = None) -> dict[str, Any]:
    """The Series of each role that the frame has, among them u and v."""
    names = {} if columns is None else named_roles(frame, columns)
    free = {str(name).lower(): name for name in reversed(frame.columns) if name not in names.values()}
    for role, headers in OTHER_HEADERS.items():
        for header in headers:
            if role not in names and header in free:
                names[role] = free.pop(header)
    if not names.keys() & {"u", "v"}:
        known = [(free[u], free[v]) for u, v in NODE_HEADERS if u in free and v in free]
        rest = [name for name in frame.columns if name not in names.values()]
        names.update(zip("uv", known[0] if known else rest if len(rest) == 2 else ()))
    if not names.keys() >= {"u", "v"}:
        raise Error(f"it is not clear which of the columns {list(frame.columns[:12])} hold an edge's two nodes; name "
                    "them, as in columns=('gene_a', 'gene_b'). Give an adjacency matrix as a SciPy sparse one")
    return {role: column_named(frame, name, "columns") for role, name in names.items()}


def column_named(frame: Any, name: Hashable, keyword: str) -> Any:
    if name not in frame.columns:
        raise absent_key(keyword, name, "DataFrame's columns", frame.columns)
    if isinstance(frame[name], pd.DataFrame):
        raise Error(f"the DataFrame has several columns named {name!r}; keep one")
    return frame[name]


def node_values(column: Any) -> NDArray[Any]:
    """Only plain numbers are left as they are, since NumPy would turn integers with gaps into floats."""
    plain = isinstance(column.dtype, np.dtype) and column.dtype.kind in "iufbO"
    values: NDArray[Any] = (column if plain else column.astype(object)).to_numpy()
    return values
