"""The curve that balances a level road (Weale, part A)."""

import numpy as np

from graphstat.geometry.arrays import DOWN, UP, xy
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
        "Draw the road $RR'$. A right-angled triangle has the depth at the crown for one side, and the depth "
        "$RA$ at the springing for hypotenuse: lay its third side down and up from $A$, to $G$ and $H$."
    )
    panel.lines((0, road), (span, road), "polygon")
    g, h = ((0.0, road - float(end)) for end in curve.ordinates(half, road))
    panel.lines([g, (span, 0)], [(0, road), (span, road)], "thin")
    panel.dots([g, h, (0, 0), (half, rise), (span, 0)])
    for at, name, toward in (
        ((0, road), "R", UP),
        ((span, road), "R'", UP),
        (g, "G", DOWN),
        (h, "H", (-1, -1)),
    ):
        panel.letter(at, name, toward=toward)

    figure.step(
        "Midway between $G$ and the crown $V$, set down from the road the mean proportional of their depths; "
        "halve again, and so on. Do the same from $H$. This gives two logarithmic curves."
    )
    x, halves = np.linspace(0, half, 129), slice(None, None, 16)
    growing, dwindling = (xy(x, road - depths) for depths in curve.ordinates(half - x, road))
    panel.lines(growing[halves], xy(x[halves], road), "guide")
    for points in (growing, dwindling):
        panel.curve(points, "trial")
    panel.dots(growing[halves])

    figure.step("The intrados $AVB$ lies midway between those curves on every vertical. Measure its depths.")
    left = (growing + dwindling) / 2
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
