"""What is read off a wheel's figure, and which of it the plate's tables show."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphstat.figure import Figure, Quantity
from graphstat.figure.choosing import first_greatest
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import Array
from graphstat.methods.construction import Results


class Piece(Results, frozen=True, kw_only=True):
    """The force in a spoke or in a piece of the rim; tension is positive."""

    force: float


class WheelResults(Results, frozen=True, kw_only=True):
    """Spokes count clockwise from the top, and a piece of the rim follows the spoke of its number."""

    spokes: tuple[Piece, ...]
    rim: tuple[Piece, ...]


class Read(NamedTuple):
    """The spokes or the rim, in the order of the work: their paths, their forces, and their lines' names."""

    paths: Sequence[str]
    forces: Array
    lines: Sequence[str]


QUANTITIES = {
    "spokes.*.force": Quantity("Tension of a spoke", force=1),
    "rim.*.force": Quantity("Force in the rim", force=1),
}


def tabulate(figure: Figure, spokes: Read, rim: Read, lettered: Sequence[int]) -> None:
    """The extremes; and the forces that border the `lettered` sectors of one half."""
    half, slight = len(spokes.paths) // 2, 1e-9 * float(np.abs(rim.forces).max())
    greatest = half - first_greatest(spokes.forces[half::-1], slight)
    most, least = (first_greatest(sign * rim.forces[:half], slight) for sign in (-1, 1))
    rows = [(spokes, greatest, "Greatest tension of a spoke"), (rim, most, "Greatest thrust in the rim")]
    for part, number, label in rows + [(rim, least, "Least thrust in the rim")] * (least != most):
        figure.tabulate(part.paths[number], label=label, reading=part.lines[number])

    def cells(part: Read, number: int) -> tuple[str, str, str]:
        force = part.forces[number] if abs(part.forces[number]) > slight else 0.0
        return part.paths[number].split(".")[1], part.lines[number], figures(force, zeros=True)

    figure.table(
        ["Spoke", "Line", "Force", "Rim", "Line", "Force"],
        [
            (*cells(spokes, k), *(cells(rim, k) if k < half else ("", "", "")))
            for k in [*(number for number in lettered if number < half), half]
        ],
    )
    figure.note("Tension is positive. Spokes count clockwise from 0 at the top.", convention=True)
    figure.note("A piece of the rim has the number of the spoke before it.")
    figure.note("The two halves of the wheel are alike.")
