"""The DataFrame that the package's functions give."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from . import plots
from .errors import Error
from .patterns import Gallery, Pattern


class NotAskedFor(Error, AttributeError):
    """An AttributeError too, so that hasattr and a notebook's completion pass over it."""


class Plotter(pd.plotting.PlotAccessor):  # type: ignore[misc]
    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        if arguments or keywords.keys() - {"y", "ax", "top", "figsize"} or not plots.suits(self._parent):
            return super().__call__(*arguments, **keywords)
        edge_lists = {pattern.name: pattern.edge_list for pattern in self._parent.patterns}
        return plots.plot(pd.DataFrame(self._parent), edge_lists, **keywords)


def extra_table(keyword: str, meaning: str) -> property:
    def get(result: "Result") -> Any:
        if keyword not in result._extras:
            raise NotAskedFor(f"this result has no {keyword}; ask for it with {keyword}=True")
        return result._extras[keyword]

    return property(get, doc=f"Under {keyword}=True, a DataFrame of {meaning}.")


class Result(pd.DataFrame):  # type: ignore[misc]
    """A pandas DataFrame with the columns that the program prints, and these additions, which its slices keep:

    plot()      a chart that suits the table
    patterns    the patterns of its rows, which draw themselves in a notebook
    notes       what the program would say on standard error
    packing, per_node, orbits, random_counts   further tables, each asked for by the keyword of its name"""

    __module__ = "motifstream"
    _metadata = ["notes", "_extras", "_edge_lists"]

    notes: tuple[str, ...] = ()
    _extras: Mapping[str, Any] = {}
    _edge_lists: Mapping[str, str] = {}

    packing = extra_table("packing", "the copies behind F2 and F3, one edge a row")
    per_node = extra_table("per_node", "the copies that hold each node, without the rows of 0")
    orbits = extra_table("orbits", "each node's graphlet orbit counts")
    random_counts = extra_table("random_counts", "each pattern's count in each random network")

    @property
    def _constructor(self) -> type["Result"]:
        return Result

    @property
    def patterns(self) -> Gallery:
        """The patterns of its rows, or those that a stream tracked."""
        for name, edges in (("pattern", "edge_list"), ("motif", "arcs")):
            if {name, edges} <= set(self.columns):
                rows = dict(zip(self[name], self[edges]))
                return Gallery(Pattern._of_row(*row, name == "motif") for row in rows.items())
        known = self._edge_lists
        names = self["pattern"].unique() if "pattern" in self.columns else known
        return Gallery(Pattern._of_row(name, known[name], False) for name in names if name in known)

    @property
    def plot(self) -> Plotter:
        """result.plot() draws a stream's counts as lines, and other tables as bars beside their patterns.

        It takes `y` (the column or columns), `top` (the most bars, 20 by default), `ax` and `figsize`, and returns
        Matplotlib's Axes. With any other argument, or as in result.plot.bar(), it is pandas' own."""
        return Plotter(self)


def make_result(rows: Any, notes: tuple[str, ...], extras: Mapping[str, Any], edge_lists: Mapping[str, str]) -> Result:
    result = Result(rows, copy=False)
    result.notes, result._extras, result._edge_lists = notes, extras, edge_lists
    return result
