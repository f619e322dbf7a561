"""The steps of a redundant truss: the released figure, one for each redundant, and their elastic sums."""

import numpy as np

from graphstat.figure import Scale
from graphstat.methods.parts.wording import amount
from graphstat.methods.truss.board import Drawn
from graphstat.methods.truss.sheet import Sheet, listed

_MOST_SHOWN = 3


def release_and_combine(sheet: Sheet, drawn: Drawn) -> None:
    board, names, figure, problem = sheet.board, sheet.names, sheet.figure, sheet.problem
    assert drawn.released is not None
    redundants = [names.member(member) for member in board.redundants]
    count = len(redundants)
    figure.step(
        f"The truss has {count} unknown force{'s' * (count > 1)} more than its joints can settle. Release "
        f"{listed(redundants)}, and draw the reciprocal figure of what remains under the "
        "loads. Call its forces $S$."
    )
    if drawn.released.any():
        panel = figure.panel(sheet.lesser_scale("released truss"), "Released truss", size=0.7)
        sheet.whole_figure(panel, drawn.released)
    scale = Scale("unit figures", shown="note")
    for number, name in enumerate(redundants[:_MOST_SHOWN]):
        member = board.redundants[number]
        unit = f"a unit tension in {name}" if member < board.bars else f"a unit force in place of {name}"
        rest = f" Do likewise for the other {count - _MOST_SHOWN}." * (number + 1 == _MOST_SHOWN < count)
        figure.step(
            f"Draw the figure of the released truss under {unit} alone. Call its forces "
            f"$u_{number + 1}$.{rest}"
        )
        panel = figure.panel(scale, f"Unit figure $u_{number + 1}$", size=0.5 if count > 1 else 0.6)
        sheet.whole_figure(panel, board.unit_figures[:, number], sparing=True)

    sizes = sheet.forces(drawn.points)[board.redundants]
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
        "A bar of length $l$ stretches by its force times $l$/$EA$. So the loads open a gap at each cut, "
        "the sum of $Sul$/$EA$ over the bars, and a redundant $X$ closes it by $X$ times the sum of "
        f"$uul$/$EA$.{others} No gap is left with {found}. Taken as known forces, these give "
        "the figure of $S$ + $Xu$."
    )
    rigidity = "each bar's $EA$" if isinstance(problem.EA, dict) else "equal $EA$"
    numbered = listed((f"{name} ($X_{{{k}}}$)" for k, name in enumerate(redundants, start=1)), 3)
    figure.note(f"Redundant: {numbered}; found from the elastic sums with {rigidity}.")
    for member in board.redundants[:20]:
        if member < board.bars:
            start, end = board.frame.joints.places[board.frame.ends[member]]
            at = start + 0.22 * (end - start)
            sheet.frame.words(
                (at.real, at.imag), f"$X_{{{board.redundants.index(member) + 1}}}$", optional=True
            )
