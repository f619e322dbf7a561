"""The named trusses. Lower joints are L0, L1, ... from the left, upper ones U1, U2, ..., inner ones M1, ..."""

from itertools import pairwise
from typing import NamedTuple

from graphstat.problems.base import Pair
from graphstat.problems.errors import ProblemError

_USUAL_PANELS = {"fink": 8, "king-post": 2}
_ROOF_PANELS = {"fink": (4, 8, 16, 32), "king-post": (2, 4)}


class Pattern(NamedTuple):
    """A truss as a file would list it, with the joints that carry its spread loads and those it stands on."""

    joints: dict[str, Pair]
    bars: list[str]
    deck: list[str]
    feet: tuple[str, str]


def pattern(shape: str, span: float, depth: float, panels: int | None) -> Pattern:
    """Set out a named truss."""
    if not 1e-5 <= depth / span <= 1e3:
        raise ProblemError("depth: is out of all proportion to the span; give 0.00001 to 1000 times the span")
    panels = panels or _USUAL_PANELS.get(shape, 6)
    if panels not in _ROOF_PANELS.get(shape, (panels,)):
        counts = ", ".join(map(str, _ROOF_PANELS[shape]))
        raise ProblemError(f"panels: a {shape} truss cannot have {panels}; give one of {counts}")
    if shape == "warren":
        return _warren(span, depth, panels)
    if shape == "fink":
        return _fink(span, depth, panels)
    if shape == "king-post":
        return _king_post(span, depth, panels)
    heights = [depth] * panels
    if shape == "bowstring":
        highest = (panels // 2) * (panels - panels // 2)
        heights = [depth * k * (panels - k) / highest for k in range(panels)]
    return _posted(span, heights, falling=shape != "howe")


def _chain(names: list[str]) -> list[str]:
    return [f"{a}-{b}" for a, b in pairwise(names)]


def _lower_chord(span: float, panels: int) -> dict[str, Pair]:
    return {f"L{k}": (span * k / panels, 0.0) for k in range(panels + 1)}


def _posted(span: float, heights: list[float], *, falling: bool) -> Pattern:
    """A post at each panel point, and diagonals that fall toward the middle, or rise."""
    panels = len(heights)
    lower = _lower_chord(span, panels)
    upper = {f"U{k}": (span * k / panels, heights[k]) for k in range(1, panels)}
    bars = _chain(list(lower)) + _chain(["L0", *upper, f"L{panels}"])
    bars += [f"L{k}-U{k}" for k in range(1, panels)]
    bars += [
        f"U{k}-L{k + 1}" if (2 * k < panels) == falling else f"L{k}-U{k + 1}" for k in range(1, panels - 1)
    ]
    return Pattern(lower | upper, bars, list(lower), ("L0", f"L{panels}"))


def _warren(span: float, depth: float, panels: int) -> Pattern:
    lower = _lower_chord(span, panels)
    upper = {f"U{k}": (span * (k - 0.5) / panels, depth) for k in range(1, panels + 1)}
    zigzag = ["L0", *(name for k in range(1, panels + 1) for name in (f"U{k}", f"L{k}"))]
    bars = _chain(list(lower)) + _chain(list(upper)) + _chain(zigzag)
    return Pattern(lower | upper, bars, list(lower), ("L0", f"L{panels}"))


def _rafters(span: float, depth: float, panels: int) -> dict[str, Pair]:
    return {f"U{k}": (span * k / panels, 2 * depth * min(k, panels - k) / panels) for k in range(1, panels)}


def _king_post(span: float, depth: float, panels: int) -> Pattern:
    lower, upper = _lower_chord(span, 2), _rafters(span, depth, panels)
    slope = ["L0", *upper, "L2"]
    bars = _chain(list(lower)) + _chain(slope) + [f"L1-{name}" for name in upper]
    return Pattern(lower | upper, bars, slope, ("L0", "L2"))


def _fink(span: float, depth: float, panels: int) -> Pattern:
    """Each rafter is trussed by a strut at its middle and two ties; so is each half of it, and so on."""
    upper = _rafters(span, depth, panels)
    foot = min(span / 4 + depth**2 / span, 0.4 * span)
    reaches = [foot * 4 * k / panels for k in range(panels // 4 + 1)]
    lower = [*reaches, *(span - x for x in reversed(reaches))]
    joints = {f"L{k}": (x, 0.0) for k, x in enumerate(lower)} | upper
    last = len(lower) - 1
    slope = ["L0", *upper, f"L{last}"]
    bars = _chain([f"L{k}" for k in range(last + 1)]) + _chain(slope)

    def tie(start: str, end: str, pieces: int) -> list[str]:
        names = [f"M{len(joints) - last - panels + k}" for k in range(1, pieces)]
        (x0, y0), (x1, y1) = joints[start], joints[end]
        for k, name in enumerate(names, start=1):
            joints[name] = (x0 + (x1 - x0) * k / pieces, y0 + (y1 - y0) * k / pieces)
        bars.extend(_chain([start, *names, end]))
        return [start, *names, end]

    def truss(rafter: list[str], first: list[str], second: list[str]) -> None:
        """Brace a rafter over the two ties that run from its ends to the foot of its strut."""
        middle, half = len(rafter) // 2, len(first) // 2
        bars.append(f"{rafter[middle]}-{first[-1]}")
        if middle > 1:
            for part, old in ((rafter[: middle + 1], first), (rafter[: middle - 1 : -1], second)):
                truss(part, old[: half + 1], tie(rafter[middle], old[half], half))

    for rafter, chord in ((slope, range(last + 1)), (slope[::-1], range(last, -1, -1))):
        first = [f"L{k}" for k in chord[: panels // 4 + 1]]
        truss(rafter[: panels // 2 + 1], first, tie(rafter[panels // 2], first[-1], panels // 4))
    return Pattern(joints, bars, slope, ("L0", f"L{last}"))
