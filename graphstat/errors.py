"""The refusal of input, and the hints that go with it."""

import re
import reprlib
from collections.abc import Collection, Iterable
from difflib import get_close_matches

_MOST_OFFERED = 30

_OTHER_NAMES = {
    "joints": "nodes node points vertices",
    "bars": "members member elements edges rods",
    "supports": "bearings restraints constraints reactions",
    "loads": "forces udl udls point_loads distributed_loads loading",
    "down": "udl w q p load weight magnitude intensity value",
    "right": "fx px horizontal",
    "up": "fy py",
    "moment": "m mz couple torque",
    "at": "x position location distance node joint",
    "over": "from to start end range between",
    "type": "kind",
    "kind": "type",
    "length": "span l",
    "span": "length l",
    "rise": "height",
    "depth": "height",
    "unit_weight": "density gamma specific_weight",
    "friction_angle": "phi",
    "earth": "soil backfill",
    "EI": "stiffness rigidity",
    "EA": "stiffness rigidity",
    "title": "name",
    "pin": "pinned hinge hinged",
    "fixed": "clamped encastre built_in",
    "circular": "circle semicircular segmental",
    "parabolic": "parabola",
    "funicular": "cable",
    "wall": "retaining_wall dam",
}
"""What people and other programs call each key or word. These give hints, and are never read in its place."""

_SAME_WORDS = {"max": "greatest", "maximum": "greatest", "min": "least", "minimum": "least"}


class ProblemError(ValueError):
    """Input that cannot be solved or drawn. The message names the key and the mend."""


def _words(name: str) -> list[str]:
    return sorted(_SAME_WORDS.get(word, word) for word in re.findall(r"[^\W_]+", name))


def likely_meant(word: str, known: Collection[str]) -> str | None:
    """The known name of which a word is a synonym, a rearrangement or a slight misspelling.

    >>> [likely_meant(word, ["joints", "down", "x"]) for word in ("nodes", "dwon", "Fx")]
    ['joints', 'down', None]
    """
    word = word.casefold()[:100]
    for name, others in _OTHER_NAMES.items():
        if name in known and re.sub("[ -]", "_", word) in others.split():
            return name
    # Another number, or "least" for "greatest", makes another name and not a misspelling.
    telling = re.compile(r"\d+|greatest|least|left|right")
    marks = telling.findall(" ".join(words := _words(word)))
    names = {name.casefold(): name for name in known}
    alike = [name for name in names if telling.findall(" ".join(_words(name))) == marks]
    found = [name for name in alike if _words(name) == words]
    if len(word) >= 3:
        found += [name for name in alike if name[:1] == word[0] and sorted(name) == sorted(word)]
        found += get_close_matches(word, alike, n=1, cutoff=0.8)
    return names[found[0]] if found else None


def suggestion(word: str, known: Iterable[str]) -> str:
    """The mend for a word that is not known: the one that was likely meant, or else a list of them."""
    names = list(dict.fromkeys(known))
    if meant := likely_meant(word, names):
        spread = " A spread load is written { over = [0, 8], down = 5 }" * word.casefold().startswith("udl")
        return f"did you mean {meant!r}?{spread}"
    return "use one of " + ", ".join(names[:_MOST_OFFERED]) + ", ..." * (len(names) > _MOST_OFFERED)


def shown(value: object) -> str:
    """A user's value, short enough for a message."""
    if isinstance(value, float):
        return f"{value:.10g}"
    try:
        text = repr(value[:100]) if isinstance(value, str) else reprlib.repr(value)
    except ValueError:
        return "a number of thousands of digits"
    return text if len(text) <= 60 else text[:57] + "..."
