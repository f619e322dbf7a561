"""The properties of a cross-section and the stresses upon it (Eddy II, Figs. 13 to 15)."""

import numpy as np

from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.numbers import figures
from graphstat.methods.construction import Construction, begin, length_scale
from graphstat.methods.parts.region import Region, region_of
from graphstat.methods.parts.wording import amount, row
from graphstat.methods.section import by_pencil, by_polygon
from graphstat.methods.section.board import Moments, draw_section, is_askew
from graphstat.methods.section.ellipse import find_axes, find_ellipse, find_kern
from graphstat.methods.section.results import Position, SectionResults
from graphstat.methods.section.shear import Solids, find_shear
from graphstat.methods.section.strips import choose_base
from graphstat.methods.section.thrust import find_stress
from graphstat.problems.section import Section, shape_of
from graphstat.problems.shape import hull_of

_MOST_HANDLES = 48
_TITLES = {
    None: "A cross-section",
    "rectangle": "A rectangular section",
    "circle": "A circular section",
    "tube": "A tube",
    "I": "An I section",
    "T": "A T section",
    "angle": "An angle",
    "channel": "A channel",
}


def construct(problem: Section) -> Construction:
    """Weigh the section by its strips; then find its ellipse and kern, and any stresses."""
    figure, region = begin(problem, _TITLES[problem.shape]), region_of(shape_of(problem))
    base = choose_base(region, 0.75 if problem.method == "pencil" else 0.5)
    panel = figure.panel(length_scale(problem))
    figure.step("Draw the section.")
    draw_section(panel, region, hatched=True)
    _offer_handles(panel, problem, region)
    figure.note(f"Areas are drawn as lengths on a base $l$ of {amount(base, problem.units, length=1)}.")

    method = by_pencil if problem.method == "pencil" else by_polygon
    moments, second = method.find_moments(figure, panel, region, problem.divisions, base), None
    if problem.method == "both":
        panel = figure.panel(length_scale(problem), "By the frame pencil")
        figure.step("Draw the section again, to find the same by the frame pencil.")
        draw_section(panel, region, hatched=True)
        again = by_pencil.find_moments(figure, panel, region, problem.divisions, base, again=True)
        # What follows from the moments is the same construction by either method, so it is shown once.
        second = _complete(Figure(""), problem, region, again, by_pencil.solids_below)
    results = _complete(figure, problem, region, moments, method.solids_below)
    return Construction(figure, results, _rows(problem, results), second)


def _offer_handles(panel: Panel, problem: Section, region: Region) -> None:
    if region.origin.any():
        return
    if problem.outline is not None and len(problem.outline) <= _MOST_HANDLES:
        for index, corner in enumerate(problem.outline):
            panel.handle(f"outline.{index}", corner)
    if (
        problem.through is not None
        and (region.low <= problem.through).all()
        and (problem.through <= region.high).all()
    ):
        panel.handle("through", problem.through)


def _complete(
    figure: Figure, problem: Section, region: Region, moments: Moments, solids: Solids
) -> SectionResults:
    # The kern has a scale of its own only when no stresses need the room.
    alone = problem.thrust is None and problem.shear is None
    scale = Scale("kern", problem.units.length) if alone else length_scale(problem)
    if not alone:
        figure.note("Beside its stresses the section is drawn to no stated scale.")
    panel = figure.panel(scale, "Ellipse of inertia and kern", size=1.4)
    inertia, axis, chord = find_axes(figure, moments, problem.units)
    ellipse, gyration = find_ellipse(figure, panel, region, moments, inertia, axis, chord)
    hull = np.array([] if region.radii else hull_of(shape_of(problem)))
    kern, edge = find_kern(figure, panel, region, ellipse, hull)
    stress = (
        None if problem.thrust is None else find_stress(figure, problem, region, ellipse, edge, moments.area)
    )
    greatest, stations = (
        (None, None) if problem.shear is None else find_shear(figure, problem, region, moments, solids)
    )
    x, y = (moments.centroid + region.origin).tolist()
    return SectionResults(
        area=moments.area,
        centroid=Position(x=x, y=y),
        inertia=inertia,
        gyration=gyration,
        kern=kern,
        stress=stress,
        shear_stress_max=greatest,
        stations=stations,
    )


def _rows(problem: Section, results: SectionResults) -> list[tuple[str, str]]:
    units, inertia = problem.units, results.inertia
    rows = [
        (row("Area", units, length=2), "area"),
        (row("Centroid, $x$", units, length=1), "centroid.x"),
        ("Centroid, $y$", "centroid.y"),
        (row("$I_{xx}$", units, length=4), "inertia.xx"),
        ("$I_{yy}$", "inertia.yy"),
    ]
    if is_askew(inertia.xy, inertia.xx, inertia.yy):
        rows += [
            ("$I_{xy}$", "inertia.xy"),
            ("Major, $ij_1$", "inertia.major"),
            ("Minor, $ij_2$", "inertia.minor"),
        ]
        rows += [("Major's axis, degrees", "inertia.angle")]
    elif results.stress is None or results.stations is None:
        rows += [(row("Radius $oh$", units, length=1), "gyration.major"), ("Radius $oh'$", "gyration.minor")]
    rows += [(row("Area of kern", units, length=2), "kern.area")]
    if results.stress is not None:
        rows += [
            (row("Greatest stress", units, force=1, length=-2), "stress.max"),
            ("Least stress", "stress.min"),
        ]
        rows += [("Thrust within kern", "stress.within_kern")]
    if results.stations is not None:
        rows += [(row("Greatest shear", units, force=1, length=-2), "shear_stress_max")]
        asked = results.stations[: max(13 - len(rows), 2)] if problem.stations else ()
        rows += [
            (f"Shear at $y$ = {figures(s.at, 7)}", f"stations.{n}.shear_stress") for n, s in enumerate(asked)
        ]
    return rows
