"""Runs the benchmark suites, the files suite_*.py beside this one, and prints their tables."""

import argparse
import importlib
import sys
import tempfile
from pathlib import Path

from harness import Bench, WrongResult

LEADING = ("real", "census")


def main() -> int:
    suites = sorted(path.stem.removeprefix("suite_") for path in Path(__file__).parent.glob("suite_*.py"))
    suites = [*LEADING, *(name for name in suites if name not in LEADING)]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--full", action="store_true", help="every case, not only the quick ones")
    parser.add_argument("names", nargs="*", metavar="SUITE", help=", ".join(suites))
    options = parser.parse_args()
    for name in set(options.names) - set(suites):
        parser.error(f"no suite named {name}")
    status = 0
    for name in options.names or suites:
        with tempfile.TemporaryDirectory() as folder:
            try:
                importlib.import_module(f"suite_{name}").run(Bench(Path(folder), options.full))
            except WrongResult as complaint:
                print(f"{name}: wrong result: {complaint}", file=sys.stderr)
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
