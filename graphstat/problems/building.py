"""From plain data to a typed problem, or to a message that names the key and the mend."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from graphstat.errors import ProblemError, shown
from graphstat.problems.base import FORMAT, Problem, Units
from graphstat.problems.claims import Claim, Claims
from graphstat.problems.model import Model
from graphstat.reading.files import read_bytes
from graphstat.reading.forms import folded, form_of
from graphstat.reading.lists import list_file
from graphstat.reading.units import UnitNames
from graphstat.reading.walking import Folder, Walk, fields_of, known_word

_MOST_NAMING, _MOST_TABLES = 1000, 100
"""Longer lists of text, or of anything else, hold bars, points or loads, and name no files."""


class Built(NamedTuple):
    """A problem, what was doubtful in it, and the files that its lists were read from."""

    problem: Problem
    warnings: tuple[str, ...]
    files: tuple[Path, ...]


def build_problem(data: object, models: Mapping[str, type[Problem]], folder: Folder = None) -> Built:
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
    units = Walk(UnitNames(), None).build(heading.get("units", {}), Units, "units")
    walk = Walk(UnitNames(units.length, units.force), folder, joints="joints" in form_of(model).spellings)
    try:
        problem = walk.build(rest, model, "")
        problem._validate()
    except ProblemError as error:
        raise walk.with_place(error) from None
    return Built(problem, (*walk.warnings, *problem._doubts(walk.numbered)), tuple(walk.files))


class _Claimed(Model, frozen=True, kw_only=True):
    claims: Claims


def read_claims(name: str) -> tuple[tuple[Claim, ...], list[str], Path]:
    """The claims of a table headed quantity, value and perhaps tolerance, with its warnings and file."""
    walk, path = Walk(UnitNames(), None), Path((list_file(name) or (name,))[0])
    try:
        rows = walk.read_list(read_bytes(path), name, "claims", form_of(_Claimed).part("claims"), "claims")
    except ProblemError as error:
        raise ProblemError(f"{name}: {error}") from None
    try:
        return walk.build({"claims": rows}, _Claimed, "").claims, walk.warnings, path
    except ProblemError as error:
        raise walk.with_place(error) from None


def named_files(data: object) -> Iterator[str]:
    """The names of the files that a problem's data refers to."""
    if isinstance(data, str):
        if named := list_file(data):
            yield named[0]
    elif isinstance(data, list | Mapping) and len(data) <= _MOST_NAMING:
        values = data if isinstance(data, list) else data.values()
        if len(data) <= _MOST_TABLES or str in map(type, values):
            for value in values:
                yield from named_files(value)
