"""The reaction locus, and the reaction lines of one load (Howe, Chs. I and II).

A single load is held by two straight lines of thrust, which meet on its line of action. As the load travels
across the span, that meeting point traces the locus.
"""

from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from graphstat.errors import ProblemError
from graphstat.figure import Figure, Panel
from graphstat.geometry.arrays import RIGHT, UP, Array, cross, meet, norm, square_to, unit, xy
from graphstat.methods.arch import rays as true
from graphstat.methods.arch.actions import break_at, one_load
from graphstat.methods.arch.balance import Balance, balance
from graphstat.methods.arch.construction import Rows
from graphstat.methods.arch.elevation import draw_actions, draw_rib, letter_rib
from graphstat.methods.arch.reading import write_peaks
from graphstat.methods.arch.results import Carried, Meeting
from graphstat.methods.construction import force_scale, length_scale
from graphstat.methods.parts.wording import row
from graphstat.problems.arch import Arch
from graphstat.problems.loads import downward, rightward

_POSITIONS = 40
_DEPTH = 0.11
"""The depth of a diagram beneath the rib, as a part of the span."""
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


def draw_locus(figure: Figure, arch: Arch, drawn: Balance, carried: Carried) -> tuple[Carried, Meeting, Rows]:
    """Draw the locus and the reaction lines, and read the reactions again from the triangle of forces."""
    rib, strips = drawn.shaped.rib, drawn.shaped.rib.strips
    vertical = strips.vertical(arch.loads[0].at)
    if (lines := _reaction_lines(drawn, vertical)) is None:
        raise ProblemError(
            "loads.0.at: here the load goes straight to one support, and has no two reaction lines; move it"
        )
    panel, forces = (
        figure.panel(length_scale(arch), size=1.15),
        figure.panel(force_scale(arch), "Triangle of forces", size=0.8),
    )
    figure.step("Set out the rib $a$, with its one load.")
    draw_rib(panel, arch, strips)
    letter_rib(panel, strips)
    draw_actions(panel, arch, strips, 0.0)
    window = _window(strips.points, lines.meeting)
    panel.crop(*window)
    thrusts = _trace_locus(figure, panel, arch, drawn, window)

    figure.step(
        "The line of the load cuts the locus at $m$. Join $m$ to the points $e$ and $e'$, by which the "
        "reactions pass the springings: a hinge itself, or at a fixed end the moment over the force."
    )
    ends = _ends(strips.points[[0, -1]], lines, window)
    panel.lines(strips.points[vertical], lines.meeting, "idle")
    drawn_lines = panel.lines(ends, lines.meeting, "result")
    for springing, end, name, side in zip(strips.points[[0, -1]], ends, ("e", "e'"), (-1, 1), strict=True):
        panel.lines(springing, end, "idle")
        panel.letter(end, name, toward=(side, 0.5))
    panel.dots([*ends, lines.meeting])
    panel.letter(lines.meeting, "m", toward=(1, 1))
    origin = -np.array(strips.profile.origin)
    foot = lines.meeting[0], origin[1]
    meeting = Meeting(
        x=panel.measure("locus.x", origin, foot, along=RIGHT, shown=False),
        y=panel.measure("locus.y", foot, lines.meeting, along=UP, shown=False),
    )

    figure.step(
        "Lay off the load $ww'$, and resolve it along the two reaction lines. They meet at the pole $o$."
    )
    load = true.true_rays(drawn).foot
    pole = meet((0.0, 0.0), lines.meeting - lines.through[0], load, lines.meeting - lines.through[1])
    rays = true.rays_from(rib, drawn.loading, pole)
    forces.lines((0.0, 0.0), load, "force", arrows=True)
    forces.lines(pole, [true.HEAD, load], "thin", parallel_to=drawn_lines)
    forces.dots([true.HEAD, load, pole])
    for at, name in ((true.HEAD, "w"), (load, "w'"), (pole, "o")):
        forces.letter(at, name, toward=at - (load + pole) / 3)

    figure.step("Read off the thrust, and the reactions $R$ and $R'$.")
    true.draw_reactions(forces, panel, rays, strips)
    forces.lines((0.0, 0.0), (0.0, pole[1]), "guide")
    thrust = true.read_thrust(forces, rays, rib, shown=True)
    parts = true.read_reactions(forces, rays).tolist()
    reactions = tuple(
        replace(one, right=x, up=y) for one, (x, y) in zip(carried.reactions, parts, strict=True)
    )
    _draw_diagrams(figure, panel, arch, drawn, thrusts)
    figure.note("Each point of the locus is found by Eddy's construction, with the load in that place.")
    return replace(carried, thrust=thrust, reactions=reactions), meeting, _rows(arch, level=bool(load[0]))


def _draw_diagrams(figure: Figure, above: Panel, arch: Arch, drawn: Balance, thrusts: Array) -> None:
    """Beneath the rib: the moments of this load, and the thrust for each place that it might take."""
    strips, units = drawn.shaped.rib.strips, arch.units
    vertical, moments = strips.vertical(arch.loads[0].at), xy(strips.x, drawn.moments * (not drawn.unbent))
    for title, curve, caption in (
        (
            row("Moment", units, force=1, length=1),
            moments,
            "The height of a reaction line above the rib, times the level part of its force, is the bending "
            "moment. Set it off on each vertical.",
        ),
        (
            row("Thrust", units, force=1),
            thrusts,
            "Beneath each place of the load, set off the thrust of its triangle: this is the influence line.",
        ),
    ):
        figure.step(caption)
        panel = figure.panel(above.x_scale, title, under=above)
        factor = float(np.ptp(np.append(curve[:, 1], 0.0))) / (_DEPTH * strips.span) or 1.0
        line = curve / (1.0, factor)
        foot = xy(strips.x[vertical], 0.0)
        above.project(strips.points[vertical], panel, foot)
        panel.lines((0.0, 0.0), (strips.span, 0.0), "thin")
        panel.curve(line, "polygon")
        write_peaks(panel, line, factor)
        if curve is moments:
            panel.hatch(np.vstack([(0.0, 0.0), line, (strips.span, 0.0)]), angle=90)
        else:
            panel.lines(foot, (foot[0], np.interp(foot[0], *line.T)), "result")
    figure.note("Sagging is drawn upward. The thrust is drawn beneath each place that the load might take.")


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


def _trace_locus(figure: Figure, panel: Panel, arch: Arch, drawn: Balance, window: Array) -> Array:
    """Draw the locus. Returns the x of each place of the load, with its thrust."""
    rib, strips, load = drawn.shaped.rib, drawn.shaped.rib.strips, arch.loads[0]
    figure.step(
        "Put the load on one vertical after another, and find its two reaction lines by Prop. IV. Each pair "
        "meets on the line of the load, and the curve through these points is the reaction locus."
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
                panel.lines(_ends(strips.points[[0, -1]], lines, window), lines.meeting, "ray")
                panel.lines(strips.points[vertical], lines.meeting, "guide")
                panel.dots(lines.meeting)
    shown = np.isfinite(points[:, 0])
    joined = np.flatnonzero(shown[:-1] & shown[1:])
    joined = joined[norm(points[joined + 1] - points[joined]) < 0.5 * float(np.ptp(window, axis=0).min())]
    for run in np.split(joined, np.flatnonzero(np.diff(joined) > 1) + 1):
        if len(run):
            panel.curve(points[run[0] : run[-1] + 2], "polygon")
    if len(joined):
        far = 0.2 if strips.x[strips.vertical(load.at)] > strips.span / 2 else 0.8
        far = far if downward(load)[0] else 0.99
        panel.words(points[joined[int(far * len(joined))]], "Reaction locus", toward=UP)
    return xy(strips.x[verticals], thrusts)


def _rows(arch: Arch, *, level: bool) -> Rows:
    units = arch.units
    rows = [
        (row("Tension of the tie" if arch.tie else "Thrust", units, force=1), "thrust"),
        ("Upward part of $R$", "reactions.0.up"),
        ("Upward part of $R'$", "reactions.1.up"),
        (row("Abscissa of $m$", units, length=1), "locus.x") if level else None,
        (row("Height of $m$", units, length=1), "locus.y"),
    ]
    for side, (name, end) in enumerate(zip(("left", "right"), arch.ends, strict=True)):
        if end == "fixed":
            rows.append(
                (row(f"Couple at the {name} end", units, force=1, length=1), f"reactions.{side}.moment")
            )
    return [entry for entry in rows if entry]
