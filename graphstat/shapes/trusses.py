"""The named trusses. From the left, lower joints are L0, L1 and so on, upper ones U1, and inner ones M1."""

from itertools import pairwise
from typing import NamedTuple

from graphstat.errors import ProblemError
from graphstat.shapes.places import Pair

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
    slope = [(0.0, 0.0), *upper.values(), (span, 0.0)]
    reach = min(span / 4 + depth**2 / span, 0.4 * span)
    feet = (reach, 0.0), (span - reach, 0.0)
    bars = [*pairwise(slope), feet]

    def truss(start: int, end: int, foot: Pair) -> None:
        middle = (start + end) // 2
        bars.append((slope[middle], foot))
        for joint in (start, end):
            if abs(end - start) == 2:
                bars.append((slope[joint], foot))
            else:
                halfway = (slope[joint][0] + foot[0]) / 2, (slope[joint][1] + foot[1]) / 2
                bars.append((halfway, foot))
                truss(joint, middle, halfway)

    truss(0, panels // 2, feet[0])
    truss(panels // 2, panels, feet[1])
    others = sorted({end for bar in bars for end in bar} - set(upper.values()))
    lower = {f"L{k}": place for k, place in enumerate(place for place in others if not place[1])}
    inner = {f"M{k}": place for k, place in enumerate((place for place in others if place[1]), start=1)}
    names = {place: name for name, place in (lower | upper | inner).items()}
    in_order = sorted(
        map(sorted, bars), key=lambda bar: (any(y for _, y in bar), not {*bar} <= {*slope}, bar)
    )
    deck = [names[place] for place in slope]
    return Pattern(
        lower | upper | inner, [f"{names[a]}-{names[b]}" for a, b in in_order], deck, (deck[0], deck[-1])
    )
