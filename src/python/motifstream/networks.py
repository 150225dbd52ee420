"""The library's network, from a file or from an object."""

from collections.abc import Mapping
from ctypes import byref, c_bool
from dataclasses import dataclass
from typing import Any

from .batches import Batch
from .calls import Handle, Observer
from .errors import warn
from .files import scratch_folder, with_labels_on_file
from .graphs import edges_of
from .header import library
from .labels import LabelArray
from .nodes import Node, Nodes
from .options import encoded_path, given_keywords, is_path, make_read_options


@dataclass
class Network:
    """`labels` are the texts in use, or None where only a file knows them."""

    handle: Handle
    nodes: Nodes
    directed: bool
    labels: set[str] | None = None


def read_network(path: Any, directed: bool, keywords: Mapping[str, Any], observer: Observer) -> Network:
    with scratch_folder() as folder:
        reading = make_read_options(directed, with_labels_on_file(keywords, folder))
        handle = observer.run(library.ms_network_read, encoded_path(path), byref(reading), observer,
                              free=library.ms_network_free)
    return Network(handle, Nodes(beside_file=True), directed)


def labels_in_order(labels: Mapping[Node, Any], nodes: Nodes) -> LabelArray:
    if labels and nodes and nodes.keys().isdisjoint(labels):
        warn(f"node_labels= names none of the graph's nodes: it has {next(iter(labels))!r}, and the graph "
             f"{nodes.objects[0]!r}; give both the same type and spelling")
    return LabelArray(map(labels.get, nodes.objects))


def make_network(graph: object, directed: bool | None, keywords: Mapping[str, Any], observer: Observer) -> Network:
    """`keywords` are those that say how to read it."""
    keywords = given_keywords(keywords)
    if is_path(graph):
        return read_network(graph, bool(directed), keywords, observer)
    nodes = observer.nodes = Nodes()
    edges = edges_of(graph, nodes, directed, keywords)
    batch = Batch(edges.u, edges.v, labels=None if edges.labels is None else LabelArray(edges.labels),
                  node_labels=None if edges.node_labels is None else labels_in_order(edges.node_labels, nodes))
    if loops := int((edges.u == edges.v).sum()):
        observer.unread.append(b"self-loops left out: %d" % loops)
    handle = observer.run(library.ms_network_new, byref(batch.struct(nodes, declares_nodes=True)),
                          c_bool(bool(edges.directed)), free=library.ms_network_free)
    labels = {text for array in (batch.labels, batch.node_labels) if array for text in array.strings}
    return Network(handle, nodes, bool(edges.directed), labels)
