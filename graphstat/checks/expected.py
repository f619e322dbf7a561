"""Computed values, and how closely a drawn one must match."""

from collections.abc import Mapping
from typing import NamedTuple

_OF_GREATEST = 1e-7
_OF_NATURAL = 1e-10


class Expected(NamedTuple):
    """A computed result. A truth, a word or None (unbounded, undefined) must be matched exactly."""

    value: float | bool | str | None
    tolerance: float = 0.0


def alike(values: Mapping[str, float], natural: float) -> dict[str, Expected]:
    """Give one tolerance to values of one dimension, keyed by the paths of their results.

    It is 1e-7 of the greatest of them. So that rounding cannot fail values that should all be zero, it
    has a floor of 1e-10 of their `natural` size: for moments, the total load times the span.
    """
    tolerance = max(_OF_GREATEST * max(map(abs, values.values()), default=0.0), _OF_NATURAL * natural)
    return {path: Expected(float(value) + 0.0, float(tolerance)) for path, value in values.items()}
