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
from graphstat.figure import Panel
from graphstat.figure.marks import Handle
from graphstat.live.holding import compose_over
from graphstat.problems.base import Problem
from graphstat.problems.files import parse_text
from graphstat.problems.reading import build_problem
from graphstat.render.ink import Plate
from graphstat.render.layout import Layout
from graphstat.render.plate import NoRoomError
from graphstat.render.viewer import inline_svg, pages

_MOST_HANDLES = 150
"""More would hide the plate, so the longest lists of them are left to the text."""
_NAMES = {"between": "End", "outline": "Corner", "through": "Given point"}


def name_of(key: str) -> str:
    """What a teacher would call the thing at a key.

    >>> name_of("loads.0.at"), name_of("loads.1.over.0"), name_of("joints.B"), name_of("second_pole")
    ('Load 1', 'Load 2, start', 'Joint B', 'Second pole')
    """
    head, *rest = key.split(".")
    name = _NAMES.get(head) or head.replace("_", " ").capitalize()
    if not rest:
        return name
    item = int(rest[0]) + 1 if rest[0].isdecimal() and head != "joints" else rest[0]
    end = {"over.0": ", start", "over.1": ", end"}.get(".".join(rest[1:]), "")
    return f"{name.removesuffix('s')} {item}{end}"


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
    def handles(self) -> dict[str, tuple[Panel, Handle]]:
        """What can be dragged, by key."""
        lists: dict[str, dict[str, tuple[Panel, Handle]]] = {}
        for panel in self.layout.frames:
            for handle in panel.handles:
                lists.setdefault(handle.key.partition(".")[0], {}).setdefault(handle.key, (panel, handle))
        while sum(map(len, lists.values())) > _MOST_HANDLES:
            del lists[max(lists, key=lambda name: len(lists[name]))]
        return {key: found for group in lists.values() for key, found in group.items()}

    def message(self) -> dict[str, Any]:
        """All that the page shows of it. Places are millimetres from the upper left corner."""
        handles = []
        for key, (panel, handle) in self.handles.items():
            x, y = self.layout.frames[panel](handle.at).tolist()
            place = {"x": x, "y": self.plate.height - y}
            handles.append({"key": key, "name": name_of(key), "level": handle.level, **place})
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


def draw(text: str, lists: Mapping[str, bytes], *, like: Drawing | None = None) -> Drawing:
    """Solve and compose a text. It may name the CSVs among `lists`; no file is read.

    Drawn `like` another, it keeps that one's layout, and any pole or vertex that was chosen for that one.
    """
    problem = build_problem(parse_text(text), MODELS, lists)
    if like:
        chosen = {
            key: tuple(handle.at) for key, (_, handle) in like.handles.items() if _is_open(problem, key)
        }
        problem = msgspec.structs.replace(problem, **chosen)
        problem._validate()
    solution = Solution(problem)
    if like:
        construction = solution._construction
        # With nothing in common the sheet cannot be held, and is laid out afresh.
        with suppress(NoRoomError):
            tables = [table_of(construction, solution._expected)]
            return Drawing(
                text, solution, compose_over(like.plate, construction.figure, problem.sheet, tables)
            )
    return Drawing(text, solution, solution._plate())
