"""The area and mean ordinate of any figure, by the summation polygon (Eddy II, Fig. 10)."""

import numpy as np

from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.figure.text import literal
from graphstat.geometry import Pencil, Polygon
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, xy
from graphstat.methods.construction import Construction, Results, begin, length_scale
from graphstat.methods.parts.region import Region
from graphstat.methods.parts.summation import SummationPolygon, summate
from graphstat.methods.parts.wording import amount, numbered, unit_of
from graphstat.problems.base import SAME_PLACE
from graphstat.problems.summation import Summation, stations_of

_MOST_LETTERED = 24


class SummationStation(Results, frozen=True, kw_only=True):
    """The area that lies to the left of a place."""

    at: float
    area: float


class SummationResults(Results, frozen=True, kw_only=True):
    """The area, and the height of the equal rectangle on the figure's whole length."""

    area: float
    mean_ordinate: float
    stations: tuple[SummationStation, ...]


def construct(problem: Summation) -> Construction:
    """Cut the figure into bands, and sum them on a base as long as the figure."""
    figure, region = begin(problem, "The summation polygon"), _region(problem)
    places = np.clip(stations_of(problem), region.low[0], region.high[0])
    edges = _edges(region, problem, places)
    polygon = _sum_bands(region, edges)
    given, board = _panels(figure, problem, region)

    _draw_figure(figure, given, problem, region)
    _divide(figure, given, board, region, polygon)
    rays = _draw_pencil(figure, board, polygon, beside=board is given)
    figure.step(
        "From 0 draw a side across each band, parallel to that band's ray. By similar triangles its rise, "
        "times $l$, is the band's area: this is the summation polygon $ss$."
    )
    polygon.draw_sides(board, rays)
    board.dots(polygon.corners)
    if len(edges) <= _MOST_LETTERED:
        board.letters(polygon.corners[1:], [numbered("s", n) for n in range(1, len(edges))], toward=(-1, 2))
    else:
        board.letter(polygon.corners[-1], "s", toward=(-1, 2))
    results = _read_off(figure, board, problem, polygon, places)
    return Construction(figure, results, _rows(problem, results))


def _region(problem: Summation) -> Region:
    """The figure as one ring that runs counter-clockwise round what counts as positive."""
    if problem.outline is not None:
        ring = np.array(problem.outline, dtype=float)
        return Region((ring if Polygon(ring).area > 0 else ring[::-1],), np.zeros(2))
    curve = np.array(problem.points, dtype=float)
    curve = curve if curve[-1, 0] < curve[0, 0] else curve[::-1]
    return Region((np.vstack([curve, xy(curve[[-1, 0], 0], 0.0)]),), np.zeros(2))


def _edges(region: Region, problem: Summation, places: Array) -> Array:
    """The verticals, with one at each station that was asked for."""
    edges = region.edges(problem.divisions)
    if not problem.stations:
        return edges
    inner = np.union1d(edges, places)
    apart = np.diff(inner) > SAME_PLACE * (edges[-1] - edges[0])
    return np.concatenate([edges[:1], inner[1:-1][apart[1:]], edges[-1:]])


def _sum_bands(region: Region, edges: Array) -> SummationPolygon:
    """Draw with the ordinates to a scale that suits the length, for they need not be lengths at all."""
    base, means = float(edges[-1] - edges[0]), region.cut(edges).areas / np.diff(edges)
    per_length = float(np.abs(means).max()) / base or 1.0
    drawn, back = summate(edges, means / per_length, base), np.array([1.0, per_length])
    return SummationPolygon(Pencil(drawn.pencil.pole, drawn.pencil.points * back), drawn.corners * back, base)


def _panels(figure: Figure, problem: Summation, region: Region) -> tuple[Panel, Panel]:
    """The panels of the figure and of the polygon; a curve on its axis needs only one."""
    lengths, (length, height) = length_scale(problem), region.high - region.low
    true_shape = not problem.ordinate_unit and 0.3 <= height / length <= 1.2
    ordinates = lengths if true_shape else Scale("ordinates", problem.ordinate_unit or problem.units.length)
    if problem.outline is None:
        panel = figure.panel(lengths, y_scale=ordinates, size=1.0 if true_shape else 1.2)
        return panel, panel
    given = figure.panel(lengths, y_scale=ordinates)
    return given, figure.panel(lengths, y_scale=ordinates, under=given)


def _draw_figure(figure: Figure, panel: Panel, problem: Summation, region: Region) -> None:
    key, corners = ("points", problem.points) if problem.points else ("outline", problem.outline or ())
    if problem.points:
        figure.step("Draw the curve on its axis. The area between them is wanted.")
        figure.note("Area below the axis is negative.")
        panel.curve(corners, "structure")
        panel.lines((region.low[0], 0), (region.high[0], 0), "trial")
    else:
        figure.step("Draw the closed figure whose area is wanted.")
        panel.curve([*corners, corners[0]], "structure")
        panel.hatch(corners)
    for index, corner in enumerate(corners if len(corners) <= 2 * _MOST_LETTERED else ()):
        panel.handle(f"{key}.{index}", corner)


def _divide(figure: Figure, given: Panel, board: Panel, region: Region, polygon: SummationPolygon) -> None:
    figure.step(
        "Divide it into bands by verticals through 0, 1, 2 and so on. On each band set up its mean "
        "ordinate, the height of the rectangle that has the same area."
    )
    edges, means = polygon.corners[:, 0], polygon.pencil.points[:, 1]
    feet, stride = xy(edges, 0.0), -(-len(edges) // _MOST_LETTERED)
    low, high = _crossings(region, edges[::stride])
    if given is board:
        board.lines(low, high, "thin")
    else:
        given.lines(low, high, "polygon")
        given.project(low, board, feet[::stride])
        board.lines(feet[0], feet[-1], "trial")
        for n in range(1, len(edges) - 1) if stride == 1 else ():
            given.letter(high[n], numbered("a", n), toward=UP, optional=True)
            given.letter(low[n], numbered("b", n), toward=(1, -1), optional=True)
    board.curve(xy(np.repeat(edges, 2), np.concatenate([[0], np.repeat(means, 2), [0]])), "thin")
    numbers = [*range(0, len(edges) - 1, stride), len(edges) - 1]
    board.letters(feet[numbers], [str(n) for n in numbers], toward=DOWN)


def _crossings(region: Region, edges: Array) -> tuple[Array, Array]:
    """The lowest and the highest point of the figure on each vertical."""
    (x0, y0), (x1, y1) = region.rings[0].T, np.roll(region.rings[0], -1, axis=0).T
    x = edges[:, None]
    y = y0 + (x - x0) / np.where(x0 == x1, np.inf, x1 - x0) * (y1 - y0)
    met = (np.minimum(x0, x1) <= x) & (x <= np.maximum(x0, x1))
    return xy(edges, np.where(met, y, np.inf).min(axis=1)), xy(edges, np.where(met, y, -np.inf).max(axis=1))


def _draw_pencil(figure: Figure, board: Panel, polygon: SummationPolygon, *, beside: bool) -> Lines:
    """The pencil stands over the bands, or `beside` them if the curve is there."""
    figure.step(
        f"Carry the mean ordinates across to $h$, on the {'first' if beside else 'last'} vertical. Take the "
        "pole $c$ at a distance $l$ from its foot equal to the figure's whole length, and draw the rays."
    )
    shift = xy(0.0 if beside else polygon.base, 0.0)
    pole, points, foot = (
        shift + at for at in (polygon.pencil.pole, polygon.pencil.points, polygon.corners[0])
    )
    board.lines(xy(polygon.corners[:-1, 0], points[:, 1]), points, "guide")
    board.lines((foot[0], min(points[:, 1].min(), 0)), (foot[0], max(points[:, 1].max(), 0)), "trial")
    board.lines(pole, foot, "thin")
    board.dots(pole)
    board.dots(points[np.argsort(points[:, 1])])
    board.letter(pole, "c", toward=(-1, 0))
    for n in range(len(points)) if len(points) <= _MOST_LETTERED else [int(np.abs(points[:, 1]).argmax())]:
        board.letter(points[n], numbered("h", n + 1), toward=(-1, 0.5) if beside else RIGHT, optional=n != 0)
    return board.lines(pole, points, "ray")


def _read_off(
    figure: Figure, board: Panel, problem: Summation, polygon: SummationPolygon, places: Array
) -> SummationResults:
    figure.step(
        "The polygon ends at the height $p$, which is the mean ordinate; the rectangle $l$ by $p$ has the "
        "area of the figure."
    )
    end, base = polygon.corners[-1], polygon.base
    board.lines((polygon.corners[0, 0], end[1]), end, "closing")
    board.letter((end[0], end[1] / 4), "p", toward=RIGHT)
    figure.note(
        f"The area is $l$ times $p$, where $l$, the whole length, is {amount(base, problem.units, length=1)}."
    )
    stations = []
    for n, (at, x, y) in enumerate(
        zip(stations_of(problem), places, _heights(problem, polygon, places), strict=True)
    ):
        shown = bool(problem.stations) and len(places) <= _MOST_LETTERED
        area = board.measure(f"stations.{n}.area", (x, 0), (x, y), along=UP, factor=base, shown=shown)
        stations.append(SummationStation(at=at, area=area))
    return SummationResults(
        area=board.measure("area", (end[0], 0), end, along=UP, factor=base, shown=False),
        mean_ordinate=board.measure("mean_ordinate", (end[0], 0), end, along=UP),
        stations=tuple(stations),
    )


def _heights(problem: Summation, polygon: SummationPolygon, places: Array) -> Array:
    """The height of the polygon at each place, when a vertical is added there."""
    edges = np.unique(np.concatenate([polygon.corners[:, 0], places]))
    return np.asarray(_sum_bands(_region(problem), edges).corners[np.searchsorted(edges, places), 1])


def _rows(problem: Summation, results: SummationResults) -> list[tuple[str, str]]:
    length = problem.units.length
    ordinate = problem.ordinate_unit or length
    area = unit_of(problem.units, length=2)
    if problem.ordinate_unit:
        area = f"{length}·{ordinate}" if length else ""
    rows = [
        ("Mean ordinate, $p$" + literal(f", {ordinate}" * bool(ordinate)), "mean_ordinate"),
        ("Area, $lp$" + literal(f", {area}" * bool(area)), "area"),
    ]
    asked = results.stations[:10] if problem.stations else ()
    return rows + [(f"Area up to {figures(s.at, 7)}", f"stations.{n}.area") for n, s in enumerate(asked)]
