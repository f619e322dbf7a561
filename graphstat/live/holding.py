"""Keeping the sheet still while a drag changes what is on it."""

from collections.abc import Mapping
from contextlib import suppress
from copy import copy
from dataclasses import replace

import msgspec
import numpy as np

from graphstat.api.checking import table_of
from graphstat.api.solution import Solution
from graphstat.errors import ProblemError
from graphstat.figure import Figure, Panel, marks
from graphstat.figure.figure import Table
from graphstat.live.drawing import Drawing, read
from graphstat.live.letters import Letters, Wanted
from graphstat.problems.base import Problem
from graphstat.render.drafting import Draughtsman
from graphstat.render.ink import Ink, Plate, Rings, Strokes
from graphstat.render.layout import Frame
from graphstat.render.lettering import Request
from graphstat.render.paper import NoRoomError
from graphstat.render.plate import Composition
from graphstat.render.symbols import DOT


class Hold:
    """Draws other texts as one was drawn: to its scales, in its places, from its pole, with its lettering.

    A panel, a table or a row that the first had no room for is left out.
    """

    def __init__(self, start: Drawing) -> None:
        self._start, self._figure = start, start.solution._construction.figure
        self._hatched: dict[tuple[object, ...], list[Ink | Request]] = {}
        self._letters = Letters(self._inked(self._figure, start.layout.frames)[1], start.plate.layers)

    def draw(self, text: str, lists: Mapping[str, bytes]) -> Drawing:
        solution = self._solved(read(text, lists))
        try:
            return Drawing(text, solution, self._composed(solution))
        except NoRoomError:
            # The figure has become another, so there is nothing to hold.
            return Drawing(text, solution, solution._plate())

    def _solved(self, problem: Problem) -> Solution:
        """The solution with the pole or vertex that was chosen at the start, if that still serves."""
        if chosen := {
            key: tuple(grip.at) for key, grip in self._start.grips.items() if _is_open(problem, key)
        }:
            with suppress(ProblemError):
                pinned = msgspec.structs.replace(problem, **chosen)
                pinned._validate()
                solution = Solution(pinned)
                if len(solution._construction.figure.panels) == len(self._figure.panels):
                    return solution
        return Solution(problem)

    def _composed(self, solution: Solution) -> Plate:
        figure, layout = solution._construction.figure, self._start.layout
        if not (frames := _matched(figure.panels, self._figure.panels, layout.frames)):
            raise NoRoomError
        per_mm = {
            scale: float(size)
            for panel, frame in frames.items()
            for scale, size in zip((panel.x_scale, panel.y_scale), frame.per_mm, strict=True)
        }
        bare = copy(figure)
        bare.steps = [replace(step, marks=[]) for step in figure.steps]
        results = table_of(solution._construction, solution._expected)
        bare.tables = _as_long(figure.tables, tuple(self._figure.tables))
        sheets = Composition(bare, solution.problem.sheet, results)
        plate = sheets.held(replace(layout, per_mm=per_mm, frames=frames), self._start.solution._sheets())

        inks, wanted = self._inked(figure, frames)
        for step, label in self._letters.carried(wanted):
            inks[step].append(label)
        # The dots are repeated over the last step, so that no later line closes them.
        inks[-1] += [
            ink for step in inks[:-1] for ink in step if isinstance(ink, Rings) and ink.radius == DOT
        ]
        for layer, ink in zip(plate.layers, inks, strict=True):
            layer.ink.extend(ink)
        return plate

    def _inked(self, figure: Figure, frames: Mapping[Panel, Frame]) -> tuple[list[list[Ink]], list[Wanted]]:
        """The ink of each step, and the letters that are asked for."""
        draughtsman, unnamed = Draughtsman(figure, frames), dict(frames)
        inks: list[list[Ink]] = [[] for _ in figure.steps]
        wanted = []
        for index, step in enumerate(figure.steps):
            for mark in step.marks:
                if mark.panel not in frames or (
                    isinstance(mark, marks.Projection) and mark.onto not in frames
                ):
                    continue
                if frame := unnamed.pop(mark.panel, None):
                    inks[index] += frame.name
                for item in self._drawn(draughtsman, mark, frames[mark.panel]):
                    if isinstance(item, Request):
                        wanted.append(Wanted(index, frames[mark.panel], item))
                    else:
                        inks[index].append(item)
        return inks, wanted

    def _drawn(self, draughtsman: Draughtsman, mark: marks.Mark, frame: Frame) -> list[Ink | Request]:
        """As the draughtsman draws it, but sooner: lines need no partners, and hatching seldom moves."""
        if isinstance(mark, marks.Lines) and mark.panel.window is None and _is_plain(mark):
            return [Strokes(frame(np.stack([mark.starts, mark.ends], axis=1)), mark.role)]
        if not isinstance(mark, marks.Hatch):
            return list(draughtsman.draw(mark))
        key = (
            id(frame.origin),
            mark.angle,
            mark.material,
            *(frame(outline).round(3).tobytes() for outline in mark.outlines),
        )
        if key not in self._hatched:
            self._hatched[key] = list(draughtsman.draw(mark))
        return self._hatched[key]


def _is_plain(lines: marks.Lines) -> bool:
    """Whether lines have no arrows, and are too few to be thinned out."""
    return not lines.arrows and len(lines.starts) <= 50


def _is_open(problem: Problem, key: str) -> bool:
    """Whether a problem leaves it to the method to choose the point at a key."""
    value = getattr(problem, key, False)
    return value is None or value is True


def _matched(panels: list[Panel], before: list[Panel], frames: dict[Panel, Frame]) -> dict[Panel, Frame]:
    """Each panel in the frame of its namesake, or else of a spare one to the same scale."""
    matched: dict[Panel, Panel] = {}
    spare = list(before)
    for by_title in (True, False):
        for panel in (panel for panel in panels if panel not in matched):
            alike = (old for old in spare if old.x_scale == panel.x_scale)
            if old := next((old for old in alike if old.title == panel.title or not by_title), None):
                matched[panel] = spare.pop(spare.index(old))
    heirs = {old: panel for panel, old in matched.items()}
    return {
        heirs[old]: frame if heirs[old].title == old.title else replace(frame, name=[])
        for old, frame in frames.items()
        if old in heirs
    }


def _as_long(tables: list[Table], before: tuple[Table, ...]) -> list[Table]:
    """Tables as many and as long as those before."""
    fitted = []
    for number, old in enumerate(reversed(before), start=1):
        table = tables[-number] if number <= len(tables) else Table(("",), ())
        blank = (("",) * len(table.headings),) * len(old.rows)
        fitted.append(Table(table.headings, (table.rows + blank)[: len(old.rows)]))
    return fitted[::-1]
