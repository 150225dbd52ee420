"""A pattern's drawing as lines, polygons, dots and captions, which SVG here and Matplotlib in plots.py both paint."""

import colorsys
import html
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from .layout import Points, layout
from .shapes import UNLABELLED, Shape

INK = "#444444"
# Okabe and Ito's colours, which stay apart under the common kinds of colour blindness.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9")

# The drawing fits the square from -REACH to REACH, but for long captions.
REACH = 1.5
# A dot has this radius unless the edges are short. An arrowhead's corners are in radii.
RADIUS, ARROWHEAD = 0.17, np.array([0, -1.8 + 0.65j, -1.8 - 0.65j])
# How far apart the middles of two edges between the same nodes are, as a share of their length.
BOW = 0.26


@dataclass
class Sketch:
    """Each part has its colour last. `numbers` are the order of events, and `captions` the labels of nodes.

    Those of edges would cover each other, so they are only coloured, and `key` has the colour of each."""

    radius: float
    lines: list[tuple[Points, str]] = field(default_factory=list)
    arrowheads: list[tuple[Points, str]] = field(default_factory=list)
    dots: list[tuple[complex, str]] = field(default_factory=list)
    numbers: list[tuple[complex, str, str]] = field(default_factory=list)
    captions: list[tuple[complex, str, str]] = field(default_factory=list)
    key: dict[str, str] = field(default_factory=dict)


def caption_of(labels: Sequence[str]) -> str:
    return "|".join("no label" if label == UNLABELLED else label for label in labels)


def colours_for(shapes: Sequence[Shape]) -> dict[str, str]:
    captions = {caption_of(labels) for shape in shapes for labels in shape.node_labels + shape.edge_labels if labels}
    hues = (colorsys.hls_to_rgb(place / len(captions), 0.3 + 0.2 * (place % 2), 0.8) for place in range(len(captions)))
    many = ["#" + bytes(round(255 * part) for part in colour).hex() for colour in hues]
    return dict(zip(sorted(captions), COLOURS if len(captions) <= len(COLOURS) else many))


def add_edge(sketch: Sketch, start: complex, end: complex, bow: complex, directed: bool, colour: str) -> complex:
    """Returns its middle, which `bow` moves off the straight line."""
    along = np.linspace(0, 1, 81)
    curve = start + along * (end - start) + 4 * along * (1 - along) * bow
    line = curve
    if directed:
        tip = curve[np.abs(curve - end) > sketch.radius][-1]
        line = curve[:np.flatnonzero(np.abs(curve - end) > 2.4 * sketch.radius).max(initial=0) + 1]
        heading = (tip - line[-1]) / max(abs(tip - line[-1]), 1e-9)
        sketch.arrowheads.append((tip + heading * sketch.radius * ARROWHEAD, colour))
    sketch.lines.append((np.append(line[::4], line[-1]) if bow else line[[0, -1]], colour))
    return complex(curve[len(curve) // 2])


def sketch_of(shape: Shape, colours: Mapping[str, str]) -> Sketch:
    places = layout(shape)
    sketch = Sketch(radius=min(RADIUS, *(abs(places[u] - places[v]) / 5.5 for u, v in shape.edges)))
    parallel, drawn = Counter(frozenset(edge) for edge in shape.edges), Counter[frozenset[int]]()
    for number, ((u, v), labels) in enumerate(zip(shape.edges, shape.edge_labels), 1):
        pair, caption = frozenset((u, v)), caption_of(labels)
        rank = drawn[pair] - (parallel[pair] - 1) / 2
        drawn[pair] += 1
        bow = 1j * (places[max(u, v)] - places[min(u, v)]) * rank * BOW * min(1, 4 / parallel[pair])
        middle = add_edge(sketch, places[u], places[v], bow, shape.directed, colours.get(caption, INK))
        if shape.ordered:
            sketch.numbers.append((middle, str(number), INK))
        if caption:
            sketch.key[caption] = colours[caption]
    for place, labels in zip(places.tolist(), shape.node_labels):
        sketch.dots.append((place, colours.get(caption_of(labels), INK)))
        if labels:
            sketch.captions.append((place + (0.36j if place.imag > -0.01 else -0.36j), caption_of(labels),
                                    colours[caption_of(labels)]))
    return sketch


def svg_of(sketch: Sketch, title: str) -> str:
    """On a white card, so that it can be read in a dark theme."""
    scale = 50
    below = [(-1j * (REACH + 0.2 + 0.32 * line), text, colour)
             for line, (text, colour) in enumerate([(title, INK), *sorted(sketch.key.items())])]
    texts = [*sketch.numbers, *sketch.captions, *below]
    half = scale * max(REACH, *(abs(place.real) + 0.08 * len(text) for place, text, _ in texts))
    top, height = -scale * (REACH + 0.05), scale * (2 * REACH + 0.2 + 0.32 * len(below))

    def points(places: Points) -> str:
        return " ".join(f"{scale * place.real:.1f},{-scale * place.imag:.1f}" for place in places)

    def at(place: complex, x: str = "x", y: str = "y") -> str:
        return f'{x}="{scale * place.real:.1f}" {y}="{-scale * place.imag:.1f}"'

    def printable(text: str) -> str:
        return html.escape("".join(letter if letter.isprintable() else "\ufffd" for letter in text))

    return "".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{2 * half:.0f}" height="{height:.0f}" '
        f'viewBox="{-half:.0f} {top:.0f} {2 * half:.0f} {height:.0f}" font-family="sans-serif" font-size="13" '
        f'text-anchor="middle"><title>{printable(title)}</title>',
        f'<rect x="{-half:.0f}" y="{top:.0f}" width="100%" height="100%" rx="6" fill="white"/>',
        *(f'<polyline points="{points(line)}" fill="none" stroke="{colour}" stroke-width="2"/>'
          for line, colour in sketch.lines),
        *(f'<polygon points="{points(head)}" fill="{colour}"/>' for head, colour in sketch.arrowheads),
        *(f'<circle {at(place, "cx", "cy")} r="{scale * sketch.radius:.1f}" fill="{colour}"/>'
          for place, colour in sketch.dots),
        *(f'<text {at(place)} dy="0.35em" fill="{colour}" stroke="white" stroke-width="6" stroke-linejoin="round" '
          f'paint-order="stroke">{printable(text)}</text>' for place, text, colour in texts),
        "</svg>",
    ])
