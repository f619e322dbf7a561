"""The instruments of the proofs on stress: a small prism, and the triangle of the forces on its faces.

A face runs counter-clockwise round its prism, so its outward normal lies to its right.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Figure, Panel, Scale
from graphstat.geometry import Circle, Line, chain, foot, fourth_proportional, intersect
from graphstat.geometry.arrays import RIGHT, UP, Array, cross, heading, norm, square_to, unit
from graphstat.methods.construction import Construction, Results, begin
from graphstat.methods.parts.wording import amount, row, unit_of
from graphstat.methods.proof.marking import name
from graphstat.problems.proof import Components, Proof

ORIGIN = np.zeros(2)
_ARROW = 0.42
"""The length of the arrows of the greatest stress, on a prism whose faces are about 1 long."""
_NO_STRESS = 1.3e-6


class Plane(Results, frozen=True, kw_only=True):
    """The stress on a plane. The `angle` of its normal and the stress's `direction` are in (−90, 90]."""

    angle: float
    normal: float
    shear: float
    intensity: float
    direction: float | None


class Stresses(Results, frozen=True, kw_only=True):
    """`across` is the part of a conjugate stress that lies across the other plane."""

    planes: tuple[Plane, ...]
    across: float | None = None


class Face(NamedTuple):
    """A face of unit length: the direction in which it runs, and the stress on it."""

    run: Array
    stress: Array

    @property
    def normal(self) -> Array:
        return -square_to(self.run)


@dataclass(frozen=True)
class State:
    """A state of stress, known by the stresses on two faces."""

    first: Face
    second: Face

    @classmethod
    def of(cls, stress: Components) -> "State":
        level = Face(np.array(RIGHT), -np.array([stress.xy, stress.yy]))
        return cls(level, Face(np.array(UP), np.array([stress.xx, stress.xy])))

    @property
    def size(self) -> float:
        return float(np.abs([self.first.stress, self.second.stress]).max())

    def sides(self, run: Array) -> tuple[float, float]:
        """The lengths, with their signs, of the known faces of a prism whose third face is `run`."""
        corner = np.array(intersect(Line(ORIGIN, self.first.run), Line(run, self.second.run)))
        return float(corner @ self.first.run), float((run - corner) @ self.second.run)

    def forces(self, run: Array) -> Array:
        """The corners of the triangle of forces on that prism: each known stress taken over its face."""
        reduced = [
            [fourth_proportional(1, side, part) for part in face.stress]
            for side, face in zip(self.sides(run), (self.first, self.second), strict=True)
        ]
        return chain(ORIGIN, reduced).corners

    def on(self, run: ArrayLike) -> Face:
        """The face that runs in a direction. Its stress closes the triangle of forces."""
        along = unit(run)
        return Face(along, self.forces(along)[-1])


def prepare(problem: Proof, title: str) -> tuple[Figure, Panel, Panel, State]:
    """The figure; its panels for the prism, which has no size, and for the forces; and the given state."""
    figure, stress, units = begin(problem, title), problem._given().stress, problem.units
    xx, yy, xy = (amount(part, units, force=1, length=-2) for part in (stress.xx, stress.yy, stress.xy))
    figure.note(
        f"An upright plane bears a normal stress of {xx}, a level one {yy}, and both a shear of {xy}."
    )
    figure.note(
        "Tension is positive; so is a shear a quarter turn counter-clockwise from the outward normal."
    )
    prism = figure.panel(Scale("prism", shown="hidden"), "The prism, much enlarged")
    scale = Scale("stresses", unit_of(units, force=1, length=-2))
    return figure, prism, figure.panel(scale, "Forces on the prism", size=1.4), State.of(stress)


def tabulate(
    problem: Proof, figure: Figure, results: Stresses, labels: dict[str, str], claim: str
) -> Construction:
    """Finish a figure with the `claim` that it has proved, and a row for each label."""
    figure.note(claim)
    rows = [
        (f"{label}, degrees", path)
        if path.endswith(("angle", "direction"))
        else (row(label, problem.units, force=1, length=-2), path)
        for path, label in labels.items()
    ]
    return Construction(figure, results, rows)


def run_of(problem: Proof) -> Array:
    """The direction of the face whose outward normal is the problem's `plane`."""
    return square_to(heading(problem._given().plane))


def centre(*panels: Panel) -> None:
    """Letter the point o."""
    for panel in panels:
        name(panel, {"o": (ORIGIN, (-1, -1))})


def arc(panel: Panel, start: Array, end: Array, radius: float) -> None:
    """The shorter arc about o from one direction to another."""
    first = math.degrees(math.atan2(start[1], start[0]))
    sweep = math.degrees(math.atan2(float(cross(start, end)), float(start @ end)))
    panel.circle(Circle(ORIGIN, radius), start=first, end=first + sweep)


def resolved(face: Face) -> tuple[Array, Array]:
    """The normal and tangential components of the stress on a face."""
    normal = np.array(foot(face.stress, Line(ORIGIN, face.normal)))
    return normal, face.stress - normal


def trace(panel: Panel, run: Array, letter: str, reach: float, back: float | None = None) -> None:
    """The trace of a plane through o, lettered at both ends."""
    ends = np.array([reach * run, -(reach if back is None else back) * run])
    panel.lines(ends[0], ends[1], "closing")
    for end in ends:
        panel.letter(end, letter, toward=end)


def arrows(
    panel: Panel, start: Array, end: Array, stress: Array, size: float, *, found: bool = False
) -> None:
    """Show the stress on a face by arrows outside it, or by one alongside if it is nearly all shear."""
    arrow, normal = _ARROW * stress / size, -square_to(unit(end - start))
    if norm(arrow) < 0.01:
        return
    if abs(unit(arrow) @ normal) < 0.2:
        tails = np.array([(start + end) / 2 + 0.07 * normal - arrow / 2])
    else:
        count = 2 * max(round(float(norm(end - start)) * 2), 1)
        tails = start + (np.arange(count)[:, None] + 0.5) / count * (end - start)
        tails = tails if arrow @ normal > 0 else tails - arrow
    panel.lines(tails, tails + arrow, "result" if found else "polygon", arrows=True)


def parallelogram(panel: Panel, first: Array, second: Array, letter: str) -> Array:
    """Draw a prism about o with its faces in two directions; return its corners counter-clockwise."""
    if first @ square_to(second) > 0:
        second = -second
    corners = np.array([-first - second, first - second, first + second, second - first]) / 2
    panel.curve([*corners, corners[0]], "structure")
    name(panel, {f"{letter}_{n}": (corner, corner) for n, corner in enumerate(corners, start=1)})
    return corners


def opposite_faces(panel: Panel, corners: Array, first: int, state: State, *, found: bool = False) -> None:
    """Show the stresses on one face of a parallelogram and on that opposite."""
    for start, end in (corners[[first, first + 1]], corners[[first + 2, (first + 3) % 4]]):
        arrows(panel, start, end, state.on(end - start).stress, state.size, found=found)


def force_triangle(panel: Panel, state: State, run: Array, middle: str, end: str) -> Face:
    """Draw the forces on the two known faces head to tail from o; the third side is the stress sought."""
    corners = state.forces(unit(run))
    panel.lines(corners[:2], corners[1:], "polygon", arrows=True)
    name(panel, {middle: (corners[1], corners[1] - corners[2] / 2), end: (corners[2], corners[2])})
    return Face(unit(run), corners[2])


def read(panel: Panel, index: int, face: Face, size: float, *, shown: tuple[str, ...]) -> Plane:
    """Measure a stress laid off from o, and its parts across and along its plane."""
    path, stress = f"planes.{index}", face.stress
    corner = foot(stress, Line(ORIGIN, face.normal))
    stressed = norm(stress) > _NO_STRESS * size
    lines: dict[str, tuple[ArrayLike, ArrayLike, ArrayLike]] = {
        "normal": (ORIGIN, corner, face.normal),
        "shear": (corner, stress, face.run),
        "intensity": (ORIGIN, stress, stress if stress.any() else face.normal),
    }
    lengths = {
        key: panel.measure(f"{path}.{key}", start, end, along=along, arrow=True, shown=key in shown)
        for key, (start, end, along) in lines.items()
    }
    return Plane(angle=_slope(face.normal), direction=_slope(stress) if stressed else None, **lengths)


def _slope(direction: Array) -> float:
    """The angle of a line. One that is upright but for rounding is at +90°."""
    degrees = math.degrees(math.atan2(direction[1], direction[0]))
    return degrees - 180 * math.floor((degrees + 90 - 1e-7) / 180) + 0.0
