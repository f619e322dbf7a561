"""The steps of the summation polygon: the bands, their mean ordinates, the pencil and the polygon."""

import numpy as np

from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.choosing import FEW, sample
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.figure.text import numbered
from graphstat.geometry import Pencil, Polygon
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, xy
from graphstat.methods.construction import Construction, begin, length_scale
from graphstat.methods.parts.region import Region
from graphstat.methods.parts.summation import SummationPolygon, summate
from graphstat.methods.parts.wording import amount
from graphstat.methods.summation.results import SummationResults, SummationStation, quantities_of, tabulate
from graphstat.problems.base import SAME_PLACE
from graphstat.problems.summation import Summation, stations_of


def construct(problem: Summation) -> Construction:
    """Cut the figure into bands, and sum them on a base as long as the figure."""
    figure, region = begin(problem, "The summation polygon", quantities_of(problem)), _region(problem)
    places = np.clip(stations_of(problem), region.low[0], region.high[0])
    edges = _edges(region, problem, places)
    polygon = _sum_bands(region, edges)
    given, pencil, board = _panels(figure, problem, region)

    _draw_figure(figure, given, problem, region)
    _divide(figure, given, pencil, board, region, polygon)
    rays = _draw_pencil(figure, problem, pencil, polygon, beside=board is given)
    figure.step(
        "From $u_0$ draw a side across each band, parallel to that band's ray. By similar triangles its "
        "rise, times $L$, is the band's area. So each corner $s$ of this summation polygon stands as high "
        "as the area on its left, over $L$."
    )
    polygon.draw_sides(board, rays)
    numbers = sample(len(edges), 2 * FEW)[1:]
    board.row(polygon.corners[numbers], "s", numbers.tolist(), toward=(-1, 2))
    last = f"${numbered('u', len(edges) - 1)}{numbered('s', len(edges) - 1)}$"
    results = _read_off(figure, board, problem, polygon, places, last)
    tabulate(figure, problem, results, last)
    return Construction(figure, results)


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


def _panels(figure: Figure, problem: Summation, region: Region) -> tuple[Panel, Panel, Panel]:
    """The panels of the figure, the pencil and the polygon; a curve on its axis needs only one."""
    lengths, (length, height) = length_scale(problem), region.high - region.low
    true_shape = not problem.ordinate_unit and 0.3 <= height / length <= 1.2
    ordinates = lengths if true_shape else Scale("ordinates", problem.ordinate_unit or problem.units.length)
    if problem.outline is None:
        panel = figure.panel(lengths, y_scale=ordinates)
        return panel, panel, panel
    given = figure.panel(lengths, y_scale=ordinates)
    pencil = figure.panel(lengths, "Mean ordinates", y_scale=ordinates, under=given)
    return given, pencil, figure.panel(lengths, "Summation polygon", y_scale=ordinates, under=pencil)


def _draw_figure(figure: Figure, panel: Panel, problem: Summation, region: Region) -> None:
    key, corners = ("points", problem.points) if problem.points else ("outline", problem.outline or ())
    if problem.points:
        figure.step("Draw the curve on its axis. The area between them is wanted.")
        figure.note("Area below the axis is negative.", convention=True)
        panel.curve(corners, "structure")
        panel.lines((region.low[0], 0), (region.high[0], 0), "trial")
    else:
        figure.step("Draw the closed figure whose area is wanted.")
        panel.curve([*corners, corners[0]], "structure")
        panel.hatch(corners)
    if problem.outline:
        panel.dimension([region.farthest(DOWN), region.farthest(UP)], (-1, 0), clear_of=region.low)
    for index, corner in enumerate(corners if len(corners) <= 4 * FEW else ()):
        panel.handle(f"{key}.{index}", corner)


def _divide(
    figure: Figure, given: Panel, pencil: Panel, board: Panel, region: Region, polygon: SummationPolygon
) -> None:
    if given is board:
        bands = "Divide it into bands by verticals through the points $u$ of the axis. On each band"
    else:
        bands = (
            "Draw two level bases below it, and divide it into bands by verticals through the points $u$ of "
            "the lower. For each band, from the upper base,"
        )
    figure.step(
        f"{bands} set up its mean ordinate, the height of the rectangle that has the same area. Where the "
        "band's edges are straight, that is its height at the middle. Where they bend, part the band at each "
        "corner, and average the parts' middle heights in proportion to their widths."
    )
    figure.note("Each band's mean ordinate is worked out from its edges.")
    edges, means = polygon.corners[:, 0], polygon.pencil.points[:, 1]
    feet, numbers = xy(edges, 0.0), sample(len(edges), 2 * FEW)
    low, high = _crossings(region, edges[numbers])
    given.lines(low, high, "thin")
    if given is not board:
        given.project(low, board, feet[numbers])
        board.lines(feet[0], feet[-1], "trial")
    pencil.curve(xy(np.repeat(edges, 2), np.concatenate([[0], np.repeat(means, 2), [0]])), "thin")
    if given is not board and len(means) <= FEW:
        for top in xy((edges[:-1] + edges[1:]) / 2, means):
            pencil.words(top, figures(float(top[1])), toward=UP, optional=True)
    board.row(feet[numbers], "u", numbers.tolist(), toward=DOWN)


def _crossings(region: Region, edges: Array) -> tuple[Array, Array]:
    """The lowest and the highest point of the figure on each vertical."""
    (x0, y0), (x1, y1) = region.rings[0].T, np.roll(region.rings[0], -1, axis=0).T
    x = edges[:, None]
    y = y0 + (x - x0) / np.where(x0 == x1, np.inf, x1 - x0) * (y1 - y0)
    met = (np.minimum(x0, x1) <= x) & (x <= np.maximum(x0, x1))
    return xy(edges, np.where(met, y, np.inf).min(axis=1)), xy(edges, np.where(met, y, -np.inf).max(axis=1))


def _draw_pencil(
    figure: Figure, problem: Summation, board: Panel, polygon: SummationPolygon, *, beside: bool
) -> Lines:
    """The pencil stands over the bands, or `beside` them if the curve is there."""
    figure.step(
        f"Carry the mean ordinates across to the points $h$ of the {'first' if beside else 'last'} vertical. "
        f"Take the pole $c$ on the {'axis' if beside else 'upper base'}, at a distance $L$ from that "
        "vertical equal to the figure's whole length, and draw a ray to each point."
    )
    view = board.view((0.0 if beside else polygon.base, 0.0))
    pole, points, foot = polygon.pencil.pole, polygon.pencil.points, polygon.corners[0]
    numbers = sample(len(points), 2 * FEW)
    board.lines(xy(polygon.corners[numbers, 0], points[numbers, 1]), view.placed(points[numbers]), "guide")
    lowest = xy(foot[0], min(points[:, 1].min(), 0))
    view.lines(lowest, (foot[0], max(points[:, 1].max(), 0)), "trial")
    view.lines(pole, foot, "thin")
    view.point(pole, "c", toward=(-1, 0))
    view.row(points[numbers], "h", (numbers + 1).tolist(), toward=(-1, 0.5) if beside else RIGHT)
    length = f"$L$ = {amount(polygon.base, problem.units, length=1)}"
    view.dimension([pole, foot], DOWN, texts=[length], clear_of=lowest)
    if beside:
        view.dimension([foot, (polygon.corners[-1, 0], 0)], DOWN, clear_of=lowest)
    return polygon.draw_rays(view)


def _read_off(
    figure: Figure, board: Panel, problem: Summation, polygon: SummationPolygon, places: Array, last: str
) -> SummationResults:
    figure.step(
        f"Measure {last}, the height at which the polygon ends. Times $L$ it is the whole area, and since "
        "$L$ is the figure's length, it is also the mean ordinate."
    )
    end, base, edges = polygon.corners[-1], polygon.base, polygon.corners[:, 0]
    board.lines((edges[0], end[1]), end, "closing")
    figure.key("closing", "Mean ordinate")
    figure.key("polygon", "Summation polygon")
    figure.key("trial", "")
    paths = [f"stations.{n}.area" for n in range(len(places))]
    tops = xy(places, _heights(problem, polygon, places))
    areas = board.measure_all(paths, xy(places, 0.0), tops, along=UP, factor=base).tolist() if paths else []
    if problem.stations is None:
        for path, place in zip(paths, places, strict=True):
            if np.abs(edges - place).min() > SAME_PLACE * base:
                figure.derive(path, "found with one more vertical, which is not drawn")
    stations = zip(stations_of(problem), areas, strict=True)
    return SummationResults(
        area=board.measure("area", (end[0], 0), end, along=UP, factor=base, shown=False),
        mean_ordinate=board.measure("mean_ordinate", (end[0], 0), end, along=UP),
        stations=tuple(SummationStation(at=at, area=area) for at, area in stations),
    )


def _heights(problem: Summation, polygon: SummationPolygon, places: Array) -> Array:
    """The height of the polygon at each place, when a vertical is added there."""
    edges = np.unique(np.concatenate([polygon.corners[:, 0], places]))
    return np.asarray(_sum_bands(_region(problem), edges).corners[np.searchsorted(edges, places), 1])
