"""The steps that find the reactions."""

import numpy as np

from graphstat.figure import Panel, Scale
from graphstat.figure.choosing import FEW, sample
from graphstat.figure.numbers import figures
from graphstat.figure.polygon import number_lines
from graphstat.geometry.arrays import DOWN
from graphstat.methods.parts.wording import amount
from graphstat.methods.truss.diagrams import Diagrams, listed
from graphstat.methods.truss.framework import Drawn
from graphstat.methods.truss.plane import both_ends, pairs
from graphstat.methods.truss.reactions import Polygon
from graphstat.problems.truss_loading import is_balanced

_FEW_BARS = 13
_SUPPOSED = {
    "left": "the left pin takes the whole horizontal part of the loads",
    "right": "the right pin takes the whole horizontal part of the loads",
    "parallel": "the loads' horizontal part is so shared that the reactions are parallel",
}


def supposed(diagrams: Diagrams, drawn: Drawn) -> str:
    """What is supposed of the reactions, as a clause."""
    loading = drawn.loading
    thrust = f", and the walls then add a thrust of {amount(loading.thrust, diagrams.problem.units, force=1)}"
    return _SUPPOSED[loading.supposition or "left"] + thrust * bool(loading.thrust)


def how_to_slide(diagrams: Diagrams, drawn: Drawn, point: str) -> str:
    """Sentences that say where the `point` that parts the reactions must go, to make them as supposed."""
    loading = drawn.loading
    supposition = loading.supposition or "left"
    until = f"the {'left' if supposition == 'right' else 'right'} reaction is upright"
    if supposition == "parallel" and not is_balanced(loading.forces):
        until = "both reactions are parallel to the resultant of the loads"
    words = (
        f"Suppose that {_SUPPOSED[supposition]}: on a parallel to the line of the pins, take {point} where "
        f"{until}."
    )
    if loading.thrust:
        size = amount(abs(loading.thrust), diagrams.problem.units, force=1)
        words += (
            f" For the thrust of the walls, slide it {size} along that parallel, measured level, so that "
            f"each reaction gains that much {'inward' if loading.thrust > 0 else 'outward'}."
        )
    return words


def closing_caption(diagrams: Diagrams, drawn: Drawn, *, on_load_line: bool) -> str:
    """How the reactions come to close the polygon of the outer forces."""
    if not diagrams.truss.bearings:
        return (
            "The reactions were not needed beforehand. They now close the polygon of the outer forces: draw "
            "each between the points of the spaces on its two sides, and measure it."
        )
    if not drawn.polygons and diagrams.problem.method != "pencil":
        return "No load reaches the supports, so the reactions are nothing and the outer points coincide."
    opening = "Draw the reactions" if on_load_line else "Carry the reactions over to the reciprocal figure"
    if len(drawn.polygons) > 1:
        opening = "At each pin add the reactions that the two halves cause, and lay off their sum"
    return (
        f"{opening}, each between the points of the spaces on its two sides. They close the polygon of the "
        "outer forces. Measure them."
    )


def head_of_load_line(diagrams: Diagrams, drawn: Drawn) -> complex | None:
    """Where the polygon's load line starts in the reciprocal figure, if there is room for its pole there."""
    if len(drawn.polygons) != 1:
        return None
    polygon, spaces = drawn.polygons[0], diagrams.spaces
    line = polygon.line[::-1] if polygon.backward else polygon.line
    points = drawn.points - drawn.points[spaces.left[spaces.pieces + polygon.forces[0]]]
    unbroken = np.abs(points[spaces.right[spaces.pieces + polygon.forces]] - line[1:]).max()
    side = np.sign(polygon.usual_pole.real - line.real.mean())
    beyond = (side * points.real).max() - (side * line.real).max()
    distance = abs(polygon.usual_pole.real - line.real.mean())
    clear = beyond <= 0.3 * distance and (
        diagrams.truss.bars <= _FEW_BARS or distance <= 0.3 * np.ptp(points.real)
    )
    fits = unbroken <= 1e-9 * np.abs(line).max() and clear
    return complex(drawn.points[0] - points[0]) if fits else None


def find_reactions(diagrams: Diagrams, drawn: Drawn, *, on_load_line: bool) -> None:
    """Draw each polygon beneath the frame, and its pencil on the figure's load line or on one of its own."""
    figure, forces, shift = diagrams.figure, diagrams.force, 0.0
    under = diagrams.frame if _upright(drawn.polygons[0]) else None
    scale = under.x_scale if under else Scale("polygon", diagrams.problem.units.length, "note")
    # A pole that the problem gives may be dragged, so it stays on the first sheet.
    beside = forces if on_load_line or diagrams.problem.pole else None
    beneath = figure.panel(scale, "Equilibrium polygon", under=under, beside=beside, rank="working")
    if not on_load_line:
        forces = figure.panel(diagrams.lesser_scale("force polygon"), "Force polygon", beside=beneath)
    for number, polygon in enumerate(drawn.polygons):
        reach = np.append(polygon.line, [polygon.pole, polygon.division]).real
        shift -= reach.min() * bool(number)
        _draw_polygon(diagrams, polygon, beneath, forces, shift, "'" * number)
        shift += reach.max() + 0.3 * np.ptp(reach)
    if len(drawn.polygons) == 1:
        forces.handle("pole", pairs(drawn.polygons[0].pole))
    if drawn.loading.supposition:
        _slide_division(diagrams, drawn, forces)


def _slide_division(diagrams: Diagrams, drawn: Drawn, forces: Panel) -> None:
    frame, polygon, name = diagrams.truss.frame, drawn.polygons[0], diagrams.names.division
    starts, ends = diagrams.reaction_ends(drawn.points)
    reaction = (ends - starts)[frame.links.support[polygon.bearing.rolling[0]]]
    meeting = polygon.line[-1] + (-reaction if polygon.backward else reaction)
    pins = listed(map(diagrams.names.joint, frame.feet))
    diagrams.figure.step(
        f"Two equal and opposite forces along the line of the pins {pins} upset no balance, so "
        f"${name}$ may slide. {how_to_slide(diagrams, drawn, 'it')} Call the place that it reaches ${name}'$."
    )
    line = diagrams.frame.lines(*both_ends(frame.joints.places[frame.feet]), "guide")
    slide = forces.lines(pairs(polygon.division), pairs(meeting), "thin", parallel_to=line)
    forces.point(
        pairs(meeting), f"{name}'", on=[slide] * bool(abs(meeting - polygon.division) > diagrams.noise)
    )
    if forces is not diagrams.force:
        _draw_reactions(forces, polygon, 0.0, meeting)


def _draw_reactions(forces: Panel, polygon: Polygon, shift: float, meeting: complex) -> None:
    way = pairs(np.array([polygon.line[-1], meeting, polygon.line[0]]) + shift)[
        :: -1 if polygon.backward else 1
    ]
    forces.lines(way[:-1], way[1:], "reaction", arrows=True)


def _draw_polygon(
    diagrams: Diagrams, polygon: Polygon, beneath: Panel, forces: Panel, shift: float, prime: str
) -> None:
    truss, names, bearing = diagrams.truss, diagrams.names, polygon.bearing
    pole, line, letter = pairs(polygon.pole + shift), pairs(polygon.line + shift), names.pole + prime
    pins = [names.joint(joint) for joint in dict.fromkeys(truss.joints[list(bearing.held)].tolist())]
    start = f"the pin {pins[0]}" if len(pins) == 1 else f"where the reactions at {listed(pins)} meet"
    if beneath.under:
        start = f"a point under {start}"
    far = names.joint(int(truss.joints[bearing.rolling[0]]))
    opening, end = "Join the ends of the loads to", f"the line of the reaction at {far}"
    if bearing.hinge is not None:
        hinge = names.joint(bearing.hinge)
        opening = (
            f"Load only the half from {pins[0]} to the hinge {hinge}, so that the other acts as one bar. "
        )
        opening += "Join the ends of its loads to"
        end = f"the line from {hinge} to {far}"
    elif truss.problem.supposition:
        end = f"the vertical through {far}"
    hidden = np.abs(np.diff(polygon.corners)[[0, -1]]).min() <= 1e-9 * truss.frame.joints.size
    diagrams.figure.step(
        f"{opening} a pole ${letter}$. From {start} draw the equilibrium polygon, each side parallel to its "
        f"ray and running to the next load's line of action, as far as {end}."
        + " The side between a support and a load in line with it has no length."
        * bool(hidden)
    )
    if forces is not diagrams.force:
        onward = line[::-1] if polygon.backward else line
        forces.lines(onward[:-1], onward[1:], "force", arrows=len(line) <= 2 * FEW)
        loaded = truss.joints[polygon.forces]
        for number in sample(len(loaded), FEW + 4).tolist():
            start, stop = onward[number : number + 2]
            text = f"{names.joint(loaded[number])}: {figures(float(np.hypot(*(stop - start))), 3)}"
            forces.words((start + stop) / 2, text, toward=line.mean(axis=0) - pole, optional=True)
        forces.dots(line)
    rays = forces.lines(pole, line, "ray")
    forces.point(pole, letter, toward=pole - line.mean(axis=0))
    if _upright(polygon):
        distance = amount(abs(polygon.pole.real), diagrams.problem.units, force=1)
        forces.dimension([line[line[:, 1].argmin()], pole], DOWN, texts=[f"$H$ = {distance}"])
    _lines_of_action(diagrams, polygon, beneath, first=not prime)
    corners = pairs(polygon.corners)
    beneath.lines(corners[:-1], corners[1:], "polygon", parallel_to=rays)
    beneath.dots(corners)
    number_lines(forces, line, pole)
    number_lines(beneath, corners[:-1], corners[1:])

    is_named = forces is not diagrams.force or bool(truss.problem.supposition)
    where = f"${names.division}{prime}$, the point" if is_named else "the point"
    diagrams.figure.step(
        f"Close the polygon, and draw a ray from ${letter}$ parallel to the closing line. It meets a "
        f"parallel to {end}, drawn from the end of the load line, at {where} that parts the two reactions."
    )
    closing = beneath.lines(corners[0], corners[-1], "closing")
    division = pairs(polygon.division + shift)
    forces.lines(pole, division, "closing", parallel_to=closing)
    forces.lines(line[-1], division, "thin")
    if is_named:
        forces.point(division, names.division + prime)
    if forces is not diagrams.force and not truss.problem.supposition:
        _draw_reactions(forces, polygon, shift, polygon.division)


def _upright(polygon: Polygon) -> bool:
    return not polygon.line.real.any() and not polygon.bearing.along.real and polygon.bearing.hinge is None


def _lines_of_action(diagrams: Diagrams, polygon: Polygon, beneath: Panel, *, first: bool) -> None:
    """Verticals are carried down from the frame. Sloping lines need a faint outline of it to start from."""
    truss, bearing = diagrams.truss, polygon.bearing
    frame, places = truss.frame, truss.frame.joints.places
    at = places[truss.joints[polygon.forces[:: -1 if polygon.backward else 1]]]
    at = np.concatenate([[bearing.pin], at, [bearing.roller]])
    if beneath.under:
        some = sample(len(at), 2 * FEW)
        diagrams.frame.project(
            pairs(at[some].real + 1j * places.imag.min()), beneath, pairs(polygon.corners[some])
        )
        return
    if first:
        drawing, ends = diagrams.spaces.map, pairs(places)
        outline = drawing.nodes[drawing.start[drawing.outline()]]
        beneath.curve(pairs(np.append(outline, outline[0])), "ray")
        margin = 0.7 * frame.joints.size
        beneath.crop(ends.min(axis=0) - margin, ends.max(axis=0) + margin)
    hinges = [] if bearing.hinge is None else [bearing.hinge]
    for joint in sorted({*truss.joints[[*bearing.held, *bearing.rolling]].tolist(), *hinges}):
        beneath.words(
            pairs(places[joint]), diagrams.names.joint(joint), toward=pairs(places[joint] - places.mean())
        )
    beneath.lines(pairs(at), pairs(polygon.corners), "guide")
    if len(at) < 16:
        loads = np.diff(polygon.line) * (-1 if polygon.backward else 1)
        for joint, corner, load in zip(at[1:-1], polygon.corners[1:-1], loads, strict=True):
            hindmost = corner if ((corner - joint) / load).real < 0 else joint
            beneath.arrow(pairs(hindmost), pairs(load), role="thin")
    if len(bearing.rolling) > 1 or at[0] not in places:
        feet = places[truss.joints[list(bearing.rolling if len(bearing.rolling) > 1 else bearing.held)]]
        beneath.lines(
            pairs(feet), pairs(bearing.roller if len(bearing.rolling) > 1 else bearing.pin), "guide"
        )
