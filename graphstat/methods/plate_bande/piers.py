"""The piers of a plate-bande: Audoy's least thickness, and Moseley's greatest height."""

import math

from graphstat.figure import Figure, Panel, Scale
from graphstat.geometry import Circle, Line, Point, intersect, intersections, join, lay_off, parallel
from graphstat.geometry.arrays import DOWN, UP, xy
from graphstat.methods.construction import length_scale
from graphstat.methods.parts.pier import Footing, Pier, draw_pier, raise_piers
from graphstat.methods.plate_bande.elevation import draw_arch
from graphstat.methods.plate_bande.half import A, Half
from graphstat.problems.base import SAME_PLACE
from graphstat.problems.piers import Piers
from graphstat.problems.plate_bande import PlateBande


def find_least_pier(
    figure: Figure, panel: Panel, problem: PlateBande, piers: Piers, thrust: float | None
) -> Footing:
    """The pier rises to the top of the arch, and so takes in all of it that is beyond the span."""
    if thrust is None:
        return Footing(None)
    span, depth, height = problem.span, problem.thickness, piers.height or 0.0
    weight = problem.unit_weight * problem.width
    pair = [
        Pier(
            heel=xy(face, -height),
            outward=out,
            height=height + depth,
            weight=weight,
            push=xy(out * thrust, -weight * span * depth / 2),
            through=xy(face - out * span / 4, depth),
            crown=xy(span / 2, depth),
        )
        for face, out in ((0.0, -1.0), (span, 1.0))
    ]
    return raise_piers(
        figure,
        panel,
        pair,
        piers,
        size=span,
        scale=Scale("forces on a pier", problem.units.force, "note"),
        friction=problem.friction_angle,
        push="The pier is of the same stone, and takes in all that lies beyond the span, up to the extrados. "
        "So $uw$ is the weight of the rectangle on $AM$ alone, and the push acts at $k$, on the extrados "
        "over the middle of $AM$.",
        start=depth,
        lean=depth * math.tan(math.radians(problem.skewback)),
    )


def has_tallest_pier(figure: Figure, problem: PlateBande) -> bool:
    """Whether a thickness is given, and sets a limit to the height. If it sets none, the plate says so."""
    if not (thickness := problem.piers and problem.piers.thickness):
        return False
    if not (is_limited := thickness < problem.span / 2 * (1 - SAME_PLACE)):
        figure.note("By Moseley’s rule, a pier as thick as half the span may be of any height.")
    return is_limited


def find_tallest_pier(figure: Figure, problem: PlateBande, half: Half) -> float:
    """The greatest height of a pier that stops at the springing, under a thrust that passes through it."""
    assert problem.piers
    assert problem.piers.thickness
    thickness, panel = problem.piers.thickness, figure.panel(length_scale(problem), "Moseley’s tallest pier")
    figure.step(
        "Draw the arch, with the half span $AM$, and lay off the thickness $AK$ of its pier. Moseley takes "
        "the half arch as the rectangle on $AM$, with a level thrust at the top of the key, so that it "
        "pushes the pier at $A$."
    )
    draw_arch(panel, problem, half)
    panel.point(A, "A", toward=(0.4, 1))
    m, k = (
        panel.point((half.length, 0), "M", toward=(1, -1)),
        panel.point((-thickness, 0), "K", toward=(-1, 1)),
    )
    top = panel.lines(A, k, "polygon")
    panel.dimension([k, (0, half.depth)], UP)

    figure.step(
        "Strike a semicircle on $AM$. With centre $A$, swing $AK$ round to cut it at $D$, and produce the "
        "chord $AD$ to the centre line at $E$."
    )
    circle = Circle((half.length / 2, 0.0), half.length / 2)
    d = intersections(Circle(A, thickness), circle)[-1]
    chord, axis = join(A, d), Line(m, UP)
    e = intersect(chord, axis)
    arcs = [
        panel.circle(circle, "thin", start=180, end=360),
        panel.circle(Circle(A, thickness), "guide", start=180, end=360 + math.degrees(math.atan2(d.y, d.x))),
    ]
    panel.lines(A, d, "thin", equal_to=top)
    panel.point(d, "D", on=arcs, toward=(-0.3, -1))
    panel.point(
        e, "E", on=[panel.lines(A, e, "thin", through=d), panel.lines(m, e, "guide")], toward=(-1, -1)
    )

    figure.step(
        "On the centre line set up $EF$, equal to the depth of the arch, and along the chord lay off $AG$, "
        "equal to the whole span. The parallel to $DF$ through $G$ cuts the face of the pier at $H$. With "
        "the base at that level, the thrust’s moment about the toe just equals that of the weights, so $AH$ "
        "is the greatest height."
    )
    f, g = lay_off(e, axis, half.depth), lay_off(A, chord, problem.span)
    h = intersect(parallel(join(d, f), g), Line(A, UP))
    panel.lines(e, f, "thin", equal_to=panel.lines(m, Point(m.x, half.depth), "guide"))
    panel.point(f, "F", toward=(1, 0.5))
    panel.point(g, "G", on=[panel.lines(A, g, "thin", through=e)], toward=(1, -1))
    panel.point(
        h, "H", on=[panel.lines(g, h, "trial", parallel_to=panel.lines(d, f, "trial"))], toward=(1, -1)
    )
    for x, out in ((0, -1), (problem.span, 1)):
        draw_pier(panel, xy(x, 0), -h.y, out * thickness)
    figure.note("Moseley’s pier is of the arch’s stone, and stops at the springing.")
    return panel.measure("pier_height", A, h, along=DOWN)
