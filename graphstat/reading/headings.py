"""The columns that a list may have, under graphstat's names for them and those of other programs."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from graphstat.errors import ProblemError
from graphstat.reading.forms import Form, folded
from graphstat.reading.units import is_unit

REMARK, LABEL, OUT_OF_PLANE, UNHEADED = "a remark", "a label", "out of the plane", "under no heading"
SHARED = "read for another key"
PASSED_OVER = (REMARK, LABEL, OUT_OF_PLANE, UNHEADED, SHARED)
"""What stands for the name of a column that is not read. Each is the reason why."""

_POINT = {"x": "x", "y": "y"}
_JOINT_WORDS = ("node", "joint", "point", "end")
_ENDS = {
    heading: column
    for column, words in (("from", "from start first i 1 a"), ("to", "to end second j 2 b"))
    for word in words.split()
    for noun in _JOINT_WORDS
    for heading in (f"{word}_{noun}", f"{noun}_{word}", noun + word)
}
_ENDS |= dict.fromkeys(("from", "start", "over_from", "over_start", "x0", "x_start", "start_x"), "from")
_ENDS |= dict.fromkeys(("to", "end", "over_to", "over_end", "x1", "x_end", "end_x"), "to")
_WEAK = {"i": "from", "j": "to", "n1": "from", "n2": "to"}
"""These are names of joints as well, so they are headings only beside a surer one."""

_EXPORTED = {
    "right": "fx px force_x",
    "up": "fy py force_y",
    "down": "load weight p w udl",
    "moment": "mz couple",
    "type": "support support_type",
}
_PLACES = ("name", "at", "x", "y", "from", "to", "value")
_NAMES = ("name", "id", "label", "joint", "node", "bar", "member", "element")
_NOT_READ = dict.fromkeys(
    ("note", "notes", "comment", "comments", "remark", "remarks", "description"), REMARK
)
_NOT_READ |= dict.fromkeys(("name", "id", "label", "no", "number", "point"), LABEL)
_NOT_READ |= dict.fromkeys(("z", "fz", "pz", "force_z", "mx", "my"), OUT_OF_PLANE)
_FILLER = re.compile(
    r"^(?:global|coord(?:inate)?)_?|_?(?:id|no\.?|number|label|name|#|coord(?:inate)?s?)$|\.$"
)
_BRACKETED = re.compile(r"([^(\[]*+)(?:[(\[](.*)[)\]])?", re.DOTALL)


@dataclass(frozen=True)
class Columns:
    """The column that each folded heading stands for.

    `numeric` columns hold numbers. A file with no header has whichever of the `bare` sets suits its width.
    """

    known: dict[str, str]
    numeric: frozenset[str]
    bare: list[tuple[str, ...]]
    shared: Collection[str]

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(self.known.values()))

    def _column(self, name: str) -> str | None:
        for spelling in (name, _FILLER.sub("", name)):
            if column := self.known.get(spelling):
                # "Node No." gives the node, but "Load No." does not give the load.
                return column if spelling == name or column in _PLACES else LABEL
            if spelling in self.shared or spelling in _NOT_READ:
                return SHARED if spelling in self.shared else _NOT_READ[spelling]
        return _WEAK.get(name) if "from" in self.known and "from" not in self.numeric else None

    def heading(self, cell: str) -> tuple[str | None, str]:
        """The column that a heading names, if any, and its unit: in brackets, or as its last word."""
        if not (found := _BRACKETED.fullmatch(cell.lstrip("#"))):
            return None, ""
        name, unit = folded(found[1]), (found[2] or "").strip()
        if not name:
            return UNHEADED, ""
        if column := self._column(name):
            return column, unit if unit.strip("-") else ""
        for gap in () if unit else re.finditer(r"[ _/]+(?:in )?", text := found[1].strip()[:60]):
            column = self._column(folded(text[: gap.start()]))
            if column in self.numeric and is_unit(text[gap.end() :]):
                return column, text[gap.end() :]
        return None, ""

    def is_sure(self, cell: str) -> bool:
        """Whether a cell is, beyond doubt, the heading of a column that is read."""
        return folded(cell) not in _WEAK and self.heading(cell)[0] not in (None, *PASSED_OVER)


def columns_of(key: str, form: Form, *, joints: bool, shared: Collection[str]) -> Columns:
    """The columns of the list or table at `key`. With `joints`, a place is a joint's name."""
    entry = form.each or form.named
    assert entry is not None
    own = (key, key.removesuffix("s"))
    names = dict.fromkeys((*_NAMES, *own), "name")
    bare: list[tuple[str, ...]] = []
    if entry.keys is not None:
        known, numeric = _keys_as_columns(entry, joints=joints)
    elif entry.fixed:
        known, numeric, bare = dict(_POINT), {"x", "y"}, [("name", "x", "y") if form.named else ("x", "y")]
        shared = [*shared, "node"]
    elif entry.number:
        known, numeric = dict.fromkeys(("value", "x", "at", *own), "value"), {"value"}
        bare = [("name", "value") if form.named else ("value",)]
    elif entry.text:
        known, numeric, bare = names | _ENDS, set(), [("from", "to"), ("name",)]
    else:
        raise ProblemError("this list cannot come from one table; name a file for each of its entries")
    if form.named:
        known = names | ({} if entry.fixed else _ENDS) | known
    return Columns(known, frozenset(numeric), bare, shared)


def _keys_as_columns(form: Form, *, joints: bool) -> tuple[dict[str, str], set[str]]:
    """A column for each key, and two for each that may be a pair; and which of them hold numbers."""
    known, numeric = dict(form.spellings), set()
    for key, part in (form.keys or {}).items():
        more = dict.fromkeys(_EXPORTED.get(key, "").split(), key)
        if key == "at":
            more |= {"joint": key, "node": key} if part.text else {}
            more |= _POINT if part.fixed else {"x": key}
            more |= dict.fromkeys(("position", "location"), more["x"])
        elif key == "over":
            more |= {name: end for name, end in _ENDS.items() if not re.search("node|joint", name)}
        elif part.fixed:
            more |= {f"{folded(key)}_start": key, f"{folded(key)}_end": f"{key}_end"}
        known = more | known
        if part.number or part.fixed:
            numeric |= {key, *more.values()}
    return known, numeric - ({"at"} if joints else set())
