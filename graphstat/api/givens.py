"""A problem's data in words, for the worksheet.

They come from the problem and never from its figure, so they cannot give an answer away.
"""

from collections.abc import Iterator, Mapping

import msgspec

from graphstat.figure.numbers import figures
from graphstat.figure.text import literal
from graphstat.problems.base import Problem

_UNSAID = {*Problem.__struct_fields__, "divisions", "joints", "bars", "outline", "holes", "points"}
"""Keys that are no part of the question, and shapes, which are drawn to scale."""
_MOST_ENTRIES, _LONGEST = 24, 600


def givens(problem: Problem) -> str:
    """Markup for each key that is not at its default. A long list is left to the drawing.

    >>> from graphstat import solve
    >>> loads = [{"at": [1, 0], "down": 2}, {"at": [3, 0], "left": 4}]
    >>> givens(solve({"kind": "forces", "units": {"force": "kN"}, "loads": loads}).problem)
    'Given, in kN. Loads: at (1, 0), down 2; at (3, 0), left 4.'
    """
    sentences = [
        f"{key[0].upper()}{key[1:]}: {words}."
        for key, value in _keys(problem)
        if key not in _UNSAID and not (isinstance(value, tuple | dict) and len(value) > _MOST_ENTRIES)
        if len(words := _words(value, within=False)) <= _LONGEST
    ]
    units = " and ".join(filter(None, (problem.units.length, problem.units.force)))
    return literal(" ".join([f"Given, in {units}." if units else "Given.", *sentences])) if sentences else ""


def _keys(record: msgspec.Struct) -> Iterator[tuple[str, object]]:
    for field in msgspec.structs.fields(record):
        default = field.default_factory() if callable(field.default_factory) else field.default
        if (value := getattr(record, field.name)) != default:
            yield field.encode_name.replace("_", " "), value


def _words(value: object, *, within: bool = True) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return figures(value, 6)
    if isinstance(value, msgspec.Struct | Mapping):
        pairs = value.items() if isinstance(value, Mapping) else _keys(value)
        text = ", ".join(f"{key} {_words(part)}" for key, part in pairs)
    elif isinstance(value, tuple) and any(isinstance(part, msgspec.Struct) for part in value):
        text = "; ".join(_words(part, within=False) for part in value)
    elif isinstance(value, tuple):
        text = ", ".join(map(_words, value))
    else:
        return str(value)
    return f"({text})" if within else text
