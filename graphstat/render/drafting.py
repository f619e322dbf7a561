"""Putting marks on paper: each becomes ink, or a request for a letter."""

from collections import Counter
from collections.abc import Iterator, Mapping

import numpy as np
import shapely

from graphstat.figure import Figure, Panel, marks
from graphstat.figure.choosing import sample
from graphstat.figure.numbers import figures
from graphstat.geometry import Point
from graphstat.geometry.arrays import Array, Indices, norm, unit, xy
from graphstat.render import symbols
from graphstat.render.dimensions import Standoff, dimension_ink, standoffs
from graphstat.render.extents import head_of
from graphstat.render.hatching import MATERIALS, band, hatching
from graphstat.render.ink import NUDGE, PENS, Ink, Rings, Rule, Strokes, stroke
from graphstat.render.layout import Frame
from graphstat.render.lettering import Request

_MOST_LIGHT, _MOST_RULES = 50, 600
"""More rays or guides than the first would blacken the plate; more lines than the second are merged."""
_CLOSEST = 0.8
"""The least mean gap between rays or guides, in millimetres."""
_FEW_SYMBOLS = 16
"""On a panel with no more arrows and supports than this, every load keeps its number."""
_SMOOTH = 0.01
_ANY_SHEET = np.array([(0.0, 0.0), (600.0, 600.0)])
_Mask = np.typing.NDArray[np.bool_]
_POINTED_AT = ("force", "closing", "strut", "tie")
"""Lines that stay apart though they have no partner, so that the viewer can give their lengths."""


def _clipped(starts: Array, ends: Array, window: Array | None) -> tuple[Array, Array]:
    """The part of each line within a box; a line that misses it shrinks to a point."""
    if window is None:
        return starts, ends
    runs = ends - starts
    with np.errstate(all="ignore"):
        cuts = (window[:, None] - starts) / np.where(runs == 0, 1e-300, runs)
    enter = np.clip(cuts.min(axis=0).max(axis=1), 0, 1)[:, None]
    leave = np.clip(cuts.max(axis=0).min(axis=1)[:, None], enter, 1)
    return starts + enter * runs, starts + leave * runs


def _simplified(points: Array) -> Array:
    if len(points) < 40:
        return points
    # Which points of a symmetrical curve are kept must not hang on their last bits.
    points = np.round(points + NUDGE, 3)
    return shapely.get_coordinates(
        shapely.simplify(shapely.linestrings(points), _SMOOTH, preserve_topology=False)
    )


def _true_lengths(mark: marks.Lines, numbers: Indices) -> list[dict[str, str]]:
    """The whole length of each line by its panel's scale, where that has a meaning."""
    scale = mark.panel.x_scale
    if scale != mark.panel.y_scale or scale.shown == "hidden":
        return [{} for _ in numbers]
    lengths = norm(mark.ends[numbers] - mark.starts[numbers]).tolist()
    return [{"length": f"{figures(length)} {scale.unit}".strip()} for length in lengths]


class Draughtsman:
    """Turns the marks of one figure into ink. Marks must be given in the order in which they were made."""

    def __init__(self, figure: Figure, frames: Mapping[Panel, Frame]) -> None:
        self._frames, self._ledger, self._steps = frames, figure.ledger, figure.steps
        every = [mark for step in figure.steps for mark in step.marks if isinstance(mark, marks.Lines)]
        self._symbols = Counter(
            m.panel for step in figure.steps for m in step.marks if isinstance(m, marks.Symbol)
        )
        self._numbers = {mark: number for number, mark in enumerate(every)}
        self._followed = {mark.parallel_to for mark in every}
        self._ruled: dict[marks.Lines, _Mask] = {}

    def draw(self, mark: marks.Mark, *, again: bool = False) -> Iterator[Ink | Request]:
        """The ink of a mark on this sheet. Of a repeated panel, only some marks are drawn `again`."""
        if isinstance(mark, marks.Projection):
            yield from self._projection(mark)
            return
        if not (frame := self._frames.get(mark.panel)) or (frame.repeated and not again):
            return
        match mark:
            case marks.Lines():
                yield from self._lines(mark)
            case marks.Measure():
                yield from self._measure(mark)
            case marks.Curve() if len(mark.points) > 1:
                points = _simplified(frame(mark.points))
                if self._within(mark.panel, mark.points).all():
                    yield stroke(points, mark.role)
                else:
                    pieces = np.stack(_clipped(points[:-1], points[1:], self._window(mark.panel)), axis=1)
                    yield Strokes(pieces[norm(pieces[:, 1] - pieces[:, 0]) > 0], mark.role)
            case marks.Hatch():
                outlines = [_simplified(frame(outline)) for outline in mark.outlines]
                ruling = MATERIALS[mark.material] if mark.material else (mark.angle, 0.8, "hatch")
                yield hatching(outlines, self._clip(mark.panel), *ruling)
            case marks.Ground():
                yield hatching([band(frame(mark.points), np.array(mark.toward))], self._clip(mark.panel), 60)
            case marks.Dimension():
                standoff = frame.standoffs.get(mark) or self._standoff(mark)
                yield from dimension_ink(
                    mark, frame(mark.points), [(frame(at), more) for at, more in standoff]
                )
            case marks.Dots():
                yield Rings(
                    _uncrowded(frame(mark.points[self._within(mark.panel, mark.points)])), symbols.DOT
                )
            case marks.Letter() if self._shows(mark.panel, mark.at):
                x, y = frame(mark.at).tolist()
                yield Request(x, y, mark.text, mark.toward, mark.optional, mark.small, centred=mark.centred)
            case marks.Letter() if not (mark.optional or mark.small):
                x, y = self._way_out(mark).tolist()
                yield Request(x, y, f"to {mark.text}", None, optional=False, small=True)
            case marks.Symbol() if self._shows(mark.panel, mark.at):
                ink, anchor, side = symbols.sign(mark)
                yield from symbols.moved(ink, frame(mark.at))
                if isinstance(mark, marks.Arrow | marks.Turn) and mark.text:
                    x, y = (frame(mark.at) + anchor).tolist()
                    colour = PENS[mark.role].colour
                    optional = mark.role == "force" and self._symbols[mark.panel] > _FEW_SYMBOLS
                    yield Request(
                        x, y, mark.text, (side[0], side[1]), optional, True, colour, strict=optional
                    )

    def _way_out(self, letter: marks.Letter) -> Array:
        """Where a line leaves the cropped panel on its way to a point that is beyond it."""
        frame, window = self._frames[letter.panel], self._clip(letter.panel)
        for mark in self._marks(letter.panel):
            for near, far in (
                ((mark.starts, mark.ends), (mark.ends, mark.starts)) if isinstance(mark, marks.Lines) else ()
            ):
                leads = np.flatnonzero((far == letter.at).all(axis=1) & self._within(letter.panel, near))
                if len(leads):
                    return np.asarray(_clipped(frame(near[leads]), frame(far[leads]), window)[1][0])
        return np.asarray(np.clip(frame(letter.at), window[0], window[1]))

    def _standoff(self, mark: marks.Dimension) -> Standoff:
        """For a dimension that is new to a held layout."""
        return standoffs(self._marks(mark.panel))[mark]

    def _marks(self, panel: Panel) -> list[marks.Mark]:
        return [mark for step in self._steps for mark in step.marks if mark.panel is panel]

    def _projection(self, mark: marks.Projection) -> Iterator[Ink]:
        """Guide lines. If they come from a panel on another sheet, they begin under the one above."""
        if (onto := self._frames.get(mark.onto)) is None or onto.repeated:
            return
        ends = onto(mark.ends)
        if source := self._frames.get(mark.panel):
            starts = source(mark.starts)
        else:
            stack = [it for panel, it in self._frames.items() if head_of(panel) is head_of(mark.onto)]
            above = stack[max(stack.index(onto) - 1, 0)].box
            starts = xy(ends[:, 0], (above.top + above.bottom) / 2)
        lines = np.stack(np.broadcast_arrays(starts, ends), axis=1)
        yield Strokes(lines[sample(len(lines), _MOST_LIGHT)], "guide")

    def _clip(self, panel: Panel) -> Array:
        return _ANY_SHEET if (window := self._window(panel)) is None else window

    def _window(self, panel: Panel) -> Array | None:
        return None if panel.window is None else self._frames[panel](panel.window)

    def _shows(self, panel: Panel, at: Point) -> bool:
        return panel.window is None or bool(self._within(panel, np.array([at]))[0])

    def _within(self, panel: Panel, points: Array) -> _Mask:
        if panel.window is None:
            return np.ones(len(points), dtype=bool)
        slack = 0.01 * self._frames[panel].per_mm
        inside = (points >= panel.window[0] - slack) & (points <= panel.window[1] + slack)
        return np.asarray(inside.all(axis=1))

    def _lines(self, mark: marks.Lines) -> Iterator[Ink]:
        frame = self._frames[mark.panel]
        starts, ends = _clipped(frame(mark.starts), frame(mark.ends), self._window(mark.panel))
        lengths = norm(ends - starts)
        shown = np.flatnonzero(lengths > 0.002)
        if mark.role in ("ray", "guide"):
            apart = np.maximum(*(norm(np.diff(row[shown], axis=0)) for row in (starts, ends))).sum()
            shown = shown[sample(len(shown), int(min(max(apart / _CLOSEST, 9), _MOST_LIGHT)))]
        ruled, paired = self._rule(mark, shown)
        merged = shown[~self._ruled[mark][shown]]
        if len(merged) > _MOST_RULES and np.allclose(starts[1:], ends[:-1], rtol=0, atol=_SMOOTH):
            yield stroke(_simplified(np.vstack([starts[:1], ends])), mark.role)
        elif len(merged):
            yield Strokes(np.stack([starts[merged], ends[merged]], axis=1), mark.role)
        number, true = self._numbers[mark], _true_lengths(mark, ruled)
        for k, start, end, data in zip(
            ruled.tolist(), starts[ruled].tolist(), ends[ruled].tolist(), true, strict=True
        ):
            if mark.parallel_to and paired[k]:
                data["parallel-to"] = f"l{self._numbers[mark.parallel_to]}-{mark.partners[k]}"
            yield Rule(tuple(start), tuple(end), mark.role, f"l{number}-{k}", data)
        if mark.arrows and len(long := shown[lengths[shown] > 4]):
            along = unit(ends[long] - starts[long])
            yield symbols.heads(ends[long] - symbols.DOT * along, along, mark.role)

    def _rule(self, mark: marks.Lines, shown: Indices) -> tuple[Indices, _Mask]:
        """Choose the lines that stay apart, and say of every line whether its partner did."""
        partners = self._ruled.get(mark.parallel_to) if mark.parallel_to else None
        paired = np.zeros(len(mark.starts), dtype=bool) if partners is None else partners[mark.partners]
        every = mark in self._followed or (mark.role in _POINTED_AT and len(shown) <= _MOST_LIGHT)
        ruled = shown if every else shown[paired[shown]]
        if len(ruled) > _MOST_RULES:
            ruled = ruled[paired[ruled]] if paired.any() else ruled
            ruled = ruled[sample(len(ruled), _MOST_LIGHT)]
        self._ruled[mark] = np.zeros(len(mark.starts), dtype=bool)
        self._ruled[mark][ruled] = True
        return ruled, paired

    def _measure(self, mark: marks.Measure) -> Iterator[Ink]:
        frame = self._frames[mark.panel]
        start, end = frame(mark.start), frame(mark.end)
        scale = abs(mark.factor) / float(norm(mark.along / frame.per_mm))
        value = mark.value if norm(end - start) > 1e-6 else 0.0
        data = {"measures": mark.path, "scale": f"{scale:.9g}"} if scale else {}
        # The accent colour is for what is measured, and not for a derived value that is plotted.
        pen = "trial" if self._ledger.derivation(mark.path) else "result"
        yield Rule(tuple(start.tolist()), tuple(end.tolist()), pen, data=data | {"value": figures(value)})
        if mark.arrow and norm(end - start) > 4:
            yield symbols.heads((end - symbols.DOT * unit(end - start))[None], (end - start)[None], pen)
        elif pen == "result" and norm(end - start) > 0.3:
            yield symbols.ticks(start, end)


def _uncrowded(points: Array) -> Array:
    """Thin out a row of dots that would run together."""
    if len(points) <= 8:
        return points
    if len(points) > 2 * _MOST_LIGHT and np.median(norm(np.diff(points, axis=0))) < 2:
        return points[[0, -1]]
    kept = [0]
    places = points.tolist()
    for index, (x, y) in enumerate(places[1:], start=1):
        if max(abs(x - places[kept[-1]][0]), abs(y - places[kept[-1]][1])) > 1.8:
            kept.append(index)
    kept[-1] = len(places) - 1 if len(kept) > 1 else 0
    return points[kept]
