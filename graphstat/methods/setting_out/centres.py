"""Three rules that find the centres of the left half, from F on the span to E beneath the crown."""

import math
from dataclasses import dataclass
from itertools import pairwise

from graphstat.figure import Figure, Panel, Scale, View
from graphstat.figure.numbers import figures
from graphstat.geometry import (
    Circle,
    Line,
    Point,
    Segment,
    divide,
    intersect,
    intersections,
    join,
    lay_off,
    parallel,
)
from graphstat.shapes.centres import NEUILLY, Radii


@dataclass(frozen=True)
class Elevation:
    """The springing A, the middle C of the span and the crown D, on their panel."""

    figure: Figure
    panel: Panel
    a: Point
    c: Point
    d: Point

    @property
    def span(self) -> Line:
        return join(self.a, self.c)

    @property
    def axis(self) -> Line:
        return join(self.c, self.d)


def bearing(centre: Point, to: Point) -> float:
    """The direction of a radius, in degrees from 0 to 360."""
    return math.degrees(math.atan2(to.y - centre.y, to.x - centre.x)) % 360


def by_sixty_degrees(arch: Elevation) -> list[Point]:
    """Three arcs of 60° each."""
    panel, a, c, d = arch.panel, arch.a, arch.c, arch.d
    arch.figure.step(
        "About $C$ strike the quadrant from $A$ to $T$, and step its radius from $A$ to $M$, which cuts off "
        "60°. Join $M$ to $A$, $C$ and $T$."
    )
    circle = Circle(c, math.dist(a, c))
    quadrant = panel.circle(circle, "guide", start=90, end=180, through=a)
    t = panel.point(lay_off(c, arch.axis, circle.radius), "T", on=[quadrant], toward=(0, 1))
    m = panel.point(intersections(Circle(a, circle.radius), circle)[0], "M", on=[quadrant], toward=(-1, 1))
    panel.lines(d, t, "guide")
    chord, radius = panel.lines(m, t, "thin"), panel.lines(m, c, "thin")
    side = panel.lines(a, m, "thin", equal_to=radius)

    arch.figure.step(
        "Through $D$ draw a parallel to $TM$, which cuts the chord from $A$ at $J$. A parallel to $MC$ "
        "through $J$ cuts the span at $F$ and the centre line at $E$. These are the centres, for by similar "
        "triangles $FJ$ equals $FA$, and $EJ$ equals $ED$."
    )
    j = panel.point(intersect(parallel(join(t, m), d), join(a, m)), "J", on=[side], toward=(-1, 0.6))
    f, e = (intersect(parallel(join(m, c), j), line) for line in (arch.span, arch.axis))
    panel.lines(d, j, "thin", parallel_to=chord)
    panel.lines(j, e, "thin", parallel_to=radius, through=f)
    return list(_name_ends(arch, f, e))


def by_mean_proportional(arch: Elevation, radii: Radii) -> list[Point]:
    """Five centres, of which the radii at the springing and the crown are chosen."""
    panel, d, (least, greatest) = arch.panel, arch.d, radii
    arch.figure.step(
        f"Lay off the chosen radii, $AF$ = {figures(least)} along the span and $DE$ = {figures(greatest)} "
        "down the centre line, and $DQ$ equal to $AF$. Strike a semicircle on $DE$, and cut it at $S$ by the "
        "horizontal through $Q$. The chord $DS$ is the mean proportional of the two radii, which is taken "
        "for the radius of the middle arc."
    )
    f, e = _name_ends(arch, lay_off(arch.a, arch.span, least), lay_off(d, arch.axis, -greatest))
    q = panel.point(lay_off(d, arch.axis, -least), "Q", toward=(-1, 1))
    panel.lines(d, q, "thin", equal_to=panel.lines(arch.a, f, "thin"))
    circle = Circle(Segment(d, e).at(0.5), greatest / 2)
    semicircle = panel.circle(circle, "guide", start=-90, end=90, through=[d, e])
    s = panel.point(intersections(parallel(arch.span, q), circle)[-1], "S", on=[semicircle], toward=(1, 0))
    panel.lines([q, d], s, "thin")

    arch.figure.step(
        "Turn $DS$ down to $DR$. Arcs that touch have centres as far apart as their radii differ, so strike "
        "an arc about $F$ with the radius $QR$, and one about $E$ through $R$. Their crossing on the "
        "same side of $FE$ as $C$ is the middle centre $G$."
    )
    mean = Circle(d, math.dist(d, s))
    turned = panel.circle(mean, "guide", start=270, end=bearing(d, s), through=s)
    r = panel.point(lay_off(d, arch.axis, -mean.radius), "R", on=[turned], toward=(1, -1))
    about_f, about_e = Circle(f, math.dist(q, r)), Circle(e, math.dist(e, r))
    g = intersections(about_f, about_e)[0]
    arcs = [
        panel.circle(about_f, "thin", start=bearing(f, g) - 15, end=bearing(f, g) + 15),
        panel.circle(about_e, "thin", start=90, end=bearing(e, g) + 8, through=r),
    ]
    return [f, panel.point(g, "G", on=arcs, toward=(-1, -1)), e]


def as_at_neuilly(arch: Elevation, names: str) -> list[Point]:
    """Any odd number of centres, from a trial figure that is then brought to its true size."""
    panel, parts = arch.panel, len(names) - 1
    scale = Scale("trial figure", panel.x_scale.unit, "note")
    trial = arch.figure.panel(scale, "The trial figure", beside=panel)
    arch.figure.step(
        "For a trial, assume any length $cf$ along the span, and three times it, $ce$, downward. Divide $ce$ "
        f"into {parts} equal parts and $fc$ into parts as 1, 2 and so on, and join the points in order. Each "
        "line crosses the next at a trial centre."
    )
    c, f = trial.point(arch.c, "c", toward=(1, 0)), trial.point(Segment(arch.c, arch.a).at(0.25), "f")
    e = trial.point(lay_off(c, arch.axis, -NEUILLY * math.dist(c, f)), "e", toward=(1, 0))
    trial.curve([f, c, e], "trial")
    heads, feet, centres = _cross_radii(trial, f, c, e, parts)
    radii = trial.lines(heads, feet, "thin", through=centres)
    trial.curve(centres, "polygon")
    trial.dots(centres)

    arch.figure.step(
        "Step the sides of the polygon of centres up from $e$ to $d$, the crown of a curve that springs from "
        "$f$. Lay off $fu$ equal to $cd$, and join $e$ to $u$ and $f$. Every curve about these centres has a "
        "half span that exceeds its rise by $cu$."
    )
    d = trial.point(lay_off(e, arch.axis, sum(math.dist(*side) for side in pairwise(centres))), "d")
    u = trial.point(lay_off(f, arch.span, math.dist(c, d)), "u", toward=(0, 1))
    trial.lines(f, u, "trial", equal_to=trial.lines(c, d, "trial"))
    guides = trial.lines(e, [u, f], "guide")

    arch.figure.step(
        "Lay off $AU$ equal to the rise, so that $CU$ is the true excess. A parallel to $ue$ from $U$ gives "
        "$E$, and a parallel to $ef$ from $E$ gives $F$. Divide $CE$ and $FC$ as before, and join the "
        "points: the lines cross at the true centres."
    )
    true_u = panel.point(lay_off(arch.a, arch.span, math.dist(arch.c, arch.d)), "U", toward=(0, 1))
    true_e = intersect(parallel(join(u, e), true_u), arch.axis)
    true_f = intersect(parallel(join(e, f), true_e), arch.span)
    panel.lines(true_e, [true_u, true_f], "guide", parallel_to=guides)
    _name_ends(arch, true_f, true_e)
    heads, feet, centres = _cross_radii(panel, true_f, arch.c, true_e, parts)
    crossing = panel.lines(heads, feet, "thin", parallel_to=radii)
    for centre, name in zip(centres[1:-1], names[1:-1], strict=True):
        panel.point(centre, name, on=[crossing], toward=(-1, -1))
    return centres


def _cross_radii(view: View, f: Point, c: Point, e: Point, parts: int) -> tuple[list[Point], ...]:
    """Divide fc and ce. Returns the points of each, and the centres at which the joining lines cross."""
    heads, feet = divide(Segment(f, c), range(1, parts + 1))[:-1], divide(Segment(c, e), parts)[1:]
    view.dots([*heads, *feet])
    radii = [join(head, foot) for head, foot in zip(heads, feet, strict=True)]
    return list(heads), list(feet), [f, *(intersect(*pair) for pair in pairwise(radii)), e]


def _name_ends(arch: Elevation, f: Point, e: Point) -> tuple[Point, Point]:
    centre_line = arch.panel.lines(arch.c, e, "closing")
    return arch.panel.point(f, "F", toward=(-1, -1)), arch.panel.point(
        e, "E", on=[centre_line], toward=(1, 0)
    )
