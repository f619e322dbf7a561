"""Stress by tensor algebra: components add, and the principal stresses are eigenvalues."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from graphstat.checks.expected import Expected, alike
from graphstat.checks.principal import ROUNDING, line_angle, principal_angle
from graphstat.problems.stress import PlaneStress, Sought, State, Stress, apart, is_solid, known_of, size_of

Array = NDArray[np.float64]

_PLACES = {"xx": (0, 0), "yy": (1, 1), "zz": (2, 2), "xy": (0, 1), "yz": (1, 2), "zx": (2, 0)}
_DISTINCT = 1.3e-6


def compute(problem: Stress) -> dict[str, Expected]:
    """Every result of a state of stress."""
    tensors, rank = [_tensor(state) for state in problem.states], 3 if is_solid(problem) else 2
    tensor = np.sum(tensors, axis=0)[:rank, :rank]
    ascending, vectors = np.linalg.eigh(tensor)
    principal = ascending[::-1].tolist()
    size = max(size_of(*problem.states), *(float(np.linalg.norm(part, 2)) for part in (tensor, *tensors)))
    stresses = {f"principal.{n}": value for n, value in enumerate(principal)}
    stresses |= {f"components.{key}": tensor[at] for key, at in _PLACES.items() if max(at) < rank}
    stresses["greatest_shear"] = (principal[0] - principal[-1]) / 2
    expected = alike(stresses, size)
    for n, plane in enumerate(problem.planes):
        if isinstance(plane, tuple):
            expected |= _on_solid(f"planes.{n}", tensor, _direction(plane), size)
        else:
            expected |= _on_plane(f"planes.{n}", tensor, plane, size)
    if rank == 3:
        return expected | _directions(principal, vectors.T[::-1], size)

    expected["angle"] = principal_angle(tensor[0, 0], tensor[1, 1], tensor[0, 1], size)
    expected["greatest_obliquity"] = Expected(_greatest_obliquity(principal[0], principal[1], size), 1e-6)
    for n, (part, angle) in enumerate(_given_planes(problem, tensors)):
        expected |= _on_plane(f"given.{n}", part, angle, size, found=1e-6)
    for n, sought in enumerate(problem.find):
        expected |= _found(f"found.{n}", sought, tensor, size)
    return expected


def _direction(vector: tuple[float, ...]) -> Array:
    return np.asarray(np.divide(vector, math.hypot(*vector)))


def _axes(degrees: float) -> Array:
    """The rows are x, y and z, turned about z."""
    cos, sin = math.cos(math.radians(degrees % 360)), math.sin(math.radians(degrees % 360))
    return np.array([(cos, sin, 0), (-sin, cos, 0), (0, 0, 1)])


def _tensor(state: State) -> Array:
    local, angle = np.zeros((3, 3)), state.angle or 0.0
    if state.along is not None:
        return np.asarray((state.simple or 0.0) * np.outer(_direction(state.along), _direction(state.along)))
    if state.on is not None:
        (local[0, 0], local[0, 1]), local[1, 1] = _parts(state.on[0]), _across(*state.on)
        local[1, 0], angle = local[0, 1], state.on[0].at or 0.0
    elif state.greatest_obliquity is not None:
        root = math.tan(math.radians(45 + state.greatest_obliquity / 2))
        local[0, 0], local[1, 1] = sorted((state.intensity or 0.0) * np.array([root, 1 / root]), reverse=True)
    elif state.principal is not None or state.simple is not None:
        local = np.diag([*(state.principal or [state.simple or 0.0]), 0.0, 0.0][:3])
    else:
        for key, (i, j) in _PLACES.items():
            local[i, j] = local[j, i] = getattr(state, key) or 0.0
    return np.asarray(_axes(angle).T @ local @ _axes(angle))


def _parts(plane: PlaneStress) -> tuple[float, float]:
    """The normal and the shear on a plane of which two things are known."""
    if plane.obliquity is None:
        return plane.normal or 0.0, plane.shear or 0.0
    cos, sin = _axes(plane.obliquity)[0, :2].tolist()
    if plane.intensity is not None:
        return plane.intensity * cos, plane.intensity * sin
    if plane.normal is not None:
        return plane.normal, plane.normal * sin / cos
    return (plane.shear or 0.0) * cos / sin, plane.shear or 0.0


def _across(first: PlaneStress, second: PlaneStress) -> float:
    """The normal stress on the plane square to the first, on which the second's stress depends linearly."""
    normal, shear = _parts(first)
    if second.at is None:
        other, its_shear = _parts(second)
        return other + (its_shear - shear) * (its_shear + shear) / (other - normal)
    axes = _axes(apart(first, second))[:2, :2]
    fixed, rate = axes @ np.array([(normal, shear), (shear, 0)]) @ axes[0], axes[:, 1] * axes[0, 1]
    if len(known_of(second)) == 2:
        return float((_parts(second) - fixed) @ rate / (rate @ rate))
    if second.intensity is not None:
        nearest = -float(fixed @ rate / (rate @ rate))
        gap = abs(second.intensity) - (miss := math.hypot(*(fixed + nearest * rate)))
        touches = gap <= ROUNDING * abs(second.intensity)
        half = 0.0 if touches else math.sqrt(gap * (gap + 2 * miss) / (rate @ rate))
        slack = ROUNDING * abs(second.intensity)
        like = [
            r
            for r in (nearest + half, nearest - half)
            if np.sign(second.intensity) * (fixed + r * rate)[0] >= -slack
        ]
        return min(like, key=lambda root: abs(root - normal) - 1e-7 * half * (root > nearest))
    if second.obliquity is not None:
        weights, wanted = _axes(second.obliquity)[1, :2], 0.0
    else:
        weights, wanted = np.eye(2)[int(second.normal is None)], second.normal or second.shear or 0.0
    return float((wanted - fixed @ weights) / (rate @ weights))


def _given_planes(problem: Stress, tensors: list[Array]) -> Iterator[tuple[Array, float]]:
    """Each plane that defines a state, with that state."""
    for state, tensor in zip(problem.states, tensors, strict=True):
        if state.on is not None:
            (first, second), part = state.on, tensor[:2, :2]
            yield part, first.at or 0.0
            if second.at is not None:
                yield part, second.at
            else:
                mean = np.trace(part) / 2
                twice = [math.atan2(shear, normal - mean) for normal, shear in map(_parts, state.on)]
                yield part, (first.at or 0.0) % 180 + math.degrees(twice[0] - twice[1]) / 2


def _resolved(path: str, normal: float, shear: float, size: float) -> dict[str, Expected]:
    """The stress on a plane in both ways of giving it."""
    upright, length = abs(normal) <= ROUNDING * size, math.hypot(normal, shear)
    intensity = length if upright else math.copysign(length, normal)
    obliquity = (
        math.copysign(90, shear) * (abs(shear) > ROUNDING * size)
        if upright
        else math.degrees(math.atan(shear / normal))
    )
    stresses = {f"{path}.normal": normal, f"{path}.shear": shear, f"{path}.intensity": intensity}
    blur = 0.0 if upright else math.degrees(1e-10 * size / length)
    return alike(stresses, 10 * size) | {f"{path}.obliquity": Expected(obliquity + 0.0, 1e-6 + blur)}


def _on_plane(path: str, tensor: Array, angle: float, size: float, found: float = 0.0) -> dict[str, Expected]:
    """The stress on a plane; and its angle, to within so many degrees, if that was `found`."""
    axes = _axes(angle)[:2, :2]
    normal, shear = (axes @ tensor @ axes[0]).tolist()
    place = {f"{path}.at": Expected(line_angle(angle % 180), found)} if found else {}
    return place | _resolved(path, normal, shear, size)


def _on_solid(path: str, tensor: Array, direction: Array, size: float) -> dict[str, Expected]:
    stress = tensor @ direction
    normal, shear = float(stress @ direction), math.hypot(*np.cross(stress, direction))
    parts = {f"{path}.resultant.{n}": value for n, value in enumerate(stress.tolist())}
    return _resolved(path, normal, shear, size) | alike(parts, size)


def _directions(principal: list[float], vectors: Array, size: float) -> dict[str, Expected]:
    expected = {}
    for n, vector in enumerate(vectors):
        if min(abs(principal[n] - principal[n - k]) for k in (1, 2)) <= _DISTINCT * size:
            expected[f"directions.{n}"] = Expected(None)
        else:
            sign = np.sign(vector[np.abs(vector) > _DISTINCT][0])
            expected |= alike({f"directions.{n}.{k}": sign * part for k, part in enumerate(vector)}, 1)
    return expected


def _greatest_obliquity(first: float, second: float, size: float) -> float:
    if max(abs(first), abs(second)) <= ROUNDING * size:
        return 0.0
    if second <= ROUNDING * size and first >= -ROUNDING * size:
        return 90.0
    return math.degrees(math.atan((first - second) / 2 / math.sqrt(first * second)))


def _found(path: str, sought: Sought, tensor: Array, size: float) -> dict[str, Expected]:
    """With the normal at θ from the first axis, normal = mean + half·cos 2θ and shear = −half·sin 2θ."""
    mean, run, rise = np.trace(tensor) / 2, (tensor[0, 0] - tensor[1, 1]) / 2, tensor[0, 1]
    half, axis, doubt = math.hypot(run, rise), math.degrees(math.atan2(rise, run)) / 2, 1.0
    greatest = _greatest_obliquity(mean + half, mean - half, size)

    def arc_cosine(length: float) -> float:
        touches = half - abs(length) <= ROUNDING * size
        return math.degrees(math.acos(math.copysign(1, length) if touches else length / half))

    if sought.greatest == "shear" or sought.shear is not None:
        twice = arc_cosine(half if sought.shear is None else sought.shear) - 90
        doubles = twice, twice + 180
    elif sought.obliquity is not None or (sought.greatest and greatest < 90):
        slope = greatest if sought.obliquity is None else sought.obliquity
        sin, cos = _axes(slope)[0, 1], _axes(slope)[0, 0]
        spread = 90 - arc_cosine(mean * sin)
        doubles = -slope - spread, 180 + slope - spread
        if mean * cos < -ROUNDING * size:
            doubles = -doubles[1], -doubles[0]
    else:
        normal = sought.normal or 0.0
        if sought.intensity is not None:
            normal, doubt = (sought.intensity**2 + mean**2 - half**2) / (2 * mean), size / abs(mean)
        doubles = -arc_cosine(normal - mean), arc_cosine(normal - mean)
    expected: dict[str, Expected] = {}
    for n, double in enumerate(doubles):
        blur = 1e-6 + math.degrees(1e-11 * doubt * size / half)
        expected |= _on_plane(f"{path}.planes.{n}", tensor, axis + double / 2, size, found=blur)
    if sought.obliquity is not None:
        first, second = (float(expected[f"{path}.planes.{n}.intensity"].value or 0.0) for n in (0, 1))
        if abs(first) > ROUNDING * size:
            expected[f"{path}.ratio"] = Expected(second / first, 1e-7 + 1e-10 * size / abs(first))
    return expected
