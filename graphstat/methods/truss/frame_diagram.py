"""The frame diagram: bars, supports, loads and the letters of the spaces."""

import numpy as np

from graphstat.figure import Role
from graphstat.geometry.arrays import Array, Indices
from graphstat.methods.parts.wording import amount
from graphstat.methods.truss.naming import sample
from graphstat.methods.truss.plane import pair, pairs
from graphstat.methods.truss.sheet import Sheet, listed
from graphstat.problems.base import Units
from graphstat.problems.truss_frame import Vectors

_MOST_NAMED, _MOST_ARROWS, _MOST_HANDLES = 44, 50, 200
_MOST_NUMBERED = 24
_MOST_HEAVY = 80
"""With more bars than this, the usual pens would leave no room for the letters."""


def draw_frame(sheet: Sheet, loads: Vectors, forces: Array) -> None:
    frame, panel = sheet.board.frame, sheet.frame
    sheet.figure.step("Draw the frame to scale, with its supports and the loads on its joints.")
    places, idle = frame.joints.places, forces[: len(frame.bars)] == 0
    ends = pairs(places[frame.ends])
    working = np.flatnonzero(~idle) if not idle.all() else np.arange(len(idle))
    sheet.bars = panel.lines(
        ends[working, 0],
        ends[working, 1],
        "idle" if idle.all() else "thin" if len(idle) > _MOST_HEAVY else "tie",
    )
    sheet.partner[working] = np.arange(len(working))
    if idle.any() and not idle.all():
        panel.lines(ends[idle, 0], ends[idle, 1], "idle")
    first_links = np.searchsorted(frame.links.support, np.arange(len(frame.feet)))
    for support, foot, link in zip(frame.supports, frame.feet, first_links.tolist(), strict=True):
        facing = -sheet.spaces.aim[link] if sheet.spaces.node[link] == foot else 1j
        if support.type == "roller" and sheet.spaces.node[link] != foot:
            facing = frame.links.direction[link]
        panel.support(
            pairs(places[foot]), "roller" if support.type == "roller" else "pin", facing=pairs(facing)
        )
        if support.type == "fixed":
            sheet.figure.note("The joints turn freely, so a fixed support holds as a pin does.")
    _name_joints(sheet)
    draw_loads(sheet, loads)


def _name_joints(sheet: Sheet) -> None:
    frame, panel = sheet.board.frame, sheet.frame
    places = frame.joints.places
    inward = np.zeros(len(places), dtype=complex)
    np.add.at(inward, frame.ends, sheet.board.directions[: len(frame.bars), None] * np.array([1, -1]))
    outward, feet = -np.sign(inward), frame.links.joint
    outward[feet] = np.sign(outward[feet].real) - sheet.spaces.aim[: len(feet)] * 0.7
    # Between a support and the arrow of a load, a name needs to stand off to the side.
    pressed = np.intersect1d(feet, sheet.board.loaded)
    pressed = pressed[np.abs(inward[pressed].real) > 0.5]
    outward[pressed] = -np.sign(inward[pressed].real)
    beside = places.copy()
    beside[pressed] += 0.01 * frame.joints.size * outward[pressed]
    few = len(places) <= _MOST_NAMED
    if few:
        panel.dots(pairs(places))
    named = sample(len(places), _MOST_NAMED if few else 21)
    for joint, at, side in zip(named.tolist(), beside[named].tolist(), outward[named].tolist(), strict=True):
        panel.words(pair(at), sheet.names.joint(joint), toward=pair(side), optional=len(places) > 20)
    if sheet.problem.joints and len(places) <= _MOST_HANDLES:
        for name, place in sheet.problem.joints.items():
            panel.handle(f"joints.{name}", place)


def draw_loads(sheet: Sheet, loads: Vectors, role: Role = "force") -> None:
    """An arrow outside the frame for the load on each joint."""
    board, spaces = sheet.board, sheet.spaces
    links = len(board.frame.links.joint)
    acting = np.flatnonzero(loads[board.loaded])
    sizes = np.abs(loads[board.loaded[acting]])
    alike = role == "force" and len(acting) > 8 and np.ptp(sizes) <= 1e-9 * sizes.max()
    if alike:
        sheet.figure.note(f"Each load is {amount(float(sizes[0]), sheet.problem.units, force=1)}.")
    elif role == "force" and len(acting) > _MOST_NUMBERED:
        least, most = (
            amount(float(size), sheet.problem.units, force=1) for size in (sizes.min(), sizes.max())
        )
        sheet.figure.note(f"The loads are from {least} to {most}.")
    if len(acting) > _MOST_ARROWS + 1:
        sheet.figure.note("Only some of the loads have arrows.")
    units = sheet.problem.units if len(acting) <= 4 and role == "force" else Units()
    for number in acting[sample(len(acting), _MOST_ARROWS)].tolist():
        load, aim = complex(loads[board.loaded[number]]), complex(spaces.aim[links + number])
        sheet.frame.arrow(
            pair(complex(spaces.map.nodes[spaces.node[links + number]])),
            pair(load),
            "" if alike or len(acting) > _MOST_NUMBERED else amount(abs(load), units, force=1),
            role=role,
            pulls=(load * aim.conjugate()).real > 0 and not _through_support(sheet, links + number, load),
        )


def _through_support(sheet: Sheet, force: int, direction: complex) -> bool:
    """Whether an arrow that hung from its joint would run into a support there."""
    spaces, links = sheet.spaces, len(sheet.board.frame.links.joint)
    held, node = spaces.node[:links].tolist(), int(spaces.node[force])
    return node in held and bool((direction / spaces.aim[held.index(node)]).real > 0.7 * abs(direction))


def draw_case_loads(sheet: Sheet, loads: Vectors) -> None:
    """Arrows for what a case adds, on those joints that have no such arrow yet."""
    fresh = np.where((np.abs(loads) > sheet.noise) & ~sheet.case_loaded, loads, 0)
    sheet.case_loaded |= fresh != 0
    draw_loads(sheet, fresh, "thin")


def letter_spaces(sheet: Sheet) -> None:
    board, spaces, names = sheet.board, sheet.spaces, sheet.names
    drawing, pieces = spaces.map, spaces.member[: spaces.pieces]
    caption = (
        "Letter the spaces in Bow's notation: those between the outer forces clockwise from the left "
        "support, then those within the frame. A bar or a force is named by the spaces on its two sides."
    )
    carried = np.flatnonzero(spaces.node != board.joints)
    if len(carried):
        caption += (
            f" To bring {listed(names.member(board.bars + k) for k in carried.tolist())} to the outside, "
            "suppose a bar along the line of action, which carries the force unchanged."
        )
        sheet.figure.note("A force on an inner joint is carried to the outside by an imaginary bar.")
    if len(drawing.nodes) > len(board.frame.joints.names) + len(carried):
        caption += (
            " Suppose a pin wherever two lines cross. Its polygon is a parallelogram, so each force passes "
            "through unchanged, and appears twice in the reciprocal figure."
        )
    sheet.figure.step(caption)
    imaginary = pairs(drawing.nodes[drawing.start.reshape(-1, 2)[pieces >= board.bars]])
    if len(imaginary):
        sheet.frame.lines(imaginary[:, 0], imaginary[:, 1], "guide")
    names.put_all(sheet.frame)


def draw_struts(sheet: Sheet, bars: Indices) -> None:
    """Thicken bars that have been found to be in compression."""
    if len(bars):
        ends = pairs(sheet.board.frame.joints.places[sheet.board.frame.ends[bars]])
        sheet.frame.lines(ends[:, 0], ends[:, 1], "strut" if sheet.board.bars <= _MOST_HEAVY else "force")


def draw_reactions(sheet: Sheet, reactions: Vectors) -> None:
    frame, spaces = sheet.board.frame, sheet.spaces
    places = frame.joints.places
    for number in sample(len(frame.feet), 12).tolist():
        reaction, link = complex(reactions[number]), int(np.searchsorted(frame.links.support, number))
        if abs(reaction) > 100 * sheet.noise:
            foot = frame.feet[number]
            outside = spaces.aim[link] + 0.6 * np.sign(places[foot] - places.mean())
            sheet.frame.arrow(
                pairs(places[foot]),
                pairs(reaction),
                amount(abs(reaction), sheet.problem.units if len(frame.feet) <= 4 else Units(), force=1),
                role="result",
                pulls=bool((reaction * np.conj(outside)).real > 0),
                clear_of_support=True,
            )
