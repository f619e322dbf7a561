"""The step of Prop. IV that fixes the thrust: finding the ratio in which c must be changed to match d."""

import numpy as np

from graphstat.figure.marks import Lines
from graphstat.geometry.arrays import DOWN, RIGHT, xy
from graphstat.methods.arch.board import Board
from graphstat.methods.arch.upright import Bend


def find_ratio(board: Board, k: Lines) -> None:
    f, g = board.shaped.f, board.drawn.g
    names = _bend_girders(board, f, g) if f and g else _compare_ordinates(board, k)
    if not board.idle:
        _draw_ratio_lines(board, *names)


def _compare_ordinates(board: Board, k: Lines) -> tuple[str, str]:
    drawn, shaped, middle = board.drawn, board.shaped, board.rib.hinges[1]
    x = board.strips.x[middle]
    board.figure.step(
        "The middle hinge bears no moment either, so on its vertical the ordinate $hc$ must be made equal "
        "to $kd$."
        if board.has_c
        else "A thrust would have to act along $kk'$, and also along this parallel through the middle hinge."
    )
    top = xy(x, shaped.d[middle])
    board.elevation.lines(xy(x, shaped.k.at(x)), top, "trial")
    if board.has_c:
        board.hanging.lines(xy(x, drawn.h.at(x)), xy(x, drawn.c[middle]), "trial")
    else:
        reach = 0.15 * board.strips.span * xy(1.0, shaped.k.slope)
        board.elevation.lines(top - reach, top + reach, "closing", parallel_to=k)
    return "hc", "kd"


def _bend_girders(board: Board, f: Bend, g: Bend) -> tuple[str, str]:
    shortening = ["the shortening of the rib"] * bool(board.rib.shortening)
    hinge = ", and that of a hinge to balance them," if board.shaped.upright.balanced_by_hinge else ""
    board.figure.step(
        f"Lay off the elastic weights of $kd${hinge} on the load line $m$. Let them bend two upright girders "
        "$bd$, one for each side of the rib, into $f$ and $f'$. This spread is how a thrust would close "
        "the span." + _add(shortening + ["the stretch of the tie"] * bool(board.rib.tie_give))
    )
    closes = board.girders.draw(f, "f")
    if board.idle:
        return "", closes
    forced = "the spread that is forced on the rib, times EI over both pole distances"
    board.figure.step(
        "Bend the same girders by the weights $n$ of $hc$, into $g$ and $g'$. This spread is how the loads "
        "would open the span." + _add(shortening + [forced] * board.drawn.misfit.acts)
        if board.has_c
        else f"Choose any pole distance in the scale of forces, and lay off as $gg'$ {forced}."
    )
    return board.girders.draw(g, "g"), closes


def _add(parts: list[str]) -> str:
    return f" Add {' and '.join(parts)}." if parts else ""


def _draw_ratio_lines(board: Board, opens: str, closes: str) -> None:
    panel, lengths, ratio = board.ratio_lines, board.drawn.lengths, board.drawn.ratio
    board.figure.step(
        f"Let $zu$ stand for the trial pole distance, and set up $ui$ and $uj$ to stand for ${opens}$ and "
        f"${closes}$. The level of $i$ cuts the ratio line $zj$ over $l$, and $zl$ is the pole distance that "
        "makes the two alike."
    )
    height = 0.9 * max(abs(ratio), 1.0) * np.sign(lengths[1]) / max(map(abs, lengths))
    z, u, foot = xy(0.0, 0.0), xy(1.0, 0.0), xy(ratio, 0.0)
    i, j = xy(1.0, lengths[0] * height), xy(1.0, lengths[1] * height)
    cut = xy(ratio, i[1])
    panel.lines([z, u, u, z, z], [u, i, j, i, j], "thin")
    if not 0 <= ratio <= 1:
        panel.lines(z if ratio < 0 else j, cut, "thin")
    panel.lines(cut, [i, foot], "idle")
    panel.lines(z, foot, "force")
    panel.dots([z, u, i, j, foot])
    for at, name, side in (
        (z, "z", DOWN),
        (u, "u", (1, -1)),
        (i, "i", RIGHT),
        (j, "j", RIGHT),
        (foot, "l", DOWN),
    ):
        panel.letter(at, name, toward=side)
