"""The pin-jointed truss."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Annotated, Literal

from msgspec import Meta

from graphstat.errors import ProblemError
from graphstat.problems.base import SAME_PLACE, Method, Problem, require_method
from graphstat.problems.loads import Loads, Movement, Support, Temperature, Train, validate_train
from graphstat.problems.model import Model
from graphstat.problems.quantities import (
    Force,
    Place,
    Pole,
    PositiveForce,
    Pressure,
    Size,
)
from graphstat.problems.truss_chord import Chord, level_chord
from graphstat.problems.truss_frame import Frame, frame_of
from graphstat.problems.truss_loading import Loading, loadings_of

Shape = Literal["pratt", "howe", "warren", "fink", "king-post", "bowstring"]
Supposition = Literal["left", "right", "parallel"]
"""Which of two pins takes the loads' whole horizontal part; or that both reactions are parallel."""

_MOST_JOINTS, _MOST_BARS = 50_000, 100_000
_Names = Annotated[tuple[str, ...], Meta(min_length=1, max_length=_MOST_JOINTS)]


class JointLive(Model, frozen=True, kw_only=True):
    """A load that each of some joints may bear or not; by default, those of the deck."""

    down: Force
    joints: _Names | None = None


class Wind(Model, frozen=True, kw_only=True):
    """Wind from one `side`. It presses square on the slopes that face it, over a strip of this `width`."""

    pressure: Pressure
    side: Literal["left", "right"]
    width: Size = 1.0


class Case(Model, frozen=True, kw_only=True):
    """What acts in one load case, besides all that acts always."""

    loads: Loads = ()
    wind: Wind | None = None
    temperature: Temperature | None = None
    thrust: Force | None = None
    supposition: Supposition | None = None


class Truss(Problem, frozen=True, kw_only=True, dict=True, tag="truss"):
    """Straight bars on pinned joints: given one by one, or by a `shape` with its span, depth and panels."""

    joints: Annotated[dict[str, Place], Meta(max_length=_MOST_JOINTS)] | None = None
    bars: Annotated[tuple[str, ...], Meta(max_length=_MOST_BARS)] | None = None
    shape: Shape | None = None
    span: Size | None = None
    depth: Size | None = None
    panels: Annotated[int, Meta(ge=2, le=_MOST_JOINTS // 2 - 1)] | None = None
    supports: Annotated[tuple[Support, ...], Meta(max_length=2000)] | None = None
    deck: _Names | None = None
    loads: Loads = ()
    wind: Wind | None = None
    temperature: Temperature | None = None
    thrust: Force | None = None
    supposition: Supposition | None = None
    cases: Annotated[dict[str, Case], Meta(max_length=50)] | None = None
    live: JointLive | None = None
    train: Train | None = None
    EA: PositiveForce | dict[str, PositiveForce] | None = None
    keyed: dict[str, Force] | None = None
    movements: Annotated[tuple[Movement, ...], Meta(max_length=2000)] = ()
    method: Method = "polygon"
    pole: Pole | None = None
    vertex: Place | None = None
    letters: Annotated[tuple[str, ...], Meta(max_length=200)] | None = None

    def _validate(self) -> None:
        validate_train(self.train)
        require_method(self.method, "polygon", pole=self.pole)
        require_method(self.method, "pencil", vertex=self.vertex)
        loadings = self._loadings
        if self.method != "polygon":
            if len(loadings) > 1 or self.live or self.train:
                raise ProblemError(
                    'method: the pencil takes one set of loads; with cases, live or train use "polygon"'
                )
            _ = self._chord

    def _doubts(self, numbered: Mapping[str, float]) -> Iterator[str]:
        frame = self._frame
        x = frame.joints.places.real
        for path, number in numbered.items():
            name = str(int(number))
            joint = frame.joints.numbers[name]
            is_on_deck = len(frame.deck) > 1 and x[frame.deck[0]] <= number <= x[frame.deck[-1]]
            is_same = joint in frame.deck and abs(x[joint] - number) <= SAME_PLACE * frame.joints.size
            if "loads." not in path or not is_on_deck or is_same:
                continue
            if isinstance(number, int):
                mend = f"for an x on the deck, write {name}.0, or in a table head its column x"
                yield f'{path}: {name} was read as the joint "{name}"; {mend}.'
            else:
                yield f'{path}: {number} was read as an x on the deck; for the joint, write "{name}".'

    @cached_property
    def _frame(self) -> Frame:
        return frame_of(self)

    @cached_property
    def _loadings(self) -> list[Loading]:
        """What acts always; then that together with each case."""
        return loadings_of(self)

    @cached_property
    def _chord(self) -> Chord:
        return level_chord(self._frame, self._loadings[0])
