"""A pattern's nodes and edges, from the two forms in which the library writes one: 0-1,1-2 and (n0:A)-[:X]->(n1)."""

import re
from dataclasses import dataclass

LABELS = r"(?::((?:`[^`]*`|[^`)\]])*))?"
LABELLED_EDGE = re.compile(rf"\((\w+){LABELS}\)-(?:\[{LABELS}\])?-(>?)\((\w+){LABELS}\)")
PLAIN_EDGE = re.compile(r"(\w+)()()(?:-|(>))(\w+)()")
LABEL = re.compile(r"(?:`[^`]*`)+|[^|]+")
UNLABELLED = "!%"


@dataclass(frozen=True)
class Shape:
    """A node or an edge fits any of its labels, or with none anything. If `ordered`, the edges are events in time."""

    node_labels: tuple[tuple[str, ...], ...]
    edges: tuple[tuple[int, int], ...]
    edge_labels: tuple[tuple[str, ...], ...]
    directed: bool
    ordered: bool

    def labels(self) -> set[str]:
        return {label for labels in self.node_labels + self.edge_labels for label in labels} - {UNLABELLED}


def labels_in(written: str) -> tuple[str, ...]:
    return tuple(label[1:-1].replace("``", "`") if label[0] == "`" else label for label in LABEL.findall(written))


def shape_of(written: str, ordered: bool = False) -> Shape:
    edges = (LABELLED_EDGE if written.startswith("(") else PLAIN_EDGE).findall(written)
    labels = {node: labels_in(own) for u, of_u, _, _, v, of_v in edges for node, own in ((u, of_u), (v, of_v))}
    nodes = sorted(labels, key=lambda node: (len(node), node))
    return Shape(tuple(labels[node] for node in nodes),
                 tuple((nodes.index(edge[0]), nodes.index(edge[4])) for edge in edges),
                 tuple(labels_in(edge[2]) for edge in edges), bool(edges[0][3]), ordered)
