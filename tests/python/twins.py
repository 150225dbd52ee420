"""Slow and obvious versions of what the package computes, and the program as a second opinion."""

import io
import itertools
import random
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pandas as pd

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "streams"


def program_table(*words):
    """What the installed program prints, with every cell as text."""
    done = subprocess.run([Path(sys.executable).with_name("motifstream"), *map(str, words), "--quiet"],
                          capture_output=True, check=True)
    return pd.read_csv(io.BytesIO(done.stdout), sep="\t", dtype=str, keep_default_na=False)


def cells(table):
    """As the program would print them."""
    return [list(table.columns), *(["NA" if pd.isna(cell) else str(cell) for cell in row]
                                   for row in table.astype(object).to_numpy())]


def copies(graph, edges, labels=()):
    """The edge sets that form a pattern, whose first nodes must have these values of the attribute `kind`."""
    shape = type(graph)(edges)
    nx.set_node_attributes(shape, dict(enumerate(labels)), "kind")
    matcher = nx.isomorphism.DiGraphMatcher if graph.is_directed() else nx.isomorphism.GraphMatcher
    edge_of = tuple if graph.is_directed() else frozenset
    found = matcher(graph, shape, lambda node, wanted: wanted.get("kind") in (None, node.get("kind")))
    images = ({mine: theirs for theirs, mine in match.items()} for match in found.subgraph_monomorphisms_iter())
    return {frozenset(edge_of((image[u], image[v])) for u, v in edges) for image in images}


def triangles(graph):
    return sum(nx.triangles(graph).values()) // 3


def instances(events, arcs, delta, strict=False):
    """Of directed events (u, v, time), in any order."""
    total = 0
    for chosen in itertools.combinations(sorted(events, key=lambda event: event[2]), len(arcs)):
        roles = {pair for arc, event in zip(arcs, chosen) for pair in zip(arc, event)}
        one_to_one = len(roles) == len({role for role, _ in roles}) == len({node for _, node in roles})
        tied = len({time for _, _, time in chosen}) < len(chosen)
        total += one_to_one and chosen[-1][2] - chosen[0][2] <= delta and not (strict and tied)
    return total


def contacts(seed, count, nodes=8):
    """(u, v, time) with whole times that never fall."""
    generator = random.Random(seed)
    times = itertools.accumulate(generator.randrange(3) for _ in range(count))
    return [(*generator.sample(range(nodes), 2), time) for time in times]
