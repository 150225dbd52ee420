#!/usr/bin/env python3
"""pictures.py PROGRAM FOLDER: writes the manual's pictures, which are cut out of reports on the samples."""

import re
import subprocess
import sys
from pathlib import Path

SAMPLES = Path(__file__).resolve().parents[1] / "streams"

NAMED = {
    "Undirected": "edge wedge triangle claw path4 paw cycle4 diamond clique4 path5 star5 cycle5 house clique5",
    "Directed": "mutual ffl loop3 bifan",
}
COLUMNS, CELL_WIDTH, CELL_HEIGHT, HEADING_HEIGHT, ZOOM = 7, 120, 116, 36, 1.3


def run(program: str, *words: str | Path, given: str = "") -> str:
    return subprocess.run([program, *words, "--quiet"], input=given, capture_output=True, text=True, check=True).stdout


def report_on(program: str, *words: str | Path) -> str:
    return run(program, "report", "-", "-o", "-", given=run(program, *words))


def first_chart(page: str) -> str:
    """Without what only the page's script uses."""
    chart = re.findall(r"<svg xmlns.*?</svg>\n(?=<figcaption)", page, re.S)[0]
    return re.sub(r' data-[\w-]+="[^"]*"|<rect class="sensor"[^>]*/>', "", chart)


def named_patterns(program: str) -> str:
    parts, top = [], 0
    for heading, listed in NAMED.items():
        names = listed.split()
        flags = [word for name in names for word in ("-p", name)] + ["--directed"] * (heading == "Directed")
        page = report_on(program, "count", SAMPLES / "sample.txt", "--measures", "f1", *flags)
        drawings = re.findall(r'<td class="drawing"><svg width="(\d+)"[^>]*>(.*?)</svg>', page, re.S)
        parts.append(f'<text x="12" y="{top + 26}" font-weight="bold">{heading}</text>')
        top += HEADING_HEIGHT
        for place, (name, (side, drawing)) in enumerate(zip(names, drawings, strict=True)):
            x, y = (place % COLUMNS + 0.5) * CELL_WIDTH, top + place // COLUMNS * CELL_HEIGHT
            parts.append(f'<g transform="translate({x - ZOOM * int(side) / 2} {y}) scale({ZOOM})">{drawing}</g>'
                         f'<text x="{x}" y="{y + 98}" text-anchor="middle">{name}</text>')
        top += -(-len(names) // COLUMNS) * CELL_HEIGHT
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{COLUMNS * CELL_WIDTH}" height="{top}" role="img" '
            'aria-label="The named patterns" font-family="Helvetica, Arial, sans-serif" font-size="15">\n'
            '<rect width="100%" height="100%" fill="#ffffff"/>\n' + "\n".join(parts) + "\n</svg>\n")


def main(program: str, folder: str) -> None:
    edits = ("-g", SAMPLES / "sample.txt", SAMPLES / "sample.log", "--measures", "f1", "--emit", "20")
    pictures = {
        "counts": first_chart(report_on(program, "stream", *edits)),
        "temporal": first_chart(report_on(program, "temporal", SAMPLES / "messages.txt", "-d", "--delta", "10m")),
        "patterns": named_patterns(program),
    }
    for name, picture in pictures.items():
        (Path(folder) / f"{name}.svg").write_text(picture)


if __name__ == "__main__":
    main(*sys.argv[1:])
