"""The true pole, the reactions, and the forces along and across the rib (Eddy I, Fig. 3)."""

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import Array, meet, square_to, unit, xy
from graphstat.methods.arch import rays as true
from graphstat.methods.arch.board import Board
from graphstat.methods.arch.reading import greatest
from graphstat.methods.arch.thrust_line import traced_thrust
from graphstat.methods.construction import Reaction


def crop_if_far(board: Board, panel: Panel, points: Array) -> None:
    """Keep to these points, if hinges that stand close together have sent v far along the load line."""
    low, high = points.min(axis=0), points.max(axis=0)
    room = 0.5 * float((high - low).max())
    if not low[1] - room <= board.drawn.v[1] <= high[1] + room:
        panel.crop(low - room, high + room)
        board.figure.note("The point $v$ lies off the sheet.")


def place_pole(board: Board, panel: Panel, v: Array) -> None:
    """Take the pole o on the parallel to k through v, at the distance that the ratio lines give."""
    o = _reduced_pole(board, v)
    panel.lines(o, v, "closing", parallel_to=board.k)
    panel.lines(o, (v[0], o[1]), "ray", equal_to=board.zl)
    panel.point(o, "o", toward=(np.sign(o[0] - v[0]) or -1, 0.6 * (board.shaped.stretch > 1)))


def _reduced_pole(board: Board, v: Array) -> Array:
    return np.asarray(v - board.drawn.ratio * board.drawn.pole_distance * xy(1.0, board.shaped.k.slope))


def find_reactions(board: Board, couples: Array) -> tuple[float, tuple[Reaction, ...], Lines | None]:
    """The thrust; the reactions, whose couples have been read already; and their lines, if they have any."""
    panel, rays, lines = board.elevation if board.idle else board.reactions, board.rays, None
    if not board.idle:
        lines = _draw_reactions(board, _draw_true_pole(board))
    thrust = true.read_thrust(panel, rays, board.rib, shown=board.idle)
    ends = zip(
        (0.0, board.strips.span),
        true.read_reactions(panel, rays),
        couples.tolist(),
        board.arch.ends,
        strict=True,
    )
    reactions = tuple(
        Reaction(at=x, right=right, up=up, moment=couple if end == "fixed" else 0.0)
        for x, (right, up), couple, end in ends
    )
    return thrust, reactions, lines


def _draw_true_pole(board: Board) -> str:
    """Find the pole whose rays are the forces in the rib as it is built. Returns its name."""
    figure, panel, rays, stretch = board.figure, board.reactions, board.rays, board.shaped.stretch
    v, apart = board.drawn.v - (board.drawn.loading.anchor, 0.0), panel is not board.forces
    if apart:
        where = "foot" if board.drawn.loading.anchor else "head"
        figure.step(
            "Lay off all the loads end to end, in their order along the rib and their own directions. Mark "
            f"$v$ on the vertical through the {where} of this line, as far below the head as it was."
        )
        panel.curve(rays.load_line, "force")
        panel.lines((v[0], 0.0), v, "guide")
        panel.point(v, "v", toward=(1, 0))
        for at, vertical, side in ((true.HEAD, 0, 1), (rays.foot, board.strips.last, -1)):
            panel.point(at, "w" + "'" * bool(vertical), toward=(1, side))
        crop_if_far(board, panel, np.vstack([rays.load_line, rays.pole]))
    if not board.rib.thrusts:
        figure.step("The roller bears only upright, so the true pole $o$ falls on $v$.")
        panel.point(rays.pole, "o", toward=(-1, 0))
        return "o"
    if apart or not board.e:
        figure.step(
            "Through $v$ draw a parallel to $kk'$, and on it take the pole $o$, at the level distance $zl$."
        )
        place_pole(board, panel, v)
    if stretch == 1:
        return "o"
    figure.step(
        f"The ordinates of $d$ are {figures(stretch)} times the rib's, so the true thrust is "
        f"{figures(stretch)} times $zl$. Through $o$ draw a parallel to the chord of the rib, and on it "
        "take the true pole $o'$, at that level distance from $v$."
    )
    panel.lines(_reduced_pole(board, v), rays.pole, "thin", parallel_to=board.chord)
    panel.lines(rays.pole, (v[0], rays.pole[1]), "ray", equal_to=board.zl, times=stretch)
    panel.point(rays.pole, "o'", toward=(rays.pole[0] or -1, 0))
    return "o'"


def _draw_reactions(board: Board, pole: str) -> Lines:
    figure, panel, rays = board.figure, board.reactions, board.rays
    if board.rib.tied:
        caption = (
            f"From ${pole}$ draw the pull of the tie, parallel to it, as far as the vertical of $v$. Join "
            "that point to the ends of the load line: these are the reactions $R$ and $R'$."
        )
    elif board.drawn.loading.acts:
        caption = (
            f"Join ${pole}$ to the ends of the load line, which closes the polygon with the reactions $R$ "
            f"and $R'$. Draw a level line through ${pole}$, and measure their horizontal and vertical parts."
        )
    else:
        caption = (
            f"With no loads, the reactions $R$ and $R'$ are equal and opposite. Measure them from ${pole}$ "
            "to $v$."
        )
    figure.step(caption)
    lines = true.draw_reactions(panel, board.elevation, rays)
    if board.drawn.level and (line := traced_thrust(board.drawn, rays)) is not None:
        figure.step(
            "On each vertical, divide the moment by the horizontal part of the ray, and set that height "
            "above the rib. The curve through these points is the line of thrust."
        )
        board.elevation.curve(line, "thrust")
    return lines


def resolve_rays(board: Board) -> tuple[Array, Array]:
    """The shear and the axial force at each station. The triangles of the greatest are drawn."""
    panel, pole, stations = board.reactions, board.rays.pole, board.letters.stations
    points, along = board.rays.points(stations), unit(board.strips.tangents[stations])
    across, paths = square_to(along), [f"stations.{n}." for n in range(len(stations))]
    feet = meet(pole, along, points, across)
    if stations and not board.idle:
        parts = (((points - feet) * across).sum(axis=1), ((pole - feet) * along).sum(axis=1))
        shown = sorted({greatest(part) for part in parts})
        names = [f"y_{number + 1}" for number in range(len(shown))]
        places = " and ".join(
            f"${y}$ for {board.letters.place(stations[n])}" for y, n in zip(names, shown, strict=True)
        )
        ray = (
            "For any section, take the point of the load line that parts the loads on its two sides. The ray "
            "from the true pole to that point is the whole force in the rib there."
            if board.drawn.loading.acts
            else "The ray from the true pole to $v$ is the whole force at every section of the rib."
        )
        board.figure.step(
            f"{ray} Resolve it parallel and square to the rib's tangent, with the corner {places}. The "
            "two parts are the axial force and the shear."
        )
        at, reach = board.strips.points[stations][shown], 0.04 * board.strips.span * along[shown]
        tangents = board.elevation.lines(at - reach, at + reach, "thin")
        panel.lines(pole, points[shown], "thin")
        panel.lines(pole, feet[shown], "thin", parallel_to=tangents)
        panel.lines(feet[shown], points[shown], "thin", square_to=tangents)
        for n, name in zip(shown, names, strict=True):
            panel.point(feet[n], name, toward=feet[n] - points[n])
    shear = panel.measure_all([path + "shear" for path in paths], feet, points, along=across)
    return shear, panel.measure_all([path + "axial" for path in paths], feet, pole, along=along)
