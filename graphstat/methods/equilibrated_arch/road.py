"""The curve that balances a level road (Weale, part A)."""

import math

import numpy as np

from graphstat.geometry import Circle, Point, intersections
from graphstat.geometry.arrays import UP, xy
from graphstat.methods.construction import Construction, begin, length_scale
from graphstat.methods.equilibrated_arch.balance import (
    division_marks,
    draw_intrados,
    draw_pencil,
    read_stations,
    station_rows,
)
from graphstat.methods.equilibrated_arch.catenary import Catenary
from graphstat.methods.equilibrated_arch.results import EquilibratedArchResults
from graphstat.problems.equilibrated_arch import EquilibratedArch, sizes_of
from graphstat.problems.span import stations_of


def curve_for_road(arch: EquilibratedArch) -> Construction:
    """Draw the transformed catenary through the crown and the springings."""
    figure, (span, rise, depth) = begin(arch, "The arch of a level road"), sizes_of(arch)
    panel, half, road = figure.panel(length_scale(arch)), span / 2, rise + depth
    curve = Catenary.through(depth, half, road)

    figure.step(
        "Draw the road $RR'$, and on the depth $RA$ at the springing a right-angled triangle whose side $RT$ "
        "is the depth at the crown. From the middle $M$ of $RA$ lay half of $TA$ down and up, to $G$ and $H$."
    )
    panel.lines((0, road), (span, road), "polygon")
    r, middle = Point(0.0, road), Point(0.0, road / 2)
    t = min(intersections(Circle(r, depth), Circle(middle, road / 2)), key=lambda at: at.x)
    g, h = (Point(0.0, middle.y + way * math.hypot(*t) / 2) for way in (-1, 1))
    panel.lines([(0, 0), (span, 0), t, t], [r, (span, road), r, (0, 0)], "thin")
    panel.dots([t, middle, g, h, (0, 0), (half, rise), (span, 0)])
    for at, name, toward in (
        (r, "R", UP),
        ((span, road), "R'", UP),
        (t, "T", (-1, 0)),
        (middle, "M", (1, 0)),
        (g, "G", (-1, 1)),
        (h, "H", (1, -1)),
    ):
        panel.letter(at, name, toward=toward)

    figure.step(
        "Bisect the depth at the crown at $K$. Midway between $G$ and $K$, set down from the road the mean "
        "proportional of their depths; halve again, and so on. Do the same from $H$. This gives two "
        "logarithmic curves."
    )
    x, halves = np.linspace(0, half, 129), slice(None, None, 16)
    growing, dwindling = (xy(x, road - depths / 2) for depths in curve.ordinates(half - x, road))
    panel.lines(growing[halves], xy(x[halves], road), "guide")
    for points in (growing, dwindling):
        panel.curve(points, "trial")
    panel.dots(growing[halves])
    panel.letter(growing[-1], "K", toward=(-1, 1))

    figure.step("On every vertical add the depths of those curves, to reach the intrados $AVB$. Measure it.")
    left = growing + dwindling - xy(x, road)
    intrados = np.vstack([left, xy(span - x, left[:, 1])[-2::-1]])
    draw_intrados(panel, intrados)
    panel.hatch(np.vstack([intrados[len(x) - 1 :], (span, road), (half, road)]))
    places = np.array(stations_of(span, arch.stations), dtype=float)
    stations = read_stations(
        panel, xy(places, road - curve.depths(places - half, road)), np.full_like(places, road), road
    )

    marks = division_marks(arch, span)
    deeper, shallower = curve.ordinates(marks - half, road)
    tangents = xy(curve.parameter, np.sign(half - marks) * (deeper - shallower) / 2)
    weight = arch.unit_weight * arch.width * curve.parameter**2
    rule = "the weight of a square of wall on the subtangent of the logarithmic curves"
    thrust = draw_pencil(
        figure, panel, arch, xy(marks, road - (deeper + shallower) / 2), tangents, weight, rule
    )
    return Construction(
        figure, EquilibratedArchResults(thrust=thrust, stations=stations), station_rows(arch, stations)
    )
