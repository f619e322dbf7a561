"""The wall that balances a given curve (Weale, part A).

Its depth is that at the crown, in the ratio of the crown's radius of curvature to the radius at the point
thrice projected between the normal and the vertical.
"""

from dataclasses import dataclass

import numpy as np
from msgspec.structs import replace

from graphstat.figure import Figure, View
from graphstat.figure.numbers import figures, rung, rung_below
from graphstat.geometry import Circle, Line, foot, fourth_proportional, intersect, join, lay_off, parallel
from graphstat.geometry.arrays import RIGHT, UP, Array, meet, norm, square_to, unit, xy
from graphstat.methods.construction import length_scale
from graphstat.methods.equilibrated_arch.balance import division_marks, draw_data, find_thrust, read_stations
from graphstat.methods.equilibrated_arch.results import EquilibratedArchResults, in_table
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


def wall_for_curve(figure: Figure, arch: EquilibratedArch) -> EquilibratedArchResults:
    """Find the depth of the wall, point by point."""
    conic, (span, rise, depth), panel = _conic(arch), sizes_of(arch), figure.panel(length_scale(arch))
    shape = {"circular": "an arc of a circle", "elliptic": "half an ellipse"}.get(arch.shape, "a parabola")
    figure.step(
        f"Draw the intrados $AVB$, {shape}, and set up the given depth $VW$ of the wall at its crown."
    )
    x = conic.half * (1 - np.cos(np.linspace(0, np.pi, 721)))
    curve, tops = conic.at(x)[0], _tops(conic, depth, x)
    ceiling = rise + max(2.5 * depth, 0.22 * span)
    intrados = panel.curve(curve, "structure", through=[(0, 0), (conic.half, rise), (span, 0)])
    draw_data(panel, arch)
    q = _construct_one(figure, panel, conic, depth, curve[(tops <= ceiling) & (x < conic.half)])

    places = np.array(stations_of(span, arch.stations), dtype=float)
    points, heights = conic.at(places)[0], _tops(conic, depth, places)
    drawn = [index for index in in_table(heights) if heights[index] <= ceiling]
    found = _construct_more(figure, panel, conic, depth, points[drawn])
    _draw_wall(figure, panel, curve, tops, ceiling, np.vstack([q, (conic.half, rise + depth), found]))
    # A depth that is above the drawing has no line to be measured on.
    beyond = heights > ceiling
    stations = list(read_stations(panel, points, np.where(beyond, np.nan, heights)))
    for index in np.flatnonzero(beyond).tolist():
        figure.derive(f"stations.{index}.depth", "found in the same way, above the top of the drawing")
        stations[index] = replace(stations[index], depth=float(heights[index] - points[index, 1]))

    points, normals = conic.at(division_marks(arch))
    thrust = find_thrust(
        figure,
        arch,
        intrados,
        points,
        square_to(normals),
        lambda x: _tops(conic, depth, x) - conic.at(x)[0][:, 1],
    )
    return EquilibratedArchResults(thrust=thrust, stations=tuple(stations))


def _construct_one(figure: Figure, view: View, conic: Conic, depth: float, choices: Array) -> Array:
    """The whole construction at one point, where the curve leans about 40° if it can. Returns the top."""
    normals = conic.at(choices[:, 0])[1]
    leans = np.arctan2(normals[:, 0], -normals[:, 1])
    chosen = int(np.abs(leans - min(0.7, 0.85 * leans.max())).argmin())
    radius = conic.radii(normals)[chosen]
    longest = max(float(norm(radius)), conic.crown_radius)
    room = max(1.5 * conic.half, conic.rise) if longest < 1.5 * conic.half else max(conic.half, conic.rise)
    times = 1.0 if longest <= room else rung(rung_below(longest / room) + 1)
    figure.step(
        "The wall must be deeper as the radius of curvature is shorter, and as the cube of the secant of the "
        "slope. So at any point $P$ draw that radius, $PD$, and drop three perpendiculars: $DS$ on the "
        "vertical through $P$, $ST$ back on the radius, and $TZ$ on the vertical again."
    )
    if times > 1:
        figure.note(f"The radii of curvature are drawn to 1/{figures(times)} of their length.")
    p = view.point(choices[chosen], "P", toward=(0.3, -1))
    normal, vertical = Line(p, radius), Line(p, UP)
    d = view.point(lay_off(p, normal, float(norm(radius)) / times), "D", toward=(1, -0.5))
    s = view.point(foot(d, vertical), "S", toward=(-1, -1))
    t = view.point(foot(s, normal), "T", toward=(1, 0.6))
    z = view.point(foot(t, vertical), "Z", toward=(-1, 0))
    arms = view.lines(p, [s, d], "thin", through=[t, z])
    view.lines([d, s, t], [s, t, z], "thin", square_to=arms, partners=[0, 1, 0])

    r = lay_off(p, normal, conic.crown_radius / times)
    name = "D" if np.allclose(d, r, rtol=0, atol=1e-6 * conic.half) else "R"
    figure.step(
        ("Lay off $PR$ equal to the radius at the crown, and set" if name == "R" else "Set")
        + f" up $PE$ equal to $VW$. A parallel to $Z{name}$ through $E$ cuts the radius produced at $F$. "
        f"Then $PF$ is to $PE$ as $P{name}$ is to $PZ$, and is the depth of the wall: turn it up to $Q$."
    )
    if name == "R":
        view.point(r, "R", on=[view.lines(p, r, "thin", through=d)], toward=(1, 0.5))
    e = view.point(lay_off(p, vertical, depth), "E", toward=RIGHT)
    f = view.point(intersect(parallel(join(z, r), e), normal), "F", on=[arms], toward=(-1, 0))
    view.lines(e, f, "trial", parallel_to=view.lines(z, r, "trial"))
    turn = Circle(p, float(norm(np.subtract(f, p))))
    arc = view.circle(turn, "thin", start=90, end=90 + float(np.degrees(leans[chosen])), through=f)
    q = view.point(lay_off(p, vertical, turn.radius), "Q", on=[arc], toward=(0.5, 1))
    view.lines(p, [f, max(q, e, key=lambda at: at.y)], "thin")
    return np.array(q)


def _construct_more(figure: Figure, view: View, conic: Conic, depth: float, points: Array) -> Array:
    """The tops over some points, by the shorter rule that a conic allows."""
    if not len(points):
        return points
    if conic.reach is None:
        figure.step(
            "On a parabola the radius of curvature grows as the cube of the secant, so the depth is the same "
            "everywhere. At each station set up $VW$."
        )
        tops = points + xy(0.0, depth)
        view.lines(points, tops, "thin")
        return np.asarray(tops)
    across = points[:, 0] - conic.half
    radii = xy(across, np.sqrt((conic.reach - across) * (conic.reach + across)))
    is_circle = conic.reach == conic.crown_radius
    line = (
        "the normal" if is_circle else "a parallel to the radius that meets the semicircle on $AB$ above it"
    )
    figure.step(
        f"On {'a circle' if is_circle else 'an ellipse'} this comes to a shorter rule. From each station "
        f"draw {line}, and lay off $VW$ on it. Go square to that line as far as the vertical, horizontally "
        "back to the line, and square to it again: each move multiplies by the secant, and the last gives "
        "the top."
    )
    first = points + depth * unit(radii)
    second = meet(first, square_to(radii), points, UP)
    third = meet(second, RIGHT, points, radii)
    tops = meet(third, square_to(radii), points, UP)
    guides = None
    if not is_circle:
        centre = np.array([conic.half, 0.0])
        view.circle(Circle(centre, conic.reach), "guide", start=0, end=180, through=centre + radii)
        guides = view.lines(centre, centre + radii, "guide")
        view.lines(points, centre + radii, "guide")
    leaning = view.lines(points, third, "thin", parallel_to=guides, through=first)
    for starts, ends in ((first, second), (third, tops)):
        view.lines(starts, ends, "thin", square_to=leaning)
    view.lines(np.vstack([second, points]), np.vstack([third, tops]), "thin")
    return tops


def _draw_wall(figure: Figure, view: View, curve: Array, tops: Array, ceiling: float, found: Array) -> None:
    figure.step(
        "Draw the top of the wall through the points so found and their reflections, for the two halves are "
        "alike. Measure its depth at each station."
    )
    within = tops <= ceiling
    crest = xy(curve[:, 0], np.where(within, tops, ceiling))
    view.fill(np.vstack([curve, crest[::-1]]), "masonry")
    view.curve(crest[np.convolve(within, [1, 1, 1], "same") > 0], "polygon", through=found)
    view.dots(found)
    view.lines(curve[[0, -1]], crest[[0, -1]], "thin")
    figure.key("polygon", "Top of the wall")
    if np.isnan(tops).any():
        figure.note("No wall can balance an upright springing: it would be of endless height.")
    elif not within.all():
        figure.note("Toward the springings the wall rises higher than it is drawn.")
