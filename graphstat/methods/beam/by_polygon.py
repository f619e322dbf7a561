"""The girder by the equilibrium polygon (Eddy II, Figs. 8 and 11; I, Fig. 13)."""

from dataclasses import replace

import numpy as np

from graphstat.errors import ProblemError, shown
from graphstat.figure import Panel, Scale
from graphstat.figure.choosing import FEW, first_greatest
from graphstat.figure.marks import Curve, Lines
from graphstat.figure.polygon import number_lines
from graphstat.geometry.arrays import UP, Array, unit, xy
from graphstat.methods.beam.board import Board
from graphstat.methods.beam.closing import Piers, close
from graphstat.methods.beam.elastic import draw_second_polygons, pivot_of
from graphstat.methods.beam.instruments import Polygon, polygon_from, polygon_of_depth
from graphstat.methods.beam.load_line import Readings, corners_of, cut_names, lay_off_loads, read_reactions
from graphstat.methods.beam.second_pole import draw_resultant, draw_second_pole
from graphstat.methods.beam.third_lines import draw_fixed_points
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
    scale = (
        Scale("differences", board.beam.units.force, "note") if board.suspended else force_scale(board.beam)
    )
    title = "Loads on the girder" if board.suspended else "Force polygon"
    forces = board.figure.panel(scale, title, beside=board.stack[0])
    away = -float(np.sign(polygon.distance))
    lay_off_loads(board, forces, polygon.load_line, (away, 0))
    rays = _draw_rays(board, forces, polygon)
    panel, curve = _draw_polygon(board, polygon, rays)
    if not board.strained:
        piers = Piers(piers.heights, [])
    parts = None
    if piers.fixings:
        _draw_chord(board, panel, polygon)
        parts = draw_second_polygons(board, piers.fixings)
        if not board.is_plain:
            draw_fixed_points(board, piers)
    closings = _draw_closing_lines(board, panel, polygon, piers, parts)
    _draw_closing_rays(board, forces, polygon, closings)
    reach = max(float(np.ptp(np.append(polygon.load_line[:, 1], polygon.cuts))), abs(polygon.distance))
    ups = read_reactions(board, forces, polygon, 0.22 * away * reach)
    readings = Readings(
        ups, *_read_moments(board, panel, polygon), _read_extremes(board, panel, polygon, curve)
    )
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
    board.figure.step(f"{words} They resolve each load into two forces, which the polygon will carry.")
    distance = amount(abs(polygon.distance), board.beam.units, force=1)
    lowest = min(float(polygon.load_line[:, 1].min()), float(polygon.levels.min()))
    forces.dimension([(0, lowest), poles[-2]], texts=[f"$H$ = {distance}"], clear_of=xy(0.0, polygon.cuts))
    forces.dots(poles)
    names = cut_names(board.girder.spans, "p") if several else ["p"]
    forces.letters(poles[1 : 1 + len(names)], names, toward=(polygon.distance, 0))
    if not several and board.girder.spans < 2 and board.loading.size and not board.suspended:
        forces.handle("pole", poles[0])
    sides = np.append(0, corners_of(board) + 1)
    distinct = np.append(0, np.flatnonzero(board.loading.weights) + 1)
    number_lines(forces, polygon.load_line[distinct], polygon.poles[distinct])
    return forces.lines(polygon.poles[sides], polygon.load_line[sides], "ray")


def _draw_polygon(board: Board, polygon: Polygon, rays: Lines) -> tuple[Panel, Curve]:
    loading, (arrives, leaves), corners = board.loading, polygon.corners, corners_of(board)
    curved = bool(loading.spread.terms.any())
    board.figure.step(
        "From vertical to vertical draw the sides of the equilibrium polygon through the points $e$. Each "
        "side is parallel to the ray that lies between its two loads: it is the shape of a cord that bears "
        "them."
        + " Under a spread load, draw the curve through its corners." * curved
        + " At a couple it steps by the moment over $H$." * bool(loading.couples.any())
    )
    panel = board.panel("Equilibrium polygon", base=arrives[board.keys, 1])
    if len(others := np.setdiff1d(corners, board.keys)) <= 5 * FEW:
        board.stack[0].project(xy(board.girder.x[others], 0.0), panel, arrives[others])
    starts, ends, partners = leaves[corners[:-1]], arrives[corners[1:]], np.arange(1, len(corners))
    panel.lines(starts, ends, "thin", parallel_to=rays, partners=partners)
    stepped = np.flatnonzero(loading.couples)
    panel.lines(arrives[stepped], leaves[stepped], "polygon")
    if np.count_nonzero(loading.weights) < FEW:
        number_lines(panel, starts, ends, np.cumsum(loading.weights != 0)[corners[:-1]].tolist())
    curve = panel.curve(_curve(polygon), through=arrives[corners[1:-1]])
    panel.dots(np.vstack([arrives[corners], leaves[stepped]]) if len(stepped) else arrives[corners])
    board.letter(panel, "e", board.keys, arrives[board.keys], (0, -polygon.distance))
    return panel, curve


def _curve(polygon: Polygon) -> Array:
    return polygon.loading.spread.scaled(-1 / polygon.distance).hung(polygon.gaps[0][..., 1]).outline()


def _draw_chord(board: Board, panel: Panel, polygon: Polygon) -> None:
    board.figure.step(
        "Join the polygon's points over the supports. Between this chord and the "
        f"{'curve' if board.loading.spread.terms.any() else 'polygon'} lies the moment "
        f"area that {'the' if board.girder.spans == 1 else 'each'} span would have if it simply rested on "
        "them."
    )
    points = polygon.corners[0][board.girder.piers]
    panel.lines(points[:-1], points[1:], "thin")


def _closing_words(board: Board, piers: Piers) -> str:
    girder = board.girder
    if not girder.spans:
        return "A free end has no moment, so its side, prolonged to the wall at $k$, is the closing line."
    if not board.strained:
        words = "Nothing acts between the supports, so the closing line through $k$ lies along the polygon."
    elif not piers.fixings and len(girder.hinges):
        words = (
            "A hinge has no moment, so draw each closing line through the polygon's points on the "
            "hinges' verticals, to meet its neighbours over the supports, at $k$."
        )
    elif not piers.fixings:
        words = (
            "Join the points $k$ where the outer sides cut the supports' verticals. This closing line "
            "makes the moment nothing at both ends of the beam."
        )
    elif not board.is_plain:
        words = (
            "Divide these moments by $H$, and lay them off from the chords at the supports. Join the "
            "points $k$ by the closing lines."
        )
    elif girder.fixed.all():
        words = (
            "Divide $zs$ and $sz'$ by $H$, and lay them off from the chord's ends, toward the polygon. "
            "Join the points $k$ by the closing line."
        )
    else:
        words = (
            "Divide $zs$ and $sz'$ by $H$, and lay them off from the chord's ends: that line would close a "
            "span with two fixed ends. Turn it about $j$, on the fixed end's third vertical, until the "
            "other end has its known moment. It then joins the points $k$."
        )
    overhung = girder.piers[0] > 0 or girder.piers[-1] < len(girder.x) - 1
    return words + " An overhang closes on its outer side." * bool(overhung)


def _draw_closing_lines(
    board: Board, panel: Panel, polygon: Polygon, piers: Piers, parts: Lines | None
) -> Lines:
    girder, (arrives, leaves) = board.girder, polygon.corners
    board.figure.step(_closing_words(board, piers))
    before, after = polygon.over_piers()
    pivot, x = pivot_of(board, piers), girder.x[girder.piers]
    fixed = replace(polygon, heights=pivot[1][None]) if pivot else polygon
    if parts and board.is_plain:
        is_even = not np.ptp(girder.stiffness)
        panel.lines(
            arrives[girder.piers],
            fixed.on_closing(1, x),
            "thin",
            equal_to=parts if is_even else None,
            times=1 / abs(polygon.distance),
        )
    if pivot:
        left, right = fixed.on_closing(1, x)
        both = panel.lines(left, right, "trial")
        panel.point(fixed.on_closing(1, pivot[0]), "j", on=[both], toward=UP)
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
    return panel.lines(
        after[:-1], before[1:], "closing", through=fixed.on_closing(1, pivot[0]) if pivot else None
    )


def _draw_closing_rays(board: Board, forces: Panel, polygon: Polygon, closings: Lines) -> None:
    spans = board.girder.spans
    board.figure.step(
        [
            "The one support bears the whole load line, which is its reaction $R$.",
            "Draw the ray $pq$ parallel to the closing line. It closes the polygon of forces, and so parts "
            "the load line into the reactions $R$.",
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
        "At any section, measure the ordinate between the closing line and the polygon. By similar "
        "triangles, that length times $H$ is the moment."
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
    moments = panel.measure_all(
        board.paths("moment"), on_curve[sections], on_line[sections], along=UP, factor=distance
    )
    return turns, moments.tolist()


def _read_extremes(board: Board, panel: Panel, polygon: Polygon, curve: Curve) -> list[float]:
    """The greatest and the least moment, where the curve is farthest from its closing line."""
    girder, crests, found = board.girder, polygon.moments.crests(), []
    size = float(np.abs(crests[..., 1]).max())
    is_told = board.suspended or size <= 1e-9 * board.loading.size * girder.bay
    for path, sign in (("greatest_moment", 1), ("least_moment", -1)):
        strip, place = np.unravel_index(first_greatest(sign * crests[..., 1]), crests.shape[:2])
        x, moment = crests[strip, place]
        on_line = polygon.on_closing(girder.fields[strip], x)
        on_curve = on_line - xy(0.0, moment / polygon.distance)
        is_smooth = (
            np.abs(girder.x[board.breaks] - x).min() > 1e-6 * girder.length
            and girder.x[strip] < x < girder.x[strip + 1]
        )
        if is_smooth and sign * moment > 1e-3 * size and not board.suspended:
            if not is_told:
                is_told = True
                board.figure.step(
                    "Slide a set square parallel to the closing line until it just touches the curve. The "
                    "ordinate is greatest at that point of contact."
                )
            run = 0.12 * girder.bay * unit(polygon.closings[1][girder.fields[strip]])
            panel.lines(
                on_curve - run, on_curve + run, "thin", tangent_to=curve if len(girder.x) < 100 else None
            )
            panel.dots(on_curve)
        found.append(panel.measure(path, on_curve, on_line, along=UP, factor=polygon.distance, shown=False))
    return found
