"""Holding numbers from elsewhere against a construction."""

import os
from collections.abc import Iterable, Mapping, Sequence
from numbers import Real
from pathlib import Path
from typing import Any

import msgspec

from graphstat.api import kinds
from graphstat.api.checking import by_path
from graphstat.api.judging import PERCENT, Verdict, judge
from graphstat.api.saving import PLATES, Destination, destination, encoded, write_whole
from graphstat.api.solution import Solution, Source, naming, solve
from graphstat.errors import ProblemError, shown
from graphstat.problems.base import Sheet
from graphstat.problems.building import build_problem, read_claims
from graphstat.problems.claims import Claim
from graphstat.render.ink import Plate

__all__ = ["Verdict", "Verification", "verify"]

Against = str | os.PathLike[str] | Mapping[str, Any] | Iterable[Claim | Mapping[str, Any]]


class Verification:
    """Claims held against a solution. `graphstat.verify` makes it."""

    def __init__(
        self,
        solution: Solution,
        verdicts: tuple[Verdict, ...],
        inputs: tuple[Path, ...],
        warnings: Sequence[str] = (),
    ) -> None:
        self._solution, self._verdicts, self._inputs = solution, verdicts, inputs
        self._warnings = (*solution.warnings, *warnings)

    @property
    def solution(self) -> Solution:
        """The problem, drawn and checked."""
        return self._solution

    @property
    def verdicts(self) -> tuple[Verdict, ...]:
        """Each claim beside the drawn result, in the order given."""
        return self._verdicts

    @property
    def warnings(self) -> tuple[str, ...]:
        """The warnings of the solution, and those on the file of claims."""
        return self._warnings

    @property
    def passed(self) -> bool:
        """Whether every claim holds, and the drawing passed its own checks."""
        return self._solution.passed and all(verdict.passed for verdict in self._verdicts)

    def save(self, path: Destination, *, sheet: Sheet | None = None, page: int | None = None) -> None:
        """Write the plate with the claims drawn over it, as `Solution.save` would."""
        target = destination(path, PLATES, self._inputs)
        with self._solution._composing(sheet) as sheet:
            content = encoded(self._sheets(sheet), target.suffix, page)
        write_whole(target, content)

    def _sheets(self, sheet: Sheet | None = None) -> Sequence[Plate]:
        from graphstat.api.overlay import overlay
        from graphstat.render.plate import Composition

        # The claims go on a fresh drawing, so that the solution's own stays clean.
        construction = kinds.construct(self._solution.problem)
        table = overlay(construction.figure, self._verdicts, by_path(construction.results))
        return Composition(construction.figure, sheet or self._solution.problem.sheet, table)

    def _repr_svg_(self) -> str:
        with self._solution._composing(None):
            return encoded(self._sheets(), ".svg").decode()

    def __repr__(self) -> str:
        held, title = sum(v.passed for v in self._verdicts), self._solution._construction.figure.title
        return f"<Verification {title!r}: {held} of {len(self._verdicts)} claims hold>"


def verify(
    problem: Source | Solution, against: Against | None = None, *, percent: float = PERCENT
) -> Verification:
    """Hold claims against the construction of a problem, or of a solution that is already made.

    The claims are the problem's own, unless they are given as `against`: a CSV file, a dict of values by
    their paths, or a list of `Claim`. One with no tolerance of its own may be out by `percent` of its result,
    or of a tenth of the greatest like result if that is more.

    >>> beam = {"kind": "forces", "loads": [{"at": [1, 0], "down": 2}, {"at": [3, 0], "down": 4}]}
    >>> [verdict.passed for verdict in verify(beam, {"resultant.up": -6, "resultant.moment": 14}).verdicts]
    [True, False]
    """
    if isinstance(percent, bool) or not isinstance(percent, Real) or not 0 <= percent <= 100:
        raise ProblemError(f"percent: give a number from 0 to 100, not {shown(percent)}")
    solution = problem if isinstance(problem, Solution) else solve(problem)
    inputs = solution._inputs
    warnings: Sequence[str] = ()
    if against is None:
        source, claims = solution._file, solution.problem.claims
    elif isinstance(against, str | os.PathLike):
        claims, warnings, file = read_claims(source := os.fspath(against))
        inputs += (file.absolute(),)
    else:
        source, claims = "", _checked(solution, against)
    with naming(source):
        if not claims:
            raise ProblemError(
                "claims: there are none; list them in the problem, or verify against a CSV with the columns "
                "quantity and value"
            )
        verdicts = judge(
            claims,
            by_path(solution.results),
            solution._expected,
            solution._construction.figure.ledger,
            float(percent),
        )
    return Verification(solution, verdicts, inputs, warnings)


def _checked(solution: Solution, claims: object) -> tuple[Claim, ...]:
    """Claims from Python, held to the same rules as those of a file."""
    if isinstance(claims, Mapping):
        claims = [{"quantity": path, "value": value} for path, value in claims.items()]
    elif isinstance(claims, Iterable):
        claims = list(claims)
    return build_problem(
        msgspec.structs.replace(solution.problem, claims=claims), kinds.MODELS
    ).problem.claims
