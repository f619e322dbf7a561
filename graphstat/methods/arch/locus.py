"""The reaction locus, and the reaction lines of one load (Howe, Chs. I and II).

A single load is held by two straight lines of thrust, which meet on its line of action. As the load travels
across the span, that meeting point traces the locus.
"""

from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from graphstat.errors import ProblemError
from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.marks import Lines
from graphstat.geometry.arrays import RIGHT, UP, Array, cross, meet, norm, square_to, unit, xy
from graphstat.methods.arch import rays as true
from graphstat.methods.arch.actions import break_at, one_load
from graphstat.methods.arch.balance import Balance, balance
from graphstat.methods.arch.board import Board
from graphstat.methods.arch.elevation import dimension_rib, draw_actions, draw_rib, letter_rib
from graphstat.methods.arch.reading import write_peaks
from graphstat.methods.arch.results import Carried, Meeting, tabulate_reactions
from graphstat.methods.construction import force_scale, length_scale
from graphstat.methods.parts.wording import amount
from graphstat.problems.arch import Arch
from graphstat.problems.loads import downward, rightward

_POSITIONS = 40
_OPEN = 1e-5
"""The least area, as a part of the square of the load, of a triangle of forces that can be drawn."""


class _Lines(NamedTuple):
    """A point of each reaction line, and the point at which both meet the line of the load."""

    through: Array
    meeting: Array


def _reaction_lines(drawn: Balance, vertical: int) -> _Lines | None:
    """Each line passes its springing at the distance of the moment there over the force."""
    strips, rays = drawn.shaped.rib.strips, true.true_rays(drawn)
    forces, load = np.array([-rays.pole, rays.foot - rays.pole]), rays.foot
    if abs(cross(forces[0], load)) < _OPEN * (load @ load):
        return None
    moments = drawn.pole_distance * (drawn.reduced[[0, -1]] - (drawn.arrives[0], drawn.leaves[-1]))
    through = strips.points[[0, -1]] + square_to(forces) * (moments / norm(forces) ** 2)[:, None]
    meeting = meet(through[0], forces[0], strips.points[vertical], load)
    return _Lines(through, meeting) if norm(through - meeting).min() > _OPEN * strips.span else None


def set_out(figure: Figure, arch: Arch, drawn: Balance) -> Panel:
    """The subject of the plate: the rib with its one load."""
    strips, panel = drawn.shaped.rib.strips, figure.panel(length_scale(arch))
    if (lines := _reaction_lines(drawn, strips.vertical(arch.loads[0].at))) is None:
        raise ProblemError(
            "loads.0.at: here the load goes straight to one support, and has no two reaction lines; move it"
        )
    figure.step("Set out the rib $a$, with its one load. Its reactions are first found on a second drawing.")
    draw_rib(panel, arch, strips)
    dimension_rib(panel, arch, strips)
    letter_rib(panel, strips)
    draw_actions(panel, arch, strips, 0.0)
    panel.crop(*_window(strips.points, lines.meeting))
    return panel


def draw_locus(board: Board, panel: Panel, carried: Carried, found: Lines | None) -> tuple[Carried, Meeting]:
    """Draw the reaction lines that the board has `found`, read the reactions again, and trace the locus."""
    figure, arch, rib, strips = board.figure, board.arch, board.rib, board.strips
    vertical, load = strips.vertical(arch.loads[0].at), board.rays.foot
    lines = _reaction_lines(board.drawn, vertical)
    assert lines is not None
    assert panel.window is not None
    passing = (
        "A reaction passes a pinned end, and misses a fixed one by the fixing moment over the force."
        if "fixed" in arch.ends
        else "Each reaction passes through its pin."
    )
    datum = "the level $y$ = 0" if strips.profile.origin[1] else "the level of the left springing"
    figure.step(
        f"Return to the first drawing. {passing} Through those points, $m_1$ and $m_2$, draw the reaction "
        "lines parallel to the outer rays of the true pole. They meet at $m$, on the line of the load, as "
        f"three forces in equilibrium must. Measure its height from $m_0$, on {datum}."
    )
    ends = _ends(strips.points[[0, -1]], lines, panel.window)
    along = unit(load) * 0.02 * strips.span
    action = panel.lines(
        strips.points[vertical] + along, lines.meeting, "guide", through=strips.points[vertical]
    )
    reaction_lines = panel.lines(ends, lines.meeting, "thrust", parallel_to=None if rib.tied else found)
    panel.lines(strips.points[[0, -1]], ends, "thin")
    panel.point(ends[0], "m_1", toward=(-1, 0.5))
    panel.point(ends[1], "m_2", toward=(1, 0.5))
    panel.point(lines.meeting, "m", on=[action], toward=(1, 1))
    meeting = _read_meeting(panel, -np.array(strips.profile.origin), lines.meeting, level=bool(load[0]))

    figure.step(
        "Lay off the load $ww'$, and from its ends draw parallels to the two reaction lines, which meet at "
        "$o$. Draw the level line $ov$, and measure the two parts of the reactions $R$ and $R'$."
    )
    forces = figure.panel(force_scale(arch), "Triangle of forces", beside=panel)
    pole = meet((0.0, 0.0), lines.meeting - lines.through[0], load, lines.meeting - lines.through[1])
    rays = true.rays_from(rib, board.drawn.loading, pole)
    forces.lines(true.HEAD, load, "force", arrows=True)
    forces.words(load / 2, amount(float(norm(load)), arch.units, force=1), toward=load / 2 - pole)
    forces.lines(pole, [true.HEAD, load], "thin", parallel_to=reaction_lines)
    for at, name in ((true.HEAD, "w"), (load, "w'"), (pole, "o")):
        forces.point(at, name, toward=at - (load + pole) / 3)
    true.draw_reactions(forces, panel, rays)
    forces.point(rays.corners[0], "v", toward=(1, 0))
    thrust = true.read_thrust(forces, rays, rib, shown=True)
    parts = true.read_reactions(forces, rays, shown=True)
    reactions = tuple(
        replace(one, right=x, up=y) for one, (x, y) in zip(carried.reactions, parts, strict=True)
    )

    _draw_thrusts(board, panel, _trace_locus(board, panel, forces, panel.window))
    figure.key("thrust", "Reaction line, or line of thrust")
    tabulate_reactions(figure, arch, thrusts=True, level=bool(load[0]), weights=True, gap=board.gap)
    for path in ["locus.x"] * bool(load[0]) + ["locus.y"]:
        figure.tabulate(path)
    return replace(carried, thrust=thrust, reactions=reactions), meeting


def _read_meeting(panel: Panel, origin: Array, meeting: Array, *, level: bool) -> Meeting:
    foot = xy(meeting[0], origin[1])
    panel.lines([origin, foot] if level else foot, [foot, meeting] if level else meeting, "guide")
    panel.point(foot, "m_0", toward=(0.5, -1))
    return Meeting(
        x=panel.measure("locus.x", origin, foot, along=RIGHT, shown=False),
        y=panel.measure("locus.y", foot, meeting, along=UP, shown=False),
    )


def _draw_thrusts(board: Board, above: Panel, thrusts: Array) -> None:
    figure, strips = board.figure, board.strips
    figure.step(
        "Beneath each place of the load, plot the thrust of its triangle: this is the influence line."
    )
    scale = Scale("thrusts", board.arch.units.force, "note")
    panel = figure.panel(above.x_scale, "Thrust for each place of the load", y_scale=scale, under=above)
    view, at = panel.view(stretch=(1, -1)), strips.points[strips.vertical(board.arch.loads[0].at)]
    above.project(at, view, (at[0], np.interp(at[0], *thrusts.T)))
    view.lines((0.0, 0.0), (strips.span, 0.0), "thin")
    view.curve(thrusts, "trial")
    write_peaks(view, thrusts)


def _window(rib: Array, meeting: Array) -> Array:
    """The part of the plane that is shown: the rib, a margin, and the meeting point unless it is very far."""
    size = float(np.ptp(rib, axis=0).max())
    low, high = rib.min(axis=0) - size * np.array([0.1, 0.3]), rib.max(axis=0) + size * np.array([0.1, 0.45])
    near = np.clip(meeting, low - size, high + size)
    return np.array([np.minimum(low, near - 0.05 * size), np.maximum(high, near + 0.05 * size)])


def _within(points: Array, window: Array) -> np.typing.NDArray[np.bool_]:
    return np.asarray(((points >= window[0]) & (points <= window[1])).all(axis=-1))


def _ends(springings: Array, lines: _Lines, window: Array) -> Array:
    """Where the lines cut the end verticals; or, for a line too steep for that, its point nearest the end."""
    ends = lines.through.copy()
    for side, along in enumerate(unit(lines.meeting - lines.through)):
        if abs(along[0]) > 0.05 and _within(cut := meet(ends[side], along, springings[side], UP), window):
            ends[side] = cut
    return ends


def _trace_locus(board: Board, panel: Panel, forces: Panel, window: Array) -> Array:
    """Draw the locus. Returns the x of each place of the load, with its thrust."""
    arch, drawn, rib, strips, load = board.arch, board.drawn, board.rib, board.strips, board.arch.loads[0]
    board.figure.step(
        "Move the load to other verticals, and repeat the construction; all that belongs to $d$ serves "
        "again. Each place gives a pole, and two reaction lines that meet on the line of the load. The "
        "curve through these meetings is the reaction locus, from which the reactions of any such load "
        "follow at once."
    )
    places = strips.x.searchsorted(np.linspace(0, strips.span, _POSITIONS + 1) * (1 - 1e-9))
    verticals = np.unique(
        np.clip([*places, *drawn.shaped.rib.hinges, strips.vertical(load.at)], *strips.knees)
    )
    # The lines of a level load lie so flat that a few would hide the locus.
    samples = places[_POSITIONS // 8 :: _POSITIONS // 8] if downward(load)[0] else places[:0]
    points, thrusts = np.full((len(verticals), 2), np.inf), []
    for number, vertical in enumerate(verticals.tolist()):
        loading = one_load(
            strips, vertical, downward(load)[0], rightward(load)[0], anchored=arch.ends[1] == "roller"
        )
        moved = balance(drawn.shaped, loading, break_at(strips), 0.2 * strips.span)
        lines, rays = _reaction_lines(moved, vertical), true.true_rays(moved)
        thrusts.append((rays.tied - rays.pole)[0] * rib.secant if rib.tied else -rays.pole[0])
        if lines and _within(lines.meeting, window):
            points[number] = lines.meeting
            if vertical in samples:
                outer = forces.lines(rays.pole, [true.HEAD, rays.foot], "ray")
                forces.dots(rays.pole)
                panel.lines(
                    _ends(strips.points[[0, -1]], lines, window), lines.meeting, "ray", parallel_to=outer
                )
                panel.lines(strips.points[vertical], lines.meeting, "guide")
                panel.dots(lines.meeting)
    shown = np.isfinite(points[:, 0])
    joined = np.flatnonzero(shown[:-1] & shown[1:])
    joined = joined[norm(points[joined + 1] - points[joined]) < 0.5 * float(np.ptp(window, axis=0).min())]
    for run in np.split(joined, np.flatnonzero(np.diff(joined) > 1) + 1):
        if len(run):
            part = slice(run[0], run[-1] + 2)
            marked = np.isin(verticals[part], [*samples, strips.vertical(load.at)])
            panel.curve(points[part], "polygon", through=points[part][marked])
    if len(joined):
        far = 0.2 if strips.x[strips.vertical(load.at)] > strips.span / 2 else 0.8
        far = far if downward(load)[0] else 0.99
        panel.words(points[joined[int(far * len(joined))]], "Reaction locus", toward=UP)
    return xy(strips.x[verticals], thrusts)
