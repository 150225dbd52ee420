"""Counts after each of a series of edits."""

from collections.abc import Iterable
from typing import Any

import pandas as pd

from .edits import Edits, edits_of
from .errors import warn
from .options import READING_KEYWORDS, Measures, given_keywords, is_path, refuse_file_keywords
from .patterns import Patterns
from .program import STREAM_FLAGS, stream_files
from .queries import delta_list
from .result import Result, make_result
from .rows import check_emit, thinned
from .shapes import shape_of
from .times import Clock, Span
from .tracker import Tracker

GRAPH_KEYWORDS = {f"graph_{name}": name for name in ("columns", "header", "separator", "sheet", "member")}


class Replay(Tracker):
    """A tracker for one series of edits, whose times are known ahead."""

    def __init__(self, edits: Edits, *arguments: Any, **keywords: Any) -> None:
        self.edits = edits
        self.spans = [*([] if keywords["window"] is None else [keywords["window"]]),
                      *([] if keywords["delta"] is None else delta_list(keywords["delta"]))]
        super().__init__(*arguments, **keywords)

    def _make_clock(self, time_unit: str | None) -> Clock:
        self.clock = Clock(time_unit)
        self.clock.suit(self.edits.times, self.spans)
        return self.clock

    def warn_of_unseen_labels(self, seen: set[str]) -> None:
        for name, written in (self._edge_lists | self._temporal_edge_lists).items():
            for label in sorted(shape_of(written).labels() - seen):
                warn(f"pattern {name} asks for the label {label!r}, which no node or edge has had; check its spelling, "
                     "and give labels with edge_label=, node_label= or node_labels=")

    def result(self, sort: bool, emit: str | int, **asked: bool) -> Result:
        edits = self.edits.sorted(self.clock) if sort else self.edits
        rows = pd.DataFrame(self._apply(edits, init=self.counts), copy=False)
        extras = {keyword: self._table(keyword) for keyword in asked if asked[keyword]}
        if self._labels_seen is not None:
            self.warn_of_unseen_labels(self._labels_seen)
        return make_result(rows if emit == "all" else thinned(rows, emit), self._notes + self._observer.report(),
                           extras, self._edge_lists)


def stream(edits: Any, patterns: Patterns = None, graph: object = None, window: Span | None = None, *,
           directed: bool | None = None, measures: Measures = ("f1", "f2"), temporal: Patterns = None,
           delta: Span | Iterable[Span] | None = None, ties: str = "order", time_unit: str | None = None,
           sort: bool = False, emit: str | int = "all", packing: bool = False, per_node: bool = False, effort: int = 3,
           seed: int = 1, threads: int | None = None, memory: int | str | None = None, **reading: Any) -> Result:
    """Applies edits in order: a first row for the start, then one for each edit and each edge that expires.

    The columns are `seq time op u v`, and for each pattern and measure the count (triangle_f1) and its change since the
    row before (triangle_df1). Temporal patterns have NAME_temporal and NAME_dtemporal.

    edits      A DataFrame with `u`, `v` and perhaps `time` and `op`; tuples (u, v), (u, v, time) or (op, u, v, time);
               or a path. An op is "+", "-" or "~" (toggle). ("-", u) removes a node; ("=", u, label) labels one.
    sort       Apply them in order of time.
    emit       Which rows to keep: "all", "changes", "final", or every so many.
    packing, per_node   Also give the table of that name, for the final network. Temporal patterns get rows in it only
               where the edits are a path.
    reading    `columns` describes the edits, and `graph_columns` the graph. Labels are as for ms.count; a graph
               must have the `edge_label` too. A path takes the program's flags for reading, and `snapshots`,
               `time_format`, `census` and the like.

    The other arguments are as for ms.Tracker."""
    check_emit(emit)
    reading = given_keywords(reading, (*READING_KEYWORDS, *GRAPH_KEYWORDS, *STREAM_FLAGS))
    tracking: dict[str, Any] = dict(measures=measures, window=window, temporal=temporal, delta=delta, ties=ties,
                                    time_unit=time_unit, effort=effort, seed=seed, threads=threads, memory=memory)
    if is_path(edits):
        return stream_files(edits, patterns, graph, directed, {
            **tracking, **reading, "sort": bool(sort), "emit": emit, "packing": bool(packing),
            "per_node": bool(per_node)})
    refuse_file_keywords(reading, (*READING_KEYWORDS, *GRAPH_KEYWORDS), "edits in memory")
    edge_label = reading.get("edge_label")
    has_labels = graph is None or isinstance(edits, pd.DataFrame) and edge_label in edits.columns
    given = edits_of(edits, reading.pop("columns", None), edge_label if has_labels else None)
    if graph is None:
        reading.pop("edge_label", None)
    of_graph = {GRAPH_KEYWORDS.get(keyword, keyword): value for keyword, value in reading.items()}
    with Replay(given, patterns, graph, directed, **tracking, **of_graph) as replay:
        return replay.result(sort, emit, packing=packing, per_node=per_node)
