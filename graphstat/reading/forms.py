"""What may stand at each key of a model, in the terms that the readers need."""

import re
from dataclasses import dataclass, field
from functools import cache

from msgspec import Struct
from msgspec import inspect as types


def folded(word: str) -> str:
    """A key or a word without its case, and with spaces, hyphens and underscores alike."""
    return re.sub(r"[\s_-]+", "_", word.strip().casefold())


@dataclass(eq=False)
class Form:
    """The alternatives that one key allows. A form with none is that of a value which nothing expects."""

    descriptions: list[str] = field(default_factory=list)
    number: bool = False
    whole: bool = False
    dimension: str = ""
    truth: bool = False
    nothing: bool = False
    text: bool = False
    words: dict[str, str] = field(default_factory=dict)
    """The allowed words, under their folded spellings."""
    keys: dict[str, "Form"] | None = None
    """For a table, the form of each key; `spellings` finds a key from its folded spelling."""
    spellings: dict[str, str] = field(default_factory=dict)
    required: tuple[str, ...] = ()
    named: "Form | None" = None
    """For a table of the user's own names, the form of each entry."""
    each: "Form | None" = None
    """For a list of any length, the form of each entry."""
    fixed: tuple["Form", ...] = ()
    longest: int | None = None

    def part(self, key: str | int) -> "Form":
        """The form of one entry."""
        if isinstance(key, int):
            return self.each or (self.fixed[key] if key < len(self.fixed) else Form())
        return (self.keys or {}).get(key) or self.named or Form()

    def measure(self, *, spread: bool) -> str:
        """The dimension of a number here. That of a load depends on whether it is spread."""
        return {"load": "force / length" if spread else "force"}.get(self.dimension, self.dimension)

    def __str__(self) -> str:
        return " or ".join(self.descriptions) or "another kind of value"


@cache
def form_of(model: type[Struct]) -> Form:
    """The form of a model."""
    return _form(types.type_info(model))


def _form(shape: types.Type) -> Form:
    form = Form()
    _allow(form, shape)
    return form


def _allow(form: Form, shape: types.Type) -> None:
    say = form.descriptions.append
    match shape:
        case types.Metadata():
            form.dimension = (shape.extra or {}).get("dimension", form.dimension)
            _allow(form, shape.type)
        case types.UnionType():
            for choice in shape.types:
                _allow(form, choice)
        case types.FloatType() | types.IntType():
            form.number, form.whole = True, isinstance(shape, types.IntType)
            say(("a whole number" if form.whole else "a number") + _bounds(shape))
        case types.NoneType():
            form.nothing = True
        case types.BoolType():
            form.truth = True
            say("true or false")
        case types.StrType():
            form.text = True
            say("text in quotes" + (f", up to {shape.max_length} characters" if shape.max_length else ""))
        case types.LiteralType():
            form.words |= {folded(word): word for word in shape.values if isinstance(word, str)}
            form.whole = form.number = form.number or not form.words
            say("one of " + ", ".join(map(str, shape.values)))
        case types.TupleType():
            form.fixed, form.longest = tuple(map(_form, shape.item_types)), len(shape.item_types)
            say(f"a list of {len(form.fixed)} (each {form.fixed[0]})")
        case types.VarTupleType():
            form.each, form.longest = _form(shape.item_type), shape.max_length
            say(f"a list{_count(shape.min_length, shape.max_length)} (each {form.each})")
        case types.DictType():
            form.named, form.longest = _form(shape.value_type), shape.max_length
            say(f"a table{_count(shape.min_length, shape.max_length)} by name (each {form.named})")
        case types.StructType():
            form.keys = {entry.encode_name: _form(entry.type) for entry in shape.fields}
            form.spellings = {folded(key): key for key in form.keys}
            form.required = tuple(entry.encode_name for entry in shape.fields if entry.required)
            say("a table with keys among " + ", ".join(form.keys))


def _bounds(shape: types.FloatType | types.IntType) -> str:
    if shape.ge is not None and shape.le is not None:
        return f" from {shape.ge:g} to {shape.le:g}"
    bounds = {"greater than": shape.gt, "not less than": shape.ge, "less than": shape.lt, "at most": shape.le}
    return " and".join(f" {words} {bound:g}" for words, bound in bounds.items() if bound is not None)


def _count(fewest: int | None, most: int | None) -> str:
    if most:
        return f" of {fewest} to {most}" if fewest else f" of up to {most}"
    return f" of {fewest} or more" if fewest else ""
