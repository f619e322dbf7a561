"""Holding drawn results against computed ones, and the table that shows both."""

import math
import re
from collections.abc import Mapping
from typing import Any

import msgspec

from graphstat.checks.expected import Expected
from graphstat.figure.figure import Table
from graphstat.figure.ledger import Origin
from graphstat.figure.numbers import figures
from graphstat.figure.results import Value as Value
from graphstat.figure.results import in_words, table_of_results
from graphstat.methods.construction import Construction, Results

_ABSENT = "not drawn"
_BRANCHES = (dict, list, tuple)

_FORMULA = re.compile(r'(^|[,;\t\r\n])(?=[\s"]*[-=+@\uff0d\uff1d\uff0b\uff20])')
"""Where a formula could open a cell. A spreadsheet that expects another separator ignores the quotes."""


class Check(msgspec.Struct, frozen=True, gc=False):
    """One result as it was `drawn` and as it was `computed`. Its `name` is its path.

    Its `origin` is "measured" if it was read between two constructed points, and otherwise "derived".
    """

    name: str
    drawn: Value
    computed: Value
    passed: bool
    origin: Origin = "derived"


def by_path(results: Results) -> dict[str, Value]:
    """Every result under its path, such as ``stations.2.moment``. What is not finite is None."""
    found: dict[str, Value] = {}

    def gather(prefix: str, branch: Any) -> None:
        for key, item in branch.items() if isinstance(branch, dict) else enumerate(branch):
            if type(item) is float:
                found[f"{prefix}{key}"] = item if math.isfinite(item) else None
            elif isinstance(item, _BRANCHES):
                gather(f"{prefix}{key}.", item)
            else:
                found[f"{prefix}{key}"] = _finite(item)

    gather("", msgspec.to_builtins(results))
    return found


def _finite(value: Value) -> Value:
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _check(name: str, drawn: Value, expected: Expected, is_measured: bool) -> Check:
    computed, tolerance = expected
    origin: Origin = "measured" if is_measured and isinstance(drawn, float) else "derived"
    if isinstance(drawn, float) and isinstance(computed, float) and math.isfinite(computed):
        return Check(name, drawn, float(computed), bool(abs(drawn - computed) <= tolerance), origin)
    broken = isinstance(computed, float) and math.isnan(computed)
    return Check(name, drawn, _finite(computed), bool(drawn == _finite(computed)) and not broken, origin)


def check(construction: Construction, expected: Mapping[str, Expected]) -> tuple[Check, ...]:
    """A check for each computed value; and one more if the frame pencil found it too."""
    drawn, measured = by_path(construction.results), construction.figure.ledger.measured()
    checks = [
        _check(path, drawn.get(path, _ABSENT), value, path in measured) for path, value in expected.items()
    ]
    if construction.by_pencil is not None:
        drawn = by_path(construction.by_pencil)
        checks += [
            _check(f"{path} (pencil)", drawn.get(path, _ABSENT), value, path in measured)
            for path, value in expected.items()
        ]
    return tuple(checks)


def printed(value: Value, noise: float = 0.0, digits: int = 4) -> str:
    """A result as a table shows it. A number within the `noise` of rounding is 0."""
    if not isinstance(value, float):
        return in_words(value)
    return figures(value if abs(value) > noise else 0.0, digits, zeros=True)


def as_cell(value: Value) -> float | str:
    """A result as a CSV holds it. An apostrophe guards a word that a spreadsheet would run as a formula.

    >>> as_cell(-2.5), as_cell(True), as_cell(None), as_cell("=A1")
    (-2.5, 'true', 'none', "'=A1")
    """
    if value is None or isinstance(value, bool):
        return str(value).lower()
    return _FORMULA.sub(r"\1'", value) if isinstance(value, str) else value


def table_of(construction: Construction, expected: Mapping[str, Expected]) -> Table:
    """The plate's table of drawn and computed values."""
    drawn = by_path(construction.results)
    found = {"Drawn": drawn}
    if construction.by_pencil is not None:
        found = {"Polygon": drawn, "Pencil": by_path(construction.by_pencil)}
    paths = [row.path for row in construction.figure.ledger.rows]
    found["Computed"] = {path: _finite(expected[path].value) for path in paths}

    def cleaned(path: str, value: Value) -> Value:
        return 0.0 if isinstance(value, float) and abs(value) <= expected[path].tolerance else value

    columns = {heading: [cleaned(path, values[path]) for path in paths] for heading, values in found.items()}
    return table_of_results(construction.figure, columns)
