"""What acts on a truss, brought to its joints."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from graphstat.errors import ProblemError, shown
from graphstat.problems.base import SAME_PLACE
from graphstat.problems.loads import Load, downward, rightward, sound_loads
from graphstat.problems.truss_frame import Frame, Numbers, Vectors, require_name

if TYPE_CHECKING:
    from graphstat.problems.truss import Case, Truss, Wind

_MOST_LIVE, _MOST_TRAIN = 110_000_000, 20_000_000_000
_MOST_FORCES, _MOST_PLACED = 500_000, 100_000_000


@dataclass(frozen=True, eq=False)
class Loading:
    """A force on each joint, a free `strain` of every bar, and what is supposed of the reactions."""

    name: str
    forces: Vectors
    strain: float = 0.0
    thrust: float = 0.0
    supposition: str | None = None


def loadings_of(truss: Truss) -> list[Loading]:
    """What acts always; then that together with each case."""
    frame = truss._frame
    _limit_standing_loads(truss)
    always = _add(truss, Loading("", np.zeros(len(frame.joints.names), dtype=complex)), truss, "")
    loadings = [always]
    for name, case in (truss.cases or {}).items():
        require_name("cases", name, ".")
        try:
            loadings.append(_add(truss, always, case, name))
        except ProblemError as error:
            raise ProblemError(f"cases.{name}.{error}") from None
    if truss.EA is None and redundancy(truss) > 0 and (truss.movements or any(it.strain for it in loadings)):
        raise ProblemError("EA: is missing; a redundant truss needs it for temperature or movements")
    _limit_moving_loads(truss)
    return loadings


def live_joints(truss: Truss) -> Numbers:
    """The joints that may bear the live load."""
    frame = truss._frame
    if truss.live is None:
        return frame.deck[:0]
    if truss.live.joints is None:
        return frame.need_deck("live")
    return frame.joints.find_all("live.joints", truss.live.joints)


def redundancy(truss: Truss) -> int:
    """How many more unknown forces there are than the joints' equilibrium can find."""
    frame = truss._frame
    known = len(frame.keyed) + (truss.supposition is not None)
    return len(frame.bars) + len(frame.links.joint) - known - 2 * len(frame.joints.names)


def size_of_loading(truss: Truss) -> float:
    """A force as great as all that acts on the truss, beside which rounding can be told from a result."""
    frame, loadings = truss._frame, truss._loadings
    size = max(float(np.abs(loading.forces).sum()) + abs(loading.thrust) for loading in loadings)
    size += sum(map(abs, frame.keyed.values())) + sum(truss.train.axles if truss.train else ())
    if redundancy(truss) > 0:
        misfit = max(abs(loading.strain) for loading in loadings) * frame.joints.size
        size += float((misfit + np.abs(frame.settlement).max()) * (frame.rigidity / frame.lengths).max())
    return size + (abs(truss.live.down) if truss.live else 0.0)


def _limit_standing_loads(truss: Truss) -> None:
    frame, cases = truss._frame, list((truss.cases or {}).values())
    if len(cases) > (most := _MOST_FORCES // len(frame.bars) - 1):
        raise ProblemError(f"cases: a truss of so many bars may have {most}; solve the rest in another file")
    most, lists = _MOST_PLACED // len(frame.joints.names), [truss.loads, *(case.loads for case in cases)]
    if most < sum(not isinstance(load.at, str) for some in lists for load in some):
        raise ProblemError(
            f"loads: a truss of so many joints may have {most:,} that are spread or placed by coordinates; "
            "give the rest at the names of joints"
        )


def _limit_moving_loads(truss: Truss) -> None:
    bars = len(truss._frame.bars)
    if len(live_joints(truss)) * bars > _MOST_LIVE:
        raise ProblemError(f"live: its joints times the bars pass the limit of {_MOST_LIVE:,}; load fewer")
    if truss.train:
        deck = len(truss._frame.need_deck("train"))
        if deck**2 * len(truss.train.axles) * bars > _MOST_TRAIN:
            raise ProblemError("train: the deck is too long for so many axles; use fewer, or a `live` load")
        if sum(truss.train.gaps) > 1e4 * truss._frame.joints.size:
            raise ProblemError("train.gaps: the train is over 10,000 times as long as the truss; shorten it")


def _add(truss: Truss, before: Loading, more: Truss | Case, name: str) -> Loading:
    frame, forces = truss._frame, before.forces.copy()
    for key, load in sound_loads(more.loads):
        _bring_to_joints(frame, key, load, forces)
    if more.wind:
        _blow(frame, more.wind, forces)
    strain = more.temperature.change * more.temperature.expansion if more.temperature else 0.0
    supposition = more.supposition or truss.supposition
    if (more.supposition or more.thrust is not None) and not truss.supposition:
        raise ProblemError(
            f"{'supposition' if more.supposition else 'thrust'}: sets the reactions "
            "aside from what the bars' "
            'stretching gives; say what holds always, as supposition = "left" at the head of the file'
        )
    if supposition:
        _require_supposable(frame, supposition, forces)
    return Loading(name, forces, before.strain + strain, before.thrust + (more.thrust or 0.0), supposition)


def is_balanced(forces: Vectors) -> bool:
    """Whether loads have no resultant, and so no direction for the reactions to be parallel to."""
    return bool(abs(forces.sum()) <= SAME_PLACE * np.abs(forces).sum())


def _require_supposable(frame: Frame, supposition: str, forces: Vectors) -> None:
    if len(frame.feet) != 2 or len(frame.links.joint) != 4:
        raise ProblemError('supposition: shares the loads between two pins; give two supports of type "pin"')
    chord = np.diff(frame.joints.places[frame.feet])[0]
    if abs(chord.real) <= 1e-6 * frame.joints.size:
        raise ProblemError("supposition: one pin is above the other, so neither is the left; remove it")
    if supposition == "parallel" and not is_balanced(forces):
        turn = forces.sum() / chord
        if abs(turn.imag) <= 1e-6 * abs(turn):
            raise ProblemError(
                'supposition: the loads act along the line of the pins; use "left" or "right", not "parallel"'
            )


def _bring_to_joints(frame: Frame, key: str, load: Load, forces: Vectors) -> None:
    if load.moment:
        raise ProblemError(
            f"{key}.moment: a pinned joint cannot take a couple; give it as two opposite forces"
        )
    right, down = rightward(load), downward(load)
    if load.over is not None:
        _spread(frame, key, load, (complex(right[0], -down[0]), complex(right[1], -down[1])), forces)
    elif isinstance(load.at, float):
        deck = frame.need_deck(f"{key}.at")
        x = frame.joints.places.real[deck]
        _require_on_deck(f"{key}.at", load.at, x[0], x[-1])
        panel = int(np.clip(np.searchsorted(x, load.at) - 1, 0, len(x) - 2))
        part = (load.at - x[panel]) / (x[panel + 1] - x[panel])
        part = round(part) if abs(part - 0.5) >= 0.5 - SAME_PLACE else part
        forces[deck[panel : panel + 2]] += complex(right[0], -down[0]) * np.array([1 - part, part])
    else:
        forces[frame.joints.find(f"{key}.at", load.at)] += complex(right[0], -down[0])


def _require_on_deck(key: str, x: float, first: float, last: float) -> None:
    slack = SAME_PLACE * (last - first)
    if not first - slack <= x <= last + slack:
        raise ProblemError(f"{key}: {shown(x)} is off the deck; give {shown(first)} to {shown(last)}")


def _spread(frame: Frame, key: str, load: Load, sizes: tuple[complex, complex], forces: Vectors) -> None:
    """Each panel of the deck hands its part of a spread load to its two ends, by the lever rule."""
    assert load.over is not None
    deck, (start, end) = frame.need_deck(f"{key}.over"), load.over
    places = frame.joints.places[deck]
    x, runs = places.real, np.diff(places)
    for limit in load.over:
        _require_on_deck(f"{key}.over", limit, x[0], x[-1])
    slack = SAME_PLACE * (x[-1] - x[0])
    if end - start <= 3 * slack:
        raise ProblemError(f"{key}.over: must run from left to right; put the smaller x first, or use `at`")
    per = {"span": runs.real, "length": np.abs(runs), "height": np.abs(runs.imag)}[load.per] / runs.real
    if not per.any():
        raise ProblemError(f'{key}.per: a level deck has no height; use "span"')
    low, high = np.clip(start, x[:-1], x[1:]) - x[:-1], np.clip(end, x[:-1], x[1:]) - x[:-1]
    covered = np.where(high - low > slack, high - low, 0.0)
    # Simpson's rule is exact here: the load and the lever both vary uniformly.
    for at, weight in ((low, 1 / 6), ((low + high) / 2, 4 / 6), (high, 1 / 6)):
        size = sizes[0] + (sizes[1] - sizes[0]) * (x[:-1] - start + at) / (end - start)
        part = size * per * covered * weight
        forces[deck[:-1]] += part * (1 - at / runs.real)
        forces[deck[1:]] += part * at / runs.real


def _blow(frame: Frame, wind: Wind, forces: Vectors) -> None:
    """Press on each bar of the skyline that faces the wind, half at either end."""
    places, faced = frame.joints.places, False
    for start, end in pairwise(frame.skyline):
        run = places[end] - places[start]
        if (run.imag if wind.side == "left" else -run.imag) > 1e-6 * abs(run):
            forces[[start, end]] += -0.5j * run * wind.pressure * wind.width
            faced = True
    if not faced:
        raise ProblemError(f"wind: no slope faces the {wind.side}; give its forces as `loads` at the joints")
