"""Times and spans as the library takes them: whole numbers of *ticks*.

A tick is a nanosecond, or for numbers with no unit a billionth of theirs, so that times are exact to nine decimals as
in the program. A float counts as the decimal that Python prints for it, so 0.3 is exactly 0.2 after 0.1."""

import datetime
import numbers
import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .errors import Error, warn
from .header import TIME_MAX
from .nodes import is_missing
from .options import choice

Time: TypeAlias = float | Decimal | Fraction | datetime.date | datetime.timedelta | np.datetime64 | np.timedelta64
Span: TypeAlias = float | Decimal | Fraction | str | datetime.timedelta | np.timedelta64
Ticks: TypeAlias = NDArray[np.int64]

SECOND = 10**9
TIME_UNITS = {"s": SECOND, "ms": 10**6, "us": 10**3, "ns": 1}
SPAN_UNITS = {
    name: ticks
    for names, ticks in {"ns": 1, "us": 10**3, "ms": 10**6, "s sec second seconds": SECOND,
                         "m min minute minutes": 60 * SECOND, "h hour hours": 3600 * SECOND,
                         "d day days": 86400 * SECOND, "w week weeks": 604800 * SECOND}.items()
    for name in names.split()
}
SPAN = re.compile(r"\s*(\d*\.?\d+(?:e[-+]?\d{1,2})?)\s*([a-z]*)\s*", re.IGNORECASE)

# Below this many ticks, a float's product with the scale is within a quarter of a tick of its decimal's.
FLOAT_TICKS_MAX = 2.0**50

# A float's last few digits are what arithmetic has left there, as in 0.1 + 0.2, and rounding them off loses nothing.
FLOAT_NOISE = 1e-15


def is_timedelta(value: object) -> bool:
    return isinstance(value, (datetime.timedelta, np.timedelta64))


def exact_value(number: Any) -> Fraction:
    return Fraction(str(number)) if isinstance(number, (float, np.floating)) else Fraction(number)


def nanoseconds(value: Any) -> int:
    """Of a timedelta, or of a date since 1970, in UTC if it has no zone."""
    try:
        return int((pd.Timedelta(value) if is_timedelta(value) else pd.Timestamp(value)).value)
    except (ValueError, OverflowError):
        return 2**63


def parse_span(keyword: str, span: object) -> tuple[Fraction, int | None]:
    """Its amount, and the ticks of its unit if it has one."""
    amount, unit = Fraction(0), None
    if is_timedelta(span):
        amount, unit = Fraction(nanoseconds(span)), 1
    elif isinstance(span, str):
        # A capital M may mean months.
        if (match := SPAN.fullmatch(span)) and match[2] != "M" and match[2].lower() in (*SPAN_UNITS, ""):
            amount, unit = Fraction(match[1]), SPAN_UNITS.get(match[2].lower())
    elif isinstance(span, (numbers.Real, Decimal)) and np.isfinite(float(span)):
        amount = exact_value(span)
    if amount <= 0:
        raise Error(f"{keyword}={span!r} is not a duration; give a positive number, a timedelta, or a string such as "
                    "'90s' or '7d' with one of the units ns, us, ms, s, m, h, d and w")
    return amount, unit


class Clock:
    """Converts one stream's times, which must all be numbers, all dates or all timedeltas."""

    def __init__(self, time_unit: str | None) -> None:
        if time_unit is not None:
            choice("time_unit", time_unit, list(TIME_UNITS))
        self.scale = TIME_UNITS[time_unit or "s"]
        self.has_unit = time_unit is not None
        self.kind: str | None = None
        self.zone: datetime.tzinfo | None = None
        self.has_floats = self.has_rounded = False

    def suit(self, times: Any, spans: Iterable[object]) -> None:
        """Where all times and spans are known ahead to be whole, a tick can be 1, which fits far larger ones."""
        whole = all(re.fullmatch(r"\s*\d+(\.0*)?\s*", str(span)) for span in spans)
        if whole and times is not None and pd.api.types.infer_dtype(times, skipna=True) == "integer":
            self.scale = 1

    def span(self, keyword: str, span: object) -> int:
        amount, unit = parse_span(keyword, span)
        ticks = self.rounded(amount * (unit or self.scale), span)
        if not 0 < ticks < TIME_MAX:
            raise Error(f"{keyword}={span!r} is too {'long' if ticks else 'short'}; it must be from a nanosecond to "
                        "146 years, where a number counts seconds unless time_unit= says otherwise")
        return ticks

    def tick(self, time: Any) -> int:
        if type(time) is int:
            kind, ticks = "numbers", time * self.scale
        elif isinstance(time, float) and abs(scaled := time * self.scale) < FLOAT_TICKS_MAX:
            kind, ticks, self.has_floats = "numbers", round(scaled), True
            if not self.has_rounded and ticks != scaled and abs(ticks - scaled) > FLOAT_NOISE * abs(scaled):
                self.note_rounding(time)
        else:
            kind, ticks = self.tick_of_any(time)
        if abs(ticks) > TIME_MAX:
            raise self.too_far(time, kind)
        if kind != self.kind:
            self.take_kind(kind)
        return ticks

    def tick_of_any(self, time: Any) -> tuple[str, int]:
        if not pd.api.types.is_scalar(time) or isinstance(time, (str, bytes)):
            raise Error(f"the time {time!r} is not a number or a date; convert it, as with pd.to_datetime")
        if is_missing(time):
            raise Error("a time is missing; drop the rows that lack one, or fill it in")
        if is_timedelta(time):
            return "timedeltas", nanoseconds(time)
        if isinstance(time, (datetime.date, np.datetime64)):
            self.zone = self.zone or getattr(time, "tzinfo", None)
            return "dates", nanoseconds(time)
        if isinstance(time, numbers.Integral):
            return "numbers", int(time) * self.scale
        if not isinstance(time, (numbers.Real, Decimal)) or not np.isfinite(float(time)):
            raise Error(f"the time {time!r} is not a finite number or a date; give one of those")
        self.has_floats = True
        return "numbers", self.rounded(exact_value(time) * self.scale, time)

    def ticks(self, times: Any) -> Ticks:
        """As `tick` for each item of a Series. Types that allow it are converted in bulk."""
        kind = times.dtype.kind if len(times) and not times.hasnans else "O"
        if kind not in "iuMmf" or kind == "f" and times.dtype != np.float64:
            return np.fromiter(map(self.tick, times.array), np.int64, len(times))
        for extreme in (times.min(), times.max()):
            self.tick(extreme)
        if kind in "Mm":
            ticks: Ticks = times.to_numpy(f"{kind}8[ns]").view(np.int64)
            return ticks
        if kind in "iu":
            ticks = times.to_numpy(np.int64) * self.scale
            return ticks
        values = times.to_numpy()
        scaled = values * self.scale
        ticks = np.rint(scaled).astype(np.int64)
        whole, small = values == np.floor(values), np.abs(scaled) < FLOAT_TICKS_MAX
        ticks[whole] = values[whole].astype(np.int64) * self.scale
        for time in values[small & (np.abs(ticks - scaled) > FLOAT_NOISE * np.abs(scaled))][:1]:
            self.note_rounding(time)
        rest = ~small & (~whole | (np.abs(values) > 2**53))
        codes, distinct = pd.factorize(values[rest])
        ticks[rest] = np.fromiter(map(self.tick, distinct.tolist()), np.int64)[codes]
        return ticks

    def column(self, ticks: Ticks, missing: NDArray[np.bool_]) -> Any:
        """Back to the kind of times that came in."""
        if self.kind in ("dates", "timedeltas"):
            values = np.where(missing, np.iinfo(np.int64).min, ticks)
            if self.kind == "timedeltas":
                return values.view("m8[ns]")
            dates = pd.DatetimeIndex(values.view("M8[ns]"))
            return dates.tz_localize("UTC").tz_convert(self.zone) if self.zone else dates
        if self.kind is None:
            return pd.arrays.IntegerArray(ticks, missing)
        if not self.has_floats and not (ticks % self.scale).any():
            return pd.arrays.IntegerArray(ticks // self.scale, missing)
        # NumPy would round a large count of ticks before dividing it, and Python does not.
        exact = ticks.astype(object) if np.abs(ticks).max(initial=0) > 2**53 else ticks
        return np.where(missing, np.nan, (exact / self.scale).astype(np.float64))

    def rounded(self, ticks: Fraction, given: object) -> int:
        if abs(round(ticks) - ticks) > FLOAT_NOISE * abs(ticks):
            self.note_rounding(given)
        return round(ticks)

    def note_rounding(self, given: object) -> None:
        if not self.has_rounded:
            self.has_rounded = True
            decimals = len(str(self.scale)) - 1
            warn(f"times are kept to {decimals} decimals, so {given} is rounded; use a smaller unit, or round them")

    def take_kind(self, kind: str) -> None:
        if self.kind:
            raise Error(f"the times so far were {self.kind}, and now there are {kind}; use one kind throughout")
        self.kind = kind

    def too_far(self, time: object, kind: str) -> Error:
        if kind != "numbers":
            return Error(f"the time {time} is over 146 years from {'1970' if kind == 'dates' else '0'}; use numbers")
        remedy = "subtract the first time" if self.has_unit else "say what it counts, as in time_unit='ms'"
        return Error(f"the time {time} is beyond {TIME_MAX // self.scale:,} either way; {remedy}")


def span_text(keyword: str, span: object) -> str:
    """As it is typed after a flag, in the largest unit that keeps a timedelta whole."""
    amount, _ = parse_span(keyword, span)
    if is_timedelta(span):
        unit = next(unit for unit in ("d", "h", "m", "s", "ms", "us", "ns") if amount % SPAN_UNITS[unit] == 0)
        return f"{amount // SPAN_UNITS[unit]}{unit}"
    return "".join(span.split()) if isinstance(span, str) else f"{Decimal(amount.numerator) / amount.denominator:f}"
