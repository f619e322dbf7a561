"""Centroid and second moments by equilibrium polygons (Eddy II, Fig. 13)."""

from dataclasses import dataclass

import numpy as np

from graphstat.figure import EquilibriumPolygon, Figure, Panel, View, hang
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import DOWN, UP, Array, xy
from graphstat.methods.parts.region import Region
from graphstat.methods.parts.section import Weighing, weigh
from graphstat.methods.section.strips import (
    WEDGE,
    FirstMoments,
    Moments,
    area_per_length,
    area_view,
    divide,
    is_askew,
    mark_centroid,
    mark_row,
    pass_over_product,
    sign_of,
    sum_areas,
)
from graphstat.problems.section import Section


@dataclass(frozen=True, eq=False)
class _Way:
    """The strips of one direction, seen upright in `view`. Its two polygons hang at these `heights`."""

    region: Region
    weighing: Weighing
    view: View
    heights: tuple[float, float]

    def hung(self, polygon: int) -> View:
        return self.view.view((0, self.heights[polygon]))

    @property
    def solid_centres(self) -> Array:
        centres = self.weighing.strips.solid_centres(self.weighing.centre)
        return np.clip(centres, self.region.low, self.region.high)


def find_moments(
    figure: Figure, problem: Section, panel: Panel, region: Region, edges: tuple[Array, Array]
) -> Moments:
    """Weigh the section by upright strips beneath it, and by level strips on its right."""
    upright, level = ways = (
        _way(panel, region, edges[0], -1),
        _way(panel.view(turn=90, primes=1), region.turned(), edges[1], 1),
    )
    divide(figure, problem, [(way.view, way.region, way.weighing.strips) for way in ways])
    area = sum_areas(figure, problem, panel, upright.weighing.strips, level.weighing.strips)

    figure.step(
        "Lay off the strips' areas in order from $w_0$, as a load line. Take any pole $p$, and draw the "
        "rays. Its distance $H$ from the load line is read as an area too."
    )
    rays = [
        _draw_pencil(
            area_view(figure, problem, panel, f"{name} strips", area_per_length(region)), way, primes
        )
        for primes, (name, way) in enumerate(zip(("Upright", "Level"), ways, strict=True))
    ]
    figure.step(
        "Between the lines through the strips' centroids, draw the polygon $c$ with a side parallel to each "
        "ray. Its first and last sides meet at $m_0$, on the resultant of the areas. The two resultants, "
        "through $m_0$ and $m_0'$, cross at the centroid $o$."
    )
    axes = [_draw_first(way, pencil) for way, pencil in zip(ways, rays, strict=True)]
    centroid = xy(upright.weighing.centre, level.weighing.centre)
    mark_centroid(figure, panel, region, centroid, *axes)

    figure.step(
        "Prolong every side to the line $m_0o$. The intercept between two neighbours, times $H$, is that "
        "strip's first moment: its area times its distance from $o$. Take these intercepts, from $m_0$ to "
        "the polygon at $m$ and back, as new weights, and draw their rays from a pole $q$ at any distance "
        "$K$, read as a length."
    )
    (_, first_rays), (intercepts, level_rays) = (_draw_intercepts(*it) for it in zip(ways, rays, strict=True))
    figure.step(
        f"{WEDGE} Between the lines through these, draw the polygon $e$ parallel to the rays from $q$. The "
        "gap $n_1n_2$ between its end sides, times $H$ and $K$, is the second moment $I_{yy}$; the level "
        "strips give $I_{xx}$."
    )
    yy, xx = _draw_second(upright, first_rays, "inertia.yy"), _draw_second(level, level_rays, "inertia.xx")
    product = _find_product(figure, upright, first_rays, centroid, xx, yy)
    words = "$H'$ times the intercept from $m_0'$ to the side of $c'$ that crosses that level"
    first = FirstMoments(level.weighing.strips.edges, intercepts, level.weighing.first.pole_distance, words)
    return Moments(area, centroid, xx, yy, product, first)


def _way(view: View, region: Region, edges: Array, side: int) -> _Way:
    span, gap = float(region.high[0] - region.low[0]), 0.08 * region.size
    weighing = weigh(region, edges, max(0.35 * span, min(0.3 * region.size, 1.2 * span)), side)
    first = float(region.low[1] - gap - weighing.first.arrives[:, 1].max())
    second = float(first + weighing.cuts[:, 1].min() - 1.5 * gap - weighing.second.arrives[:, 1].max())
    return _Way(region, weighing, view, (first, second))


def _draw_pencil(diagram: View, way: _Way, primes: int) -> Lines:
    view, polygon = diagram.view(turn=90 * primes, primes=primes), way.weighing.first
    points, pole = polygon.pencil.points, polygon.pencil.pole
    polygon.draw_load_line(view, values=True)
    view.point(points[0], "w_0", toward=UP)
    name = "H" + "'" * primes
    view.dimension([points[-1], pole], DOWN, texts=[f"${name}$ = {figures(pole.x)}"])
    return polygon.draw_rays(view, "p", numbered=not primes)


def _draw_first(way: _Way, rays: Lines) -> Lines:
    """The first polygon, and the line of the resultant."""
    view, polygon, apex = way.hung(0), way.weighing.first, way.weighing.cuts[0]
    rise = xy(0.0, way.heights[0])
    view.lines(way.weighing.strips.centres - rise, polygon.arrives, "guide")
    polygon.draw_sides(view, rays, numbered=way.view is way.view.panel)
    mark_row(view, polygon.arrives, "c", UP)
    view.point(apex, "m_0", on=[polygon.draw_outer_sides(view, rays, apex)], toward=(1, -1))
    return view.lines(apex, xy(apex[0], way.region.high[1] + 0.04 * way.region.size) - rise, "closing")


def _draw_intercepts(way: _Way, rays: Lines) -> tuple[Lines, Lines]:
    """The intercepts from the first side to each of the others, and the rays of the second pole."""
    view, cuts, corners = way.hung(0), way.weighing.cuts, way.weighing.first.arrives
    nearer = np.where(corners[1:, :1] <= way.weighing.centre, corners[1:], corners[:-1])
    view.lines(nearer, cuts[1:-1], "thin", parallel_to=rays, partners=np.arange(1, len(corners)))
    intercepts = view.lines(cuts[0], cuts, "force")
    pole = cuts[0] + way.weighing.second.pencil.pole
    view.point(cuts[cuts[:, 1].argmax()], "m", toward=(1, 1))
    name = view.point(pole, "q", toward=pole - cuts[0]).name.replace("q", "K")
    distance = figures(abs(way.weighing.second.pole_distance))
    view.words((cuts[0] + pole) / 2, f"${name}$ = {distance}", toward=DOWN)
    return intercepts, view.lines(pole, cuts, "ray")


def _draw_second(way: _Way, rays: Lines, path: str) -> float:
    view, weighing, polygon = way.hung(1), way.weighing, way.weighing.second
    view.lines(way.solid_centres - (0, way.heights[1]), polygon.arrives, "guide")
    polygon.draw_sides(view, rays)
    gap = polygon.on_side([0, -1], weighing.centre)
    return _read_gap(view, polygon, polygon.draw_outer_sides(view, rays, gap), gap, path, weighing.factor)


def _read_gap(
    view: View, polygon: EquilibriumPolygon, ends: Lines, gap: Array, path: str, factor: float
) -> float:
    mark_row(view, polygon.arrives, "e", UP)
    view.point(gap[0], "n_1", on=[ends], toward=gap[0] - polygon.arrives[0])
    view.point(gap[1], "n_2", on=[ends], toward=gap[1] - polygon.arrives[-1])
    return view.measure(path, gap[0], gap[1], along=np.sign(-factor) * np.array(UP), factor=abs(factor))


def _find_product(figure: Figure, upright: _Way, rays: Lines, centroid: Array, xx: float, yy: float) -> float:
    """Turn the first moments of the upright strips about their centres, so that they act level."""
    weighing, region, centres = upright.weighing, upright.region, upright.solid_centres
    polygon = hang(-centres[:, 1], -np.diff(weighing.cuts[:, 1]), weighing.second.pencil.pole)
    gap, corners = polygon.on_side([0, -1], -centroid[1]), polygon.arrives
    if not is_askew(product := weighing.factor * float(gap[1, 1] - gap[0, 1]), xx, yy):
        pass_over_product(figure)
        return product
    figure.step(
        "For the product of inertia, let the first moments of the upright strips act level, through the "
        "centroids $g$ of their wedges. Draw the polygon $e''$ with its sides square to the rays from $q$. "
        "The gap $n_1''n_2''$ between its end sides, times $H$ and $K$, is the product." + sign_of(product)
    )
    view = upright.view.view((region.low[0] - 0.2 * region.size - corners[:, 1].max(), 0), turn=-90, primes=2)
    mark_row(upright.view, centres, "g", (1, -1))
    upright.view.lines(centres, view.placed(corners), "guide")
    view.lines(corners[:-1], corners[1:], "polygon", square_to=rays, partners=np.arange(1, len(corners)))
    ends = view.lines(corners[[0, -1]], gap, "thin", square_to=rays, partners=[0, len(corners)])
    return _read_gap(view, polygon, ends, gap, "inertia.xy", -weighing.factor)
