"""Moving loads on the plate: their envelopes, and the influence lines that give them."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.choosing import FEW
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import DOWN, UP, Array, Indices, xy
from graphstat.methods.beam.board import Board
from graphstat.methods.beam.girder import Girder, Verticals, girder_of
from graphstat.methods.beam.influence import covered, influence_lines, travelled
from graphstat.methods.beam.profile import Profile
from graphstat.methods.parts.loading import note_train
from graphstat.methods.parts.wording import amount
from graphstat.problems.beam import joints_of
from graphstat.problems.span import Places

_SECTIONS = 48
_MOST_WORK = 5e6


@dataclass(frozen=True, eq=False)
class Envelope:
    """What moving loads can add, by (most or least, moment or shear): at each station, and as curves."""

    at_stations: Array
    curves: Profile


def _added(board: Board, girder: Girder, lines: Profile, sections: Indices) -> Array:
    beam = board.beam
    added = covered(lines, beam.live.down) if beam.live else np.zeros((2, 2, len(sections)))
    return added + travelled(girder, lines, sections, beam.train) if beam.train else added


def envelope_of(
    board: Board, lines_of: Callable[[Girder, Indices, Indices], Profile] = influence_lines
) -> Envelope:
    """Try the moving loads on the influence lines of the stations, and of sections enough to draw curves."""
    beam, x = board.beam, board.girder.x
    joints, stations = x[board.verticals.of(joints_of(beam))].tolist(), x[board.stations].tolist()
    affordable = _MOST_WORK / len(joints) / (len(beam.train.axles) if beam.train else 1) ** 2
    divisions = int(min(max(_SECTIONS, 8 * board.girder.spans), 4 * _SECTIONS, affordable))
    verticals = Verticals(Places(beam.length, (), [*joints, *stations]), divisions)
    girder = girder_of(beam, verticals)
    count = len(girder.x) - 1
    # Only at a pier does the envelope jump, so only there is the section on the left needed as well.
    lefts = np.union1d(girder.piers[girder.piers > 0], count) - 1
    strips, sides = np.append(np.arange(count), lefts), np.repeat([0, 1], [count, len(lefts)])
    added = _added(board, girder, lines_of(girder, strips, sides), strips + sides)
    ends = np.stack([added[..., :count], np.roll(added[..., :count], -1, axis=-1)], axis=-1)
    ends[..., lefts, 1] = added[..., count:]
    strips, sides = girder.beside(verticals.of(stations))
    return Envelope(ends[..., strips, sides], Profile.straight(girder.x, ends))


def note_moving_loads(board: Board) -> None:
    beam, units = board.beam, board.beam.units
    if beam.live:
        board.figure.note(
            f"A live load of {amount(beam.live.down, units, force=1, length=-1)} may cover any parts."
        )
    if beam.train:
        note_train(board.figure, beam.train, units)


def read_envelope(
    board: Board, panel: Panel, quantity: str, standing: Profile, envelope: Envelope
) -> list[list[float]]:
    """Draw the envelope about a diagram, and read the greatest and the least at each station."""
    which, along = (0, DOWN) if quantity == "moment" else (1, UP)
    girder, readings = board.girder, []
    board.figure.key("thrust", "Envelope")
    grid = np.union1d(standing.x, envelope.curves.x)
    starts = standing.at(grid[:-1]) + envelope.curves.at(grid[:-1])[:, which]
    ends = standing.at(grid[1:], "left") + envelope.curves.at(grid[1:], "left")[:, which]
    x, curves = np.repeat(grid, 2)[1:-1], np.stack([starts, ends], axis=-1).reshape(2, -1)
    stations, size = girder.x[board.stations], float(np.abs(curves).max())
    at_stations = standing.ends[girder.beside(board.stations)] + envelope.at_stations[:, which]
    for word, sign, curve, values in zip(("max", "min"), (1, -1), curves, at_stations, strict=True):
        panel.curve(np.vstack([(0, 0), xy(x, along[1] * curve), (grid[-1], 0)]), "thrust")
        paths, tips = board.paths(f"{quantity}_{word}"), xy(stations, along[1] * values)
        readings.append(panel.measure_all(paths, tips * (1, 0), tips, along=along).tolist())
        # The envelope is exact at the stations and over the piers, so its values are written there.
        written = dict(zip(stations[:FEW].tolist(), (sign * values).tolist(), strict=False))
        written |= {at: (sign * curve[x == at]).max() for at in girder.x[girder.piers][: 2 * FEW].tolist()}
        for at, value in sorted(written.items(), key=lambda spot: -round(spot[1] / (size or 1.0), 9)):
            if value > 0.05 * size:
                tip = (at, along[1] * sign * value)
                panel.dots(tip)
                panel.words(tip, figures(sign * value), toward=(0, tip[1]), optional=value < 0.99 * size)
    return readings
