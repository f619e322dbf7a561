"""The limits of a plate-bande with smooth joints: its flattest end joint, and its longest span."""

from dataclasses import replace

from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.marks import Lines
from graphstat.geometry import Circle
from graphstat.geometry.arrays import RIGHT, UP, heading, meet, norm, square_to, unit, xy
from graphstat.methods.plate_bande.half import A, Half, limiting_skewback
from graphstat.problems.plate_bande import PlateBande


def find_limiting_joint(figure: Figure, panel: Panel, half: Half, reaction: Lines) -> float | None:
    """The lean of the end joint that is square to its own `reaction`, pA."""
    limit = limiting_skewback(half)
    figure.step(
        "Draw $AJ$ square to $pA$. If the end joint is flatter than this, friction must make up the angle "
        "between them."
        + " Take $AJ$ as the end joint, which moves $p$, and repeat: the trials settle on the limiting joint "
        "$AL$, the flattest on which smooth stones stand." * (limit is not None)
    )
    reach = float(norm(half.b)) + 0.1 * half.length
    end = reach * heading(90 + half.square_joint())
    panel.lines(A, end, "thin", square_to=reaction)
    panel.letter(end, "J", toward=RIGHT)
    if limit is None:
        figure.note("So deep an arch would stand without friction on any skewback.")
        return None
    end = (reach + 0.1 * half.length) * heading(90 + limit)
    panel.lines(A, end, "guide", square_to=panel.lines(A, replace(half, skewback=limit).p, "guide"))
    panel.letter(end, "L", toward=end)
    return limit


def find_greatest_span(figure: Figure, problem: PlateBande, half: Half, beside: Panel) -> float:
    """The span whose half has its centre of gravity under P, where the square to AB meets the extrados.

    Moments about the vertical of P give PR² = AP² + BC²/3 for the centre line R of that arch.
    """
    b, c = xy(*half.b), xy(0.0, half.depth)
    p, d = meet(A, square_to(b), c, RIGHT), meet(b, heading(-30), A, UP)
    q = unit(b) * norm(c - d)
    r = p + xy(norm(q - p), 0.0)
    scale = Scale("longest arch", problem.units.length, "note")
    panel = figure.panel(scale, "Half of the longest smooth arch", beside=beside)
    figure.step(
        "For the longest smooth arch, draw the end joint $AB$ again, with $C$ over $A$. The reaction is "
        "square to $AB$, and meets the extrados at $P$, so the centre of gravity of the half arch must lie "
        "under $P$. Whatever the lean of the joint, draw $BD$ at 30° to the extrados, to meet $AC$. Lay off "
        "$AQ$ equal to $CD$ along the joint."
    )
    joint, top = panel.lines(A, b, "polygon"), panel.lines(b, p, "polygon")
    upright = panel.lines(A, c, "guide")
    panel.point(A, "A", toward=(-1, -1))
    panel.point(b, "B", toward=(-1, 1))
    panel.point(c, "C", on=[top, upright], toward=UP)
    panel.point(p, "P", on=[top, panel.lines(A, p, "trial", square_to=joint)], toward=UP)
    panel.point(d, "D", on=[upright, panel.lines(b, d, "thin")], toward=RIGHT)
    laid = panel.lines(A, q, "thin", equal_to=panel.lines(c, d, "thin"))
    panel.point(q, "Q", on=[joint, laid], toward=(-1, -0.3))

    figure.step(
        "With centre $P$, swing $PQ$ round to the extrados at $R$. The parts of the half arch on the two "
        "sides of $P$ then balance, so $R$ is on the centre line, and twice $CR$ is the greatest span."
    )
    panel.lines(p, r, "polygon", equal_to=panel.lines(p, q, "thin"))
    panel.circle(Circle(p, float(norm(r - p))), "guide", start=-20, end=8, through=r)
    panel.curve(xy([0, r[0], r[0]], [0, 0, half.depth]), "polygon")
    panel.point(r, "R", toward=(1, 1))
    return panel.measure("greatest_span", c, r, along=RIGHT, factor=2)
