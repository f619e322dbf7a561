"""The masonry arch by linear programming."""

import math
import re

import numpy as np

from graphstat.checks.actions import central_part
from graphstat.checks.expected import Expected
from graphstat.checks.piers import holds_by_friction, least_pier, reach_on_base
from graphstat.checks.thrust_lines import FREE, Actions, Program, Statics, most_central
from graphstat.checks.voussoirs import burden_of, on_piers, point_burden
from graphstat.problems.masonry_arch import (
    SLIGHT,
    TOUCH,
    UNBOUNDED,
    UNPRESSED,
    Collapse,
    MasonryArch,
    from_springing,
    ring_of,
)
from graphstat.problems.piers import Piers
from graphstat.shapes.ring import Array, Ring

Found = dict[str, Expected]

_CLOSE, _ALONG_JOINT = 1e-7, 1e-6
"""The tolerance of a thrust or a factor, and that of a centre of pressure as a part of its joint."""


def compute(arch: MasonryArch) -> Found:
    """Every result, from programs over the three components of the left reaction."""
    arch, origin = from_springing(arch)
    ring = ring_of(arch)
    burden = burden_of(arch, ring)
    statics = Statics(ring, burden.masses[:, :2] + burden.loads)
    program = Program(statics, central_part(arch.limit), arch.friction_angle)
    slight = SLIGHT * burden.masses[-1, 0] / statics.weight
    least, greatest = program.extreme(1), program.extreme(-1)
    least = None if least is None else program.midway(least)
    pushing = least if least is not None and least[0] >= slight else None
    central = most_central(statics, slight)

    whole, masses = program, burden.masses
    if arch.piers and arch.piers.height and arch.piers.thickness:
        chain = ring.on_piers(arch.piers.height, arch.piers.thickness)
        masses, loads = on_piers(arch, chain, burden)
        fractions = np.pad(np.full(len(ring.cuts), program.fraction), 1, constant_values=1.0)
        whole = Program(Statics(chain, masses[:, :2] + loads), fractions, arch.friction_angle)
    stands = least is not None and (whole is program or whole.extreme(1) is not None)

    bounded = greatest is not None and greatest[0] < UNBOUNDED * (1 - 1e-9)
    found = {
        "stands": Expected(stands),
        "weight": _near(1.0, statics.weight),
        "least_thrust": _near(None if least is None else least[0], statics.weight),
        "greatest_thrust": _near(greatest[0] if greatest is not None and bounded else None, statics.weight),
        "geometric_factor": _geometric_factor(statics, central),
        "tilt_factor": _near(_tilt(whole, masses) if stands else None, 1.0),
    }
    if pushing is not None:
        found |= _rupture("rupture", program, statics.actions(pushing, statics.dead))
    if arch.friction_angle is not None:
        fits = not stands and Program(whole.statics, whole.fraction, None).extreme(1) is not None
        found["slides"] = Expected(fits)
    if arch.through:
        found |= _joints(arch, ring, program, "through", _through(ring, statics, np.array(arch.through)))
    elif pushing is not None and arch.limit != "ring":
        found |= _joints(arch, ring, program, "least", pushing)
    else:
        found |= _joints(arch, ring, program, "central", central)
    if arch.collapse:
        found |= {"collapse.load": Expected(None), "collapse.at": Expected(None)}
        found |= _collapse(arch, ring, whole) if stands else {}
    if arch.piers:
        found |= (
            {"pier_thickness": Expected(None)}
            if least is None
            else _piers(arch, arch.piers, ring, statics, least)
        )
    for path, (value, tolerance) in found.items() if any(origin) else ():
        if isinstance(value, float) and re.search(r"\.at(\.[01])?$", path):
            shift = origin[path.endswith(".at.1")]
            found[path] = Expected(value + shift, tolerance + 2 * math.ulp(shift))
    return found


def _near(value: float | None, unit: float, close: float = _CLOSE) -> Expected:
    """A value in parts of a natural unit, which sets a floor to its tolerance."""
    if value is None or np.isnan(value):
        return Expected(None)
    return Expected(float(value * unit) + 0.0, float(close * unit * max(abs(value), 0.01)))


def _offsets(statics: Statics, actions: Actions) -> Array:
    """Each eccentricity as a part of its joint; NaN where the joint is not pressed."""
    pressed = actions.pressure > UNPRESSED * np.hypot(actions.pressure, actions.shear).max()
    return np.asarray(actions.moment / statics.depths / np.where(pressed, actions.pressure, np.nan))


def _excess(program: Program, actions: Actions) -> Array:
    """How far each joint is past opening or sliding, whichever is nearer."""
    opening = np.abs(_offsets(program.statics, actions)) - program.fraction / 2
    leaning = np.arctan2(np.abs(actions.shear), actions.pressure) - np.radians(program.friction or np.inf)
    return np.asarray(np.maximum(opening, leaning))


def _rupture(path: str, program: Program, actions: Actions, first: int = 0) -> Found:
    joints = (first + np.flatnonzero(_excess(program, actions) >= -TOUCH)).tolist()
    return {f"{path}.{index}": Expected(joint) for index, joint in enumerate(joints)}


def _geometric_factor(statics: Statics, central: Array) -> Expected:
    actions = statics.actions(central, statics.dead)
    fraction = 2 * float(np.nanmax(np.abs(_offsets(statics, actions)), initial=0))
    if fraction * UNBOUNDED <= 1:
        return Expected(None)
    return Expected(1 / fraction, _CLOSE * max(fraction, 0.1) / fraction**2)


def _tilt(program: Program, masses: Array) -> float | None:
    pull = program.statics.rightward(masses / program.statics.weight)
    ends = [program.overload(sense * pull, FREE) for sense in (1, -1)]
    return min((float(end[3]) for end in ends if end is not None), default=None)


def _through(ring: Ring, statics: Statics, points: Array) -> Array:
    """The reaction that leaves no moment about any of three points."""
    joints = [ring.nearest_joint((x, y)) for x, y in points.tolist()]
    columns = np.concatenate([statics.reaction, statics.dead[..., None]], axis=-1)[:, joints]
    spokes, along = (points - statics.origin) / statics.size - statics.middles[joints], statics.along[joints]
    outward, onward = (spokes * along).sum(axis=1), spokes[:, 0] * along[:, 1] - spokes[:, 1] * along[:, 0]
    rows = columns[2] - outward[:, None] * columns[0] + onward[:, None] * columns[1]
    return np.asarray(np.linalg.solve(rows[:, :3], -rows[:, 3]), dtype=float)


def _joints(arch: MasonryArch, ring: Ring, program: Program, name: str, reaction: Array) -> Found:
    statics = program.statics
    actions = statics.actions(reaction, statics.dead)
    offsets, depths = _offsets(statics, actions), statics.depths * statics.size
    centres = (ring.inner + ring.outer) / 2 + offsets[:, None] * (ring.outer - ring.inner)
    to_edge = np.where(0.5 - np.abs(offsets) > TOUCH, 0.5 - np.abs(offsets), np.nan)
    mean = actions.pressure * statics.weight / depths / arch.width
    peaks = mean * np.where(to_edge >= 1 / 3, 4 - 6 * to_edge, 2 / (3 * to_edge))

    force = _ALONG_JOINT * statics.weight * float(np.hypot(actions.pressure, actions.shear).max())
    found = {
        "line.name": Expected(name),
        "line.thrust": Expected(float(reaction[0]) * statics.weight, force),
        "line.holds": Expected(bool((_excess(program, actions) <= TOUCH).all())),
    }
    for joint, (offset, peak) in enumerate(zip(offsets.tolist(), peaks.tolist(), strict=True)):
        path, place = f"joints.{joint}", _ALONG_JOINT * float(depths[joint]) * max(1.0, offset**2)
        found[f"{path}.axial"] = Expected(-float(actions.pressure[joint]) * statics.weight, force)
        found[f"{path}.shear"] = Expected(float(actions.shear[joint]) * statics.weight, force)
        found[f"{path}.peak_stress"] = _near(peak, 1.0)._replace(
            tolerance=np.nan_to_num(peak * _ALONG_JOINT / to_edge[joint])
        )
        if np.isnan(offset):
            found[f"{path}.at"] = found[f"{path}.eccentricity"] = Expected(None)
            continue
        found[f"{path}.eccentricity"] = Expected(offset * float(depths[joint]), place)
        found[f"{path}.at.0"], found[f"{path}.at.1"] = (Expected(c, place) for c in centres[joint].tolist())
    found["line.peak_stress"] = found[f"joints.{peaks.argmax()}.peak_stress"]
    return found


def _collapse(arch: MasonryArch, ring: Ring, program: Program) -> Found:
    statics = program.statics
    piers = (len(statics.depths) - len(ring.cuts)) // 2
    if isinstance(arch.collapse, Collapse):
        places = [(arch.collapse.at, ring.bearers(arch.collapse.at))]
    else:
        places = [
            (float(x), [stone]) for stone in range(arch.voussoirs) for x in ring.reaches[stone : stone + 2]
        ]
    failures = []
    for x, bearers in places:
        added = statics.downward(np.pad(point_burden(ring, x, bearers), ((piers, piers), (0, 0)), "edge"))
        if (end := program.overload(added, (0, None))) is not None:
            failures.append((x, end, end[3] * added))
    if not failures:
        return {}
    least = min(end[3] for _, end, _ in failures)
    x, end, added = next(failure for failure in failures if failure[1][3] <= least * (1 + 1e-8))
    actions = statics.actions(program.midway(end[:3], added), statics.dead + added)
    found = {"collapse.load": _near(end[3], statics.weight), "collapse.at": Expected(x, 1e-9 * statics.size)}
    return found | _rupture("collapse.rupture", program, actions, -piers)


def _piers(arch: MasonryArch, piers: Piers, ring: Ring, statics: Statics, least: Array) -> Found:
    actions, height = statics.actions(least, statics.dead), piers.height or 0.0
    centres = (ring.inner + ring.outer)[:, 1] / 2 + _offsets(statics, actions) * (ring.outer - ring.inner)[
        :, 1
    ]
    crown = float(np.nanmax(centres, initial=-np.inf)) if least[0] else 0.0
    thrust, weight = float(least[0]) * statics.weight, arch.unit_weight * arch.width * height
    found, thicknesses, stand = {}, [], True
    for side, (end, outward) in enumerate(((0, -1), (-1, 1))):
        down = float(least[1] if side == 0 else 1 - least[1]) * statics.weight
        about_springing = float(actions.moment[end] + actions.pressure[end] * statics.depths[end] / 2)
        x, y = ring.inner[end].tolist()
        overturning = about_springing * statics.weight * statics.size + thrust * height
        overturning += (piers.margin - 1) * thrust * (crown - y + height)
        thicknesses.append(least_pier(weight, down, overturning))
        if piers.thickness:
            reach = reach_on_base(weight, down, overturning, piers.thickness)
            stand = stand and reach is not None and 0 <= reach <= piers.thickness
            stand = stand and holds_by_friction(
                piers.margin * thrust, down + weight * piers.thickness, arch.friction_angle
            )
            at = None if reach is None else (x + outward * reach) / statics.size
            found[f"bases.{side}.at"] = _near(at, statics.size, _ALONG_JOINT)
            found[f"bases.{side}.right"] = _near(outward * piers.margin * least[0], statics.weight)
            found[f"bases.{side}.down"] = _near(
                (down + weight * piers.thickness) / statics.weight, statics.weight
            )
            found["piers_stand"] = Expected(stand)
    return found | {"pier_thickness": _near(max(thicknesses) / statics.size, statics.size)}
