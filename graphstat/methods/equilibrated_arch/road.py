"""The curve that balances a level road (Weale, part A)."""

import math

import numpy as np

from graphstat.figure import Figure, View
from graphstat.figure.marks import Curve
from graphstat.geometry import Circle, Line, Point, intersections
from graphstat.geometry.arrays import RIGHT, UP, Array, xy
from graphstat.methods.construction import length_scale
from graphstat.methods.equilibrated_arch.balance import division_marks, draw_data, find_thrust, read_stations
from graphstat.methods.equilibrated_arch.catenary import Catenary
from graphstat.methods.equilibrated_arch.results import EquilibratedArchResults
from graphstat.methods.parts.circle import angle_of
from graphstat.problems.equilibrated_arch import EquilibratedArch, sizes_of
from graphstat.problems.span import stations_of

_EIGHTHS = slice(None, None, 32)
"""Of the 257 points that draw half the curve, those that three halvings give."""


def curve_for_road(figure: Figure, arch: EquilibratedArch) -> EquilibratedArchResults:
    """Draw the transformed catenary through the crown and the springings."""
    (span, rise, depth), panel = sizes_of(arch), figure.panel(length_scale(arch))
    half, road = span / 2, rise + depth
    curve = Catenary.through(depth, half, road)
    figure.step("Lay down the span $AB$, the crown $V$, and the road $RR'$ at the given depth $VW$ above it.")
    draw_data(panel, arch)
    ends = [panel.point((x, road), name, toward=UP) for x, name in ((0, "R"), (span, "R'"))]
    panel.curve([(0, 0), *ends, (span, 0)], "polygon")
    figure.key("polygon", "Road")

    x = np.linspace(0, half, 257)
    growing, dwindling = (xy(x, road - depths / 2) for depths in curve.ordinates(half - x, road))
    g, h = _divide_springing(figure, panel, road, depth)
    _draw_logarithmic(figure, panel, g, h, growing, dwindling, road)
    intrados = _add_depths(figure, panel, growing, dwindling, road)
    places = np.array(stations_of(span, arch.stations), dtype=float)
    points = xy(places, road - curve.depths(places - half, road))
    stations = read_stations(panel, points, np.full_like(places, road))

    marks = division_marks(arch)
    deeper, shallower = curve.ordinates(marks - half, road)
    tangents = xy(curve.parameter, np.sign(half - marks) * (deeper - shallower) / 2)
    points = xy(marks, road - (deeper + shallower) / 2)
    thrust = find_thrust(figure, arch, intrados, points, tangents, lambda x: curve.depths(x - half, road))
    return EquilibratedArchResults(thrust=thrust, stations=stations)


def _divide_springing(figure: Figure, view: View, road: float, depth: float) -> tuple[Point, Point]:
    """The depths of the two logarithmic curves add up to RA, and their mean proportional is half VW."""
    figure.step(
        "The depth of the intrados is the sum of those of two logarithmic curves. To find where they begin, "
        "cut the circle on $RA$, about $M$, by the chord $RT$ equal to $VW$. From $M$ lay half of $TA$ down "
        "to $G$ and up to $H$."
    )
    r, m = Point(0.0, road), view.point((0, road / 2), "M", toward=RIGHT)
    t = min(intersections(Circle(r, depth), Circle(m, road / 2)), key=lambda at: at.x)
    reached = angle_of(np.subtract(t, m)) % 360
    arc = view.circle(Circle(m, road / 2), "guide", start=90, end=min(reached + 8, 270))
    view.point(t, "T", on=[arc], toward=(-1, 0))
    view.lines(t, r, "thin", square_to=(leg := view.lines(t, (0, 0), "thin")))
    g, h = (
        view.point((0, m.y + way * math.hypot(*t) / 2), name, toward=(way, -way))
        for way, name in ((-1, "G"), (1, "H"))
    )
    view.lines(m, [g, h], "thin", equal_to=leg, times=0.5)
    return g, h


def _draw_logarithmic(
    figure: Figure, view: View, g: Point, h: Point, growing: Array, dwindling: Array, road: float
) -> None:
    figure.step(
        "Both curves end at $K$, the middle of $VW$. Midway along, set down $SU$ equal to $RG$, strike a "
        "semicircle on it, and cut that at $N$ by the horizontal through $K$. The chord $SN$ is the mean "
        "proportional of the depths of $G$ and $K$: turn it down to $L$."
    )
    k = view.point(growing[-1], "K", toward=(-1, 1))
    s, u = view.point((k.x / 2, road), "S", toward=UP), view.point((k.x / 2, g.y), "U", toward=(-1, 1))
    circle = Circle((s.x, (s.y + u.y) / 2), (s.y - u.y) / 2)
    semicircle = view.circle(circle, "guide", start=-90, end=90)
    n = view.point(intersections(Line(k, RIGHT), circle)[-1], "N", on=[semicircle], toward=(1, -1))
    view.lines([s, s], [u, n], "thin")
    view.lines([g, k], [u, n], "guide")
    chord = Circle(s, math.dist(s, n))
    turned = view.circle(chord, "thin", start=-90, end=angle_of(np.subtract(n, s)))
    middle = view.point((s.x, road - chord.radius), "L", on=[turned], toward=(-1, 1))

    figure.step(
        "Midway between any two depths of a logarithmic curve stands their mean proportional. So halve again "
        "on each side of $L$, and again, and draw the curve $GLK$. Do the same from $H$ to $K$."
    )
    for points, through in ((growing, [g, middle, k]), (dwindling, [h, k])):
        view.curve(points, "trial", through=through)
        view.dots(points[_EIGHTHS])


def _add_depths(figure: Figure, view: View, growing: Array, dwindling: Array, road: float) -> Curve:
    figure.step(
        "On each vertical, add the depth of the upper curve to that of the lower. Draw the intrados $AVB$ "
        "through these points and their reflections, and measure its depth at each station."
    )
    x, span = growing[:, 0], 2 * growing[-1, 0]
    left = growing + dwindling - xy(x, road)
    upper = view.lines(xy(x, road)[_EIGHTHS], dwindling[_EIGHTHS], "thin")
    view.lines(growing[_EIGHTHS], left[_EIGHTHS], "thin", equal_to=upper)
    right = xy(span - x, left[:, 1])[::-1]
    # The left half is kept clear for the construction.
    view.fill(np.vstack([right, (span, road), (span / 2, road)]), "masonry")
    through = np.vstack([left[_EIGHTHS], (0, 0), (span, 0)])
    return view.curve(np.vstack([left[:-1], right]), "structure", through=through)
