"""The girder by the equilibrium polygon (Eddy II, Figs. 8 and 11; I, Fig. 13)."""

from dataclasses import replace

import numpy as np

from graphstat.errors import ProblemError, shown
from graphstat.figure import Panel, Scale
from graphstat.figure.marks import Lines
from graphstat.geometry.arrays import UP, Array, xy
from graphstat.methods.beam.board import FEW, Board
from graphstat.methods.beam.elastic import (
    draw_fixed_points,
    draw_second_polygon,
    draw_second_polygons,
    pivot_of,
)
from graphstat.methods.beam.instruments import Polygon, polygon_from, polygon_of_depth
from graphstat.methods.beam.piers import Piers, close
from graphstat.methods.beam.reading import Readings, corners_of, cut_names, lay_off_loads, read_reactions
from graphstat.methods.beam.second_pole import draw_resultant, draw_second_pole
from graphstat.methods.construction import force_scale
from graphstat.methods.parts.wording import amount

_SLOPE, _SLOPE_FOR_TWO = -0.05, -0.3
"""How the closing line is to slope: enough to show that any pole will do, or to clear a second polygon."""


def _choose(board: Board) -> tuple[Polygon, Piers]:
    beam, girder, loading = board.beam, board.girder, board.loading
    if beam.pole:
        _require_fair(beam.pole, loading.size)
        polygon, piers = close(polygon_from(girder, loading, beam.pole), board.sinking)
        if (1e6 * abs(beam.pole[0]) * np.diff(girder.x[girder.piers]) < np.abs(piers.heights).T).any():
            raise ProblemError("pole: is too near for the moments over the supports; remove it")
        return polygon, piers
    # A deeper polygon brings the pole in, which for a cantilever would otherwise lie far off.
    depth = board.depth("polygon") * (1.0 if girder.spans else 1.4)
    slope = _SLOPE_FOR_TWO if beam.second_pole else _SLOPE * (girder.spans == 1 and not girder.fixed.any())
    polygon, piers = close(polygon_of_depth(girder, loading, depth, slope=slope), board.sinking)
    if board.sinking or len(girder.hinges):
        # The closing lines may then stray far from the polygon, and the pole must allow for it.
        return close(
            polygon_of_depth(girder, loading, depth, slope=slope, heights=piers.heights), board.sinking
        )
    return polygon, piers


def _require_fair(pole: tuple[float, float], load: float) -> None:
    if not load:
        raise ProblemError("pole: no load acts across the beam, so there is no load line; remove it")
    if not load / 100 <= abs(pole[0]) <= 100 * load or abs(pole[1]) > 100 * load:
        raise ProblemError(
            f"pole: is too near the load line or too far; put it from {shown(load / 100)} to "
            f"{shown(load * 100)} to one side, and no farther up or down"
        )


def by_polygon(board: Board) -> tuple[Polygon, Readings]:
    polygon, piers = _choose(board)
    if board.suspended:
        differences = Scale("differences", board.beam.units.force, "note")
        forces = board.figure.panel(differences, "Loads on the girder", size=0.5)
    else:
        forces = board.figure.panel(force_scale(board.beam), "Force polygon", size=board.pencil_size)
    away = -float(np.sign(polygon.distance))
    lay_off_loads(board, forces, polygon.load_line, (away, 0))
    rays = _draw_rays(board, forces, polygon)
    panel = _draw_polygon(board, polygon, rays)
    if not board.strained:
        piers = Piers(piers.heights, [])
    if piers.fixings:
        _draw_chord(board, panel, polygon)
        if board.is_plain:
            draw_second_polygon(board, piers.fixings[0])
        else:
            if board.shows_second_polygons:
                draw_second_polygons(board, piers.fixings)
            draw_fixed_points(board, piers, polygon)
    closings = _draw_closing_lines(board, panel, polygon, piers)
    _draw_closing_rays(board, forces, polygon, closings)
    reach = max(float(np.ptp(np.append(polygon.load_line[:, 1], polygon.cuts))), abs(polygon.distance))
    ups = read_reactions(board, forces, polygon, 0.15 * away * reach)
    readings = Readings(ups, *_read_moments(board, panel, polygon))
    if board.beam.second_pole:
        draw_resultant(board, panel, polygon)
        draw_second_pole(board, panel, forces, polygon)
    return polygon, readings


def _draw_rays(board: Board, forces: Panel, polygon: Polygon) -> Lines:
    poles = xy(polygon.distance, polygon.levels)
    if several := bool(np.ptp(polygon.levels)):
        words = (
            "Take a pole $p$ for each span, all at one distance $H$, and draw its rays to that span's loads."
        )
    else:
        words = "Take any pole $p$, at a distance $H$ from the load line, and draw its rays."
    board.figure.step(words)
    board.figure.note(f"Pole distance $H$ = {amount(abs(polygon.distance), board.beam.units, force=1)}.")
    forces.dots(poles)
    names = cut_names(board.girder.spans, "p") if several else ["p"]
    forces.letters(poles[1 : 1 + len(names)], names, toward=(polygon.distance, 0))
    if not several and board.girder.spans < 2 and board.loading.size and not board.suspended:
        forces.handle("pole", poles[0])
    sides = np.append(0, corners_of(board) + 1)
    return forces.lines(polygon.poles[sides], polygon.load_line[sides], "ray")


def _draw_polygon(board: Board, polygon: Polygon, rays: Lines) -> Panel:
    loading, (arrives, leaves), corners = board.loading, polygon.corners, corners_of(board)
    curved = bool(loading.spread.terms.any())
    board.figure.step(
        "From vertical to vertical draw the sides of the equilibrium polygon $ee$, each parallel to its ray."
        + " Under a spread load its corners lie on the true curve." * curved
        + " At a couple it steps by the moment over $H$." * bool(loading.couples.any())
    )
    panel = board.panel("Equilibrium polygon", base=arrives[board.keys, 1])
    if len(others := np.setdiff1d(corners, board.keys)) <= 5 * FEW:
        board.stack[0].project(xy(board.girder.x[others], 0.0), panel, arrives[others])
    starts, ends, partners = leaves[corners[:-1]], arrives[corners[1:]], np.arange(1, len(corners))
    panel.lines(starts, ends, "thin" if curved else "polygon", parallel_to=rays, partners=partners)
    stepped = np.flatnonzero(loading.couples)
    panel.lines(arrives[stepped], leaves[stepped], "polygon")
    if curved:
        panel.curve(_curve(polygon))
    panel.dots(np.vstack([arrives[corners], leaves[stepped]]) if len(stepped) else arrives[corners])
    board.letter(panel, "e", board.keys, arrives[board.keys], (0, -polygon.distance))
    return panel


def _curve(polygon: Polygon) -> Array:
    return polygon.loading.spread.scaled(-1 / polygon.distance).hung(polygon.gaps[0][..., 1]).outline()


def _draw_chord(board: Board, panel: Panel, polygon: Polygon) -> None:
    board.figure.step(
        "Join the polygon's points over the supports. Between this chord and the polygon lies the moment "
        f"area that {'the' if board.girder.spans == 1 else 'each'} span would have if it simply rested on "
        "them."
    )
    points = polygon.corners[0][board.girder.piers]
    panel.lines(points[:-1], points[1:], "thin")


def _closing_words(board: Board, piers: Piers) -> str:
    girder = board.girder
    if not girder.spans:
        return "A free end has no moment, so its side, prolonged to the wall, is the closing line $kk$."
    if not board.strained:
        words = "Nothing acts between the supports, so the closing line $kk$ lies along the polygon."
    elif not piers.fixings and len(girder.hinges):
        words = (
            "A hinge has no moment, so draw each closing line $kk$ through the polygon's points on the "
            "hinges' verticals, to meet its neighbours over the supports."
        )
    elif not piers.fixings:
        words = "Join the points where the outer sides cut the supports' verticals, by the closing line $kk$."
    elif not board.is_plain:
        words = "Lay off these moments from the chords, at the supports, and draw the closing lines $kk$."
    elif girder.fixed.all():
        words = "Lay off the heights of the two triangles from the chord, and draw the closing line $kk$."
    else:
        words = (
            "The heights of the triangles give the closing line for two fixed ends. Turn it about $j$, on "
            "the fixed end's third vertical, until the other end has its known moment: this is $kk$."
        )
    overhung = girder.piers[0] > 0 or girder.piers[-1] < len(girder.x) - 1
    return words + " An overhang closes on its outer side." * bool(overhung)


def _draw_closing_lines(board: Board, panel: Panel, polygon: Polygon, piers: Piers) -> Lines:
    girder, (arrives, leaves) = board.girder, polygon.corners
    board.figure.step(_closing_words(board, piers))
    before, after = polygon.over_piers()
    if pivot := pivot_of(board, piers):
        fixed = replace(polygon, heights=pivot[1][None])
        panel.curve(fixed.on_closing(1, girder.x[girder.piers]), "trial")
        panel.dots(at := fixed.on_closing(1, pivot[0]))
        panel.letter(at, "j", toward=UP)
    panel.lines([arrives[0], after[-1]], [before[0], leaves[-1]], "thin" if girder.spans else "closing")
    points = np.stack([before, after], axis=1)
    # An end with no overhang has a closing line of no length, whose point needs no letter.
    real = np.ones((len(before), 2), dtype=bool)
    real[0, 0], real[-1, 1] = girder.piers[0] > 0, girder.piers[-1] < len(girder.x) - 1
    real[:, 0] &= girder.fixed | ~real[:, 1]
    panel.dots(points[real])
    for pier, side in np.argwhere(real).tolist():
        name = board.name("k", girder.piers[pier], primes=int(side and real[pier, 0]))
        panel.letter(points[pier, side], name, toward=(0, polygon.distance), optional=len(before) > FEW)
    return panel.lines(after[:-1], before[1:], "closing")


def _draw_closing_rays(board: Board, forces: Panel, polygon: Polygon, closings: Lines) -> None:
    spans = board.girder.spans
    board.figure.step(
        [
            "The one support bears the whole load line, which is its reaction $R$.",
            "Draw the ray $pq$ parallel to the closing line. It parts the load line into the reactions $R$.",
            "Draw a ray $pq$ parallel to each closing line. They part the load line into the reactions $R$.",
        ][min(spans, 2)]
    )
    cuts = xy(0.0, polygon.cuts[1:-1])
    forces.lines(xy(polygon.distance, polygon.levels[1:-1]), cuts, "closing", parallel_to=closings)
    forces.dots(cuts)
    forces.letters(cuts, cut_names(spans, "q"), toward=(-polygon.distance, 0))
    # The load line is prolonged to any point q that falls beyond it.
    forces.lines(cuts, np.clip(cuts, polygon.load_line.min(axis=0), polygon.load_line.max(axis=0)), "thin")


def _read_moments(board: Board, panel: Panel, polygon: Polygon) -> tuple[list[float], list[float]]:
    girder, distance = board.girder, polygon.distance
    board.figure.step(
        "Measure an ordinate $ke$ from the closing line to the polygon. Times $H$, it is the moment."
    )
    on_curve, on_line = polygon.gaps
    panel.hatch(np.vstack([_curve(polygon), on_line.reshape(-1, 2)[::-1]]), angle=90)
    before, after = polygon.over_piers()
    turns = [
        panel.measure(f"reactions.{index}.moment", after[pier], before[pier], along=UP, factor=distance)
        if girder.fixed[pier]
        else 0.0
        for index, pier in enumerate(board.supports)
    ]
    sections = girder.beside(board.stations)
    return turns, board.read(
        panel, board.paths("moment"), on_curve[sections], on_line[sections], UP, distance
    )
