"""Closing on a limit by trial."""

from collections.abc import Callable

_CLOSE = 1e-13


def close_in(holds: Callable[[float], bool], good: float, bad: float, *, size: float = 0.0) -> float:
    """Halve the gap between a trial that holds and one that does not, and give the last that holds.

    It ends when the gap is lost in the rounding of the trials, or of `size`.

    >>> round(close_in(lambda x: x * x <= 2, 0, 2), 9)
    1.414213562
    """
    while abs(bad - good) > _CLOSE * max(abs(good), abs(bad), size):
        middle = (good + bad) / 2
        good, bad = (middle, bad) if holds(middle) else (good, middle)
    return good
