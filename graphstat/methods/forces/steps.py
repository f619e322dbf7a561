"""The steps for a system of forces: one method, or both."""

from graphstat.methods.construction import Construction, begin
from graphstat.methods.forces.board import Board
from graphstat.methods.forces.by_pencil import by_pencil
from graphstat.methods.forces.by_polygon import by_polygon
from graphstat.methods.forces.results import QUANTITIES, tabulate
from graphstat.methods.forces.system import system_of
from graphstat.problems.forces import Forces


def construct(problem: Forces) -> Construction:
    figure, system = begin(problem, "Forces in one plane", QUANTITIES), system_of(problem)
    methods = {"polygon": [by_polygon], "pencil": [by_pencil], "both": [by_polygon, by_pencil]}
    boards = [Board(figure, system) for _ in methods[problem.method]]
    results, *again = (method(board) for method, board in zip(methods[problem.method], boards, strict=True))
    figure.note(
        "Components are positive to the right and upward, and moments counter-clockwise.", convention=True
    )
    figure.key("guide", "Line of action, or guide")
    figure.key("closing", "Resultant, or closing line")
    tabulate(figure, problem, results, boards[0].readings)
    return Construction(figure, results, by_pencil=again[0] if again else None)
