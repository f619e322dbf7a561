"""The steps that find each bar's greatest and least force, and where counters are needed."""

from itertools import groupby

import numpy as np

from graphstat.figure import Panel, Scale
from graphstat.figure.choosing import FEW, first_greatest, sample
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.figure.text import literal
from graphstat.geometry.arrays import Array, Indices, xy
from graphstat.methods.parts.loading import draw_train, note_train
from graphstat.methods.parts.wording import amount
from graphstat.methods.truss.cases import draw_loading
from graphstat.methods.truss.diagrams import Diagrams, listed
from graphstat.methods.truss.frame_diagram import copy_frame
from graphstat.methods.truss.moving import Envelope, Worst
from graphstat.methods.truss.plane import across, pairs
from graphstat.methods.truss.results import Extremes, Reading
from graphstat.problems.loads import Train
from graphstat.problems.truss_frame import Vectors
from graphstat.problems.truss_loading import live_joints

_MOST_AXLES, _MOST_RUNS = 8, 6
"""Up to the first number, the usual note of a train lists its axles."""
_MOST_RANGES, _MOST_APART = 90, 400
"""Past the second number of bars, their extremes are entered in the ledger all together."""


def draw_envelope(diagrams: Diagrams, envelope: Envelope, readings: list[Reading]) -> Extremes:
    """Find each bar's extremes. The greatest tension and compression of all are measured on figures."""
    problem, figure, bars = diagrams.problem, diagrams.figure, diagrams.truss.frame.bars
    found = {"force_max": envelope.greatest.copy(), "force_min": envelope.least.copy()}
    how = "the greatest or the least of the forces in the cases"
    if problem.live or problem.train:
        how = "the standing force, plus the moving loads times the ordinates of the bar's influence line"
        web, adds, takes = _web(diagrams), envelope.adds, envelope.takes
        both_ways = np.minimum(adds, -takes) + 1e-3 * (adds - takes)
        above = _draw_influence_line(
            diagrams, envelope, int(web[first_greatest(both_ways[web], envelope.slight)])
        )
        _draw_ranges(diagrams, above, web, readings[0].forces, envelope)
        figure.note("* The bars' extremes are derived from their influence lines.")
    else:
        figure.step(
            "Only one case acts at a time. So measure a bar's line in each figure, and take the greatest "
            "and the least as its extremes."
        )
    drawn: list[tuple[Panel, Vectors]] = []
    measured = set()
    for worst in envelope.worst:
        if shown := _figure_of(diagrams, worst, envelope.worst, drawn):
            path, (panel, points) = f"bars.{bars[worst.bar]}.{worst.key}", shown
            ends = diagrams.ends(points, diagrams.truss.figure.line_of[worst.bar])
            along = pairs(diagrams.truss.directions[worst.bar])
            found[worst.key][worst.bar] = panel.measure(path, *ends, along=along)
            measured.add(path)
    names = bars if len(bars) <= _MOST_APART else ["*"]
    for path in (f"bars.{name}.{key}" for name in names for key in found):
        if path not in measured:
            figure.derive(path, how)
    reverses = (envelope.least < -envelope.slight) & (envelope.greatest > envelope.slight)
    if reverses.any():
        _draw_counters(diagrams, np.flatnonzero(reverses))
    return Extremes(found["force_max"], found["force_min"], reverses, [it[:2] for it in envelope.worst])


def _figure_of(
    diagrams: Diagrams, worst: Worst, every: list[Worst], drawn: list[tuple[Panel, Vectors]]
) -> tuple[Panel, Vectors] | None:
    """The figure of a worst loading. It is drawn now, unless it is on the plate already."""
    case, moving, names, units = worst.case, worst.moving, diagrams.names, diagrams.problem.units
    points = case.points + (moving.points if moving else 0)
    near = 1e-10 * np.abs(points).max()
    for panel, other in [(diagrams.force, diagrams.points), *drawn]:
        if np.abs(other - other[0] - points + points[0]).max() <= near:
            return panel, other
    if moving is None:
        return (diagrams.cases[case], points) if case in diagrams.cases else None
    loads = []
    if len(worst.joints):
        loads.append(f"the live load on {listed(map(names.joint, worst.joints.tolist()))}")
    if len(worst.axles):
        frame = diagrams.truss.frame
        origin = int(frame.deck[0])
        first, last = (
            amount(float(x), units, length=1) for x in worst.axles[[0, -1]] - frame.joints.places[origin].real
        )
        where = f"axles from {first} (the foremost) to {last}" if len(worst.axles) > 1 else f"axle {first}"
        where += f" to the right of {names.joint(origin)}"
        loads.append(f"the train's {where}, shared between the joints by the lever rule")
    sort, bar = "tension" if worst.key == "force_max" else "compression", names.member(worst.bar)
    standing = f"the case “{literal(case.loading.name)}”" if case.loading.name else "the standing loads"
    diagrams.figure.step(
        f"The greatest {sort} of all is in {bar}, with {' and '.join(loads)}. Add these loads to {standing}, "
        f"find the reactions as before, and draw the reciprocal figure again. Measure the line of {bar}."
    )
    # A large figure is lettered only along its load line, and where it is measured.
    spaces, lines = diagrams.spaces, diagrams.truss.figure.line_of
    wanted = np.append(np.arange(spaces.pieces, len(spaces.member)), lines[[it.bar for it in every]])
    panel = draw_loading(
        diagrams,
        f"worst loading for {bar}",
        case.loading.forces + moving.loading.forces,
        points,
        wanted if spaces.count > 2 * FEW else None,
    )
    drawn.append((panel, points))
    return drawn[-1]


def _web(diagrams: Diagrams) -> Indices:
    """The bars that do not border on an outer space; or all, if there are none."""
    spaces, line = diagrams.spaces, diagrams.truss.figure.line_of[: diagrams.truss.bars]
    within = np.minimum(spaces.left[line], spaces.right[line]) >= spaces.outer
    return np.flatnonzero(within | ~within.any())


def _draw_influence_line(diagrams: Diagrams, envelope: Envelope, bar: int) -> Panel:
    """Under a copy of the frame, which is handed back."""
    problem, truss, figure, name = (
        diagrams.problem,
        diagrams.truss,
        diagrams.figure,
        diagrams.names.member(bar),
    )
    frame = truss.frame
    joints = np.union1d(live_joints(problem), frame.deck if problem.train else frame.deck[:0])
    if np.isin(joints, frame.deck).all():
        joints = frame.deck[np.isin(frame.deck, [*joints, *frame.feet])]
    joints = joints[frame.joints.places.real[joints].argsort()]
    joints = joints[sample(len(joints), 60)]
    x, ordinates = frame.joints.places.real[joints], truss.influence(joints)[bar]
    tops = xy(x, ordinates := np.where(np.abs(ordinates) > 1e-9, ordinates, 0.0))
    figure.step(
        f"The moving loads are placed by influence lines. That of {name} gives its force under a unit weight "
        "at any place. Draw the frame again, to stand over it."
    )
    above, bars = copy_frame(diagrams, "")
    panel = figure.panel(
        diagrams.frame.x_scale,
        f"Influence line of {name}",
        y_scale=Scale("influence ordinates", shown="note"),
        under=above,
        beside=above,
    )
    peaks = sorted({first_greatest(sign * ordinates) for sign in (1, -1) if (sign * ordinates).max() > 0})
    for peak in peaks:
        _draw_unit_figure(diagrams, bar, int(joints[peak]), float(ordinates[peak]), above, bars)
        panel.lines((x[peak], 0), tops[peak], "trial")
        panel.words(tops[peak], figures(ordinates[peak]), toward=(0, ordinates[peak]))
    figure.step(
        f"A figure for a unit weight on each other joint gives its ordinate in the same way; these figures "
        f"are not shown. Join the ends of the ordinates, to make the influence line of {name}."
    )
    panel.lines((frame.joints.places.real.min(), 0), (frame.joints.places.real.max(), 0), "thin")
    panel.lines(xy(x, 0.0), tops, "thin")
    if (np.diff(x) > 0).all():
        panel.curve(tops, through=tops[peaks])
    if problem.live:
        load = amount(problem.live.down, problem.units, force=1)
        figure.step(
            f"Put the live load of {load} on every joint whose ordinate is positive: times their sum, it "
            "gives the most tension that it can add. The negative ordinates give the most compression."
        )
        figure.note(f"A live load of {load} may stand on any of {len(live_joints(problem))} joints.")
    if problem.train:
        stop = envelope.worst_stop(
            bar, sign := 1 if envelope.adds[bar] > -envelope.takes[bar] + envelope.slight else -1
        )
        is_shown = (stop >= 0).any() and np.array_equal(joints, frame.deck)
        figure.step(
            "The train adds the sum of its axles, each times the ordinate under it. The line is straight "
            "between joints, so the sum is greatest with some axle over a joint: try every such place, "
            "running either way."
            + f" The place shown adds most {'tension' if sign > 0 else 'compression'}."
            * bool(is_shown)
        )
        _note_train(diagrams, problem.train)
        if is_shown:
            places, axles = x[0] + stop[stop >= 0], np.array(problem.train.axles)[stop >= 0]
            draw_train(panel, xy(places, np.interp(places, x, ordinates)), axles, problem.units)
    return above


def _note_train(diagrams: Diagrams, train: Train) -> None:
    """State the train and its deck. A long train is given in full if its like axles come in a few runs."""
    figure, units = diagrams.figure, diagrams.problem.units
    note_train(figure, train, units)
    weights, gaps = (
        [(len(list(run)), size) for size, run in groupby(sizes)] for sizes in (train.axles, train.gaps)
    )
    if len(train.axles) > _MOST_AXLES and max(len(weights), len(gaps)) <= _MOST_RUNS:
        axles = listed(f"{count} of {amount(size, units, force=1)}" for count, size in weights)
        apart = listed(f"{count} of {amount(size, units, length=1)}" for count, size in gaps)
        figure.note(f"From the front, its axles are {axles}, and its gaps {apart}.")
    deck = [diagrams.names.joint(joint) for joint in diagrams.truss.frame.deck.tolist()]
    joints = listed(deck) if len(deck) <= 7 else ", ".join([*deck[:3], "…", *deck[-2:]])
    figure.note(f"The train bears on the joints {joints}.")


def _draw_unit_figure(
    diagrams: Diagrams, bar: int, joint: int, ordinate: float, beside: Panel, bars: Lines
) -> None:
    truss, spaces, names = diagrams.truss, diagrams.spaces, diagrams.names
    loads = np.where(np.arange(len(truss.frame.joints.names)) == joint, -1j, 0)
    points = truss.draw_moving(loads).points
    diagrams.figure.step(
        f"Put a unit weight on {names.joint(joint)} alone, and draw its reciprocal figure as before. The "
        f"line {diagrams.line_of(bar) or 'of the bar'} gives a force of {figures(ordinate)} in "
        f"{names.member(bar)}. Set this up as an ordinate under {names.joint(joint)}."
    )
    scale = Scale("unit figures", shown="note")
    panel = diagrams.figure.panel(scale, f"Unit weight on {names.joint(joint)}", beside=beside)
    acting = spaces.pieces + np.flatnonzero(diagrams.forces(points, unit=True)[truss.bars : -1])
    lines = np.append(acting[:FEW], truss.figure.line_of[bar])
    diagrams.whole_figure(panel, points, bars, unit=True, lettered=lines)


def _draw_ranges(diagrams: Diagrams, above: Panel, web: Indices, dead: Array, envelope: Envelope) -> None:
    """Plot the extremes of the web's bars under their middles."""
    frame, figure, greatest, least = diagrams.truss.frame, diagrams.figure, envelope.greatest, envelope.least
    panel = figure.panel(
        diagrams.frame.x_scale,
        "Range of force" + " in the web" * (len(web) < len(dead)),
        y_scale=diagrams.lesser_scale("ranges"),
        under=above,
        beside=above,
    )
    figure.step(
        "Under the middle of each bar plot its standing "
        f"force{' in the worst case' * bool(diagrams.problem.cases)}, and add what its own influence line "
        "gives each way; the other bars' lines are not shown. The stroke runs from its least force to its "
        "greatest, so one that crosses the base line shows a force that changes sign."
    )
    x, some = frame.joints.places.real[frame.ends].mean(axis=1), web[sample(len(web), _MOST_RANGES)]
    panel.lines((frame.joints.places.real.min(), 0), (frame.joints.places.real.max(), 0), "thin")
    panel.lines(xy(x[some], 0.0), xy(x[some], dead[some]), "guide")
    panel.lines(xy(x[some], least[some]), xy(x[some], greatest[some]), "thrust")
    figure.key("thrust", "Range of force")
    if len(some) <= 32:
        panel.dots(xy(x[some], dead[some]))
        for bar in some.tolist():
            end = greatest[bar] if greatest[bar] + least[bar] >= 0 else least[bar]
            panel.words((x[bar], end), diagrams.names.member(bar), toward=(0, end or 1), optional=True)


def _draw_counters(diagrams: Diagrams, reversing: Indices) -> None:
    """A diagonal between two posts can be relieved by the other diagonal of its panel."""
    names = diagrams.names
    counters = {
        bar: ends for bar in reversing[:200].tolist() if (ends := _counter(diagrams, bar)) is not None
    }
    caption = f"The force changes sign in {listed(map(names.member, reversing.tolist()))}"
    if not counters:
        diagrams.figure.step(f"{caption}: there a bar must be made to bear both tension and compression.")
    else:
        diagrams.figure.step(
            f"{caption}. A diagonal that can bear only one kind of force then needs a counter across its "
            "panel, which takes the shear when it is reversed."
        )
        lines = pairs(list(counters.values()))
        diagrams.frame.lines(lines[:, 0], lines[:, 1], "closing")
        diagrams.figure.key("closing", "Closing line, or counter")
        diagrams.figure.note("The counters are needed if the diagonals cannot reverse.")


def _counter(diagrams: Diagrams, bar: int) -> tuple[complex, complex] | None:
    spaces, drawing = diagrams.spaces, diagrams.spaces.map
    line = int(diagrams.truss.figure.line_of[bar])
    sides = np.array([2 * line, 2 * line + 1])
    third = drawing.following[drawing.following[sides]]
    if (drawing.following[third] != sides).any() or min(spaces.left[line], spaces.right[line]) < spaces.outer:
        return None
    ends, corners = drawing.nodes[drawing.start[sides]], drawing.nodes[drawing.start[third]]
    posts = corners[:, None] - ends
    upright = (np.abs(posts.real) <= 0.02 * np.abs(posts)).any(axis=1).all()
    convex = np.prod(np.sign(across(corners[1] - corners[0], ends - corners[0]))) < 0
    whole = drawing.start[[*sides, *third]].max() < len(diagrams.truss.frame.joints.names)
    return (complex(corners[0]), complex(corners[1])) if upright and convex and whole else None
