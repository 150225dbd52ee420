"""Edges or edits as the parallel arrays that cross into the library."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .header import NO_NODE, ms_edges
from .labels import LabelArray
from .nodes import Nodes, Numbers


@dataclass
class Batch:
    """Each array has an item for each edge or edit, and `node_labels` one for each node."""

    u: Numbers
    v: Numbers
    ops: NDArray[np.uint8] | None = None
    ticks: NDArray[np.int64] | None = None
    labels: LabelArray | None = None
    node_labels: LabelArray | None = None

    def struct(self, nodes: Nodes, declares_nodes: bool = False) -> ms_edges:
        u, v, names = self.u, self.v, None
        if nodes.beside_file:
            u, v, names = self.named(nodes)
        edges = ms_edges(count=len(u))
        listed = names or self.node_labels
        edges.node_count = len(listed.addresses) if listed else len(nodes) if declares_nodes else 0
        arrays: dict[str, Any] = {"u": u, "v": v, "ops": self.ops, "times": self.ticks, "names": names,
                                  "labels": self.labels, "node_labels": self.node_labels}
        for member, given in arrays.items():
            if given is not None:
                array = np.ascontiguousarray(given.addresses if isinstance(given, LabelArray) else given)
                edges.kept += [given, array]
                setattr(edges, member, array.ctypes.data)
        return edges

    def named(self, nodes: Nodes) -> tuple[Numbers, Numbers, LabelArray]:
        """Lists only the nodes that it uses, so that a small batch stays cheap beside many nodes."""
        if self.node_labels:
            return self.u, self.v, LabelArray(nodes.objects)
        both = np.concatenate([self.u, self.v])
        used, places = np.unique(both, return_inverse=True)
        renumbered = np.where(both == NO_NODE, NO_NODE, places).astype(np.uint32)
        names = LabelArray(nodes.objects[number] for number in used[used != NO_NODE].tolist())
        return renumbered[:len(self.u)], renumbered[len(self.u):], names


def empty_batch() -> Batch:
    return Batch(np.empty(0, np.uint32), np.empty(0, np.uint32))
