"""Temporal motifs in a whole log of events."""

from collections.abc import Iterable
from ctypes import byref
from typing import Any

import pandas as pd

from .calls import Observer
from .edits import edits_of
from .errors import Error
from .files import scratch_folder, with_labels_on_file
from .header import library
from .labels import labels_by_node
from .networks import labels_in_order
from .nodes import Nodes
from .options import (encoded, encoded_path, given_keywords, is_path, make_options, make_read_options,
                      refuse_file_keywords, whole)
from .patterns import Patterns, pattern_texts
from .queries import delta_list, deltas_by_ticks, make_query, renamed
from .result import Result, make_result
from .tables import Tables
from .times import Clock, Span, span_text


def temporal(events: Any, delta: Span | Iterable[Span], patterns: Patterns = None, *, directed: bool = False,
             ties: str = "order", random: int = 0, random_counts: bool = False, time_unit: str | None = None,
             time_format: str | None = None, seed: int = 1, threads: int | None = None, **reading: Any) -> Result:
    """Counts sequences of events that form a pattern within a time: `delta motif arcs count`.

    events     A DataFrame with `u`, `v` and `time`, tuples (u, v, time), or a path. They may be in any order.
    delta      The longest time from an instance's first event to its last, or several: a number, a timedelta, or a
               string such as "1h".
    patterns   Arcs in order of time, as in "a>b,b>c,c>a", or "M11" to "M66". By default those 36 if `directed`, and
               otherwise their undirected classes.
    ties       "order" if events of one time follow the order of the rows, and "strict" if they form no instance.
    random     Compare with this many logs whose times are shuffled. This adds `mean sd z p`, and with `random_counts`
               the table of that name.
    time_unit  "s", "ms", "us" or "ns": what times count that are numbers; by default seconds, where that matters.
    reading    `columns` names a DataFrame's columns of u, v and time, and `node_labels` is a dict of labels. A path
               takes `time_format` and the program's flags for reading."""
    observer, tables, nodes = Observer(), Tables(random_counts=random_counts), Nodes()
    options = make_options(observer.struct, directed=bool(directed), seed=seed, threads=threads)
    texts, deltas, reading = pattern_texts(patterns, temporal=True), delta_list(delta), given_keywords(reading)
    clock, members = Clock(time_unit), {"random": whole("random", random)}
    if is_path(events):
        typed = [span_text("delta", span) for span in deltas]
        query = make_query(texts, typed, ties, time_unit=time_unit and encoded(time_unit),
                           time_format=time_format and encoded(time_format), **members)
        with scratch_folder() as folder:
            read_options = make_read_options(bool(directed), with_labels_on_file(reading, folder))
            observer.run(library.ms_temporal_read, encoded_path(events), byref(read_options), byref(query),
                         byref(options), tables)
    else:
        refuse_file_keywords({**reading, **given_keywords({"time_format": time_format}, ["time_format"])},
                             ("columns", "node_labels"), "events in memory")
        edits = edits_of(events, reading.get("columns"))
        if edits.times is None and len(edits.u):
            raise Error("events need times; give a column named time, or tuples (u, v, time)")
        clock.suit(edits.times, deltas)
        typed = list(deltas_by_ticks(deltas, clock))
        batch = edits.batch(nodes, clock)
        if "node_labels" in reading:
            batch.node_labels = labels_in_order(labels_by_node(reading["node_labels"]), nodes)
        observer.run(library.ms_temporal, byref(batch.struct(nodes)), byref(make_query(texts, typed, ties, **members)),
                     byref(options), tables)
    rows, extras = tables.frame(nodes), tables.extras(nodes)
    given = dict(zip(typed, deltas))
    rows["delta"] = pd.Series(map(given.get, rows["delta"]), dtype=object if len(set(map(type, deltas))) > 1 else None)
    if random_counts and len(deltas) > 1:
        extras["random_counts"]["pattern"] = [renamed(name, given) for name in extras["random_counts"]["pattern"]]
    return make_result(rows, observer.report(), extras, {})
