"""The funicular by its differential equation, H y″ = w + q √(1 + y′²), shot from the left end.

H is the horizontal tension, w the load per span and q the load per length. The slope is written sinh u,
and the curve is followed by how far its u exceeds the chord's, so that a taut cable loses no figures.
Each stretch has a closed form unless its load per length varies or is mixed with a load per span.
"""

import math
from collections.abc import Callable
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphstat.checks.actions import downward
from graphstat.checks.expected import Expected, alike
from graphstat.problems.funicular import Chord, Funicular, chord_of

_STEEPEST = 40.0
"""A shot whose u passes this has missed by far, and is held there so that it cannot overflow."""
_GENTLE, _MOST_STEPS = 0.004, 6
"""A Runge-Kutta step that turns no more than this is true to 1e-11, and so many cost less than scipy's."""


class _Stretch(NamedTuple):
    """The point load at its start, and its loads per span and per length at its start and its end."""

    width: float
    point: float
    w: tuple[float, float]
    q: tuple[float, float]


class _State(NamedTuple):
    """The excess of u over the chord's, the height above the chord, and the length gained on it."""

    lean: float
    gap: float
    slack: float


class _Curve:
    def __init__(self, chord: Chord) -> None:
        self.chord, self.u = chord, math.asinh(chord.height / chord.span)
        x = np.array(chord.places.x)
        self.points = np.zeros(len(x))
        sizes = {"span": np.zeros((len(x) - 1, 2)), "length": np.zeros((len(x) - 1, 2))}
        for load in chord.loads:
            start, end = downward(load)
            if load.over is None:
                self.points[np.searchsorted(x, chord.places.snap(load.at))] += start
                continue
            left, right = map(chord.places.snap, load.over)
            first, last = np.searchsorted(x, [left, right])
            along = start + (end - start) * (x[first : last + 1] - left) / (right - left)
            sizes[load.per][first:last] += np.column_stack([along[:-1], along[1:]])
        # Loads on the supports go straight into them.
        inner = [0.0, *self.points[1:-1].tolist()]
        w, q = ([(start, end) for start, end in size.tolist()] for size in sizes.values())
        self.stretches = [_Stretch(*parts) for parts in zip(np.diff(x).tolist(), inner, w, q, strict=True)]
        self.own_weight = bool(sizes["length"].any())
        self.load = sum(
            abs(s.point) + s.width * sum(map(abs, (*s.w, *s.q))) / 2 for s in self.stretches
        ) + float(np.abs(self.points[[0, -1]]).sum())

    def steeper(self, lean: float) -> float:
        """How much steeper than the chord the curve is."""
        return 2 * math.cosh(self.u + lean / 2) * math.sinh(lean / 2)

    def leaning(self, steeper: float) -> float:
        """The inverse of `steeper`."""
        chord = math.sinh(self.u)
        slope = chord + steeper
        if slope * chord <= 0:
            return math.asinh(slope) - self.u
        return math.asinh(
            steeper * (slope + chord) / (slope * math.cosh(self.u) + chord * math.hypot(1, slope))
        )

    def gain(self, lean: float) -> float:
        """The rate at which the curve grows longer than the chord."""
        return 2 * math.sinh(lean / 2) ** 2 / math.cosh(self.u)

    def cross(self, stretch: _Stretch, pull: float, start: _State, part: float, *, whole: bool) -> _State:
        """Follow the curve over a part of a stretch. Its slack is left out unless the `whole` is wanted."""
        (w, w_end), (q, q_end), run = stretch.w, stretch.q, stretch.width * part
        dw, dq = (w_end - w) * part, (q_end - q) * part
        if not q and not dq:
            first = self.steeper(start.lean)

            def lean_at(t: float) -> float:
                return self.leaning(first + run * t * (w + dw * t / 2) / pull)

            rise = run * (first + run * (w / 2 + dw / 6) / pull)
            gained = _integral(lambda t: self.gain(lean_at(t)), bool(w or dw)) if whole else 0.0
            return _State(lean_at(1), start.gap + rise, start.slack + run * gained)
        if not (w or dw or dq):
            turn = min(max(q * run / pull, -2 * _STEEPEST), 2 * _STEEPEST)
            middle, spread = start.lean + turn / 2, _sinh_excess(turn / 2)
            rise = self.steeper(middle) + math.sinh(self.u + middle) * spread
            gained = self.gain(middle) + math.cosh(middle) * spread / math.cosh(self.u)
            return _State(_held(start.lean + turn), start.gap + run * rise, start.slack + run * gained)

        def rates(t: float, lean: float) -> _State:
            lean = _held(lean)
            bending = run * ((w + dw * t) / math.cosh(self.u + lean) + q + dq * t) / pull
            return _State(bending, self.steeper(lean), self.gain(lean))

        size = abs(w) + abs(dw) + abs(q) + abs(dq)
        bend, taper = run * size / abs(pull), (abs(dw) + abs(dq)) / size
        if bend < _GENTLE * _MOST_STEPS and taper * bend <= 0.01 * abs(start.lean):
            # A taper makes the slack a quartic, which the rule does not sum exactly.
            steps = max(1 + int(bend / _GENTLE), 3 if taper * bend > 1e-4 * abs(start.lean) else 1)
            lean, rise, gained = _in_even_steps(rates, start.lean, steps)
        else:
            lean, rise, gained = _in_chosen_steps(rates, start.lean, bend)
        return _State(_held(lean), start.gap + run * rise, start.slack + run * gained)

    def shoot(self, pull: float, lean: float, *, whole: bool = False) -> list[tuple[_State, _State]]:
        """The state at the start and the end of each stretch."""
        state, states = _State(lean, 0.0, 0.0), []
        for stretch in self.stretches:
            if stretch.point:
                state = state._replace(lean=self.leaning(self.steeper(state.lean) + stretch.point / pull))
            start, state = state, self.cross(stretch, pull, state, 1.0, whole=whole)
            states.append((start, state))
        return states

    def aimed(self, pull: float, *, whole: bool = False) -> list[tuple[_State, _State]]:
        """The shot that lands on the right end. Without loads per length, the miss is linear in the aim."""

        @cache
        def miss(lean: float) -> float:
            return self.shoot(pull, lean)[-1][1].gap / self.chord.span

        lean = self.leaning(-miss(0.0))
        if self.own_weight and lean:
            lean = _root(lambda lean: math.asinh(miss(lean)), 0.0, min(abs(lean), 1.0))
        return self.shoot(pull, lean, whole=whole)

    def farthest(self, stretch: _Stretch, pull: float, start: _State) -> float:
        """The greatest distance from the chord within a stretch: at its start, or where the lean is 0."""
        from scipy.optimize import brentq

        def at(part: float) -> _State:
            return self.cross(stretch, pull, start, part, whole=False) if part else start

        plain = stretch.w[0] == stretch.w[1] and stretch.q[0] == stretch.q[1]
        leans = [(part, at(part).lean) for part in np.linspace(0, 1, 2 if plain else 17).tolist()]
        turns = [
            brentq(lambda part: at(part).lean, low, high)
            for (low, before), (high, after) in pairwise(leans)
            if min(before, after) <= 0 <= max(before, after) and before != after
        ]
        return max(abs(at(part).gap) for part in (0.0, *turns))


def _in_even_steps(rates: Callable[[float, float], _State], lean: float, steps: int) -> _State:
    """Integrate from 0 to 1 by the classical Runge-Kutta rule."""
    width, rise, gained = 1 / steps, 0.0, 0.0
    for step in range(steps):
        t = step * width
        a = rates(t, lean)
        b = rates(t + width / 2, lean + width / 2 * a.lean)
        c = rates(t + width / 2, lean + width / 2 * b.lean)
        d = rates(t + width, lean + width * c.lean)
        lean += width / 6 * (a.lean + 2 * (b.lean + c.lean) + d.lean)
        rise += width / 6 * (a.gap + 2 * (b.gap + c.gap) + d.gap)
        gained += width / 6 * (a.slack + 2 * (b.slack + c.slack) + d.slack)
    return _State(lean, rise, gained)


def _in_chosen_steps(rates: Callable[[float, float], _State], lean: float, bend: float) -> _State:
    """Integrate from 0 to 1 by Dormand and Prince's rule, which holds the error of each step."""
    from scipy.integrate import ode

    noise = 1e-15 * min(abs(lean) + bend, 1.0) ** 2
    solver = ode(lambda t, state: list(rates(t, float(state[0])))).set_integrator(
        "dop853", rtol=1e-12, atol=noise, nsteps=100_000, first_step=1 / (1 + 10 * bend)
    )
    return _State(*solver.set_initial_value([lean, 0.0, 0.0]).integrate(1.0).tolist())


def _held(lean: float) -> float:
    return min(max(lean, -_STEEPEST), _STEEPEST)


def _sinh_excess(x: float) -> float:
    """sinh(x)/x − 1, truly even when x is small."""
    return math.sinh(x) / x - 1 if abs(x) > 0.02 else x * x / 6 * (1 + x * x / 20 * (1 + x * x / 42))


def _integral(rate: Callable[[float], float], varies: bool) -> float:
    if not varies:
        return rate(0.0)
    from scipy.integrate import quad

    return float(quad(rate, 0, 1, epsabs=0, epsrel=1e-11, limit=200, full_output=True)[0])


def _root(rising: Callable[[float], float], start: float, step: float) -> float:
    """The zero of a rising function, bracketed by steps from a start."""
    from scipy.optimize import brentq

    rising = cache(rising)
    way = -1 if rising(start) > 0 else 1
    for _ in range(200):
        if way * rising(start + way * step) >= 0:
            return float(brentq(rising, start, start + way * step, xtol=1e-13 * step, rtol=1e-14))
        start, step = start + way * step, min(2 * step, 1.0)
    return math.nan


def _pull(problem: Funicular, curve: _Curve) -> float:
    """The horizontal tension that meets the problem's condition."""
    chord = curve.chord
    if given := problem.pull or -(problem.thrust or 0.0):
        return given
    if slack := chord.slack:

        def shortfall(reach: float) -> float:
            return math.log(slack / curve.aimed(curve.load * math.exp(reach), whole=True)[-1][1].slack)

        return curve.load * math.exp(_root(shortfall, 0.0, 1.0))
    assert chord.through
    x = chord.places.snap(chord.through[0])
    index, wanted = chord.places.x.index(x), chord.through[1] - chord.height * x / chord.span

    @cache
    def ratio(pull: float) -> float:
        return curve.aimed(pull)[index][0].gap / wanted

    sign = math.copysign(curve.load, ratio(curve.load))
    if not curve.own_weight:
        return curve.load * ratio(curve.load)
    return sign * math.exp(_root(lambda reach: -math.log(ratio(sign * math.exp(reach))), 0.0, 1.0))


def compute(problem: Funicular) -> dict[str, Expected]:
    """The thrust, reactions, forces and heights."""
    chord = chord_of(problem)
    curve, x = _Curve(chord), chord.places.x
    pull = _pull(problem, curve)
    states = curve.aimed(pull, whole=True)

    def force(state: _State) -> float:
        return pull * math.cosh(curve.u + state.lean)

    left = problem.between.index(chord.origin)
    forces = {
        "thrust": -pull,
        f"reactions.{left}.right": -pull,
        f"reactions.{left}.up": curve.points[0] - pull * math.sinh(curve.u + states[0][0].lean),
        f"reactions.{1 - left}.right": pull,
        f"reactions.{1 - left}.up": curve.points[-1] + pull * math.sinh(curve.u + states[-1][1].lean),
    }
    numbers = {place: number for number, place in enumerate(x)}
    loaded = {numbers[chord.places.snap(at)] for load in chord.loads for at in load.over or [load.at]}
    for index, (first, last) in enumerate(pairwise(sorted({0, len(states), *loaded}))):
        forces[f"sides.{index}.force"] = max(force(states[first][0]), force(states[last - 1][1]), key=abs)

    heights, at_places = {}, [*(start for start, _ in states), states[-1][1]]
    for index, station in enumerate(chord.stations):
        place = chord.places.snap(station - chord.origin[0])
        state = at_places[numbers[place]]
        heights[f"stations.{index}.y"] = chord.origin[1] + chord.height * place / chord.span + state.gap
        forces[f"stations.{index}.axial"] = force(state)

    straight = math.hypot(chord.span, chord.height)
    sag = max(curve.farthest(s, pull, start) for s, (start, _) in zip(curve.stretches, states, strict=True))
    # Heights are held to the size of the curve, however far its ends lie from the datum.
    within = 1e-7 * (sag + abs(chord.height)) + 1e-9 * straight
    return {
        **alike(forces, curve.load),
        **alike({"length": straight + states[-1][1].slack}, straight),
        **alike({"sag": sag}, 10 * straight),
        **{path: Expected(height, within) for path, height in heights.items()},
    }
