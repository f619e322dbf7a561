"""The frame diagram: bars, supports, loads and the letters of the spaces."""

import numpy as np

from graphstat.figure import Panel, Role
from graphstat.figure.choosing import sample
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import DOWN, RIGHT, Array, Indices, xy
from graphstat.methods.parts.wording import amount
from graphstat.methods.truss.diagrams import Diagrams, listed
from graphstat.methods.truss.plane import both_ends, pair, pairs
from graphstat.problems.base import Units
from graphstat.problems.truss_frame import Vectors

_MOST_NAMED, _MOST_ARROWS, _MOST_HANDLES = 44, 50, 200
_MOST_NUMBERED, _MOST_PLACED, _MOST_SLOPING = 24, 12, 4


def draw_frame(diagrams: Diagrams, loads: Vectors) -> None:
    """The data. All the bars are drawn alike, since none has been solved."""
    diagrams.figure.step("Draw the frame to scale, with its supports and the loads on its joints.")
    diagrams.bars = _draw_bars(diagrams, diagrams.frame, diagrams.tie)
    draw_loads(diagrams, diagrams.frame, loads)
    places = pairs(diagrams.truss.frame.joints.places)
    low, high = places.min(axis=0), places.max(axis=0)
    x, y = (_dimensioned(diagrams, along) for along in places.T)
    if len(x) > 1:
        diagrams.frame.dimension(xy(x, low[1]), DOWN)
    if len(y) > 1:
        diagrams.frame.dimension(xy(high[0], y), RIGHT)
    _note_places(diagrams, x, y)
    if sloping := parts_of_loads(diagrams, loads):
        diagrams.figure.note(sloping)
    if diagrams.problem.joints and len(places) <= _MOST_HANDLES:
        for name, place in diagrams.problem.joints.items():
            diagrams.frame.handle(f"joints.{name}", place)


def _note_places(diagrams: Diagrams, x: Array, y: Array) -> None:
    """Give the joints that the dimensions at `x` and `y` do not fix, if they are few."""
    frame, names = diagrams.truss.frame, diagrams.names
    places, near = frame.joints.places, 1e-6 * frame.joints.size
    if len(places) > _MOST_NAMED:
        return
    off = np.maximum(
        *(np.abs(at[:, None] - to).min(axis=1) for at, to in ((places.real, x), (places.imag, y)))
    )
    loose = np.flatnonzero(off > near).tolist()
    if 0 < len(loose) <= _MOST_PLACED:
        origin = int((off <= near).argmax())
        offsets = pairs(places - places[origin])
        offsets[np.abs(offsets) <= near] = 0
        given = (f"{names.joint(k)} ({', '.join(map(figures, offsets[k].tolist()))})" for k in loose)
        diagrams.figure.note(
            f"Measured to the right and up from {names.joint(origin)}, the joints that the dimensions do "
            f"not fix are {listed(given, _MOST_PLACED)}."
        )


def parts_of_loads(diagrams: Diagrams, loads: Vectors) -> str:
    """Sentences that resolve the sloping loads, whose arrows give only their size; none if many differ."""
    slight, units = 1e-9 * np.abs(loads), diagrams.problem.units
    sloping = np.flatnonzero((np.abs(loads.real) > slight) & (np.abs(loads.imag) > slight))
    if len(sloping) > _MOST_NUMBERED:
        return ""
    alike: dict[str, list[str]] = {}
    for joint, load in zip(sloping.tolist(), loads[sloping].tolist(), strict=True):
        parts = (
            f"{amount(abs(load.imag), units, force=1)} {'up' if load.imag > 0 else 'down'} and "
            f"{amount(abs(load.real), units, force=1)} to the {'right' if load.real > 0 else 'left'}"
        )
        alike.setdefault(parts, []).append(diagrams.names.joint(joint))
    if len(alike) > _MOST_SLOPING:
        return ""
    return " ".join(
        f"The load at {'each of ' * (len(joints) > 1)}{listed(joints, _MOST_NUMBERED)} is {parts}."
        for parts, joints in alike.items()
    )


def _dimensioned(diagrams: Diagrams, along: Array) -> Array:
    """The places of the joints, if well apart; or else of the outer forces, the supports or the ends."""
    frame, ends = diagrams.truss.frame, np.array([along.min(), along.max()])
    for places in (
        along,
        np.append(along[diagrams.truss.joints], ends),
        np.append(along[frame.feet], ends),
        ends,
    ):
        places = np.sort(places)
        places = places[np.append(True, np.diff(places) > 1e-6 * frame.joints.size)]
        if (np.diff(places) > 0.04 * frame.joints.size).all():
            break
    return places


def copy_frame(diagrams: Diagrams, title: str, points: Vectors | None = None) -> tuple[Panel, Lines]:
    """The lettered frame again, for working that may be on a further sheet; solved, given its figure."""
    panel = diagrams.figure.panel(diagrams.frame.x_scale, "Frame" + f": {title}" * bool(title))
    bars = _draw_bars(diagrams, panel, "trial" if points is None else diagrams.tie)
    diagrams.names.put_all(panel)
    if points is not None:
        mark_bars(diagrams, panel, np.arange(diagrams.truss.bars), diagrams.forces(points))
        draw_reactions(diagrams, panel, points)
    return panel, bars


def _draw_bars(diagrams: Diagrams, panel: Panel, role: Role) -> Lines:
    """The bars, the supports and the names of the joints."""
    frame, places = diagrams.truss.frame, diagrams.truss.frame.joints.places
    bars = panel.lines(*both_ends(places[frame.ends.T]), role)
    first_links = np.searchsorted(frame.links.support, np.arange(len(frame.feet)))
    for support, foot, link in zip(frame.supports, frame.feet, first_links.tolist(), strict=True):
        facing = -diagrams.spaces.aim[link] if diagrams.spaces.node[link] == foot else 1j
        if support.type == "roller" and diagrams.spaces.node[link] != foot:
            facing = frame.links.direction[link]
        panel.support(
            pairs(places[foot]), "roller" if support.type == "roller" else "pin", facing=pairs(facing)
        )
        if support.type == "fixed":
            diagrams.figure.note("The joints turn freely, so a fixed support holds as a pin does.")
    _name_joints(diagrams, panel)
    return bars


def _name_joints(diagrams: Diagrams, panel: Panel) -> None:
    frame = diagrams.truss.frame
    places = frame.joints.places
    inward = np.zeros(len(places), dtype=complex)
    np.add.at(inward, frame.ends, diagrams.truss.directions[: len(frame.bars), None] * np.array([1, -1]))
    outward, feet = -np.sign(inward), frame.links.joint
    outward[feet] = np.sign(outward[feet].real) - diagrams.spaces.aim[: len(feet)] * 0.7
    # Between a support and the arrow of a load, a name needs to stand off to the side.
    pressed = np.intersect1d(feet, diagrams.truss.loaded)
    pressed = pressed[np.abs(inward[pressed].real) > 0.5]
    outward[pressed] = -np.sign(inward[pressed].real)
    beside = places.copy()
    beside[pressed] += 0.01 * frame.joints.size * outward[pressed]
    few = len(places) <= _MOST_NAMED
    if few:
        panel.dots(pairs(places))
    named = sample(len(places), _MOST_NAMED if few else 21)
    for joint, at, side in zip(named.tolist(), beside[named].tolist(), outward[named].tolist(), strict=True):
        panel.words(pair(at), diagrams.names.joint(joint), toward=pair(side), optional=not few)


def draw_loads(diagrams: Diagrams, panel: Panel, loads: Vectors) -> None:
    """An arrow outside the frame for the load on each joint. The notes tell of those on the first frame."""
    truss, spaces, units = diagrams.truss, diagrams.spaces, diagrams.problem.units
    links, is_first = len(truss.frame.links.joint), panel is diagrams.frame
    acting = np.flatnonzero(loads[truss.loaded])
    sizes = np.abs(loads[truss.loaded[acting]])
    alike = is_first and len(acting) > 8 and np.ptp(sizes) <= 1e-9 * sizes.max()
    if alike:
        diagrams.figure.note(f"Each load is {amount(float(sizes[0]), units, force=1)}.")
    elif is_first and len(acting) > _MOST_NUMBERED:
        least, most = (amount(float(size), units, force=1) for size in (sizes.min(), sizes.max()))
        diagrams.figure.note(f"The loads are from {least} to {most}.")
    if len(acting) > _MOST_ARROWS:
        diagrams.figure.note("Only some of the loads have arrows.")
    for number in acting[sample(len(acting), _MOST_ARROWS)].tolist():
        load, aim = complex(loads[truss.loaded[number]]), complex(spaces.aim[links + number])
        text = amount(abs(load), units if len(acting) <= 4 or number == acting[0] else Units(), force=1)
        panel.arrow(
            pair(complex(spaces.map.nodes[spaces.node[links + number]])),
            pair(load),
            "" if alike or len(acting) > _MOST_NUMBERED else text,
            pulls=(load * aim.conjugate()).real > 0 and not _through_support(diagrams, links + number, load),
        )


def _through_support(diagrams: Diagrams, force: int, direction: complex) -> bool:
    """Whether an arrow that hung from its joint would run into a support there."""
    spaces, links = diagrams.spaces, len(diagrams.truss.frame.links.joint)
    held, node = spaces.node[:links].tolist(), int(spaces.node[force])
    return node in held and bool((direction / spaces.aim[held.index(node)]).real > 0.7 * abs(direction))


def letter_spaces(diagrams: Diagrams) -> None:
    truss, spaces, names = diagrams.truss, diagrams.spaces, diagrams.names
    drawing, pieces = spaces.map, spaces.member[: spaces.pieces]
    caption = (
        "Letter the spaces in Bow's notation: those between the outer forces clockwise from the left "
        "support, then those within the frame. A bar or a force is named by the spaces on its two sides."
    )
    carried = np.flatnonzero(spaces.node != truss.joints)
    if len(carried):
        caption += (
            f" To bring {listed(names.member(truss.bars + k) for k in carried.tolist())} to the outside, "
            "suppose a bar along the line of action, which carries the force unchanged."
        )
        diagrams.figure.note("A force on an inner joint is carried to the outside by an imaginary bar.")
    if len(drawing.nodes) > len(truss.frame.joints.names) + len(carried):
        caption += (
            " Suppose a pin wherever two lines cross. Its polygon is a parallelogram, so each force passes "
            "through unchanged, and appears twice in the reciprocal figure."
        )
    diagrams.figure.step(caption)
    imaginary = pairs(drawing.nodes[drawing.start.reshape(-1, 2)[pieces >= truss.bars]])
    if len(imaginary):
        diagrams.frame.lines(imaginary[:, 0], imaginary[:, 1], "guide")
    names.put_all(diagrams.frame)


def mark_bars(diagrams: Diagrams, panel: Panel, bars: Indices, forces: Array) -> None:
    """Of bars that have just been solved, thicken the struts, and write 0 by those that bear nothing."""
    frame = diagrams.truss.frame
    if len(struts := bars[forces[bars] < 0]):
        panel.lines(*both_ends(frame.joints.places[frame.ends[struts].T]), diagrams.strut)
    for start, end in frame.joints.places[frame.ends[bars[forces[bars] == 0][:_MOST_NAMED]]].tolist():
        panel.words(pair((start + end) / 2), "0", optional=not diagrams.names.all_shown)
        diagrams.figure.note("A bar marked 0 bears no force.")


def draw_reactions(diagrams: Diagrams, panel: Panel, points: Vectors) -> None:
    """An arrow at each support, from the points of a reciprocal figure."""
    frame, spaces, (starts, ends) = diagrams.truss.frame, diagrams.spaces, diagrams.reaction_ends(points)
    reactions = ends - starts
    places = frame.joints.places
    for number in sample(len(frame.feet), 12).tolist():
        reaction, link = complex(reactions[number]), int(np.searchsorted(frame.links.support, number))
        if abs(reaction) > 100 * diagrams.noise:
            foot = frame.feet[number]
            outside = spaces.aim[link] + 0.6 * np.sign(places[foot] - places.mean())
            panel.arrow(
                pairs(places[foot]),
                pairs(reaction),
                amount(abs(reaction), diagrams.problem.units if len(frame.feet) <= 4 else Units(), force=1),
                role="reaction",
                pulls=bool((reaction * np.conj(outside)).real > 0),
                clear_of_support=True,
            )
