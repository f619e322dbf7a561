"""What the balance of a three-sided prism proves of plane stress (Eddy III, Figs. 4 to 6)."""

import math

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.geometry.arrays import RIGHT, UP, Array, cross, heading, norm, unit
from graphstat.methods.construction import Construction
from graphstat.methods.proof import prisms
from graphstat.methods.proof.marking import name
from graphstat.methods.proof.prisms import ORIGIN, Face, Plane, State, Stresses
from graphstat.problems.proof import Proof

_ON_THE_PLANE = {
    "planes.0.intensity": "Stress on $x'x'$, $or$",
    "planes.0.normal": "Its normal component",
    "planes.0.shear": "Its tangential component",
    "planes.0.direction": "Its direction",
    "planes.0.angle": "The normal $y'y'$",
}


def _wedge(
    figure: Figure, prism: Panel, forces: Panel, state: State, run: Array, known: str
) -> tuple[Face, Array]:
    """The steps that Figs. 4 to 6 share; the face that is sought, and its two ends."""
    figure.step(
        f"{known} Cut off a small prism $mno$, whose face $mn$ is parallel to any other plane $x'x'$."
    )
    along_x, along_y = state.sides(run)
    m, n = -along_x * state.first.run, along_y * state.second.run
    # The prism lies to the left of mn. If o is on the right, take the prism opposite.
    ends = np.array([m, n])
    if cross(m, n) < 0:
        m, n, ends = -m, -n, -ends[::-1]
    for end, letter in ((m, "x"), (n, "y")):
        prisms.trace(prism, unit(end), letter, float(norm(end)) + 0.45, 0.6)
    prisms.trace(prism, run, "x'", 0.7)
    prism.curve([ORIGIN, m, n, ORIGIN], "structure")
    prism.hatch([ORIGIN, m, n], angle=math.degrees(math.atan2(run[1], run[0])))
    name(prism, {"m": (m, m - n), "n": (n, n - m), "o": (ORIGIN, m + n)})
    for start, end in ((ORIGIN, ends[0]), (ends[1], ORIGIN)):
        prisms.arrows(prism, start, end, state.on(end - start).stress, state.size)

    figure.step(
        "Take $mn$ as the unit of area. Lay off the known stresses $op_x$ and $op_y$, reversed, and reduce "
        "them in the ratios of $om$ and $on$ to $mn$: these are the forces $f_x$ and $f_y$ that the prism "
        "passes on to $mn$."
    )
    prisms.centre(forces)
    for face, side, letter in ((state.first, along_x, "x"), (state.second, along_y, "y")):
        whole, part = math.copysign(1, side) * face.stress, side * face.stress
        forces.lines(ORIGIN, whole, "thin")
        forces.lines(ORIGIN, part, "force", arrows=True)
        name(forces, {f"p_{letter}": (whole, whole), f"f_{letter}": (part, part - state.on(run).stress / 2)})
    return state.on(run), ends


def _resultant(
    prism: Panel, forces: Panel, state: State, face: Face, ends: Array, shown: tuple[str, ...]
) -> Plane:
    middle = state.forces(face.run)[1]
    forces.lines([middle, face.stress - middle], face.stress, "guide")
    name(forces, {"r": (face.stress, face.stress)})
    prisms.arrows(prism, ends[0], ends[1], face.stress, state.size, found=True)
    return prisms.read(forces, 0, face, state.size, shown=shown)


def state_of_stress(problem: Proof) -> Construction:
    claim = "The stresses on any two planes through $o$ fix the stress on every other."
    figure, prism, forces, whole = prisms.prepare(problem, "The state of stress")
    state = State(whole.on(RIGHT), whole.on(heading(problem._given().angle)))
    face, ends = _wedge(
        figure, prism, forces, state, prisms.run_of(problem), "The stresses on $xx$ and $yy$ are known."
    )
    figure.step(
        "Compound the two forces. Their resultant $or$ acts on unit area, and so is the stress on $x'x'$."
    )
    plane = _resultant(prism, forces, state, face, ends, ("intensity",))
    figure.step("Resolve it along the normal $y'y'$ and across it, for its normal and tangential components.")
    _normal(forces, face, state.size)
    forces.lines(prisms.resolved(face)[0], face.stress, "thin")
    forces.dots(prisms.resolved(face)[0])
    return prisms.tabulate(problem, figure, Stresses(planes=(plane,)), _ON_THE_PLANE, claim)


def _normal(forces: Panel, face: Face, size: float, *, toward: Array | None = None) -> Array:
    """Draw the normal y′y′, longer on the side of the stress or of another direction."""
    side = face.normal * math.copysign(1, face.normal @ (face.stress if toward is None else toward))
    prisms.trace(forces, side, "y'", 1.25 * max(size, float(norm(face.stress))), 0.15 * size)
    return side


def fluid_stress(problem: Proof) -> Construction:
    claim = "In a fluid stress, every plane bears the same normal stress and no shear."
    figure, prism, forces, state = prisms.prepare(problem, "Fluid stress")
    known = "The planes $xx$ and $yy$, at right angles, bear equal normal stresses of like sign."
    face, ends = _wedge(figure, prism, forces, state, prisms.run_of(problem), known)
    figure.step(
        "Compound the two forces. Their resultant $or$ acts on unit area, and so is the stress on $x'x'$."
    )
    plane = _resultant(prism, forces, state, face, ends, ("intensity",))
    figure.step(
        "The triangle of forces is similar to $mno$, and square to it side for side. So $r$ lies on the "
        "circle through $p_x$ and $p_y$, and on the normal $y'y'$."
    )
    _quadrant(forces, face.stress, state.size)
    _normal(forces, face, state.size)
    return prisms.tabulate(problem, figure, Stresses(planes=(plane,)), _ON_THE_PLANE, claim)


def _quadrant(forces: Panel, within: Array, radius: float) -> None:
    prisms.arc(forces, within * RIGHT, within * UP, radius)


def right_shearing_stress(problem: Proof) -> Construction:
    claim = (
        "In a right shearing stress, every plane bears a stress of the same intensity, and the principal "
        "planes bisect the angles between it and the normal."
    )
    figure, prism, forces, state = prisms.prepare(problem, "Right shearing stress")
    known = "The planes $xx$ and $yy$, at right angles, bear equal normal stresses of opposite sign."
    face, ends = _wedge(figure, prism, forces, state, prisms.run_of(problem), known)
    figure.step(
        "Compound the two forces. Their resultant $or$ acts on unit area, and so is the stress on $x'x'$."
    )
    plane = _resultant(prism, forces, state, face, ends, ("intensity",))
    figure.step(
        "This is the triangle of a fluid stress with one side reversed. So $r$ still lies on the circle "
        "through $p_x$ and $p_y$, but as far to one side of $op_x$ as the normal $y'y'$ is to the other."
    )
    axis = face.stress * UP
    normal = _normal(forces, face, state.size, toward=axis)
    _quadrant(forces, face.stress, state.size)
    prisms.arc(forces, axis, normal, state.size)
    forces.lines(face.stress, state.size * normal, "guide")
    forces.dots(state.size * normal)
    for end in (normal, face.stress):
        prisms.arc(forces, axis, end, 0.2 * state.size)
    return prisms.tabulate(problem, figure, Stresses(planes=(plane,)), _ON_THE_PLANE, claim)
