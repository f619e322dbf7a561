"""Drawing claims over a figure, as one more step.

Every result was read off a line. Its claim is laid off from the same start, in the same direction and to
the same scale, so a true claim ends where the construction does, and a false one ends in the air.
"""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from graphstat.api.checking import Value
from graphstat.api.judging import Verdict, cells
from graphstat.figure import Figure, Panel
from graphstat.figure.figure import Table
from graphstat.figure.marks import Measure
from graphstat.figure.text import literal
from graphstat.geometry.arrays import Array, cross, norm, square_to, unit
from graphstat.render.extents import extents_of

_MOST_LINES, _MOST_NUMBERED, _MOST_ROWS = 200, 12, 14
_FARTHEST = 0.4
"""A claim longer than its result by this part of the diagram is cut short, lest it dwarf the rest."""
_ASIDE = 0.035
_REACTION = re.compile(r"(reactions\.\d+)\.(?:right|up)")


@dataclass(frozen=True)
class _Stroke:
    """A line of the construction from `start` along `run`, and by how much its claims would move its end."""

    panel: Panel
    start: Array
    run: Array
    error: Array
    numbers: tuple[int, ...]
    """The places in the table of its claims that fail."""


def overlay(figure: Figure, verdicts: Sequence[Verdict], results: Mapping[str, Value]) -> Table:
    """Add the claims to a figure, and return the table that goes with them. Failures come first."""
    ranked = sorted(verdicts, key=lambda verdict: verdict.passed)
    sizes = _sizes(figure)
    readings = _readings(sizes, results)
    failed = sum(not verdict.passed for verdict in verdicts)
    figure.step(
        "Lay off each claim where its result was read. One that fails does not end where the drawing does."
    )
    figure.note(
        f"Claims are dashed, and laid off where their results were read: {len(verdicts) - failed} of "
        f"{len(verdicts)} hold." + " Those that fail are numbered as in the table." * bool(failed)
    )
    parts: dict[str, _Stroke] = {}
    for number, verdict in enumerate(ranked[:_MOST_LINES], start=1):
        if verdict.quantity in readings and isinstance(verdict.claimed, float):
            stroke = _stroke(readings[verdict.quantity], verdict, number)
            if _REACTION.fullmatch(verdict.quantity) and verdict.quantity not in parts:
                parts[verdict.quantity] = stroke
            else:
                figure.ledger.show(verdict.quantity)
                _draw([stroke], sizes[stroke.panel], polygon=False)
    for chain in _chains(_reactions(parts, readings)) if parts else ():
        _draw(chain, sizes[chain[0].panel], polygon=True)
    return _table(ranked)


def _sizes(figure: Figure) -> dict[Panel, Array]:
    """The width and height of each panel that is drawn, in its own units."""
    sizes = {}
    for panel, extent in extents_of(figure).items():
        size = np.array([extent.width, extent.height])
        size = np.full(2, size.max()) if panel.x_scale == panel.y_scale else size
        sizes[panel] = np.where(size > 0, size, 1.0)
    return sizes


def _readings(sizes: Mapping[Panel, Array], results: Mapping[str, Value]) -> dict[str, Measure]:
    """For each result, the first line that is as long as it."""
    found: dict[str, Measure] = {}
    for panel, size in sizes.items():
        for reading in panel.readings:
            value, slack = results.get(reading.path), 1e-6 * abs(reading.factor) * size.max()
            if isinstance(value, float) and slack and abs(abs(reading.value) - abs(value)) <= slack:
                found.setdefault(reading.path, reading)
    return found


def _stroke(reading: Measure, verdict: Verdict | None = None, number: int = 0) -> _Stroke:
    start, error = np.array(reading.start), np.zeros(2)
    if verdict and isinstance(verdict.claimed, float) and isinstance(verdict.drawn, float):
        # A method may read a length first, and give it its sign afterward.
        factor = reading.factor * (-1 if reading.value * verdict.drawn < 0 else 1)
        error = np.array(reading.along) * (verdict.claimed - verdict.drawn) / factor
    numbers = (number,) if verdict and not verdict.passed else ()
    return _Stroke(reading.panel, start, np.array(reading.end) - start, error, numbers)


def _reactions(claimed: Mapping[str, _Stroke], readings: Mapping[str, Measure]) -> list[_Stroke]:
    """Every reaction as one line, compounded of its parts: as claimed, or else as drawn."""
    parts: dict[tuple[str, Panel], list[_Stroke]] = {}
    for path, reading in readings.items():
        if found := _REACTION.fullmatch(path):
            parts.setdefault((found[1], reading.panel), []).append(claimed.get(path) or _stroke(reading))
    whole = []
    for first, *others in list(parts.values())[:_MOST_LINES]:
        for other in others:
            follows = norm(other.start + other.run - first.start) < norm(
                first.start + first.run - other.start
            )
            start = other.start if follows or not first.run.any() else first.start
            numbers = tuple(sorted(first.numbers + other.numbers))
            first = _Stroke(first.panel, start, first.run + other.run, first.error + other.error, numbers)
        whole.append(first)
    return whole


def _chains(strokes: list[_Stroke]) -> Iterator[list[_Stroke]]:
    """Gather lines that lie head to tail, as the reactions do that close a force polygon."""
    near = 1e-6 * max(float(norm(stroke.run)) for stroke in strokes)

    def leads(one: _Stroke, other: _Stroke) -> bool:
        return one.panel is other.panel and math.dist(one.start + one.run, other.start) <= near

    chains: list[list[_Stroke]] = []
    for stroke in strokes:
        chain = [stroke]
        if before := next((c for c in chains if leads(c[-1], stroke)), None):
            chains, chain = [c for c in chains if c is not before], before + chain
        if after := next((c for c in chains if leads(stroke, c[0])), None):
            chains, chain = [c for c in chains if c is not after], chain + after
        chains.append(chain)
    yield from chains


def _draw(chain: Sequence[_Stroke], size: Array, *, polygon: bool) -> None:
    """Lay off claimed lines head to tail, and show where the last should have ended."""
    panel, goal = chain[0].panel, chain[-1].start + chain[-1].run
    runs = np.array([stroke.run + stroke.error for stroke in chain])
    longest = np.abs([stroke.run / size for stroke in chain]).max(axis=1) + _FARTHEST
    excess = np.maximum(np.abs(runs / size).max(axis=1) / longest, 1)
    corners = chain[0].start + np.cumsum([np.zeros(2), *(runs / excess[:, None])], axis=0)
    if not any(stroke.numbers for stroke in chain):
        panel.lines(corners[:-1], corners[1:], "claim")
        return
    aside = _aside(runs, size) * np.arange(1, len(runs) + 1)[:, None]
    tails, heads = corners[:-1] + aside, corners[1:] + aside
    panel.lines(tails, heads, "claim", arrows=True)
    panel.lines([corners[0], *heads[:-1], goal], [*tails, goal + 1.5 * aside[-1]], "thin")
    panel.dots(heads[-1])
    for stroke, tail, head, cut in zip(chain, tails, heads, excess > 1, strict=True):
        if numbers := [str(number) for number in stroke.numbers if number <= _MOST_NUMBERED]:
            words = f"claim{'s' * (len(numbers) > 1)} {', '.join(numbers)}{', cut short' * bool(cut)}"
            panel.words(
                (tail + head) / 2 if polygon else head, words, toward=aside[0] if polygon else head - tail
            )
    gap = (corners[-1] - goal) / size
    if polygon and norm(gap) > 1e-3:
        panel.lines(heads[-1], goal + aside[-1], "guide")
        panel.words(heads[-1], "does not close", toward=gap)
    if panel.window is not None:
        points = np.vstack([panel.window, tails, heads])
        panel.crop(points.min(axis=0), points.max(axis=0))


def _aside(runs: Array, size: Array) -> Array:
    """Reactions that lie in one line would hide one another and the load line, so each steps to the side."""
    longest = (runs / size)[norm(runs / size).argmax()]
    if len(runs) == 1 or not longest.any() or np.abs(cross(runs / size, unit(longest))).max() > 1e-3:
        return np.zeros(2)
    side = square_to(unit(longest))
    return np.asarray(min(_ASIDE, 0.2 / len(runs)) * size * (-side if side[0] > 0 else side))


def _table(ranked: Sequence[Verdict]) -> Table:
    def short(text: str) -> str:
        return literal(text if len(text) <= 40 else f"{text[:39]}…")

    rows = [
        (f"{number}. {short(verdict.quantity)}", *map(short, cells(verdict, 4)))
        for number, verdict in enumerate(ranked[:_MOST_ROWS], start=1)
    ]
    if rest := ranked[_MOST_ROWS:]:
        failed = sum(not verdict.passed for verdict in rest)
        rows.append((f"and {len(rest)} more", "", "", f"{failed} FAIL" if failed else "all hold"))
    return Table(("Claim", "Claimed", "Drawn", ""), tuple(rows))
