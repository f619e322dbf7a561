"""The steps of a truss, in order."""

from dataclasses import replace

from graphstat.errors import ProblemError
from graphstat.figure.text import literal
from graphstat.methods.construction import GIVEN, Construction, begin
from graphstat.methods.truss import frame_diagram, polygon_diagram, reading
from graphstat.methods.truss.cases import draw_case
from graphstat.methods.truss.diagrams import Diagrams, listed
from graphstat.methods.truss.extremes import draw_envelope
from graphstat.methods.truss.force_diagram import ForceDiagram
from graphstat.methods.truss.framework import Drawn, Framework
from graphstat.methods.truss.moving import Envelope
from graphstat.methods.truss.pencil import chord_pencil, draw_pencil
from graphstat.methods.truss.redundant import release_and_combine
from graphstat.methods.truss.results import QUANTITIES, Reading, gather, table_of_bars, tabulate
from graphstat.problems.truss import Truss


def construct(problem: Truss) -> Construction:
    """Letter the frame, find the reactions, draw the reciprocal figure, and read the forces off it."""
    truss = Framework(problem)
    pole = None if problem.pole is None else complex(*problem.pole)
    cases = [
        truss.draw(loading, pole=None if number else pole) for number, loading in enumerate(problem._loadings)
    ]
    if pole is not None and len(cases[0].polygons) != 1:
        raise ProblemError("pole: these reactions are not found by one equilibrium polygon; remove it")
    pencil = None if problem.method == "polygon" else chord_pencil(truss)
    if pencil and problem.method == "pencil":
        cases[0] = truss.redraw(cases[0], pencil.links)
    envelope = Envelope(truss, cases) if problem.live or problem.train or problem.cases else None
    # The figure to draw joint by joint is the first that is more than a point.
    moving = [worst.moving for worst in envelope.worst] if envelope else []
    chief = next((drawn for drawn in (*cases, *moving) if drawn and drawn.points.any()), cases[0])

    figure = begin(problem, f"{problem.shape or 'Forces in a'} truss".capitalize(), QUANTITIES)
    diagrams = Diagrams(figure, truss, literal(chief.loading.name))
    frame_diagram.draw_frame(diagrams, chief.loading.forces)
    frame_diagram.letter_spaces(diagrams)
    chord = draw_pencil(diagrams, pencil) if pencil else {}
    working = release_and_combine(diagrams, chief) if truss.redundants else {}
    first = _draw_reciprocal_figure(diagrams, chief, is_result=chief in cases)
    readings = [first if drawn is chief else draw_case(diagrams, drawn, cases) for drawn in cases]
    extremes = draw_envelope(diagrams, envelope, readings) if envelope else None

    by_pencil = None
    if pencil and problem.method == "both":
        again = reading.unmarked(diagrams, truss.redraw(cases[0], pencil.links).points)
        by_pencil = gather(problem, [again.with_forces(chord)], None)
    elif pencil:
        readings[0] = readings[0].with_forces(chord)
    _note(diagrams, chief)
    tabulate(diagrams, first if chief in cases else None, extremes)
    table_of_bars(diagrams, working, readings, extremes)
    return Construction(figure, gather(problem, readings, extremes), by_pencil=by_pencil)


def _draw_reciprocal_figure(diagrams: Diagrams, drawn: Drawn, *, is_result: bool) -> Reading:
    head = polygon_diagram.head_of_load_line(diagrams, drawn)
    points = diagrams.points = drawn.points - (head or 0)
    diagram, prefix = ForceDiagram(diagrams, points), reading.prefix_of(drawn)
    diagram.lay_off_loads()
    if drawn.polygons:
        polygon_diagram.find_reactions(diagrams, replace(drawn, points=points), on_load_line=head is not None)
    if not diagrams.truss.bearings:
        diagram.go_round_the_joints()
    diagrams.figure.step(polygon_diagram.closing_caption(diagrams, drawn, on_load_line=head is not None))
    diagram.draw_reactions(resolved=is_result)
    reactions = reading.read_reactions(diagrams, diagrams.force, points, prefix) if is_result else ()
    if diagrams.truss.bearings:
        diagram.go_round_the_joints()
    diagrams.figure.step(
        "Measure each line of the figure by the scale of forces. It is the force in the bar that lies "
        "between the spaces of the same two letters."
    )
    if not is_result:
        return reading.unmarked(diagrams, points)
    return Reading(reactions, reading.read_bars(diagrams, diagrams.force, points, prefix), prefix)


def _note(diagrams: Diagrams, chief: Drawn) -> None:
    problem, figure, frame = diagrams.problem, diagrams.figure, diagrams.truss.frame
    figure.note("Tension is positive.", convention=True)
    if problem.supposition:
        opening = "Except as a case says, it" if problem.cases else "It"
        figure.note(
            f"{opening} is supposed that {polygon_diagram.supposed(diagrams, chief)}.", convention=True
        )
    if frame.keyed:
        figure.note(f"Keyed to a given force: {listed(map(diagrams.names.member, frame.keyed))}.")
    for bar in frame.keyed:
        for prefix in ("", "cases.*."):
            figure.derive(f"{prefix}bars.{frame.bars[bar]}.force", GIVEN)
    if not diagrams.truss.redundants and (
        problem.movements or any(case.strain for case in problem._loadings)
    ):
        figure.note("With no redundant, the truss follows warmth and moved supports without stress.")
