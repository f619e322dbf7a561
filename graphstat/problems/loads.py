"""Loads and supports, as every kind names them."""

from collections.abc import Iterable, Iterator
from typing import Annotated, Literal

from msgspec import Meta

from graphstat.errors import ProblemError
from graphstat.problems.base import Pair
from graphstat.problems.model import Model
from graphstat.problems.quantities import (
    NOT_NEGATIVE,
    Angle,
    Force,
    Length,
    LoadSize,
    Moment,
    Place,
    Size,
    dimension,
)

Per = Literal["span", "length", "height"]
SupportType = Literal["pin", "roller", "fixed"]
At = float | Pair | str | None
"""A place as a file gives it: an x, a point, or a joint's name."""

_Sizes = LoadSize | tuple[LoadSize, LoadSize] | None
_SIZES = ("down", "up", "right", "left", "moment")


class Load(Model, frozen=True, kw_only=True):
    """A load `at` one place, or spread `over` a stretch. A spread size may be a pair: [start, end]."""

    at: Length | Place | str | None = None
    over: Place | None = None
    down: _Sizes = None
    up: _Sizes = None
    right: _Sizes = None
    left: _Sizes = None
    moment: Moment | None = None
    per: Per = "span"


Loads = Annotated[tuple[Load, ...], Meta(max_length=10_000)]


class Support(Model, frozen=True, kw_only=True):
    """A support. A roller's reaction lies at `angle` degrees from x, or is vertical."""

    at: Length | Place | str
    type: SupportType
    angle: Angle | None = None


class Movement(Model, frozen=True, kw_only=True):
    """How far the support `at` a place has moved, and through how many degrees it has turned."""

    at: Length | Place | str
    right: Length = 0.0
    down: Length = 0.0
    turn: Angle = 0.0


class Temperature(Model, frozen=True, kw_only=True):
    """An even `change` of temperature, positive for warming, and the strain that one degree causes."""

    change: Annotated[float, dimension("warming")]
    expansion: Annotated[float, dimension("expansion")]


class Train(Model, frozen=True, kw_only=True):
    """Axle loads, from the leading one back, and the gaps between them. It may run either way."""

    axles: Annotated[tuple[Annotated[Force, NOT_NEGATIVE], ...], Meta(min_length=1, max_length=200)]
    gaps: Annotated[tuple[Size, ...], Meta(max_length=200)] = ()


def _net(forward: float | Pair | None, backward: float | Pair | None) -> Pair:
    if not (isinstance(forward, tuple) or isinstance(backward, tuple)):
        net = (forward or 0.0) - (backward or 0.0)
        return net, net
    ahead, back = (size if isinstance(size, tuple) else (size or 0.0,) * 2 for size in (forward, backward))
    return ahead[0] - back[0], ahead[1] - back[1]


def downward(load: Load) -> Pair:
    """The load's net downward size at its start and its end, which for a point load are equal."""
    return _net(load.down, load.up)


def rightward(load: Load) -> Pair:
    """The load's net size to the right, at its start and its end."""
    return _net(load.right, load.left)


def sound_loads(loads: Iterable[Load]) -> Iterator[tuple[str, Load]]:
    """Each load with its key, once it is known to have one place and a size that suits it."""
    for index, load in enumerate(loads):
        key = f"loads.{index}"
        if (load.at is None) == (load.over is None):
            raise ProblemError(f"{key}: give either `at`, for a point load, or `over`, for a spread one")
        sizes = (load.down, load.up, load.right, load.left, load.moment)
        if sizes.count(None) == len(sizes):
            raise ProblemError(f"{key}: has no size; give down, up, right, left or moment")
        if load.over is None:
            if tuple in (kinds := list(map(type, sizes))):
                size = _SIZES[kinds.index(tuple)]
                raise ProblemError(f"{key}.{size}: a point load has one size; give a number, or use `over`")
            if load.per != "span":
                raise ProblemError(f"{key}.per: belongs to a spread load; remove it, or use `over`")
        elif load.moment is not None:
            raise ProblemError(
                f"{key}.moment: a couple acts at one place; give it a load of its own with `at`"
            )
        yield key, load


def sound_supports(supports: Iterable[Support]) -> Iterator[tuple[str, Support]]:
    """Each support with its key, once it is known that only rollers have an angle."""
    for index, support in enumerate(supports):
        key = f"supports.{index}"
        if support.angle is not None and support.type != "roller":
            raise ProblemError(f'{key}.angle: only a roller has an angle; remove it, or set type = "roller"')
        yield key, support


def validate_train(train: Train | None) -> None:
    """Refuse a train whose gaps do not match its axles."""
    if train and len(train.gaps) != len(train.axles) - 1:
        raise ProblemError(f"train.gaps: give {len(train.axles) - 1}, one between each axle and the next")
