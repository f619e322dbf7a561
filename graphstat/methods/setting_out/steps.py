"""The steps for setting out an arch, in order.

There is no statics here, and no array: only `graphstat.geometry` to find points and `graphstat.figure` to
record them. It is the pattern for a construction of one's own. The letters are Weale's: the span is AB,
its middle C and the crown D; the centres run from F, on the span, to E, beneath the crown.
"""

import math
from collections.abc import Sequence

from graphstat.figure import Scale, View
from graphstat.figure.numbers import figures
from graphstat.geometry import Circle, Point, foot, intersections, join, lay_off, parallel, perpendicular
from graphstat.methods.construction import Construction, begin, length_scale
from graphstat.methods.setting_out.centres import (
    Elevation,
    as_at_neuilly,
    bearing,
    by_mean_proportional,
    by_sixty_degrees,
)
from graphstat.methods.setting_out.results import (
    QUANTITIES,
    Arc,
    Ordinate,
    SettingOutResults,
    centre_names,
    tabulate,
)
from graphstat.problems.setting_out import SettingOut
from graphstat.problems.span import stations_of

_RIGHT, _UP = (1, 0), (0, 1)
_MOST_DRAWN = 50
"""Of more ordinates than this, only those of the table are drawn."""


def construct(problem: SettingOut) -> Construction:
    """Find the centres by the rule that suits their number, strike the arcs, and measure them."""
    arch = _lay_down(problem)
    if problem.radii:
        centres = by_mean_proportional(arch, problem.radii)
    elif problem.centres is None or problem.centres == 3:
        centres = by_sixty_degrees(arch)
    else:
        centres = as_at_neuilly(arch, centre_names(problem.centres // 2 + 1))
    arcs = _strike(arch, centres)
    results = SettingOutResults(
        arcs=arcs,
        length=2 * sum(arc.radius * math.radians(arc.angle) for arc in arcs),
        stations=_take_ordinates(arch, arcs, stations_of(problem.span, problem.stations)),
    )
    tabulate(arch.figure, results)
    return Construction(arch.figure, results)


def _lay_down(problem: SettingOut) -> Elevation:
    figure = begin(problem, "Setting out an arch", QUANTITIES)
    panel = figure.panel(length_scale(problem))
    figure.step("Lay down the span $AB$, and from its middle $C$ set up the rise $CD$.")
    a, b = panel.point((0, 0), "A", toward=(-1, 0)), panel.point((problem.span, 0), "B", toward=(1, -1))
    span = panel.lines(a, b, "trial")
    c = panel.point((problem.span / 2, 0), "C", on=[span], toward=(1, -1))
    d = panel.point(lay_off(c, perpendicular(join(a, b), c), problem.rise), "D", toward=(1, 1))
    panel.lines(c, d, "trial", square_to=span)
    quadrant = problem.centres in (None, 3) and not problem.radii
    panel.dimension([a, b], _UP, clear_of=(c.x, c.x) if quadrant else d)
    panel.dimension([b, d], _RIGHT)
    panel.handle("span", b, level=True)
    figure.key("structure", "Intrados")
    figure.key("closing", "Centre line")
    figure.key("polygon", "Polygon of centres")
    figure.key("ray", "Ordinate")
    return Elevation(figure, panel, a, c, d)


def _draw_arc(view: View, centre: Point, start: Point, end: Point) -> None:
    circle = Circle(centre, math.dist(centre, start))
    view.circle(circle, "structure", start=bearing(centre, start), end=bearing(centre, end), through=end)
    view.dots(end)


def _strike(arch: Elevation, centres: list[Point]) -> tuple[Arc, ...]:
    """Each arc ends on the line through its own centre and the next, so that the two have one tangent."""
    arch.figure.step(
        "From $A$ strike an arc about $F$, as far as the line through $F$ and the next centre: there the two "
        "arcs have one tangent. Go on about that centre, and so to the crown $D$. Strike the other half in "
        "the same way, and measure the radii."
    )
    panel, start, arcs = arch.panel, arch.a, []
    mirror = panel.view((2 * arch.c.x, 0), stretch=(-1, 1))
    for index, centre in enumerate(centres):
        path, following = f"arcs.{index}", centres[index + 1 : index + 2]
        boundary = join(following[0], centre) if following else arch.axis
        radius = panel.measure(f"{path}.radius", centre, start, along=join(centre, start).direction)
        end = lay_off(centre, boundary, radius)
        for view in (panel, mirror):
            _draw_arc(view, centre, start, end)
        panel.lines(centre, end, "thin", through=following or arch.d)
        if following:
            mirror.lines(following[0], end, "guide")
            mirror.dots(centre)
        angle = bearing(centre, start) - bearing(centre, end)
        places = _locate(arch, f"{path}.centre", centre), _locate(arch, f"{path}.end", end)
        arcs.append(Arc(centre=places[0], radius=radius, angle=angle, end=places[1]))
        start = end
    return tuple(arcs)


def _locate(arch: Elevation, path: str, at: Point) -> tuple[float, float]:
    """Measure a point from the springing A, along the span and square to it."""
    below = foot(at, arch.span)
    return (
        arch.panel.measure(f"{path}.0", arch.a, below, along=_RIGHT, shown=False),
        arch.panel.measure(f"{path}.1", below, at, along=_UP, shown=False),
    )


def _take_ordinates(arch: Elevation, arcs: Sequence[Arc], stations: Sequence[float]) -> tuple[Ordinate, ...]:
    arch.figure.step(
        "Arcs too large to strike on the site are marked out by ordinates. Draw the half arch again, and "
        "measure parallel to $CD$ where the arcs join, and at each station, a distance $x$ from $A$. The "
        "other half has the same ordinates."
    )
    scale = Scale("ordinates", arch.panel.x_scale.unit, "note")
    half, start = arch.figure.panel(scale, "Ordinates of the half arch", beside=arch.panel), arch.a
    for at, name, toward in ((arch.a, "A", (-1, 0)), (arch.c, "C", _RIGHT), (arch.d, "D", _RIGHT)):
        half.point(at, name, toward=toward)
    half.lines(arch.a, arch.c, "trial")
    rise, tops = half.lines(arch.c, arch.d, "trial"), [Point(*arc.end) for arc in arcs]
    for arc, end in zip(arcs, tops, strict=True):
        _draw_arc(half, Point(*arc.centre), start, end)
        start = end

    ordinates = []
    for index, station in enumerate(stations):
        base = Point(max(min(station, 2 * arch.c.x - station), 0.0), 0.0)
        arc = next((arc for arc in arcs if base.x <= arc.end[0]), arcs[-1])
        cuts = intersections(parallel(arch.axis, base), Circle(arc.centre, arc.radius))
        top = cuts[-1] if cuts else base
        y = half.measure(f"stations.{index}.y", base, top, along=_UP, shown=False)
        ordinates.append(Ordinate(at=station, y=y))
        if base.x and len(stations) <= _MOST_DRAWN:
            tops.append(top)

    tops = sorted({round(top.x / arch.c.x, 6): top for top in tops}.values())
    feet = [foot(top, arch.span) for top in tops]
    half.lines(feet, tops, "ray", parallel_to=rise)
    half.dimension([arch.a, *feet])
    for top in tops:
        half.words(top, figures(top.y), toward=(-0.5, 1), optional=True)
    return tuple(ordinates)
