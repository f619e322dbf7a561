"""Stress in the plane, by Eddy's circle and ellipse (Eddy III, Figs. 7 to 12)."""

from dataclasses import replace

from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.marks import Lines
from graphstat.geometry.arrays import DOWN, RIGHT, UP, norm, xy
from graphstat.methods.parts.circle import ROUNDING, StressCircle, folded
from graphstat.methods.stress.combining import combine
from graphstat.methods.stress.ellipse import draw_ellipse
from graphstat.methods.stress.finding import find_planes, greatest_obliquity
from graphstat.methods.stress.mohr import draw_element, draw_mohr
from graphstat.methods.stress.results import Components, StressResults, read_plane
from graphstat.methods.stress.states import Defined, define
from graphstat.problems.stress import State, Stress, size_of

_MOST_STATES, _MOST_SOUGHT = 3, 4


def find_plane_stress(figure: Figure, problem: Stress, scale: Scale) -> StressResults:
    """Find the resultant state's circle; then read from it and from the ellipse whatever is asked."""
    angles = [plane for plane in problem.planes if not isinstance(plane, tuple)]
    state, several = problem.states[0], len(problem.states) > 1
    known = not several and (state.principal is not None or state.simple is not None)
    circled, ellipsed = bool(problem.find) or not known, bool(angles) or (known and not problem.find)
    panels = _panels(
        figure, scale, ellipsed=ellipsed, circled=circled, several=several, sought=bool(problem.find)
    )
    # Where the principal stresses are given and only the ellipse is wanted, the circle is not inked.
    sheet, panel = (figure, panels["circle"]) if circled else _scratch(scale)

    _draw_given(figure, problem)
    parts = _define(sheet, panel, problem, scale)
    size = max(size_of(*problem.states), *(abs(p.circle.centre) + p.circle.radius for p in parts))
    circle = parts[0].circle
    if several:
        circle = combine(figure, panels["shears"], panel, [part.circle for part in parts], size)
        size = max(size, abs(circle.centre) + circle.radius)
    facing = several or not (known or state.on or state.greatest_obliquity is not None)
    chord = _draw_circle(sheet, panel, circle, size, facing=facing)
    principal = tuple(
        panel.measure(f"principal.{n}", (0, 0), end, along=RIGHT, shown=not known)
        for n, end in enumerate((circle.a, circle.b))
    )
    if not several and (circled or not state.angle):
        _offer_handles(panel if circled else panels["ellipse"], state)
    if state.on and not several:
        panel.lines(circle.b, [r for _, r in parts[0].planes], "guide")
    taken = 2 if state.on and not several else 0
    found = tuple(
        find_planes(
            *((figure, panel) if n < _MOST_SOUGHT else _scratch(scale)),
            n,
            sought,
            circle,
            size,
            str(taken + n + 1),
        )
        for n, sought in enumerate(problem.find)
    )
    planes = (
        draw_ellipse(figure, panels["ellipse"], circle, angles, size, chord if circled else None)
        if ellipsed
        else ()
    )
    if not known:
        figure.step("Turned to the principal axes, the element bears no shear.")
        draw_element(_small(figure, "Principal stresses"), circle.angle(size), principal, 0.0, size)
    if circle.radius <= ROUNDING * size:
        figure.note("The stress is fluid, the same on every plane, so its circle is a point.")
    if problem.mohr:
        draw_mohr(figure, scale.unit, circle, angles, size)
    figure.note(
        "Tension is positive. A plane's angle is its normal's, and its shear is a quarter turn to the left "
        "of that."
    )

    given = [(at, r) for part in parts for at, r in part.planes]
    (xx, yx), (yy, _) = circle.on([0, 90]).tolist()
    return StressResults(
        principal=principal,
        angle=circle.angle(size),
        components=Components(
            xx=panel.measure("components.xx", (0, 0), (xx, 0), along=RIGHT, shown=False),
            yy=panel.measure("components.yy", (0, 0), (yy, 0), along=RIGHT, shown=False),
            xy=panel.measure("components.xy", (xx, 0), (xx, yx), along=UP, shown=False),
        ),
        greatest_shear=panel.measure(
            "greatest_shear", (circle.centre, 0), circle.a, along=RIGHT, shown=False
        ),
        greatest_obliquity=greatest_obliquity(circle, size),
        planes=planes,
        given=tuple(
            read_plane(panel, f"given.{n}", folded(at % 180), r, size) for n, (at, r) in enumerate(given)
        ),
        found=found,
    )


def _offer_handles(panel: Panel, state: State) -> None:
    """The normal stresses that are given, each at its place along the level axis."""
    given = {f"principal.{n}": stress for n, stress in enumerate(state.principal or ())}
    for key, stress in (given | {"xx": state.xx, "yy": state.yy}).items():
        if stress is not None:
            panel.handle(f"states.0.{key}", (stress, 0.0), level=True)


def _scratch(scale: Scale) -> tuple[Figure, Panel]:
    """A sheet for what is constructed but has no room on the plate."""
    sheet = Figure("")
    return sheet, sheet.panel(scale)


def _small(figure: Figure, title: str) -> Panel:
    return figure.panel(Scale("elements", shown="hidden"), title, size=0.45)


def _panels(
    figure: Figure, scale: Scale, *, ellipsed: bool, circled: bool, several: bool, sought: bool
) -> dict[str, Panel]:
    """The diagrams that are wanted, with the one that answers the question first."""
    titles = {
        "ellipse": "Ellipse of stress",
        "shears": "Right shearing stresses",
        "circle": "Circle of stress",
    }
    wanted = [name for name, drawn in zip(titles, (ellipsed, several, circled), strict=True) if drawn]
    if sought:
        wanted.reverse()
    lesser = {name: replace(scale, name=titles[name].lower(), shown="note") for name in wanted[1:]}
    sizes = {name: 1.3 if name == "ellipse" else 1.1 for name in lesser}
    return {
        name: figure.panel(lesser.get(name, scale), titles[name], size=sizes.get(name, 1.0))
        for name in wanted
    }


def _draw_given(figure: Figure, problem: Stress) -> None:
    """Show each state that is given on two planes at right angles."""
    shown = [
        (n, s)
        for n, s in enumerate(problem.states[:_MOST_STATES], 1)
        if s.on is None and s.greatest_obliquity is None
    ]
    if shown:
        figure.step("Show what is given as arrows on a small square element.")
    for number, state in shown:
        panel = _small(figure, f"State {number}" if len(problem.states) > 1 else "Given stresses")
        draw_element(panel, state.angle or 0.0, _normals(state), state.xy or 0.0, size_of(state))


def _normals(state: State) -> tuple[float, ...]:
    return state.principal or (state.simple or state.xx or 0.0, state.yy or 0.0)


def _define(figure: Figure, panel: Panel, problem: Stress, scale: Scale) -> list[Defined]:
    """The circle of each state. One of several is inked only if it takes a construction to find."""
    if len(problem.states) == 1:
        return [define(figure, panel, "states.0", problem.states[0])]
    parts = []
    for index, state in enumerate(problem.states):
        sheet, own = _scratch(scale)
        if index < _MOST_STATES and (state.on or state.greatest_obliquity is not None):
            sheet, own = (
                figure,
                figure.panel(Scale(f"state {index + 1}", scale.unit, "note"), f"State {index + 1}", size=0.8),
            )
        parts.append(define(sheet, own, f"states.{index}", state))
        _draw_circle(sheet, own, parts[-1].circle, size_of(state), facing=False)
    return parts


def _draw_circle(
    figure: Figure, panel: Panel, circle: StressCircle, size: float, *, facing: bool
) -> Lines | None:
    """Strike the circle; if the stress on the plane `facing` x is drawn, join it to b′ for the first axis."""
    figure.step(
        "About $n$ strike the circle. It cuts off the principal stresses $oa'$ and $ob'$"
        + (", and $b'r_x$ has the direction of the first." if facing else ".")
    )
    reach = abs(circle.centre) + circle.radius
    beyond = 0.08 * (reach if reach > ROUNDING * size else 4 * size)
    n = xy(circle.centre, 0.0)
    panel.lines((min(circle.b[0], 0) - beyond, 0), (max(circle.a[0], 0) + beyond, 0), "thin")
    panel.circle(circle.circle, "polygon")
    for point, name, toward in (
        (0 * n, "o", (-circle.centre, -reach)),
        (n, "n", DOWN),
        (circle.a, "a'", (1, -1)),
        (circle.b, "b'", (-1, -1)),
    ):
        panel.dots(point)
        panel.letter(point, name, toward=toward)
    if not facing:
        return None
    panel.lines(circle.a, circle.point, "thin")
    return panel.lines(circle.b, circle.b + norm(circle.point - circle.b) * circle.axis, "closing")
