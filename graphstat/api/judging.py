"""Holding claims against drawn results."""

import math
import re
from collections.abc import Iterable, Mapping

import msgspec

from graphstat.api.checking import Value, as_cell, printed
from graphstat.checks.expected import Expected
from graphstat.errors import ProblemError, shown, suggestion
from graphstat.figure.ledger import Ledger
from graphstat.problems.claims import Claim
from graphstat.reading.forms import folded

PERCENT = 0.5
"""The default tolerance. A right answer that was rounded to three figures is within it."""

_MOST_NAMED = 12


class Verdict(msgspec.Struct, frozen=True, gc=False):
    """A claim beside the result that was drawn. It `passed` if they differ by no more than `tolerance`."""

    quantity: str
    claimed: Value
    drawn: Value
    tolerance: float
    passed: bool


def judge(
    claims: Iterable[Claim],
    results: Mapping[str, Value],
    expected: Mapping[str, Expected],
    ledger: Ledger,
    percent: float,
) -> tuple[Verdict, ...]:
    """A verdict on each claim. One that names no result, or a value of the wrong sort, is refused."""
    greatest: dict[object, float] = {}
    for path, value in results.items():
        if _is_number(value):
            family = _family(path, ledger)
            greatest[family] = max(greatest.get(family, 0.0), abs(float(value or 0)))
    spellings = _spellings(results)
    verdicts = []
    for claim in claims:
        path = _path(claim.quantity, results, spellings)
        drawn, claimed = results[path], _of_its_sort(claim.value, results[path], path)
        if isinstance(drawn, bool | str | None) or isinstance(claimed, bool | str | None):
            verdicts.append(Verdict(path, claimed, drawn, 0.0, claimed == drawn))
            continue
        tolerance = claim.tolerance
        if tolerance is None:
            # A result near zero is known elsewhere only as closely as the great ones beside it.
            tolerance = percent / 100 * max(abs(drawn), greatest[_family(path, ledger)] / 10)
        # No claim is held more closely than the drawing is held to its own check.
        tolerance = max(tolerance, expected[path].tolerance if path in expected else 0.0)
        close = abs(claimed - drawn) <= tolerance + 2 * math.ulp(drawn)
        verdicts.append(Verdict(path, claimed, drawn, tolerance, close))
    return tuple(verdicts)


def cells(verdict: Verdict, digits: int) -> tuple[str, str, str]:
    """The claimed value, the drawn one, and what is to be said of them, in plain text."""
    noise = verdict.tolerance * 1e-6
    said = "holds" if verdict.passed else ", ".join(filter(None, ("FAILS", _slip(verdict))))
    return printed(verdict.claimed, digits=digits), printed(verdict.drawn, noise, digits), said


def _slip(verdict: Verdict) -> str:
    """The usual slip that would account for a failed claim, if one does."""
    claimed, drawn = verdict.claimed, verdict.drawn
    if verdict.passed or not (isinstance(claimed, float) and isinstance(drawn, float)):
        return ""
    if abs(drawn) <= verdict.tolerance:
        return ""
    if abs(claimed + drawn) <= verdict.tolerance:
        return "sign reversed"
    for factor in (10, 100, 1000, 1_000_000):
        for size, times in (("large", factor), ("small", 1 / factor)):
            if abs(claimed / times - drawn) <= min(verdict.tolerance, abs(drawn) / 100):
                return f"{factor} times too {size}"
    return ""


def _is_number(value: Value) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _family(path: str, ledger: Ledger) -> object:
    """What like results have in common: their dimension, or for pure numbers their declaration."""
    quantity = ledger.quantity(path)
    if quantity is None or not (quantity.force or quantity.length or quantity.unit):
        return quantity or path
    # Lengths differ too much in kind: a deflection is not to be judged beside a span.
    return (quantity.force, quantity.length, quantity.unit) if quantity.force else quantity


def _spellings(results: Mapping[str, Value]) -> dict[str, str | None]:
    """The paths in small letters, with bars named from either end; None where two fall together."""
    spellings: dict[str, str | None] = {}
    for path in results:
        for spelling in {path, _reversed(path)}:
            known = spellings.setdefault(spelling.casefold(), path)
            spellings[spelling.casefold()] = path if known == path else None
    return spellings


def _reversed(path: str) -> str:
    return re.sub(r"^bars\.([^.-]+)-([^.-]+)\.", r"bars.\2-\1.", path)


def _path(quantity: str, results: Mapping[str, Value], spellings: Mapping[str, str | None]) -> str:
    """The path that a claim means, which may be written as in Python: ``stations[2].moment``."""
    if quantity in results:
        return quantity
    tidied = re.sub(r"\[(\d+)\]", r".\1", quantity.strip()).removeprefix("results.")
    for path in (tidied, _reversed(tidied), spellings.get(tidied.casefold())):
        if path is not None and path in results:
            return path
    raise ProblemError(f"quantity: {shown(quantity)} is not a result; {_mend(tidied, results)}")


def _mend(quantity: str, paths: Iterable[str]) -> str:
    """What may stand at the first key of a path that is wrong."""
    prefix, within = "", list(paths)
    for key in [*quantity.split("."), ""]:
        if not (further := [path for path in within if path.startswith(f"{prefix}{key}.")]):
            break
        prefix, within = f"{prefix}{key}.", further
    keys = list(dict.fromkeys(path.removeprefix(prefix).partition(".")[0] for path in within))
    if keys == [str(number) for number in range(len(keys))]:
        return f"{prefix[:-1]} are numbered from 0 to {keys[-1]}"
    if f"{prefix}{key}" in within:
        return f"did you mean {prefix + key!r}?"
    mend = suggestion(key, keys)
    if mend.startswith("use") and len(keys) > _MOST_NAMED:
        mend = suggestion("", keys[:_MOST_NAMED]) + ", or another that `graphstat solve` lists"
    return f"after {shown(prefix)}, {mend}" if prefix else mend


def _of_its_sort(claimed: Value, drawn: Value, path: str) -> Value:
    """The claimed value as a number, a truth or a word, whichever the result is."""
    if isinstance(drawn, str):
        # A CSV cannot tell a joint named 1 or none from a number or from nothing.
        text = re.sub(r"\.0$", "", str(as_cell(claimed)))
        same = claimed == drawn or folded(text) in (folded(drawn), folded(str(as_cell(drawn))))
        return drawn if same else claimed
    if claimed is None or drawn is None:
        return claimed
    if isinstance(drawn, bool):
        if claimed not in (0, 1):
            raise ProblemError(f"{path}: give true or false, not {shown(claimed)}")
        return bool(claimed)
    if isinstance(claimed, bool | str):
        raise ProblemError(f"{path}: give a number, in the problem's units, not {shown(claimed)}")
    return claimed
