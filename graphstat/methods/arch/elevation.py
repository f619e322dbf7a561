"""The rib in elevation, with its supports, hinges and loads, and the letters of its verticals."""

from collections.abc import Collection

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.numbers import figures
from graphstat.geometry import Circle
from graphstat.geometry.arrays import DOWN, UP, Array, unit, xy
from graphstat.methods.arch.strips import Strips
from graphstat.methods.parts.loading import draw_point_loads, draw_spread_loads
from graphstat.methods.parts.wording import amount
from graphstat.problems.arch import Arch, strain_of
from graphstat.problems.loads import rightward
from graphstat.problems.span import abscissa, stations_of

_MOST_LETTERED = 20
_FEW_STATIONS = 7


class Letters:
    """Eddy's numbering of the verticals: outward from the middle, with primes on the right.

    Where the divisions are many or odd in number, the eighths of the span are numbered instead.
    """

    def __init__(self, arch: Arch, strips: Strips) -> None:
        self._x, even = strips.x, arch.divisions % 2 == 0 and arch.divisions <= _MOST_LETTERED
        half = arch.divisions // 2 if even else 4
        self.stations = [strips.vertical(x) for x in stations_of(strips.span, arch.stations)]
        self._needed = {0, strips.last, *(self.stations if len(self.stations) <= _FEW_STATIONS else ())}
        self._tails: dict[int, str] = {}
        places = np.linspace(0, strips.span, 2 * half + 1)
        nearest = np.rint(np.interp(places, strips.x, np.arange(len(strips.x)))).astype(int)
        close = np.abs(strips.x[nearest] - places) <= 0.08 * strips.span / half
        for place in np.flatnonzero(close).tolist():
            number, vertical = abs(place - half), int(nearest[place])
            spaced = half <= 4 or ((half - number) % 2 == 0 and number > 1)
            if spaced or not number or vertical in self._needed:
                self._tails[vertical] = f"_{{{number}}}" * bool(number) + "'" * (place > half)

    def name(self, letter: str, vertical: int) -> str:
        return letter + self._tails.get(vertical, "")

    def place(self, vertical: int) -> str:
        """Markup that names a station."""
        if vertical in self._tails and vertical in self._needed:
            return f"${self.name('b', vertical)}$"
        return f"$x$ = {figures(float(self._x[vertical]))}"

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


def draw_rib(panel: Panel, arch: Arch, strips: Strips) -> None:
    """The rib on its supports, with its hinges and any tie."""
    points = strips.points
    panel.curve(strips.outline(strips.y, strips.nodes.y), "structure")
    panel.lines(points[0], points[-1], "force" if arch.tie else "thin")
    if arch.tie:
        panel.words((points[0] + 2 * points[-1]) / 3, "tie", toward=UP)
    for end, vertical, inward in zip(arch.ends, (0, -1), (1, -1), strict=True):
        panel.support(
            points[vertical], end, facing=inward * strips.tangents[vertical] if end == "fixed" else UP
        )
    for index, x in enumerate(arch.hinges):
        draw_hinge(panel, points[strips.vertical(x)], strips)
        panel.handle(f"hinges.{index}", points[strips.vertical(x)], level=True)


def draw_hinge(panel: Panel, at: Array, strips: Strips) -> None:
    panel.circle(Circle(at, 0.007 * max(strips.span, 2 * float(np.ptp(strips.y)))), "polygon")
    panel.dots(at)


def draw_actions(panel: Panel, arch: Arch, strips: Strips, top: float, perch: Array | None = None) -> float:
    """The loads, with the spread ones in bands above the height `top`. Returns the foot of the bands.

    The arrow of a weight stands on the rib, or at the height that `perch` gives for its vertical.
    """
    points = [load for load in arch.loads if load.over is None]
    heights = strips.y.copy() if perch is None else perch.copy()
    on_rib = [strips.vertical(load.at) for load in points if load.moment or any(rightward(load))]
    heights[on_rib] = strips.y[on_rib]
    draw_point_loads(panel, arch.loads, arch.units, lambda x: float(heights[strips.vertical(x)]))
    if len(points) == len(arch.loads):
        return top
    size = max(strips.span, 1.5 * float(np.ptp(strips.y)))
    level = max(
        [top + 0.05 * size, *(float(heights[strips.vertical(load.at)]) + 0.11 * size for load in points)]
    )
    draw_spread_loads(panel, arch.loads, arch.units, strips.span, level)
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
    for side, name in enumerate(("left", "right")):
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
    sides[[0, -1]] = (1.0, -0.8), (-1.0, -0.8)
    letters.row(panel, "b", chord, sides)


def letter_rib(panel: Panel, strips: Strips, *, above: bool = False) -> None:
    middle = strips.vertical(strips.span / 2)
    panel.letter(strips.points[middle], "a", toward=(0.6, 1.0) if above else DOWN)
