"""The steps of a wheel.

The work starts at the spoke that its load would slacken, and goes clockwise. Joint k ends spoke k; piece k
of the rim runs from it to the next, with sector k inside it and an outer space beyond.
"""

from dataclasses import dataclass

import numpy as np

from graphstat.figure import Figure, Panel, Role
from graphstat.figure.choosing import FEW, sample
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.figure.polygon import draw_load_line
from graphstat.geometry import trace
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, heading, meet, unit, xy
from graphstat.methods.construction import Construction, begin, force_scale, length_scale
from graphstat.methods.parts.wording import amount, numbered
from graphstat.methods.wheel.results import QUANTITIES, Piece, Read, WheelResults, tabulate
from graphstat.problems.wheel import Wheel

_MOST_BY_LETTER = 8


@dataclass(frozen=True, eq=False)
class _Reciprocal:
    """The directions of the spokes and of the rim, and the points of the outer spaces and of the sectors."""

    spokes: Array
    rim: Array
    outer: Array
    sectors: Array


def construct(problem: Wheel) -> Construction:
    """Draw the wheel, close the polygon of each joint in turn, and read off the spokes and the rim."""
    figure = begin(problem, "Wheel with tension spokes", QUANTITIES)
    wheel = figure.panel(length_scale(problem), "Wheel")
    forces = figure.panel(force_scale(problem), "Reciprocal figure", beside=wheel)
    drawn = _reciprocal(problem, _first_tension(problem))
    spokes, rim = _draw_wheel(problem, figure, wheel, drawn)
    _begin_figure(problem, figure, forces, drawn, rim)
    _go_round(problem, figure, forces, drawn, spokes, rim)
    return _read(problem, figure, forces, drawn, spokes)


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
    ranks = sample(half, FEW).tolist() if half <= FEW else [0, 1, *sample(half, 7)[1:].tolist()]
    return [*ranks, *(problem.spokes - 1 - rank for rank in ranks)]


def _draw_wheel(problem: Wheel, figure: Figure, wheel: Panel, drawn: _Reciprocal) -> tuple[Lines, Lines]:
    figure.step(
        "Draw the wheel, with a flexible joint at the end of each spoke and the rim straight between."
    )
    radius, units = problem.diameter / 2, problem.units
    joints = radius * drawn.spokes
    spokes = wheel.lines((0, 0), joints, "tie" if problem.spokes <= 48 else "thin")
    rim = wheel.lines(joints, np.roll(joints, -1, axis=0), "strut")
    wheel.dots(np.vstack([(0, 0), joints]))
    wheel.dimension([(-radius, -radius), (-radius, radius)], (-1, 0))
    figure.key("strut", "Rim")
    figure.key("tie", "Spoke")
    figure.key("polygon", "Thrust in the rim")
    figure.key("force", "Load")
    if problem.hub_load:
        load = amount(problem.hub_load, units, force=1)
        wheel.lines((-0.4 * radius, -radius), (0.4 * radius, -radius), "trial")
        wheel.ground([(-0.4 * radius, -radius), (0.4 * radius, -radius)])
        wheel.arrow((0, 0), DOWN, load, pulls=True)
        wheel.arrow((0, -radius), UP, load, role="reaction", clear_of_support=True)
        figure.note(f"The hub bears {load}, which the ground takes.")
    if problem.rim_load:
        wheel.arrow((0, 0), UP, amount(problem.rim_load, units, force=1), role="reaction", pulls=True)
        for joint in joints[:: -(-problem.spokes // 32)]:
            if joint[1] > -radius or not problem.hub_load:
                wheel.arrow(joint, DOWN, pulls=bool(joint[1] <= 0))
        each = amount(problem.rim_load / problem.spokes, units, force=1)
        figure.note(f"Each joint of the rim bears {each}, and the axle takes them all.")
    if problem.least_tension:
        least = amount(problem.least_tension, units, force=1)
        figure.note(f"The spokes are keyed, or tightened, until the slackest keeps a tension of {least}.")
    else:
        figure.note("The spokes are keyed, or tightened, just so far that none has to push.")

    figure.step(
        "Letter the spaces in Bow's notation: the sectors between the spokes, and the spaces outside the "
        "rim. A spoke or a piece of the rim is named by the spaces on its two sides."
    )
    middles = (joints + np.roll(joints, -1, axis=0)) / 2
    for number in _named(problem):
        wheel.letter(
            0.8 * middles[number], _name(problem, number), centred=True, optional=problem.spokes > 32
        )
        if problem.rim_load or number == problem.spokes // 8 * (problem.spokes <= 2 * FEW):
            wheel.letter(1.02 * middles[number], _name(problem, number, outer=True), toward=middles[number])
    return spokes, rim


def _begin_figure(problem: Wheel, figure: Figure, forces: Panel, drawn: _Reciprocal, rim: Lines) -> None:
    last = problem.spokes - 1
    a, a_ = (_name(problem, number) for number in (0, last))
    p, p_ = (_name(problem, number, outer=True) for number in (0, last))
    if problem.rim_load:
        figure.step(
            "Lay off the weights of the rim's joints downward from $q$ to $q'$. That of the highest joint "
            "is halved, with one half at either end, for the axle's reaction passes through that joint."
        )
        ends = xy(0.0, [0.0, -problem.rim_load])
        draw_load_line(forces, np.vstack([ends[0], drawn.outer, ends[1]]))
        each = figures(problem.rim_load / problem.spokes)
        forces.words(drawn.outer[last // 2 : last // 2 + 2].mean(axis=0), each, toward=(-1, 0), optional=True)
        forces.letters(ends, ["q", "q'"], toward=RIGHT)
        for number in _named(problem):
            forces.letter(
                drawn.outer[number], _name(problem, number, outer=True), toward=RIGHT, optional=True
            )
        keyed = abs(drawn.sectors[0, 1]) > 1e-9 * problem.rim_load
        opening, levels = (
            "The highest spoke cannot push, so the rim alone bears its joint.",
            "of $q$ and $q'$",
        )
        if keyed:
            half = abs(float(drawn.sectors[0, 1]))
            tension, beyond = (amount(size, problem.units, force=1) for size in (2 * half, half))
            opening = (
                f"The highest spoke is keyed to {tension}, so that the slackest keeps its least tension."
            )
            levels = f"{beyond} above $q$ and as far below $q'$"
        figure.step(
            f"{opening} From ${p}$ draw a parallel to the highest piece of the rim on the right, and from "
            f"${p_}$ one to that on the left, to meet the levels {levels} at ${a}$ and ${a_}$."
        )
        forces.lines(xy(0.0, drawn.sectors[[0, last], 1]), drawn.sectors[[0, last]], "guide")
    else:
        keyed = amount(problem.hub_load + problem.least_tension, problem.units, force=1)
        opening = f"Lay off the lowest spoke's tension of {keyed} downward from ${a_}$ to ${a}$."
        if problem.hub_load:
            opening = (
                "The load and the ground press the hub and the lowest joint together, just as a tension in "
                f"that spoke would. Lay off {keyed} downward from ${a_}$ to ${a}$, for the load and any "
                "tension that is left in the spoke."
            )
        figure.step(
            f"{opening} From ${a}$ draw a parallel to the lowest piece of the rim on the left, and from "
            f"${a_}$ one to that on the right: they meet at $o$."
        )
        forces.point((0, 0), "o")
    first = drawn.sectors[[last, 0]]
    forces.lines(first[0], first[1], "reaction" if problem.rim_load else "force", arrows=True)
    forces.words(first.mean(axis=0), figures(abs(first[1, 1] - first[0, 1])), optional=True)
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
    for group in [[rank] for rank in ranks] if half <= FEW else [ranks[:1], ranks[1:]]:
        before, after = _name(problem, group[0] - 1), _name(problem, group[0])
        figure.step(
            f"At the next joint, draw a parallel to the spoke from ${before}$ and one to the rim from "
            f"${_name(problem, group[0], outer=True)}$: they meet at ${after}$. Do "
            "the same on the other side, where the letters have primes."
            if len(group) == 1
            else (
                "Go on in the same way from joint to joint, along both sides of the wheel. At each, the "
                "two parallels close the polygon of the forces on that joint."
            )
        )
        numbers = np.array([*group, *(count - rank for rank in group)])
        forces.lines(
            drawn.sectors[numbers - 1], drawn.sectors[numbers], "tie", parallel_to=spokes, partners=numbers
        )
        _fix(problem, forces, drawn, [*group, *(count - 1 - rank for rank in group)], rim)


def _spoke_ends(problem: Wheel, drawn: _Reciprocal) -> tuple[Array, Array]:
    """The line of each spoke, less the outer force that shares it: the axle's reaction, or the hub's load."""
    starts = np.roll(drawn.sectors, 1, axis=0)
    starts[0, 1] += problem.rim_load
    starts[problem.spokes // 2 if problem.rim_load else 0, 1] -= problem.hub_load
    return starts, drawn.sectors


def _lines(problem: Wheel) -> tuple[list[str], list[str]]:
    """The names of the lines of the spokes and of the rim, where their ends are lettered."""
    named, count = set(_named(problem)), problem.spokes
    names = [_name(problem, k) * (k in named) for k in range(count)]
    spokes = [f"${names[k - 1]}{names[k]}$" * bool(names[k - 1] and names[k]) for k in range(count)]
    # These two lines are not the spokes' alone.
    spokes[0] = ""
    if problem.rim_load and problem.hub_load:
        spokes[count // 2] = ""
    return spokes, [f"${_name(problem, k, outer=True)}{name}$" * bool(name) for k, name in enumerate(names)]


def _read(problem: Wheel, figure: Figure, forces: Panel, drawn: _Reciprocal, spokes: Lines) -> Construction:
    count, half = problem.spokes, problem.spokes // 2
    last = f"${_name(problem, half - 1)}$ to ${_name(problem, half)}$"
    less = " Take the load on the hub from it, to leave that spoke's tension."
    first = f"${_name(problem, 0)}{_name(problem, count - 1)}$"
    shared = ""
    if problem.rim_load:
        shared = f" For the highest spoke, take the weight of the rim from {first}."
    elif problem.hub_load:
        shared = f" For the lowest spoke, take the load from {first}."
    figure.step(
        f"Join {last}. This line is parallel to the last spoke, so the figure closes."
        f"{less * bool(problem.hub_load and problem.rim_load)} Measure each line: it is the force in the "
        f"spoke or the piece of the rim between the spaces of the same letters.{shared}"
    )
    forces.lines(drawn.sectors[half - 1], drawn.sectors[half], "tie", parallel_to=spokes, partners=half)
    from_top = (np.arange(count) + half * (not problem.rim_load)) % count
    starts, ends = _spoke_ends(problem, drawn)
    if problem.hub_load and problem.rim_load:
        forces.lines(drawn.sectors[half - 1], starts[half], "force", arrows=True)
    found = []
    for part, origins, along, lines in zip(
        ("spokes", "rim"), (starts, drawn.outer), (drawn.spokes, drawn.rim), _lines(problem), strict=True
    ):
        paths = [f"{part}.{number}.force" for number in from_top.tolist()]
        found.append(Read(paths, forces.measure_all(paths, origins, ends, along=along), lines))
    figure.derive(found[0].paths[0], "the keying that leaves the slackest spoke its least tension")
    tabulate(figure, found[0], found[1], _named(problem))
    in_spokes, in_rim = (tuple(Piece(force=force) for force in it.forces[from_top].tolist()) for it in found)
    return Construction(figure, WheelResults(spokes=in_spokes, rim=in_rim))
