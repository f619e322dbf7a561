"""From plain data to a typed problem, or to a message that names the key and the mend.

msgspec holds the data to the models. A walk over the same models comes first, for what msgspec lets
through (NaN, control characters) or reports without a mend (unknown keys and words).
"""

import math
import re
from collections.abc import Mapping
from functools import cache
from numbers import Integral, Real
from pathlib import Path

import msgspec
from msgspec import inspect as types

from graphstat.problems.base import FORMAT, Problem
from graphstat.problems.errors import ProblemError, shown, suggestion

_LARGEST = 1e30
"""Greater numbers are refused and those below its inverse are zero, so that no product leaves a float."""

_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_SEQUENCES = (types.TupleType, types.VarTupleType)


def build_problem(data: object, models: Mapping[str, type[Problem]], folder: Path | None = None) -> Problem:
    """Check a mapping, or a typed problem, against the model of its kind."""
    if isinstance(data, Problem):
        data = {"kind": data.kind, **msgspec.structs.asdict(data)}
    if not isinstance(data, Mapping):
        raise ProblemError(f'a problem is a table of keys such as kind = "arch", not {shown(data)}')
    version = data.get("format")
    if isinstance(version, int) and version > FORMAT:
        raise ProblemError(f"format: is later than {FORMAT}, the last this release reads; upgrade graphstat")
    if "kind" not in data:
        raise ProblemError(f"kind: is missing; give one of {', '.join(models)}")
    model = models[_word(data["kind"], tuple(models), "kind")]
    tidied = _tidy({key: value for key, value in data.items() if key != "kind"}, _shape(model), "")
    try:
        problem = msgspec.convert(tidied, model)
    except msgspec.ValidationError as error:
        raise _explain(str(error), tidied, _shape(model)) from None
    problem._validate()
    return problem


@cache
def _shape(model: type[Problem]) -> types.Type:
    return types.type_info(model)


def _choices(shape: types.Type) -> tuple[types.Type, ...]:
    if isinstance(shape, types.Metadata):
        return _choices(shape.type)
    if isinstance(shape, types.UnionType):
        return tuple(choice for part in shape.types for choice in _choices(part))
    return (shape,)


def _within(path: str, key: object) -> str:
    return f"{path}.{key}" if path else str(key)


def _part(shape: types.Type, key: str | int) -> types.Type:
    """The type of one entry of a table or a list."""
    for choice in _choices(shape):
        if isinstance(choice, types.StructType) and isinstance(key, str):
            return next(field.type for field in choice.fields if field.name == key)
        if isinstance(choice, types.DictType) and isinstance(key, str):
            return choice.value_type
        if isinstance(choice, types.VarTupleType) and isinstance(key, int):
            return choice.item_type
        if isinstance(choice, types.TupleType) and isinstance(key, int) and key < len(choice.item_types):
            return choice.item_types[key]
    return types.AnyType()


def _tidy(value: object, shape: types.Type, path: str) -> object:
    """The value in plain Python types. What has the wrong type is left for msgspec to find."""
    if isinstance(value, msgspec.Struct):
        value = msgspec.structs.asdict(value)
    elif hasattr(value, "tolist"):
        value = value.tolist()
    for choice in _choices(shape):
        if isinstance(choice, types.StructType) and isinstance(value, Mapping):
            return _table(value, choice, path)
        if isinstance(choice, types.DictType) and isinstance(value, Mapping):
            return {k: _tidy(item, choice.value_type, _within(path, k)) for k, item in value.items()}
        if isinstance(choice, _SEQUENCES) and isinstance(value, list | tuple | range):
            return [_tidy(item, _part(choice, n), _within(path, n)) for n, item in enumerate(value)]
        if isinstance(choice, types.LiteralType) and value is not None:
            return _word(value, tuple(map(str, choice.values)), path)
    if isinstance(value, Real) and not isinstance(value, bool):
        return _number(value, shape, path)
    if isinstance(value, str) and (found := _UNPRINTABLE.search(value)):
        raise ProblemError(f"{path}: holds the unprintable character U+{ord(found[0]):04X}; remove it")
    return value


def _table(table: Mapping[object, object], shape: types.StructType, path: str) -> dict[object, object]:
    fields = {field.name: field for field in shape.fields}
    for key in table:
        if key not in fields:
            name = key if isinstance(key, str) and key.isprintable() and len(key) < 60 else shown(key)
            raise ProblemError(f"{_within(path, name)}: unknown key; {suggestion(str(key), fields)}")
    for name, field in fields.items():
        if field.required and name not in table:
            raise ProblemError(f"{_within(path, name)}: is missing; give {_describe(field.type)}")
    return {key: _tidy(value, fields[str(key)].type, _within(path, key)) for key, value in table.items()}


def _word(value: object, words: tuple[str, ...], path: str) -> str:
    if not isinstance(value, str) or value not in words:
        raise ProblemError(f"{path}: {shown(value)} is not known; {suggestion(str(value), words)}")
    return value


def _number(value: Real, shape: types.Type, path: str) -> float:
    try:
        number = float(value)
    except OverflowError:
        number = math.inf
    if not abs(number) <= _LARGEST:
        raise ProblemError(f"{path}: give a finite number, at most {_LARGEST:g} in size, not {shown(number)}")
    if isinstance(value, Integral) or (isinstance(shape, types.IntType) and number.is_integer()):
        return int(number)
    return number if abs(number) >= 1 / _LARGEST else 0.0


def _explain(message: str, value: object, shape: types.Type) -> ProblemError:
    """Say what belongs at the place where msgspec stopped."""
    path = ""
    for name, index in re.findall(r"\.(\w+)|\[(\d+)\]", message.partition(" - at `$")[2]):
        key = name or int(index)
        value = (
            value[int(index)] if isinstance(value, list) else value[key] if isinstance(value, dict) else value
        )
        shape, path = _part(shape, key), _within(path, key)
    return ProblemError(f"{path}: give {_describe(shape)}, not {shown(value)}")


def _describe(shape: types.Type) -> str:
    match shape:
        case types.Metadata():
            return _describe(shape.type)
        case types.UnionType():
            return " or ".join(
                _describe(part) for part in shape.types if not isinstance(part, types.NoneType)
            )
        case types.FloatType():
            return "a number" + ("" if shape.gt is None else f" greater than {shape.gt:g}")
        case types.IntType():
            return "a whole number" + ("" if shape.le is None else f" from {shape.ge} to {shape.le}")
        case types.BoolType():
            return "true or false"
        case types.StrType():
            return "text in quotes" + (f", up to {shape.max_length} characters" if shape.max_length else "")
        case types.LiteralType():
            return "one of " + ", ".join(map(str, shape.values))
        case types.TupleType():
            return f"a list of {len(shape.item_types)}, each {_describe(shape.item_types[0])}"
        case types.VarTupleType():
            most = f" of up to {shape.max_length}" if shape.max_length else ""
            return f"a list{most}, each {_describe(shape.item_type)}"
        case types.StructType():
            return "a table with keys among " + ", ".join(field.name for field in shape.fields)
    return "another kind of value"
