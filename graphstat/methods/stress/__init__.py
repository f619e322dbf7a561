"""Internal stress at a point (Eddy III)."""

from graphstat.figure import Scale
from graphstat.figure.numbers import figures
from graphstat.methods.construction import Construction, begin
from graphstat.methods.parts.wording import row, unit_of
from graphstat.methods.stress.plane import find_plane_stress
from graphstat.methods.stress.results import StressResults
from graphstat.methods.stress.solid import find_solid_stress
from graphstat.problems.stress import COMPONENTS, Stress, is_solid

_MOST_ROWS = 14


def construct(problem: Stress) -> Construction:
    """Find the resultant state, its principal stresses, and the stress on each plane."""
    scale = Scale("stresses", unit_of(problem.units, force=1, length=-2))
    if is_solid(problem):
        figure = begin(problem, "Solid stress")
        results = find_solid_stress(figure, problem, scale)
    else:
        figure = begin(problem, "Stress in a plane")
        results = find_plane_stress(figure, problem, scale)
    return Construction(figure, results, _rows(problem, results))


def _rows(problem: Stress, results: StressResults) -> list[tuple[str, str]]:
    """The principal stresses, and then as many groups of rows as there is room for."""
    rows = [
        (f"Principal ${name}$", f"principal.{n}") for n, name in enumerate("abc"[: len(results.principal)])
    ]
    rows[0] = row(rows[0][0], problem.units, force=1, length=-2), rows[0][1]
    if results.angle is not None:
        rows.append(("Angle of $a$, degrees", "angle"))
    rows.append(("Greatest shear", "greatest_shear"))
    for group in _groups(problem, results):
        if len(rows) + len(group) <= _MOST_ROWS:
            rows += group
    return rows


def _groups(problem: Stress, results: StressResults) -> list[list[tuple[str, str]]]:
    groups, alone = [], len(problem.states) == 1
    taken = len(results.given) * alone
    for n, (sought, found) in enumerate(zip(problem.find, results.found, strict=True)):
        r, path = f"r_{{{taken + n + 1}}}", f"found.{n}"
        group = [
            (f"Plane of ${r}$, degrees", f"{path}.planes.0.at"),
            (f"Plane of ${r}'$", f"{path}.planes.1.at"),
        ]
        if sought.intensity is None:
            group.append((f"Intensity $o{r}$", f"{path}.planes.0.intensity"))
        if found.ratio is not None:
            group += [(f"Intensity $o{r}'$", f"{path}.planes.1.intensity"), ("Their ratio", f"{path}.ratio")]
        elif sought.normal != 0:
            group.append((f"Obliquity of $o{r}$", f"{path}.planes.0.obliquity"))
        groups.append(group)
    for n, plane in enumerate(results.planes):
        place = (
            f"({', '.join(map(figures, plane.at))})"
            if isinstance(plane.at, tuple)
            else f"{figures(plane.at)}°"
        )
        name = f"Plane {n + 1}" if len(results.planes) > 1 else "Plane"
        group = [
            (f"{name} at {place}: normal", f"planes.{n}.normal"),
            (f"{name}: shear", f"planes.{n}.shear"),
        ]
        if len(results.planes) == 1:
            group += [("Intensity $or$", "planes.0.intensity"), ("Obliquity, degrees", "planes.0.obliquity")]
        groups.append(group)
    if taken:
        groups.append(
            [("Plane of $r_2$, degrees", "given.1.at"), ("Obliquity of $or_2$", "given.1.obliquity")]
        )
    if any(state.along for state in problem.states):
        groups.append([(f"Component ${key}$", f"components.{key}") for key in COMPONENTS])
    return groups
