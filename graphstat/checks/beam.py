"""The beam, by the equation of its elastic line."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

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
from graphstat.problems.loads import At, Load, downward, rightward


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
    """One component of the loads, as a single case with no couples and no movements."""
    case = Cases(*np.zeros((6, 1, len(x))))
    for load in loads:
        if load.over is None:
            case.points[0, number(load.at)] += size(load)[0]
            continue
        low, high = map(number, load.over)
        sizes = np.interp(x[low : high + 1], x[[low, high]], size(load))
        case.start[0, low:high] += sizes[:-1]
        case.end[0, low:high] += sizes[1:]
    return case


def total_of(loads: Iterable[Load], size: Callable[[Load], Pair]) -> float:
    """The sum of one component of the loads, without regard to sign."""
    return sum(
        sum(map(abs, size(load))) / 2 * (load.over[1] - load.over[0] if load.over else 1) for load in loads
    )


def lengthwise(x: Array, case: Cases, holds: list[int]) -> tuple[Array, Array]:
    """The tension at the start and end of each interval. Between two holds the beam keeps its length."""
    h, q, rise = np.diff(x), case.start[0, :-1], (case.end - case.start)[0, :-1]
    ends = -np.cumsum(case.points[0, :-1] + h * (q + rise / 2))
    starts = ends + h * (q + rise / 2)
    stretch = h * (starts - h * (q / 2 + rise / 6))
    added = np.zeros(len(h))
    for low, high in zip(holds, holds[1:], strict=False):
        added[low:high] = -stretch[low:high].sum() / (x[high] - x[low])
    if holds:
        added[holds[-1] :] = case.points[0, -1] - ends[-1]
    return starts + added, ends + added


def _jumps(starts: Array, ends: Array) -> Array:
    return np.append(starts, 0.0) - np.append(0.0, ends)


def moment_range(x: Array, case: Cases, starts: Array) -> tuple[Array, Array]:
    """The greatest and the least moment along a solved girder."""
    h, q, rise = np.diff(x), case.start[0, :-1], (case.end - case.start)[0, :-1]
    powers = [starts[:, MOMENT], h * starts[:, SHEAR], -h * h * q / 2, -h * h * rise / 6]
    return cubic_range(np.stack(powers, axis=-1))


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
    """The moment and shear at a station under unit weights, each just right of its place or left of the end."""
    last = len(girder.x) - 1
    points = np.equal.outer(places, np.arange(last + 1)).astype(float)
    starts, ends = solve(girder, Cases(points, *[np.zeros_like(points)] * 5))
    states = starts[:, station] if station < last else ends[:, -1]
    shears = states[:, SHEAR] + np.equal(places, station) * (1 if station < last else -1)
    return alike({f"influence.{n}.moment": m for n, m in enumerate(states[:, MOMENT])}, girder.x[-1]) | alike(
        {f"influence.{n}.shear": shear for n, shear in enumerate(shears)}, 1.0
    )


def compute(beam: Beam) -> dict[str, Expected]:
    """Reactions, stations and the extreme moments."""
    places = places_of_beam(beam)
    numbers = {place: index for index, place in enumerate(places.x)}

    def number(at: At) -> int:
        return numbers[places.snap(at)]

    girder = girder_on(beam, places.x, number)
    x, case = girder.x, case_of(girder.x, number, beam.loads, downward)
    for load in beam.loads:
        if load.moment:
            case.couples[0, number(load.at)] += load.moment
    moved = Cases(*np.zeros((6, 1, len(x))))
    for movement in beam.movements:
        moved.sinking[0, number(movement.at)] = movement.down
        moved.slopes[0, number(movement.at)] = -np.radians(movement.turn)
    starts, ends = (states[0] for states in solve(girder, case))
    if beam.movements:
        # A determinate beam follows its supports unstrained, so any force found here is only rounding.
        kept = np.array([1, 1, 1, 1] if redundants_of(beam) else [1, 1, 0, 0])
        starts, ends = np.array([starts, ends]) + kept * np.array(solve(girder, moved))[:, 0]
    along = case_of(x, number, beam.loads, rightward)
    pulls = lengthwise(x, along, sorted(number(s.at) for s in beam.supports if s.type != "roller"))

    forces, thrusts, moments, deflections = ({} for _ in range(4))  # type: tuple[dict[str, float], ...]
    ups = _jumps(starts[:, SHEAR], ends[:, SHEAR]) + case.points[0]
    turns = -_jumps(starts[:, MOMENT], ends[:, MOMENT]) - case.couples[0]
    rights = -_jumps(*pulls) - along.points[0]
    for index, support in enumerate(beam.supports):
        place, path = number(support.at), f"reactions.{index}"
        forces[f"{path}.up"] = ups[place]
        thrusts[f"{path}.right"] = rights[place] if support.type != "roller" else 0.0
        moments[f"{path}.moment"] = turns[place] if support.type == "fixed" else 0.0
    moments["greatest_moment"], moments["least_moment"] = map(float, moment_range(x, case, starts))

    stations = [number(at) for at in stations_of_beam(beam)]
    states, axial = np.vstack([starts, ends[-1]]), np.append(pulls[0], pulls[1][-1])
    added = _travelling(beam, places.x, number, stations) if stations and (beam.live or beam.train) else None
    for index, place in enumerate(stations):
        path = f"stations.{index}"
        forces[f"{path}.shear"], moments[f"{path}.moment"] = states[place, SHEAR], states[place, MOMENT]
        thrusts[f"{path}.axial"] = axial[place]
        if beam.EI is not None:
            deflections[f"{path}.deflection"] = states[place, DEFLECTION]
        for word, (moment, shear) in zip(("max", "min"), () if added is None else added, strict=False):
            moments[f"{path}.moment_{word}"] = states[place, MOMENT] + moment[index]
            forces[f"{path}.shear_{word}"] = states[place, SHEAR] + shear[index]

    bay = float(np.diff(x[sorted({0, len(x) - 1, *girder.held})]).max())
    lift = float(np.abs(moved.sinking).max() + np.abs(moved.slopes).max() * bay)
    force = total_of(beam.loads, downward) + sum(abs(load.moment or 0) for load in beam.loads) / bay
    sinking = force * bay**3 / float(girder.EI.min()) + lift + float(np.abs(states[:, DEFLECTION]).max())
    force += bool(redundants_of(beam)) * lift * float(girder.EI.min()) / bay**3 + float(np.abs(ups).max())
    force += (abs(beam.live.down) * bay if beam.live else 0) + (sum(beam.train.axles) if beam.train else 0)
    force = force or sum(map(abs, beam.pole or ()))
    return (
        alike(forces, force)
        | alike(thrusts, total_of(beam.loads, rightward))
        | alike(moments, force * bay)
        | alike(deflections, sinking)
        | (_influence(girder, list(map(number, unit_places(beam))), stations[0]) if unit_places(beam) else {})
    )
