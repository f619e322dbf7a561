"""A problem's text, drawn for the live page."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from graphstat.api.kinds import MODELS
from graphstat.api.solution import Solution
from graphstat.api.texts import solve_text
from graphstat.live.grips import Grip, grips_of, name_of
from graphstat.problems.base import Problem
from graphstat.problems.building import build_problem
from graphstat.reading.files import parse_text
from graphstat.render.ink import Plate
from graphstat.render.layout import Layout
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

    @property
    def sheets(self) -> list[Plate]:
        """Every sheet; or only the first, if that is drawn on a held layout."""
        sheets = self.solution._sheets()
        return list(sheets) if sheets.has_made(self.plate) else [self.plate]

    @cached_property
    def grips(self) -> dict[str, Grip]:
        return grips_of(self.solution.problem, list(self.layout.frames))

    def message(self, svg: str = "") -> dict[str, Any]:
        """What the page shows of it, with `svg` if given. Places are millimetres from the upper left."""
        handles = []
        for key, grip in self.grips.items():
            x, y = (self.layout.frames[grip.panel](grip.at) + grip.aside).tolist()
            place = {"x": x, "y": self.plate.height - y}
            handles.append({"key": key, "name": name_of(key), "level": grip.level, **place})
        failed = [check.name for check in self.solution.checks if not check.passed]
        said = [f"The drawing fails its check of {', '.join(failed[:3])}."] if failed else []
        return {
            "type": "plate",
            "text": self.text,
            "title": self.plate.title,
            "svg": svg or inline_svg(self.sheets),
            "words": pages().get_template("words.html").render(plate=self.plate),
            "steps": len(self.plate.layers),
            "handles": handles,
            "warning": " ".join([*said, *self.solution.warnings]),
        }


def read(text: str, lists: Mapping[str, bytes]) -> Problem:
    """The problem of a text. It may name the CSVs among `lists`; no file is read."""
    return build_problem(parse_text(text), MODELS, lists).problem


def draw(text: str, lists: Mapping[str, bytes]) -> Drawing:
    """Solve a text, and compose its plate."""
    solution = solve_text(text, lists)
    return Drawing(text, solution, solution._plate())
