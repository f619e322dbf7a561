"""Solving a problem."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import msgspec

from graphstat.api import kinds
from graphstat.api.checking import Check, check, table_of
from graphstat.api.saving import Destination, require_sheet, save_plate
from graphstat.figure import Step
from graphstat.problems.base import FORMAT, Problem, Sheet
from graphstat.problems.errors import ProblemError
from graphstat.problems.files import read_data
from graphstat.problems.reading import build_problem
from graphstat.render.ink import Plate

__all__ = ["Check", "Solution", "solve"]

Source = str | os.PathLike[str] | Mapping[str, Any] | Problem


@contextmanager
def naming(file: str) -> Iterator[None]:
    """Put the name of a problem's file before any refusal."""
    try:
        yield
    except ProblemError as error:
        if not file:
            raise
        raise ProblemError(f"{file}: {error}") from None


class Solution:
    """A problem, drawn and checked. `graphstat.solve` makes it; the plate is laid out when first saved."""

    def __init__(self, problem: Problem, file: str = "") -> None:
        self._problem, self._file = problem, file
        self._construction = kinds.construct(problem)
        self._expected = kinds.compute(problem)
        self._checks = check(self._construction, self._expected)
        self._plates: dict[str, Plate] = {}

    @property
    def problem(self) -> Problem:
        """The problem as it was read."""
        return self._problem

    @property
    def results(self) -> Any:
        """What was read off the drawing: a frozen record whose fields depend on the kind."""
        return self._construction.results

    @property
    def steps(self) -> tuple[Step, ...]:
        """The steps of the construction, each with its `number` and `caption`."""
        return tuple(self._construction.figure.steps)

    @property
    def checks(self) -> tuple[Check, ...]:
        """Each drawn result beside the value that the independent solver computed."""
        return self._checks

    @property
    def passed(self) -> bool:
        """Whether every check passed."""
        return all(check.passed for check in self._checks)

    def to_dict(self) -> dict[str, Any]:
        """The report, in the types of strict JSON."""
        report = {
            "format": FORMAT,
            "kind": self._problem.kind,
            "title": self._construction.figure.title,
            "units": self._problem.units,
            "results": self.results,
            "steps": [{"number": step.number, "caption": step.caption} for step in self.steps],
            "checks": self._checks,
        }
        return msgspec.json.decode(msgspec.json.encode(report), type=dict)

    def save(self, path: Destination, *, step: int | None = None, sheet: Sheet | None = None) -> None:
        """Write the plate in the format that the suffix names, whole or as it stands after a step."""
        save_plate(self._plate(sheet), path, step)

    def _plate(self, sheet: Sheet | None = None) -> Plate:
        from graphstat.render.plate import NoRoomError, compose

        sheet = sheet or self._problem.sheet
        require_sheet(sheet)
        if sheet not in self._plates:
            table = table_of(self._construction, self._expected)
            with naming(self._file):
                try:
                    self._plates[sheet] = compose(self._construction.figure, sheet, [table])
                except NoRoomError as error:
                    raise ProblemError(f'scales: {error}; give larger ones, or set sheet = "A3"') from None
        return self._plates[sheet]

    def __repr__(self) -> str:
        passed = sum(check.passed for check in self._checks)
        return (
            f"<Solution {self._construction.figure.title!r}: {passed} of {len(self._checks)} checks passed>"
        )


def solve(problem: Source) -> Solution:
    """Draw and check a problem: a file, the name of a bundled one, a dict, or a typed problem.

    Input that cannot be solved raises `ProblemError`.
    """
    if not isinstance(problem, str | os.PathLike):
        return Solution(build_problem(problem, kinds.MODELS))
    path = Path(problem)
    with naming(str(path)):
        return Solution(build_problem(read_data(path), kinds.MODELS, path.parent), str(path))
