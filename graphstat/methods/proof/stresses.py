"""What the balance of a four-sided prism proves of plane stress (Eddy III, Figs. 1 to 3)."""

import numpy as np

from graphstat.figure import Panel
from graphstat.geometry import Line, foot
from graphstat.geometry.arrays import RIGHT, Array, heading, norm, square_to, unit
from graphstat.methods.construction import Construction
from graphstat.methods.proof import prisms
from graphstat.methods.proof.marking import name
from graphstat.methods.proof.prisms import ORIGIN, State, Stresses
from graphstat.problems.proof import Proof

_REACH = 1.15
_HALVINGS = 52


def conjugate_stresses(problem: Proof) -> Construction:
    claim = "If the stress on $yy$ acts along $xx$, the stress on $xx$ acts along $yy$."
    figure, prism, forces, state = prisms.prepare(problem, "Conjugate stresses")
    y = prisms.run_of(problem)
    figure.step("In a body under any plane stress, take a plane $yy$ through $o$.")
    prisms.trace(prism, y, "y", _REACH)
    prisms.centre(prism, forces)

    figure.step(
        "Find the stress $or$ on it, by compounding the forces $os$ and $sr$ on the level and upright faces "
        "that it cuts off. Draw $xx$ in its direction."
    )
    first = prisms.force_triangle(forces, state, y, "s", "r")
    planes = [prisms.read(forces, 0, first, state.size, shown=("intensity",))]
    x = unit(first.stress)
    prisms.trace(prism, x, "x", _REACH)

    figure.step(
        "Cut out a prism with its faces along $xx$ and $yy$. The forces on $a_2a_3$ and $a_4a_1$ are equal, "
        "and both act in the line $xx$, so they balance by themselves."
    )
    corners = prisms.parallelogram(prism, x, y, "a")
    prisms.opposite_faces(prism, corners, 1, state)

    figure.step(
        "The forces on the other two faces must then balance too, and they make a couple unless they act in "
        "the line $yy$. Find the stress $or'$ on $xx$ as before: it does lie along $yy$."
    )
    prisms.opposite_faces(prism, corners, 0, state, found=True)
    second = prisms.force_triangle(forces, state, x, "s'", "r'")
    planes.append(prisms.read(forces, 1, second, state.size, shown=("intensity",)))
    reach = 1.2 * float(norm(second.stress)) + 0.1 * state.size
    prisms.trace(forces, y if second.stress @ y >= 0 else -y, "y", reach, 0.25 * state.size)
    nearest = foot(second.stress, Line(ORIGIN, y))
    across = forces.measure("across", nearest, second.stress, along=first.normal, shown=False)
    labels = {
        "planes.0.intensity": "Stress on $yy$, $or$",
        "planes.1.intensity": "Stress on $xx$, $or'$",
        "across": "Part of $or'$ across $yy$",
    }
    return prisms.tabulate(problem, figure, Stresses(planes=tuple(planes), across=across), labels, claim)


def tangential_stresses(problem: Proof) -> Construction:
    claim = (
        "If one plane bears shear alone, so does a second, and the two shears are equal and of opposite sign."
    )
    figure, prism, forces, state = prisms.prepare(problem, "Tangential stresses")
    forces.title = "Stresses as the plane revolves"
    x = np.array(RIGHT)
    figure.step("Let the stress $os$ on the plane $xx$ be a shear alone.")
    prisms.trace(prism, x, "x", _REACH)
    prisms.centre(prism, forces)
    level = state.on(-x)
    forces.lines(ORIGIN, level.stress, "force", arrows=True)
    name(forces, {"s": (level.stress, level.stress)})

    figure.step(
        "Revolve the plane about $o$, and lay off along its trace the normal stress that it bears. This has "
        "opposite signs on the two sides of $xx$, so within half a turn it passes through zero again, on "
        "$yy$."
    )
    y = _revolve(forces, state)
    prisms.trace(prism, y, "y", _REACH)

    figure.step(
        "Cut out a prism with its faces along $xx$ and $yy$. The shears on $b_1b_2$ and $b_3b_4$ make a "
        "couple."
    )
    corners = prisms.parallelogram(prism, 1.3 * x, y, "b")
    prisms.opposite_faces(prism, corners, 0, state)
    planes = [prisms.read(forces, 0, level, state.size, shown=("shear",))]

    figure.step(
        "The shears on the other faces must make the opposite couple. Each couple is its shear times the "
        "area of the section, so the shears are equal: the stress $os'$ on $yy$ reaches the circle through "
        "$s$."
    )
    prisms.opposite_faces(prism, corners, 1, state, found=True)
    second = state.on(y)
    planes.append(prisms.read(forces, 1, second, state.size, shown=("shear",)))
    name(forces, {"s'": (second.stress, square_to(y))})
    prisms.arc(forces, level.stress, second.stress, float(norm(level.stress)))
    labels = {
        "planes.0.shear": "Shear on $xx$, $os$",
        "planes.1.shear": "Shear on $yy$, $os'$",
        "planes.1.normal": "Normal stress on $yy$",
        "planes.1.angle": "Normal to $yy$",
    }
    return prisms.tabulate(problem, figure, Stresses(planes=tuple(planes)), labels, claim)


def _revolve(panel: Panel, state: State) -> Array:
    """Draw the curve of the normal stress, and close in by halving on the plane where it changes sign."""

    def normal(degrees: float) -> float:
        face = state.on(heading(degrees))
        return float(face.stress @ face.normal)

    angles = np.linspace(0, 180, 91)
    normals = np.array([normal(degrees) for degrees in angles])
    curve = np.abs(normals)[:, None] * heading(angles)
    panel.curve(curve, "trial")
    panel.lines(ORIGIN, curve[::3], "ray")
    for index, word in ((normals.argmax(), "tension"), (normals.argmin(), "compression")):
        panel.words(curve[index], word, toward=curve[index])
    low, high, positive = 2.0, 178.0, normals[1] > 0
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if (normal(middle) > 0) == positive else (low, middle)
    prisms.trace(panel, np.array(RIGHT), "x", 1.3 * state.size)
    prisms.trace(panel, heading(low), "y", 1.3 * state.size, 0.3 * state.size)
    return heading(low)


def tangential_components(problem: Proof) -> Construction:
    claim = "On any two planes at right angles, the tangential components are equal and of opposite sign."
    figure, prism, forces, state = prisms.prepare(problem, "Tangential components")
    y = prisms.run_of(problem)
    x = square_to(y)
    figure.step("In a body under any plane stress, cut out a right prism with its faces along $xx$ and $yy$.")
    prisms.trace(prism, x, "x", _REACH)
    prisms.trace(prism, y, "y", _REACH)
    corners = prisms.parallelogram(prism, y, 1.3 * x, "b")
    prisms.centre(prism, forces)

    figure.step(
        "Find the stresses $or$ on $yy$ and $or'$ on $xx$, each by compounding the forces on the level and "
        "upright faces that its plane cuts off."
    )
    faces = [
        prisms.force_triangle(forces, state, y, "s", "r"),
        prisms.force_triangle(forces, state, x, "s'", "r'"),
    ]
    forces.lines(ORIGIN, [face.stress for face in faces], "force", arrows=True)

    figure.step(
        "Resolve each. The normal components $on$ and $on'$ act through $o$, and balance face against face."
    )
    sides = list(zip(corners, np.roll(corners, -1, axis=0), strict=True))
    parts = [prisms.resolved(state.on(end - start)) for start, end in sides]
    for (start, end), (normal, _) in zip(sides, parts, strict=True):
        outward = -0.14 * square_to(unit(end - start))
        prisms.arrows(prism, start + outward, end + outward, normal, state.size)
    for face, letter in zip(faces, ("n", "n'"), strict=True):
        normal, shear = prisms.resolved(face)
        forces.lines(ORIGIN, normal, "thin")
        name(forces, {letter: (normal, -shear)})

    figure.step(
        "The tangential components make two couples, each its intensity times the area of the section. These "
        "must balance, so $nr$ and $n'r'$ are equal, and turn opposite ways."
    )
    for (start, end), (_, shear) in zip(sides, parts, strict=True):
        prisms.arrows(prism, start, end, shear, state.size, found=True)
    planes = tuple(prisms.read(forces, n, face, state.size, shown=("shear",)) for n, face in enumerate(faces))
    labels = {
        "planes.0.shear": "Shear on $yy$, $nr$",
        "planes.1.shear": "Shear on $xx$, $n'r'$",
        "planes.0.normal": "Normal stress on $yy$, $on$",
        "planes.1.normal": "Normal stress on $xx$, $on'$",
    }
    return prisms.tabulate(problem, figure, Stresses(planes=planes), labels, claim)
