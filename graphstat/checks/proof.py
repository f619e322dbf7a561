"""What each proposition says that its diagram must measure, in closed form."""

import math

import numpy as np

from graphstat.checks.expected import Expected, alike
from graphstat.problems.proof import Components, Given, Proof

_DEGREES = 1e-6


def compute(problem: Proof) -> dict[str, Expected]:
    given = problem._given()
    match problem.proposition:
        case "inclined-girder":
            return _inclined_girder(given)
        case "third-closing-line":
            return _third_closing_line(given)
        case "homologous-triangles":
            return _homologous_triangles(given)
        case "moved-joint":
            return _moved_joint(given)
        case "conjugate-stresses":
            right, up = _tensor(given.stress) @ _normal(given.plane)
            found = _planes(given.stress, [given.plane, math.degrees(math.atan2(up, right)) + 90])
            return found | alike({"across": 0.0}, 100 * math.hypot(right, up))
        case "tangential-stresses":
            # The normal stress is cos θ (xx cos θ + 2 xy sin θ).
            second = math.degrees(math.atan2(-given.stress.xx, 2 * given.stress.xy))
            return _planes(given.stress, [90.0, second])
        case "tangential-components":
            return _planes(given.stress, [given.plane, given.plane % 360 + 90])
    return _planes(given.stress, [given.plane])


def _inclined_girder(given: Given) -> dict[str, Expected]:
    """A small turn about one end moves the other by the cross product of the turn and the girder."""
    turn = math.tan(math.radians(given.angle))
    right, up, _ = np.cross((0, 0, -turn), (given.span, -given.rise, 0))
    moved = {"inclined.down": -up, "level.down": -up, "inclined.right": right, "upright.right": right}
    return alike(moved, given.span)


def _third_closing_line(given: Given) -> dict[str, Expected]:
    """The slope-deflection equations, for a unit load.

    The diagram draws the area of moments a quarter of the span long, with a pole distance of a third.
    """
    span, a, b = given.span, given.at, given.span - given.at
    free = a * b / span
    rigidity = (free * span / 2) * 4 / 3
    held = (a * b * b / span**2, a * a * b / span**2)
    left, right = (math.tan(math.radians(turn)) for turn in given.turns)
    eased = (2 * rigidity / span * (2 * left + right), -2 * rigidity / span * (left + 2 * right))
    intercepts, moments = {}, {}
    for end in (0, 1):
        for case, hogging in (("fixed", held[end]), ("turned", held[end] + eased[end])):
            intercepts[f"{case}.{end}.intercept"] = held[end] / free * span / 4
            moments[f"{case}.{end}.moment"] = -hogging / free
    return alike(intercepts, span) | alike(moments, 1.0)


def _homologous_triangles(given: Given) -> dict[str, Expected]:
    """Heights above gp at z and y are in a fixed ratio, in which f divides the distance between them."""
    (x, z, y), (p, level) = given.verticals, given.point
    above, below = z / x, (y - p) / (p - x)
    f = (z * below + y * above) / (above + below)
    lengths = {"distance": f * math.hypot(1, level / p), "offset": given.offset * (y - f) / (y - z)}
    return alike({f"positions.{n}.{name}": value for n in range(3) for name, value in lengths.items()}, y)


def _moved_joint(given: Given) -> dict[str, Expected]:
    """By areas; the joint's abscissa, which is all that moving it changes, drops out of each."""
    height, base = given.point[1], math.hypot(given.span, given.rise)
    hexagon = (given.span * height - given.rise * given.point[0] - given.offset * height) / base
    force = given.span / 2 * (height - given.rise) / base
    lengths = {"c": hexagon, "f": hexagon, "n": force, "m": force}
    return alike({f"distances.{name}": value for name, value in lengths.items()}, given.span)


def _tensor(stress: Components) -> np.typing.NDArray[np.float64]:
    return np.array([[stress.xx, stress.xy], [stress.xy, stress.yy]])


def _normal(degrees: float) -> np.typing.NDArray[np.float64]:
    return np.array([math.cos(math.radians(degrees % 360)), math.sin(math.radians(degrees % 360))])


def _of_a_line(degrees: float) -> Expected:
    folded = 90 - (90 - degrees % 180) % 180
    return Expected(folded + 180 if folded < _DEGREES / 10 - 90 else float(folded), _DEGREES)


def _planes(stress: Components, normals: list[float]) -> dict[str, Expected]:
    """Cauchy's formula."""
    tensor, stresses, angles = _tensor(stress), {}, {}
    size = float(np.abs(tensor).max())
    for index, degrees in enumerate(normals):
        path, (cos, sin) = f"planes.{index}", _normal(degrees)
        right, up = tensor @ (cos, sin)
        stresses[f"{path}.normal"] = right * cos + up * sin
        stresses[f"{path}.shear"] = up * cos - right * sin
        stresses[f"{path}.intensity"] = intensity = math.hypot(right, up)
        angles[f"{path}.angle"] = _of_a_line(degrees)
        angles[f"{path}.direction"] = (
            _of_a_line(math.degrees(math.atan2(up, right))) if intensity > 1.3e-6 * size else Expected(None)
        )
    return alike(stresses, size) | angles
