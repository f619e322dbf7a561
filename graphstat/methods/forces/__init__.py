"""Any forces in one plane, by the equilibrium polygon and by the frame pencil (Eddy II, Figs. 6, 7)."""

from graphstat.methods.construction import Construction, begin
from graphstat.methods.forces.board import ForcesResults
from graphstat.methods.forces.pencil import by_pencil
from graphstat.methods.forces.polygon import by_polygon
from graphstat.methods.forces.system import system_of
from graphstat.methods.parts.wording import row
from graphstat.problems.forces import Forces


def construct(problem: Forces) -> Construction:
    figure, system = begin(problem, "Forces in one plane"), system_of(problem)
    methods = {"polygon": [by_polygon], "pencil": [by_pencil], "both": [by_polygon, by_pencil]}
    results, *again = (method(figure, system) for method in methods[problem.method])
    figure.note("Components are positive to the right and upward, and moments counter-clockwise.")
    return Construction(figure, results, _rows(problem, results), *again)


def _rows(problem: Forces, results: ForcesResults) -> list[tuple[str, str]]:
    units = problem.units
    rows = [
        (row("Resultant", units, force=1), "resultant.size"),
        (row("Its part to the right", units, force=1), "resultant.right"),
        (row("Its part upward", units, force=1), "resultant.up"),
        (row("Moment about the origin", units, force=1, length=1), "resultant.moment"),
    ]
    types = [support.type for support in problem.supports]
    for index, type in enumerate(types):
        name = f"Roller {index + 1}" if types.count(type) > 1 else type.replace("fixed", "support").title()
        rows.append((row(f"{name}, to the right", units, force=1), f"reactions.{index}.right"))
        rows.append((row(f"{name}, upward", units, force=1), f"reactions.{index}.up"))
        if type == "fixed":
            rows.append((row(f"{name}, moment", units, force=1, length=1), f"reactions.{index}.moment"))
    return rows if results.reduces_to == "resultant" else rows[:1] + rows[3:]
