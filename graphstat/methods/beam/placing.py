"""The influence line of a moment on the plate, with the moving loads standing where they tell most."""

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.choosing import first_greatest
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import DOWN, xy
from graphstat.methods.beam.board import Board
from graphstat.methods.beam.diagrams import ANGLES, cleaned, magnify, plot, ratios, write_values
from graphstat.methods.beam.influence import influence_lines, joints, kinked, merged, worst_places
from graphstat.methods.beam.moving import Envelope, note_moving_loads
from graphstat.methods.beam.profile import Profile
from graphstat.methods.parts.loading import draw_train
from graphstat.methods.parts.wording import row


def draw_worst_place(board: Board, envelope: Envelope) -> None:
    """The line of the station that the moving loads bend most; or, if they bend none, of any vertical."""
    girder, candidates = board.girder, board.stations
    anywhere = np.abs(envelope.curves.at(girder.x)[:, 0]).max(axis=0)
    effects = np.abs(envelope.at_stations[:, 0]).max(axis=0)
    if not (effects > 0.01 * anywhere.max()).any():
        candidates, effects = np.arange(len(girder.x)), anywhere
    section = int(candidates[first_greatest(effects)])
    terms = influence_lines(girder, *girder.beside(np.array([section]))).terms[0, 0]
    line, name = cleaned(Profile(girder.x, terms), 1e3 * girder.length), f"$x$ = {figures(girder.x[section])}"
    panel, magnified = draw_kinked(board, [line], section, name)
    plot(panel, line.scaled(-magnified))
    peaks = line.extremes()
    x, ordinate = peaks[first_greatest(np.abs(peaks[:, 1]))]
    panel.words((x, -magnified * ordinate), figures(ordinate, 3), toward=DOWN if ordinate >= 0 else (1, 0.3))
    place_moving_loads(board, panel, line, section, name, magnified)
    if len(shears := np.abs(envelope.at_stations[:, 1]).max(axis=0)):
        _draw_shear_line(board, int(board.stations[first_greatest(shears)]))


def _draw_shear_line(board: Board, section: int) -> None:
    girder = board.girder
    line = Profile(girder.x, influence_lines(girder, *girder.beside(np.array([section]))).terms[1, 0])
    if size := float(np.abs(cleaned(line, 1e3).ends).max()):
        board.figure.step(
            f"For the shear at $x$ = {figures(girder.x[section])}, cut the beam there and slide the two ends "
            "a unit apart, keeping them parallel. Its shape is that influence line, and is loaded in the "
            "same way."
        )
        plot(panel := ratios(board, "Influence on shear", board.stack[-1]), line)
        write_values(panel, line, np.array([section]), size)


def draw_kinked(board: Board, lines: list[Profile], section: int, name: str) -> tuple[Panel, float]:
    """Begin a panel for `lines`, of which the first is that of the section. Returns how it magnifies them."""
    girder = board.girder
    height = float(np.ptp(np.concatenate([[0.0], *(line.extremes()[:, 1] for line in lines)])))
    magnified = magnify(board, "influence", height, "Influences on moment")
    board.figure.step(
        f"Kink the beam at {name} by a unit angle: by virtual work, its bent shape is the influence line of "
        "the moment there. Lay off the kink, and any moments that the supports set up, over $EI$, as "
        "weights from $n$ to $n'$. Draw their polygon through the supports, from a pole $o$ at the "
        f"distance 1/{figures(magnified)}."
    )
    panel = board.panel(
        row("Influence on moment", board.beam.units, length=1),
        rank="subject" if board.is_idle or board.beam.plate == "influence" else "working",
    )
    panel.lines((0, 0), (girder.length, 0), "trial")
    strips, ends = girder.beside(np.array([section]))
    pencil = board.figure.panel(ANGLES, "Elastic weights", rank="aside", beside=panel)
    kinked(girder, int(strips[0]), int(ends[0]))[0].draw(panel, pencil, magnified)
    return panel, magnified


def place_moving_loads(
    board: Board, panel: Panel, line: Profile, section: int, name: str, magnified: float
) -> None:
    """Show the loading fields of the live load, and the train, on the line of the section of this name."""
    beam, peaks = board.beam, line.extremes()[:, 1]
    if not peaks.any():
        return
    note_moving_loads(board)
    way = first_greatest(peaks * (1, -1))
    aim = f"{('greatest sagging', 'greatest hogging')[way]} at {name}"
    if beam.live:
        board.figure.step(
            f"For the {aim}, the live load covers just the loading fields: where the line has that sign."
        )
        stretches = line.stretches((1, -1)[way] * np.sign(beam.live.down))
        panel.lines(xy(stretches[:, 0], 0.0), xy(stretches[:, 1], 0.0), "structure")
        board.figure.note(f"The heavy parts of the base are the loading fields for the {aim}.")
    if beam.train:
        board.figure.step(
            f"Move the train until its axles, times their ordinates, add up to most: the {aim}."
        )
        places = worst_places(merged(line, np.union1d(joints(board.girder), section)), beam.train)[1][way]
        on = np.flatnonzero((places >= -1e-9 * beam.length) & (places <= (1 + 1e-9) * beam.length))
        tips = xy(places[on], -magnified * line.at(places[on]))
        draw_train(panel, tips, np.array(beam.train.axles)[on], beam.units)
        board.figure.note(f"The train is shown where it gives the {aim}.")
