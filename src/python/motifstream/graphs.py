"""From each kind of graph object to numbered edges. NetworkX, igraph and SciPy are recognised, and never imported."""

import sys
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd

from .arrays import object_array
from .errors import Error, warn
from .frames import column_named, node_values, roles_of
from .header import NO_NODE
from .labels import absent_key, labels_by_node
from .nodes import Node, Nodes, Numbers
from .options import refuse_file_keywords

LABEL_KEYWORDS = ("node_label", "edge_label", "node_labels")


@dataclass
class Edges:
    """`directed` is None where the object does not say."""

    u: Numbers
    v: Numbers
    directed: bool | None = None
    labels: list[Any] | None = None
    node_labels: Mapping[Node, Any] | None = None


def is_instance(value: object, module: str, name: str) -> bool:
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


def numbered_nodes(declared: list[Node], nodes: Nodes) -> Numbers:
    numbers = nodes.numbers(declared)
    if (numbers == NO_NODE).any():
        raise Error(f"the graph has the node {declared[int(np.argmax(numbers))]!r}; remove it, or give it a name")
    return numbers


def attribute_values(keyword: str, key: Hashable, owners: str, attributes: Iterable[Mapping[Any, Any]]) -> list[Any]:
    records = list(attributes)
    if records and not any(key in record for record in records):
        raise absent_key(keyword, key, f"{owners}' attributes", set(chain.from_iterable(records)))
    return [record.get(key) for record in records]


def warn_of_multigraph() -> None:
    warn("the graph is a multigraph, and its parallel edges count as one; to count repeated contacts, use ms.temporal")


def of_networkx(graph: Any, nodes: Nodes, node_label: Hashable, edge_label: Hashable) -> Edges:
    numbered_nodes(list(graph), nodes)
    if graph.is_multigraph():
        warn_of_multigraph()
    if edge_label is not None:
        edges = of_pairs(graph.edges(data=True), nodes, edge_label)
    else:
        # The adjacency is read without a Python step for each edge, in a fraction of the time of graph.edges.
        adjacency = dict(graph.adjacency())
        u = np.repeat(nodes.numbers(adjacency), list(map(len, adjacency.values())))
        v = np.fromiter(map(nodes.__getitem__, chain.from_iterable(adjacency.values())), np.uint32, len(u))
        edges = Edges(u, v) if graph.is_directed() else Edges(u[u <= v], v[u <= v])
    edges.directed = graph.is_directed()
    if node_label is not None:
        edges.node_labels = dict(zip(graph, attribute_values("node_label", node_label, "nodes", graph.nodes.values())))
    return edges


def of_igraph(graph: Any, nodes: Nodes, node_label: Hashable, edge_label: Hashable) -> Edges:
    names = graph.vs["name"] if "name" in graph.vs.attributes() else list(range(graph.vcount()))
    numbers = numbered_nodes(names, nodes)
    if (repeated := pd.Series(numbers).duplicated()).any():
        raise Error(f"several vertices are named {names[repeated.argmax()]!r}; rename them, or delete graph.vs['name']")
    if graph.has_multiple():
        warn_of_multigraph()
    for keyword, key, items, owners in (("node_label", node_label, graph.vs, "vertices"),
                                        ("edge_label", edge_label, graph.es, "edges")):
        if key is not None and key not in items.attributes():
            raise absent_key(keyword, key, f"{owners}' attributes", items.attributes())
    ends = numbers[np.fromiter(chain.from_iterable(graph.get_edgelist()), np.intp, 2 * graph.ecount())]
    return Edges(ends[0::2], ends[1::2], graph.is_directed(), None if edge_label is None else graph.es[edge_label],
                 None if node_label is None else dict(zip(names, graph.vs[node_label])))


def of_matrix(matrix: Any, nodes: Nodes, directed: bool | None) -> Edges:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise Error(f"an adjacency matrix is square, and this one's shape is {matrix.shape}; for a bipartite network, "
                    "give scipy.sparse.bmat([[None, m], [m.T, None]])")
    cells = matrix.tocsr(copy=True)
    cells.sum_duplicates()
    if pd.isna(cells.data).any():
        raise Error("the matrix holds NaN; set those cells to 0 for no edge, or to 1 for one")
    u, v = cells.nonzero()
    if directed is None and (u < v).any() and (u > v).any() and ((cells != 0) != (cells.T != 0)).nnz:
        warn("the matrix is not symmetric, and is read as undirected; pass directed=True or directed=False")
    numbers = nodes.numbers(range(matrix.shape[0]))
    return Edges(numbers[u], numbers[v])


def of_frame(frame: Any, nodes: Nodes, columns: object, edge_label: Hashable) -> Edges:
    roles = roles_of(frame, columns)
    if "op" in roles and roles["op"].isin(["-", "~"]).any():
        raise Error(f"the column {roles['op'].name!r} has deletions, so these are edits; give them to ms.stream")
    labels = roles.get("label") if edge_label is None else column_named(frame, edge_label, "edge_label")
    return Edges(*nodes.pairs(node_values(roles["u"]), node_values(roles["v"])),
                 labels=None if labels is None else labels.tolist())


def of_pairs(pairs: Any, nodes: Nodes, edge_label: Hashable) -> Edges:
    if isinstance(pairs, np.ndarray) and pairs.ndim == 2 and edge_label is None:
        if pairs.shape[1] != 2:
            raise Error(f"an array of edges has two columns, not {pairs.shape[1]}; give an adjacency matrix as "
                        "scipy.sparse.csr_array(matrix)")
        return of_frame(pd.DataFrame(pairs), nodes, None, None)
    if isinstance(pairs, (bytes, dict)) or not isinstance(pairs, Iterable):
        raise Error(f"a {type(pairs).__name__} is not a graph; give a NetworkX or igraph graph, a DataFrame, pairs of "
                    "nodes, a SciPy sparse matrix or a path")
    rows = list(pairs)
    if set(map(type, rows)) - {tuple, list} or set(map(len, rows)) - {2}:
        for place, row in enumerate(rows):
            if not isinstance(row, (tuple, list, np.ndarray)) or not (
                    len(row) == 2 or len(row) == 3 and isinstance(row[2], Mapping)):
                raise Error(f"edge {place} is {row!r}; give (u, v), or (u, v, {{attributes}})")
    edges = Edges(*nodes.pairs(object_array(row[0] for row in rows), object_array(row[1] for row in rows)))
    if edge_label is not None:
        edges.labels = attribute_values("edge_label", edge_label, "edges", (row[2] if row[2:] else {} for row in rows))
    return edges


def of_object(graph: Any, nodes: Nodes, directed: bool | None, keywords: Mapping[str, Any]) -> Edges:
    node_label, edge_label = keywords.get("node_label"), keywords.get("edge_label")
    for module, convert in (("networkx", of_networkx), ("igraph", of_igraph)):
        if is_instance(graph, module, "Graph"):
            refuse_file_keywords(keywords, LABEL_KEYWORDS, f"a graph of {module}")
            return convert(graph, nodes, node_label, edge_label)
    if node_label is not None:
        raise Error(f"the nodes of a {type(graph).__name__} have no attributes; give node_labels={{node: label}}")
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(graph):
        refuse_file_keywords(keywords, ["node_labels"], "a matrix")
        return of_matrix(graph, nodes, directed)
    if isinstance(graph, pd.DataFrame):
        refuse_file_keywords(keywords, [*LABEL_KEYWORDS, "columns"], "a DataFrame")
        return of_frame(graph, nodes, keywords.get("columns"), edge_label)
    refuse_file_keywords(keywords, LABEL_KEYWORDS, "pairs of nodes")
    return of_pairs(graph, nodes, edge_label)


def edges_of(graph: object, nodes: Nodes, directed: bool | None, keywords: Mapping[str, Any]) -> Edges:
    """With `directed` settled. An undirected graph that is asked for as directed has each edge both ways."""
    edges = of_object(graph, nodes, directed, keywords)
    if (gaps := np.flatnonzero((edges.u == NO_NODE) | (edges.v == NO_NODE))).size:
        raise Error(f"{gaps.size:,} of the edges have NaN, None or NA for a node, the first at position {gaps[0]}; "
                    "drop them, as with dropna(), or give the node a name")
    if "node_labels" in keywords:
        edges.node_labels = {**(edges.node_labels or {}), **labels_by_node(keywords["node_labels"])}
    if directed and edges.directed is False:
        edges.u, edges.v = np.append(edges.u, edges.v), np.append(edges.v, edges.u)
        edges.labels = edges.labels and 2 * edges.labels
    edges.directed = bool(edges.directed if directed is None else directed)
    return edges
