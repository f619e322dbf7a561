"""Trusses by reciprocal figures, in Bow's notation (Eddy II, Figs. 1 to 3 and 16)."""

from dataclasses import replace

import numpy as np

from graphstat.errors import ProblemError
from graphstat.figure.text import literal
from graphstat.methods.construction import Construction, begin
from graphstat.methods.truss import frame_diagram, polygon_diagram, reading
from graphstat.methods.truss.board import Board, Drawn
from graphstat.methods.truss.extremes import Extremes, find_extremes
from graphstat.methods.truss.force_diagram import ForceDiagram
from graphstat.methods.truss.moving import full_load
from graphstat.methods.truss.pencil import chord_pencil, draw_pencil
from graphstat.methods.truss.plane import pairs
from graphstat.methods.truss.reading import Reading
from graphstat.methods.truss.redundant import release_and_combine
from graphstat.methods.truss.results import Bar, CaseResults, TrussResults
from graphstat.methods.truss.sheet import Sheet, listed
from graphstat.problems.truss import Truss

_MOST_CASES_SHOWN = 4


def construct(problem: Truss) -> Construction:
    """Letter the frame, find the reactions, draw the reciprocal figure, and read the forces off it."""
    board = Board(problem)
    pole = None if problem.pole is None else complex(*problem.pole)
    cases = [
        board.draw(loading, pole=None if number else pole) for number, loading in enumerate(problem._loadings)
    ]
    if pole is not None and len(cases[0].polygons) != 1:
        raise ProblemError("pole: these reactions are not found by one equilibrium polygon; remove it")
    pencil = None if problem.method == "polygon" else chord_pencil(board)
    if pencil and problem.method == "pencil":
        cases[0] = board.redraw(cases[0], pencil.links)
    chief = _chief(board, cases)
    title = "Reciprocal figure" + f": {literal(chief.loading.name)}" * bool(chief.loading.name)
    sheet = Sheet(begin(problem, f"{problem.shape or 'Forces in a'} truss".capitalize()), board, title)

    frame_diagram.draw_frame(sheet, chief.loading.forces, sheet.forces(chief.points))
    frame_diagram.letter_spaces(sheet)
    chord = draw_pencil(sheet, pencil) if pencil else {}
    if board.redundants:
        release_and_combine(sheet, chief)
    chief_reading = _draw_reciprocal_figure(sheet, chief, is_result=chief in cases)
    readings = [chief_reading if drawn is chief else _draw_case(sheet, drawn, cases) for drawn in cases]
    extremes = None
    if problem.live or problem.train or problem.cases:
        extremes = find_extremes(sheet, np.array([found.forces for found in readings]))

    by_pencil = None
    if pencil and problem.method == "both":
        points = board.redraw(cases[0], pencil.links).points
        again = reading.read_figure(sheet, sheet.figure.panel(sheet.force.x_scale), points, "")
        by_pencil = _results(problem, [_with_chord(again, chord)], None)
    elif pencil:
        readings[0] = _with_chord(readings[0], chord)
    reading.table_of_forces(sheet, readings, extremes)
    _note(sheet, chief)
    rows = reading.checked_rows(sheet, readings[0], extremes)
    return Construction(sheet.figure, _results(problem, readings, extremes), rows, by_pencil)


def _chief(board: Board, cases: list[Drawn]) -> Drawn:
    """The figure to draw joint by joint: the first that is more than a point."""
    for drawn in cases:
        if drawn.points.any():
            return drawn
    moving = full_load(board.problem)
    return board.draw(moving) if moving.forces.any() else cases[0]


def _prefix(drawn: Drawn) -> str:
    return f"cases.{drawn.loading.name}." if drawn.loading.name else ""


def _draw_reciprocal_figure(sheet: Sheet, drawn: Drawn, *, is_result: bool) -> Reading:
    head = polygon_diagram.head_of_load_line(sheet, drawn)
    drawn = replace(drawn, points=drawn.points - (head or 0))
    diagram = ForceDiagram(sheet, drawn.points, sheet.forces(drawn.points))
    diagram.lay_off_loads()
    if drawn.polygons:
        polygon_diagram.find_reactions(sheet, drawn, on_load_line=head is not None)
    first = bool(sheet.board.bearings)
    if not first:
        diagram.go_round_the_joints()
    sheet.figure.step(polygon_diagram.closing_caption(sheet, drawn))
    diagram.mark_reactions()
    starts, ends = sheet.reaction_ends(drawn.points)
    frame_diagram.draw_reactions(sheet, ends - starts)
    reactions = (
        reading.read_reactions(sheet, sheet.force, drawn.points, _prefix(drawn), shown=True)
        if is_result
        else ()
    )
    if not is_result:
        sheet.force.lines(pairs(starts), pairs(ends), "force")
    if first:
        diagram.go_round_the_joints()
    sheet.figure.step(
        "Measure each line of the figure: it is the force in the bar that lies between the "
        "spaces of the same letters."
    )
    if not is_result:
        return Reading((), sheet.forces(drawn.points))
    return Reading(reactions, reading.read_bars(sheet, sheet.force, drawn.points, _prefix(drawn), shown=True))


def _draw_case(sheet: Sheet, drawn: Drawn, cases: list[Drawn]) -> Reading:
    name = literal(drawn.loading.name)
    panel = sheet.figure.panel(sheet.lesser_scale("cases"), name[:1].upper() + name[1:], size=0.9)
    if name and drawn.points.any() and cases.index(drawn) <= _MOST_CASES_SHOWN:
        supposing = f" Suppose that {polygon_diagram.supposed(sheet, drawn)}." * bool(
            drawn.loading.supposition
        )
        sheet.figure.step(
            f"For the case “{name}”, add its loads, and draw the figure afresh in the same way.{supposing}"
        )
        sheet.whole_figure(panel, drawn.points)
        frame_diagram.draw_case_loads(sheet, drawn.loading.forces - cases[0].loading.forces)
    elif name and drawn.points.any():
        sheet.figure.note("Further cases are drawn in the same way, and are in the report.")
    return reading.read_figure(sheet, panel, drawn.points, _prefix(drawn))


def _with_chord(found: Reading, chord: dict[int, float]) -> Reading:
    forces = found.forces.copy()
    forces[list(chord)] = list(chord.values())
    return found._replace(forces=forces)


def _note(sheet: Sheet, chief: Drawn) -> None:
    problem, figure = sheet.problem, sheet.figure
    idle = ", and idle bars broken" * (not sheet.forces(chief.points)[: sheet.board.bars].all())
    figure.note(f"Struts are drawn heavy{', ' if idle else ' and '}ties light{idle}.")
    if problem.supposition:
        figure.note(f"It is supposed that {polygon_diagram.supposed(sheet, chief)}.")
    if keyed := sheet.board.frame.keyed:
        figure.note(f"Keyed to a given force: {listed(map(sheet.names.member, keyed))}.")
    if not sheet.board.redundants and (problem.movements or any(case.strain for case in problem._loadings)):
        figure.note("With no redundant, the truss follows warmth and moved supports without stress.")


def _results(problem: Truss, readings: list[Reading], extremes: Extremes | None) -> TrussResults:
    names = problem._frame.bars

    def plain(found: Reading) -> dict[str, Bar]:
        return {name: Bar(force=force) for name, force in zip(names, found.forces.tolist(), strict=True)}

    if extremes is None:
        return TrussResults(reactions=readings[0].reactions, bars=plain(readings[0]))
    columns = (column.tolist() for column in (readings[0].forces, *extremes))
    bars = {
        name: Bar(force=force, force_max=greatest, force_min=least, reverses=reverses)
        for name, force, greatest, least, reverses in zip(names, *columns, strict=True)
    }
    cases = {
        name: CaseResults(reactions=found.reactions, bars=plain(found))
        for name, found in zip(problem.cases or (), readings[1:], strict=True)
    }
    return TrussResults(reactions=readings[0].reactions, bars=bars, cases=cases or None)
