"""The loads on a truss's joints, by virtual work: each joint takes the integral of load times influence."""

from typing import NamedTuple

import numpy as np

from graphstat.checks.actions import downward, free_strain, rightward
from graphstat.problems.base import SAME_PLACE
from graphstat.problems.loads import Load
from graphstat.problems.truss import Case, Truss, Wind
from graphstat.problems.truss_frame import Frame, Vectors

_GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)


class Actions(NamedTuple):
    """The force x + iy on each joint in one case, the free strain of the bars, and the supposed reactions."""

    name: str
    forces: Vectors
    strain: float
    thrust: float
    supposition: str | None


def actions_of(truss: Truss) -> list[Actions]:
    """What acts always; then that together with each case."""
    frame = truss._frame
    always = Actions(
        "", _forces(frame, truss), free_strain(truss.temperature), truss.thrust or 0.0, truss.supposition
    )
    cases = (
        Actions(
            name,
            always.forces + _forces(frame, case),
            always.strain + free_strain(case.temperature),
            always.thrust + (case.thrust or 0.0),
            case.supposition or always.supposition,
        )
        for name, case in (truss.cases or {}).items()
    )
    return [always, *cases]


def _forces(frame: Frame, given: Truss | Case) -> Vectors:
    forces = _wind(frame, given.wind) if given.wind else np.zeros(len(frame.joints.names), dtype=complex)
    for load in given.loads:
        first, last = (right - 1j * down for right, down in zip(rightward(load), downward(load), strict=True))
        if load.over is not None:
            forces[frame.deck] += _spread(frame.joints.places[frame.deck], load, first, last)
        elif isinstance(load.at, float):
            x = frame.joints.places.real[frame.deck]
            place = float(np.interp(load.at, x, np.arange(len(x))))
            place = round(place) if abs(place - round(place)) <= SAME_PLACE else place
            forces[frame.deck] += first * np.maximum(1 - np.abs(np.arange(len(x)) - place), 0)
        else:
            forces[frame.joints.find("at", load.at)] += first
    return forces


def _spread(deck: Vectors, load: Load, first: complex, last: complex) -> Vectors:
    """Gauss's two points in each panel are exact for the product of two straight lines."""
    assert load.over
    x, (start, end) = deck.real - deck.real[0], np.subtract(load.over, deck.real[0])
    sides, limits = np.diff(deck), np.clip(x, start, end)
    measure = {"span": sides.real, "length": np.abs(sides), "height": np.abs(sides.imag)}[load.per]
    widths = np.diff(limits) * (np.diff(limits) > SAME_PLACE * x[-1])
    at = limits[:-1, None] + widths[:, None] * _GAUSS
    pieces = (first + (last - first) * (at - start) / (end - start)) * (widths * measure / sides.real / 2)[
        :, None
    ]
    onward = (pieces * (at - x[:-1, None]) / sides.real[:, None]).sum(axis=1)
    return np.asarray(np.append(pieces.sum(axis=1) - onward, 0) + np.append(0, onward))


def _wind(frame: Frame, wind: Wind) -> Vectors:
    """A pressure square to a slope is that pressure on its height, and again on its plan."""
    outline = np.array(frame.skyline)
    sides, toward = np.diff(frame.joints.places[outline]), 1 if wind.side == "left" else -1
    facing = toward * sides.imag > 1e-6 * np.abs(sides)
    halves = wind.pressure * wind.width * facing * (sides.imag - 1j * sides.real) / 2
    forces = np.zeros(len(frame.joints.names), dtype=complex)
    for ends in (outline[:-1], outline[1:]):
        np.add.at(forces, ends, halves)
    return forces
