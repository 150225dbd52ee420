"""Counts that stay current while a network is edited."""

import threading
from collections.abc import Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from ctypes import byref, c_bool, c_size_t, pointer
from typing import Any, NoReturn, TypeVar

import numpy as np

from .batches import Batch, empty_batch
from .calls import Handle, Observer, Refusal, exception_of
from .edits import Edits, edits_of
from .errors import Error
from .header import DELETE, ERROR_USAGE, INSERT, MEASURES, NO_NODE, TOGGLE, library, ms_error
from .labels import LabelArray, label_text, labels_by_node
from .networks import make_network
from .nodes import Node, Nodes
from .options import Measures, encoded, given_keywords, make_options, measure_names, refuse_file_keywords
from .patterns import Patterns, edge_lists, pattern_texts, read_patterns
from .queries import deltas_by_ticks, make_query, renamed, temporal_edge_lists
from .result import Result, make_result
from .rows import LEADING_COLUMNS, stream_rows
from .tables import Tables
from .times import Clock, Span, Time

BUSY = "another thread is using this tracker; give each thread its own, or guard it with a lock"
ALONE: Any = object()
SomeTracker = TypeVar("SomeTracker", bound="Tracker")

edit_in_c, label_in_c, apply_in_c = library.ms_tracker_edit, library.ms_tracker_label, library.ms_tracker_apply


class Tracker:
    """Keeps the counts of some patterns current while you add and remove edges.

        >>> tracker = Tracker(["triangle"], graph=[("a", "b"), ("b", "c")])
        >>> tracker.add("c", "a")
        True
        >>> tracker.counts["triangle_f1"]
        1

    graph      The network to start from, which is copied; by default an empty one.
    window     An edge expires this long after it was last added: a number, a timedelta, or a string such as "7d".
    temporal   Temporal patterns to count within `delta`, as for ms.temporal, or "all". Every `add` is an event. Unless
               `patterns` are given too, no others are tracked.
    time_unit  "s", "ms", "us" or "ns": what times count that are numbers; by default seconds, where that matters.
    threads    For the start and for `apply`; None for every core. With more than one, a forked process cannot use it.

    The other arguments are as for ms.count. A tracker serves one thread at a time. Ctrl-C takes effect after a single
    edit, and leaves the tracker sound; it stops `apply` at once, and closes the tracker."""

    __module__ = "motifstream"

    def __init__(self, patterns: Patterns = None, graph: object = None, directed: bool | None = None, *,
                 measures: Measures = ("f1", "f2"), window: Span | None = None, temporal: Patterns = None,
                 delta: Span | Iterable[Span] | None = None, ties: str = "order", time_unit: str | None = None,
                 effort: int = 3, seed: int = 1, threads: int | None = 1, memory: int | str | None = None,
                 **reading: Any) -> None:
        self._observer = observer = Observer()
        self._lock = threading.Lock()
        self._closed = "this tracker is closed"
        clock = self._make_clock(time_unit)
        has_events = temporal is not None or delta is not None
        self._clock = clock if window is not None or has_events else None
        self._awaits_time = self._clock is not None
        options = make_options(observer.struct, measures=measures, effort=effort, seed=seed, threads=threads,
                               memory=memory, window=0 if window is None else clock.span("window", window))
        deltas = deltas_by_ticks(delta, clock) if has_events else {}
        temporal_texts = pattern_texts(temporal, temporal=True)
        if has_events:
            options.temporal = pointer(make_query(temporal_texts, deltas, ties))
        texts, reading = pattern_texts(patterns), given_keywords(reading)
        node_labels = labels_by_node(reading["node_labels"]) if "node_labels" in reading else {}
        if graph is None:
            refuse_file_keywords(reading, ["node_labels"], "a tracker without a graph")
        network = None if graph is None else make_network(graph, directed, reading, observer)
        options.directed = network.directed if network else bool(directed)
        self._nodes = observer.nodes = network.nodes if network else Nodes()
        self._names = self._nodes.names
        self._labels_seen = network.labels if network else set()
        parsed = None if has_events and patterns is None else read_patterns(texts, options.directed, observer)
        self._edge_lists = edge_lists(parsed) if parsed else {}
        self._temporal_edge_lists = temporal_edge_lists(temporal_texts, options.directed) if has_events else {}
        self._handle: Handle | None = observer.run(library.ms_tracker_start, network and network.handle, parsed,
                                                   byref(options), free=library.ms_tracker_free)
        self._prepare_edits()
        self._name_counts(self._enrol(node_labels), measure_names(measures), deltas)
        self._notes = observer.report()

    def _make_clock(self, time_unit: str | None) -> Clock:
        return Clock(time_unit)

    def _prepare_edits(self) -> None:
        """Makes once what every single edit passes to the library."""
        self._error, self._changed, self._now = ms_error(), c_bool(), np.zeros(1, np.int64)
        self._to_error, self._to_changed = byref(self._error), byref(self._changed)
        nobody = np.array([NO_NODE], np.uint32)
        self._clock_move = byref(Batch(nobody, nobody, ticks=self._now).struct(Nodes()))

    def _enrol(self, node_labels: Mapping[Node, Any]) -> Tables:
        """Gives the labels to their nodes, now or whenever those appear. The tables have a header and no rows."""
        batch, tables = empty_batch(), Tables()
        if node_labels:
            self._nodes.numbers(list(node_labels))
            batch.node_labels = LabelArray(map(node_labels.get, self._nodes.objects))
        self._run(batch, tables)
        return tables

    def _name_counts(self, header: Tables, measures: list[str], deltas: Mapping[str, object]) -> None:
        self._columns = list(header.columns())
        for place, column in enumerate(self._columns):
            name, _, kind = column.rpartition("_")
            if len(deltas) > 1 and kind.endswith("temporal"):
                self._columns[place] = f"{renamed(name, deltas)}_{kind}"
        quantities = [(c_size_t(pattern), MEASURES[measure])
                      for pattern in range(library.ms_tracker_pattern_count(self._handle))
                      for measure in (measures if pattern < len(self._edge_lists) else ["f1"])]
        self._quantities = dict(zip(self._columns[len(LEADING_COLUMNS)::2], quantities, strict=True))

    def add(self, u: Node, v: Node, time: Time | None = None, *, label: object = None) -> bool:
        """Adds the edge, and any node that is new. Returns whether the network changed.

        `time` matters under a window or temporal patterns, and is by default the latest one given. `label` labels the
        edge, also if it is there already, and "" takes its label away."""
        return self._edit(INSERT, u, v, time, label)

    def remove(self, u: Node, v: Node, time: Time | None = None) -> bool:
        """Removes the edge. Returns whether it was there."""
        return self._edit(DELETE, u, v, time, None)

    def toggle(self, u: Node, v: Node, time: Time | None = None) -> bool:
        """Removes the edge if it is there, and adds it if not. Returns False only for a loop."""
        return self._edit(TOGGLE, u, v, time, None)

    def add_node(self, node: Node, *, label: object = None) -> bool:
        """Adds the node if it is new, and gives it the label if there is one. Returns whether anything changed."""
        return self._edit(INSERT, node, ALONE, None, label)

    def set_label(self, node: Node, label: object) -> bool:
        """Labels the node, adding it if it is new. None takes its label away. Returns whether anything changed."""
        return self._edit(INSERT, node, ALONE, None, label_text(label) or "")

    def remove_node(self, node: Node) -> bool:
        """Removes the node with all its edges. Returns whether it was there."""
        return self._edit(DELETE, node, ALONE, None, None)

    def advance(self, time: Time) -> None:
        """Moves the clock on, so that the edges that are due under the window expire."""
        if self._clock is None:
            raise Error("this tracker has no clock to advance; start it with window=")
        with self._exclusively() as handle:
            self._move_clock(handle, self._clock, time)
        self._observer.report()

    def _edit(self, op: int, u: Node, v: Node, time: Time | None, label: object) -> bool:
        """Every microsecond here counts, so it does by hand what `_exclusively` and `Observer.run` do."""
        if self._lock.locked():
            raise Error(BUSY)
        with self._lock:
            if (handle := self._handle) is None:
                raise Error(self._closed)
            try:
                first, second = self._names[u], None if v is ALONE else self._names[v]
            except (KeyError, TypeError):
                first, second = self._nodes.name(u), None if v is ALONE else self._nodes.name(v)
            text = None if label is None or (label := label_text(label)) is None else encoded(label)
            if time is not None and self._clock is not None:
                self._move_clock(handle, self._clock, time)
            elif self._awaits_time and op != DELETE and v is not ALONE:
                raise Error("under window= or delta= an edge needs its time; give it, as in add(u, v, time)")
            if text is None:
                done = edit_in_c(handle._as_parameter_, op, first, second, self._to_changed, self._to_error)
            else:
                done = label_in_c(handle._as_parameter_, first, second, text, self._to_changed, self._to_error)
            if not done:
                self._fail()
            changed = self._changed.value
        if self._observer.unread:
            self._observer.report()
        return changed

    def _move_clock(self, handle: Handle, clock: Clock, time: Time) -> None:
        self._now[0] = clock.tick(time)
        if not apply_in_c(handle._as_parameter_, self._clock_move, None, self._to_error):
            self._fail()
        self._awaits_time = False

    def _fail(self) -> NoReturn:
        failure = exception_of(self._error, self._nodes)
        if self._error.status != ERROR_USAGE:
            self._break(failure)
        raise failure

    def _break(self, cause: BaseException) -> None:
        self._closed = f"this tracker was stopped in the middle of its work ({cause!r}); start a new one"
        self._handle = None

    @contextmanager
    def _exclusively(self) -> Iterator[Handle]:
        if self._lock.locked():
            raise Error(BUSY)
        with self._lock:
            if self._handle is None:
                raise Error(self._closed)
            yield self._handle

    def _call(self, function: Any, *arguments: object) -> None:
        try:
            self._observer.run(function, self._handle, *arguments)
        except Refusal:
            raise
        except BaseException as cause:
            self._break(cause)
            raise

    def _run(self, batch: Batch, tables: Tables) -> None:
        self._call(apply_in_c, byref(batch.struct(self._nodes)), tables)
        for labels in (batch.labels, batch.node_labels):
            if labels and self._labels_seen is not None:
                self._labels_seen |= labels.strings.keys()

    def _apply(self, edits: Edits, init: Mapping[str, int] | None = None) -> dict[str, Any]:
        with self._exclusively():
            if self._awaits_time and edits.times is None and not edits.lone.all():
                raise Error("under window= or delta= edits need times; give a column named time, or (u, v, time)")
            batch, tables = edits.batch(self._nodes, self._clock), Tables()
            self._run(batch, tables)
            self._awaits_time &= batch.ticks is None or not batch.ticks.size
            columns = dict(zip(self._columns, tables.columns().values()))
            return stream_rows(columns, batch, self._nodes, self._clock, edits.times, init)

    def apply(self, edits: Any, *, columns: object = None, edge_label: Hashable = None) -> Result:
        """Applies many edits, far quicker than one by one, and returns their rows. Both are as for ms.stream.

        A bad edit is refused before any is applied."""
        rows = self._apply(edits_of(edits, columns, edge_label))
        return make_result(rows, self._observer.report(), {}, self._edge_lists)

    @property
    def counts(self) -> dict[str, int]:
        """The counts now, by the names of ms.stream's columns, such as "triangle_f1"."""
        with self._exclusively() as handle:
            return {name: library.ms_tracker_count(handle, *which) for name, which in self._quantities.items()}

    def packing(self) -> Any:
        """A DataFrame of the copies behind F2 and F3 now, one edge a row: `pattern measure copy u v`."""
        return self._table("packing")

    def per_node(self) -> Any:
        """A DataFrame of the copies that hold each node now, counted afresh: `node pattern f1`, without rows of 0."""
        return self._table("per_node")

    def _table(self, keyword: str) -> Any:
        with self._exclusively():
            if not self._edge_lists:
                raise Error(f"{keyword} is for patterns=, and only temporal ones are tracked; give some")
            tables = Tables(**{keyword: True})
            self._run(empty_batch(), tables)
            return tables.frame(self._nodes, keyword)

    def check(self) -> None:
        """Recounts from scratch by independent code and verifies the packings. Raises ms.Error if anything differs."""
        with self._exclusively():
            self._call(library.ms_tracker_check)

    def close(self) -> None:
        """Frees its memory now, as the end of a `with` block does. Otherwise that happens once it is out of use."""
        if self._lock.locked():
            raise Error(BUSY)
        with self._lock:
            self._handle = None

    def __enter__(self: SomeTracker) -> SomeTracker:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __reduce__(self) -> NoReturn:
        raise Error("a tracker cannot be copied or sent to another process; start one there from the graph")

    def __repr__(self) -> str:
        try:
            return f"<Tracker {self.counts}>"
        except Error as error:
            return f"<Tracker: {error}>"
