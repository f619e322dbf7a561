"""The steps for stress in a plane, by Eddy's circle and ellipse (Eddy III, Figs. 7 to 12)."""

from dataclasses import replace

from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.choosing import FEW
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import RIGHT
from graphstat.methods.construction import GIVEN, Construction, begin
from graphstat.methods.parts.circle import StressCircle, folded
from graphstat.methods.parts.wording import unit_of
from graphstat.methods.stress.circle import (
    DrawnCircle,
    draw_axis,
    draw_normal,
    is_point,
    mark_centre,
    mark_principal,
    read_components,
    read_greatest_shear,
    strike,
)
from graphstat.methods.stress.combining import combine
from graphstat.methods.stress.element import draw_element
from graphstat.methods.stress.ellipse import draw_ellipse
from graphstat.methods.stress.finding import find_planes, greatest_obliquity
from graphstat.methods.stress.mohr import draw_mohr
from graphstat.methods.stress.reading import read_plane, undrawn
from graphstat.methods.stress.results import (
    QUANTITIES,
    Found,
    Plane,
    StressResults,
    name_of_sought,
    tabulate,
)
from graphstat.methods.stress.solid import find_solid_stress
from graphstat.methods.stress.states import Defined, circle_of, define, is_principal
from graphstat.problems.stress import State, Stress, is_solid, known_of, size_of

_SOUGHT_ON_A_CIRCLE = 3
_TITLES = {"ellipse": "Ellipse of stress", "shears": "Right shearing stresses", "circle": "Circle of stress"}


def construct(problem: Stress) -> Construction:
    """Find the resultant state, its principal stresses, and the stress on each plane."""
    solid = is_solid(problem)
    figure = begin(problem, "Solid stress" if solid else "Stress in a plane", QUANTITIES)
    scale = Scale("stresses", unit_of(problem.units, force=1, length=-2))
    figure.key("force", "Stress")
    figure.key("polygon", "Locus of the stress")
    results = (find_solid_stress if solid else _find_plane_stress)(figure, problem, scale)
    tabulate(figure, problem, results)
    return Construction(figure, results)


def _find_plane_stress(figure: Figure, problem: Stress, scale: Scale) -> StressResults:
    """Find the resultant state's circle; then read from it and from the ellipse whatever is asked."""
    angles = [plane for plane in problem.planes if not isinstance(plane, tuple)]
    state, several = problem.states[0], len(problem.states) > 1
    known = not several and is_principal(state)
    panels = _panels(figure, problem, scale, known=known)
    subject, size = figure.panels[0], size_of(*problem.states)
    _draw_given(figure, problem, subject)

    # Where the principal stresses and the planes are given, the ellipse needs no circle.
    sheet, panel = (figure, panels["circle"]) if "circle" in panels else undrawn(figure)
    if several:
        parts, given = _define_each(figure, problem, scale)
        size = max(size, *(abs(part.centre) + part.radius for part in parts))
        defined = combine(figure, panels["shears"], panel, parts, size)
    else:
        defined = define(sheet, panel, "states.0", state)
        if sheet is figure or not state.angle:
            _offer_handles(panels.get("circle", subject), state)
    circle = defined.circle
    size = max(size, abs(circle.centre) + circle.radius)
    drawn = strike(sheet, panel, circle, defined.normal, defined.points, size)
    if not several:
        given = _read_given(figure, panel, state, defined, 0, size)
    principal = tuple(
        panel.measure(f"principal.{n}", (0, 0), end, along=RIGHT, shown=False)
        for n, end in enumerate((circle.a, circle.b))
    )
    chord = draw_axis(figure, drawn, defined.points, defined.at, size)
    if defined.at % 180 and not is_point(circle, size):
        figure.derive("angle", "that of the plane of $r_1$, plus the angle $a'b'r_1$")
    shear = read_greatest_shear(sheet, drawn, size)
    components = read_components(sheet, drawn, several=several)
    _enter_given(figure, problem)

    found = _find_each(figure, problem, drawn, size)
    planes: tuple[Plane, ...] = ()
    axis, normals = chord, list[Lines]()
    if "ellipse" in panels:
        planes, axis, normals = draw_ellipse(figure, panels["ellipse"], circle, angles, size, chord)
    if sheet is not figure and len(angles) != 1:
        figure.derive("greatest_shear", "half the difference of the principal stresses")
    if not known:
        figure.step(
            "Turn the element to the principal axes. Its faces then bear the principal stresses, and no "
            "shear."
        )
        draw_element(
            figure, "Principal stresses", circle.angle(size), (*principal, 0.0), size, beside=subject
        )
    if is_point(circle, size):
        figure.note("The stress is fluid, the same on every plane, so its circle is a point.")
    if problem.mohr:
        draw_mohr(figure, scale.unit, circle, size, axis, list(zip(angles, normals, strict=False)))
    figure.key("closing", "Principal axis")
    figure.note(
        "Tension is positive. A plane's angle is that of its normal, and a positive shear is a quarter turn "
        "counter-clockwise from the normal.",
        convention=True,
    )
    return StressResults(
        principal=principal,
        angle=circle.angle(size),
        components=components,
        greatest_shear=shear,
        greatest_obliquity=greatest_obliquity(circle, size),
        planes=planes,
        given=tuple(given),
        found=found,
    )


def _panels(figure: Figure, problem: Stress, scale: Scale, *, known: bool) -> dict[str, Panel]:
    """The diagrams that are wanted. That which answers the question is the subject."""
    needed = {
        "ellipse": bool(problem.planes) or (known and not problem.find),
        "shears": len(problem.states) > 1,
        "circle": bool(problem.find) or not (known and problem.planes),
    }
    first, *others = [name for name in _TITLES if needed[name]][:: -1 if problem.find else 1]
    subject = figure.panel(scale, _TITLES[first])
    return {first: subject} | {
        name: figure.panel(
            replace(scale, name=_TITLES[name].lower(), shown="note"),
            _TITLES[name],
            beside=subject if name == "circle" or len(others) == 1 else None,
        )
        for name in others
    }


def _draw_given(figure: Figure, problem: Stress, subject: Panel) -> None:
    """Show each state that is given on two planes at right angles."""
    states = enumerate(problem.states[:FEW], 1)
    shown = {n: state for n, state in states if state.on is None and state.greatest_obliquity is None}
    if shown:
        figure.step("Show the given stresses as arrows on the faces of a small square element.")
    for number, state in shown.items():
        normals = state.principal or (state.simple or state.xx or 0.0, state.yy or 0.0)
        title = f"State {number}" if len(problem.states) > 1 else "Given stresses"
        title += f", at {figures(state.angle)}°" if state.angle else ""
        stresses, beside = (*normals, state.xy or 0.0), subject if len(shown) <= 3 else None
        draw_element(figure, title, state.angle or 0.0, stresses, size_of(state), beside=beside)


def _define_each(figure: Figure, problem: Stress, scale: Scale) -> tuple[list[StressCircle], list[Plane]]:
    """The circle of each of several states, and their given planes. Principal stresses need no drawing."""
    circles, given, greatest = [], list[Plane](), size_of(*problem.states)
    for index, state in enumerate(problem.states):
        if is_principal(state) or (index >= FEW and _is_on_axes(state)):
            circles.append(circle_of(state))
            continue
        if index < FEW:
            title = f"Circle of state {index + 1}"
            sheet, panel = figure, figure.panel(replace(scale, name=title.lower(), shown="note"), title)
        else:
            sheet, panel = undrawn(figure, *(f"given.{len(given) + n}" for n in range(len(state.on or ()))))
        defined = define(sheet, panel, f"states.{index}", state)
        circles.append(defined.circle)
        if sheet is figure:
            size = max(size_of(state), abs(defined.circle.centre) + defined.circle.radius)
            drawn = strike(figure, panel, defined.circle, defined.normal, defined.points, size)
            draw_axis(figure, drawn, defined.points, defined.at, size)
        given += _read_given(figure, panel, state, defined, len(given), greatest)
    return circles, given


def _read_given(
    figure: Figure, panel: Panel, state: State, defined: Defined, first: int, size: float
) -> list[Plane]:
    """The stresses on the two planes that define a state, numbered from `first`."""
    planes = []
    for n, (plane, (at, r)) in enumerate(zip(state.on or (), defined.planes, strict=True), first):
        planes.append(read_plane(panel, f"given.{n}", folded(at % 180), r, size))
        for key in known_of(plane) | ({"at"} if n == first or plane.at is not None else set()):
            figure.derive(f"given.{n}.{key}", GIVEN)
    return planes


def _is_on_axes(state: State) -> bool:
    """Whether a state is given by its components."""
    return not is_principal(state) and state.on is None and state.greatest_obliquity is None


def _enter_given(figure: Figure, problem: Stress) -> None:
    """What a lone state gives is laid off, and so is not measured; nor are components that are not drawn."""
    if len(problem.states) > 1:
        return
    (state,) = problem.states
    on_axes = _is_on_axes(state)
    figure.derive("components.*", GIVEN if on_axes else "found on the circle, at points that are not drawn")
    if is_principal(state):
        figure.derive("principal.*", GIVEN)
    if not on_axes and state.on is None:
        figure.derive("angle", GIVEN)


def _offer_handles(panel: Panel, state: State) -> None:
    """The normal stresses that are given, each at its place along the level axis."""
    given = {f"principal.{n}": stress for n, stress in enumerate(state.principal or ())}
    for key, stress in (given | {"xx": state.xx, "yy": state.yy}).items():
        if stress is not None:
            panel.handle(f"states.0.{key}", (stress, 0.0), level=True)


def _find_each(figure: Figure, problem: Stress, drawn: DrawnCircle, size: float) -> tuple[Found, ...]:
    """The planes that are sought. When a circle has its share of them, it is drawn again for the next."""
    found, sheet, circle = [], figure, drawn.circle
    for n, sought in enumerate(problem.find):
        if n >= FEW:
            sheet, panel = undrawn(figure, f"found.{n}.planes.*")
            figure.derive(f"found.{n}.ratio", "the second stress over the first")
        elif n and not n % _SOUGHT_ON_A_CIRCLE:
            panel = figure.panel(drawn.panel.x_scale, "The circle of stress again")
        else:
            panel = drawn.panel
        if panel is not drawn.panel:
            sheet.step("For the next planes, copy the points $o$, $n$, $a'$ and $b'$ to a fresh normal.")
            normal = draw_normal(panel, circle, size)
            mark_centre(panel, circle)
            mark_principal(panel, circle)
            drawn = strike(sheet, panel, circle, normal, {}, size)
        found.append(find_planes(sheet, drawn, n, sought, size, name_of_sought(problem, n)))
    return tuple(found)
