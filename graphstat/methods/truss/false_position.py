"""False position: two trials show the line on which a point must lie, where no joint can fix it."""

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.choosing import first_greatest
from graphstat.figure.marks import Lines
from graphstat.figure.text import numbered
from graphstat.geometry.arrays import Indices
from graphstat.methods.truss.diagrams import Diagrams, listed
from graphstat.methods.truss.frame_diagram import copy_frame
from graphstat.methods.truss.plan import GLANCE, MEET, REPEAT, Move
from graphstat.methods.truss.plane import across, both_ends, pairs
from graphstat.problems.truss_frame import Vectors


class FalsePosition:
    """The `moves` that follow from a guess, as far as the first line that fails: the `closing` one.

    When the guess slides one unit, each point moves by its shift. The closing line runs from the point
    `near` to the point `far`, which it then misses by the `error`. A line is complete after its `line_time`.
    """

    def __init__(self, diagrams: Diagrams, guess: Move, line_time: Indices) -> None:
        spaces, figure = diagrams.spaces, diagrams.truss.figure
        self.diagrams, self.guess, self.number = diagrams, guess, figure.guesses.index(guess)
        self.bars = diagrams.bars
        self.shifts = shifts = figure.shifts[:, self.number]
        x, y = figure.gaps(figure.shifts[:, self.number :]).reshape(2, len(spaces.member), -1)
        gaps = x + 1j * y
        failing = np.flatnonzero(np.abs(gaps[:, 0]) > 1e-9 * np.abs(gaps[:, 0]).max())
        self.closing = closing = int(failing[line_time[failing].argmin()])
        self.is_alone = bool(np.abs(gaps[closing, 1:]).max(initial=0) <= 1e-9 * abs(gaps[closing, 0]))
        ends = int(spaces.left[closing]), int(spaces.right[closing])
        self.near, self.far = sorted(ends, key=lambda space: round(abs(complex(shifts[space])), 9))
        self.error = complex(gaps[closing, 0]) * (-1 if self.far == ends[1] else 1)
        needed, self.moves = {*ends, guess.space}, list[Move]()
        for move in reversed(figure.moves[: line_time[closing] + 1]):
            if move.space in needed and (abs(shifts[move.space]) > 1e-9 or move is guess):
                needed |= {move.start, move.other}
                self.moves.insert(0, move)
        self.moved = np.array([move.space for move in self.moves] or [guess.space])
        self.given = np.setdiff1d([space for space in needed if space >= 0], self.moved)
        self.shown = [space for space in self.moved.tolist() if diagrams.names.real[space]]
        self.shown = (
            self.shown
            if len(self.shown) <= 4
            else list(dict.fromkeys([guess.space, *(it for it in ends if it in self.shown)]))
        )
        self.primes = ["'" * (count * (diagrams.names.primes + 1)) for count in (1, 2)]
        self.can_name = diagrams.names.all_shown and bool(diagrams.names.real[[*needed - {-1}]].all())
        self.last = diagrams.names.member(spaces.member[closing])

    def draw(self, frame: tuple[Panel, Lines] | None) -> tuple[Panel, Lines]:
        """On a diagram of its own, beside a copy of the `frame`. One is made if need be, and handed back."""
        diagrams = self.diagrams
        diagrams.figure.step(self._of_trials())
        beside, self.bars = frame or copy_frame(diagrams, "")
        title = f"False position for {diagrams.names.member(diagrams.spaces.member[self.guess.line])}"
        scale = diagrams.lesser_scale(f"false position {self.number}")
        panel = diagrams.figure.panel(scale, title, beside=beside)
        diagrams.figure.note("Letters with added primes mark false positions.")
        if not self.is_alone:
            diagrams.figure.note(
                "Some false positions affect others, and are corrected together by calculation."
            )
        self._correct(panel, self._try_twice(panel))
        return beside, self.bars

    def _of_trials(self) -> str:
        diagrams, names, guess, primes = self.diagrams, self.diagrams.names, self.guess, self.primes
        guide = names.member(diagrams.spaces.member[guess.line])
        how = f"Take any point on the parallel to {guide}, go on from it by parallels, and do so again"
        if self.can_name:
            after = listed(names.space(space, primes[0]) for space in self.shown[1:])
            onward = self._of_moves() or f" Go on by parallels to {after}." * bool(after)
            how = (
                f"On a diagram apart, copy {listed(map(names.space, self.given.tolist()))}, and take any "
                f"{names.space(guess.space, primes[0])} on the parallel to {guide} through "
                f"{names.space(guess.start)}.{onward} Do so "
                f"again from a second point {names.space(guess.space, primes[1])}"
            )
        return (
            f"No joint is left with only two unknown forces, so use false position. {how}. Neither trial "
            f"closes on {self.last}."
        )

    def _of_moves(self) -> str:
        """The two parallels that fix each point of the first trial, if they are few and plain."""
        names, moves = self.diagrams.names, self.moves[1:]
        if not moves or self.shown != self.moved.tolist() or self.shown[0] != self.guess.space:
            return ""
        if any(move.way not in (MEET, GLANCE) or move.past for move in moves):
            return ""

        def point(space: int) -> str:
            return names.space(space, self.primes[0] * (space in self.shown))

        def parallel(line: int, start: int) -> str:
            return f"to {names.member(self.diagrams.spaces.member[line])} from {point(start)}"

        each = (
            f"{point(it.space)}, {parallel(it.line, it.start)} and {parallel(it.second, it.other)}"
            for it in moves
        )
        return f" Two parallels fix each further point: {'; '.join(each)}."

    def _try_twice(self, panel: Panel) -> Vectors:
        diagrams, names, primes = self.diagrams, self.diagrams.names, self.primes
        diagrams.mark(panel, diagrams.points, self.given)
        trials = [diagrams.points]
        for prime in primes:
            trials.append(false := diagrams.points + self._clear_slide(trials) * self.shifts)
            self._draw_moves(panel, false, is_true=False)
            for space in self.shown:
                names.put(panel, space, complex(false[space]), primes=prime)
        return np.array(trials)

    def _correct(self, panel: Panel, trials: Vectors) -> None:
        """The far point moves on one straight line, and the place where it is due on another."""
        diagrams, names, far, shift = (
            self.diagrams,
            self.diagrams.names,
            self.far,
            complex(self.shifts[self.far]),
        )
        slides = (
            (trials[:, self.guess.space] - trials[0, self.guess.space]) / self.shifts[self.guess.space]
        ).real
        due, member = trials[:, far] + slides * self.error, int(diagrams.spaces.member[self.closing])
        is_named = (
            self.can_name
            and far in self.shown
            and abs(across(shift, self.error)) > 1e-6 * abs(shift * self.error)
        )
        is_fixed = (
            abs(self.shifts[self.near]) <= 1e-9
            and abs(across(shift + self.error, diagrams.truss.directions[member])) <= 1e-9 * abs(shift)
            and not diagrams.truss.figure.known[member]
        )
        point, places = names.space(far), listed(names.space(far, prime) for prime in self.primes)
        letters = [numbered(names.division[0], 2 * self.number + count) for count in (1, 2)]
        opening = "As the false point slides, each point that follows it moves on a straight line."
        back = f" Work back by the same parallels to {names.space(self.guess.space)}." * (
            far != self.guess.space
        )
        if is_fixed and self.can_name and far in self.shown:
            caption = (
                f"{opening} So draw a line through {places}: it meets the parallel to {self.last} from "
                f"{names.space(self.near)} at the true {point}.{back}"
            )
        elif is_named:
            starts = listed(
                dict.fromkeys(names.space(self.near, it * (self.near in self.shown)) for it in self.primes)
            )
            misses = f"${letters[0]}$ and ${letters[1]}$"
            trial = (
                f"Draw a parallel to {self.last} from {starts}. It should pass through {places}: drop "
                f"perpendiculars on it from them, with their feet at {misses}."
            )
            if diagrams.truss.figure.known[member]:
                trial = (
                    f"Lay off {names.force(member)} from {starts}. It should reach {places}, but ends at "
                    f"{misses}."
                )
            caption = (
                f"{trial} Such points move on straight lines, so the line through {places} meets that "
                f"through {misses} at the true {point}.{back}"
            )
        else:
            caption = (
                f"{opening} The error at {self.last} changes in proportion, so divide the distance between "
                "the two trials in the ratio of their errors, to find the true points."
            )
        diagrams.figure.step(caption)
        outermost = [slides.argmin(), slides.argmax()]
        panel.lines(*both_ends(trials[outermost, far]), "closing", through=pairs(trials[:, far]))
        if not is_fixed:
            partner = self.bars if member < diagrams.truss.bars else None
            panel.lines(
                pairs(trials[1:, self.near]), pairs(due[1:]), "thin", parallel_to=partner, partners=member
            )
            panel.lines(pairs(trials[1:, far]), pairs(due[1:]), "guide")
            panel.lines(*both_ends(due[outermost]), "closing", through=pairs(due))
            panel.dots(pairs(due[1:]))
            for at, letter in zip(pairs(due[1:]), letters, strict=True) if is_named else ():
                panel.letter(at, letter)
        diagrams.rule(panel, diagrams.points, np.array([self.closing]), "trial", self.bars)
        self._draw_moves(panel, diagrams.points, is_true=True)
        diagrams.mark(panel, diagrams.points, self.moved)

    def _draw_moves(self, panel: Panel, points: Vectors, *, is_true: bool) -> None:
        """The lines that fix the moving points, each with a dot at both ends."""
        diagrams, moves = self.diagrams, self.moves or [self.guess]
        lines = [move.line for move in moves] + [line for move in moves for line, _ in move.past]
        lines += [move.second for move in moves if move.second >= 0 and move.way != REPEAT]
        diagrams.rule(panel, points, np.array(lines), "trial" if is_true else "thin", self.bars)
        panel.dots(np.unique(np.vstack(diagrams.ends(points, np.array(lines))), axis=0))

    def _clear_slide(self, trials: list[Vectors]) -> float:
        """How far from the truth to draw a trial, so that its points stand clear of the others."""
        true, moved, shifts = trials[0], self.moved[:6], self.shifts
        points = np.concatenate([true[self.given[:20]], *(false[moved] for false in trials)])
        reach = np.abs(points - points.mean()).max() or np.abs(true).max() or 1.0
        slides = (
            np.outer([1, -1], np.linspace(0.15, 0.7, 12)).ravel() * reach / np.abs(shifts[self.moved]).max()
        )
        tried = (true[moved] + slides[:, None] * shifts[moved])[..., None]
        among = np.abs(tried - tried.swapaxes(1, 2)) + reach * np.eye(tried.shape[1])
        clear = np.minimum(np.abs(tried - points).min(axis=(1, 2)), among.min(axis=(1, 2)))
        beyond = (np.abs(tried - points.mean()).max(axis=(1, 2)) - reach).clip(min=0)
        return float(slides[first_greatest(clear - 0.1 * beyond, 1e-9 * reach)])
