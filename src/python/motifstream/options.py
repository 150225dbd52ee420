"""From keywords to the library's structs. ctypes would wrap a number that is out of range, so each is checked here."""

import numbers
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from ctypes import Array, c_char_p, pointer
from typing import Any, TypeAlias

from .errors import Error
from .header import MEASURES, METHODS, ms_observer, ms_options, ms_read_options, ms_search

FilePath: TypeAlias = str | os.PathLike[str]
Measures: TypeAlias = str | Iterable[str]

READING_CHOICES = {
    "header": ("auto", "yes", "no"),
    "separator": ("auto", "tab", "comma", "semicolon", "space"),
    "node_names": ("auto", "id", "label"),
    "on_error": ("auto", "stop", "skip"),
    "label_conflict": ("stop", "first", "last", "joined"),
}
READING_SWITCHES = ("no_comments", "ignore_case", "numeric_names", "bipartite")
READING_TEXTS = ("columns", "input_format", "min_weight", "encoding", "sheet", "member", "missing", "node_labels",
                 "node_label", "edge_label")
READING_KEYWORDS = (*READING_CHOICES, *READING_SWITCHES, *READING_TEXTS)


def is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def encoded(value: object) -> bytes:
    """As a C string, which would end at a NUL."""
    try:
        data = os.fsencode(value) if isinstance(value, os.PathLike) else str(value).encode(errors="surrogateescape")
    except UnicodeError:
        raise Error(f"{value!r} is not valid Unicode; replace its lone surrogate") from None
    if b"\0" in data:
        raise Error(f"{value!r} holds a NUL character; remove it")
    return data


def encoded_path(path: FilePath) -> bytes:
    return encoded(os.path.expanduser(path))


def string_array(texts: Sequence[object]) -> "Array[c_char_p]":
    return (c_char_p * len(texts))(*map(encoded, texts))


def whole(keyword: str, value: object, least: int = 0, most: int = 2**64 - 1) -> int:
    if not isinstance(value, numbers.Integral) or not least <= int(value) <= most:
        raise Error(f"{keyword}= takes a whole number from {least} to {most:,}, not {value!r}")
    return int(value)


def optional_count(keyword: str, value: object, most: int = 2**64 - 1) -> int:
    """The library takes 0 for the default."""
    return 0 if value is None else whole(keyword, value, 1, most)


def real(keyword: str, value: object) -> float:
    if not isinstance(value, numbers.Real):
        raise Error(f"{keyword}= takes a number, not {value!r}")
    return float(value)


def choice(keyword: str, value: object, choices: Sequence[str]) -> int:
    if value not in choices:
        raise Error(f"{keyword}= takes one of {', '.join(map(repr, choices))}, not {value!r}")
    return choices.index(value)


def method_number(method: str, choices: Sequence[str]) -> int:
    return METHODS.index(choices[choice("method", method, choices)])


def measure_names(measures: Measures) -> list[str]:
    """In the order of the columns."""
    names = list(MEASURES)
    given = measures.replace(",", " ").split() if isinstance(measures, str) else measures
    chosen = {choice("measures", str(name).lower(), names) for name in given}
    if not chosen:
        raise Error("measures= is empty; give some of 'f1', 'f2' and 'f3'")
    return [names[place] for place in sorted(chosen)]


def byte_count(memory: int | str | None) -> int:
    if isinstance(memory, str) and (match := re.fullmatch(r"(\d+(?:\.\d+)?) ?([KMGT]?)(?:I?B)?", memory.upper())):
        memory = int(float(match[1]) * 1024 ** " KMGT".index(match[2] or " "))
    if isinstance(memory, str):
        raise Error(f"memory= takes bytes, or a size such as '512M' or '2G', not {memory!r}")
    return optional_count("memory", memory)


def make_options(observer: ms_observer, *, seed: int = 1, threads: int | None = None, memory: int | str | None = None,
                 measures: Measures = "f1", effort: int = 3, **members: object) -> ms_options:
    return ms_options(observer=pointer(observer), seed=whole("seed", seed), memory=byte_count(memory),
                      threads=optional_count("threads", threads, 1024), effort=whole("effort", effort, 0, 9),
                      measures=sum(MEASURES[name] for name in measure_names(measures)), **members)


def make_search(k: int, top: int | None, by_label: bool, random: int, swaps: int | None, min_z: float | None,
                max_p: float | None, **members: object) -> ms_search:
    return ms_search(nodes=whole("k", k, 3, 15), top=optional_count("top", top), by_label=bool(by_label),
                     random=whole("random", random), swaps=optional_count("swaps", swaps),
                     has_min_z=min_z is not None, min_z=0 if min_z is None else real("min_z", min_z),
                     has_max_p=max_p is not None, max_p=0 if max_p is None else real("max_p", max_p), **members)


def frequency_members(least: int | str | None) -> dict[str, object]:
    if not isinstance(least, str):
        return {"min_frequency": optional_count("min_frequency", least)}
    if not re.fullmatch(r"\d*\.?\d+%", least) or not float(least[:-1]):
        raise Error(f"min_frequency= takes a whole number, or a share of the nodes such as '5%', not {least!r}")
    return {"min_percent": float(least[:-1])}


def given_keywords(keywords: Mapping[str, Any], known: Iterable[str] = READING_KEYWORDS) -> dict[str, Any]:
    """Those that are not None. An unknown one is a TypeError, as for any other function."""
    for keyword in keywords.keys() - set(known):
        raise TypeError(f"unexpected keyword argument {keyword!r}")
    return {keyword: value for keyword, value in keywords.items() if value is not None}


def refuse_file_keywords(keywords: Mapping[str, Any], usable: Iterable[str], given: str) -> None:
    for keyword in sorted(keywords.keys() - set(usable)):
        raise Error(f"{keyword}= does not apply to {given}; leave it out")


def flag_value(keyword: str, value: object) -> object:
    """As it would be typed after the flag."""
    if keyword.endswith("columns") and isinstance(value, Mapping):
        return ",".join(f"{role}={name}" for role, name in value.items())
    if keyword.endswith("columns") and isinstance(value, (list, tuple)):
        return ",".join(map(str, value))
    if keyword.endswith("header") and isinstance(value, bool):
        return "yes" if value else "no"
    return value


def make_read_options(directed: bool, keywords: Mapping[str, Any]) -> ms_read_options:
    options = ms_read_options(directed=directed)
    for keyword, given in keywords.items():
        value = flag_value(keyword, given)
        if keyword in READING_CHOICES:
            setattr(options, keyword, choice(keyword, value, READING_CHOICES[keyword]))
        elif keyword in READING_SWITCHES:
            setattr(options, keyword, bool(value))
        else:
            setattr(options, keyword.removeprefix("input_"), encoded(value))
    return options
