"""Solving a problem."""

import csv
import io
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, TypeVar, cast

import msgspec

from graphstat.api import kinds
from graphstat.api.checking import Check, as_cell, by_path, check, table_of
from graphstat.api.guarding import require_free_or_own
from graphstat.api.saving import PLATES, Destination, chosen, destination, encoded, fitting, write_whole
from graphstat.errors import ProblemError
from graphstat.figure import Step
from graphstat.figure.text import plain
from graphstat.problems.base import FORMAT, Problem, Sheet
from graphstat.problems.building import build_problem
from graphstat.reading.files import read_data
from graphstat.render.ink import Plate

if TYPE_CHECKING:
    import typing_extensions
    from matplotlib.axes import Axes

    from graphstat.render.plate import Composition

    _R = typing_extensions.TypeVar("_R", covariant=True, default=Any)
else:
    _R = TypeVar("_R")

__all__ = ["Check", "Solution", "solve"]

Source = str | os.PathLike[str] | Mapping[str, Any] | Problem


@contextmanager
def naming(file: str) -> Iterator[None]:
    """Put the name of a problem's file before any refusal."""
    try:
        yield
    except ProblemError as error:
        if not file or str(error).startswith(f"{file}: "):
            raise
        raise ProblemError(f"{file}: {error}") from None


class Solution(Generic[_R]):
    """A problem, drawn and checked. `graphstat.solve` makes it; the plate is laid out when first saved."""

    def __init__(
        self, problem: Problem, file: str = "", inputs: tuple[Path, ...] = (), warnings: Sequence[str] = ()
    ) -> None:
        self._problem, self._file, self._inputs = problem, file, inputs
        self._construction = kinds.construct(problem)
        self._expected = kinds.compute(problem)
        self._checks = check(self._construction, self._expected)
        self._warnings = tuple(dict.fromkeys((*warnings, *map(plain, self._construction.figure.warnings))))
        self._plates: dict[tuple[str, bool], Composition] = {}

    @property
    def problem(self) -> Problem:
        """The problem as it was read."""
        return self._problem

    @property
    def results(self) -> _R:
        """What was read off the drawing: a frozen record whose fields depend on the kind."""
        return cast(_R, self._construction.results)

    @property
    def steps(self) -> tuple[Step, ...]:
        """The steps of the construction, each with its `number` and `caption`."""
        return tuple(self._construction.figure.steps)

    @property
    def checks(self) -> tuple[Check, ...]:
        """Each drawn result beside the value that the independent solver computed."""
        return self._checks

    @property
    def warnings(self) -> tuple[str, ...]:
        """Sentences on what was assumed, or is legal but doubtful."""
        return self._warnings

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
            "warnings": self._warnings,
        }
        return msgspec.json.decode(msgspec.json.encode(report), type=dict)

    def to_csv(self) -> str:
        """The results under the headings `quantity` and `value`, as `verify` reads them."""
        text = io.StringIO()
        # A path opens with a field's name, never with a formula; and quotes keep the names of joints
        # within their cell, whichever separator a spreadsheet expects.
        rows = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
        rows.writerows((path, as_cell(value)) for path, value in by_path(self._construction.results).items())
        return "quantity,value\n" + text.getvalue()

    @property
    def pages(self) -> int:
        """How many sheets of the problem's size the plate runs to."""
        return len(self._sheets())

    def save(
        self,
        path: Destination,
        *,
        step: int | None = None,
        sheet: Sheet | None = None,
        page: int | None = None,
        steps: bool = False,
    ) -> None:
        """Write the plate, whole or as it stands after a step: ``.svg``, ``.pdf``, ``.png`` or ``.html``.

        A PDF and the viewer hold every sheet, and an SVG or a PNG the first, unless one `page` is asked for.
        With `steps`, the captions follow the diagrams on a sheet of their own.
        """
        target = destination(path, PLATES, self._inputs)
        with self._composing(sheet) as sheet:
            content = encoded(self._sheets(sheet, steps=steps), target.suffix, page, step)
        write_whole(target, content)

    def save_handout(self, path: Destination, *, sheet: Sheet | None = None) -> None:
        """Write a PDF with one step to a page, and its caption beneath."""
        from graphstat.render.handouts import handout
        from graphstat.render.painting import to_pdf

        target = destination(path, [".pdf"], self._inputs)
        with self._composing(sheet) as sheet:
            pages = handout(self._construction.figure, sheet, table_of(self._construction, self._expected))
        write_whole(target, to_pdf(pages, stepwise=True))

    def save_worksheet(self, path: Destination, *, sheet: Sheet | None = None) -> tuple[Path, Path]:
        """Write a worksheet of the data and the scales, and beside it its answer sheet, ``NAME-answers``.

        They are two files, so that one can be handed out alone. Their paths are returned. An answer sheet
        replaces only a file that graphstat wrote.
        """
        first = destination(path, PLATES, self._inputs)
        second = destination(first.with_stem(f"{first.stem}-answers"), PLATES, self._inputs)
        require_free_or_own(second)
        contents = [encoded(plate, first.suffix) for plate in self._worksheet(sheet)]
        for target, content in zip((first, second), contents, strict=True):
            write_whole(target, content)
        return first, second

    def plot(
        self,
        ax: "Axes | None" = None,
        *,
        step: int | None = None,
        sheet: Sheet | None = None,
        page: int | None = None,
    ) -> "Axes":
        """Draw the plate on matplotlib Axes, or on new ones. Their coordinates become its millimetres."""
        from graphstat.render.painting import paint

        return paint(self._plate(sheet, page, step), ax)

    @contextmanager
    def _composing(self, sheet: Sheet | None) -> Iterator[Sheet]:
        """The sheet that was asked for, or else the problem's; a figure too large for it is refused."""
        sheet = sheet or self._problem.sheet
        with naming(self._file), fitting(sheet):
            yield sheet

    def _sheets(self, sheet: Sheet | None = None, *, steps: bool = False) -> "Composition":
        from graphstat.render.plate import Composition

        with self._composing(sheet) as sheet:
            if (sheet, steps) not in self._plates:
                table = table_of(self._construction, self._expected)
                self._plates[sheet, steps] = Composition(self._construction.figure, sheet, table, steps=steps)
            return self._plates[sheet, steps]

    def _plate(self, sheet: Sheet | None = None, page: int | None = None, step: int | None = None) -> Plate:
        with self._composing(sheet) as sheet:
            return chosen(self._sheets(sheet), ".svg", page, step)[0]

    def _worksheet(self, sheet: Sheet | None = None) -> tuple[list[Plate], list[Plate]]:
        from graphstat.api.givens import givens
        from graphstat.render.handouts import worksheet

        table = table_of(self._construction, self._expected)
        questions = [(row[0], row[1 + ("Line" in table.headings)]) for row in table.rows]
        with self._composing(sheet) as sheet:
            return worksheet(self._construction.figure, sheet, givens(self._problem), questions)

    def _repr_svg_(self) -> str:
        return encoded([self._plate()], ".svg").decode()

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
        return _solved(problem, Path(), "")
    path = Path(problem)
    with naming(str(path)):
        return _solved(read_data(path), path.parent, str(path))


def _solved(data: object, folder: Path, file: str) -> Solution:
    problem, warnings, files = build_problem(data, kinds.MODELS, folder)
    return Solution(problem, file, tuple(path.absolute() for path in (Path(file), *files)), warnings)
