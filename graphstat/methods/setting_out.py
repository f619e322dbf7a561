"""Setting out a many-centred arch (Weale, Papers on Bridges).

There is no statics here, and no array: only `graphstat.geometry` to find points and `graphstat.figure` to
record them. It is the pattern for a construction of one's own. The letters are Weale's: the span is AB,
its middle C and the crown D; the centres run from F, on the span, to E, beneath the crown.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.numbers import figures
from graphstat.geometry import (
    Circle,
    Line,
    Point,
    Segment,
    divide,
    fourth_proportional,
    intersect,
    intersections,
    join,
    lay_off,
    parallel,
    perpendicular,
)
from graphstat.methods.construction import Construction, Results, begin, length_scale
from graphstat.methods.parts.wording import row
from graphstat.problems.setting_out import SettingOut
from graphstat.problems.span import stations_of
from graphstat.shapes.centres import NEUILLY, Radii

_BETWEEN = "GHIJKLMNO"
"""The letters of the centres between F and E."""


class Arc(Results, frozen=True, kw_only=True):
    """One arc of the left half. It turns through `angle` degrees, up to its `end` nearer the crown."""

    centre: tuple[float, float]
    radius: float
    angle: float
    end: tuple[float, float]


class Ordinate(Results, frozen=True, kw_only=True):
    """The height of the intrados above the span."""

    at: float
    y: float


class SettingOutResults(Results, frozen=True, kw_only=True):
    """The `arcs` from the left springing to the crown, and the `length` of the whole intrados."""

    arcs: tuple[Arc, ...]
    length: float
    stations: tuple[Ordinate, ...]


@dataclass(frozen=True)
class _Board:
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

    def mark(self, at: Point, name: str, toward: tuple[float, float]) -> None:
        self.panel.dots(at)
        self.panel.letter(at, name, toward=toward)

    def mirrored(self, at: Sequence[float]) -> Point:
        return Point(2 * self.c.x - at[0], at[1])


def construct(problem: SettingOut) -> Construction:
    """Find the centres by the rule that suits their number, strike the arcs, and measure them."""
    board = _lay_down(problem)
    if problem.radii:
        centres = _by_mean_proportional(board, problem.radii)
    elif problem.centres in (None, 3):
        centres = _by_sixty_degrees(board)
    else:
        centres = _as_at_neuilly(board, (problem.centres or 0) // 2)
    arcs = _strike(board, centres)
    stations = _take_ordinates(board, arcs, stations_of(problem.span, problem.stations))
    length = 2 * sum(arc.radius * math.radians(arc.angle) for arc in arcs)
    rows = [
        (row(f"Radius from ${name}$", problem.units, length=1), f"arcs.{index}.radius")
        for index, name in enumerate(_names(centres))
    ]
    rows.append((row("Length of the intrados", problem.units, length=1), "length"))
    return Construction(board.figure, SettingOutResults(arcs=arcs, length=length, stations=stations), rows)


def _names(centres: Sequence[Point]) -> str:
    return f"F{_BETWEEN[: len(centres) - 2]}E"


def _lay_down(problem: SettingOut) -> _Board:
    figure = begin(problem, "Setting out an arch")
    a, c = Point(0.0, 0.0), Point(problem.span / 2, 0.0)
    d = lay_off(c, perpendicular(join(a, c), c), problem.rise)
    board = _Board(figure, figure.panel(length_scale(problem), size=2), a, c, d)
    figure.step("Lay down the span $AB$, and from its middle $C$ set up the rise $CD$.")
    board.panel.lines([a, c], [board.mirrored(a), d], "trial")
    board.mark(a, "A", (-1, 0))
    board.mark(board.mirrored(a), "B", (1, 0))
    board.panel.handle("span", board.mirrored(a), level=True)
    board.mark(c, "C", (1, -1))
    board.mark(d, "D", (1, 1))
    return board


def _by_sixty_degrees(board: _Board) -> list[Point]:
    """Three arcs of 60° each."""
    panel, a, c, d = board.panel, board.a, board.c, board.d
    board.figure.step(
        "About $C$ strike the quadrant $AT$, and step its radius from $A$ to $M$, which cuts off 60°. "
        "Join $M$ to $A$, $C$ and $T$."
    )
    quadrant = Circle(c, math.dist(a, c))
    t = lay_off(c, board.axis, quadrant.radius)
    m = intersections(Circle(a, quadrant.radius), quadrant)[0]
    panel.circle(quadrant, "guide", start=90, end=180)
    panel.lines([a, d], [m, t], "thin")
    chord, radius = panel.lines(m, t, "thin"), panel.lines(m, c, "thin")
    board.mark(m, "M", (-1, 1))
    board.mark(t, "T", (0, 1))

    board.figure.step(
        "Through $D$ draw a parallel to $TM$, which cuts $AM$ at $J$, where the arcs will join. A parallel "
        "to $MC$ through $J$ cuts the span and the centre line at the centres $F$ and $E$."
    )
    j = intersect(parallel(join(t, m), d), join(a, m))
    through_centres = parallel(join(m, c), j)
    f, e = intersect(through_centres, board.span), intersect(through_centres, board.axis)
    panel.lines(d, j, "thin", parallel_to=chord)
    panel.lines(j, e, "thin", parallel_to=radius)
    panel.letter(j, "J", toward=(-1, 0.6))
    return [f, e]


def _by_mean_proportional(board: _Board, radii: Radii) -> list[Point]:
    """Five centres, of which the radii at the springing and the crown are chosen."""
    panel, a, (least, greatest) = board.panel, board.a, radii
    board.figure.step(
        "Lay off the chosen radii $AF$ and $DE$. Lay $PQ$ and $QR$ equal to them, end to end, and strike a "
        "semicircle on $PR$: its ordinate $QS$ is their mean proportional, the radius of the middle arc."
    )
    f, e = lay_off(a, board.span, least), lay_off(board.d, board.axis, -greatest)
    scale = Scale("mean proportional", panel.x_scale.unit, "note")
    aside = board.figure.panel(scale, "The mean proportional", size=0.7)
    p, q, r = Point(0.0, 0.0), Point(least, 0.0), Point(least + greatest, 0.0)
    circle = Circle(Segment(p, r).at(0.5), math.dist(p, r) / 2)
    s = intersections(perpendicular(join(p, r), q), circle)[-1]
    mean = math.dist(q, s)
    aside.circle(circle, "thin", start=0, end=180)
    aside.lines([p, q], [r, s], "trial")
    aside.dots([p, q, r, s])
    for at, name in ((p, "P"), (q, "Q"), (r, "R"), (s, "S")):
        aside.letter(at, name, toward=(0, 1 if at is s else -1))

    board.figure.step(
        "About $F$ and $E$ strike arcs whose radii are the differences between theirs and the middle "
        "radius. They cross at the middle centre $G$."
    )
    about_f, about_e = Circle(f, mean - least), Circle(e, greatest - mean)
    g = intersections(about_f, about_e)[0]
    for circle in (about_f, about_e):
        middle, sweep = _bearing(circle.centre, g), min(math.degrees(0.15 * board.c.x / circle.radius), 40)
        panel.circle(circle, "thin", start=middle - sweep, end=middle + sweep)
    return [f, g, e]


def _as_at_neuilly(board: _Board, parts: int) -> list[Point]:
    """Any odd number of centres, from a trial figure that is then brought to its true size."""
    c = board.c
    board.figure.step(
        f"Assume any length $Cf$ along the span, and three times it, $Ce$, downward. Divide $Ce$ into "
        f"{parts} equal parts, and $fC$ into parts as 1, 2, 3 and so on, and join the points in order."
    )
    aside = board.figure.panel(board.panel.x_scale, "The trial figure")
    assumed = 0.4 * c.x
    f, e = lay_off(c, board.span, -assumed), lay_off(c, board.axis, -NEUILLY * assumed)
    heads, feet = divide(Segment(f, c), range(1, parts + 1))[:-1], divide(Segment(c, e), parts)[1:]
    rays = [join(head, foot) for head, foot in zip(heads, feet, strict=True)]
    trial = [f, *(intersect(one, following) for one, following in pairwise(rays)), e]
    aside.curve([f, c, e], "trial")
    drawn = aside.lines(heads, feet, "thin")
    aside.curve(trial, "polygon")
    aside.dots(trial)
    for at, name, toward in ((f, "f", (-1, 0)), (c, "C", (1, 0)), (e, "e", (1, 0))):
        aside.letter(at, name, toward=toward)

    board.figure.step(
        "The crossings of those lines are centres for a curve whose half span exceeds its rise by $fC$ and "
        "$Ce$ less the polygon $fe$. Enlarge the figure until that is the excess wanted, by parallels."
    )
    excess = (1 + NEUILLY) * assumed - sum(math.dist(*side) for side in pairwise(trial))
    ratio = fourth_proportional(excess, c.x - board.d.y, 1.0)
    starts, ends, centres = ([Segment(c, at).at(ratio) for at in points] for points in (heads, feet, trial))
    board.panel.lines(starts, ends, "thin", parallel_to=drawn)
    return centres


def _bearing(centre: Point, to: Point) -> float:
    return math.degrees(math.atan2(to.y - centre.y, to.x - centre.x))


def _strike(board: _Board, centres: list[Point]) -> tuple[Arc, ...]:
    """Each arc ends on the line through its own centre and the next, so that the two have one tangent."""
    panel, start, arcs = board.panel, board.a, []
    board.figure.step(
        "From $A$ strike an arc about $F$ as far as the line through the next centre, go on about that "
        "centre, and so to the crown. The other half is the same reversed."
    )
    for index, (centre, name) in enumerate(zip(centres, _names(centres), strict=True)):
        circle = Circle(centre, math.dist(centre, start))
        boundary = join(centres[index + 1], centre) if name != "E" else board.axis
        end = lay_off(centre, boundary, circle.radius)
        first, last = _bearing(centre, start) % 360, _bearing(centre, end)
        panel.circle(circle, "structure", start=first, end=last)
        other = Circle(board.mirrored(centre), circle.radius)
        panel.circle(other, "structure", start=180 - first, end=180 - last)
        panel.lines(centre, end, "thin")
        panel.lines(other.centre, board.mirrored(end), "guide")
        panel.dots([end, board.mirrored(end), other.centre])
        board.mark(centre, name, (-1, -1))
        radius = panel.measure(
            f"arcs.{index}.radius", centre, start, along=join(centre, start).direction, shown=name in "FE"
        )
        arcs.append(Arc(centre=(centre.x, centre.y), radius=radius, angle=first - last, end=(end.x, end.y)))
        start = end
    return tuple(arcs)


def _take_ordinates(board: _Board, arcs: Sequence[Arc], stations: Sequence[float]) -> tuple[Ordinate, ...]:
    board.figure.step("Measure ordinates parallel to $CD$, by which to mark out arcs too large to strike.")
    board.figure.note("The numbers within the arch are its ordinates.")
    rise, ordinates = board.panel.lines(board.c, board.d, "trial"), []
    for index, station in enumerate(stations):
        foot = Point(max(min(station, 2 * board.c.x - station), 0.0), 0.0)
        arc = next((arc for arc in arcs if foot.x <= arc.end[0]), arcs[-1])
        cuts = intersections(parallel(board.axis, foot), Circle(arc.centre, arc.radius))
        ends = (station, 0.0), (station, cuts[-1].y if cuts else 0.0)
        if len(stations) <= 50:
            board.panel.lines(*ends, "ray", parallel_to=rise)
        y = board.panel.measure(f"stations.{index}.y", *ends, along=(0, 1), shown=False)
        if foot.x > 0 and len(stations) <= 12:
            board.panel.words(
                (station, y / 2), figures(y), toward=(board.c.x - station or 1, 0), optional=True
            )
        ordinates.append(Ordinate(at=station, y=y))
    return tuple(ordinates)
