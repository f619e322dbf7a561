"""A truss's joints, bars and supports, numbered and held in arrays. A point or a force is x + iy."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphstat.errors import ProblemError, shown, suggestion
from graphstat.problems.base import SAME_PLACE
from graphstat.problems.forces import bearing
from graphstat.problems.loads import At, Support, sound_supports
from graphstat.shapes.trusses import pattern

if TYPE_CHECKING:
    from graphstat.problems.truss import Truss

Reals = NDArray[np.float64]
Vectors = NDArray[np.complex128]
Numbers = NDArray[np.intp]

_LONGEST_NAME = 80
_WIDEST_EA = 1e9
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Links(NamedTuple):
    """The unknown parts of the reactions: one along each roller, and two (level, upright) at each pin."""

    support: Numbers
    joint: Numbers
    direction: Vectors


@dataclass(frozen=True, eq=False)
class Joints:
    """Named points."""

    names: list[str]
    numbers: dict[str, int]
    places: Vectors

    @cached_property
    def size(self) -> float:
        return float(max(np.ptp(self.places.real), np.ptp(self.places.imag)))

    def find(self, key: str, at: At) -> int:
        """The joint of a name, or the one that stands at a point."""
        if isinstance(at, str):
            if (number := self.numbers.get(at, self.numbers.get(at.strip()))) is None:
                is_x = key.startswith("loads.") and re.fullmatch(r"[\d.,]+", at)
                mend = (
                    "for an x on the deck, give a number, or in a table head its column x"
                    if is_x
                    else suggestion(at, self._like(at))
                )
                raise ProblemError(f"{key}: there is no joint {shown(at)}; {mend}")
            return number
        if not isinstance(at, tuple):
            raise ProblemError(f"{key}: give the name of a joint, in quotes")
        distances = np.abs(self.places - complex(*at))
        nearest = int(distances.argmin())
        if distances[nearest] > SAME_PLACE * self.size:
            raise ProblemError(f"{key}: no joint stands there; the nearest is {self.names[nearest]!r}")
        return nearest

    def find_all(self, key: str, names: Sequence[str]) -> Numbers:
        """The joints of a list, in which none may come twice."""
        found: dict[int, None] = {}
        for index, name in enumerate(names):
            if (number := self.find(f"{key}.{index}", name)) in found:
                raise ProblemError(f"{key}.{index}: the joint {name!r} is repeated; give it once")
            found[number] = None
        return np.array(list(found), dtype=np.intp)

    def ends_of(self, key: str, bar: str) -> tuple[int, int]:
        """The two joints that a bar's name joins."""
        names = bar.replace("–", "-").split("-") if "-" not in bar else bar.split("-")
        if len(names) != 2:
            raise ProblemError(f'{key}: {shown(bar)} does not name two joints; write a bar as "A-B"')
        return self.find(key, names[0]), self.find(key, names[1])

    def _like(self, name: str) -> list[str]:
        """A few names, for a message."""
        return sorted(self.names, key=lambda known: known.casefold()[:2] != name.casefold()[:2])[:12]


@dataclass(frozen=True, eq=False)
class Frame:
    """The structure alone. Bar k runs from joint `ends[k, 0]` to joint `ends[k, 1]`.

    `keyed` gives the bars whose tension is prescribed. The `deck` is in order of x, and empty if the truss
    has none. `settlement` is how far each link has moved along itself.
    """

    joints: Joints
    bars: list[str]
    ends: Numbers
    supports: tuple[Support, ...]
    feet: list[int]
    links: Links
    settlement: Reals
    rigidity: Reals
    keyed: dict[int, float]
    deck: Numbers

    @cached_property
    def runs(self) -> Vectors:
        return self.joints.places[self.ends[:, 1]] - self.joints.places[self.ends[:, 0]]

    @cached_property
    def lengths(self) -> Reals:
        return np.abs(self.runs)

    @cached_property
    def skyline(self) -> list[int]:
        """The joints of the outline, from the foot of the left end over the top to the foot of the right."""
        places, near = self.joints.places.tolist(), SAME_PLACE * self.joints.size
        neighbours: list[list[int]] = [[] for _ in places]
        for a, b in self.ends.tolist():
            neighbours[a].append(b)
            neighbours[b].append(a)
        left, right = min(place.real for place in places), max(place.real for place in places)
        path = [min((k for k, z in enumerate(places) if z.real <= left + near), key=lambda k: places[k].imag)]
        while True:
            here = places[path[-1]]
            runs = {k: places[k] - here for k in neighbours[path[-1]] if k not in path[-2:]}
            onward = {k: run for k, run in runs.items() if run.real >= -near}
            if here.real >= right - near:
                onward = {k: run for k, run in onward.items() if run.imag < 0}
            if not onward or len(path) > len(places):
                return path
            path.append(max(onward, key=lambda k: onward[k].imag / abs(onward[k])))

    def need_deck(self, key: str) -> Numbers:
        if len(self.deck) < 2:
            raise ProblemError(f'{key}: needs a deck to rest on; list its joints, as deck = ["A", "B", "C"]')
        return self.deck


def frame_of(truss: Truss) -> Frame:
    """Number a truss's parts, and refuse those that have no meaning."""
    places, bars, deck, supports = _parts(truss)
    joints = _joints(places)
    ends, names = _bars(joints, bars)
    feet = _feet(joints, supports)
    links = _links(supports, feet)
    keyed = _by_bar("keyed", truss.keyed or {}, joints, ends)
    on_deck = _deck(joints, deck) if deck else _between(joints, feet)
    settlement, rigidity = _settlement(truss, joints, links), _rigidity(truss, joints, ends, names)
    return Frame(joints, names, ends, supports, feet, links, settlement, rigidity, keyed, on_deck)


def _parts(
    truss: Truss,
) -> tuple[Mapping[str, tuple[float, float]], Sequence[str], Sequence[str] | None, tuple[Support, ...]]:
    if truss.shape is None:
        for key in ("span", "depth", "panels"):
            if getattr(truss, key) is not None:
                raise ProblemError(f'{key}: belongs to a named truss; remove it, or give shape = "pratt"')
        if not truss.joints or not truss.bars:
            key = "bars" if truss.joints else "joints"
            raise ProblemError(f"{key}: is missing; give joints and bars, or a shape with its span and depth")
        return truss.joints, truss.bars, truss.deck, truss.supports or ()
    if truss.joints is not None or truss.bars is not None:
        raise ProblemError("shape: sets out its own joints and bars; remove those, or remove the shape")
    if truss.span is None or truss.depth is None:
        raise ProblemError(f"{'depth' if truss.span else 'span'}: is missing; give a number greater than 0")
    named = pattern(truss.shape, truss.span, truss.depth, truss.panels)
    usual = Support(at=named.feet[0], type="pin"), Support(at=named.feet[1], type="roller")
    supports = usual if truss.supports is None else truss.supports
    return named.joints, named.bars, truss.deck or named.deck, supports


def require_name(key: str, name: str, barred: str) -> None:
    """Refuse a name that could not be told apart in the path of a result."""
    if not name.strip() or len(name) > _LONGEST_NAME or _UNPRINTABLE.search(name):
        raise ProblemError(f"{key}: {shown(name)} is no name; give 1 to {_LONGEST_NAME} printable characters")
    for sign in barred:
        if sign in name:
            raise ProblemError(f"{key}: the name {name!r} holds {sign!r}; rename it without")


def _joints(places: Mapping[str, tuple[float, float]]) -> Joints:
    names = list(places)
    for name in names:
        if not (name.isalnum() and len(name) <= _LONGEST_NAME):
            require_name("joints", name, "-.")
    points = np.fromiter(chain.from_iterable(places.values()), dtype=float).view(complex)
    return Joints(names, {name: number for number, name in enumerate(names)}, points)


def _bars(joints: Joints, bars: Sequence[str]) -> tuple[Numbers, list[str]]:
    try:
        numbers = [joints.numbers[name] for bar in bars for name in bar.partition("-")[::2]]
        ends, names = np.array(numbers, dtype=np.intp).reshape(-1, 2), list(bars)
    except KeyError:
        ends = np.array([joints.ends_of(f"bars.{k}", bar) for k, bar in enumerate(bars)], dtype=np.intp)
        names = [f"{joints.names[a]}-{joints.names[b]}" for a, b in ends.tolist()]
    lengths = np.abs(joints.places[ends[:, 1]] - joints.places[ends[:, 0]])
    if lengths[k := int(lengths.argmin())] <= SAME_PLACE * joints.size:
        raise ProblemError(f"bars.{k}: {names[k]} has no length; move one of its joints, or remove it")
    codes = ends.min(axis=1) * len(joints.names) + ends.max(axis=1)
    order = codes.argsort(kind="stable")
    if len(again := order[1:][np.diff(codes[order]) == 0]):
        raise ProblemError(f"bars.{again.min()}: {names[again.min()]} is repeated; give each bar once")
    reached = np.bincount(ends.ravel(), minlength=len(joints.names))
    if not reached.all():
        raise ProblemError(
            f"joints: no bar reaches {joints.names[reached.argmin()]!r}, so the truss is a mechanism; "
            "join it to the rest, or remove it"
        )
    return ends, names


def _feet(joints: Joints, supports: Iterable[Support]) -> list[int]:
    feet: list[int] = []
    for key, support in sound_supports(supports):
        if (foot := joints.find(f"{key}.at", support.at)) in feet:
            raise ProblemError(f"{key}.at: {joints.names[foot]!r} has a support already; give it one only")
        feet.append(foot)
    if not feet:
        raise ProblemError("supports: with none the truss is a mechanism; give a pin and a roller")
    return feet


def _links(supports: Sequence[Support], feet: list[int]) -> Links:
    found = [
        (number, direction)
        for number, support in enumerate(supports)
        for direction in ([complex(*bearing(support))] if support.type == "roller" else [1 + 0j, 1j])
    ]
    owners = np.array([number for number, _ in found], dtype=np.intp)
    return Links(owners, np.array(feet)[owners], np.array([direction for _, direction in found]))


def _settlement(truss: Truss, joints: Joints, links: Links) -> Reals:
    settlement = np.zeros(len(links.joint))
    for index, movement in enumerate(truss.movements):
        moved = links.joint == joints.find(f"movements.{index}.at", movement.at)
        if not moved.any():
            raise ProblemError(f"movements.{index}.at: has no support; name a joint that has one")
        if movement.turn:
            raise ProblemError(f"movements.{index}.turn: a truss's joints turn freely; remove it")
        settlement[moved] += (complex(movement.right, -movement.down) / links.direction[moved]).real
    return settlement


def _by_bar(key: str, values: Mapping[str, float], joints: Joints, ends: Numbers) -> dict[int, float]:
    """A table keyed by bars, which may be named from either end."""
    numbers = {frozenset(pair): k for k, pair in enumerate(ends.tolist())} if values else {}
    found: dict[int, float] = {}
    for bar, value in values.items():
        number = numbers.get(frozenset(joints.ends_of(key, bar)))
        if number is None or number in found:
            fault = "is not among the bars" if number is None else "is repeated"
            raise ProblemError(f"{key}: {shown(bar)} {fault}; remove it")
        found[number] = value
    return found


def _rigidity(truss: Truss, joints: Joints, ends: Numbers, bars: list[str]) -> Reals:
    if not isinstance(truss.EA, dict):
        return np.full(len(bars), truss.EA or 1.0)
    given = _by_bar("EA", truss.EA, joints, ends)
    if missing := [bar for number, bar in enumerate(bars) if number not in given]:
        raise ProblemError(f"EA: has none for {missing[0]}; give one for each bar, or one number for all")
    if max(given.values()) > _WIDEST_EA * min(given.values()):
        raise ProblemError(f"EA: the greatest is over {_WIDEST_EA:g} times the least; bring them closer")
    return np.array([given[number] for number in range(len(bars))])


def _deck(joints: Joints, names: Sequence[str]) -> Numbers:
    deck = joints.find_all("deck", names)
    deck = deck[joints.places.real[deck].argsort()]
    if len(deck) < 2 or np.diff(joints.places.real[deck]).min() <= SAME_PLACE * joints.size:
        raise ProblemError("deck: give two or more joints, none of them straight above another")
    return deck


def _between(joints: Joints, feet: list[int]) -> Numbers:
    """The joints in line with the outermost supports."""
    first, last = (
        joints.places[pick(feet, key=lambda foot: joints.places[foot].real)] for pick in (min, max)
    )
    if (last - first).real <= SAME_PLACE * joints.size:
        return np.zeros(0, dtype=np.intp)
    offsets = ((joints.places - first) / (last - first)).imag
    deck = np.flatnonzero(np.abs(offsets) <= 1e-6)
    deck = deck[joints.places.real[deck].argsort()]
    return deck if np.diff(joints.places.real[deck]).min() > SAME_PLACE * joints.size else deck[:0]
