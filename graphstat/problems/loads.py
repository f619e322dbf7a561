"""Loads and supports, as every kind names them."""

from collections.abc import Iterable, Iterator
from typing import Annotated, Literal

from msgspec import Meta

from graphstat.problems.base import Model, Pair
from graphstat.problems.errors import ProblemError

Per = Literal["span", "length", "height"]
SupportType = Literal["pin", "roller", "fixed"]
_SIZES = ("down", "up", "right", "left", "moment")


class Load(Model, frozen=True, kw_only=True):
    """A load `at` one place, or spread `over` a stretch. A spread size may be a pair: [start, end]."""

    at: float | Pair | None = None
    over: Pair | None = None
    down: float | Pair | None = None
    up: float | Pair | None = None
    right: float | Pair | None = None
    left: float | Pair | None = None
    moment: float | None = None
    per: Per = "span"


Loads = Annotated[tuple[Load, ...], Meta(max_length=10_000)]


class Support(Model, frozen=True, kw_only=True):
    """A support. A roller's reaction lies at `angle` degrees from x, or is vertical."""

    at: float | Pair
    type: SupportType
    angle: float | None = None


def _net(forward: float | Pair | None, backward: float | Pair | None) -> Pair:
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
        if all(getattr(load, size) is None for size in _SIZES):
            raise ProblemError(f"{key}: has no size; give down, up, right, left or moment")
        if load.over is None:
            for size in _SIZES:
                if isinstance(getattr(load, size), tuple):
                    raise ProblemError(
                        f"{key}.{size}: a point load has one size; give a number, or use `over`"
                    )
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
