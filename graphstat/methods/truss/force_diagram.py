"""The steps of the reciprocal figure: the load line, then the polygon of each joint in turn."""

import numpy as np

from graphstat.geometry.arrays import Array, Indices
from graphstat.methods.truss.frame_diagram import draw_struts
from graphstat.methods.truss.naming import sample
from graphstat.methods.truss.plan import GUESS, LAY_OFF, REPEAT, Move
from graphstat.methods.truss.plane import pairs
from graphstat.methods.truss.sheet import Sheet, listed
from graphstat.problems.truss_frame import Vectors

_MOST_STEPS, _GROUPS, _MOST_TRIALS = 40, 10, 3


class ForceDiagram:
    """Deals the moves of the construction out to the joints whose polygons they close.

    A point's time is the number of the move that fixes it, and a line's is that of its later point.
    """

    def __init__(self, sheet: Sheet, points: Vectors, forces: Array) -> None:
        self.sheet, self.points, self.forces = sheet, points, forces
        self.spaces, self.moves = sheet.spaces, sheet.board.figure.moves
        spaces = self.spaces
        self.fixed = np.array([move.space for move in self.moves], dtype=np.intp)
        self.used = np.array(
            [[move.line for move in self.moves], [move.second for move in self.moves]], dtype=np.intp
        ).T
        self.time = np.full(spaces.count, -1)
        self.time[self.fixed] = np.arange(len(self.moves))
        self.line_time = np.maximum(self.time[spaces.left], self.time[spaces.right])
        outer = (move.way == LAY_OFF and move.space < spaces.outer for move in self.moves)
        self.begun = next((number for number, laid in enumerate(outer) if not laid), len(self.moves))

    def lay_off_loads(self) -> None:
        sheet, spaces, board = self.sheet, self.spaces, self.sheet.board
        lines = np.arange(spaces.pieces + len(board.frame.links.joint), len(spaces.member))
        laid = lines[self.line_time[lines] < self.begun]
        caption = "Lay off the loads end to end, as they are met in going clockwise round the frame."
        if not self.points.any():
            caption = (
                "No load acts, so every line of the reciprocal figure has no length and it is one point."
            )
        elif not self.forces[board.bars :].any():
            caption = (
                "No outer force acts, so the outer spaces have one point between them. Place it at will."
            )
        sheet.figure.step(caption)
        sheet.rule(sheet.force, self.points, laid, "force")
        if not self.forces[: board.bars].any():
            reach = (0.1 * np.abs(self.points).max() or 1.0) * board.directions[: min(board.bars, 8)]
            centre = self.points[-1]
            sheet.force.lines(pairs(centre - reach), pairs(centre + reach), "guide", parallel_to=sheet.bars)
        self._marked = np.unique(
            [board.figure.origin, *spaces.left[laid].tolist(), *spaces.right[laid].tolist()]
        )
        sheet.mark(sheet.force, self.points, self._marked)

    def mark_reactions(self) -> None:
        """Letter the points that the reactions add to the load line."""
        self.sheet.mark(self.sheet.force, self.points, np.setdiff1d(self.fixed[: self.begun], self._marked))

    def go_round_the_joints(self) -> None:
        sheet, spaces, board = self.sheet, self.spaces, self.sheet.board
        order, times = self._order_of_joints()
        single = len(order) <= _MOST_STEPS
        cuts = np.arange(len(order) + 1) if single else np.linspace(0, len(order), _GROUPS + 1).astype(int)
        until = times[cuts[1:] - 1]
        until[-1] = len(self.moves)
        joint_step = np.empty(len(order), dtype=np.intp)
        joint_step[order] = np.repeat(np.arange(len(until)), np.diff(cuts))
        bar_step = joint_step[board.frame.ends].min(axis=1)
        member_step = np.concatenate([bar_step, joint_step[board.joints], [0]])
        line_step = np.maximum(member_step[spaces.member], np.searchsorted(until, self.line_time))
        used = self.used[self.begun :]
        line_step[used[used >= 0]] = np.searchsorted(until, self.line_time[used[used >= 0]])
        line_step[spaces.pieces :][self.line_time[spaces.pieces :] < self.begun] = -1

        done = self.begun
        for step, last in enumerate(until.tolist()):
            joints, moves = order[cuts[step] : cuts[step + 1]], self.moves[done : last + 1]
            bars = np.flatnonzero(bar_step == step)
            for guess in board.figure.guesses[:_MOST_TRIALS]:
                if done <= self.time[guess.space] <= last:
                    self._try_false_position(guess)
            sheet.figure.step(self._of_joint(joints[0], moves, bars) if single else self._of_group(joints))
            sheet.rule_by_kind(sheet.force, self.points, np.flatnonzero(line_step == step), self.forces)
            sheet.mark(sheet.force, self.points, self.fixed[done : last + 1])
            draw_struts(sheet, bars[self.forces[bars] < 0])
            done = max(done, last + 1)

    def _order_of_joints(self) -> tuple[Indices, Indices]:
        """The joints, and when the last point about each is fixed. The joint that fixes it comes first."""
        spaces, frame = self.spaces, self.sheet.board.frame
        times = np.full(len(spaces.map.nodes), -1)
        np.maximum.at(times, spaces.map.start, self.line_time[: spaces.pieces].repeat(2))
        np.maximum.at(times, spaces.node, self.line_time[spaces.pieces :])
        used = self.used[(self.used >= 0) & (self.used < spaces.pieces)]
        nodes = spaces.map.start.reshape(-1, 2)[used]
        helped = np.bincount(nodes[times[nodes] == self.line_time[used, None]], minlength=len(times))
        order = np.lexsort((-helped, times))
        order = order[order < len(frame.joints.names)]
        return order, times[order]

    def _of_joint(self, joint: int, moves: list[Move], bars: Indices) -> str:
        names = self.sheet.names
        moves = [move for move in moves if names.real[move.space]]
        told = [self._of_move(move) for move in moves[:4]]
        if len(told) > 3:
            told[2:] = [f"Fix {listed(names.space(move.space) for move in moves[2:])} in the same way."]
        if not told:
            told = ["Its points are all fixed already, and its polygon closes: a check on the drawing."]
        found = []
        for sign, one, many in ((-1, "a strut", "struts"), (1, "a tie", "ties"), (0, "idle", "idle")):
            if some := [names.member(bar) for bar in bars.tolist() if np.sign(self.forces[bar]) == sign]:
                found.append(f"{listed(some)} {'is ' + one if len(some) == 1 else 'are ' + many}")
                found[-1] += ", so that two points coincide" * (sign == 0)
        reading = f" Followed round the joint, the polygon shows that {'; '.join(found)}." * bool(found)
        return f"Joint {names.joint(joint)}. {' '.join(told)}{reading}"

    def _of_move(self, move: Move) -> str:
        names, member = self.sheet.names, self.spaces.member
        point, start, first = (
            names.space(move.space),
            names.space(move.start),
            names.member(member[move.line]),
        )
        if move.way == GUESS:
            return f"Set {point} in its true place, on the parallel to {first} through {start}."
        if move.way == LAY_OFF:
            return f"From {start} lay off {names.force(member[move.line])}, to {point}."
        if move.way == REPEAT:
            return f"From {start} lay off the force in {first} again, beyond the crossing, to {point}."
        other, second = names.space(move.other), names.member(member[move.second])
        if move.past:
            known = listed(dict.fromkeys(names.force(member[line]) for line, _ in move.past), 2)
            other += f", after laying off {known},"
        parallels = f"From {start} draw a parallel to {first}, and from {other} one to {second}"
        return f"{parallels}: they meet at {point}."

    def _of_group(self, joints: Indices) -> str:
        first, last = (self.sheet.names.joint(int(joint)) for joint in joints[[0, -1]])
        return (
            f"The {len(joints)} joints from {first} to {last}. At each, draw parallels to the two unknown "
            "bars from the points already fixed; they meet at the point of the space between those bars."
        )

    def _try_false_position(self, guess: Move) -> None:
        """Show one trial: the points that follow from a false one, as far as the first line that fails."""
        sheet, spaces, names, figure = self.sheet, self.spaces, self.sheet.names, self.sheet.board.figure
        shifts = figure.shifts[:, figure.guesses.index(guess)]
        gaps = np.abs(figure.gaps(shifts[:, None])).reshape(2, -1).max(axis=0)
        failing = np.flatnonzero(gaps > 1e-9 * gaps.max())
        closing = int(failing[self.line_time[failing].argmin()])
        needed, trial = {int(spaces.left[closing]), int(spaces.right[closing])}, list[Move]()
        for move in reversed(self.moves[self.time[guess.space] : self.line_time[closing] + 1]):
            if move.space in needed and abs(shifts[move.space]) > 1e-9:
                needed |= {move.start, move.other}
                trial.insert(0, move)
        moved = np.array([move.space for move in trial] or [guess.space])
        false = self.points + self._clear_slide(shifts, moved) * shifts

        primes = "''" if names.space(spaces.count - 1).endswith("'$") else "'"
        shown = [space for space in moved.tolist() if names.real[space]]
        shown = shown if len(shown) <= 4 else [shown[0], shown[-1]]
        after = listed(names.space(space, primes) for space in shown if space != guess.space)
        first = names.space(guess.space, primes) if names.real[guess.space] else "point"
        sheet.figure.step(
            f"No joint is left with only two unknown forces, so use false position. Take any {first} on the "
            f"parallel to {names.member(spaces.member[guess.line])} through {names.space(guess.start)}"
            f"{f', and go on from it to {after}' * bool(after)}. The figure fails to close on "
            f"{names.member(spaces.member[closing])}. As the false point slides, the others move on straight "
            "lines and the error changes in proportion; slide it until the error is nothing."
        )
        sheet.figure.note("Letters with an added prime mark a false position.")
        lines = np.array(
            [line for move in trial for line in (move.line, move.second) if line >= 0], dtype=np.intp
        )
        sheet.rule(sheet.force, false, lines, "thin")
        sheet.force.lines(pairs(false[moved]), pairs(self.points[moved]), "guide")
        sheet.force.dots(pairs(false[shown]))
        for space in shown:
            names.put(sheet.force, space, complex(false[space]), primes=primes)

    def _clear_slide(self, shifts: Vectors, moved: Indices) -> float:
        """How far from the truth to draw a trial, so that its points stand clear of the others."""
        points = self.points[sample(len(self.points), 60)]
        reach = np.abs(points - points.mean()).max()
        slides = np.outer([1, -1], np.linspace(0.12, 0.4, 8)).ravel() * reach / np.abs(shifts[moved]).max()
        tried = (self.points[moved[:6]] + slides[:, None] * shifts[moved[:6]])[..., None]
        among = np.abs(tried - tried.swapaxes(1, 2)) + reach * np.eye(tried.shape[1])
        clear = np.minimum(np.abs(tried - points).min(axis=(1, 2)), among.min(axis=(1, 2)))
        beyond = (np.abs(tried - points.mean()).max(axis=(1, 2)) - reach).clip(min=0)
        return float(slides[(clear - 0.3 * beyond).argmax()])
