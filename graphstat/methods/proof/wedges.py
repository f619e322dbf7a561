"""What the balance of a three-sided prism proves of plane stress (Eddy III, Figs. 4 to 6)."""

import math
from typing import NamedTuple

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import RIGHT, UP, Array, cross, heading, norm, unit
from graphstat.methods.parts.circle import draw_angle
from graphstat.methods.proof import prisms
from graphstat.methods.proof.prisms import ORIGIN, Face, State
from graphstat.methods.proof.results import Stresses
from graphstat.problems.proof import Proof


class _Wedge(NamedTuple):
    """The face that is sought; and as drawn, the prism's sides om, on and mn, and the forces on them."""

    face: Face
    sides: list[Lines]
    forces: list[Lines]


def _balance(figure: Figure, prism: Panel, forces: Panel, state: State, run: Array, known: str) -> _Wedge:
    """The steps that Figs. 4 to 6 share, as far as the stress on the third face."""
    figure.step(f"{known} Cut off a small prism $mno$ by any third plane $mn$.")
    lengths, face = state.sides(run), state.on(run)
    m, n = -lengths[0] * state.first.run, lengths[1] * state.second.run
    # The prism lies to the left of mn. If o is on the right, take the prism opposite.
    ends = np.array([m, n])
    if cross(m, n) < 0:
        m, n, ends = -m, -n, -ends[::-1]
    sides = []
    for end, letter in ((m, "x"), (n, "y")):
        plane = prisms.trace(prism, unit(end), letter, float(norm(end)) + 0.45, 0.3)
        sides.append(prism.lines(ORIGIN, end, "structure", parallel_to=plane))
    sides.append(prism.lines(m, n, "structure"))
    prism.fill([ORIGIN, m, n], "section")
    for corner, name, toward in ((m, "m", m - n), (n, "n", n - m), (ORIGIN, "o", -m - n)):
        prism.point(corner, name, toward=toward)
    for start, end in ((ORIGIN, ends[0]), (ends[1], ORIGIN)):
        prisms.arrows(prism, (start, end), state.on(end - start).stress, state.size)

    along_x, along_y = (figures(round(abs(length), 3)) for length in lengths)
    figure.step(
        f"From $o$ lay off the known stresses $p_x$ and $p_y$, reversed. If $mn$ is the unit of area, the "
        f"other faces measure {along_x} and {along_y}. Take those parts of the stresses, to $f_x$ and $f_y$: "
        "these are the forces that $mn$ must supply."
    )
    forces.point(ORIGIN, "o", toward=-face.stress)
    parts = []
    for stress, length, letter in zip((state.first.stress, state.second.stress), lengths, "xy", strict=True):
        p, f = math.copysign(1, length) * stress, length * stress
        whole = forces.lines(ORIGIN, p)
        parts.append(
            forces.lines(
                ORIGIN, f, "force", arrows=True, parallel_to=whole, equal_to=whole, times=abs(length)
            )
        )
        forces.point(p, f"p_{letter}", toward=p)
        forces.point(f, f"f_{letter}", toward=f - face.stress / 2)

    figure.step(
        "Complete the parallelogram, to $r$. Its diagonal is the force on a unit of area, and so is the "
        "stress on $mn$."
    )
    for part, other in (parts, parts[::-1]):
        forces.lines(part.ends, face.stress, "guide", parallel_to=other)
    forces.point(face.stress, "r", toward=face.stress)
    parts.append(forces.lines(ORIGIN, face.stress, arrows=True))
    prisms.arrows(prism, ends, face.stress, state.size, found=True, along=parts[2])
    return _Wedge(face, sides, parts)


def _normal(forces: Panel, wedge: _Wedge, size: float, toward: Array) -> Lines:
    """Draw the normal to the third face, on the side of a direction."""
    way = wedge.face.normal * math.copysign(1, wedge.face.normal @ toward)
    end = 1.2 * max(size, float(norm(wedge.face.stress))) * way
    forces.letter(end, "N", toward=way)
    return forces.lines(ORIGIN, end, square_to=wedge.sides[2])


def _quadrant(forces: Panel, r: Array, size: float) -> None:
    forces.on(r, draw_angle(forces, ORIGIN, r * RIGHT, r * UP, size))


def _resolve(figure: Figure, forces: Panel, wedge: _Wedge, size: float) -> Stresses:
    figure.step(
        "Drop the perpendicular $rt$ on the normal. Then $ot$ is the normal stress on $mn$, and $tr$ is the "
        "shear."
    )
    prisms.resolve(forces, wedge.face, wedge.sides[2], "t")
    return Stresses(planes=(prisms.read(forces, 0, wedge.face, size),))


def state_of_stress(figure: Figure, problem: Proof) -> Stresses:
    claim = "The stresses on any two planes through $o$ fix the stress on every other."
    prism, forces, whole = prisms.prepare(figure, problem, claim)
    state = State(whole.on(RIGHT), whole.on(heading(problem._given().angle)))
    known = "The stresses on two planes $x$ and $y$ are known."
    wedge = _balance(figure, prism, forces, state, prisms.run_of(problem), known)
    figure.step("Draw the normal $oN$ square to $mn$, so as to resolve this stress.")
    _normal(forces, wedge, state.size, wedge.face.stress)
    return _resolve(figure, forces, wedge, state.size)


def fluid_stress(figure: Figure, problem: Proof) -> Stresses:
    claim = "In a fluid stress, every plane bears the same normal stress and no shear."
    prism, forces, state = prisms.prepare(figure, problem, claim)
    known = "The planes $x$ and $y$, at right angles, bear equal normal stresses of like sign."
    wedge = _balance(figure, prism, forces, state, prisms.run_of(problem), known)
    figure.step(
        "The triangle of forces is similar to $mno$, and square to it side for side. So $r$ lies on the "
        "circle through $p_x$ and $p_y$, and on the normal $oN$ to $mn$."
    )
    r = wedge.face.stress
    for force, side in zip(wedge.forces, wedge.sides, strict=True):
        forces.lines(force.starts, force.ends, square_to=side, equal_to=side, times=state.size)
    _quadrant(forces, r, state.size)
    forces.on(r, _normal(forces, wedge, state.size, r))
    return Stresses(planes=(prisms.read(forces, 0, wedge.face, state.size),))


def right_shearing_stress(figure: Figure, problem: Proof) -> Stresses:
    claim = (
        "In a right shearing stress, every plane bears a stress of the same intensity, and the principal "
        "planes bisect the angles between it and the normal."
    )
    prism, forces, state = prisms.prepare(figure, problem, claim)
    known = "The planes $x$ and $y$, at right angles, bear equal normal stresses of opposite sign."
    wedge = _balance(figure, prism, forces, state, prisms.run_of(problem), known)
    figure.step(
        "This is the triangle of a fluid stress with one side reversed, so $r$ still lies on the circle "
        "through $p_x$ and $p_y$. Mirror it in $op_x$, to $r'$, and it falls on the normal $oN$ to $mn$."
    )
    r = wedge.face.stress
    axis, image = r * UP, r * (-1, 1)
    _quadrant(forces, r, state.size)
    arc = draw_angle(forces, ORIGIN, axis, image, state.size)
    forces.lines(axis, image, "guide", square_to=wedge.forces[0], equal_to=wedge.forces[1])
    forces.point(image, "r'", on=[arc, _normal(forces, wedge, state.size, axis)], toward=image * (1, -1))
    for end in (image, r):
        draw_angle(forces, ORIGIN, axis, end, 0.2 * state.size)
    return _resolve(figure, forces, wedge, state.size)
