"""The steps that find each bar's greatest and least force, and where counters are needed."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphstat.figure import Panel
from graphstat.geometry.arrays import UP, Array, Indices, xy
from graphstat.methods.parts.loading import draw_train, note_train
from graphstat.methods.parts.wording import amount
from graphstat.methods.truss import moving
from graphstat.methods.truss.naming import sample
from graphstat.methods.truss.plane import across, pairs
from graphstat.methods.truss.sheet import Sheet, listed
from graphstat.problems.loads import Train
from graphstat.problems.truss_loading import live_joints, size_of_loading

_MOST_RANGES = 90


class Extremes(NamedTuple):
    greatest: Array
    least: Array
    reverses: NDArray[np.bool_]


def find_extremes(sheet: Sheet, standing: Array) -> Extremes:
    """From the bars' forces under the standing loads, a row for each case."""
    problem, board = sheet.problem, sheet.board
    swing = moving.swing(board)
    greatest, least = standing.max(axis=0) + swing.adds, standing.min(axis=0) + swing.takes
    slight = 1e-6 * max(greatest.max(), -least.min(), size_of_loading(problem))
    reverses = (least < -slight) & (greatest > slight)
    web = _web(sheet)
    if problem.live or problem.train:
        both_ways = np.minimum(swing.adds, -swing.takes) + 1e-3 * (swing.adds - swing.takes)
        _draw_influence_line(sheet, int(web[np.round(both_ways[web] / (slight or 1), 0).argmax()]))
    greatest, least = _draw_ranges(sheet, web, standing[0], greatest, least)
    if reverses.any():
        _draw_counters(sheet, np.flatnonzero(reverses))
    return Extremes(greatest, least, reverses)


def _web(sheet: Sheet) -> Indices:
    """The bars that do not border on an outer space; or all, if there are none."""
    spaces, line = sheet.spaces, sheet.board.figure.line_of[: sheet.board.bars]
    within = np.minimum(spaces.left[line], spaces.right[line]) >= spaces.outer
    return np.flatnonzero(within | ~within.any())


def _draw_influence_line(sheet: Sheet, bar: int) -> None:
    problem, board, name = sheet.problem, sheet.board, sheet.names.member(bar)
    frame = board.frame
    joints = np.union1d(live_joints(problem), frame.deck if problem.train else frame.deck[:0])
    if np.isin(joints, frame.deck).all():
        joints = frame.deck[np.isin(frame.deck, [*joints, *frame.feet])]
    joints = joints[frame.joints.places.real[joints].argsort()]
    joints = joints[np.union1d(sample(len(joints), 60), [len(joints) - 1])]
    x, ordinates = frame.joints.places.real[joints], board.influence(joints)[bar]
    uses = []
    if problem.live:
        load = amount(problem.live.down, problem.units, force=1)
        uses.append(f"The live load of {load} on every joint whose ordinate has one sign gives an extreme.")
        sheet.figure.note(f"A live load of {load} may stand on any of {len(live_joints(problem))} joints.")
    if problem.train:
        uses.append("The train gives one with an axle on a joint: try each, running either way.")
        note_train(sheet.figure, problem.train, problem.units)
    sheet.figure.step(
        "Draw the reciprocal figure again for a unit weight on each loaded joint in turn, and set up each "
        f"bar's force under that joint. This is its influence line, here shown for {name}. {' '.join(uses)}"
    )
    panel = sheet.figure.panel(sheet.frame.x_scale, f"Influence line of {name}", under=sheet.frame)
    ordinates = np.where(np.abs(ordinates) > 1e-9, ordinates, 0.0)
    panel.lines((frame.joints.places.real.min(), 0), (frame.joints.places.real.max(), 0), "thin")
    tops = xy(x, ordinates * 0.08 * frame.joints.size / (np.ptp(np.append(ordinates, 0)) or 1.0))
    panel.lines(xy(x, 0.0), tops, "thin")
    if (np.diff(x) > 0).all():
        panel.curve(tops)
    for peak in {int(ordinates.argmax()), int(ordinates.argmin())}:
        if ordinates[peak]:
            panel.words(
                tops[peak],
                amount(float(ordinates[peak]), problem.units),
                toward=(0, ordinates[peak]),
            )
    if problem.train and ordinates.any() and np.array_equal(joints, frame.deck):
        _place_train(sheet, problem.train, panel, tops, name)


def _place_train(sheet: Sheet, train: Train, panel: Panel, line: Array, name: str) -> None:
    """Stand the train on a bar's influence line, where it does most."""
    x, tried = line[:, 0], moving.stops(train, line[:, 0])
    effects = np.where(tried < 0, 0.0, np.interp(x[0] + tried, *line.T)) @ train.axles
    worst = int(np.round(np.abs(effects) / np.abs(effects).max(), 9).argmax())
    on = tried[worst] >= 0
    places = x[0] + tried[worst, on]
    draw_train(panel, xy(places, np.interp(places, *line.T)), np.array(train.axles)[on], sheet.problem.units)
    sort = "tension" if effects[worst] > 0 else "compression"
    sheet.figure.note(f"It is shown where it adds most {sort} to {name}.")


def _draw_ranges(
    sheet: Sheet, web: Indices, dead: Array, greatest: Array, least: Array
) -> tuple[Array, Array]:
    """Set up each bar's extremes under its middle, and read them off. Those of the web are shown."""
    problem, frame, figure = sheet.problem, sheet.board.frame, sheet.figure
    title = "Range of force" + " in the web" * (len(web) < len(dead))
    panel = figure.panel(
        sheet.frame.x_scale, title, y_scale=sheet.lesser_scale("ranges"), under=sheet.frame, size=0.32
    )
    x = frame.joints.places.real[frame.ends].mean(axis=1)
    found = (
        _read(panel, frame.bars, "force_max", x, greatest),
        _read(panel, frame.bars, "force_min", x, least),
    )
    if not (problem.live or problem.train):
        figure.step(
            "Compare the figures, and take for each bar the most and the least force that any gives it."
        )
        return found
    figure.step(
        f"Under the middle of each bar set up its force{' in the worst case' * bool(problem.cases)}, and add "
        "the most that the moving loads can give it each way. The stroke runs from its "
        "least force to its greatest."
    )
    panel.lines((frame.joints.places.real.min(), 0), (frame.joints.places.real.max(), 0), "thin")
    some = web[sample(len(web), _MOST_RANGES)]
    panel.lines(xy(x[some], 0.0), xy(x[some], dead[some]), "guide")
    panel.lines(xy(x[some], least[some]), xy(x[some], greatest[some]), "result")
    if len(some) <= 32:
        panel.dots(xy(x[some], dead[some]))
        for bar in some.tolist():
            end = greatest[bar] if greatest[bar] + least[bar] >= 0 else least[bar]
            line = int(sheet.board.figure.line_of[bar])
            panel.words((x[bar], end), sheet.names.line(line), toward=(0, end or 1), optional=True)
    if not dead.any():
        bar = int(web[greatest[web].argmax()])
        panel.measure(f"bars.{frame.bars[bar]}.force_max", (x[bar], 0), (x[bar], greatest[bar]), along=UP)
    return found


def _read(panel: Panel, bars: list[str], key: str, x: Array, forces: Array) -> Array:
    return panel.measure_all([f"bars.{bar}.{key}" for bar in bars], xy(x, 0.0), xy(x, forces), along=UP)


def _draw_counters(sheet: Sheet, reversing: Indices) -> None:
    """A diagonal between two posts can be relieved by the other diagonal of its panel."""
    names = sheet.names
    counters = {bar: ends for bar in reversing[:200].tolist() if (ends := _counter(sheet, bar)) is not None}
    caption = f"The force changes sign in {listed(map(names.member, reversing.tolist()))}"
    if not counters:
        sheet.figure.step(f"{caption}: there a bar must be made to bear both tension and compression.")
    else:
        sheet.figure.step(
            f"{caption}. A diagonal that can bear only one kind of force then needs a counter across its "
            "panel, which takes the shear when it is reversed."
        )
        lines = pairs(list(counters.values()))
        sheet.frame.lines(lines[:, 0], lines[:, 1], "closing")
        sheet.figure.note("Chain lines are the counters needed if the diagonals cannot reverse.")


def _counter(sheet: Sheet, bar: int) -> tuple[complex, complex] | None:
    spaces, drawing = sheet.spaces, sheet.spaces.map
    line = int(sheet.board.figure.line_of[bar])
    sides = np.array([2 * line, 2 * line + 1])
    third = drawing.following[drawing.following[sides]]
    if (drawing.following[third] != sides).any() or min(spaces.left[line], spaces.right[line]) < spaces.outer:
        return None
    ends, corners = drawing.nodes[drawing.start[sides]], drawing.nodes[drawing.start[third]]
    posts = corners[:, None] - ends
    upright = (np.abs(posts.real) <= 0.02 * np.abs(posts)).any(axis=1).all()
    convex = np.prod(np.sign(across(corners[1] - corners[0], ends - corners[0]))) < 0
    whole = drawing.start[[*sides, *third]].max() < len(sheet.board.frame.joints.names)
    return (complex(corners[0]), complex(corners[1])) if upright and convex and whole else None
