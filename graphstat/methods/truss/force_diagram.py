"""The steps of the reciprocal figure: the load line, then the polygon of each joint in turn."""

import numpy as np

from graphstat.geometry.arrays import Indices
from graphstat.methods.truss import frame_diagram
from graphstat.methods.truss.diagrams import Diagrams, listed
from graphstat.methods.truss.false_position import FalsePosition
from graphstat.methods.truss.plan import GUESS, LAY_OFF, REPEAT, Move
from graphstat.methods.truss.plane import both_ends, pair, pairs
from graphstat.problems.truss_frame import Vectors

_GROUPS, _MOST_TRIALS = 10, 4


class ForceDiagram:
    """Deals the moves of the construction out to the joints whose polygons they close.

    A point's time is the number of the move that fixes it, and a line's is that of its later point.
    """

    def __init__(self, diagrams: Diagrams, points: Vectors) -> None:
        self.diagrams, self.points, self.forces = diagrams, points, diagrams.forces(points)
        self.spaces, self.moves = diagrams.spaces, diagrams.truss.figure.moves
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
        diagrams, spaces, truss = self.diagrams, self.spaces, self.diagrams.truss
        lines = np.arange(spaces.pieces + len(truss.frame.links.joint), len(spaces.member))
        laid = lines[self.line_time[lines] < self.begun]
        self._marked = np.unique(
            [truss.figure.origin, *spaces.left[laid].tolist(), *spaces.right[laid].tolist()]
        )
        caption = (
            "Lay off the loads end to end, as they are met in going clockwise round the frame. Each runs "
            "from the point of the space before it to the point of the space after it."
        )
        if not self.points.any():
            caption = (
                "No load acts, so every line of the reciprocal figure has no length and it is one point."
            )
        elif not self.forces[truss.bars :].any():
            caption = (
                "No outer force acts, so the outer spaces have one point between them. Place it at will."
            )
        diagrams.figure.step(caption)
        diagrams.rule_by_kind(diagrams.force, self.points, laid, self.forces, diagrams.bars)
        if not self.forces[: truss.bars].any():
            reach = (0.1 * np.abs(self.points).max() or 1.0) * truss.directions[: min(truss.bars, 8)]
            centre = self.points[-1]
            diagrams.force.lines(
                pairs(centre - reach), pairs(centre + reach), "guide", parallel_to=diagrams.bars
            )
        diagrams.mark(diagrams.force, self.points, self._marked)
        if len(laid) == len(lines):
            diagrams.write_loads(diagrams.force, self.points)

    def draw_reactions(self, *, resolved: bool) -> None:
        """Close the polygon of the outer forces. Sloping reactions may be `resolved`, to be measured."""
        diagrams, parts = self.diagrams, self.diagrams.reaction_parts(self.points)
        diagrams.force.lines(*both_ends(diagrams.reaction_ends(self.points)), "reaction", arrows=True)
        sloping = (np.abs(parts[:, 1] - parts[:, 0]) > 100 * diagrams.noise).all(axis=0)
        for part in parts if resolved else ():
            if (apart := part[:, sloping | (parts[0, 1] != parts[1, 0])]).size:
                diagrams.force.lines(*both_ends(apart), "guide")
        diagrams.mark(diagrams.force, self.points, np.setdiff1d(self.fixed[: self.begun], self._marked))
        frame_diagram.draw_reactions(diagrams, diagrams.frame, self.points)

    def go_round_the_joints(self) -> None:
        diagrams, spaces, truss = self.diagrams, self.spaces, self.diagrams.truss
        order, times = self._order_of_joints()
        single = diagrams.names.all_shown
        cuts = (
            np.linspace(0, len(order), (len(order) if single else min(len(order), _GROUPS)) + 1)
            .round()
            .astype(int)
        )
        until = times[cuts[1:] - 1]
        until[-1] = len(self.moves)
        joint_step = np.empty(len(order), dtype=np.intp)
        joint_step[order] = np.repeat(np.arange(len(until)), np.diff(cuts))
        bar_step = joint_step[truss.frame.ends].min(axis=1)
        member_step = np.concatenate([bar_step, joint_step[truss.joints], [0]])
        line_step = np.maximum(member_step[spaces.member], np.searchsorted(until, self.line_time))
        used = self.used[self.begun :]
        line_step[used[used >= 0]] = np.searchsorted(until, self.line_time[used[used >= 0]])
        line_step[spaces.pieces :][self.line_time[spaces.pieces :] < self.begun] = -1

        done, guesses, copy = self.begun, truss.figure.guesses, None
        if len(guesses) > _MOST_TRIALS:
            diagrams.figure.note(f"Of {len(guesses)} false positions, the first {_MOST_TRIALS} are shown.")
        for step, last in enumerate(until.tolist()):
            joints, moves = order[cuts[step] : cuts[step + 1]], self.moves[done : last + 1]
            bars = np.flatnonzero(bar_step == step)
            for guess in guesses[:_MOST_TRIALS]:
                if done <= self.time[guess.space] <= last:
                    copy = FalsePosition(diagrams, guess, self.line_time).draw(copy)
            diagrams.figure.step(self._of_joint(joints[0], moves, bars) if single else self._of_group(joints))
            if not step:
                self._show_way_round(int(joints[0]))
            lines = np.flatnonzero(line_step == step)
            diagrams.rule_by_kind(diagrams.force, self.points, lines, self.forces, diagrams.bars)
            diagrams.mark(diagrams.force, self.points, self.fixed[done : last + 1])
            frame_diagram.mark_bars(diagrams, diagrams.frame, bars, self.forces)
            done = max(done, last + 1)

    def _show_way_round(self, joint: int) -> None:
        """A curved arrow across the bars of the first joint."""
        frame, directions = (
            self.diagrams.truss.frame,
            self.diagrams.truss.directions[: self.diagrams.truss.bars],
        )
        inward = complex(directions @ ((frame.ends[:, 0] == joint) * 1.0 - (frame.ends[:, 1] == joint)))
        at = pairs(frame.joints.places[joint])
        self.diagrams.frame.turn(at, -1, side=pair(inward if abs(inward) > 1e-6 else 1j), role="thin")
        self.diagrams.figure.note("The curved arrow shows the way round every joint.")

    def _order_of_joints(self) -> tuple[Indices, Indices]:
        """The joints, and when the last point about each is fixed. The joint that fixes it comes first."""
        spaces, frame = self.spaces, self.diagrams.truss.frame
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
        names = self.diagrams.names
        moves = [move for move in moves if names.real[move.space]]
        told = [self._of_move(move) for move in moves[:4]]
        if len(told) > 3:
            told[2:] = [f"Fix {listed(names.space(move.space) for move in moves[2:])} in the same way."]
        if not told:
            told = ["Its points are all fixed already, and its polygon closes: a check on the drawing."]
        found = []
        for sign, acts, one, many in (
            (-1, ("pushes on it", "push on it"), "a strut", "struts"),
            (1, ("pulls on it", "pull on it"), "a tie", "ties"),
            (0, ("has no length", "have no length"), "idle", "idle"),
        ):
            if some := [bar for bar in bars.tolist() if np.sign(self.forces[bar]) == sign]:
                lines, more = listed((self._crossing(bar, joint) for bar in some), 3), len(some) > 1
                verdict = f"are {many}" if more else f"is {one}"
                found.append(f"{lines} {acts[more]}, so {listed(map(names.member, some), 3)} {verdict}")
        reading = f" Read clockwise round the joint, {'; '.join(found)}." * bool(found)
        return f"Joint {names.joint(joint)}. {' '.join(told)}{reading}"

    def _crossing(self, bar: int, joint: int) -> str:
        """The spaces before and after a bar, in going clockwise round one of its joints."""
        spaces = self.spaces
        pieces = np.flatnonzero(spaces.member == bar)
        sides = spaces.left[pieces[0]], spaces.right[pieces[0]]
        if self.diagrams.truss.frame.ends[bar, 0] != joint:
            sides = spaces.right[pieces[-1]], spaces.left[pieces[-1]]
        return " to ".join(map(self.diagrams.names.space, sides))

    def _of_move(self, move: Move) -> str:
        names, member = self.diagrams.names, self.spaces.member
        point, start, first = (
            names.space(move.space),
            names.space(move.start),
            names.member(member[move.line]),
        )
        if move.way == GUESS:
            return (
                f"From {start} draw a parallel to {first}, and carry {point} over to it from the false "
                "position."
            )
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
        first, last = (self.diagrams.names.joint(int(joint)) for joint in joints[[0, -1]])
        return (
            f"The {len(joints)} joints from {first} to {last}. At each, draw parallels to the two unknown "
            "bars from the points already fixed; they meet at the point of the space between those bars. "
            "Read clockwise round the joint, a line that points toward it is a strut."
        )
