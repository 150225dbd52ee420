"""Patterns as the library reads them, and as objects that draw themselves."""

from collections.abc import Iterable
from ctypes import c_bool, c_size_t
from typing import Any, TypeAlias

import pandas as pd

from .calls import Handle, Observer, Refusal
from .errors import Error
from .header import library
from .options import string_array
from .queries import temporal_edge_lists
from .shapes import shape_of
from .sketch import colours_for, sketch_of, svg_of
from .tables import Tables

Patterns: TypeAlias = "str | Pattern | Iterable[str | Pattern] | pd.DataFrame | None"


class Pattern:
    """A small graph to look for. It draws itself in a notebook, and can stand wherever a pattern's text does.

    `written` is a name ("triangle", "ffl", "cycle5"), edges ("a-b,b-c" or "a>b,b>c"), Cypher with labels
    ("(a:TF)-[:activates]->(b)") or an id ("G7"), after an optional "NAME=". If `temporal`, its edges are events in
    order of time, and its names are "M11" to "M66"."""

    __module__ = "motifstream"

    name: str
    edge_list: str
    temporal: bool

    def __init__(self, written: str, *, directed: bool | None = None, temporal: bool = False) -> None:
        def read(directed: bool) -> dict[str, str]:
            if temporal:
                return temporal_edge_lists([written], directed)
            return edge_lists(read_patterns([written], directed, Observer()))

        try:
            found = read(bool(directed))
        except Refusal as refusal:
            if directed is not None or "directed=True" not in str(refusal):
                raise
            found = read(True)
        if len(found) != 1:
            raise Error(f"{written!r} stands for {len(found)} patterns; give one")
        (self.name, self.edge_list), = found.items()
        self.temporal = temporal

    @classmethod
    def _of_row(cls, name: str, edge_list: str, temporal: bool) -> "Pattern":
        pattern = cls.__new__(cls)
        pattern.name, pattern.edge_list, pattern.temporal = name, edge_list, temporal
        return pattern

    @property
    def edges(self) -> list[tuple[int, int]]:
        """Between nodes that are numbered from 0."""
        return list(shape_of(self.edge_list).edges)

    @property
    def directed(self) -> bool:
        """Whether its edges are arcs."""
        return shape_of(self.edge_list).directed

    def svg(self) -> str:
        """Its drawing, as the text of an SVG file."""
        shape = shape_of(self.edge_list, self.temporal)
        return svg_of(sketch_of(shape, colours_for([shape])), self.name)

    def _repr_svg_(self) -> str:
        return self.svg()

    def __str__(self) -> str:
        return f"{self.name}={self.edge_list}"

    def __repr__(self) -> str:
        return f"Pattern({str(self)!r}{', temporal=True' * self.temporal})"


class Gallery(list[Pattern]):
    """A list of patterns, which a notebook draws side by side, with one colour for each label throughout."""

    DRAWN_MAX = 60

    def _repr_html_(self) -> str:
        drawn = self[:self.DRAWN_MAX]
        shapes = [shape_of(pattern.edge_list, pattern.temporal) for pattern in drawn]
        colours = colours_for(shapes)
        drawings = [svg_of(sketch_of(shape, colours), pattern.name) for shape, pattern in zip(shapes, drawn)]
        rest = f"<p>and {len(self) - len(drawn):,} more</p>" * (len(self) > len(drawn))
        return f'<div style="display:flex;flex-wrap:wrap;gap:6px">{"".join(drawings)}</div>{rest}'


def pattern_texts(patterns: Any, temporal: bool = False) -> list[str]:
    """An empty list stands for the default ones. A table of ms.census or ms.mine stands for its rows."""
    if patterns is None:
        return []
    if isinstance(patterns, pd.DataFrame):
        name, edges = ("motif", "arcs") if temporal else ("pattern", "edge_list")
        if not {name, edges} <= set(patterns.columns):
            raise Error(f"a table of patterns needs the columns {name} and {edges}; give it with those")
        patterns = (patterns[name] + "=" + patterns[edges]).unique()
    given = list(patterns) if isinstance(patterns, Iterable) and not isinstance(patterns, str) else [patterns]
    if not given:
        raise Error("no pattern is given; give at least one, or None for the default ones")
    for pattern in given:
        if not isinstance(pattern, (str, Pattern)):
            raise Error(f"{pattern!r} is not a pattern; give a name such as 'triangle', or edges as in 'a-b,b-c'")
        if isinstance(pattern, Pattern) and pattern.temporal and not temporal:
            raise Error(f"{pattern.name} is a temporal pattern; give it to ms.temporal, or as temporal=")
    return list(map(str, given))


def read_patterns(texts: list[str], directed: bool, observer: Observer) -> Handle:
    handle: Handle = observer.run(library.ms_patterns_new, string_array(texts), c_size_t(len(texts)), c_bool(directed),
                                  observer, free=library.ms_patterns_free)
    return handle


def edge_lists(patterns: Handle) -> dict[str, str]:
    """By name."""
    tables = Tables()
    Observer().run(library.ms_patterns_list, patterns, tables)
    columns = tables.columns()
    return dict(zip(columns["pattern"].texts(), columns["edge_list"].texts()))
