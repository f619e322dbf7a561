"""The step of Prop. IV that fixes the thrust: finding the ratio in which c must be changed to match d."""

import numpy as np

from graphstat.figure import Panel, Scale
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import DOWN, RIGHT, xy
from graphstat.methods.arch.board import Board
from graphstat.methods.arch.girders import Girders
from graphstat.methods.arch.upright import Bend
from graphstat.methods.parts.wording import amount

_Length = tuple[str, Lines]
"""A length's name, and its line."""


def find_ratio(board: Board) -> None:
    f, g, beside = board.shaped.f, board.drawn.g, board.elevation
    if f and g:
        girders = Girders(board)
        lengths, beside = _bend_girders(board, girders, f, g), girders.panel
    else:
        lengths = _compare_ordinates(board)
    if lengths:
        _draw_ratio_lines(board, *lengths, beside)


def _compare_ordinates(board: Board) -> tuple[_Length, _Length] | None:
    drawn, shaped, middle = board.drawn, board.shaped, board.rib.hinges[1]
    x = board.strips.x[middle]
    board.figure.step(
        "The middle hinge bears no moment either, so on its vertical the ordinate $hc$ must be made equal "
        "to $kd$. Draw both ordinates."
        if board.has_c
        else "A thrust would have to act along $kk'$, and also along this parallel through the middle hinge."
    )
    top = xy(x, shaped.d[middle])
    kd = board.elevation.lines(xy(x, shaped.k.at(x)), top, "trial")
    if board.has_c:
        hc = board.hanging.lines(xy(x, drawn.h.at(x)), xy(x, drawn.arrives[middle]), "trial")
        return ("hc", hc), ("kd", kd)
    reach = 0.15 * board.strips.span * xy(1.0, shaped.k.slope)
    board.elevation.lines(top - reach, top + reach, "closing", parallel_to=board.k)
    return None


def _bend_girders(board: Board, girders: Girders, f: Bend, g: Bend) -> tuple[_Length, _Length] | None:
    figure, units = board.figure, board.arch.units
    shortening = ["the shortening of the rib"] * bool(board.rib.shortening)
    hinge = ", with one at the hinge to balance them," if board.shaped.upright.balanced_by_hinge else ""
    distance = amount(f.halves[0].pole_distance, units, length=2)
    m, n = girders.origins
    first, last = ("crown", "$k$") if board.shaped.upright.fixed_at_head else ("springing", "$d$")
    figure.step(
        f"Weigh each strip between $k$ and $d$ by {board.weighing}, with its sign. Lay off these "
        f"weights{hinge} on a level line from ${m}$, each side of the rib its own way and from the {first} "
        f"onward, with a pole {distance} above ${m}$. Let each act level on the upright girder $bd$, at the "
        "height of its point of $d$ from $k$. Start both polygons along the girder, and end them at $f$ and "
        f"$f'$ on the level of {last}: their spread shows how a thrust closes the span."
        + _add(board, f, "f", shortening + ["the stretch of the tie"] * bool(board.rib.tie_give))
    )
    closes = girders.draw(f, "f")
    if board.idle:
        return None
    trial = amount(abs(board.drawn.pole_distance), units, force=1)
    start = (
        "No moment of the loads opens the span."
        if board.has_c
        else f"Take any trial pole distance $H$, here {trial}."
    )
    if g.has_weights:
        figure.step(
            f"Weigh the strips between $h$ and $c$ in the same way, and lay them off from ${n}$ with the "
            "same pole distance. Let them act on the girder at the same heights as before. The spread from "
            "$g$ to $g'$ shows how the span "
            "would open if there were no thrust."
            + _add(
                board, g, "g", shortening + ["the spread that is forced on the rib"] * board.drawn.misfit.acts
            )
        )
    else:
        stretch, size = board.shaped.stretch, amount(abs(g.spread), units, length=1)
        least = "least " * (board.rib.stepped or board.arch.taper == "secant")
        times = f" and by {figures(stretch)}, as the ordinates were" * (stretch > 1)
        figure.step(
            f"{start} Multiply the change that the free rib's span "
            f"would make by its {least}$EI${times}; divide by $H$, and by the girder's pole distance, "
            f"{distance}. This gives {size}: lay it off as $gg'$, the spread that the thrust must undo."
        )
    return girders.draw(g, "g"), closes


def _add(board: Board, bend: Bend, name: str, parts: list[str]) -> str:
    size = amount(bend.added, board.arch.units, length=1)
    return f" Beyond ${name}'$ add {size} for {' and '.join(parts)}." if parts else ""


def _draw_ratio_lines(board: Board, opens: _Length, closes: _Length, beside: Panel | None) -> None:
    figure, drawn, distance = board.figure, board.drawn, abs(board.drawn.pole_distance)
    figure.step(
        "Lay off $zu$ equal to the trial pole distance $H$. Square to it, and to any one scale, set up "
        f"$ui$ for ${opens[0]}$ and $uj$ for ${closes[0]}$. The level of $i$ cuts $zj$ over $l$, and $zl$ "
        "is the pole distance that makes those two lengths equal, as the supports require."
    )
    panel = figure.panel(Scale("ratio lines", board.arch.units.force, "note"), "Ratio lines", beside=beside)
    times = 0.8 * distance * max(abs(drawn.ratio), 1.0) / max(map(abs, drawn.lengths))
    sense = times if drawn.lengths[1] > 0 else -times
    z, u = panel.point((0.0, 0.0), "z", toward=DOWN), panel.point((distance, 0.0), "u", toward=(1, -1))
    i = panel.point((distance, sense * drawn.lengths[0]), "i", toward=RIGHT)
    j = panel.point((distance, sense * drawn.lengths[1]), "j", toward=RIGHT)
    base = panel.lines(z, u, "thin", equal_to=board.trial_distance)
    for top, (_, length) in ((i, opens), (j, closes)):
        panel.lines(u, top, "trial", square_to=base, equal_to=length, times=times)
    cut = xy(distance * i.y / j.y, i.y)
    panel.lines([z, j if drawn.ratio > 1 else z], np.vstack([j, cut]), "thin")
    panel.lines(i, cut, "thin", parallel_to=base)
    foot = panel.point(cut * (1, 0), "l", on=[base], toward=DOWN)
    panel.lines(cut, foot, "thin", square_to=base)
    panel.dots(cut)
    board.zl = panel.lines(z, foot, "force")
    panel.dimension([z, foot], DOWN if i.y >= 0 else (0, 1))
