"""The reactions, from the equilibrium polygon (Eddy II, Figs. 2 and 6).

The polygon starts at a pin, since the line of that reaction is not known, and ends on the line of a roller.
The ray parallel to its closing line then parts the two reactions.
"""

from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np

from graphstat.errors import ProblemError
from graphstat.figure.numbers import round_near
from graphstat.figure.polygon import string
from graphstat.geometry import GeometryError
from graphstat.geometry.arrays import Indices
from graphstat.methods.truss.crossings import parts_of
from graphstat.methods.truss.plane import across, cut, joined, pairs
from graphstat.methods.truss.spaces import Spaces
from graphstat.problems.truss_frame import Frame, Vectors
from graphstat.problems.truss_loading import Loading, is_balanced

_DEPTH = 0.09
"""The depth that suits a polygon of weights, as a part of its span."""
_POLES = (np.array([[0.45], [0.8], [1.4]]) * np.exp(1j * np.pi * np.arange(16) / 8 + 0.02j)).ravel()


class Bearing(NamedTuple):
    """A part of the truss that rests as if on a pin and a roller.

    `held` are the links that share the pin's reaction, and `rolling` those that share the roller's. The
    part bears the forces on the joints that are `carried`, or on all.
    """

    pin: complex
    roller: complex
    along: complex
    held: tuple[int, ...]
    rolling: tuple[int, ...]
    carried: Indices | None = None
    hinge: int | None = None


@dataclass(frozen=True, eq=False)
class Polygon:
    """The polygon of some outer `forces`, from the pin through a corner on each to the roller's line.

    Side k is parallel to the ray from the `pole` to point k of the load `line`. The ray parallel to the
    closing line runs to the `division`. The line is followed `backward` when Bow's order is from the roller.
    """

    bearing: Bearing
    forces: Indices
    line: Vectors
    pole: complex
    corners: Vectors
    division: complex
    backward: bool
    usual_pole: complex

    @property
    def reactions(self) -> tuple[complex, complex]:
        """At the pin and at the roller."""
        sense = -1 if self.backward else 1
        return sense * (self.line[0] - self.division), sense * (self.division - self.line[-1])


def on_three_links(frame: Frame, links: list[int], fine: float) -> Bearing | None:
    """Two links act as a pin where their lines meet. None if the third lets the truss turn about it."""
    at, along = frame.joints.places[frame.links.joint].tolist(), frame.links.direction.tolist()
    a, b = max(
        combinations(links, 2),
        key=lambda pair: (at[pair[0]] == at[pair[1]], abs(across(along[pair[0]], along[pair[1]]))),
    )
    (c,) = set(links) - {a, b}
    if abs(across(along[a], along[b])) <= fine:
        return None
    pin = cut(at[a], along[a], at[b], along[b])
    if abs(across(along[c], pin - at[c])) <= fine * max(frame.joints.size, abs(pin - at[c])):
        return None
    return Bearing(pin, at[c], along[c], (a, b), (c,))


def on_three_hinges(frame: Frame, spaces: Spaces, links: list[int]) -> list[Bearing]:
    """If one joint parts two pins, load each half in turn: the other is then a strut from hinge to pin."""
    feet, places = frame.links.joint[links].tolist(), frame.joints.places
    if len(feet) != 4 or feet[0] != feet[1] or feet[2] != feet[3]:
        return []
    passed = np.bincount(spaces.map.start[spaces.map.outline()])[: len(places)]
    for hinge in np.flatnonzero(passed > 1).tolist()[:20]:
        part = parts_of(len(places), frame.ends[(frame.ends != hinge).all(axis=1)])
        if hinge not in feet and part[feet[0]] != part[feet[2]]:
            second = part == part[feet[2]]
            halves = ((0, 2, ~second), (2, 0, second))
            return [
                Bearing(
                    complex(places[feet[own]]),
                    complex(places[hinge]),
                    complex(np.sign(places[hinge] - places[feet[other]])),
                    tuple(links[own : own + 2]),
                    tuple(links[other : other + 2]),
                    np.flatnonzero(half),
                    hinge,
                )
                for own, other, half in halves
            ]
    return []


def polygon_of(
    bearing: Bearing, forces: Indices, at: Vectors, sizes: Vectors, backward: bool, pole: complex | None
) -> Polygon:
    """Draw the polygon of forces that act at some points. The head of their load line is the origin."""
    line = np.concatenate([[0], sizes.cumsum()])
    if backward:
        line, at, sizes = line[::-1], at[::-1], sizes[::-1]
    # From this side, a polygon of weights lies on the stretched side of its closing line.
    usual = _choose_pole(
        bearing, at, line, 1 if backward != (bearing.pin.real <= bearing.roller.real) else -1
    )
    pole = usual if pole is None else pole
    try:
        if not _openings(line - pole, np.append(sizes, bearing.along)).min() > 1e-7:
            raise GeometryError
        polygon = string(pairs(at - bearing.pin), pairs(np.diff(line)), pairs(pole - line[0]), (0, 0))
    except GeometryError:
        raise ProblemError("pole: lies in line with a load or the roller's reaction; move it aside") from None
    corners = joined(polygon.arrives)
    end = cut(complex(corners[-1]), complex(line[-1] - pole), bearing.roller - bearing.pin, bearing.along)
    corners = np.append(corners, end)
    division = cut(pole, complex(corners[-1]), complex(line[-1]), bearing.along)
    return Polygon(
        bearing, forces, line, pole, bearing.pin + np.append(0, corners), division, backward, usual
    )


def _openings(rays: Vectors, guides: Vectors) -> np.typing.NDArray[np.float64]:
    """The sine of the angle at which each side arrives on its line of action."""
    return np.asarray(np.abs(across(rays, guides)) / (np.abs(rays) * np.abs(guides) + 1e-300))


def _choose_pole(bearing: Bearing, at: Vectors, line: Vectors, side: int) -> complex:
    """Of some poles about the load line, a near one whose polygon will not stray far from the truss."""
    sizes, at = np.diff(line), np.append(at, bearing.roller) - bearing.pin
    guides, moments = np.append(sizes, bearing.along), np.append(0, across(at[:-1], sizes).cumsum())
    low, high = complex(line.real.min(), line.imag.min()), complex(line.real.max(), line.imag.max())
    middle, spread = (low + high) / 2, abs(high - low)
    if not guides.real.any():
        level = -moments[-1] / at[-1].real + line[-1].imag
        middle = complex(0, np.clip(level, low.imag - spread / 2, high.imag + spread / 2))
        bending = np.ptp(np.append(0, moments + across(at, middle - line)))
        distance = bending / (_DEPTH * np.ptp(np.append(0, at.real)))
        return middle + side * round_near(
            float(
                np.clip(distance / spread, 0.4, 0.8 if len(line) < 8 else 1.1 if len(line) < 16 else 1.8)
                * spread
            )
        )
    some = np.unique(np.linspace(0, len(line) - 1, min(len(line), 60)).astype(int))
    poles = middle + spread * _POLES
    rays = line[some] - poles[:, None]
    sines = _openings(line - poles[:, None], guides).min(axis=1)
    slides = (moments[some] - across(at[some], rays)) / (across(guides[some], rays) + 1e-300)
    stray = np.minimum(np.abs(slides), 1e100) * np.abs(guides[some])
    cost = stray.max(axis=1) / (np.abs(at).max() + 1e-300) + 0.15 * np.abs(_POLES) + 0.1 * (_POLES.real < 0)
    return complex(poles[(cost + 0.08 / (sines + 1e-200)).argmin()])


def share(frame: Frame, links: tuple[int, ...], reaction: complex) -> list[complex]:
    """Resolve a reaction along one link or two."""
    if len(links) == 1:
        along = complex(frame.links.direction[links[0]])
        return [along * (reaction * along.conjugate()).real]
    first, second = frame.links.direction[list(links)].tolist()
    corner = cut(0j, first, reaction, second)
    return [corner, reaction - corner]


def suppose(loading: Loading, chord: complex, left: complex, right: complex) -> complex:
    """What must be added to the right reaction and taken from the left, if the right was found upright.

    A pair of forces along the line of the pins disturbs no equilibrium. So the point where the reactions
    meet may slide along a parallel to that line, until they are as supposed.
    """
    slid = right
    if loading.supposition == "right":
        slid = cut(right, chord, left + right, 1j)
    elif loading.supposition == "parallel" and not is_balanced(loading.forces):
        slid = cut(right, chord, 0j, left + right)
    return slid - right - loading.thrust * chord / chord.real
