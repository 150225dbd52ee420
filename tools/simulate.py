#!/usr/bin/env python3
"""Grows a protein network by duplication and divergence, and writes each change as an edit.

In each step a random gene is duplicated. The copy inherits each of its parent's interactions with
probability --keep, and binds the parent with probability --bind; a copy left with no partner dies
unseen. Once there are --genes genes, every birth is followed by the loss of a random gene.
"""

import itertools
import random
import sys
from typing import Iterator, Optional

import feeding


class Interactome:
    def __init__(self, seed: int, keep: float, bind: float) -> None:
        self.random = random.Random(seed)
        self.keep = keep
        self.bind = bind
        self.genes: list[int] = []
        self.partners: dict[int, set[int]] = {}
        self.born = 0

    def add(self, partners: list[int]) -> list[str]:
        self.born += 1
        self.genes.append(self.born)
        self.partners[self.born] = set(partners)
        for partner in partners:
            self.partners[partner].add(self.born)
        return [f"+ g{self.born} g{partner}" for partner in partners]

    def found(self) -> list[str]:
        """The first three genes, which all bind each other."""
        return [edit for _ in range(3) for edit in self.add(list(self.genes))]

    def duplicate(self) -> list[str]:
        parent = self.random.choice(self.genes)
        partners = [gene for gene in sorted(self.partners[parent]) if self.random.random() < self.keep]
        if self.random.random() < self.bind:
            partners.append(parent)
        return self.add(partners) if partners else []

    def lose(self) -> list[str]:
        at = self.random.randrange(len(self.genes))
        gene, self.genes[at] = self.genes[at], self.genes[-1]
        self.genes.pop()
        for partner in self.partners.pop(gene):
            self.partners[partner].remove(gene)
        return [f"- g{gene}"]


def evolve(network: Interactome, most_genes: int, steps: Optional[int]) -> Iterator[list[str]]:
    """The edits of each step. Edges carry the step as their time."""
    yield [f"{edit} 0\n" for edit in network.found()]
    for step in itertools.islice(itertools.count(1), steps):
        edits = [f"{edit} {step}\n" for edit in network.duplicate()]
        if len(network.genes) > most_genes:
            edits += [f"{edit}\n" for edit in network.lose()]
        yield edits


def main() -> int:
    parser = feeding.make_parser(__doc__)
    parser.add_argument("--genes", type=int, default=2000, metavar="N", help="the genome's size (default 2000)")
    parser.add_argument("--keep", type=float, default=0.55, metavar="P", help="default 0.55")
    parser.add_argument("--bind", type=float, default=0.4, metavar="P", help="default 0.4")
    options = feeding.parse(parser)
    if options.genes < 3:
        parser.error("--genes must be 3 or more")
    network = Interactome(options.seed, options.keep, options.bind)
    return feeding.feed(evolve(network, options.genes, options.steps), options)


if __name__ == "__main__":
    sys.exit(main())
