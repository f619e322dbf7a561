"""The instruments of the proofs on stress: a small prism, and the triangle of the forces on its faces.

A face runs counter-clockwise round its prism, so its outward normal lies to its right.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.marks import Lines, Role
from graphstat.figure.numbers import figures
from graphstat.geometry import Line, chain, foot, fourth_proportional, intersect
from graphstat.geometry.arrays import RIGHT, UP, Array, heading, norm, square_to, unit
from graphstat.methods.parts.wording import amount, unit_of
from graphstat.methods.proof.results import Plane
from graphstat.problems.proof import Components, Proof

ORIGIN = np.zeros(2)
_ARROW = 0.42
"""The length of the arrows of the greatest stress, on a prism whose faces are about 1 long."""
_NO_STRESS = 1.3e-6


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


def prepare(figure: Figure, problem: Proof, claim: str) -> tuple[Panel, Panel, State]:
    """The panels for the prism, which has no size, and for the forces; and the given state."""
    stress, units = problem._given().stress, problem.units
    xx, yy, xy = (amount(part, units, force=1, length=-2) for part in (stress.xx, stress.yy, stress.xy))
    figure.note(claim)
    figure.note(
        f"An upright plane bears a normal stress of {xx}, a level one {yy}, and both a shear of {xy}. "
        "Tension is positive; so is a shear a quarter turn counter-clockwise from the outward normal.",
        convention=True,
    )
    figure.key("closing", "Trace of a plane")
    figure.key("polygon", "Stress on a face")
    figure.key("reaction", "Stress that balances it")
    figure.key("force", "Force on a face")
    prism = figure.panel(Scale("prism", shown="hidden"), "The prism, much enlarged")
    scale = Scale("stresses", unit_of(units, force=1, length=-2))
    return prism, figure.panel(scale, "Forces on the prism", beside=prism), State.of(stress)


def run_of(problem: Proof) -> Array:
    """The direction of the face whose outward normal is the problem's `plane`."""
    return square_to(heading(problem._given().plane))


def resolved(face: Face) -> tuple[Array, Array]:
    """The normal and tangential components of the stress on a face."""
    normal = np.array(foot(face.stress, Line(ORIGIN, face.normal)))
    return normal, face.stress - normal


def trace(
    panel: Panel, run: Array, letter: str, reach: float, back: float, *, parallel_to: Lines | None = None
) -> Lines:
    """The trace of a plane through o, with its letter at the end that it reaches."""
    panel.letter(reach * run, letter, toward=run)
    return panel.lines(-back * run, reach * run, "closing", parallel_to=parallel_to)


def arrows(
    panel: Panel,
    face: ArrayLike,
    stress: Array,
    size: float,
    *,
    found: bool = False,
    along: Lines | None = None,
    equal_to: Lines | None = None,
) -> Lines | None:
    """Show the stress on a face by arrows outside it, or by one alongside if it is nearly all shear."""
    start, end = np.asarray(face, dtype=float)
    arrow, normal = _ARROW * stress / size, -square_to(unit(end - start))
    if norm(arrow) < 0.01:
        return None
    if abs(unit(arrow) @ normal) < 0.2:
        tails = np.array([(start + end) / 2 + 0.07 * normal - arrow / 2])
    else:
        count = 2 * max(round(float(norm(end - start)) * 2), 1)
        tails = start + (np.arange(count)[:, None] + 0.5) / count * (end - start)
        tails = tails if arrow @ normal > 0 else tails - arrow
    role: Role = "reaction" if found else "polygon"
    return panel.lines(
        tails, tails + arrow, role, arrows=True, parallel_to=along, equal_to=equal_to, partners=0
    )


def parallelogram(panel: Panel, traces: tuple[Lines, Lines], length: float, letter: str) -> Array:
    """Draw a prism about o with its faces along two traces; return the ends of each face in turn."""
    first, second = (unit(line.ends[0]) for line in traces)
    first, second = length * first, -second if first @ square_to(second) > 0 else second
    corners = np.array([-first - second, first - second, first + second, second - first]) / 2
    faces = np.stack([corners, np.roll(corners, -1, axis=0)], axis=1)
    for n, (start, end) in enumerate(faces):
        panel.lines(start, end, "structure", parallel_to=traces[n % 2])
        panel.point(start, f"{letter}_{n + 1}", toward=start)
    return faces


def opposite_faces(panel: Panel, faces: Array, state: State, along: Lines, *, found: bool = False) -> None:
    """Show the stresses on two opposite faces, which are equal and lie `along` one line."""
    drawn = None
    for start, end in faces:
        stress = state.on(end - start).stress
        drawn = arrows(panel, (start, end), stress, state.size, found=found, along=along, equal_to=drawn)


def known_stresses(forces: Panel, state: State) -> tuple[Lines, Lines]:
    """Lay off from o the stresses p on a level plane and q on an upright one."""
    p, q = -state.first.stress, state.second.stress
    forces.point(ORIGIN, "o", toward=-p - q)
    forces.point(p, "p", toward=p)
    forces.point(q, "q", toward=q)
    return forces.lines(ORIGIN, p, arrows=True), forces.lines(ORIGIN, q, arrows=True)


def recipe(state: State, run: Array, prime: str = "") -> str:
    """The words for what `force_triangle` draws."""
    level, upright = state.sides(run)
    p, q = (
        f"{figures(round(abs(side), 3))} of ${letter}$" + (", reversed," if side < -5e-4 else "")
        for side, letter in ((-level, "p"), (upright, "q"))
    )
    return f"From $o$ lay off {p} to $s{prime}$, and then {q} to $r{prime}$."


def force_triangle(
    forces: Panel, state: State, known: tuple[Lines, Lines], run: Array, prime: str = ""
) -> tuple[Face, Lines]:
    """Draw the forces on the two known faces head to tail from o; the third side is the stress sought."""
    corners = state.forces(run)
    for n, (side, whole) in enumerate(zip(state.sides(run), known, strict=True)):
        forces.lines(
            corners[n],
            corners[n + 1],
            "force",
            arrows=True,
            parallel_to=whole,
            equal_to=whole,
            times=abs(side),
        )
    forces.point(corners[1], f"s{prime}", toward=corners[1] - corners[2] / 2)
    forces.point(corners[2], f"r{prime}", toward=corners[2])
    return Face(run, corners[2]), forces.lines(ORIGIN, corners[2], arrows=True)


def resolve(forces: Panel, face: Face, plane: Lines, name: str, *, equal_to: Lines | None = None) -> Lines:
    """Draw a stress's components square to its plane and along it. Gives the second, which is the shear."""
    normal, shear = resolved(face)
    forces.lines(ORIGIN, normal, square_to=plane)
    forces.point(normal, name, toward=-shear)
    return forces.lines(normal, face.stress, parallel_to=plane, equal_to=equal_to)


def read(panel: Panel, index: int, face: Face, size: float) -> Plane:
    """Measure a stress laid off from o, and its parts across and along its plane."""
    stress, corner = face.stress, resolved(face)[0]
    lines = {
        "normal": (ORIGIN, corner, face.normal),
        "shear": (corner, stress, face.run),
        "intensity": (ORIGIN, stress, stress if stress.any() else face.normal),
    }
    lengths = {
        key: panel.measure(f"planes.{index}.{key}", start, end, along=along, arrow=True, shown=False)
        for key, (start, end, along) in lines.items()
    }
    direction = _slope(stress) if norm(stress) > _NO_STRESS * size else None
    return Plane(angle=_slope(face.normal), direction=direction, **lengths)


def _slope(direction: Array) -> float:
    """The angle of a line. One that is upright but for rounding is at +90°."""
    degrees = math.degrees(math.atan2(direction[1], direction[0]))
    return degrees - 180 * math.floor((degrees + 90 - 1e-7) / 180) + 0.0
