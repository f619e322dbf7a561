"""The walk over a problem's data that comes before msgspec holds it to its model.

It folds the case of keys and words, reads the lists that are in CSVs, converts quantities, and refuses what
msgspec would let through (NaN, control characters) or report without a mend (unknown keys and words).
"""

import math
import os
import re
from bisect import bisect_left
from collections.abc import Collection, Mapping
from numbers import Integral, Real
from pathlib import Path
from typing import Any, TypeVar

import msgspec

from graphstat.errors import ProblemError, shown, suggestion
from graphstat.reading.files import LARGEST_FILE, file_beside, read_bytes
from graphstat.reading.forms import Form, folded, form_of
from graphstat.reading.grids import MOST_LINES
from graphstat.reading.lists import Listing, ListReader, list_file
from graphstat.reading.units import UnitNames, convert, is_quantity

Folder = Path | Mapping[str, bytes] | None
"""Where the CSVs that a problem names are found: on disk, in memory by name, or nowhere."""

_LARGEST = 1e30
"""Greater numbers are refused and those below its inverse are zero, so that no product leaves a float."""

_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_FEW, _MOST_WARNINGS = 20, 5
_M = TypeVar("_M", bound=msgspec.Struct)


def fields_of(record: msgspec.Struct) -> dict[str, object]:
    return dict(zip(record.__struct_encode_fields__, msgspec.structs.astuple(record), strict=True))


def _within(path: str, key: object) -> str:
    name = (
        key
        if isinstance(key, int) or (isinstance(key, str) and key.isprintable() and len(key) < 60)
        else shown(key)
    )
    return f"{path}.{name}" if path else str(name)


class Walk:
    """Brings the values of one problem to plain Python types. A wrong type is left for msgspec to find.

    With `joints`, the key of that name is read first, and a whole number that is one of its names means that
    joint. `numbered` gives each path at which a number that could have been an x is also a joint's name.
    """

    def __init__(self, units: UnitNames, folder: Folder, *, joints: bool = False) -> None:
        self.units, self.folder, self.joints = units, folder, joints
        self.spread, self.lines, self.size = False, 0, 0
        self.degrees: dict[str, bool] = {}
        self.names: Collection[str] = ()
        self.numbered: dict[str, float] = {}
        self.listings: dict[str, tuple[str, Listing]] = {}
        self.files: list[Path] = []
        self.warnings: list[str] = []

    def with_place(self, error: ProblemError) -> ProblemError:
        """A refusal that begins with a path, with the file and the cell that the value came from."""
        path, _, cause = str(error).partition(": ")
        for key, (name, listing) in self.listings.items():
            entry, _, rest = path.removeprefix(f"{key}.").partition(".")
            if path.startswith(f"{key}.") and (place := listing.place(entry, rest.partition(".")[0])):
                return ProblemError(f"{path}: {name}: {place}: {cause}")
        return error

    def build(self, data: object, model: type[_M], path: str) -> _M:
        tidied = self._tidy(data, form_of(model), path)
        if len(set(self.degrees.values())) > 1:
            raise ProblemError(
                f"{' and '.join(self.degrees)}: only one has a unit; give a unit to both, or to neither"
            )
        try:
            return msgspec.convert(tidied, model)
        except msgspec.ValidationError as error:
            raise _explain(str(error), tidied, model, path) from None

    def _tidy(self, value: object, form: Form, path: str) -> object:
        if type(value) is float or type(value) is int:
            if form.dimension in ("warming", "expansion"):
                self.degrees[path] = False
            return self._joint(value, form, path) or _number(value, form, path)
        if isinstance(value, str):
            return self._text(value, form, path)
        if isinstance(value, msgspec.Struct):
            value = fields_of(value)
        elif hasattr(value, "tolist") and not isinstance(value, type):
            return self._tidy(value.tolist(), form, path)
        if isinstance(value, list | tuple) and len(value) == 2 and self.joints and path.startswith("bars."):
            return "-".join(_name(end, path) for end in value)
        if isinstance(value, list | tuple | range) and (form.each or form.fixed):
            _require_few(value, form, path)
            if form.each and len(value) > _FEW and self._are_plain(value, form.each):
                return list(value)
            return [self._tidy(item, form.part(n), f"{path}.{n}") for n, item in enumerate(value)]
        if isinstance(value, Mapping) and form.keys is not None:
            return self._table(value, form, path)
        if isinstance(value, Mapping) and form.named is not None:
            _require_few(value, form, path)
            if len(value) > _FEW and _are_text(value) and self._are_plain(value.values(), form.named):
                return dict(value)
            named = {
                _name(key, path): self._tidy(v, form.named, _within(path, key)) for key, v in value.items()
            }
            if len(named) < len(value):
                raise ProblemError(f"{path}: gives one name both as a number and as text; remove one")
            return named
        if isinstance(value, Real) and not isinstance(value, bool):
            return self._tidy(int(value) if isinstance(value, Integral) else float(value), form, path)
        return value

    def _joint(self, number: float, form: Form, path: str) -> str | None:
        """The joint that a number names. Where an x may stand, a number with a decimal point is one."""
        if not (self.names and form.text and "." in path and abs(number) < 1e18 and number == int(number)):
            return None
        if (name := str(int(number))) not in self.names:
            return None
        if form.number and not self._is_from_file(path):
            self.numbered[path] = number
        return None if type(number) is float and form.number and "loads." in path else name

    def _is_from_file(self, path: str) -> bool:
        return any(path.startswith(f"{key}.") for key in self.listings)

    def _is_under_at(self, path: str) -> bool:
        """Whether a place comes from a column headed "at", which does not say that it holds joints."""
        tables = (listing.table for key, (_, listing) in self.listings.items() if path.startswith(f"{key}."))
        return any("at" in map(folded, table.headings) for table in tables)

    def _are_plain(self, values: Collection[Any], form: Form) -> bool:
        """Whether a long list needs no tidying, judged a column at a time."""
        kinds = set(map(type, values))
        if kinds <= {float, int}:
            if form.text and self.names:
                return False
            return not form.whole and all(1 / _LARGEST <= abs(size) <= _LARGEST for size in values if size)
        if kinds == {str}:
            return form.text and (self.joints or not form.dimension) and _are_text(values)
        if kinds <= {list, tuple} and set(map(len, values)) == {len(form.fixed)}:
            return all(map(self._are_plain, zip(*values, strict=True), form.fixed))
        if kinds == {dict} and form.keys is not None and len(shapes := set(map(tuple, values))) == 1:
            keys = shapes.pop()
            return set(form.required) <= set(keys) <= form.keys.keys() and all(
                self._are_plain([table[key] for table in values], form.keys[key]) for key in keys
            )
        return False

    def _table(self, table: Mapping[object, object], form: Form, path: str) -> dict[str, object]:
        assert form.keys is not None
        given: dict[str, object] = {}
        for key, value in table.items():
            name = (
                key if key in form.keys else form.spellings.get(folded(key)) if isinstance(key, str) else None
            )
            if not isinstance(name, str):
                mend = suggestion(key if isinstance(key, str) else "", form.keys)
                raise ProblemError(f"{_within(path, key)}: unknown key; {mend}")
            if name in given:
                raise ProblemError(f"{_within(path, name)}: is given twice; remove one")
            given[name] = value
        for name in form.required:
            if name not in given:
                raise ProblemError(f"{_within(path, name)}: is missing; give {form.keys[name]}")
        tidied = {}
        for name in sorted(given, key=lambda name: name != "joints"):
            value = given[name]
            part, where = form.keys[name], f"{path}.{name}" if path else name
            if isinstance(value, str) and (part.each or part.named) and list_file(value):
                shared = [
                    folded(key) for key, other in given.items() if isinstance(other, str) and other == value
                ]
                value = self._list(value, name, part, where, shared)
            self.spread = given.get("over") is not None
            tidied[name] = value = self._tidy(value, part, where)
            if where == "joints" and isinstance(value, dict):
                self.names = value
        return tidied

    def _text(self, text: str, form: Form, path: str) -> object:
        _require_printable(text, path)
        if form.text and (self.joints or not (form.dimension and is_quantity(text))):
            if (
                form.number
                and text.isascii()
                and text.isdigit()
                and text in self.names
                and self._is_under_at(path)
            ):
                self.numbered[path] = int(text[:18])
            return text
        if (form.each or form.named) and list_file(text):
            return self._tidy(self._list(text, "", form, path, ()), form, path)
        if form.words and not (form.dimension and is_quantity(text)):
            return known_word(text, form.words, path)
        if form.truth and folded(text) in ("true", "false"):
            return folded(text) == "true"
        return self._quantity(text, form, path) if form.dimension else text

    def _quantity(self, text: str, form: Form, path: str) -> float:
        dimension = form.measure(spread=self.spread)
        if dimension in ("warming", "expansion"):
            self.degrees[path] = True
        try:
            size = convert(text, dimension, self.units)
        except ProblemError as error:
            raise ProblemError(f"{path}: {error}") from None
        return _number(size, form, path)

    def _list(self, name: str, key: str, form: Form, path: str, shared: Collection[str]) -> object:
        _require_printable(name, path)
        try:
            raw = self._read((list_file(name) or (name,))[0])
            return self.read_list(raw, name, key, form, path, shared)
        except ProblemError as error:
            raise ProblemError(f"{path}: {name[:200]}: {error}") from None

    def read_list(
        self, raw: bytes, name: str, key: str, form: Form, path: str, shared: Collection[str] = ()
    ) -> object:
        """The entries at `path`, from the contents of the file that `name` names."""
        said: list[str] = []
        listing = ListReader(self.units, self.joints, said.append).read(raw, name, folded(key), form, shared)
        if len(said) > _MOST_WARNINGS:
            said[_MOST_WARNINGS:] = [f"has {len(said) - _MOST_WARNINGS} more such doubtful rows"]
        self.warnings += [f"{name}: {warning}." for warning in said]
        self.listings[path] = name, listing
        self.lines += max(len(listing.table.grid.lines), raw.count(b"\n"))
        self.size += len(raw)
        if self.lines > MOST_LINES or self.size > 4 * LARGEST_FILE:
            limit = f"{MOST_LINES} lines or {4 * LARGEST_FILE >> 20} MiB"
            raise ProblemError(f"takes the problem's tables past the limit of {limit} in all; give less")
        return listing.entries

    def _read(self, name: str) -> bytes:
        if isinstance(self.folder, Path):
            file = file_beside(self.folder, name)
            if not os.path.isfile(file):  # noqa: PTH113 (unlike Path.is_file, it bears a name that is too long)
                raise ProblemError("there is no such file beside the problem; check the name")
            self.files.append(file)
            return read_bytes(file)
        if self.folder is None or name not in self.folder:
            raise ProblemError("this file cannot be read from here; write the list in the problem")
        return self.folder[name]


def _require_few(entries: Collection[object], form: Form, path: str) -> None:
    if form.longest is not None and (
        entries[form.longest :] if isinstance(entries, range) else len(entries) > form.longest
    ):
        if form.fixed:
            raise ProblemError(f"{path}: give {form}, not {shown(entries)}")
        raise ProblemError(f"{path}: has more than the limit of {form.longest} entries; give fewer")


def _are_text(values: Collection[Any]) -> bool:
    return set(map(type, values)) == {str} and not _UNPRINTABLE.search(" ".join(values))


def _require_printable(text: str, path: str) -> None:
    if found := _UNPRINTABLE.search(text):
        raise ProblemError(f"{path}: holds the unprintable character U+{ord(found[0]):04X}; remove it")


def _name(key: object, path: str) -> str:
    if isinstance(key, Integral) and not isinstance(key, bool) and abs(int(key)) < _LARGEST:
        return str(key)
    if not isinstance(key, str):
        raise ProblemError(f"{path}: give each name as text, not {shown(key)}")
    _require_printable(key, path)
    return key


def known_word(value: object, words: Mapping[str, str], path: str) -> str:
    if not isinstance(value, str) or folded(value) not in words:
        typed = value if isinstance(value, str) else ""
        raise ProblemError(f"{path}: {shown(value)} is not known; {suggestion(typed, words.values())}")
    return words[folded(value)]


def _number(value: float, form: Form, path: str) -> float:
    if not abs(value) <= _LARGEST:
        raise ProblemError(f"{path}: give a finite number, at most {_LARGEST:g} in size, not {shown(value)}")
    if form.whole and value == math.floor(value):
        return int(value)
    return value if abs(value) >= 1 / _LARGEST else 0 * abs(value)


def _explain(message: str, value: Any, model: type[msgspec.Struct], path: str) -> ProblemError:
    """Say what belongs at the place where msgspec stopped."""
    form, whole = form_of(model), value
    for name, index in re.findall(r"\.(\w+)|\[(\d+|\.\.\.)\]", message.partition("`$")[2]):
        key = _odd_one(value, whole, model, message) if index == "..." else name or int(index)
        form, path, value = form.part(key), _within(path, key), value[key]
    return ProblemError(f"{path}: give {form}, not {shown(value)}")


def _odd_one(table: dict[str, object], whole: object, model: type[msgspec.Struct], message: str) -> str:
    """The name of the wrong entry of a table, which msgspec does not give: found by halving the table."""
    entries = list(table.items())

    def fails(count: int) -> bool:
        table.clear()
        table.update(entries[: count + 1])
        try:
            msgspec.convert(whole, model)
        except msgspec.ValidationError as error:
            return str(error) == message
        return False

    name = entries[min(bisect_left(range(len(entries)), True, key=fails), len(entries) - 1)][0]
    table.update(entries)
    return name
