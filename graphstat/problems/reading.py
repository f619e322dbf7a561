"""From plain data to a typed problem, or to a message that names the key and the mend."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from graphstat.problems.base import FORMAT, Problem, Units
from graphstat.problems.claims import Claim, Claims
from graphstat.problems.errors import ProblemError, shown
from graphstat.problems.files import decode, read_bytes
from graphstat.problems.forms import folded, form_of
from graphstat.problems.lists import is_list_file, read_list
from graphstat.problems.model import Model
from graphstat.problems.walking import Folder, Walk, fields_of, known_word

_MOST_NAMING, _MOST_TABLES = 1000, 100
"""Longer lists of text, or of anything else, hold bars, points or loads, and name no files."""


def build_problem(data: object, models: Mapping[str, type[Problem]], folder: Folder = None) -> Problem:
    """Check a mapping, or a typed problem, against the model of its kind."""
    if isinstance(data, Problem):
        data = {"kind": data.kind, **fields_of(data)}
    if not isinstance(data, Mapping):
        raise ProblemError(f'a problem is a table of keys such as kind = "arch", not {shown(data)}')
    heading = {folded(key): value for key, value in data.items() if isinstance(key, str)}
    if isinstance(version := heading.get("format"), int | float) and version > FORMAT:
        raise ProblemError(f"format: is later than {FORMAT}, the last this release reads; upgrade graphstat")
    if "kind" not in heading:
        raise ProblemError(f"kind: is missing; give one of {', '.join(models)}")
    model = models[known_word(heading["kind"], {folded(kind): kind for kind in models}, "kind")]
    rest = {k: v for k, v in data.items() if not (isinstance(k, str) and folded(k) in ("kind", "$schema"))}
    if len(data) - len(rest) > 1 + ("$schema" in heading):
        raise ProblemError("kind: is given twice; remove one")
    units = Walk(Units(), None, joints=False).build(heading.get("units", {}), Units, "units")
    problem = Walk(units, folder, joints="joints" in form_of(model).spellings).build(rest, model, "")
    problem._validate()
    return problem


class _Claimed(Model, frozen=True, kw_only=True):
    claims: Claims


def read_claims(path: Path) -> tuple[Claim, ...]:
    """The claims of a CSV with the columns quantity, value and perhaps tolerance."""
    form = form_of(_Claimed).part("claims")
    try:
        rows = read_list(decode(read_bytes(path)), "claims", form, joints=False)
        return Walk(Units(), None, joints=False).build({"claims": rows}, _Claimed, "").claims
    except ProblemError as error:
        raise ProblemError(f"{path}: {error}") from None


def named_files(data: object) -> Iterator[str]:
    """The names of the CSVs that a problem's data refers to."""
    if isinstance(data, str):
        if is_list_file(data):
            yield data
    elif isinstance(data, list | Mapping) and len(data) <= _MOST_NAMING:
        values = data if isinstance(data, list) else data.values()
        if len(data) <= _MOST_TABLES or str in map(type, values):
            for value in values:
                yield from named_files(value)
