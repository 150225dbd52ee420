"""Places a pattern's nodes, as complex numbers within the square from -1-1j to 1+1j.

Stress majorisation (Gansner, Koren and North 2004) moves the nodes until their distances are close to those within the
pattern. It finds a local optimum, so it runs from several seeded starts at once, and the clearest drawing is kept."""

import numpy as np
from numpy.typing import NDArray

from .shapes import Shape

Points = NDArray[np.complex128]

# More of either gives clearer drawings of large patterns, and slower plots of many.
STARTS, SWEEPS = 24, 80

# A node nearer to an edge than this many edge lengths seems to lie on it, which costs this much stress.
CLEARANCE, GRAZE_COST = 0.3, 6


def wanted_distances(shape: Shape) -> NDArray[np.float64]:
    """A little less than the shortest paths' lengths, which bends chains so that they fill a square."""
    count = len(shape.node_labels)
    steps = np.where(np.eye(count), 0.0, count)
    for u, v in shape.edges:
        steps[u, v] = steps[v, u] = 1
    for via in range(count):
        steps = np.minimum(steps, steps[:, [via]] + steps[[via]])
    return np.power(steps, 0.75)


def grazing(shape: Shape, places: Points) -> NDArray[np.float64]:
    """For each start, how far nodes reach into the clearance of edges that are not theirs."""
    total = np.zeros(len(places))
    for u, v in shape.edges:
        edge = places[:, [v]] - places[:, [u]]
        others = np.delete(places, [u, v], axis=1) - places[:, [u]]
        nearest = np.clip((others / edge).real, 0, 1) * edge
        total += np.maximum(CLEARANCE - np.abs(others - nearest), 0).sum(axis=1)
    return total


def relaxed(shape: Shape) -> Points:
    wanted = wanted_distances(shape)
    weights = np.divide(1, wanted**2, out=np.zeros_like(wanted), where=wanted > 0)
    solver = np.linalg.pinv(np.diag(weights.sum(axis=1)) - weights)
    places = np.random.RandomState(1).normal(size=(STARTS, len(wanted), 2)) @ np.array([1, 1j])
    for _ in range(SWEEPS):
        offsets = places[:, :, None] - places[:, None, :]
        places = (weights * wanted * offsets / np.maximum(np.abs(offsets), 1e-9)).sum(axis=2) @ solver
    stress = (weights * (np.abs(offsets) - wanted) ** 2).sum(axis=(1, 2))
    best: Points = places[np.argmin(np.round(stress + GRAZE_COST * grazing(shape, places), 3))]
    return best


def upright(shape: Shape, places: Points) -> Points:
    """Turned so that arcs point down, or else so that an edge lies level in the flattest way."""
    edges = np.array([places[v] - places[u] for u, v in shape.edges])
    if shape.directed and len(places) > 2 and abs(edges.sum()) > 0.5:
        turned: Points = places * -1j * abs(edges.sum()) / edges.sum()
        return turned
    turns = [places * sign * abs(edge) / edge for edge in edges for sign in (1, -1)]
    return min(turns, key=lambda turn: (round(np.ptp(turn.imag), 1), round(-turn.imag.max(), 1)))


def layout(shape: Shape) -> Points:
    """Temporal patterns have their nodes on a circle in order, so that like ones can be compared."""
    count = len(shape.node_labels)
    if shape.ordered:
        places = np.exp(1j * (np.pi * (1.5 - 1 / count) - 2 * np.pi * np.arange(count) / count))
    else:
        places = upright(shape, relaxed(shape))
    places = places - complex(places.real.max() + places.real.min(), places.imag.max() + places.imag.min()) / 2
    fitted: Points = places / max(places.real.max(), places.imag.max())
    return fitted
