"""Round numbers, and numbers as a plate prints them."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from functools import lru_cache

ROUND = (1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 7.5)
"""The leading figures of the scales that a draughtsman's rule has; and of pole distances."""

PLAIN = (1.0, 2.0, 2.5, 5.0)
"""Those that can be worked with a plain ruler, as on a worksheet."""

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@lru_cache(maxsize=512)
@lru_cache(maxsize=1024)
def rung(index: int, ladder: tuple[float, ...] = ROUND) -> float:
    """The round number at a place on the endless ladder whose place 0 is 1."""
    decade, place = divmod(index, len(ladder))
    return float(f"{ladder[place]}e{decade}")


def rung_below(value: float, ladder: tuple[float, ...] = ROUND) -> int:
    """The place of the greatest round number that does not exceed a positive value."""
    exponent = math.log10(value) + 1e-9
    decade = math.floor(exponent)
    return decade * len(ladder) + bisect_right(ladder, 10 ** (exponent - decade)) - 1


def round_near(value: float, ladder: tuple[float, ...] = ROUND) -> float:
    """The round number nearest in ratio to a positive value.

    >>> round_near(287), round_near(0.00093)
    (300.0, 0.001)
    """
    index = rung_below(value, ladder)
    below, above = rung(index, ladder), rung(index + 1, ladder)
    return below if value / below <= above / value * (1 + 1e-9) else above


def figures(value: float, digits: int = 4, *, zeros: bool = False) -> str:
    """A number to so many significant figures; `zeros` keeps the trailing ones.

    >>> figures(-3667.185), figures(2.5), figures(2.5, zeros=True), figures(1.23456e-7)
    ('−3667', '2.5', '2.500', '1.235×10⁻⁷')
    """
    if value == 0:
        return "0"
    # Two values that differ only by rounding must print alike, even when they lie on a half.
    value = float(f"{value:.8e}") * (1 + 1e-12)
    mantissa, power = f"{value:.{digits - 1}e}".split("e")
    exponent, tail = int(power), ""
    if -5 < exponent < 7:
        mantissa = f"{value:.{max(digits - 1 - exponent, 0)}f}"
    else:
        tail = "×10" + str(exponent).translate(_RAISED)
    if "." in mantissa and not zeros:
        mantissa = mantissa.rstrip("0").rstrip(".")
    return mantissa.replace("-", "−") + tail


def alike(value: float, among: Sequence[float]) -> str:
    """A number to the same decimals, and the same power of ten, as the like ones that it stands `among`.

    The greatest has four figures, or up to two more so that the least may have three.

    >>> [alike(value, [34.688, -5.0, 0.0]) for value in (34.688, -5.0, 0.0)]
    ['34.69', '−5.00', '0']
    >>> [alike(value, [8.364e7, 6038248.0]) for value in (8.364e7, 6038248.0)]
    ['83.64×10⁶', '6.04×10⁶']
    """
    if value == 0:
        return "0"
    orders = [int(f"{size:.3e}".partition("e")[2]) for size in (value, *among) if size]
    most, least = max(orders), min(orders)
    power = 0 if -5 < most < 7 else 3 * (most // 3)
    decimals = max(3 - most, min(2 - least, 5 - most), -power) + power
    digits = f"{float(f'{value:.8e}') * (1 + 1e-12) / 10.0**power:.{decimals}f}"
    if not digits.strip("-0."):
        return figures(value, 2)
    return digits.replace("-", "−") + f"×10{str(power).translate(_RAISED)}" * bool(power)
