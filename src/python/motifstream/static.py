"""Questions about a fixed network."""

from collections.abc import Mapping
from ctypes import byref
from typing import Any

from .calls import Observer
from .header import MEASURES, library
from .networks import make_network
from .nodes import Nodes
from .options import (Measures, choice, encoded, frequency_members, make_options, make_search, method_number,
                      optional_count)
from .patterns import Pattern, Patterns, edge_lists, pattern_texts, read_patterns
from .result import Result, make_result
from .tables import Tables


def result_of(tables: Tables, nodes: Nodes, observer: Observer, patterns: Mapping[str, str] | None = None) -> Result:
    return make_result(tables.frame(nodes), observer.report(), tables.extras(nodes), patterns or {})


def count(graph: object, patterns: Patterns = None, *, directed: bool | None = None, measures: Measures = ("f1", "f2"),
          packing: bool = False, per_node: bool = False, method: str = "auto", effort: int = 3, prove: bool = False,
          seed: int = 1, threads: int | None = None, memory: int | str | None = None, **reading: Any) -> Result:
    """Counts given patterns: a row for each, with `pattern nodes edges f1 f2 f2_bound`.

    graph      A NetworkX or igraph graph, a DataFrame of edges, pairs of nodes, a SciPy sparse matrix, or a path.
    patterns   One or several, as ms.Pattern takes them, or a result of census or mine. By default wedge, triangle, claw
               and path4, or if directed ffl, loop3 and bifan.
    directed   By default as the NetworkX or igraph graph is, and otherwise False.
    measures   Of "f1" (all copies, exact), "f2" (copies that share no edge) and "f3" (that share no node). The largest
               such set lies between f2 and f2_bound. "f1" alone is the quickest.
    packing    Also list the copies behind f2 and f3, as result.packing.
    per_node   Also count the copies that hold each node, as result.per_node.
    method     "auto", "join", "formula" or "search". F1 is the same by each.
    effort     0 to 9: the time spent on larger f2 and f3. `prove` spends more, and says where they are optimal.
    reading    `edge_label` and `node_label` name attributes that serve as labels, and `node_labels` is a dict of them.
               `columns` names a DataFrame's two columns of nodes. A path takes the program's flags for reading."""
    observer, tables = Observer(), Tables(packing=packing, per_node=per_node)
    options = make_options(observer.struct, measures=measures, effort=effort, prove=bool(prove), seed=seed,
                           threads=threads, memory=memory,
                           method=method_number(method, ("auto", "join", "formula", "search")))
    texts = pattern_texts(patterns)
    network = make_network(graph, directed, reading, observer)
    parsed = read_patterns(texts, network.directed, observer)
    observer.run(library.ms_count, network.handle, parsed, byref(options), tables)
    return result_of(tables, network.nodes, observer, edge_lists(parsed))


def census(graph: object, k: int, *, directed: bool | None = None, top: int | None = None, by_label: bool = False,
           random: int = 0, swaps: int | None = None, min_z: float | None = None, max_p: float | None = None,
           per_node: bool = False, orbits: bool = False, random_counts: bool = False, method: str = "auto",
           seed: int = 1, threads: int | None = None, memory: int | str | None = None, **reading: Any) -> Result:
    """Counts every connected induced subgraph of k nodes by its shape: `pattern id edge_list count concentration`.

    top        Keep only this many of the most frequent.
    by_label   Tell shapes apart by the labels of their nodes and edges.
    random     Compare with this many random networks of the same degrees, each made by `swaps` swaps an edge. This adds
               `mean sd z p`, by which `min_z` and `max_p` filter the rows.
    per_node, orbits, random_counts   Also give the table of that name. Orbits are for undirected k of 4 or 5.
    method     "auto", "quatexelero" or "kavosh". The counts are the same by each.

    The graph and the other keywords are as for ms.count."""
    observer, tables = Observer(), Tables(per_node=per_node, orbits=orbits, random_counts=random_counts)
    search = make_search(k, top, by_label, random, swaps, min_z, max_p,
                         method=method_number(method, ("auto", "quatexelero", "kavosh")))
    options = make_options(observer.struct, seed=seed, threads=threads, memory=memory)
    network = make_network(graph, directed, reading, observer)
    observer.run(library.ms_census, network.handle, byref(search), byref(options), tables)
    return result_of(tables, network.nodes, observer)


def instances(graph: object, pattern: str | Pattern, *, directed: bool | None = None, memory: int | str | None = None,
              **reading: Any) -> Result:
    """Lists the induced subgraphs that ms.census counts for one pattern: `pattern instance node0 node1 ...`.

    This is the program's `census --list`. The graph and the keywords are as for ms.count."""
    observer, tables = Observer(), Tables()
    options = make_options(observer.struct, memory=memory)
    text, = pattern_texts([pattern])
    network = make_network(graph, directed, reading, observer)
    observer.run(library.ms_census_list, network.handle, encoded(text), byref(options), tables)
    return result_of(tables, network.nodes, observer)


def mine(graph: object, k: int, *, directed: bool | None = None, min_frequency: int | str | None = None,
         measure: str = "f2", top: int | None = None, beam: int | None = None, by_label: bool = False,
         size_z: bool = False, random: int = 0, swaps: int | None = None, min_z: float | None = None,
         max_p: float | None = None, packing: bool = False, random_counts: bool = False, method: str = "tree",
         seed: int = 1, threads: int | None = None, memory: int | str | None = None, **reading: Any) -> Result:
    """Discovers the patterns of k nodes that have many disjoint copies: `pattern nodes edges edge_list frequency`.

    min_frequency   The fewest disjoint copies, as a number or a share of the nodes; by default "5%".
    measure         "f2" if copies may share no edge, and "f3" if no node.
    beam            The most candidates to try for each number of edges. A warning says if that cut the search.
    size_z          Add each frequency's z-score among the motifs found.
    method          "tree" or "join": how patterns are grown.

    The graph and the other keywords are as for ms.count and ms.census."""
    observer, tables = Observer(), Tables(packing=packing, random_counts=random_counts)
    choice("measure", measure, ("f2", "f3"))
    search = make_search(k, top, by_label, random, swaps, min_z, max_p, measure=MEASURES[measure], size_z=bool(size_z),
                         method=method_number(method, ("tree", "join")), beam=optional_count("beam", beam),
                         **frequency_members(min_frequency))
    options = make_options(observer.struct, seed=seed, threads=threads, memory=memory)
    network = make_network(graph, directed, reading, observer)
    observer.run(library.ms_mine, network.handle, byref(search), byref(options), tables)
    return result_of(tables, network.nodes, observer)
