"""Runs each page's `sh` and `r` blocks in order, in a scratch folder that looks like a built checkout, and then
its `python` blocks as the cells of one notebook.

A `text` block right after one of them shows its output: each of those lines must be printed,
whatever its spacing and wrapping. Every relative link must lead to a file, and to its heading if it names one."""

import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

EXAMPLE = re.compile(r"^```(sh|r|python)\n((?:(?!```).*\n)*)```\n(?:\n```text\n((?:(?!```).*\n)*)```\n)?", re.M)
INTERPRETERS = {"sh": ["bash", "-ec"], "r": ["Rscript", "--vanilla", "-e"]}


def spaced(text):
    return f" {' '.join(text.split())} "


def run(command, folder, build, given=""):
    # This python3 has the package, and Debian's pandas.
    path = f"{build.resolve()}:{build.resolve()}/python/venv/bin:{os.environ['PATH']}"
    return subprocess.run(["timeout", "120", *command], cwd=folder, input=given, capture_output=True, text=True,
                          env=os.environ | {"PATH": path, "MPLBACKEND": "agg"}, check=False)


def outcomes(examples, folder, build):
    """For each example its text, the output that is shown, whether it failed, and what it printed."""
    for language, script, shown in (example for example in examples if example[0] in INTERPRETERS):
        done = run([*INTERPRETERS[language], script], folder, build)
        yield script, shown, done.returncode, done.stdout + done.stderr
    cells = [example[1:] for example in examples if example[0] == "python"]
    if cells:
        done = run(["python3", Path(__file__).with_name("notebook.py").resolve()], folder, build,
                   json.dumps([cell for cell, _ in cells]))
        results = [(True, done.stderr)] * len(cells) if done.returncode else json.loads(done.stdout)
        yield from ((*cell, *result) for cell, result in zip(cells, results))


def anchors_of(page):
    prose = re.sub(r"^```.*?^```", "", page.read_text(), flags=re.M | re.S)
    headings = re.findall(r"^#+ (.*)", prose, re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def faults_of(page, build):
    text = page.read_text()
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", re.sub(r"`[^`\n]*`", "", text)):
        target = page.parent / file if file else page
        if not target.exists() or anchor and anchor not in anchors_of(target):
            yield f"the link to {file}#{anchor} is broken"
    with tempfile.TemporaryDirectory() as folder:
        for name in ("streams", "tools", "include", "build"):
            (Path(folder) / name).symlink_to((build if name == "build" else Path(name)).resolve())
        for script, shown, failed, printed in outcomes(EXAMPLE.findall(text), folder, build):
            if failed:
                yield f"a failure in\n{script}{printed[-2000:]}"
            for line in shown.splitlines():
                if spaced(line) not in spaced(printed) and line.strip() not in ("", "..."):
                    yield f"'{line}' is not printed by\n{script}"


def main(build, *pages):
    failed = 0
    for page in pages:
        faults = list(faults_of(Path(page), Path(build)))
        failed += bool(faults)
        for fault in faults:
            print(f"{page}: {fault}")
    print(f"docs: {len(pages) - failed} passed, {failed} failed")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
