"""Centroid and second moments by the frame pencil (Eddy II, Fig. 14)."""

from dataclasses import dataclass

import numpy as np

from graphstat.figure import Figure, Panel, View
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures, round_near
from graphstat.figure.polygon import draw_load_line
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, meet, xy
from graphstat.methods.parts.frame_pencil import EquilibratingPolygon, equilibrate
from graphstat.methods.parts.region import Region, Strips
from graphstat.methods.parts.section import divided_at, weights_of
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
    """The strips of one direction, seen upright in `view`, with their frame line at the height `frame`.

    Each force line of the `first` polygon cuts its closing side in a point of `closing`.
    """

    region: Region
    strips: Strips
    view: View
    frame: float
    first: EquilibratingPolygon
    centre: float
    closing: Array

    @property
    def framed(self) -> View:
        return self.view.view((0, self.frame))

    @property
    def solids(self) -> Array:
        """Each strip's first moment, over the vertex's distance."""
        return -np.diff(self.first.arrives[:, 0] - self.closing[:, 0])

    @property
    def solid_centres(self) -> Array:
        return np.clip(self.strips.solid_centres(self.centre), self.region.low, self.region.high)


def find_moments(
    figure: Figure,
    problem: Section,
    panel: Panel,
    region: Region,
    edges: tuple[Array, Array],
    *,
    again: bool = False,
) -> Moments:
    """Weigh the section by a pencil beneath it and another on its right; `again`, after the polygons."""
    per = area_per_length(region)

    def diagram(title: str, turn: int, primes: int) -> View:
        return area_view(figure, problem, panel, title, per).view(turn=turn, primes=primes)

    upright, level = ways = (
        _way(panel, region, edges[0]),
        _way(panel.view(turn=90, primes=1), region.turned(), edges[1]),
    )
    divide(figure, problem, [(way.view, way.region, way.strips) for way in ways])
    if again:
        area = -float(upright.first.leaves[-1, 1])
    else:
        area = sum_areas(figure, problem, panel, upright.strips, level.strips)
    figure.step(
        "Carry the strips' centroids to a frame line clear of the section. Join their feet by rays to a "
        "vertex $v$, at any distance $D$ from that line."
    )
    rays = [_draw_frame(way.framed, way.strips.centres - (0, way.frame), way.first) for way in ways]

    figure.step(
        "Lay off the strips' areas from $w_0$, and draw a force line square to this load line at each "
        "point. From $w_0$ cross from each force line to the next, parallel to that strip's ray, and end "
        "at $d$."
    )
    views = diagram("Upright strips", 0, 0), diagram("Level strips", 90, 1)
    for view, way, pencil in zip(views, ways, rays, strict=True):
        _draw_polygon(view, way.first, pencil, "w_0", "d", values=True)
    figure.step(
        "The ray parallel to the closing side $w_0d$ meets the frame line on the resultant of the areas. "
        "The resultants of the upright and the level strips cross at the centroid $o$."
    )
    axes = [_draw_resultant(view, way) for view, way in zip(views, ways, strict=True)]
    centroid = xy(upright.centre, level.centre)
    mark_centroid(figure, panel, region, centroid, *axes)

    figure.step(
        "On each force line, the gap between the polygon and its closing side, read as an area and times "
        f"$D$, is the first moment about $o$ of the strips so far. {WEDGE} Draw broken rays from $v$ to the "
        "feet of these on the frame line."
    )
    gaps = [view.lines(way.closing, way.first.arrives, "thin") for view, way in zip(views, ways, strict=True)]
    seconds = [equilibrate(way.solid_centres[:, 0], way.solids, way.first.pencil.pole) for way in ways]
    rays = [
        way.framed.lines(it.pencil.pole, it.pencil.points, "guide")
        for way, it in zip(ways, seconds, strict=True)
    ]
    figure.step(
        "Lay off each of those gaps from $z_0$ along a new load line, which so runs out and back. From $z_0$ "
        "cross between its force lines in order, parallel to the broken rays, to end at $f$ on the first. "
        "Read as an area, $z_0f$ times the square of $D$ is the second moment $I_{yy}$; the level strips "
        "give $I_{xx}$."
    )
    yy, xx = (
        _read(
            diagram(f"Second moment $I_{{{name}}}$", 90 * n, n),
            seconds[n],
            rays[n],
            name,
            ways[n].first.height ** 2,
        )
        for n, name in enumerate(("yy", "xx"))
    )

    centres = upright.solid_centres
    third = equilibrate(-centres[:, 1], upright.solids, (-region.middle[1], level.first.height))
    factor = upright.first.height * level.first.height
    if is_askew(product := factor * float(third.arrives[-1, 0]), xx, yy):
        figure.step(
            "For the product of inertia, let the upright strips' first moments act level, through the "
            "centroids $g$ of their wedges, and take a third vertex $v''$. Draw their polygon as before: "
            "$z_0''f''$ times $D$ and $D''$ is the product." + sign_of(product)
        )
        mark_row(panel, centres, "g", (1, -1))
        frame = region.low[0] - 0.2 * region.size
        view = panel.view((frame, 0), turn=-90, primes=2)
        pencil = _draw_frame(view, xy(-centres[:, 1], centres[:, 0] - frame), third)
        product = _read(diagram("Product $I_{xy}$", -90, 2), third, pencil, "xy", -factor)
    elif not again:
        pass_over_product(figure)
    words = "$D'$ times the gap between the polygon $w_0'd'$ and its closing side, on that level's force line"
    first = FirstMoments(level.strips.edges, gaps[1], -level.first.height * per, words)
    return Moments(area, centroid, xx, yy, product, first)


def _way(view: View, region: Region, edges: Array) -> _Way:
    strips = region.cut(edges)
    # A vertex a little farther off than the strips lie from their middle gives polygons of good shape. It is
    # set to one side, so that the closing side stands clear of the load line.
    middle = np.average(strips.centres[:, 0], weights=strips.areas)
    spread = np.sqrt(np.cov(strips.centres[:, 0], aweights=np.abs(strips.areas), ddof=0))
    distance = round_near(max(1.15 * float(spread), 0.2 * float(np.ptp(strips.edges))))
    vertex = middle + 0.2 * distance, -distance
    centre = float(equilibrate(strips.centres[:, 0], weights_of(strips), vertex).centre()[0])
    strips = region.cut(divided_at(strips.edges, centre))
    first = equilibrate(strips.centres[:, 0], weights_of(strips), vertex)
    closing = meet(first.arrives[0], first.arrives[-1] - first.arrives[0], first.arrives, RIGHT)
    return _Way(region, strips, view, float(region.low[1] - 0.1 * region.size), first, centre, closing)


def _draw_frame(view: View, centres: Array, polygon: EquilibratingPolygon) -> Lines:
    feet, vertex = polygon.pencil.points, polygon.pencil.pole
    view.lines(centres, feet, "guide")
    left, right = feet[feet[:, 0].argmin()], feet[feet[:, 0].argmax()]
    view.lines(left, right, "trial")
    name = view.point(vertex, "v", toward=DOWN).name.replace("v", "D")
    view.dimension([vertex, left], (-1, 0), texts=[f"${name}$ = {figures(-vertex.y)}"])
    return view.lines(vertex, feet, "ray")


def _draw_polygon(
    view: View, polygon: EquilibratingPolygon, rays: Lines, start: str, end: str, *, values: bool = False
) -> None:
    corners = polygon.arrives
    farthest = corners[np.abs(corners[:, 0]).argmax()]
    draw_load_line(view, xy(0.0, corners[:, 1]), farthest if values else None)
    view.lines(xy(0.0, corners[:, 1]), corners, "guide")
    view.lines(corners[:-1], corners[1:], "polygon", parallel_to=rays)
    view.dots(corners)
    view.point(corners[0], start, toward=UP if values else DOWN)
    view.point(corners[-1], end, toward=DOWN)


def _draw_resultant(view: View, way: _Way) -> Lines:
    foot, top = (way.centre, 0.0), way.region.high[1] + 0.04 * way.region.size
    closing = view.lines(way.first.arrives[0], way.first.arrives[-1], "closing")
    way.framed.lines(way.first.pencil.pole, foot, "closing", parallel_to=closing)
    return way.view.lines((way.centre, way.frame), (way.centre, top), "closing")


def _read(view: View, polygon: EquilibratingPolygon, rays: Lines, name: str, factor: float) -> float:
    _draw_polygon(view, polygon, rays, "z_0", "f")
    start, end = polygon.arrives[[0, -1]]
    return view.measure(f"inertia.{name}", start, end, along=(-np.sign(factor), 0), factor=abs(factor))
