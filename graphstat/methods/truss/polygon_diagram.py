"""The steps that find the reactions."""

import numpy as np

from graphstat.figure import Panel
from graphstat.methods.parts.wording import amount
from graphstat.methods.truss.board import Drawn
from graphstat.methods.truss.naming import sample
from graphstat.methods.truss.plane import pairs
from graphstat.methods.truss.reactions import Polygon
from graphstat.methods.truss.sheet import Sheet, listed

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
            f"Suppose that {supposed(sheet, drawn)}. The point that parts the reactions may slide parallel to "
            "the line of the pins without upsetting the balance; slide it to suit, and draw the reactions."
        )
    if len(drawn.polygons) > 1:
        return "At each pin add the reactions that the two halves cause, and close the polygon of the outer forces with them."
    if drawn.polygons or sheet.problem.method == "pencil":
        return "The reactions close the polygon of the outer forces. Draw them in their places, and measure them."
    return "No load reaches the supports, so the reactions are nothing and the outer points coincide."


def head_of_load_line(sheet: Sheet, drawn: Drawn) -> complex | None:
    """Where the polygon's load line starts in the reciprocal figure, if there is room for its pole there."""
    if len(drawn.polygons) != 1:
        return None
    polygon, spaces = drawn.polygons[0], sheet.spaces
    line = polygon.line[::-1] if polygon.backward else polygon.line
    points = drawn.points - drawn.points[spaces.left[spaces.pieces + polygon.forces[0]]]
    unbroken = np.abs(points[spaces.right[spaces.pieces + polygon.forces]] - line[1:]).max()
    side = np.sign(polygon.pole.real - line.real.mean())
    beyond = (side * points.real).max() - (side * line.real).max()
    clear = beyond <= 0.3 * abs(polygon.pole.real - line.real.mean())
    fits = unbroken <= 1e-9 * np.abs(line).max() and (clear or sheet.problem.pole is not None)
    return complex(drawn.points[0] - points[0]) if fits else None


def find_reactions(sheet: Sheet, drawn: Drawn, *, on_load_line: bool) -> None:
    """Draw each polygon beneath the frame, and its pencil on the figure's load line or on one of its own."""
    beneath = sheet.figure.panel(sheet.frame.x_scale, "Equilibrium polygon", under=sheet.frame)
    forces, shift = sheet.force, 0.0
    if not on_load_line:
        forces = sheet.figure.panel(sheet.lesser_scale("force polygon"), "Force polygon", size=0.6)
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
        opening = f"Load only the half from {pins[0]} to the hinge {hinge}, so that the other is a strut. Join these loads to"
        end = f"the line from {hinge} to {far}"
    elif board.problem.supposition:
        end = f"the vertical through {far}"
    sheet.figure.step(
        f"{opening} a pole ${letter}$. From {start} draw the equilibrium polygon, each side parallel to its "
        f"ray, as far as {end}."
    )
    if forces is not sheet.force:
        forces.lines(line[:-1], line[1:], "force", arrows=len(line) < 14)
    rays = forces.lines(pole, line, "ray")
    forces.dots(pole)
    forces.letter(pole, letter, toward=pole - line.mean(axis=0))
    _lines_of_action(sheet, polygon, beneath, first=not prime)
    corners = pairs(polygon.corners)
    beneath.lines(corners[:-1], corners[1:], "polygon", parallel_to=rays)
    beneath.dots(corners)

    sheet.figure.step(
        f"Close the polygon, and draw a ray from ${letter}$ parallel to the closing line. It meets a parallel "
        f"to {end}, drawn from the end of the load line, at the point that parts the two reactions."
    )
    closing = beneath.lines(corners[0], corners[-1], "closing")
    division = pairs(polygon.division + shift)
    forces.lines(pole, division, "closing", parallel_to=closing)
    if forces is not sheet.force:
        forces.lines(line[[0, -1]], division, "thin")
        forces.dots(division)


def _lines_of_action(sheet: Sheet, polygon: Polygon, beneath: Panel, *, first: bool) -> None:
    """Verticals are carried down from the frame. Sloping lines need a faint copy of it to start from."""
    board, bearing = sheet.board, polygon.bearing
    frame, places = board.frame, board.frame.joints.places
    at = places[board.joints[polygon.forces[:: -1 if polygon.backward else 1]]]
    at = np.concatenate([[bearing.pin], at, [bearing.roller]])
    if not polygon.line.real.any() and not bearing.along.real and bearing.hinge is None:
        some = np.append(sample(len(at) - 1, 16), len(at) - 1)
        sheet.frame.project(pairs(at[some]), beneath, pairs(polygon.corners[some]))
        return
    if first:
        ends = pairs(places[frame.ends])
        beneath.lines(ends[:, 0], ends[:, 1], "thin")
        margin = 0.7 * frame.joints.size
        beneath.crop(ends.min(axis=(0, 1)) - margin, ends.max(axis=(0, 1)) + margin)
    named = {*board.joints[[*bearing.held, *bearing.rolling]].tolist(), bearing.hinge}
    for joint in sorted(named - {None}):
        beneath.words(
            pairs(places[joint]), sheet.names.joint(joint), toward=pairs(places[joint] - places.mean())
        )
    beneath.lines(pairs(at), pairs(polygon.corners), "guide")
    if len(bearing.rolling) > 1 or at[0] not in places:
        feet = places[board.joints[list(bearing.rolling if len(bearing.rolling) > 1 else bearing.held)]]
        beneath.lines(
            pairs(feet), pairs(bearing.roller if len(bearing.rolling) > 1 else bearing.pin), "guide"
        )
