"""A problem's text, drawn for the live page."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import msgspec

from graphstat.api.checking import table_of
from graphstat.api.kinds import MODELS
from graphstat.api.solution import Solution
from graphstat.live.grips import Grip, grips_of, name_of
from graphstat.live.holding import compose_over
from graphstat.problems.base import Problem
from graphstat.problems.errors import ProblemError
from graphstat.problems.files import parse_text
from graphstat.problems.reading import build_problem
from graphstat.render.ink import Plate
from graphstat.render.layout import Layout
from graphstat.render.plate import NoRoomError
from graphstat.render.viewer import inline_svg, pages


@dataclass(frozen=True)
class Drawing:
    """A text, its solution and its plate."""

    text: str
    solution: Solution
    plate: Plate

    @property
    def layout(self) -> Layout:
        assert self.plate.layout
        return self.plate.layout

    @cached_property
    def grips(self) -> dict[str, Grip]:
        return grips_of(self.solution.problem, list(self.layout.frames))

    def message(self) -> dict[str, Any]:
        """All that the page shows of it. Places are millimetres from the upper left corner."""
        handles = []
        for key, grip in self.grips.items():
            x, y = (self.layout.frames[grip.panel](grip.at) + grip.aside).tolist()
            place = {"x": x, "y": self.plate.height - y}
            handles.append({"key": key, "name": name_of(key), "level": grip.level, **place})
        failed = [check.name for check in self.solution.checks if not check.passed]
        return {
            "type": "plate",
            "text": self.text,
            "title": self.plate.title,
            "svg": inline_svg(self.plate),
            "words": pages().get_template("words.html").render(plate=self.plate),
            "handles": handles,
            "warning": f"The drawing fails its check of {', '.join(failed[:3])}." if failed else "",
        }


def _is_open(problem: Problem, key: str) -> bool:
    """Whether a problem leaves it to the method to choose the point at a key."""
    value = getattr(problem, key, False)
    return value is None or value is True


def _solved_like(problem: Problem, like: Drawing) -> Solution:
    """The solution with the pole or vertex that was chosen for another drawing, if that still serves."""
    chosen = {key: tuple(grip.at) for key, grip in like.grips.items() if _is_open(problem, key)}
    if chosen:
        with suppress(ProblemError):
            pinned = msgspec.structs.replace(problem, **chosen)
            pinned._validate()
            solution = Solution(pinned)
            if len(solution._construction.figure.panels) == len(like.solution._construction.figure.panels):
                return solution
    return Solution(problem)


def draw(text: str, lists: Mapping[str, bytes], *, like: Drawing | None = None) -> Drawing:
    """Solve and compose a text. It may name the CSVs among `lists`; no file is read.

    Drawn `like` another, it keeps that one's layout and choices, unless they have nothing in common.
    """
    problem = build_problem(parse_text(text), MODELS, lists)
    solution = _solved_like(problem, like) if like else Solution(problem)
    if like:
        figure, table = solution._construction.figure, table_of(solution._construction, solution._expected)
        with suppress(NoRoomError):
            return Drawing(text, solution, compose_over(like.plate, figure, problem.sheet, [table]))
    return Drawing(text, solution, solution._plate())
