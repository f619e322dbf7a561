"""The steps that find the reactions."""

import numpy as np

from graphstat.figure import Panel, Scale
from graphstat.methods.parts.wording import amount
from graphstat.methods.truss.board import Drawn
from graphstat.methods.truss.naming import sample
from graphstat.methods.truss.plane import pairs
from graphstat.methods.truss.reactions import Polygon
from graphstat.methods.truss.sheet import Sheet, listed

_FEW_BARS = 13
_SUPPOSED = {
    "left": "the left pin takes the whole horizontal part of the loads",
    "right": "the right pin takes the whole horizontal part of the loads",
    "parallel": "the loads' horizontal part is so shared that the reactions are parallel",
}


def supposed(sheet: Sheet, drawn: Drawn) -> str:
    """What is supposed of the reactions, as a clause."""
    loading = drawn.loading
    thrust = f", and the walls add a thrust of {amount(loading.thrust, sheet.problem.units, force=1)}"
    return _SUPPOSED[loading.supposition or "left"] + thrust * bool(loading.thrust)


def closing_caption(sheet: Sheet, drawn: Drawn) -> str:
    """How the reactions come to close the polygon of the outer forces."""
    if not sheet.board.bearings:
        return "The reactions were not needed beforehand. They now close the polygon of the outer forces."
    if drawn.loading.supposition:
        return (
            f"Suppose that {supposed(sheet, drawn)}. The point that parts the reactions may slide parallel "
            "to the line of the pins without upsetting the balance; slide it to suit, and draw the reactions."
        )
    if len(drawn.polygons) > 1:
        return "At each pin add the reactions that the two halves cause. They close the polygon of forces."
    if drawn.polygons or sheet.problem.method == "pencil":
        return "The reactions close the polygon of the outer forces. Draw them, and measure them."
    return "No load reaches the supports, so the reactions are nothing and the outer points coincide."


def head_of_load_line(sheet: Sheet, drawn: Drawn) -> complex | None:
    """Where the polygon's load line starts in the reciprocal figure, if there is room for its pole there."""
    if len(drawn.polygons) != 1:
        return None
    polygon, spaces = drawn.polygons[0], sheet.spaces
    line = polygon.line[::-1] if polygon.backward else polygon.line
    points = drawn.points - drawn.points[spaces.left[spaces.pieces + polygon.forces[0]]]
    unbroken = np.abs(points[spaces.right[spaces.pieces + polygon.forces]] - line[1:]).max()
    side = np.sign(polygon.usual_pole.real - line.real.mean())
    beyond = (side * points.real).max() - (side * line.real).max()
    distance = abs(polygon.usual_pole.real - line.real.mean())
    clear = beyond <= 0.3 * distance and (
        sheet.board.bars <= _FEW_BARS or distance <= 0.3 * np.ptp(points.real)
    )
    fits = unbroken <= 1e-9 * np.abs(line).max() and clear
    return complex(drawn.points[0] - points[0]) if fits else None


def find_reactions(sheet: Sheet, drawn: Drawn, *, on_load_line: bool) -> None:
    """Draw each polygon beneath the frame, and its pencil on the figure's load line or on one of its own."""
    if _upright(drawn.polygons[0]):
        beneath = sheet.figure.panel(sheet.frame.x_scale, "Equilibrium polygon", under=sheet.frame)
    else:
        beneath = sheet.figure.panel(Scale("polygon", shown="hidden"), "Equilibrium polygon", size=0.8)
    forces, shift = sheet.force, 0.0
    if not on_load_line:
        forces = sheet.figure.panel(sheet.lesser_scale("force polygon"), "Force polygon", size=0.42)
    for number, polygon in enumerate(drawn.polygons):
        reach = np.append(polygon.line, [polygon.pole, polygon.division]).real
        shift -= reach.min() * bool(number)
        _draw_polygon(sheet, polygon, beneath, forces, shift, "'" * number)
        shift += reach.max() + 0.3 * np.ptp(reach)
    if len(drawn.polygons) == 1:
        forces.handle("pole", pairs(drawn.polygons[0].pole))
    if drawn.loading.supposition and on_load_line:
        ends = np.concatenate(sheet.reaction_ends(drawn.points))
        line = drawn.polygons[0].line
        meeting = ends[np.minimum(np.abs(ends - line[0]), np.abs(ends - line[-1])).argmax()]
        forces.lines(pairs(drawn.polygons[0].division), pairs(meeting), "guide")


def _draw_polygon(
    sheet: Sheet, polygon: Polygon, beneath: Panel, forces: Panel, shift: float, prime: str
) -> None:
    board, names, bearing = sheet.board, sheet.names, polygon.bearing
    pole, line, letter = pairs(polygon.pole + shift), pairs(polygon.line + shift), names.pole + prime
    pins = [names.joint(joint) for joint in dict.fromkeys(board.joints[list(bearing.held)].tolist())]
    start = f"the pin {pins[0]}" if len(pins) == 1 else f"where the reactions at {listed(pins)} meet"
    far = names.joint(int(board.joints[bearing.rolling[0]]))
    opening, end = "Join the ends of the loads to", f"the line of the reaction at {far}"
    if bearing.hinge is not None:
        hinge = names.joint(bearing.hinge)
        opening = (
            f"Load only the half from {pins[0]} to the hinge {hinge}, so that the other acts as one bar. "
        )
        opening += "Join the ends of its loads to"
        end = f"the line from {hinge} to {far}"
    elif board.problem.supposition:
        end = f"the vertical through {far}"
    sheet.figure.step(
        f"{opening} a pole ${letter}$. From {start} draw the equilibrium polygon, each side parallel to its "
        f"ray, as far as {end}."
    )
    if forces is not sheet.force:
        onward = line[::-1] if polygon.backward else line
        forces.lines(onward[:-1], onward[1:], "force", arrows=len(line) < 14)
        loaded = board.joints[polygon.forces]
        for number in sample(len(loaded), 10).tolist():
            middle = (onward[number] + onward[number + 1]) / 2
            forces.words(middle, names.joint(loaded[number]), toward=line.mean(axis=0) - pole, optional=True)
    rays = forces.lines(pole, line, "ray")
    forces.dots(pole)
    forces.letter(pole, letter, toward=pole - line.mean(axis=0))
    _lines_of_action(sheet, polygon, beneath, first=not prime)
    corners = pairs(polygon.corners)
    beneath.lines(corners[:-1], corners[1:], "polygon", parallel_to=rays)
    beneath.dots(corners)

    sheet.figure.step(
        f"Close the polygon, and draw a ray from ${letter}$ parallel to the closing line. It meets a "
        f"parallel to {end}, drawn from the end of the load line, at the point that parts the two reactions."
    )
    closing = beneath.lines(corners[0], corners[-1], "closing")
    division = pairs(polygon.division + shift)
    forces.lines(pole, division, "closing", parallel_to=closing)
    if forces is not sheet.force:
        forces.lines(line[[0, -1]], division, "thin")
        forces.dots(division)


def _upright(polygon: Polygon) -> bool:
    return not polygon.line.real.any() and not polygon.bearing.along.real and polygon.bearing.hinge is None


def _lines_of_action(sheet: Sheet, polygon: Polygon, beneath: Panel, *, first: bool) -> None:
    """Verticals are carried down from the frame. Sloping lines need a faint outline of it to start from."""
    board, bearing = sheet.board, polygon.bearing
    frame, places = board.frame, board.frame.joints.places
    at = places[board.joints[polygon.forces[:: -1 if polygon.backward else 1]]]
    at = np.concatenate([[bearing.pin], at, [bearing.roller]])
    if beneath.under:
        some = np.append(sample(len(at) - 1, 16), len(at) - 1)
        sheet.frame.project(
            pairs(at[some].real + 1j * places.imag.min()), beneath, pairs(polygon.corners[some])
        )
        return
    if first:
        drawing, ends = sheet.spaces.map, pairs(places)
        outline = drawing.nodes[drawing.start[drawing.outline()]]
        beneath.curve(pairs(np.append(outline, outline[0])), "ray")
        margin = 0.7 * frame.joints.size
        beneath.crop(ends.min(axis=0) - margin, ends.max(axis=0) + margin)
    hinges = [] if bearing.hinge is None else [bearing.hinge]
    for joint in sorted({*board.joints[[*bearing.held, *bearing.rolling]].tolist(), *hinges}):
        beneath.words(
            pairs(places[joint]), sheet.names.joint(joint), toward=pairs(places[joint] - places.mean())
        )
    beneath.lines(pairs(at), pairs(polygon.corners), "guide")
    if len(at) < 16:
        loads = np.diff(polygon.line) * (-1 if polygon.backward else 1)
        for joint, corner, load in zip(at[1:-1], polygon.corners[1:-1], loads, strict=True):
            hindmost = corner if ((corner - joint) / load).real < 0 else joint
            beneath.arrow(pairs(hindmost), pairs(load), role="thin")
    if len(bearing.rolling) > 1 or at[0] not in places:
        feet = places[board.joints[list(bearing.rolling if len(bearing.rolling) > 1 else bearing.held)]]
        beneath.lines(
            pairs(feet), pairs(bearing.roller if len(bearing.rolling) > 1 else bearing.pin), "guide"
        )
