#!/usr/bin/env python3
"""Runs an epidemic on a changing network of contacts, and writes each change as an edit.

People are labelled S (susceptible), I (infected) or R (recovered). Each step is a day. Along each
contact of an infected person, a susceptible one either drops the contact for another, with
probability --avoid, or else is infected with probability --infect. The infected recover with
probability --recover, and the recovered are susceptible again with probability --wane. The run
ends when nobody is infected.
"""

import argparse
import itertools
import random
import sys
from typing import Iterator

import feeding

FIRST_CASES = 5

# Each person starts with this many neighbours on either side of a ring. A share of those contacts
# go to strangers instead, which makes the world small.
NEIGHBOURS, STRANGERS = 4, 0.1


class Town:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.random = random.Random(options.seed)
        self.states = ["S"] * options.people
        self.contacts: list[set[int]] = [set() for _ in self.states]

    def happens(self, chance: float) -> bool:
        return self.random.random() < chance

    def become(self, person: int, state: str) -> str:
        self.states[person] = state
        return f"= p{person} {state}"

    def meet(self, person: int, other: int) -> Iterator[str]:
        if other != person and other not in self.contacts[person]:
            self.contacts[person].add(other)
            self.contacts[other].add(person)
            yield f"+ p{person} p{other}"

    def found(self) -> Iterator[str]:
        count = len(self.states)
        yield from (self.become(person, "S") for person in range(count))
        for person, distance in itertools.product(range(count), range(1, NEIGHBOURS + 1)):
            is_stranger = self.happens(STRANGERS)
            yield from self.meet(person, self.random.randrange(count) if is_stranger else (person + distance) % count)
        yield from (self.become(person, "I") for person in self.random.sample(range(count), FIRST_CASES))

    def expose(self, person: int, case: int) -> Iterator[str]:
        if self.happens(self.options.avoid):
            self.contacts[person].remove(case)
            self.contacts[case].remove(person)
            yield f"- p{person} p{case}"
            yield from self.meet(person, self.random.randrange(len(self.states)))
        elif self.happens(self.options.infect):
            yield self.become(person, "I")

    def pass_day(self) -> Iterator[str]:
        for person, state in enumerate(list(self.states)):
            if state == "I":
                for other in sorted(self.contacts[person]):
                    if self.states[other] == "S":
                        yield from self.expose(other, person)
                if self.happens(self.options.recover):
                    yield self.become(person, "R")
            elif state == "R" and self.happens(self.options.wane):
                yield self.become(person, "S")


def days(town: Town) -> Iterator[list[str]]:
    """The edits of each day, which is their time."""
    yield [f"{edit} 0\n" for edit in town.found()]
    for day in itertools.islice(itertools.count(1), town.options.steps):
        if "I" not in town.states:
            return
        yield [f"{edit} {day}\n" for edit in town.pass_day()]


def main() -> int:
    parser = feeding.make_parser(__doc__)
    parser.add_argument("--people", type=int, default=2000, metavar="N", help="default 2000")
    for name, chance in (("infect", 0.06), ("avoid", 0.02), ("recover", 0.12), ("wane", 0.02)):
        parser.add_argument(f"--{name}", type=float, default=chance, metavar="P", help=f"default {chance}")
    options = feeding.parse(parser)
    if options.people < FIRST_CASES:
        parser.error(f"--people must be {FIRST_CASES} or more")
    return feeding.feed(days(Town(options)), options)


if __name__ == "__main__":
    sys.exit(main())
