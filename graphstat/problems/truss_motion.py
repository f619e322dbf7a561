"""The refusal of a truss that has been found to be a mechanism."""

from collections.abc import Callable

import numpy as np

from graphstat.errors import ProblemError
from graphstat.problems.truss_frame import Frame, Reals

_SLACK = 1e-11
_MOST_DENSE, _MOST_NAMED = 500, 12


def mechanism(frame: Frame, *, supposed: bool) -> ProblemError:
    """Name the joints that can move. With `supposed` reactions, the right pin holds only as a roller does."""
    motion = np.abs(_free_motion(frame, supposed).view(complex))
    moving = [frame.joints.names[k] for k in np.flatnonzero(motion > 1e-5 * motion.max())]
    named = ", ".join(moving[:_MOST_NAMED])
    if len(moving) > _MOST_NAMED:
        named += f" and {len(moving) - _MOST_NAMED} more"
    cause = f"the truss is a mechanism: {'joints' if len(moving) > 1 else 'joint'} {named} can move"
    short = 2 * len(motion) - len(frame.bars) - len(frame.links.joint)
    if len(frame.links.joint) < 3:
        return ProblemError(f"supports: {cause}; give a pin and a roller, or two pins")
    if np.abs((frame.links.direction / frame.links.direction[0]).imag).max() <= 1e-8:
        return ProblemError(f"supports: {cause}, since its rollers are all parallel; make one of them a pin")
    if short > 0:
        return ProblemError(f"bars: {cause}; add at least {short} more, to brace it into triangles")
    if frame.keyed or supposed:
        key = "keyed" if frame.keyed else "supposition"
        return ProblemError(f"{key}: with that force prescribed, {cause}; brace it, or remove this key")
    return ProblemError(
        f"bars: {cause}, though the bars are enough in number; brace each panel, move joints that lie in "
        "line, and see that the reactions are not all parallel or through one point"
    )


def _free_motion(frame: Frame, supposed: bool) -> Reals:
    """A motion that stretches no bar, by inverse iteration on the truss held by very weak springs."""
    links, bars = frame.links, np.setdiff1d(np.arange(len(frame.bars)), list(frame.keyed))
    held = np.ones(len(links.joint), dtype=bool)
    if supposed:
        held[2 * int(frame.joints.places.real[frame.feet].argmax())] = False
    along, freedoms = (frame.runs / frame.lengths)[bars], 2 * len(frame.joints.names)
    joint = np.concatenate([frame.ends[bars, 0], frame.ends[bars, 1], links.joint[held]])
    member = freedoms + np.concatenate([np.arange(len(bars)), np.arange(len(bars) + held.sum())])
    pull = np.concatenate([along, -along, links.direction[held]])
    every = np.arange(freedoms + len(bars) + held.sum())
    rows = np.concatenate([2 * joint, 2 * joint + 1, member, member, every])
    columns = np.concatenate([member, member, 2 * joint, 2 * joint + 1, every])
    values = np.concatenate([*(pull.real, pull.imag) * 2, np.where(every < freedoms, _SLACK, -_SLACK)])
    solve: Callable[[Reals], Reals]
    if len(every) <= _MOST_DENSE:
        matrix = np.zeros((len(every), len(every)))
        matrix[rows, columns] = values
        solve = np.linalg.inv(matrix).__matmul__
    else:
        from scipy.sparse import csc_array
        from scipy.sparse.linalg import splu

        solve = splu(csc_array((values, (rows, columns)))).solve
    motion = np.sin(every * every + 1.0)
    for _ in range(3):
        motion[freedoms:] = 0
        motion = solve(motion)
        motion /= np.abs(motion).max()
    return np.asarray(motion[:freedoms])
