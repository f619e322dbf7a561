"""Changing a value in a problem's text, with its comments and its arrangement left as they are."""

import json
from collections.abc import Mapping, MutableMapping, MutableSequence
from typing import Any

import msgspec
import tomlkit

from graphstat.problems.base import Problem
from graphstat.problems.loads import Load
from graphstat.reading.forms import folded

Place = float | list[float] | str
"""An x, a point, or a joint's name."""


def _plain(value: Any) -> Any:
    """A value as one would type it: lists for tuples, and no point in a whole number."""
    if isinstance(value, msgspec.Struct):
        given = ((field, getattr(value, field.name)) for field in msgspec.structs.fields(value))
        # In a truss, a whole number after `at` may be the name of a joint.
        return {
            f.name: item
            if f.name == "at" and type(item) is float and isinstance(value, Load)
            else _plain(item)
            for f, item in given
            if item != f.default
        }
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 1e15 else value


def _inline(value: Any) -> Any:
    """TOML for a plain value, with one table of a list to a line."""
    if isinstance(value, dict):
        pairs = (
            f"{tomlkit.key(key).as_string()} = {_inline(item).as_string()}" for key, item in value.items()
        )
        return tomlkit.value(f"{{ {', '.join(pairs)} }}")
    if isinstance(value, list):
        array = tomlkit.array()
        array.extend(map(_inline, value))
        return array.multiline(any(isinstance(item, dict) for item in value))
    return tomlkit.item(value)


def _slot(holder: Any, name: str) -> str | int:
    """The index or the key, in whatever case it was typed, under which a list or a table holds a name."""
    if isinstance(holder, MutableSequence):
        return int(name)
    if not isinstance(holder, MutableMapping):
        raise LookupError(name)
    if name in holder:
        return name
    return next((str(key) for key in holder if folded(key) == folded(name)), name)


class Document:
    """The text of a sound problem, in TOML or JSON, whose places can be set.

    >>> from graphstat import Forces
    >>> document = Document("Pole = [1, 2]  # by trial\\n", Forces(loads=()))
    >>> document.set("pole", [3.0, 4.5])
    >>> print(document.text, end="")
    Pole = [3, 4.5]  # by trial
    """

    def __init__(self, text: str, problem: Problem) -> None:
        self._problem = problem
        self._is_json = text.lstrip().startswith("{")
        self._root: Any = json.loads(text) if self._is_json else tomlkit.parse(text)

    @property
    def text(self) -> str:
        if self._is_json:
            return msgspec.json.format(json.dumps(self._root, ensure_ascii=False)) + "\n"
        return tomlkit.dumps(self._root)

    def set(self, key: str, place: Place) -> None:
        """Set the value at a path. A list that a CSV or a default gave is first written out in the text."""
        names = key.split(".")
        try:
            self._set(names, _plain(place))
        except (LookupError, ValueError):
            self.update({names[0]: getattr(self._problem, names[0])})
            self._set(names, _plain(place))

    def update(self, values: Mapping[str, object]) -> None:
        """Set keys of the top level, or with None remove them."""
        for name, value in values.items():
            if value is None:
                self._root.pop(_slot(self._root, name), None)
            elif isinstance(value, dict) and not self._is_json:
                self._root[_slot(self._root, name)] = _plain(value)
            else:
                self._set([name], _plain(value))

    def _set(self, names: list[str], value: Any) -> None:
        holder = self._root
        for name in names[:-1]:
            holder = holder[_slot(holder, name)]
        slot = _slot(holder, names[-1])
        old = holder.get(slot) if isinstance(slot, str) else holder[slot]
        if isinstance(old, list) and isinstance(value, list) and len(old) == len(value):
            for index, item in enumerate(value):
                old[index] = item
        else:
            holder[slot] = value if self._is_json else _inline(value)
