"""The rib in elevation, with its supports, hinges and loads, and the letters of its verticals."""

from collections.abc import Collection

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.geometry import Circle
from graphstat.geometry.arrays import DOWN, UP, Array, unit, xy
from graphstat.methods.arch.legs import draw_leg_loads
from graphstat.methods.arch.strips import Strips
from graphstat.methods.parts.loading import draw_point_loads, draw_spread_loads
from graphstat.methods.parts.wording import amount
from graphstat.problems.arch import Arch, strain_of
from graphstat.problems.loads import Load, rightward
from graphstat.problems.span import abscissa, stations_of

SIDES = ("left", "right")
_MOST_LETTERED = 20
_FEW_STATIONS = 7


class Letters:
    """Eddy's numbering of the verticals: outward from the middle, with primes on the right.

    Where the divisions are many or odd in number, the eighths of the span are numbered instead.
    """

    def __init__(self, arch: Arch, strips: Strips) -> None:
        self._strips, self._x = strips, strips.x
        even = arch.divisions % 2 == 0 and arch.divisions <= _MOST_LETTERED
        half = arch.divisions // 2 if even else 4
        self.stations = [strips.vertical(x) for x in stations_of(strips.span, arch.stations)]
        self._needed = {*strips.knees, *(self.stations if len(self.stations) <= _FEW_STATIONS else ())}
        self._tails: dict[int, str] = {}
        places = np.linspace(0, strips.span, 2 * half + 1)
        nearest = np.rint(np.interp(places, strips.x, np.arange(len(strips.x)))).astype(int)
        nearest = nearest.clip(*strips.knees)
        close = np.abs(strips.x[nearest] - places) <= 0.08 * strips.span / half
        for place in np.flatnonzero(close).tolist():
            number, vertical = abs(place - half), int(nearest[place])
            spaced = half <= 4 or ((half - number) % 2 == 0 and number > 1)
            if spaced or not number or vertical in self._needed:
                self._tails[vertical] = f"_{{{number}}}" * bool(number) + "'" * (place > half)

    def name(self, letter: str, vertical: int) -> str:
        left, right = self._strips.knees
        return letter + self._tails.get(min(max(vertical, left), right), "")

    def place(self, vertical: int) -> str:
        """Markup that names a station."""
        for knee, leg, side in zip(self._strips.knees, self._strips.profile.legs, SIDES, strict=True):
            if leg and vertical == knee:
                return f"the {side} knee"
        return f"$x$ = {x_as_given(self._strips, float(self._x[vertical]))}"

    def row(
        self,
        panel: Panel,
        letter: str,
        heights: Array,
        toward: Array,
        *,
        every: bool = True,
        ends: Collection[int] | None = None,
    ) -> None:
        """Letter a curve on `every` numbered vertical, or only at the stations and the middle.

        `ends` names those of the end verticals that are to be lettered, if not both.
        """
        for vertical, tail in self._tails.items():
            if (every or vertical in self._needed or not tail) and (
                ends is None or vertical in ends or 0 < vertical < len(heights) - 1
            ):
                needed = vertical in self._needed if letter == "b" else not tail
                side = toward[vertical] if toward.ndim == 2 else toward
                panel.letter(
                    (self._x[vertical], heights[vertical]), letter + tail, toward=side, optional=not needed
                )


def x_as_given(strips: Strips, x: float, digits: int = 4) -> str:
    """A distance from the left springing, as the x that the problem's file would call it."""
    start = strips.profile.origin[0]
    return figures(
        round((x + start) / strips.span, 12) * strips.span,
        digits + int(np.log10(1 + abs(start) / strips.span)),
    )


def draw_rib(panel: Panel, arch: Arch, strips: Strips) -> Lines:
    """The rib on its supports, with its hinges and any tie. Returns the chord."""
    points = strips.points
    panel.curve(strips.outline(strips.y, strips.nodes.y), "structure", through=points)
    chord = panel.lines(points[0], points[-1], "tie" if arch.tie else "thin")
    for end, vertical, inward in zip(arch.ends, (0, -1), (1, -1), strict=True):
        panel.support(
            points[vertical], end, facing=inward * strips.tangents[vertical] if end == "fixed" else UP
        )
    for index, x in enumerate(arch.hinges):
        draw_hinge(panel, points[strips.vertical(x)], strips)
        if arch.plate != "comparison":  # Its hinges are not the file's.
            panel.handle(f"hinges.{index}", points[strips.vertical(x)], level=True)
    return chord


def dimension_rib(panel: Panel, arch: Arch, strips: Strips) -> None:
    """The span, parted at any hinges; and the levels of the springings, the knees and the crown."""
    points = strips.points
    box = [points.min(axis=0), points.max(axis=0)]
    parts = sorted({0, strips.last, *map(strips.vertical, arch.hinges)})
    parts = [parts[n] for n in np.unique(strips.x[parts], return_index=True)[1]]
    panel.dimension(xy(strips.x[parts], box[0][1]), DOWN, clear_of=box)
    marked = points[[0, *strips.knees, int(strips.y.argmax()), int(strips.y.argmin()), strips.last]]
    _, apart = np.unique((marked[:, 1] / np.ptp(strips.y)).round(2), return_index=True)
    if any(load.over and load.per != "span" for load in arch.loads) and strips.profile.legs[0]:
        box[0] = box[0] - (0.08 * strips.span, 0.0)  # Clear of the band of loads on the leg.
    panel.dimension(marked[apart], (-1, 0), clear_of=box)


def draw_hinge(panel: Panel, at: Array, strips: Strips) -> None:
    panel.circle(Circle(at, 0.007 * max(strips.span, 2 * float(np.ptp(strips.y)))), "polygon")
    panel.dots(at)


def draw_actions(panel: Panel, arch: Arch, strips: Strips, top: float, perch: Array | None = None) -> float:
    """The loads, with the spread ones in bands above the height `top`. Returns the foot of the bands.

    The arrow of a weight stands on the rib, or at the height that `perch` gives for its vertical.
    """
    level = _draw_span_loads(panel, arch, strips, top, perch)
    if any(strips.profile.legs):
        draw_leg_loads(panel, arch.loads, arch.units, strips)
    if strips.profile.origin[0]:
        # A handle must stand at the file's own coordinates.
        panel.handles.clear()
    return level


def _draw_span_loads(panel: Panel, arch: Arch, strips: Strips, top: float, perch: Array | None) -> float:
    # Blanks stand in for the loads on the legs, so that the rest keep their numbers.
    points = [load if isinstance(load.at, float) else Load(over=(0.0, 0.0)) for load in arch.loads]
    spread = [load if load.over and load.over[0] < load.over[1] else Load() for load in arch.loads]
    loaded = [(strips.vertical(load.at), load) for load in points if load.over is None]
    heights = strips.y.copy() if perch is None else perch.copy()
    on_rib = [vertical for vertical, load in loaded if load.moment or any(rightward(load))]
    heights[on_rib] = strips.y[on_rib]
    draw_point_loads(panel, points, arch.units, lambda x: float(heights[strips.vertical(x)]))
    if not any(load.over for load in spread):
        return top
    size = max(strips.span, 1.5 * float(np.ptp(strips.y)))
    level = max([top + 0.05 * size, *(float(heights[vertical]) + 0.11 * size for vertical, _ in loaded)])
    draw_spread_loads(panel, spread, arch.units, strips.span, level)
    return level


def misfit_in_words(arch: Arch, span: float) -> list[str]:
    """Sentences that state the change of temperature and the movements of the supports."""
    sentences = []
    if arch.temperature:
        change, what = arch.temperature.change, "Rib and tie are" if arch.tie else "The rib is"
        sentences.append(
            f"{what} {'warmed' if change >= 0 else 'cooled'} {figures(abs(change))}°, which would change "
            f"the span by {amount(strain_of(arch) * span, arch.units, length=1)}."
        )
    for side, name in enumerate(SIDES):
        moved = [(m.right, m.down, m.turn) for m in arch.movements if (abscissa(m.at) > span / 2) == side]
        right, down, turn = np.sum(moved or [(0.0, 0.0, 0.0)], axis=0).tolist()
        parts = [
            (
                right,
                f"moves {amount(abs(right), arch.units, length=1)} to the {'right' if right > 0 else 'left'}",
            ),
            (down, f"{'sinks' if down > 0 else 'rises'} {amount(abs(down), arch.units, length=1)}"),
            (turn, f"turns {figures(abs(turn))}° {'counter-' * (turn > 0)}clockwise"),
        ]
        if said := [words for size, words in parts if size]:
            sentences.append(f"The {name} support {' and '.join(said)}.")
    return sentences


def draw_verticals(panel: Panel, strips: Strips, letters: Letters, top: float) -> None:
    """The verticals from the height `top` down to the chord, lettered b."""
    chord = strips.profile.slope * strips.x
    panel.lines(xy(strips.x, top), xy(strips.x, chord), "guide")
    sides = np.tile(unit((0.6, -1.0)), (len(chord), 1))
    sides[list(strips.knees)] = (1.0, -0.8), (-1.0, -0.8)
    letters.row(panel, "b", chord, sides)


def letter_rib(panel: Panel, strips: Strips, *, above: bool = False) -> None:
    middle = strips.vertical(strips.span / 2)
    panel.letter(strips.points[middle], "a", toward=(0.6, 1.0) if above else DOWN)
