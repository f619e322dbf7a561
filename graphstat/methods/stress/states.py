"""The circle of a state, from whatever defines it (Eddy III, Problems 4 to 6, 10, 12, 15, 17 and 21)."""

from dataclasses import dataclass, field

import numpy as np

from graphstat.errors import ProblemError, shown
from graphstat.figure import Figure, Panel
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.geometry import Circle, Line, foot, intersect, intersections, perpendicular
from graphstat.geometry.arrays import RIGHT, UP, Array, cross, heading, norm, square_to, xy
from graphstat.methods.parts.circle import ROUNDING, StressCircle, angle_of, circle_on
from graphstat.methods.stress.circle import bearing, draw_normal, draw_stress, mark_centre, mark_principal
from graphstat.problems.stress import LEAST_SINE, PlaneStress, State, apart, known_of, size_of

_NORMAL = Line((0, 0), RIGHT)
_AGREE = 1e-6


@dataclass(frozen=True, eq=False)
class Defined:
    """A state's circle, its normal, each given plane's angle and stress, and the points that fix it."""

    circle: StressCircle
    normal: Lines
    planes: tuple[tuple[float, Array], ...] = ()
    points: dict[str, Array] = field(default_factory=dict)

    @property
    def at(self) -> float:
        """The angle of the plane that bears the first of the points."""
        return self.planes[0][0] if self.planes else 0.0


def circle_of(state: State) -> StressCircle:
    """The circle of a state that is given by components or by principal stresses."""
    if not is_principal(state):
        return circle_on(state.xx or 0.0, state.yy or 0.0, state.xy or 0.0)
    first, second, *_ = state.principal or (state.simple or 0.0, 0.0)
    return _facing_x((first + second) / 2, xy(first, 0.0), state.angle or 0.0)


def _facing_x(centre: float, point: Array, at: float) -> StressCircle:
    """The circle about `centre` in which `point` is the stress on the plane at an angle."""
    return StressCircle(centre, StressCircle(centre, point).on(-at))


def is_principal(state: State) -> bool:
    """Whether a state is given by its principal stresses."""
    return state.principal is not None or state.simple is not None


def define(figure: Figure, panel: Panel, key: str, state: State) -> Defined:
    """Draw what is given of a state, as far as the centre n of its circle."""
    if state.on is not None:
        return _by_two_planes(figure, panel, f"{key}.on", *state.on, size_of(state))
    if state.greatest_obliquity is not None:
        return _by_greatest_obliquity(figure, panel, state)
    circle = circle_of(state)
    if is_principal(state):
        figure.step(
            "Draw a level line for the normal of every plane. Along it, from $o$, lay off the principal "
            "stresses to $a'$ and $b'$, and bisect $a'b'$ at $n$."
        )
        normal = draw_normal(panel, circle, size_of(state))
        mark_principal(panel, circle)
        mark_centre(panel, circle)
        return Defined(circle, normal)
    figure.step(
        "Draw a level line for the normal of every plane. From $o$ lay off along it the normal stresses on "
        "the planes that face $x$ and $y$, to $t_x$ and $t_y$. Set their shears square to it, to $r_x$ and "
        "$r_y$, and join these to find the centre $n$."
    )
    normal, ends = draw_normal(panel, circle, size_of(state)), circle.on([0, 90])
    for end, name in zip(ends, "xy", strict=True):
        draw_stress(panel, normal, end, name, circle.centre)
    mark_centre(panel, circle, normal, panel.lines(ends[0], ends[1]))
    return Defined(circle, normal, points={"r_x": ends[0], "r_y": ends[1]})


def _by_greatest_obliquity(figure: Figure, panel: Panel, state: State) -> Defined:
    way, obliquity = heading(state.greatest_obliquity or 0.0), figures(state.greatest_obliquity or 0.0)
    r = (state.intensity or 0.0) * way
    n = intersect(Line(r, square_to(way)), _NORMAL)
    circle = _facing_x(n.x, StressCircle(n.x, r).a, state.angle or 0.0)
    figure.step(
        f"Draw a level line for the normal of every plane. From $o$ lay off the stress $r_0$, of "
        f"{figures(state.intensity or 0.0)}, at the greatest obliquity of {obliquity}° to it."
    )
    normal = draw_normal(panel, circle, size_of(state))
    stress = panel.lines((0, 0), r, "force", arrows=True)
    panel.point(r, "r_0", toward=r - n)
    figure.step(
        "No stress is more oblique, so this one is a tangent to the circle of stress. Draw the perpendicular "
        "at $r_0$, which cuts the normal at the centre $n$. The circle does not fix the direction of the "
        "first principal axis, which is taken " + bearing(state.angle or 0.0) + "."
    )
    mark_centre(panel, circle, normal, panel.lines(r, n, square_to=stress))
    return Defined(circle, normal, points={"r_0": r})


def _in_words(plane: PlaneStress) -> str:
    """What is known of the stress on a plane."""
    words = {
        "intensity": "intensity {}",
        "normal": "normal part {}",
        "shear": "shear {}",
        "obliquity": "obliquity {}°",
    }
    return " and ".join(
        form.format(figures(getattr(plane, key))) for key, form in words.items() if key in known_of(plane)
    )


def _point(plane: PlaneStress) -> Array:
    """The end of the stress on a plane of which two things are known."""
    if plane.obliquity is None:
        return xy(plane.normal or 0.0, plane.shear or 0.0)
    if plane.intensity is not None:
        return np.asarray(plane.intensity * heading(plane.obliquity))
    return np.array(intersect(Line((0, 0), heading(plane.obliquity)), _locus(plane)))


def _locus(plane: PlaneStress) -> Line:
    """A line on which the end of a plane's stress must lie."""
    if plane.normal is not None:
        return Line((plane.normal, 0), UP)
    if plane.shear is not None:
        return Line((0, plane.shear), RIGHT)
    return Line((0, 0), heading(plane.obliquity or 0.0))


def _by_two_planes(
    figure: Figure, panel: Panel, key: str, first: PlaneStress, second: PlaneStress, size: float
) -> Defined:
    one, at = _point(first), first.at or 0.0
    if second.at is None:
        start, other = one, _point(second)
        if abs(other[0] - one[0]) <= _AGREE * size:
            raise ProblemError(
                f"{key}: the two planes have the same normal stress, so they fit no state of stress, or "
                "many; give each plane's angle `at`, or change one"
            )
        chord = Line(one, other - one)
    else:
        start = one * (1, -1)
        chord = Line(start, heading(90 - apart(first, second)))
        other = _on_chord(figure, f"{key}.1", chord, second, one, size)
    middle = (start + other) / 2
    n = intersect(perpendicular(chord, middle), _NORMAL)
    circle = _facing_x(n.x, one, at)

    figure.step(
        "Draw a level line for the normal of every plane. From $o$ lay off the stress $r_1$, with "
        f"{_in_words(first)}"
        + (f", and $r_2$, with {_in_words(second)}." if second.at is None else ".")
        + (
            " Drop the perpendiculars $r_1t_1$ and $r_2t_2$ to resolve them."
            if second.at is None
            else " Drop the perpendicular $r_1t_1$ to resolve it."
        )
    )
    normal = draw_normal(panel, circle, size)
    draw_stress(panel, normal, one, "1", n.x)
    if second.at is not None:
        figure.step(
            "Mirror $r_1$ in the normal, to $r_1'$. From there draw a chord that leans "
            f"{figures(apart(first, second))}° clockwise from the upright, which is the angle between the "
            f"planes. On it find the stress $r_2$, with {_in_words(second)}, and drop the perpendicular "
            "$r_2t_2$."
        )
        panel.lines((one[0], 0), start, "guide", square_to=normal)
        panel.point(start, "r_1'", toward=start - n)
    draw_stress(panel, normal, other, "2", n.x)
    drawn = panel.lines(start, other)

    name = "r_1r_2" if second.at is None else "r_1'r_2"
    figure.step(
        f"Every stress ends on one circle, whose centre is on the normal. So bisect the chord ${name}$ at "
        "$e$, and draw the perpendicular there to find the centre $n$."
    )
    panel.point(middle, "e", on=[drawn], toward=middle - n)
    mark_centre(panel, circle, normal, panel.lines(middle, n, square_to=drawn))
    turn = (angle_of(one - n) - angle_of(other - n)) / 2
    planes = (at, one), (at % 180 + turn if second.at is None else second.at, other)
    return Defined(circle, normal, planes, {"r_1": one, "r_2": other})


def _on_chord(figure: Figure, key: str, chord: Line, plane: PlaneStress, first: Array, size: float) -> Array:
    """The end of the second plane's stress."""
    if len(known_of(plane)) == 2:
        point = _point(plane)
        if abs(chord.offset(point)) > _AGREE * max(size, float(norm(point))):
            raise ProblemError(
                f"{key}: with the first plane's, this fits no state of stress; leave out `at`, or give only "
                "one thing about this plane's stress"
            )
        return np.array(foot(point, chord))
    if plane.intensity is not None:
        return _at_intensity(figure, key, chord, plane.intensity, first)
    if abs(cross(chord.direction, _locus(plane).direction)) < LEAST_SINE:
        name = known_of(plane).pop()
        raise ProblemError(
            f"{key}.{name}: on a plane at this angle it fits no state of stress, or many; "
            f"give its `{'intensity' if name == 'normal' else 'normal'}` instead"
        )
    return np.array(intersect(chord, _locus(plane)))


def _at_intensity(figure: Figure, key: str, chord: Line, intensity: float, first: Array) -> Array:
    """Of two points that have the intensity and its sign, the one that makes the smaller circle."""
    slack, least = ROUNDING * abs(intensity), abs(chord.offset((0, 0)))
    touches = abs(abs(intensity) - least) <= slack
    cuts = [foot((0, 0), chord)] if touches else intersections(chord, Circle((0, 0), abs(intensity)))
    like = [np.array(cut) for cut in cuts if np.sign(intensity) * cut.x >= -slack]
    if not like:
        mend = "change its sign" if cuts else f"give at least {shown(least)} in size"
        raise ProblemError(f"{key}.intensity: with the first plane's, this fits no state of stress; {mend}")
    if len(like) == 2:
        figure.note("Two states fit the data; that with the less shear is drawn.")
    like.sort(key=lambda cut: -cut[0])
    nearer = len(like) == 2 and norm(like[1] - first) < norm(like[0] - first) - 5e-8 * norm(like[0] - like[1])
    return like[int(nearer)]
