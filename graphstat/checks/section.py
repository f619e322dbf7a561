"""A section's properties and stresses, by integration round its edge and the formulas of bending."""

import math

import numpy as np

from graphstat.checks.expected import Expected, alike
from graphstat.checks.principal import line_angle, principal_angle
from graphstat.checks.shape import Array, Properties, centroid_of, properties_of, sides_of
from graphstat.checks.shear import shear_stresses
from graphstat.problems.base import SAME_PLACE
from graphstat.problems.section import Section, bounds_of, shape_of
from graphstat.problems.shape import Shape, hull_of, radii_of, rings_of

_EPSILON = float(np.finfo(float).eps)


class _Section:
    """A shape about its centroid."""

    def __init__(self, shape: Shape) -> None:
        self.shape, self.radii = shape, radii_of(shape)
        self.found: Properties = properties_of(shape)
        self.size = math.dist(*bounds_of(shape))
        self.minor, self.major = np.linalg.eigvalsh(self.found.tensor).tolist()
        # Rounding in the moments of a thin section that lies aslant is magnified in its least one.
        slant = self.found.tensor[0, 0] * self.found.tensor[1, 1] / (self.minor * self.major)
        self.blur = min(1e3 * _EPSILON * float(slant) * self.size**2 / self.found.area, 1e-4)
        if self.radii:
            self.corner, self.centre = np.zeros(2), np.array(self.found.centroid)
        else:
            self.corner, starts, ends = sides_of(shape)
            self.centre = centroid_of(starts, ends)

    def arms(self, points: object) -> Array:
        return np.asarray(np.array(points, dtype=float) - self.corner - self.centre)

    def place(self, path: str, arm: Array, natural: float) -> dict[str, Expected]:
        """A point, which is held as closely far from the origin as near it."""
        x, y = (self.corner + (self.centre + arm)).tolist()
        tolerance = 1e-7 * natural + 4 * _EPSILON * max(abs(x), abs(y))
        return {f"{path}.x": Expected(x, tolerance), f"{path}.y": Expected(y, tolerance)}


def compute(problem: Section) -> dict[str, Expected]:
    """Every result of a section."""
    section = _Section(shape_of(problem))
    area, ((yy, xy), (_, xx)) = section.found.area, section.found.tensor.tolist()
    inertia = {"xx": xx, "yy": yy, "xy": xy, "major": section.major, "minor": section.minor}
    expected = alike({"area": area}, area) | section.place("centroid", np.zeros(2), section.size)
    for name, value in inertia.items():
        natural = math.sqrt(xx * yy) * 1e3 if name == "xy" else value * section.blur * 1e10
        expected |= alike({f"inertia.{name}": value}, min(natural, 1e3 * section.major))
    expected["inertia.angle"] = principal_angle(xx, yy, -xy, section.major)
    radii = {f"gyration.{name}": math.sqrt(inertia[name] / area) for name in ("major", "minor")}
    expected |= alike(radii, section.size) | _kern(section)
    if problem.thrust is not None:
        expected |= _bending(section, problem.thrust, problem)
    if problem.shear is not None:
        expected |= shear_stresses(problem, section.found, section.blur)
    return expected


def _kern(section: _Section) -> dict[str, Expected]:
    found = section.found
    if section.radii:
        radius = found.kern_top
        return alike({"kern.area": math.pi * radius**2}, 0) | alike({"kern.radius": radius}, 0)
    hull = np.array(hull_of(section.shape))
    normals = (np.roll(hull, -1, axis=0) - hull) @ [(0, -1), (1, 0)]
    arms = -normals @ found.tensor / (found.area * np.sum(normals * section.arms(hull), axis=1))[:, None]
    area = float(arms[:, 0] @ (np.roll(arms[:, 1], -1) - np.roll(arms[:, 1], 1))) / 2
    expected = alike({"kern.area": area}, 1e10 * section.blur * area)
    for index, arm in enumerate(arms):
        expected |= section.place(f"kern.corners.{index}", arm, section.size)
    return expected


def _bending(section: _Section, thrust: float, problem: Section) -> dict[str, Expected]:
    """The stress is the mean, times 1 + gradient · arm."""
    found, mean = section.found, -thrust / section.found.area
    arm = np.zeros(2) if problem.through is None else section.arms(problem.through)
    central = math.hypot(*arm) <= SAME_PLACE * section.size
    gradient = np.zeros(2) if central else found.area * np.linalg.solve(found.tensor, arm)
    steepness = math.hypot(*gradient)
    if section.radii:
        ratios, stresses = 1 + steepness * section.radii.outer * np.array([-1, 1]), {}
    else:
        ratios = 1 + section.arms(rings_of(section.shape)[0]) @ gradient
        stresses = {f"stress.corners.{index}": mean * ratio for index, ratio in enumerate(ratios.tolist())}
    stresses |= {"stress.mean": mean, "stress.max": max(mean * ratios), "stress.min": min(mean * ratios)}
    expected = alike(stresses, 1e10 * section.blur * float(np.abs(mean * ratios).max()))
    expected["stress.within_kern"] = Expected(bool(ratios.min() >= -SAME_PLACE))
    if central:
        return expected | {"stress.neutral_axis": Expected(None)}
    # The nearer the thrust is to the centroid, the more its rounding tells on the distant axis.
    doubt = section.blur * max(section.size / math.hypot(*arm), 1) + 1e-7
    angle = line_angle(math.degrees(math.atan2(-gradient[0], gradient[1])))
    expected["stress.neutral_axis.angle"] = Expected(angle, math.degrees(doubt))
    nearest = -gradient / steepness**2
    return expected | section.place(
        "stress.neutral_axis", nearest, 1e7 * doubt * (1 / steepness + section.size)
    )
