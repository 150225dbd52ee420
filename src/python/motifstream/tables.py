"""From the library's tables to columns for pandas, with no Python step for each row of numbers or nodes."""

import re
from ctypes import byref, c_size_t, string_at
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .arrays import object_array, view
from .calls import Handle, exception_of
from .header import DOUBLE, INT64, NO_NODE, TEXT, UINT64, library, ms_error, ms_tables
from .nodes import Nodes, Numbers

ITEM_TYPES: dict[int, Any] = {
    TEXT: [("data", np.uintp), ("length", np.uintp)], UINT64: np.uint64, INT64: np.int64, DOUBLE: np.float64}
NODE_COLUMN = re.compile(r"u|v|node\d*")


def signed_if_possible(counts: NDArray[Any]) -> NDArray[Any]:
    """The difference of two unsigned counts would wrap round, and their sum with a signed one be a float."""
    return counts.view(np.int64) if counts.dtype == np.uint64 and int(counts.max(initial=0)) < 2**63 else counts


@dataclass
class Column:
    """Views of one column."""

    values: NDArray[Any]
    missing: NDArray[np.bool_]

    def texts(self) -> NDArray[Any]:
        return object_array(string_at(data, length).decode(errors="surrogateescape") if data else None
                            for data, length in self.values.tolist())

    def byte_places(self) -> tuple[NDArray[np.uint8], NDArray[np.intp]]:
        """The span of memory that holds all the texts, and where each starts in it. An absent one gets a NUL."""
        data, length = self.values["data"].astype(np.intp), self.values["length"].astype(np.intp)
        if self.missing.all():
            return np.zeros(1, np.uint8), np.zeros(len(data), np.intp)
        last = int(np.argmax(data))
        end = int(data[last] + length[last])
        data[self.missing] = end
        start = int(data.min())
        return view(self.values, start, end + 1 - start, np.uint8), data - start

    def first_bytes(self) -> NDArray[np.uint8]:
        memory, places = self.byte_places()
        return memory[places]

    def numbers(self) -> Numbers:
        """Those that the texts spell. Each is followed by a NUL, at which its reading stays."""
        memory, places = self.byte_places()
        numbers = np.zeros(len(places), np.uint32)
        while (going := (digits := memory[places]) != 0).any():
            numbers = np.where(going, numbers * np.uint32(10) + (digits - np.uint8(ord("0"))), numbers)
            places += going
        numbers[self.missing] = NO_NODE
        return numbers

    def where(self, kept: NDArray[np.bool_]) -> "Column":
        return Column(self.values[kept], self.missing[kept])

    def nodes(self, nodes: Nodes) -> Any:
        if nodes.beside_file:
            return pd.Series(self.texts(), dtype=object)
        return nodes.column(self.numbers())

    def plain(self) -> Any:
        if self.values.dtype.names:
            return self.texts()
        values = signed_if_possible(self.values)
        has_gaps = values.dtype.kind != "f" and self.missing.any()
        return pd.arrays.IntegerArray(values, self.missing) if has_gaps else values


class Tables:
    """The tables for one call to fill: its rows, and those that are asked for by their keywords."""

    def __init__(self, **asked: bool) -> None:
        self.handles: dict[str, Handle] = {}
        struct, error = ms_tables(), ms_error()
        for member in ("rows", *filter(asked.get, asked)):
            if not (address := library.ms_table_new(byref(error))):
                raise exception_of(error)
            self.handles[member] = Handle(address, library.ms_table_free)
            setattr(struct, "packings" if member == "packing" else member, address)
        self._as_parameter_ = byref(struct)

    def columns(self, member: str = "rows") -> dict[str, Column]:
        table = self.handles[member]
        count = library.ms_table_row_count(table)
        columns = (library.ms_table_column(table, c_size_t(place)).contents
                   for place in range(library.ms_table_column_count(table)))
        return {column.name.decode(): Column(view(table, column.values, count, ITEM_TYPES[column.type]),
                                             view(table, column.missing, count, np.bool_)) for column in columns}

    def frame(self, nodes: Nodes, member: str = "rows") -> Any:
        return pd.DataFrame({name: column.nodes(nodes) if NODE_COLUMN.fullmatch(name) else column.plain()
                             for name, column in self.columns(member).items()})

    def extras(self, nodes: Nodes) -> dict[str, Any]:
        return {member: self.frame(nodes, member) for member in self.handles if member != "rows"}
