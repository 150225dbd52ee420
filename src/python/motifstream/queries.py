"""What is asked about temporal patterns, as the library takes it."""

from collections.abc import Iterable, Mapping, Sequence
from ctypes import byref
from typing import Any

from .batches import empty_batch
from .calls import Observer
from .errors import Error
from .header import TIES, library, ms_temporal_query
from .nodes import Nodes
from .options import choice, encoded, make_options, string_array
from .tables import Tables
from .times import Clock, span_text


def delta_list(delta: Any) -> list[Any]:
    several = isinstance(delta, Iterable) and not isinstance(delta, str)
    deltas = delta.split(",") if isinstance(delta, str) else list(delta) if several else [delta]
    if delta is None or not deltas:
        raise Error("temporal patterns need delta=, the longest time from an instance's first event to its last")
    return deltas


def deltas_by_ticks(delta: Any, clock: Clock) -> dict[str, Any]:
    deltas: dict[str, Any] = {}
    for span in delta_list(delta):
        if (ticks := str(clock.span("delta", span))) in deltas:
            raise Error(f"delta= has one span twice, as {deltas[ticks]!r} and {span!r}; drop one")
        deltas[ticks] = span
    return deltas


def renamed(name: str, deltas: Mapping[str, object]) -> str:
    """Of several deltas, the library puts each after its patterns' names, as the key by which it knows it."""
    pattern, _, delta = name.rpartition("_")
    return f"{pattern}_{span_text('delta', deltas[delta])}"


def make_query(patterns: Sequence[str], deltas: Iterable[object], ties: str, **members: object) -> ms_temporal_query:
    return ms_temporal_query(delta=encoded(",".join(map(str, deltas))), patterns=string_array(patterns),
                             pattern_count=len(patterns), ties=choice("ties", ties, TIES), **members)


def temporal_edge_lists(patterns: Sequence[str], directed: bool) -> dict[str, str]:
    """By name, from the rows of a log without events."""
    observer, tables, events = Observer(), Tables(), empty_batch()
    observer.run(library.ms_temporal, byref(events.struct(Nodes())), byref(make_query(patterns, [1], "order")),
                 byref(make_options(observer.struct, directed=directed)), tables)
    columns = tables.columns()
    return dict(zip(columns["motif"].texts(), columns["arcs"].texts()))
