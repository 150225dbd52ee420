"""Helpers for NumPy arrays that hold objects, or lie in memory that NumPy does not own."""

from collections.abc import Iterable
from types import SimpleNamespace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray


def object_array(values: Iterable[object]) -> NDArray[Any]:
    """Of one dimension, even if the values are tuples."""
    return np.fromiter(values, dtype=object)


def view(owner: object, address: int | None, count: int, item_type: Any) -> NDArray[Any]:
    """An array at that address, which keeps the memory's owner alive."""
    dtype = np.dtype(item_type)
    if not count:
        return np.empty(0, dtype)
    interface = {"version": 3, "data": (address, False), "shape": (count * dtype.itemsize,), "typestr": "|u1"}
    return np.asarray(SimpleNamespace(owner=owner, __array_interface__=interface)).view(dtype)


def factorize(*columns: NDArray[Any]) -> tuple[NDArray[np.intp], list[Any]]:
    """Reads columns row by row, and gives each cell's place in a list of values, which are in order of appearance.

    The list may repeat a value. Objects are told apart by their addresses, which is quick, and spares text the way in
    which pandas compares it, up to its first NUL."""
    if len({column.dtype for column in columns}) == 1 and columns[0].dtype.kind in "iufb":
        codes, distinct = pd.factorize(np.stack(columns, axis=1).ravel(), use_na_sentinel=False)
        return codes, distinct.tolist()
    objects = [np.ascontiguousarray(column, dtype=object) for column in columns]
    addresses = [view(column, column.ctypes.data, len(column), np.intp) for column in objects]
    codes, distinct = pd.factorize(np.stack(addresses, axis=1).ravel())
    cell_of = np.empty(len(distinct), np.intp)
    cell_of[codes] = np.arange(len(codes))
    values = np.stack([column[cell_of // len(columns)] for column in objects])
    return codes, values[cell_of % len(columns), np.arange(len(cell_of))].tolist()
