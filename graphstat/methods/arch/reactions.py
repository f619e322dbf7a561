"""The true pole, the reactions, and the forces along and across the rib (Eddy I, Fig. 3)."""

import numpy as np

from graphstat.figure.numbers import figures
from graphstat.geometry import Circle
from graphstat.geometry.arrays import RIGHT, Array, meet, norm, square_to, unit
from graphstat.methods.arch import rays as true
from graphstat.methods.arch.board import Board
from graphstat.methods.arch.reading import greatest
from graphstat.methods.arch.thrust_line import draw_traced, traced_thrust
from graphstat.methods.construction import Reaction

_MOST_RESOLVED = 3


def find_reactions(board: Board, couples: Array) -> tuple[float, tuple[Reaction, ...]]:
    """The thrust, and the reactions, whose couples have been read already."""
    panel, rays, stretch = board.reactions, board.rays, board.shaped.stretch
    if board.idle:
        thrust = true.read_thrust(board.elevation, rays, board.rib, shown=True)
    else:
        _draw_true_pole(board)
        if board.e and not board.rib.tied:
            o = board.e.polygon.pencil.pole
            thrust = board.forces.measure("thrust", o, (0.0, o.y), along=RIGHT, factor=stretch)
        else:
            thrust = true.read_thrust(panel, rays, board.rib, shown=True)
    parts = true.read_reactions(panel, rays).tolist()
    ends = zip((0.0, board.strips.span), parts, couples.tolist(), board.arch.ends, strict=True)
    return thrust, tuple(
        Reaction(at=x, right=right, up=up, moment=couple if end == "fixed" else 0.0)
        for x, (right, up), couple, end in ends
    )


def _caption(board: Board, name: str) -> str:
    stretch = board.shaped.stretch
    if not board.rib.thrusts:
        found = f"The roller bears only upright, so the true pole ${name}$ is level with $v$."
    elif board.e and stretch == 1:
        found = "The pole distance of $o$ is the thrust."
    else:
        distance = f"{figures(stretch)} times $zl$" if stretch > 1 else "$zl$"
        line = "the closing line of the unstretched rib" if stretch > 1 else "$kk'$"
        found = (
            f"The thrust is {distance}. At that distance from $v$, along {line}, take the true pole ${name}$."
        )
    tie = "The tie takes the thrust, and the" if board.rib.tied else "The"
    if not board.drawn.loading.acts:
        return f"{found} With no loads, the reactions $R$ and $R'$ are equal and opposite."
    return f"{found} {tie} reactions $R$ and $R'$ close the polygon of the loads."


def _draw_true_pole(board: Board) -> None:
    panel, rays, e, strips = board.reactions, board.rays, board.e, board.strips
    name = "o'" if e and board.shaped.stretch > 1 else "o"
    board.figure.step(_caption(board, name))
    apart = panel is not board.forces
    if apart:
        panel.curve(rays.load_line, "force")
        panel.dots([true.HEAD, rays.foot])
        panel.lines((0.0, 0.0), (0.0, rays.pole[1]), "guide")
        for at, vertical, side in (((0.0, 0.0), 0, 1), (rays.foot, strips.last, -1)):
            panel.letter(at, board.letters.name("w", vertical), toward=(1, side))
    elif e is None or name != "o":
        chord = abs(board.shaped.k.slope - strips.profile.slope) < 1e-9 and not strips.profile.slope
        panel.lines(rays.pole, e.polygon.pencil.pole if e and chord else board.drawn.v, "closing")
    if apart or e is None or name != "o":
        panel.dots(rays.pole)
        panel.letter(rays.pole, name, toward=(rays.pole[0] or -1, 0))
    true.draw_reactions(panel, board.elevation, rays, strips)
    if board.drawn.level and (line := traced_thrust(board.drawn, rays)) is not None:
        board.figure.step(
            "On each vertical, the moment over the level part of the ray is the height of the line of thrust "
            "above the rib."
        )
        draw_traced(board.elevation, line, strips.y)


def resolve_rays(board: Board) -> tuple[Array, Array, list[int]]:
    """The shear and the axial force at each station, and the numbers of the few whose triangles are shown."""
    panel, pole, stations = board.reactions, board.rays.pole, board.letters.stations
    points, along = board.rays.points(stations), unit(board.strips.tangents[stations])
    across, paths = square_to(along), [f"stations.{n}." for n in range(len(stations))]
    feet = meet(pole, along, points, across)
    shear = panel.measure_all([path + "shear" for path in paths], feet, points, along=across)
    axial = panel.measure_all([path + "axial" for path in paths], feet, pole, along=along)
    if board.idle or not stations:
        return shear, axial, []

    board.figure.step(
        "A ray from the true pole is the whole force in the rib at one section. Resolve it at $y$, parallel "
        "and square to the rib there: the parts are the axial force and the shear."
    )
    plain = np.abs(shear) > 0.06 * np.abs(axial).max()
    sizes = np.where(np.abs(shear) > 1e-9 * np.abs(axial).max(), shear, 0.0)
    shown = [n for n in greatest(sizes, _MOST_RESOLVED) if plain[n]] or list(greatest(sizes))
    # On a level stretch of rib every foot falls on one point, which needs only one letter.
    shown = sorted(
        {tuple((feet[n] / (norm(points - pole).max() or 1.0)).round(3)): n for n in shown}.values()
    )
    if not board.drawn.loading.acts:
        panel.circle(Circle(pole / 2, float(norm(pole)) / 2), "thin")
    for n in shown:
        panel.lines(pole, [points[n], feet[n]], "thin")
        panel.measure(paths[n] + "shear", feet[n], points[n], along=across[n])
        panel.dots(feet[n])
        panel.letter(feet[n], board.letters.name("y", stations[n]), toward=feet[n] - points[n])
    return shear, axial, shown
