"""include/motifstream.h as ctypes sees it. A test compares the structs' layouts with the compiler's."""

import ctypes
from ctypes import (POINTER, c_bool, c_char, c_char_p, c_double, c_int, c_int64, c_size_t, c_uint, c_uint64, c_void_p,
                    py_object)
from pathlib import Path
from typing import Any

COMPILED = Path(__file__).with_name("compiled")

ERROR_USAGE = 2
MEASURES = {"f1": 1, "f2": 2, "f3": 4}
METHODS = ("auto", "tree", "join", "quatexelero", "kavosh", "formula", "search")
TIES = ("order", "strict")
INSERT, DELETE, TOGGLE, LABEL = range(4)
TEXT, UINT64, INT64, DOUBLE = range(4)
NO_NODE = 2**32 - 1
TIME_MAX = 2**62 - 2

NoteFunction = ctypes.CFUNCTYPE(None, py_object, c_char_p)


def members(kind: Any, names: str) -> list[tuple[str, Any]]:
    return [(name, kind) for name in names.split()]


class Sized(ctypes.Structure):
    """A struct that begins with its size. `kept` holds whatever its plain addresses point into."""

    _fields_ = members(c_size_t, "size")

    def __init__(self, **values: object) -> None:
        super().__init__(ctypes.sizeof(self), **values)
        self.kept: list[object] = []


class ms_error(ctypes.Structure):
    _fields_ = [("status", c_int), ("message", c_char * 1024)]


class ms_observer(ctypes.Structure):
    _fields_ = [("note", NoteFunction), ("progress", c_void_p), ("context", py_object), ("cancelled", c_int)]


class ms_temporal_query(Sized):
    _fields_ = [("delta", c_char_p), ("patterns", POINTER(c_char_p)), ("pattern_count", c_size_t), ("ties", c_int),
                *members(c_char_p, "time_unit time_format"), ("random", c_uint64)]


class ms_options(Sized):
    _fields_ = [("directed", c_bool), *members(c_uint, "measures effort"), ("seed", c_uint64), ("threads", c_uint),
                ("memory", c_size_t), ("window", c_int64), ("observer", POINTER(ms_observer)), ("method", c_int),
                ("prove", c_bool), ("temporal", POINTER(ms_temporal_query))]


class ms_read_options(Sized):
    _fields_ = [("directed", c_bool), *members(c_int, "header separator node_names"),
                *members(c_char_p, "columns format min_weight encoding sheet member missing"), ("on_error", c_int),
                *members(c_bool, "no_comments ignore_case numeric_names bipartite"),
                *members(c_char_p, "node_labels node_label edge_label"), ("label_conflict", c_int)]


class ms_edges(Sized):
    _fields_ = [("count", c_size_t), *members(c_void_p, "u v"), ("node_count", c_size_t),
                *members(c_void_p, "names ops times labels node_labels")]


class ms_column(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("type", c_int), *members(c_void_p, "values missing")]


class ms_tables(Sized):
    _fields_ = members(c_void_p, "rows packings per_node random_counts orbits")


class ms_search(Sized):
    _fields_ = [("nodes", c_uint), ("method", c_int), ("top", c_uint64), ("measure", c_uint), ("size_z", c_bool),
                ("min_frequency", c_uint64), ("min_percent", c_double), *members(c_uint64, "beam random swaps"),
                *members(c_bool, "has_min_z has_max_p"), *members(c_double, "min_z max_p"), ("by_label", c_bool)]


def load() -> ctypes.CDLL:
    try:
        return ctypes.CDLL(str(COMPILED / "libmotifstream.so"))
    except OSError as failure:
        raise ImportError(f"motifstream cannot load its library ({failure}); install the package with pip on this "
                          "system, as docs/installing.md says") from None


library = load()

# No argument types are declared, since converting by them would triple the cost of one edit's call. So each pointer is
# passed as a ctypes object or as bytes, and each size as a c_size_t: a plain int would be cut to 32 bits.
for result_type, functions in (
    (c_char_p, "version"),
    (c_void_p, "network_read network_new patterns_new table_new tracker_start"),
    (c_size_t, "table_row_count table_column_count tracker_pattern_count"),
    (POINTER(ms_column), "table_column"),
    (c_uint64, "tracker_count"),
    (c_bool, "patterns_list count mine census census_list temporal temporal_read"),
    (c_bool, "tracker_edit tracker_label tracker_apply tracker_check"),
    (None, "cancel network_free patterns_free table_free tracker_free"),
):
    for function in functions.split():
        getattr(library, f"ms_{function}").restype = result_type
