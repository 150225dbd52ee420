"""The way from Python's nodes to the library's names, and back.

Nodes are told apart as the keys of a dict are, and as in NetworkX: 1 and 1.0 are one node, and 1 and "1" two. The
library knows each by its number alone, so no object needs a text of its own. Only beside a file are they named."""

import re
from collections.abc import Collection, Hashable, Iterable
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .arrays import factorize, object_array
from .errors import Error, warn
from .header import NO_NODE
from .options import encoded

Node: TypeAlias = Hashable
Numbers: TypeAlias = NDArray[np.uint32]

NODES_IN_MESSAGE = re.compile(r"(the edge|the node|forgets) ('\d+'(?: '\d+')?)")


def is_missing(value: object) -> bool:
    return value is None or value is pd.NA or bool(value != value)


class Nodes(dict[Node, int]):
    """Numbers each node as it is first looked up. A missing value has the number NO_NODE."""

    def __init__(self, beside_file: bool = False) -> None:
        self.beside_file = beside_file
        self.objects: list[Node] = []
        self.names: dict[Node, bytes] = {}
        self.kinds: set[type] = set()
        self.lookalikes_reported = False

    def __missing__(self, node: Node) -> int:
        if type(node) not in (int, str) and is_missing(node):
            return NO_NODE
        if self.beside_file:
            if not isinstance(node, str):
                raise Error(f"the nodes of a file are text, and {node!r} is not; give it as {str(node)!r}, or read the "
                            "file into a DataFrame")
            encoded(node)
        self.kinds.add(type(node))
        self.objects.append(node)
        self[node] = number = len(self.objects) - 1
        return number

    def name(self, node: Node) -> bytes:
        """What the library calls the node, which is then also in `names`."""
        number = self.number(node)
        name = self.names[node] = encoded(node) if self.beside_file else b"%d" % number
        return name

    def number(self, node: Node) -> int:
        try:
            number = self[node]
        except TypeError:
            raise Error(f"{node!r} cannot be a node, as it is not hashable; use a tuple or a string") from None
        if number == NO_NODE:
            raise Error(f"{node!r} cannot be a node; drop the edges that lack one, or give it a name")
        if len(self.kinds) > 1:
            self.doubt_lookalikes([node])
        return number

    def numbers(self, values: Collection[Any]) -> Numbers:
        known = len(self.objects)
        try:
            numbers = np.fromiter(map(self.__getitem__, values), np.uint32, len(values))
        except TypeError as failure:
            raise Error(f"a node must be hashable ({failure}); use tuples or strings") from None
        if len(self.kinds) > 1:
            self.doubt_lookalikes(self.objects[known:])
        return numbers

    def pairs(self, u: NDArray[Any], v: NDArray[Any]) -> tuple[Numbers, Numbers]:
        """Numbers them row by row, as the program does a file's, so that both find the same packings."""
        codes, values = factorize(u, v)
        numbers = self.numbers(values)
        return numbers[codes[0::2]], numbers[codes[1::2]]

    def doubt_lookalikes(self, new: Iterable[Node]) -> None:
        """A table that was read as numbers, beside one that was read as text, would share no node with it."""
        for node in () if self.lookalikes_reported else new:
            if isinstance(node, (int, np.integer)):
                other: Node = str(node)
            elif isinstance(node, str) and node.isdecimal() and len(node) < 20 and str(int(node)) == node:
                other = int(node)
            else:
                continue
            if other in self:
                self.lookalikes_reported = True
                warn(f"{node!r} and {other!r} are two different nodes; if they are one, give all nodes the same type")
                return

    def named_in(self, message: str) -> str:
        """Puts the nodes in the place of their numbers."""
        def named(match: re.Match[str]) -> str:
            numbers = list(map(int, re.findall(r"\d+", match[2])))
            if max(numbers) >= len(self.objects):
                return match[0]
            return f"{match[1]} {' '.join(repr(self.objects[number]) for number in numbers)}"

        return message if self.beside_file else NODES_IN_MESSAGE.sub(named, message, count=1)

    def column(self, numbers: Numbers) -> Any:
        """The nodes of these numbers, with gaps for NO_NODE. If all nodes are integers, so is its type."""
        missing = numbers == NO_NODE
        places, used = np.where(missing, 0, numbers).astype(np.intp), self.objects
        if len(numbers) < len(used):
            distinct, places = np.unique(places, return_inverse=True)
            used = [used[number] for number in distinct.tolist()]
        objects = object_array(used or [None])
        if used and self.kinds <= {int, np.int64, np.int32} and -2**63 <= objects.min() <= objects.max() < 2**63:
            values = objects.astype(np.int64)[places]
            return pd.arrays.IntegerArray(values, missing) if missing.any() else values
        values = objects[places]
        values[missing] = None
        return pd.Series(values, dtype=object, copy=False)
