"""The beam, by the equation of its elastic line."""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

import numpy as np

from graphstat.checks.actions import downward, rightward
from graphstat.checks.expected import Expected, alike
from graphstat.checks.girder import DEFLECTION, MOMENT, SHEAR, Array, Cases, Girder, solve
from graphstat.checks.travelling import cubic_range, under_live, under_train, unit_effects
from graphstat.problems.base import Pair
from graphstat.problems.beam import (
    Beam,
    joints_of,
    places_of_beam,
    redundants_of,
    stations_of_beam,
    steps_of,
    unit_places,
)
from graphstat.problems.loads import At, Load

Number = Callable[[At], int]
"""The number of the place at which something stands."""


def girder_on(beam: Beam, x: Sequence[float], number: Number) -> Girder:
    steps = steps_of(beam.length, beam.EI)
    counts = np.diff([*(number(step.over[0]) for step in steps), len(x) - 1])
    return Girder(
        x=np.array(x),
        EI=np.repeat([step.EI for step in steps], counts),
        held=frozenset(number(support.at) for support in beam.supports),
        fixed=frozenset(number(support.at) for support in beam.supports if support.type == "fixed"),
        hinges=frozenset(map(number, beam.hinges)),
    )


def case_of(x: Array, number: Number, loads: Iterable[Load], size: Callable[[Load], Pair]) -> Cases:
    """One component of the loads, as a single case. The couples go with the downward one."""
    case = Cases(*np.zeros((6, 1, len(x))))
    for load in loads:
        if load.over is None:
            case.points[0, number(load.at)] += size(load)[0]
            case.couples[0, number(load.at)] += (load.moment or 0.0) * (size is downward)
            continue
        low, high = map(number, load.over)
        sizes = np.interp(x[low : high + 1], x[[low, high]], size(load))
        case.start[0, low:high] += sizes[:-1]
        case.end[0, low:high] += sizes[1:]
    return case


def _total(loads: Iterable[Load], size: Callable[[Load], Pair]) -> float:
    """The sum of one component of the loads, without regard to sign."""
    return sum(
        sum(map(abs, size(load))) / 2 * (load.over[1] - load.over[0] if load.over else 1) for load in loads
    )


def _lengthwise(x: Array, case: Cases, holds: list[int]) -> tuple[Array, Array]:
    """The tension at the start and end of each interval. Between two holds the beam keeps its length."""
    h, q, rise = np.diff(x), case.start[0, :-1], (case.end - case.start)[0, :-1]
    ends = -np.cumsum(case.points[0, :-1] + h * (q + rise / 2))
    starts = ends + h * (q + rise / 2)
    stretch = h * (starts - h * (q / 2 + rise / 6))
    added = np.zeros(len(h))
    for low, high in pairwise(holds):
        added[low:high] = -stretch[low:high].sum() / (x[high] - x[low])
    if holds:
        added[holds[-1] :] = case.points[0, -1] - ends[-1]
    return starts + added, ends + added


def _jumps(starts: Array, ends: Array) -> Array:
    return np.asarray(np.append(starts, 0.0) - np.append(0.0, ends))


def _moment_range(x: Array, case: Cases, starts: Array) -> tuple[Array, Array]:
    """The greatest and the least moment along a solved girder."""
    h, q, rise = np.diff(x), case.start[0, :-1], (case.end - case.start)[0, :-1]
    powers = [starts[:, MOMENT], h * starts[:, SHEAR], -h * h * q / 2, -h * h * rise / 6]
    return cubic_range(np.stack(powers, axis=-1))


def _shear_range(x: Array, case: Cases, starts: Array) -> tuple[Array, Array]:
    h, q, rise = np.diff(x), case.start[0, :-1], (case.end - case.start)[0, :-1]
    return cubic_range(np.stack([starts[:, SHEAR], -h * q, -h * rise / 2, 0 * h], axis=-1))


def _travelling(beam: Beam, x: Sequence[float], number: Number, stations: list[int]) -> Array:
    """What moving loads can add, as an array of (most or least, moment or shear, station)."""
    kept = sorted({0, len(x) - 1, *map(number, joints_of(beam)), *stations})
    girder = girder_on(beam, [x[place] for place in kept], lambda at: kept.index(number(at)))
    cubics = unit_effects(girder, [kept.index(place) for place in stations])
    added = np.zeros((2, 2, len(stations)))
    if beam.live:
        added += under_live(girder.x, cubics, beam.live.down)
    if beam.train:
        added += under_train(girder.x, cubics, beam.train)
        # An axle on the very tip of an overhang shears the section beside it.
        for tip, way, sign in ((0, 1, -1), (len(x) - 1, 0, 1)):
            if kept.index(tip) not in girder.held:
                added[way, 1, np.equal(stations, tip)] += sign * max(beam.train.axles)
    return added


def _influence(girder: Girder, places: list[int], station: int) -> dict[str, Expected]:
    """The moment and shear at a station under unit weights. One on the station is on the inner side."""
    last = len(girder.x) - 1
    points = np.equal.outer(places, np.arange(last + 1)).astype(float)
    starts, ends = solve(girder, Cases(points, *[np.zeros_like(points)] * 5))
    states = starts[:, station] if station < last else ends[:, -1]
    shears = states[:, SHEAR] + np.equal(places, station) * (1 if station < last else -1)
    return alike({f"influence.{n}.moment": m for n, m in enumerate(states[:, MOMENT])}, girder.x[-1]) | alike(
        {f"influence.{n}.shear": shear for n, shear in enumerate(shears)}, 1.0
    )


def along_of(beam: Beam, x: Array, number: Number, stations: list[int]) -> dict[str, Expected]:
    """The reactions along a beam, and its tension at the stations."""
    case = case_of(x, number, beam.loads, rightward)
    starts, ends = _lengthwise(x, case, sorted(number(s.at) for s in beam.supports if s.type != "roller"))
    rights, tensions = -_jumps(starts, ends) - case.points[0], np.append(starts, ends[-1])
    found = {f"stations.{n}.axial": tensions[place] for n, place in enumerate(stations)}
    for n, support in enumerate(beam.supports):
        found[f"reactions.{n}.right"] = rights[number(support.at)] if support.type != "roller" else 0.0
    return alike(found, _total(beam.loads, rightward))


def at_stations(quantity: str, values: Array, added: Array | None = None) -> dict[str, float]:
    """A quantity under its paths; and its extremes, if moving loads have `added` a most and a least."""
    columns = {quantity: values}
    if added is not None:
        columns |= {f"{quantity}_max": values + added[0], f"{quantity}_min": values + added[1]}
    return {f"stations.{n}.{name}": v for name, column in columns.items() for n, v in enumerate(column)}


def load_of(beam: Beam, bay: float) -> float:
    """A force that stands for all the loads across a beam whose longest bay is so long."""
    standing = _total(beam.loads, downward) + sum(abs(load.moment or 0) for load in beam.loads) / bay
    return (
        standing
        + (abs(beam.live.down) * bay if beam.live else 0)
        + sum(beam.train.axles if beam.train else ())
    )


def _states(beam: Beam, girder: Girder, case: Cases, number: Number) -> Array:
    """The states at the start and the end of each interval, under the loads and the movements."""
    states = np.array(solve(girder, case))[:, 0]
    if not beam.movements:
        return states
    moved = Cases(*np.zeros((6, 1, len(girder.x))))
    for movement in beam.movements:
        moved.sinking[0, number(movement.at)] = movement.down
        moved.slopes[0, number(movement.at)] = -np.radians(movement.turn)
    # A determinate beam follows its supports unstrained, so any force found here is only rounding.
    kept = [1, 1, 1, 1] if redundants_of(beam) else [1, 1, 0, 0]
    return np.asarray(states + np.array(solve(girder, moved))[:, 0] * kept)


def _natural(beam: Beam, girder: Girder, states: Array) -> tuple[float, float, float]:
    """The natural sizes of the forces, the moments and the deflections."""
    bay = float(np.diff(girder.x[sorted({0, len(girder.x) - 1, *girder.held})]).max())
    force, limpest = load_of(beam, bay), float(girder.EI.min())
    lift = max((abs(moved.down) + abs(np.radians(moved.turn)) * bay for moved in beam.movements), default=0.0)
    deflection = force * bay**3 / limpest + lift + float(np.abs(states[..., DEFLECTION]).max())
    force += bool(redundants_of(beam)) * lift * limpest / bay**3 + float(np.abs(states[..., SHEAR]).max())
    # A moment at the end of a short span makes forces that are greater in proportion.
    shortest = float(np.diff(girder.x[sorted(girder.held)]).min(initial=bay))
    return force * bay / shortest, force * bay, deflection


def compute(beam: Beam) -> dict[str, Expected]:
    """Reactions, stations, the extreme moments, and any influence lines."""
    places = places_of_beam(beam)
    numbers = {place: index for index, place in enumerate(places.x)}

    def number(at: At) -> int:
        return numbers[places.snap(at)]

    girder, stations = girder_on(beam, places.x, number), [number(at) for at in stations_of_beam(beam)]
    case = case_of(girder.x, number, beam.loads, downward)
    starts, ends = both = _states(beam, girder, case, number)
    states, moving = np.vstack([starts, ends[-1]])[stations], stations and (beam.live or beam.train)
    added = _travelling(beam, places.x, number, stations).swapaxes(0, 1) if moving else (None, None)
    moments = at_stations("moment", states[:, MOMENT], added[0])
    forces = at_stations("shear", states[:, SHEAR], added[1])
    deflections = at_stations("deflection", states[:, DEFLECTION]) if beam.EI is not None else {}

    ups = _jumps(starts[:, SHEAR], ends[:, SHEAR]) + case.points[0]
    turns = -_jumps(starts[:, MOMENT], ends[:, MOMENT]) - case.couples[0]
    for index, support in enumerate(beam.supports):
        forces[f"reactions.{index}.up"] = ups[number(support.at)]
        moments[f"reactions.{index}.moment"] = turns[number(support.at)] if support.type == "fixed" else 0.0
    moments["greatest_moment"], moments["least_moment"] = map(float, _moment_range(girder.x, case, starts))
    forces["greatest_shear"], forces["least_shear"] = map(float, _shear_range(girder.x, case, starts))

    expected = along_of(beam, girder.x, number, stations)
    for found, natural in zip((forces, moments, deflections), _natural(beam, girder, both), strict=True):
        expected |= alike(found, natural)
    if beam.plate == "influence":
        expected |= _influence(girder, [number(at) for at in unit_places(beam)], stations[0])
    return dict(sorted(expected.items(), key=lambda check: in_order(check[0])))


def in_order(path: str) -> list[tuple[int, str]]:
    """A key that puts the checks of each support and station together."""
    return [(int(part), "") if part.isdigit() else (0, part) for part in path.split(".")]
