"""What the balance of a four-sided prism proves of plane stress (Eddy III, Figs. 1 to 3)."""

import numpy as np

from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.marks import Lines
from graphstat.geometry import Line, foot
from graphstat.geometry.arrays import RIGHT, Array, heading, norm, square_to, unit
from graphstat.methods.construction import GIVEN
from graphstat.methods.parts.circle import draw_angle
from graphstat.methods.proof import prisms
from graphstat.methods.proof.prisms import ORIGIN, State
from graphstat.methods.proof.results import Stresses
from graphstat.problems.proof import Proof

_REACH = 1.15
_BISECTIONS = 52
_PRIME = "'"
_KNOWN = "From $o$ lay off the stresses $p$ on a level plane and $q$ on an upright one."
_UNRESOLVED = "a part of the stress on this plane, which is not drawn"


def _cut_off(prism: Panel, run: Array) -> None:
    """The level and upright faces that a unit length of a trace cuts off."""
    corner = run * RIGHT
    prism.lines(corner, run, "guide", square_to=prism.lines(ORIGIN, corner, "guide"))


def conjugate_stresses(figure: Figure, problem: Proof) -> Stresses:
    claim = "If the stress on the plane $y$ acts along $x$, the stress on the plane $x$ acts along $y$."
    prism, forces, state = prisms.prepare(figure, problem, claim)
    y = prisms.run_of(problem)
    figure.step(f"In a body under plane stress, take any plane $y$ through $o$. {_KNOWN}")
    plane_y = prisms.trace(prism, y, "y", _REACH, _REACH)
    prism.point(ORIGIN, "o")
    known = prisms.known_stresses(forces, state)

    figure.step(
        "A unit length of $y$ cuts off a level face and an upright one, and bears the stress on each times "
        f"its length. {prisms.recipe(state, y)} Draw the plane $x$ parallel to this stress $r$."
    )
    _cut_off(prism, y)
    first, stress = prisms.force_triangle(forces, state, known, y)
    x = unit(first.stress)
    plane_x = prisms.trace(prism, x, "x", _REACH, _REACH, parallel_to=stress)
    planes = [prisms.read(forces, 0, first, state.size)]

    figure.step(
        "Cut out a prism with its faces parallel to $x$ and $y$. The forces on $a_2a_3$ and $a_4a_1$ are "
        "equal, and both act in the line $x$, so they balance by themselves."
    )
    faces = prisms.parallelogram(prism, (plane_x, plane_y), 1.0, "a")
    prisms.opposite_faces(prism, faces[1::2], state, plane_x)

    figure.step(
        "The forces on the other two faces must then balance too. They would make a couple unless both acted "
        "in the line $y$."
    )
    prisms.opposite_faces(prism, faces[::2], state, plane_y, found=True)

    figure.step(
        f"To test this, find the stress on $x$ in the same way. {prisms.recipe(state, x, _PRIME)} The "
        "parallel to $y$ through $o$ passes through $r'$."
    )
    _cut_off(prism, x)
    second, _ = prisms.force_triangle(forces, state, known, x, _PRIME)
    planes.append(prisms.read(forces, 1, second, state.size))
    reach, way = 1.2 * float(norm(second.stress)) + 0.1 * state.size, y if second.stress @ y >= 0 else -y
    forces.on(second.stress, prisms.trace(forces, way, "y", reach, 0.25 * state.size, parallel_to=plane_y))
    across = forces.measure("across", foot(second.stress, Line(ORIGIN, y)), second.stress, along=first.normal)
    for key in ("normal", "shear"):
        figure.derive(f"planes.*.{key}", _UNRESOLVED)
    return Stresses(planes=tuple(planes), across=across)


def tangential_stresses(figure: Figure, problem: Proof) -> Stresses:
    claim = (
        "If one plane bears shear alone, so does a second, and the two shears are equal and of opposite sign."
    )
    prism, forces, state = prisms.prepare(figure, problem, claim)
    x = np.array(RIGHT)
    figure.step(f"Let the level plane $x$ bear shear alone. {_KNOWN}")
    plane_x = prisms.trace(prism, x, "x", _REACH, _REACH)
    prism.point(ORIGIN, "o")
    known, level = prisms.known_stresses(forces, state), state.on(-x)
    planes = [prisms.read(forces, 0, level, state.size)]
    for key in ("normal", "shear", "intensity"):
        figure.derive(f"planes.0.{key}", f"{GIVEN}, for the plane $x$")

    figure.step(
        "Revolve the plane about $o$, and plot along its trace the normal stress that it bears. This has "
        "opposite signs on the two sides of $x$, so within half a turn it passes through zero again. Take "
        "the plane $y$ in the direction in which the curve returns to $o$."
    )
    scale = Scale("normal stresses", forces.x_scale.unit, "note")
    y, found = _revolve(figure.panel(scale, "Normal stress as the plane revolves"), state)
    plane_y = prisms.trace(prism, y, "y", _REACH, _REACH, parallel_to=found)
    figure.key("trial", "Normal stress")
    figure.key("ray", "")

    figure.step(
        "Cut out a prism with its faces parallel to $x$ and $y$. The shears on $b_1b_2$ and $b_3b_4$ make a "
        "couple, and those on the other faces must make the opposite one. Each couple is its shear times the "
        "area of the prism, so the shears are equal."
    )
    faces = prisms.parallelogram(prism, (plane_x, plane_y), 1.3, "b")
    prisms.opposite_faces(prism, faces[::2], state, plane_x)
    prisms.opposite_faces(prism, faces[1::2], state, plane_y, found=True)

    figure.step(
        "To test this, compound the forces on the level and upright faces that a unit length of $y$ cuts "
        f"off. {prisms.recipe(state, y)} The stress $r$ is parallel to $y$, and ends on the circle through "
        "$p$."
    )
    _cut_off(prism, y)
    second, _ = prisms.force_triangle(forces, state, known, y)
    forces.lines(ORIGIN, second.stress, parallel_to=plane_y, equal_to=known[0])
    forces.on(
        second.stress, draw_angle(forces, ORIGIN, level.stress, second.stress, float(norm(level.stress)))
    )
    planes.append(prisms.read(forces, 1, second, state.size))
    return Stresses(planes=tuple(planes))


def _revolve(panel: Panel, state: State) -> tuple[Array, Lines]:
    """Draw the curve of the normal stress, and find by bisection the plane where it changes sign."""

    def normal(degrees: float) -> float:
        face = state.on(heading(degrees))
        return float(face.stress @ face.normal)

    low, high, positive = 2.0, 178.0, normal(2.0) > 0
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        low, high = (middle, high) if (normal(middle) > 0) == positive else (low, middle)
    angles = np.union1d(np.linspace(0, 180, 91), low)
    normals = np.array([normal(degrees) for degrees in angles])
    points = np.abs(normals)[:, None] * heading(angles)
    panel.point(ORIGIN, "o", toward=(0, -1))
    panel.lines(ORIGIN, points[angles % 6 == 0], "ray")
    panel.curve(points, "trial", through=ORIGIN)
    for index, word in ((normals.argmax(), "tension"), (normals.argmin(), "compression")):
        panel.words(points[index], word, toward=points[index])
    reach, y = float(np.abs(normals).max()), heading(low)
    prisms.trace(panel, np.array(RIGHT), "x", 0.7 * reach, 0.7 * reach)
    panel.letter(reach * y, "y", toward=y)
    return y, panel.lines(ORIGIN, reach * y, "closing")


def tangential_components(figure: Figure, problem: Proof) -> Stresses:
    claim = "On any two planes at right angles, the tangential components are equal and of opposite sign."
    prism, forces, state = prisms.prepare(figure, problem, claim)
    y = prisms.run_of(problem)
    x = square_to(y)
    figure.step(
        f"Cut out a prism with its faces parallel to any two planes $x$ and $y$ at right angles. {_KNOWN}"
    )
    plane_y = prisms.trace(prism, y, "y", _REACH, _REACH)
    plane_x = prism.lines(-_REACH * x, _REACH * x, "closing", square_to=plane_y)
    prism.letter(_REACH * x, "x", toward=x)
    prism.point(ORIGIN, "o")
    faces = prisms.parallelogram(prism, (plane_x, plane_y), 1.3, "b")
    known = prisms.known_stresses(forces, state)

    figure.step(
        "A unit length of $y$ cuts off a level face and an upright one, and bears the stress on each times "
        f"its length. {prisms.recipe(state, y)} Resolve this stress square to $y$, to $n$, and along it."
    )
    _cut_off(prism, y)
    first, _ = prisms.force_triangle(forces, state, known, y)
    shear = prisms.resolve(forces, first, plane_y, "n")
    planes = [prisms.read(forces, 0, first, state.size)]

    figure.step(
        "The normal components act through $o$, and balance face against face. The tangential components "
        "make two couples, each its intensity times the area of the prism. These must balance, so the two "
        "intensities are equal."
    )
    drawn = None
    for (start, end), plane in zip(faces, (plane_x, plane_y) * 2, strict=True):
        normal, along = prisms.resolved(state.on(end - start))
        outward = -0.14 * square_to(unit(end - start))
        square = plane_y if plane is plane_x else plane_x
        prisms.arrows(prism, (start + outward, end + outward), normal, state.size, along=square)
        drawn = prisms.arrows(prism, (start, end), along, state.size, found=True, along=plane, equal_to=drawn)
    figure.key("polygon", "Normal component")
    figure.key("reaction", "Tangential component")

    figure.step(
        f"To test this, find the stress on $x$ in the same way. {prisms.recipe(state, x, _PRIME)} Resolve it "
        "at $n'$: the shear $n'r'$ equals $nr$, and turns the other way."
    )
    _cut_off(prism, x)
    second, _ = prisms.force_triangle(forces, state, known, x, _PRIME)
    prisms.resolve(forces, second, plane_x, "n'", equal_to=shear)
    planes.append(prisms.read(forces, 1, second, state.size))
    return Stresses(planes=tuple(planes))
