#!/usr/bin/env python3
"""Checks the structure of src/ against the rules of docs/architecture.md: check_layers.py [SRC]"""

import re
import sys
from collections import defaultdict
from graphlib import CycleError, TopologicalSorter
from pathlib import Path, PurePosixPath
from typing import Iterator

# From the top down. A folder may include only itself and those after it.
LAYERS = """
    cli cli/commands cli/flags
    loop loop/sockets loop/sources loop/checkpoints loop/engine loop/output loop/events
    store report report/drawing api check
    format format/expression format/tables format/network/readers format/network format/edits
    format/timeline format/layout format/columns format/files format/text
    coexpr
    tracker tracker/lanes tracker/counters tracker/packings tracker/terms tracker/temporal tracker/match
    temporal mine count count/verify count/joins count/packings count/formulas count/match
    by_label census graphlets host null pattern graph base
""".split()

# What a top folder may not reach, even through other headers.
OUT_OF_REACH = {
    "cli": ("temporal", "count", "mine", "by_label", "census", "graphlets"),  # it computes through the public header
    "tracker": ("temporal", "count", "mine", "by_label", "census", "graphlets"),  # they check it
}

# The modules that the tracker may have in common with what checks it. They hold containers, threads and plain data,
# and compute no count.
PLAIN_MODULES = {
    *(f"base/{name}" for name in "array bits buffer by_way c_locale cpu error list map numbers observer".split()),
    "base/parallel", "base/random", "base/text",
    "graph/ids", "pattern/pattern", "pattern/copies",
    "base/names", "graph/labels", "pattern/pattern_labels",
    "base/instant", "graph/event_log", "pattern/named_pattern", "pattern/temporal_pattern",
}
NETWORK_AS_READ = {"graph/network"}

# Each checker, with the further modules that it may share. The live census, which `census` checks, calls neither
# nauty nor binomials.
CHECKERS: dict[str, set[str]] = {
    "count/": NETWORK_AS_READ,
    "census/census": NETWORK_AS_READ | {"pattern/canonical", "pattern/coloured", "base/binomial"},
    "graphlets/": NETWORK_AS_READ,
    "temporal/": set(),
    "check/ledger": set(),
}

LIBRARY_HOMES = {"nauty": "pattern", "sqlite3": "store", "uv": "loop", "mpi": "base", "expat": "format",
                 "archive": "format"}
MODULES_MAX = 18

Sources = dict[PurePosixPath, str]


def includes(text: str) -> list[PurePosixPath]:
    return [PurePosixPath(name) for name in re.findall(r'^#include "(.+/.+)"', text, re.M)]


def check_order(sources: Sources) -> Iterator[str]:
    for path, text in sources.items():
        if str(path.parent) not in LAYERS:
            yield f"{path}: add its folder to LAYERS, and to docs/architecture.md"
            continue
        for included in includes(text):
            if str(included.parent) not in LAYERS[LAYERS.index(str(path.parent)):]:
                yield f"{path}: includes {included}, which is not below it"
        for library, home in LIBRARY_HOMES.items():
            if f"#include <{library}" in text and path.parts[0] != home:
                yield f"{path}: {library} belongs in {home}"


def check_reach(sources: Sources) -> Iterator[str]:
    for path in sources:
        reached = [path]
        for header in reached:
            reached += [included for included in includes(sources.get(header, "")) if included not in reached]
        for header in reached:
            if header.parts[0] in OUT_OF_REACH.get(path.parts[0], ()):
                yield f"{path}: reaches {header}, which {path.parts[0]} may not use"
                break


def module_uses(sources: Sources) -> dict[PurePosixPath, set[PurePosixPath]]:
    uses: dict[PurePosixPath, set[PurePosixPath]] = defaultdict(set)
    for path, text in sources.items():
        uses[path.with_suffix("")] |= {included.with_suffix("") for included in includes(text)} - {path.with_suffix("")}
    return dict(uses)


def linked_with(sources: Sources, prefix: str) -> set[str]:
    """The modules that those with this prefix need, through the .c files of others too."""
    uses = module_uses(sources)
    reached = [module for module in uses if str(module).startswith(prefix)]
    for module in reached:
        reached += uses.get(module, set()) - set(reached)
    return set(map(str, reached))


def check_independence(sources: Sources) -> Iterator[str]:
    tracker = linked_with(sources, "tracker/")
    for checker, allowed in CHECKERS.items():
        for module in sorted(linked_with(sources, checker) & tracker - PLAIN_MODULES - allowed):
            yield f"{checker} shares {module} with the tracker, so a fault there would pass a checkpoint"


def check_modules(sources: Sources) -> Iterator[str]:
    uses = module_uses(sources)
    for folder in sorted({module.parent for module in uses}):
        count = sum(module.parent == folder for module in uses)
        if count > MODULES_MAX:
            yield f"{folder}: has {count} modules; split it, to at most {MODULES_MAX} a folder"
    try:
        TopologicalSorter(uses).prepare()
    except CycleError as cycle:
        yield "these modules include each other: " + ", ".join(map(str, cycle.args[1][1:]))


def type_names(text: str) -> set[str]:
    """Relies on clang-format, which ends a typedef of several lines in the first column."""
    code = re.sub(r"/\*.*?\*/| __attribute__\(\(.*?\)\)(?=;)", "", text, flags=re.S)
    forms = (r"^\} (\w+);", r"^typedef .*[ *](\w+); *$", r"^typedef [^(\n]*\(\*(\w+)\)")
    return {name for form in forms for name in re.findall(form, code, re.M)}


def check_type_names(sources: Sources) -> Iterator[str]:
    places = defaultdict(list)
    for path, text in sources.items():
        for name in type_names(text):
            places[name].append(path)
    for name, paths in sorted(places.items()):
        if len(paths) > 1 and any(path.suffix == ".h" for path in paths):
            yield f"{name} names a type in {' and '.join(map(str, paths))}; rename one"


def main() -> int:
    root = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parents[1] / "src"
    sources = {PurePosixPath(path.relative_to(root)): path.read_text() for path in sorted(root.rglob("*.[ch]"))}
    checks = (check_order, check_reach, check_independence, check_modules, check_type_names)
    faults = [fault for check in checks for fault in check(sources)] if sources else [f"{root}: no source files"]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
