"""What can be dragged on a plate."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from graphstat.figure import Panel
from graphstat.live import trusses
from graphstat.problems.base import Pair, Problem
from graphstat.problems.truss import Truss

_MOST = 150
"""More would hide the plate, so the longest lists of them are left to the text."""
_NAMES = {"between": "End", "outline": "Corner", "through": "Given point"}


class Grip(NamedTuple):
    """A handle on its panel.

    One that stands for a joint's name goes from one of `joints` to another, and is shown some millimetres
    `aside`, clear of the joint's own.
    """

    panel: Panel
    at: Pair
    level: bool = False
    aside: Pair = (0.0, 0.0)
    joints: Mapping[str, Pair] | None = None

    @property
    def place(self) -> Pair:
        """Where it stands in the problem's own coordinates."""
        x, y = (float(f"{a + b:.14g}") if b else a for a, b in zip(self.at, self.panel.origin, strict=True))
        return x, y


def grips_of(problem: Problem, panels: Sequence[Panel]) -> dict[str, Grip]:
    """The grips by key. The first panel is the structure's."""
    lists: dict[str, dict[str, Grip]] = {}
    for key, grip in _found(problem, panels):
        lists.setdefault(key.partition(".")[0], {}).setdefault(key, grip)
    while sum(map(len, lists.values())) > _MOST:
        del lists[max(lists, key=lambda name: len(lists[name]))]
    return {key: grip for group in lists.values() for key, grip in group.items()}


def _found(problem: Problem, panels: Sequence[Panel]) -> Iterator[tuple[str, Grip]]:
    for panel in panels:
        for handle in panel.handles:
            yield handle.key, Grip(panel, handle.at, handle.level)
    if isinstance(problem, Truss) and len(joints := trusses.joints_of(problem)) <= _MOST:
        for name, at in joints.items():
            yield f"joints.{name}", Grip(panels[0], at)
        for key, name, aside in trusses.on_joints(problem):
            yield key, Grip(panels[0], joints[name], aside=aside, joints=joints)


def name_of(key: str) -> str:
    """What a teacher would call the thing at a key.

    >>> name_of("loads.0.at"), name_of("loads.1.over.0"), name_of("joints.B"), name_of("second_pole")
    ('Load 1', 'Load 2, start', 'Joint B', 'Second pole')
    """
    head, *rest = key.removeprefix("earth.").split(".")
    name = _NAMES.get(head) or head.replace("_", " ").capitalize()
    if not rest:
        return name
    item = int(rest[0]) + 1 if rest[0].isdecimal() and head != "joints" else rest[0]
    end = {"over.0": ", start", "over.1": ", end"}.get(".".join(rest[1:]), "")
    return f"{name.removesuffix('s')} {item}{end}"
