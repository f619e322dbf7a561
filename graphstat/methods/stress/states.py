"""The circle of a state, from whatever defines it (Eddy III, Problems 4 to 6, 10, 12, 15, 17 and 21)."""

from dataclasses import dataclass

import numpy as np

from graphstat.errors import ProblemError, shown
from graphstat.figure import Figure, Panel
from graphstat.geometry import Circle, Line, foot, intersect, intersections, perpendicular
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, cross, heading, norm, square_to, xy
from graphstat.methods.parts.circle import ROUNDING, StressCircle, angle_of, circle_on
from graphstat.problems.stress import LEAST_SINE, PlaneStress, State, apart, known_of, size_of

_NORMAL = Line((0, 0), RIGHT)
_AGREE = 1e-6


@dataclass(frozen=True, eq=False)
class Defined:
    """A state's circle, with the angle and the stress of each plane that defined it."""

    circle: StressCircle
    planes: tuple[tuple[float, Array], ...] = ()


def circle_of(state: State) -> StressCircle:
    """The circle of a state that is given by components or by principal stresses."""
    if state.principal is None and state.simple is None:
        return circle_on(state.xx or 0.0, state.yy or 0.0, state.xy or 0.0)
    first, second, *_ = state.principal or (state.simple or 0.0, 0.0)
    return _facing_x((first + second) / 2, xy(first, 0.0), state.angle or 0.0)


def _facing_x(centre: float, point: Array, at: float) -> StressCircle:
    """The circle about `centre` in which `point` is the stress on the plane at an angle."""
    return StressCircle(centre, StressCircle(centre, point).on(-at))


def define(figure: Figure, panel: Panel, key: str, state: State) -> Defined:
    """Draw what is given of a state, as far as the centre n of its circle."""
    if state.on is not None:
        return _by_two_planes(figure, panel, f"{key}.on", *state.on, size_of(state))
    if state.greatest_obliquity is not None:
        return _by_greatest_obliquity(figure, panel, state)
    circle = circle_of(state)
    if state.principal is not None or state.simple is not None:
        figure.step(
            "Along a normal from $o$ lay off the principal stresses, and bisect their difference at $n$."
        )
        panel.dots([circle.a, circle.b])
        return Defined(circle)
    figure.step(
        "Turn the planes that face $x$ and $y$ until they have one normal, and lay off their stresses: "
        "$ot$ along it and $tr$ across. The line $r_xr_y$ cuts the normal at $n$."
    )
    ends = circle.on([0, 90])
    for end, name in zip(ends, "xy", strict=True):
        draw_stress(panel, end, name, circle.centre)
    panel.lines(ends[0], ends[1], "thin")
    return Defined(circle)


def draw_stress(panel: Panel, r: Array, number: str, centre: float) -> None:
    """Draw and letter a stress that is given, with its normal and tangential parts."""
    t = xy(r[0], 0.0)
    panel.lines((0, 0), r, "trial", arrows=True)
    panel.lines(t, r, "thin")
    panel.dots([t, r])
    panel.letter(r, f"r_{{{number}}}", toward=r - (centre, 0))
    panel.letter(t, f"t_{{{number}}}", toward=(centre - r[0], -4 * r[1]), optional=True)


def _by_greatest_obliquity(figure: Figure, panel: Panel, state: State) -> Defined:
    figure.step(
        "Lay off the intensity $or_0$ at the greatest obliquity from the normal. It must touch the circle, "
        "so the perpendicular at $r_0$ cuts the normal in the centre $n$."
    )
    way = heading(state.greatest_obliquity or 0.0)
    r = (state.intensity or 0.0) * way
    n = intersect(Line(r, square_to(way)), _NORMAL)
    draw_stress(panel, r, "0", n.x)
    panel.lines(r, n, "thin")
    return Defined(_facing_x(n.x, StressCircle(n.x, r).a, state.angle or 0.0))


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
        caption = (
            "Turn the two planes until they have one normal, and lay off their stresses $or_1$ and $or_2$."
        )
    else:
        start = one * (1, -1)
        chord = Line(start, heading(90 - apart(first, second)))
        other = _on_chord(figure, f"{key}.1", chord, second, one, size)
        caption = (
            "Lay off the first plane's stress $or_1$, and its image $r_1'$. From there draw a chord that "
            "leans from the upright by the angle between the planes; what is known of the second fixes "
            "$r_2$ on it."
        )
    middle = (start + other) / 2
    n = intersect(perpendicular(chord, middle), _NORMAL)
    figure.step(caption)
    draw_stress(panel, one, "1", n.x)
    draw_stress(panel, other, "2", n.x)
    if second.at is not None:
        panel.lines(xy(one[0], 0.0), start, "guide")
        panel.dots(start)
        panel.letter(start, "r_1'", toward=start - n)
    figure.step(
        "Both lie on one circle, so the perpendicular that bisects their chord at $e$ finds its centre $n$."
    )
    panel.lines([start, middle], [other, np.array(n)], "thin")
    panel.dots(middle)
    panel.letter(middle, "e", toward=middle - n if norm(middle - n) else DOWN, optional=True)
    turn = (angle_of(one - n) - angle_of(other - n)) / 2
    return Defined(
        _facing_x(n.x, one, at), ((at, one), (at % 180 + turn if second.at is None else second.at, other))
    )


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
