"""The order of the work: weigh the section by its strips, find its axes and kern, and then any stresses."""

import numpy as np

from graphstat.figure import Figure, Panel, Role
from graphstat.methods.construction import Construction, begin, length_scale
from graphstat.methods.parts.region import Region, region_of
from graphstat.methods.section import by_pencil, by_polygon
from graphstat.methods.section.axes import find_axes, find_radii
from graphstat.methods.section.kern import draw_kern, find_kern
from graphstat.methods.section.levels import Levels, search_levels
from graphstat.methods.section.outline import draw_section, draw_sizes, offer_handles
from graphstat.methods.section.results import QUANTITIES, Position, SectionResults, tabulate
from graphstat.methods.section.shear import find_shear
from graphstat.methods.section.strips import Moments
from graphstat.methods.section.thrust import find_stress
from graphstat.problems.section import Section, shape_of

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
_KEY: dict[Role, str] = {
    "force": "Load line",
    "polygon": "Polygon or curve",
    "closing": "Axis or closing side",
    "thrust": "Edge of the kern",
    "trial": "",
}
_THRUST, _SHEAR = "Stress under the thrust", "Shearing stress"


def construct(problem: Section) -> Construction:
    """The stresses are the subject, if any are asked for; otherwise the section with its polygons is."""
    figure, region = begin(problem, _TITLES[problem.shape], QUANTITIES), region_of(shape_of(problem))
    for role, meaning in _KEY.items():
        figure.key(role, meaning)
    levels = None if problem.shear is None else search_levels(problem, region)
    edges = region.edges(problem.divisions), region.turned().edges(problem.divisions)
    if levels:
        edges = edges[0], levels.among(edges[1])

    subjects = _draw_subjects(figure, problem, region)
    panel = subjects.get("") or _draw_again(figure, problem, region, "Centroid and second moments")
    method = by_pencil if problem.method == "pencil" else by_polygon
    moments, second = method.find_moments(figure, problem, panel, region, edges), None
    if problem.method == "both":
        panel = _draw_again(figure, problem, region, "The same by the frame pencil")
        again = by_pencil.find_moments(figure, problem, panel, region, edges, again=True)
        # What follows from the moments is the same construction by either method, so it is shown once.
        spare = Figure("")
        second = _complete(spare, problem, region, _draw_subjects(spare, problem, region), again, levels)
    results = _complete(figure, problem, region, subjects, moments, levels)
    tabulate(figure, problem, results, levels)
    return Construction(figure, results, by_pencil=second)


def _draw_subjects(figure: Figure, problem: Section, region: Region) -> dict[str, Panel]:
    """A panel for the thrust and one for the shear, by their titles; or with neither, one with no title."""
    loads = ((_THRUST, problem.thrust), (_SHEAR, problem.shear))
    titles = [title for title, load in loads if load is not None] or [""]
    panels = {title: figure.panel(length_scale(problem), title, rank="subject") for title in titles}
    figure.step(
        "Draw the section to scale" + ", once for the thrust and once for the shear" * (len(panels) > 1) + "."
    )
    for panel in panels.values():
        draw_section(panel, region, hatched=True)
    draw_sizes(figure, panels[titles[0]], problem, region)
    offer_handles(panels[titles[0]], problem, region)
    return panels


def _draw_again(figure: Figure, problem: Section, region: Region, title: str) -> Panel:
    panel = figure.panel(length_scale(problem), title)
    figure.step(
        "Draw the section again, with room below it and on its right, to find its centroid and second "
        "moments."
    )
    draw_section(panel, region, hatched=True)
    return panel


def _complete(
    figure: Figure,
    problem: Section,
    region: Region,
    subjects: dict[str, Panel],
    moments: Moments,
    levels: Levels | None,
) -> SectionResults:
    panel = figure.panel(length_scale(problem), "Ellipse of inertia and kern")
    inertia, axis, chord = find_axes(figure, problem, moments, panel)
    ellipse, gyration = find_radii(figure, problem, moments, inertia, axis, panel)
    kern, edge = find_kern(figure, problem, panel, region, ellipse, chord)
    stress = greatest = stations = None
    if "" in subjects:
        figure.step("Trace the kern onto the first drawing of the section, with $o$ upon $o$.")
        draw_kern(subjects[""], edge)
    if _THRUST in subjects:
        stress = find_stress(figure, problem, subjects[_THRUST], region, ellipse, edge, moments.area)
    if levels:
        greatest, stations = find_shear(figure, problem, subjects[_SHEAR], region, moments, levels)
    x, y = np.add(moments.centroid, region.origin).tolist()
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
