"""Wheels with tension spokes, by their reciprocal figures (Eddy II, Figs. 4 and 5).

The work starts at the spoke that its load would slacken, and goes clockwise. Joint k ends spoke k; piece k
of the rim runs from it to the next, with sector k inside it and an outer space beyond.
"""

from dataclasses import dataclass

import numpy as np

from graphstat.figure import Figure, Panel, Role
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.geometry import trace
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, heading, meet, unit, xy
from graphstat.methods.construction import Construction, Results, begin, force_scale, length_scale
from graphstat.methods.parts.wording import amount, numbered, row
from graphstat.problems.wheel import Wheel

_MOST_BY_LETTER, _MOST_NAMED, _MOST_STEPS = 8, 10, 12


class Piece(Results, frozen=True, kw_only=True):
    """The force in a spoke or in a piece of the rim; tension is positive."""

    force: float


class WheelResults(Results, frozen=True, kw_only=True):
    """Spokes count clockwise from the top, and a piece of the rim follows the spoke of its number."""

    spokes: tuple[Piece, ...]
    rim: tuple[Piece, ...]


@dataclass(frozen=True, eq=False)
class _Reciprocal:
    """The directions of the spokes and of the rim, and the points of the outer spaces and of the sectors."""

    spokes: Array
    rim: Array
    outer: Array
    sectors: Array


def construct(problem: Wheel) -> Construction:
    """Draw the wheel, close the polygon of each joint in turn, and read off the spokes and the rim."""
    figure = begin(problem, "Wheel with tension spokes")
    wheel = figure.panel(length_scale(problem), "Wheel", size=0.6)
    forces = figure.panel(force_scale(problem), "Reciprocal figure", size=1.3)
    drawn = _reciprocal(problem, _first_tension(problem))
    spokes, rim = _draw_wheel(problem, figure, wheel, drawn)
    _begin_figure(problem, figure, forces, drawn, rim)
    _go_round(problem, figure, forces, drawn, spokes, rim)
    return _read(problem, figure, forces, drawn)


def _reciprocal(problem: Wheel, tension: float) -> _Reciprocal:
    """Each half of the rim takes half the first spoke's pull. Parallels then lead from sector to sector."""
    count = problem.spokes
    spokes = heading((90 if problem.rim_load else 270) - 360 * np.arange(count) / count)
    rim = unit(np.roll(spokes, -1, axis=0) - spokes)
    outer = xy(0.0, -(np.arange(count) + 0.5) * problem.rim_load / count)
    first = meet(outer[0], rim[0], spokes[0] * tension / 2, RIGHT)
    return _Reciprocal(
        spokes, rim, outer, np.vstack([first, trace(first, spokes[1:], outer[1:], rim[1:]).arrives])
    )


def _first_tension(problem: Wheel) -> float:
    """The hub's load acts as the lowest spoke would if keyed; so that line must be at least as long."""
    half = problem.spokes // 2
    slack = _reciprocal(problem, 0.0).sectors
    return problem.least_tension + max(problem.hub_load - (slack[half - 1, 1] - slack[half, 1]), 0.0)


def _name(problem: Wheel, number: int, *, outer: bool = False) -> str:
    """Eddy's letters: a, b, c inside and p, o, n outside, with primes on the second half."""
    half = problem.spokes // 2
    rank, primes = min(number, problem.spokes - 1 - number), int(number >= half)
    if outer and not problem.rim_load:
        return "o"
    if half > _MOST_BY_LETTER:
        return numbered("p" if outer else "a", rank + 1, primes)
    return ("ponmlkji" if outer else "abcdefgh")[rank] + "'" * primes


def _named(problem: Wheel) -> list[int]:
    """The sectors that there is room to letter."""
    half = problem.spokes // 2
    ranks = range(0, half, -(-half // _MOST_NAMED))
    return [*ranks, *(problem.spokes - 1 - rank for rank in ranks)]


def _draw_wheel(problem: Wheel, figure: Figure, wheel: Panel, drawn: _Reciprocal) -> tuple[Lines, Lines]:
    figure.step(
        "Draw the wheel, with a flexible joint at the end of each spoke and the rim straight between."
    )
    radius, units = problem.diameter / 2, problem.units
    joints = radius * drawn.spokes
    tensions = _spoke_forces(problem, drawn)
    slack = tensions <= 1e-9 * tensions.max()
    spokes = wheel.lines(
        (0, 0), np.where(slack[:, None], 0.0, joints), "tie" if problem.spokes <= 48 else "thin"
    )
    if slack.any():
        wheel.lines((0, 0), joints[slack], "idle")
        figure.note("The spoke shown by a broken line is just slack.")
    rim = wheel.lines(joints, np.roll(joints, -1, axis=0), "strut")
    wheel.dots(np.vstack([(0, 0), joints]))
    if problem.hub_load:
        wheel.support((0, -radius), "fixed")
        wheel.arrow((0, 0), DOWN, role="result", pulls=True)
        wheel.arrow((0, -radius), UP, amount(problem.hub_load, units, force=1), role="result")
        figure.note(f"The hub bears {amount(problem.hub_load, units, force=1)}, which the ground takes.")
    if problem.rim_load:
        wheel.arrow((0, 0), UP, role="result", pulls=True)
        for joint in joints[:: -(-problem.spokes // 32)]:
            if joint[1] > -radius or not problem.hub_load:
                wheel.arrow(joint, DOWN, pulls=bool(joint[1] <= 0))
        each = amount(problem.rim_load / problem.spokes, units, force=1)
        figure.note(f"Each joint of the rim bears {each}, and the axle takes them all.")

    figure.step("Letter the spaces in Bow's notation: a piece is named by the spaces on its two sides.")
    middles = (joints + np.roll(joints, -1, axis=0)) / 2
    for number in _named(problem):
        wheel.letter(
            0.8 * middles[number], _name(problem, number), centred=True, optional=problem.spokes > 32
        )
        if problem.rim_load or number == problem.spokes // 8 * (problem.spokes <= 2 * _MOST_NAMED):
            wheel.letter(1.02 * middles[number], _name(problem, number, outer=True), toward=middles[number])
    return spokes, rim


def _begin_figure(problem: Wheel, figure: Figure, forces: Panel, drawn: _Reciprocal, rim: Lines) -> None:
    last = problem.spokes - 1
    a, a_ = (_name(problem, number) for number in (0, last))
    p, p_ = (_name(problem, number, outer=True) for number in (0, last))
    if problem.rim_load:
        figure.step(
            "Lay off the weights of the rim's joints along $qq'$. That of the highest joint is halved, with "
            "one half at either end, for the axle's reaction passes through that joint."
        )
        ends = xy(0.0, [0.0, -problem.rim_load])
        forces.lines(ends[0], ends[1], "force")
        forces.dots(np.vstack([ends[0], drawn.outer, ends[1]]))
        forces.letters(ends, ["q", "q'"], toward=RIGHT)
        for number in _named(problem):
            forces.letter(
                drawn.outer[number], _name(problem, number, outer=True), toward=RIGHT, optional=True
            )
        keyed = abs(drawn.sectors[0, 1]) > 1e-9 * problem.rim_load
        figure.step(
            f"The highest spoke cannot push, so the rim alone bears its joint. From ${p}$ and ${p_}$ draw "
            f"parallels to the two pieces there, to meet the levels of $q$ and $q'$ at ${a}$ and ${a_}$"
            + ", each level being moved outward by half the tension to which that spoke is keyed"
            * bool(keyed)
            + "."
        )
        forces.lines(xy(0.0, drawn.sectors[[0, last], 1]), drawn.sectors[[0, last]], "guide")
    else:
        figure.step(
            "The load acts between the hub and the lowest joint, just as if that spoke were keyed. Lay off "
            f"${a}{a_}$ for it, with any tension left in the spoke; parallels to the rim "
            "on either side meet at $o$."
        )
        forces.dots((0, 0))
        forces.letter((0, 0), "o")
    forces.lines(drawn.sectors[last], drawn.sectors[0], "force")
    _fix(problem, forces, drawn, [0, last], rim)


def _fix(problem: Wheel, forces: Panel, drawn: _Reciprocal, sectors: list[int], rim: Lines) -> None:
    role: Role = "polygon" if problem.spokes <= 32 else "thin"
    forces.lines(drawn.outer[sectors], drawn.sectors[sectors], role, parallel_to=rim, partners=sectors)
    forces.dots(drawn.sectors[sectors])
    for number in sorted(set(sectors) & set(_named(problem))):
        away = drawn.sectors[number] - drawn.outer[number]
        forces.letter(
            drawn.sectors[number], _name(problem, number), toward=away, optional=problem.spokes > 32
        )


def _go_round(
    problem: Wheel, figure: Figure, forces: Panel, drawn: _Reciprocal, spokes: Lines, rim: Lines
) -> None:
    count, half = problem.spokes, problem.spokes // 2
    ranks = list(range(1, half))
    for group in [[rank] for rank in ranks] if half <= _MOST_STEPS else [ranks[:1], ranks[1:]]:
        before, after = _name(problem, group[0] - 1), _name(problem, group[0])
        figure.step(
            f"At the next joint, draw a parallel to the spoke from ${before}$ and one to the rim from "
            f"${_name(problem, group[0], outer=True)}$: they meet at ${after}$. Do "
            "the same on the other side."
            if len(group) == 1
            else "Go on in the same way from joint to joint, down both sides of the wheel."
        )
        numbers = np.array([*group, *(count - rank for rank in group)])
        forces.lines(
            drawn.sectors[numbers - 1], drawn.sectors[numbers], "thin", parallel_to=spokes, partners=numbers
        )
        _fix(problem, forces, drawn, [*group, *(count - 1 - rank for rank in group)], rim)


def _spoke_ends(problem: Wheel, drawn: _Reciprocal) -> tuple[Array, Array]:
    """The line of each spoke, less the outer force that shares it: the axle's reaction, or the hub's load."""
    starts = np.roll(drawn.sectors, 1, axis=0)
    starts[0, 1] += problem.rim_load
    starts[problem.spokes // 2 if problem.rim_load else 0, 1] -= problem.hub_load
    return starts, drawn.sectors


def _spoke_forces(problem: Wheel, drawn: _Reciprocal) -> Array:
    starts, ends = _spoke_ends(problem, drawn)
    return np.asarray(((ends - starts) * drawn.spokes).sum(axis=1))


def _read(problem: Wheel, figure: Figure, forces: Panel, drawn: _Reciprocal) -> Construction:
    count, half = problem.spokes, problem.spokes // 2
    closing = f"${_name(problem, half - 1)}{_name(problem, half)}$"
    less = ", less the load on the hub" * bool(problem.hub_load and problem.rim_load)
    figure.step(
        f"The last line {closing} is parallel to its spoke, so the figure closes; it is that spoke's "
        f"tension{less}. Measure the greatest tension of a spoke, and the greatest compression of the rim."
    )
    forces.lines(drawn.sectors[half - 1], drawn.sectors[half], "thin")
    from_top = (np.arange(count) + half * (not problem.rim_load)) % count
    starts, ends = _spoke_ends(problem, drawn)
    found, rows = [], []
    for part, first, last, along in (
        ("spokes", starts, ends, drawn.spokes),
        ("rim", drawn.outer, ends, drawn.rim),
    ):
        paths = [f"{part}.{number}.force" for number in from_top.tolist()]
        sizes = forces.measure_all(paths, first, last, along=along)
        chief = (
            half - int(np.round(np.abs(sizes[half::-1]) / np.abs(sizes).max(), 9).argmax())
            if sizes.any()
            else 0
        )
        chief = min(chief, half - 1) if part == "rim" else chief
        forces.measure(paths[chief], first[chief], last[chief], along=along[chief])
        label = "Greatest spoke" if part == "spokes" else "Greatest in the rim"
        rows.append((row(label, problem.units, force=1), paths[chief]))
        found.append(sizes)
    _tabulate(problem, figure, *found)
    spokes, rim = (tuple(Piece(force=force) for force in sizes[from_top].tolist()) for sizes in found)
    return Construction(figure, WheelResults(spokes=spokes, rim=rim), rows)


def _tabulate(problem: Wheel, figure: Figure, spokes: Array, rim: Array) -> None:
    half, slight = problem.spokes // 2, 1e-9 * np.abs(rim).max()
    rows = []
    for k in sorted({*(number for number in _named(problem) if number < half), half}):
        spoke = f"${_name(problem, (k - 1) % problem.spokes)}{_name(problem, k)}$"
        piece = f"${_name(problem, k)}{_name(problem, k, outer=True)}$", figures(rim[k], zeros=True)
        tension = figures(spokes[k] if spokes[k] > slight else 0.0, zeros=True)
        rows.append((spoke, tension, *(piece if k < half else ("", ""))))
    figure.table(["Spoke", "Force", "Rim", "Force"], rows)
    figure.note("Tension is positive. The two halves of the wheel are alike.")
