"""The piers of a plate-bande: Audoy's least thickness, and Moseley's greatest height."""

import math

from msgspec.structs import replace

from graphstat.figure import Figure, Panel, Scale
from graphstat.geometry import Circle, Line, Point, intersect, intersections, join, lay_off, parallel
from graphstat.geometry.arrays import DOWN, RIGHT, UP, xy
from graphstat.methods.parts.pier import Pier, draw_ground, raise_piers
from graphstat.methods.plate_bande.half import A, Half
from graphstat.methods.plate_bande.results import PlateBandeResults
from graphstat.problems.base import SAME_PLACE
from graphstat.problems.piers import Piers
from graphstat.problems.plate_bande import PlateBande


def draw_abutments(panel: Panel, half: Half) -> None:
    """Hatch the wall behind each end joint."""
    depth = 0.08 * half.length
    outline = xy(
        [0, 0, half.b.x, half.b.x - depth, half.b.x - depth], [-depth, 0, half.depth, half.depth, -depth]
    )
    for side in (outline, xy(2 * half.length - outline[:, 0], outline[:, 1])):
        panel.hatch(side)
        panel.curve(side[:4], "trial")


def add_piers(
    figure: Figure, panel: Panel, problem: PlateBande, piers: Piers, results: PlateBandeResults
) -> PlateBandeResults:
    """Find the thickness of piers whose height is given, and the height of those whose thickness is."""
    if piers.height:
        results = _least_thickness(figure, panel, problem, piers, results)
    else:
        draw_abutments(panel, Half(problem.span / 2, problem.thickness, problem.skewback))
    if piers.thickness:
        height = _moseley(figure, problem, piers.thickness) if results.stands else None
        results = replace(results, pier_height=height)
    return results


def _least_thickness(
    figure: Figure, panel: Panel, problem: PlateBande, piers: Piers, results: PlateBandeResults
) -> PlateBandeResults:
    """The pier rises to the top of the arch, and so takes in all of it that is beyond the span."""
    span, depth, height = problem.span, problem.thickness, piers.height or 0.0
    weight, thrust = problem.unit_weight * problem.width, piers.margin * (results.least_thrust or 0.0)
    pair = [
        Pier(
            xy(face, -height),
            out,
            height + depth,
            weight,
            xy(out * thrust, -weight * span * depth / 2),
            xy(face - out * span / 4, depth),
        )
        for face, out in ((0.0, -1.0), (span, 1.0))
    ]
    found = raise_piers(
        figure, panel, pair, piers, span, loaded=results.stands, friction=problem.friction_angle, start=depth
    )
    return replace(results, **found._asdict())


def _moseley(figure: Figure, problem: PlateBande, thickness: float) -> float | None:
    """The greatest height of a pier that stops at the springing, under a thrust that passes through it."""
    half = problem.span / 2
    if thickness >= half * (1 - SAME_PLACE):
        figure.note("By Moseley’s rule, a pier as thick as half the span may be of any height.")
        return None
    panel = figure.panel(Scale("Moseley’s figure", problem.units.length), "Moseley’s construction", size=1.3)
    figure.step(
        "For the tallest pier, strike a semicircle on the half span $AM$. Lay in it the chord $AD$ equal to "
        "the pier’s thickness $AK$, and produce it to the centre line at $E$."
    )
    m, k, circle = Point(half, 0.0), Point(-thickness, 0.0), Circle((half / 2, 0.0), half / 2)
    d = intersections(Circle(A, thickness), circle)[-1]
    chord, axis = join(A, d), Line(m, UP)
    e = intersect(chord, axis)
    f, g = lay_off(e, axis, problem.thickness), lay_off(A, chord, problem.span)
    h = intersect(parallel(join(d, f), g), Line(A, UP))
    panel.curve([A, m, (half, problem.thickness), (0, problem.thickness), A], "polygon")
    panel.circle(circle, "thin", start=180, end=360)
    panel.circle(Circle(A, thickness), "guide", start=180, end=360 + math.degrees(math.atan2(d.y, d.x)))
    panel.lines([A, m], [min(e, g, key=lambda at: at.y), e], "thin")
    _mark(
        panel, {"A": (A, (-1, 1)), "M": (m, RIGHT), "K": (k, (-1, 1)), "D": (d, (-1, -1)), "E": (e, (-1, -1))}
    )

    figure.step(
        "Set up $EF$ equal to the depth of the arch, and lay off $AG$ equal to the span. A parallel to $DF$ "
        "through $G$ cuts the face of the pier at $H$, and $AH$ is the greatest height."
    )
    panel.lines(g, h, "trial", parallel_to=panel.lines(d, f, "trial"))
    panel.curve([A, k, (k.x, h.y), h], "polygon")
    draw_ground(panel, k.x, 0.0, h.y, 0.05 * half)
    _mark(panel, {"F": (f, (1, 0.5)), "G": (g, (1, -1)), "H": (h, (-1, 1))})
    figure.note("Moseley’s pier stops at the springing.")
    return panel.measure("pier_height", A, h, along=DOWN)


def _mark(panel: Panel, points: dict[str, tuple[Point, tuple[float, float]]]) -> None:
    for name, (at, toward) in points.items():
        panel.dots(at)
        panel.letter(at, name, toward=toward)
