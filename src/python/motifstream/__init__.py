"""Counts network motifs, in a fixed network or while it changes.

    >>> import motifstream as ms
    >>> ms.count([("a", "b"), ("b", "c"), ("c", "a")], ["triangle"]).f1.tolist()
    [1]

count, census and mine take a fixed network, temporal a log of events, and stream a series of edits. Each gives a pandas
DataFrame. A Tracker keeps counts current while your own code edits its network.

A graph is a NetworkX or igraph graph, a DataFrame of edges, an iterable of pairs, a SciPy sparse matrix, or the path of
a file in any format that the `motifstream` program reads. Keywords follow the program's flags. The manual's page is
docs/python.md."""

from .errors import Error, InputWarning
from .events import temporal
from .header import library
from .patterns import Pattern
from .result import Result
from .static import census, count, instances, mine
from .streaming import stream
from .tracker import Tracker

__all__ = [
    "Error", "InputWarning", "Pattern", "Result", "Tracker",
    "census", "count", "instances", "mine", "stream", "temporal",
]
__version__: str = library.ms_version().decode()
