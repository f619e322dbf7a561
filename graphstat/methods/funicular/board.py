"""The plate of a funicular: the loads, a trial polygon, the finding of the pole, and the curve."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from graphstat.errors import ProblemError
from graphstat.figure.numbers import figures, round_near
from graphstat.figure.polygon import EquilibriumPolygon, choose_pole, hang
from graphstat.geometry import Point
from graphstat.geometry.arrays import DOWN, UP, Array, xy
from graphstat.methods.construction import begin, force_scale, length_scale
from graphstat.methods.funicular.hanging import Hanging, farthest, pole_at, slack_of, three_points
from graphstat.methods.funicular.strips import breaks_of, gather, verticals_of
from graphstat.methods.parts.loading import draw_spread_loads
from graphstat.methods.parts.wording import amount, numbered
from graphstat.problems.funicular import Chord, Funicular
from graphstat.problems.loads import downward

_FLATTEST, _STRETCHED, _MOST_STRETCH = 0.05, 0.14, 1000
"""A curve that is flatter than the first part of its span is stretched to the second."""
_TALLEST = 0.6
_TRIAL_POLES = (0.75, 1.5)
_MOST_ARROWS = 60


class Board:
    """The panels of the plate. Points are given to it from the left end, and are drawn where the file is."""

    def __init__(self, problem: Funicular, chord: Chord, hanging: Hanging) -> None:
        self.problem, self.chord, self.hanging = problem, chord, hanging
        self.side = math.copysign(1, hanging.pole.x)
        self.noun = "cable" if self.side > 0 else "arch"
        self.curved = bool(hanging.strips.per_span.any() or hanging.strips.per_length.any())
        self.x = verticals_of(chord, problem.divisions)
        self.weights = gather(hanging.strips.x, hanging.weighing.weights, self.x)
        self.stretch = _stretch(chord, hanging)
        self.pole = Point(hanging.pole.x / self.stretch, hanging.pole.y)

        self.figure = begin(problem, _title(self))
        self.space = self.figure.panel(length_scale(problem), size=0.55)
        self.forces = self.figure.panel(force_scale(problem), "Force polygon")

    def placed(self, points: ArrayLike) -> Array:
        """Where points of the true curve are drawn."""
        return np.asarray(np.multiply(points, (1, self.stretch)) + self.chord.origin)

    def _hung(self, pole: ArrayLike, start: float = 0.0) -> EquilibriumPolygon:
        polygon = hang(self.x, self.weights, pole, start=start)
        corners = polygon.arrives + self.chord.origin
        return replace(polygon, arrives=corners, leaves=corners)

    def draw(self) -> None:
        """Draw every step but the last, in which the results are read."""
        self._set_out()
        self._lay_off_loads()
        trial = self._hang_trial()
        if self.chord.through:
            self._close_in_two_parts(trial)
        elif self.problem.length:
            self._try_lengths(self._close(trial))
        else:
            self._close(trial)
            self._set_off_distance()
        self._hang_truly()

    def _set_out(self) -> None:
        problem, chord, space = self.problem, self.chord, self.space
        ends = self.placed([(0, 0), (chord.span, chord.height)])
        given = ", and the point $c$ through which it must pass" if chord.through else ""
        self.figure.step(f"Set out the ends $a$ and $b$ of the {self.noun}{given}. Join $ab$, the chord.")
        self.chord_line = space.lines(ends[0], ends[1], "closing")
        for end, name, way in zip(ends, "ab", (-1, 1), strict=True):
            space.support(end, "pin", facing=UP if self.side < 0 else (-way, 0))
            space.letter(end, name, toward=(way * (self.side < 0), 1))
        if chord.through:
            space.dots(self.placed(chord.through))
            space.letter(self.placed(chord.through), "c", toward=(0.7, -self.side))
        if self.stretch == 1:
            for index, end in enumerate(problem.between):
                space.handle(f"between.{index}", end)
            if problem.through:
                space.handle("through", problem.through)
        else:
            self.figure.note(
                f"Ordinates are stretched {figures(self.stretch)} times, and the pole distance is "
                "shortened as much."
            )

    def _lay_off_loads(self) -> None:
        span, curve = self.chord.span, self.placed(self.hanging.polygon.arrives)
        last = numbered("w", max(int(np.count_nonzero(self.weights)), 1))
        caption = f"Lay off the loads in order on the load line $w_0{last}$."
        if self.curved:
            caption += " A spread load is cut into strips, each shared between its two verticals."
        self.figure.step(caption)
        pointed = [(index, load) for index, load in enumerate(self.problem.loads) if load.over is None]
        clear = 0.12 if pointed and self.side < 0 else 0.05
        self.top = float(curve[:, 1].max()) + clear * max(span, float(np.ptp(curve[:, 1])))
        draw_spread_loads(self.space, self.problem.loads, self.problem.units, span, self.top)
        for index, load in pointed:
            assert isinstance(load.at, float)
            at = (load.at, float(np.interp(load.at, *curve.T)))
            self.space.handle(f"loads.{index}.at", at, level=True)
        loads = self.hanging.strips.point_loads
        loaded = np.flatnonzero(loads)
        for index in loaded[:: -(-len(loaded) // _MOST_ARROWS) or 1]:
            size = float(loads[index])
            text = amount(abs(size), self.problem.units, force=1) if len(loaded) <= 24 else ""
            self.space.arrow(curve[index], (0, -size), text, pulls=size * self.side > 0)
        polygon = self._hung(self.pole)
        polygon.draw_load_line(self.forces)
        head, foot = polygon.pencil.points[[0, -1]]
        self.forces.letter(head, "w_0", toward=UP)
        self.forces.letter(foot, last, toward=DOWN)

    def _trial_pole(self) -> Point:
        size = float(np.abs(self.weights).sum())
        if (pole := self.problem.pole) is None:
            depth = max(0.22 * self.chord.span, 0.3 * float(np.ptp(self.hanging.polygon.arrives[:, 1])))
            chosen = choose_pole(self.x, self.weights, depth) if size else Point(abs(self.pole.x) / 2, 0.0)
            return Point(-self.side * chosen.x, chosen.y)
        if not 1e-3 * math.hypot(size, pole[1]) < abs(pole[0]) <= 1e3 * (size or abs(self.pole.x)):
            raise ProblemError(
                "pole: lies on the load line, or very far from it; give an x about as great as the whole load"
            )
        return Point(*pole)

    def _hang_trial(self) -> EquilibriumPolygon:
        self.figure.step(
            "From any pole $p$ draw the rays, and parallel to them the trial polygon $a'b'$ on the verticals."
        )
        pole = self._trial_pole()
        trial = self._hung(pole)
        self.beneath = self.figure.panel(self.space.x_scale, under=self.space)
        trial.draw_sides(self.beneath, trial.draw_rays(self.forces), "trial")
        self.forces.letter(pole, "p", toward=(pole.x, 0))
        self.forces.handle("pole", pole)
        self.beneath.dots(trial.arrives)
        self.beneath.letter(trial.arrives[0], "a'", toward=(-1, 0))
        self.beneath.letter(trial.arrives[-1], "b'", toward=(1, 0))
        middle = (trial.arrives[0] + trial.arrives[-1]) / 2
        self.beneath.words(middle, "trial polygon", toward=(0, -pole.x), optional=True)
        tops = self._hung(self.pole).arrives
        if self.curved:
            tops = xy(tops[:, 0], self.top)
        self.space.project(tops, self.beneath, trial.arrives)
        return trial

    def _close(self, trial: EquilibriumPolygon) -> Array:
        self.figure.step(
            "Draw the ray $pv$ parallel to the closing line $a'b'$. Every pole whose polygon joins $a$ to "
            "$b$ lies on the parallel to the chord through $v$."
        )
        closing = self.beneath.lines(trial.arrives[0], trial.arrives[-1], "closing")
        cut = trial.cut(trial.arrives[-1] - trial.arrives[0])
        self.forces.lines(trial.pencil.pole, cut, "closing", parallel_to=closing)
        reach = self.pole.x * (_TRIAL_POLES[1] if self.problem.length else 1)
        self.forces.lines(cut, self._pole_at(cut, reach), "closing", parallel_to=self.chord_line)
        self.forces.dots(cut)
        self.forces.letter(cut, "v", toward=(-self.side, 1))
        return cut

    def _pole_at(self, cut: Array, distance: float) -> Point:
        return Point(distance, pole_at(self.chord, cut, distance * self.stretch).y)

    def _mark_pole(self) -> None:
        self.forces.dots(self.pole)
        self.forces.letter(self.pole, "o", toward=UP if self.problem.length else (self.side, 0))

    def _set_off_distance(self) -> None:
        given = "pull" if self.problem.pull else "thrust"
        self.figure.step(f"On that parallel take the pole $o$ whose distance is the given {given}.")
        self._mark_pole()

    def _close_in_two_parts(self, trial: EquilibriumPolygon) -> None:
        self.figure.step(
            "Carry $c$ down to $c'$. Rays parallel to the closing lines $a'c'$ and $c'b'$ cut the load line "
            "at $u$ and $v$."
        )
        points = self.placed(three_points(self.chord))
        under = trial.at(points[:, 0])
        closings = self.beneath.lines(under[:-1], under[1:], "closing")
        self.beneath.dots(under[1])
        self.beneath.letter(under[1], "c'", toward=(0.7, self.side))
        cuts = trial.cut(np.diff(under, axis=0))
        self.forces.lines(trial.pencil.pole, cuts, "closing", parallel_to=closings)
        self.forces.dots(cuts)
        for cut, name, way in zip(cuts, "uv", (1, -1), strict=True):
            self.forces.letter(cut, name, toward=(-self.side, way))

        self.figure.step(
            "Through $u$ and $v$ draw parallels to $ac$ and $cb$. They meet at the true pole $o$."
        )
        chords = self.space.lines(points[:-1], points[1:], "closing")
        self.forces.lines(cuts, self.pole, "closing", parallel_to=chords)
        self._mark_pole()

    def _try_lengths(self, cut: Array) -> None:
        self.figure.step(
            "Try the poles $o_1$ and $o_2$, and others, and step off the length of the polygon that each "
            "gives. Set up these lengths beneath their poles, and fair a curve through them."
        )
        hanging, straight = self.hanging, math.hypot(self.chord.span, self.chord.height)
        shears = cut[1] - hanging.weighing.within

        ratios = np.append(np.linspace(*_TRIAL_POLES, 25), 1.0)
        slacks = np.array(
            [slack_of(self.chord, hanging.strips, shears / (hanging.pole.x * r)) for r in ratios]
        )
        poles = [self._pole_at(cut, ratio * self.pole.x) for ratio in _TRIAL_POLES]
        levels = np.concatenate([self._hung(self.pole).pencil.points[:, 1], [pole.y for pole in poles]])
        room = max(float(np.ptp(levels)), 0.6 * abs(self.pole.x))
        *curve, found = xy(ratios * self.pole.x, levels.min() - room * (0.55 - 0.5 * slacks / slacks.max()))
        forces = self.forces
        forces.curve(curve, "trial")
        for number, (pole, index) in enumerate(zip(poles, (0, len(curve) - 1), strict=True), start=1):
            name, corners = numbered("o", number), self._hung(pole).arrives
            self.space.curve(corners, "thin")
            self.space.words(corners[len(corners) // 2], f"from ${name}$", optional=True)
            forces.lines(pole, curve[index], "guide")
            forces.dots([pole, curve[index]])
            forces.letter(pole, name, toward=UP)
            forces.words(curve[index], figures(straight + slacks[index], 5), toward=(1, 1 - index))

        self.figure.step("The curve reaches the given length at $l$, and over $l$ lies the true pole $o$.")
        forces.lines((0.0, found[1]), found, "closing")
        forces.words((0.0, found[1]), f"length {figures(straight + slacks[-1], 5)}", toward=(-1, 0))
        forces.dots(found)
        forces.letter(found, "l", toward=(1, 1))
        forces.lines(self.pole, found, "guide")
        self._mark_pole()

    def _hang_truly(self) -> None:
        hanging = self.hanging
        through = " through $c$" if self.chord.through else ""
        caption = f"Draw the rays from $o$, and their polygon, which runs from $a${through} to $b$."
        if self.curved:
            caption += f" Its corners lie on the curve of the {self.noun}."
        if hanging.rounds > 1:
            caption += (
                " The strips were first weighed along the chord, then along each new curve until it came "
                "to rest; the last round is drawn."
            )
        self.figure.step(caption)
        polygon = self._hung(self.pole)
        rays = polygon.draw_rays(self.forces)
        polygon.draw_sides(self.space, rays, "thin" if self.curved else "structure")
        if self.curved:
            self.space.curve(self.placed(hanging.polygon.arrives), "structure")
        first = self.placed(hanging.first)
        moved = np.abs(first - self.placed(hanging.polygon.arrives)).max()
        if moved > 0.005 * self.chord.span and not self.problem.length:
            self.space.curve(first, "thin")
            self.figure.note("The thin curve is the first round, with the strips weighed along the chord.")
        self.space.dots(polygon.arrives)


def _stretch(chord: Chord, hanging: Hanging) -> float:
    """How many times the ordinates are drawn, so that a taut curve stands clear of its chord."""
    sag = abs(farthest(chord, hanging)[1]) / chord.span
    if not _STRETCHED / _MOST_STRETCH < sag < _FLATTEST:
        return 1.0
    height = float(np.ptp(hanging.polygon.arrives[:, 1])) / chord.span
    return round_near(max(min(_STRETCHED / sag, _TALLEST / height), 1.0), (1, 2, 3, 5))


def _title(board: Board) -> str:
    loads = [load for load in board.problem.loads if any(downward(load))]
    even = all(load.per == "length" and len(set(downward(load))) == 1 for load in loads)
    if loads and even and len(breaks_of(board.chord)) == 2:
        return "A catenary" if board.side > 0 else "A catenary arch"
    return "A loaded cable" if board.side > 0 else "A linear arch"
