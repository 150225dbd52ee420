"""Charts of results. Matplotlib is imported only when one is drawn."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from .errors import Error
from .labels import absent_key
from .shapes import shape_of
from .sketch import COLOURS, REACH, Sketch, colours_for, sketch_of

STREAM_COUNT = re.compile(r".+_(f[123]|temporal|induced)")

# The columns that are drawn unless others are chosen: those of the first group of which the table has any.
BAR_COLUMNS = (("z",), ("count",), ("frequency",), ("f1", "f2", "f3"))
MEANINGS = {"z": "z-score against random networks", "frequency": "disjoint copies", "f1": "all copies (F1)",
            "f2": "edge-disjoint (F2)", "f3": "node-disjoint (F3)"}

# Counts that differ by more than this factor get a logarithmic axis.
LINEAR_RANGE = 50
GLYPH_POINTS = 44


def default_columns(table: Any) -> list[str]:
    if "seq" in table.columns:
        return [name for name in table.columns if STREAM_COUNT.fullmatch(str(name))]
    groups = ([name for name in group if name in table.columns] for group in BAR_COLUMNS)
    return next(filter(None, groups), []) if {"pattern", "motif"} & set(table.columns) else []


def suits(table: Any) -> bool:
    return bool(default_columns(table))


def literal(text: object) -> str:
    """Matplotlib takes text between dollar signs for a formula, and hides a legend's entry that starts with _."""
    return re.sub("^_", " _", str(text).replace("$", r"\$"))


def figure_text(value: Any) -> str:
    if pd.isna(value):
        return "NA"
    return f"{value:.3g}" if isinstance(value, float) and abs(value) < 1000 else f"{round(value):,}"


def spans_widely(values: Any) -> bool:
    positive = values[values > 0]
    return bool(positive.size and (values >= 0).all() and positive.max() > LINEAR_RANGE * positive.min())


def draw_lines(axes: Any, table: Any, columns: Sequence[str]) -> None:
    from matplotlib import dates

    times = table["time"].bfill() if "time" in table.columns else pd.Series([], dtype=object)
    # Stages that many edits share would put all their changes on one vertical line.
    timed = times.dtype.kind in "iufM" and not times.hasnans and times.nunique() > min(50, len(table) / 5)
    along = table["seq"] if not timed else times if times.dtype.kind == "M" else times.astype(float)
    for place, name in enumerate(columns):
        axes.plot(along, table[name], drawstyle="steps-post", label=literal(name), linewidth=1.2,
                  color=COLOURS[place % len(COLOURS)], linestyle=("-", "--", ":")[place // len(COLOURS) % 3])
    if timed and times.dtype.kind == "M":
        axes.xaxis.set_major_formatter(dates.ConciseDateFormatter(axes.xaxis.get_major_locator(), tz=times.dt.tz))
    if spans_widely(table[columns].max().to_numpy(float)) and (table[columns] >= 0).all(axis=None):
        axes.set_yscale("symlog", linthresh=1)
    axes.set(xlabel="time" if timed else "edit", ylabel="count")


def glyph(sketch: Sketch) -> Any:
    from matplotlib import lines, offsetbox, patches, patheffects, text

    area = offsetbox.DrawingArea(GLYPH_POINTS, GLYPH_POINTS)
    scale = GLYPH_POINTS / (2 * REACH)

    def xy(places: Any) -> Any:
        return np.stack([np.real(places), np.imag(places)], axis=-1) * scale + GLYPH_POINTS / 2

    for line, colour in sketch.lines:
        area.add_artist(lines.Line2D(*xy(line).T, color=colour, linewidth=1.1))
    for head, colour in sketch.arrowheads:
        area.add_artist(patches.Polygon(xy(head), color=colour, linewidth=0.6))
    for place, colour in sketch.dots:
        area.add_artist(patches.Circle(xy(place), sketch.radius * scale, color=colour))
    halo = [patheffects.withStroke(linewidth=2, foreground="white")]
    for place, number, colour in sketch.numbers:
        area.add_artist(text.Text(*xy(place), number, color=colour, size=7, ha="center", va="center",
                                  path_effects=halo))
    return area


def draw_patterns(axes: Any, edge_lists: Sequence[str | None], ordered: bool) -> None:
    """Between the names and the bars. Labels are too long for such small drawings, and go into the legend."""
    from matplotlib import offsetbox

    shapes = {row: shape_of(written, ordered) for row, written in enumerate(edge_lists) if written}
    colours = colours_for(list(shapes.values()))
    for row, shape in shapes.items():
        axes.add_artist(offsetbox.AnnotationBbox(
            glyph(sketch_of(shape, colours)), (0, row), xycoords=("axes fraction", "data"), frameon=False,
            xybox=(-GLYPH_POINTS / 2 - 3, 0), boxcoords="offset points", annotation_clip=False))
    for caption, colour in colours.items():
        axes.plot([], [], "o-", color=colour, label=literal(caption))
    axes.tick_params(axis="y", length=0, pad=GLYPH_POINTS + 6 if shapes else 4)


def draw_bars(axes: Any, table: Any, columns: Sequence[str], edge_lists: Mapping[str, str]) -> None:
    """`table` has the patterns' names for its index."""
    values = table[columns].astype(float).to_numpy()
    height = 0.7 / len(columns)
    greys = [str(0.4 + 0.45 * place / max(len(columns) - 1, 1)) for place in range(len(columns))]
    for place, name in enumerate(columns):
        bars = axes.barh(np.arange(len(table)) - 0.35 + (place + 0.5) * height, np.nan_to_num(values[:, place]), height,
                         color=greys[place], label=literal(MEANINGS.get(name, name)) if len(columns) > 1 else None)
        axes.bar_label(bars, list(map(figure_text, table[name])), padding=3, size=8)
    if "z" not in columns and spans_widely(values):
        axes.set_xscale("symlog", linthresh=1)
    axes.margins(x=0.15)
    axes.set_yticks(range(len(table)), list(map(literal, table.index)))
    axes.set_ylim(len(table) - 0.5, -0.5)
    draw_patterns(axes, [edge_lists.get(name) for name in table.index], table.index.name == "motif")


def by_pattern(table: Any, columns: list[str], top: int) -> Any:
    """The columns by the patterns' names, and for each delta apart. Of too many rows, the largest stay in order."""
    if "motif" in table.columns and "delta" in table.columns and table["delta"].nunique() > 1:
        rows = pd.concat({f"{name}, delta {delta}": rows.set_index("motif")[name] for name in columns
                          for delta, rows in table.groupby("delta", sort=False)}, axis=1)
    else:
        rows = table.set_index("motif" if "motif" in table.columns else "pattern")[columns]
    sizes = rows.astype(float).abs().max(axis=1).fillna(0).to_numpy()
    return rows.iloc[np.sort(np.argsort(-sizes, kind="stable")[:top])]


def plot(table: Any, edge_lists: Mapping[str, str], y: str | Sequence[str] | None = None, top: int = 20, ax: Any = None,
         figsize: tuple[float, float] | None = None) -> Any:
    try:
        from matplotlib import pyplot
    except ImportError:
        raise Error("plotting needs Matplotlib; install it (on Debian, python3-matplotlib)") from None
    columns = default_columns(table) if y is None else [y] if isinstance(y, str) else list(y)
    for name in set(columns) - set(table.columns):
        raise absent_key("y", name, "result's columns", table.columns)
    if table.empty:
        raise Error("the result has no rows, so there is nothing to plot")
    bars = None if "seq" in table.columns else by_pattern(table, columns, top)
    height = 4 if bars is None else 1 + len(bars) * (GLYPH_POINTS + 2) / 72
    axes = ax or pyplot.figure(figsize=figsize or (8, height), layout="constrained").add_subplot()
    if bars is None:
        draw_lines(axes, table, columns)
    else:
        draw_bars(axes, bars, list(bars.columns), edge_lists)
        axes.set_xlabel(literal(MEANINGS.get(columns[0], columns[0])) if len(columns) == 1 else "count")
        if len(bars) * len(bars.columns) < len(table) * len(columns):
            axes.set_title(f"The {len(bars)} largest of {table[bars.index.name].nunique():,}", size=10, loc="left")
    axes.spines[["top", "right"]].set_visible(False)
    if axes.get_legend_handles_labels()[0]:
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    return axes
