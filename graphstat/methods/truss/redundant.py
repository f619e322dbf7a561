"""The steps of a redundant truss: the released figure, one for each redundant, and their elastic sums."""

import numpy as np

from graphstat.figure import Scale
from graphstat.figure.choosing import FEW
from graphstat.geometry.arrays import Array
from graphstat.methods.parts.wording import amount, numbered
from graphstat.methods.truss.diagrams import Diagrams, listed
from graphstat.methods.truss.frame_diagram import copy_frame, draw_loads
from graphstat.methods.truss.framework import Drawn
from graphstat.methods.truss.plane import pairs

_TOGETHER = 4
"""So many unit figures are read with one copy of the frame, and have columns in the table of bars."""


def release_and_combine(diagrams: Diagrams, drawn: Drawn) -> dict[str, Array]:
    """Find the redundant forces. Gives the columns from which a reader can work the elastic sums again."""
    truss, names, figure, problem = diagrams.truss, diagrams.names, diagrams.figure, diagrams.problem
    assert drawn.released is not None
    redundants = [names.member(member) for member in truss.redundants]
    count = len(redundants)
    figure.step(
        f"The truss has {count} unknown force{'s' * (count > 1)} more than its joints can settle. Release "
        f"{listed(redundants)}, and draw the reciprocal figure of what remains under the loads, by the "
        "same steps as follow for the whole truss. Call its forces $S$."
    )
    frame, bars = copy_frame(diagrams, "released")
    draw_loads(diagrams, frame, drawn.loading.forces)
    for number, member in enumerate(truss.redundants[:FEW]):
        places = truss.frame.joints.places
        at = (
            places[truss.frame.ends[member]] @ (0.78, 0.22)
            if member < truss.bars
            else places[truss.joints[member - truss.bars]]
        )
        frame.words(pairs(at), f"${numbered('X', number + 1)}$", optional=not names.all_shown)
    if drawn.released.any():
        panel = figure.panel(diagrams.lesser_scale("released truss"), "Released truss, $S$", beside=frame)
        diagrams.whole_figure(panel, drawn.released, bars)
    columns = {
        "Length/$EA$": truss.frame.lengths / truss.frame.rigidity,
        "$S$": diagrams.forces(drawn.released),
    }
    for number, name in enumerate(redundants[:FEW]):
        member, points, letter = (
            truss.redundants[number],
            truss.unit_figures[:, number],
            numbered("U", number + 1),
        )
        unit = f"a unit tension in {name}" if member < truss.bars else f"a unit force in place of {name}"
        rest = f" Do likewise for the other {count - FEW}." * (number + 1 == FEW < count)
        figure.step(
            f"Draw the figure of the released truss under {unit} alone. Call its forces ${letter}$.{rest}"
        )
        if number and not number % _TOGETHER:
            frame, bars = copy_frame(diagrams, "released")
        panel = figure.panel(
            Scale(f"unit figure {number + 1}", shown="note"), f"Unit figure ${letter}$", beside=frame
        )
        columns[f"${letter}$"] = forces = diagrams.forces(points, unit=True)
        diagrams.whole_figure(
            panel, points, bars, unit=True, lettered=np.flatnonzero(forces[diagrams.spaces.member])
        )

    sizes = diagrams.forces(drawn.points)[truss.redundants]
    found = listed(
        f"{amount(float(x), problem.units, force=1)} for {name}"
        for x, name in zip(sizes[:7], redundants, strict=False)
    )
    if count > 7:
        found = f"forces of up to {amount(float(np.abs(sizes).max()), problem.units, force=1)}"
    others = " Warmth and moved supports add gaps of their own." * bool(
        drawn.loading.strain or problem.movements
    )
    figure.step(
        "A bar stretches by its force times its length over $EA$. So the loads open a gap at each cut, the "
        "sum over the bars of $S$ × $U$ × length/$EA$, and each redundant $X$ moves it by $X$ times the "
        f"like sum with its own $U$ in place of $S$.{others} Solve for no gaps: this gives {found}, which "
        "are now known forces."
    )
    rigidity = "each bar's $EA$" if isinstance(problem.EA, dict) else "equal $EA$"
    figure.note(
        f"Redundant: {listed(redundants, 3)}. Such forces are derived from the elastic sums with {rigidity}; "
        "the rest are drawn from them."
    )
    _derive(diagrams)
    return {heading: column[: truss.bars] for heading, column in columns.items() if count <= _TOGETHER}


def _derive(diagrams: Diagrams) -> None:
    frame, paths = diagrams.truss.frame, []
    for member in diagrams.truss.redundants:
        if (link := member - diagrams.truss.bars) < 0:
            paths.append(f"bars.{frame.bars[member]}.force")
        else:
            along = complex(frame.links.direction[link])
            parts = ["right"] * bool(along.real) + ["up"] * bool(along.imag)
            paths += [f"reactions.{frame.links.support[link]}.{part}" for part in parts]
    for prefix in ("", "cases.*.")[: 1 + bool(diagrams.problem.cases)]:
        for path in paths:
            diagrams.figure.derive(prefix + path, "a redundant force, worked out from the elastic sums")
