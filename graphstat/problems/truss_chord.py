"""The level chord whose forces the frame pencil can find (Eddy II, Fig. 16)."""

from typing import NamedTuple

import numpy as np

from graphstat.errors import ProblemError
from graphstat.problems.base import SAME_PLACE
from graphstat.problems.truss_frame import Frame
from graphstat.problems.truss_loading import Loading

_MOST_BARS = 1000


class Chord(NamedTuple):
    """The height of a chord, and each of its bars with the joint opposite, from left to right."""

    level: float
    opposite: dict[int, int]


def level_chord(frame: Frame, loading: Loading) -> Chord:
    """The top chord if much of it is level, or else the bottom one. A truss that has neither is refused."""
    places, links = frame.joints.places, frame.links
    near = SAME_PLACE * frame.joints.size
    x = np.sort(places.real[frame.feet])
    simple = len(frame.feet) == 2 and len(links.joint) == 3 and np.count_nonzero(links.direction.real) == 1
    if not simple or x[0] > places.real.min() + near or x[1] < places.real.max() - near:
        raise _unfit("needs a pin at one end of the span and an upright roller at the other")
    if loading.forces.real.any() or not np.delete(loading.forces, frame.feet).any():
        raise _unfit("needs vertical loads between the supports, and no others")
    if len(frame.bars) != 2 * len(places) - 3 or frame.keyed or len(frame.bars) > _MOST_BARS:
        raise _unfit(f"needs a truss with no redundant or keyed bar, and at most {_MOST_BARS} bars")
    neighbours: list[set[int]] = [set() for _ in places]
    for a, b in frame.ends.tolist():
        neighbours[a].add(b)
        neighbours[b].add(a)
    chords = []
    for level in (places.imag.max(), places.imag.min()):
        on_chord = np.abs(places.imag - level) <= near
        opposite = {}
        for bar in np.flatnonzero(on_chord[frame.ends].all(axis=1)).tolist():
            a, b = sorted(frame.ends[bar].tolist(), key=lambda joint: places[joint].real)
            for joint in neighbours[a] & neighbours[b]:
                if not on_chord[joint] and _parts_in_two(frame, neighbours, a, b, joint):
                    opposite[bar] = joint
        chords.append(
            Chord(float(level), dict(sorted(opposite.items(), key=lambda pair: places[pair[1]].real)))
        )
    top, bottom = chords
    if not top.opposite and not bottom.opposite:
        raise _unfit("needs a level top or bottom chord, with bars that lie opposite joints")
    return top if 2 * len(top.opposite) >= len(bottom.opposite) else bottom


def _unfit(cause: str) -> ProblemError:
    return ProblemError(f'method: the pencil {cause}; use "polygon"')


def _parts_in_two(frame: Frame, neighbours: list[set[int]], a: int, b: int, joint: int) -> bool:
    """Whether a section through bar a-b and the joint leaves each part on its own side of that joint."""
    left, waiting = {a, joint}, [a]
    while waiting:
        here = waiting.pop()
        fresh = neighbours[here] - left - ({b} if here == a else set())
        left |= fresh
        waiting += fresh
    x = (frame.joints.places - frame.joints.places[joint]).real / frame.joints.size
    on_left = np.isin(np.arange(len(x)), list(left))
    within = x.min() < -SAME_PLACE and x.max() > SAME_PLACE
    return bool(within and b not in left and (np.where(on_left, x, -x) <= SAME_PLACE).all())
