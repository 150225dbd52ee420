"""The package's one exception and one warning, and the library's messages in Python's terms."""

import logging
import re
import sys
import warnings
from collections.abc import Iterable
from pathlib import Path

LOG = logging.getLogger("motifstream")

# Quoted text is the user's own, so it is matched only to be passed over.
FLAG = re.compile(
    r"(?<!\w)'.*?'(?!\w)"
    r"|(?<![^\s(])(?:(?P<verb>add|drop) )?(?:--(?P<name>[a-z][a-z-]+)|-(?P<letter>[kgpt])\b)"
    r"(?: (?P<value>\d+\b|[\w=]+(?:,[\w=]+)+|(?:yes|no|skip|first|last|joined|strict|ms|us|ns)\b|(?=')))?"
)
KEYWORD_OF_LETTER = {"k": "k", "g": "graph", "p": "patterns", "t": "temporal"}

# What speaks of things that only a caller in C has, such as a time in ticks.
REWORDINGS = {
    r"(?<=first )to -?\d+ (?=at item)": "",
    r"^this call has no packings .*": "packings are the copies behind F2 and F3; add 'f2' or 'f3' to measures=",
    r"^this call has no random_counts .*": "random_counts= needs random networks; add random=1000",
    r"read them with --columns u,v,label.*": "give them with edge_label=, node_label= or node_labels=",
    r"\S*/motifstream-keywords-\w+/(\w+)\.tsv(:\d+)?": r"\1=",
    r"or add -p edge$": "or add patterns='edge'",
}


class Error(Exception):
    """Anything that motifstream refuses or fails to do. The message gives the place, the cause and the remedy."""

    __module__ = "motifstream"


class InputWarning(UserWarning):
    """A doubt about the input, or a result that may be partial."""

    __module__ = "motifstream"


def as_keyword(match: re.Match[str]) -> str:
    name = KEYWORD_OF_LETTER.get(match["letter"], match["name"])
    if name is None:
        return match[0]
    if name == "directed" and match["verb"]:
        return f"pass directed={match['verb'] == 'add'}"
    value = match["value"] or ""
    verb = f"{match['verb']} " if match["verb"] else ""
    return f"{verb}{name.replace('-', '_')}={value if value.isdigit() or not value else repr(value)}"


def in_python_terms(message: str) -> str:
    """The library's messages name flags, such as --min-z 2, which here are keywords: min_z=2."""
    for said, better in REWORDINGS.items():
        message = re.sub(said, better, message)
    return FLAG.sub(as_keyword, message)


def warn(message: str) -> None:
    """Blames the line that called into the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)


def report(lines: Iterable[str]) -> tuple[str, ...]:
    """Logs the library's notes, warns of those that are doubts, and returns them all."""
    notes = tuple(map(in_python_terms, lines))
    for note in notes:
        LOG.info("%s", note)
        if "warning: " in note or "may be missing" in note:
            warn(note.replace("warning: ", "", 1))
    return notes
