"""The wall that balances a given curve (Weale, part A).

Its depth is that at the crown, in the ratio of the crown's radius of curvature to the radius at the point
thrice projected between the normal and the vertical.
"""

from dataclasses import dataclass

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.figure.numbers import figures, rung, rung_below
from graphstat.geometry import Circle, Line, foot, fourth_proportional, intersect, join, lay_off, parallel
from graphstat.geometry.arrays import RIGHT, UP, Array, meet, norm, square_to, xy
from graphstat.methods.construction import Construction, begin, length_scale
from graphstat.methods.equilibrated_arch.balance import (
    division_marks,
    draw_intrados,
    draw_pencil,
    read_stations,
    station_rows,
)
from graphstat.methods.equilibrated_arch.results import EquilibratedArchResults
from graphstat.problems.equilibrated_arch import UPRIGHT, EquilibratedArch, sizes_of
from graphstat.problems.span import stations_of


@dataclass(frozen=True)
class Conic:
    """An intrados by its crown. An ellipse is its circle, of radius `reach`, with the ordinates reduced."""

    half: float
    rise: float
    crown_radius: float
    reach: float | None

    def at(self, x: Array) -> tuple[Array, Array]:
        """Points of the curve, and their normals as far as the centre line."""
        across = np.clip(self.half - x, -self.half, self.half)
        if self.reach is None:
            # The subnormal of a parabola is everywhere the crown's radius.
            return xy(x, self.rise - across**2 / (2 * self.crown_radius)), xy(across, -self.crown_radius)
        ordinate = np.sqrt(np.maximum((self.reach - across) * (self.reach + across), 0.0))
        reduced = self.reach / self.crown_radius
        return xy(x, self.rise - reduced * across**2 / (self.reach + ordinate)), xy(
            across, -ordinate / reduced
        )

    def radii(self, normals: Array) -> Array:
        """The radius of curvature of a conic is its normal, twice enlarged as that is to the crown's."""
        return np.asarray(normals * (norm(normals)[:, None] / self.crown_radius) ** 2)

    def upright(self, x: Array) -> np.typing.NDArray[np.bool_]:
        across = np.minimum(np.abs(x - self.half), self.half)
        return np.asarray((self.reach or np.inf) - across <= 2 * UPRIGHT * self.half)


def _conic(arch: EquilibratedArch) -> Conic:
    span, rise, _ = sizes_of(arch)
    third = fourth_proportional(rise, span / 2, span / 2)
    if arch.shape == "circular":
        return Conic(span / 2, rise, (third + rise) / 2, (third + rise) / 2)
    return Conic(span / 2, rise, *((third, span / 2) if arch.shape == "elliptic" else (third / 2, None)))


def _tops(conic: Conic, crown_depth: float, x: Array) -> Array:
    """The top of the wall over each x; NaN where the curve is upright."""
    tops, leaning = np.full(len(x), np.nan), ~conic.upright(x)
    points, normals = conic.at(x[leaning])
    d = conic.radii(normals)
    t = meet(xy(0.0, d[:, 1]), square_to(d), (0, 0), d)
    tops[leaning] = points[:, 1] + crown_depth * conic.crown_radius / -t[:, 1]
    return tops


def wall_for_curve(arch: EquilibratedArch) -> Construction:
    """Find the depth of the wall, point by point."""
    figure, conic, (span, rise, depth) = begin(arch, "Equilibrated arch"), _conic(arch), sizes_of(arch)
    panel = figure.panel(length_scale(arch))
    figure.step("Draw the intrados $AVB$, and set up the given depth $VW$ of the wall at its crown.")
    x = conic.half * (1 - np.cos(np.linspace(0, np.pi, 721)))
    curve, tops = conic.at(x)[0], _tops(conic, depth, x)
    ceiling = rise + max(2.5 * depth, 0.22 * span)
    draw_intrados(panel, curve)
    panel.lines((conic.half, rise), (conic.half, rise + depth), "trial")
    panel.letter((conic.half, rise + depth), "W", toward=UP)
    _construct_one(figure, panel, conic, depth, curve[(tops <= ceiling) & (x < conic.half)])

    figure.step("Do the same at other points, and draw the top of the wall through them. Measure its depths.")
    _draw_wall(figure, panel, curve, tops, ceiling)
    places = np.array(stations_of(span, arch.stations), dtype=float)
    stations = read_stations(panel, conic.at(places)[0], _tops(conic, depth, places), ceiling)
    points, normals = conic.at(division_marks(arch, span))
    weight = arch.unit_weight * arch.width * depth * conic.crown_radius
    rule = "the weight of a wall as deep as $VW$ and as long as the radius at the crown"
    thrust = draw_pencil(figure, panel, arch, points, square_to(normals), weight, rule)
    results = EquilibratedArchResults(thrust=thrust, stations=stations)
    return Construction(figure, results, station_rows(arch, stations))


def _construct_one(figure: Figure, panel: Panel, conic: Conic, depth: float, choices: Array) -> None:
    """The whole construction at one point, where the curve leans about 40° if it can."""
    normals = conic.at(choices[:, 0])[1]
    leans = np.arctan2(normals[:, 0], -normals[:, 1])
    chosen = int(np.abs(leans - min(0.7, 0.85 * leans.max())).argmin())
    p, radius = choices[chosen], conic.radii(normals)[chosen]
    longest = max(float(norm(radius)), conic.crown_radius)
    room = max(1.5 * conic.half, conic.rise) if longest < 1.5 * conic.half else max(conic.half, conic.rise)
    times = 1.0 if longest <= room else rung(rung_below(longest / room) + 1)
    normal, vertical = Line(p, radius), Line(p, UP)
    d, r = (lay_off(p, normal, length / times) for length in (float(norm(radius)), conic.crown_radius))
    s = foot(d, vertical)
    t = foot(s, normal)
    z = foot(t, vertical)
    figure.step(
        "At a point $P$ draw the radius of curvature $PD$. Project $D$ on the vertical at $S$, $S$ on the "
        "radius at $T$, and $T$ on the vertical at $Z$."
    )
    if times > 1:
        figure.note(f"The radii of curvature are drawn to 1/{figures(times)} of their length.")
    panel.lines([p, p, d, s, t], [d, s, s, t, z], "thin")
    panel.dots([p, d, s, t, z])
    for at, name, toward in (
        (p, "P", (0.3, -1)),
        (d, "D", (1, -0.5)),
        (s, "S", (-1, -1)),
        (t, "T", (1, 0.6)),
        (z, "Z", (-1, 0)),
    ):
        panel.letter(at, name, toward=toward)

    name = "D" if np.allclose(d, r, rtol=0, atol=1e-6 * conic.half) else "R"
    figure.step(
        "Lay off $PR$ equal to the radius at the crown. "
        * (name == "R")
        + f"Set up $PE$ equal to $VW$. A parallel to $Z{name}$ through $E$ cuts the radius produced at "
        "$F$, and $PF$ is the depth of the wall: turn it up to $PQ$."
    )
    e = lay_off(p, vertical, depth)
    f = intersect(parallel(join(z, r), e), normal)
    found = float(norm(f - p))
    q = lay_off(p, vertical, found)
    panel.lines(e, f, "trial", parallel_to=panel.lines(z, r, "trial"))
    panel.lines([p, p, d], [f, max(q, e, key=lambda at: at.y), r], "thin")
    panel.circle(Circle(p, found), "thin", start=90, end=90 + float(np.degrees(leans[chosen])))
    panel.dots([e, f, q, r])
    panel.letter(e, "E", toward=RIGHT)
    panel.letter(f, "F", toward=(-1, 0))
    panel.letter(q, "Q", toward=(0.5, 1))
    if name == "R":
        panel.letter(r, "R", toward=(1, 0.5))


def _draw_wall(figure: Figure, panel: Panel, curve: Array, tops: Array, ceiling: float) -> None:
    within = tops <= ceiling
    crest = xy(curve[:, 0], np.where(within, tops, ceiling))
    # The left half is kept clear for the construction.
    right = slice(len(curve) // 2, None)
    panel.hatch(np.vstack([curve[right], crest[right][::-1]]))
    panel.curve(crest[np.convolve(within, [1, 1, 1], "same") > 0], "polygon")
    panel.lines(curve[[0, -1]], crest[[0, -1]], "thin")
    if np.isnan(tops).any():
        figure.note("No wall can balance an upright springing: it would be of endless height.")
    elif not within.all():
        figure.note("Toward the springings the wall rises higher than it is drawn.")
