"""The refusal of input."""

import reprlib
from collections.abc import Iterable
from difflib import get_close_matches

_MOST_OFFERED = 30


class ProblemError(ValueError):
    """Input that cannot be solved or drawn. The message names the key and the mend."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """The mend for a word that is not known: the nearest that is, or else a list of them."""
    by_folded = {name.casefold(): name for name in known}
    if nearest := get_close_matches(word.casefold()[:100], by_folded, n=1):
        return f"did you mean {by_folded[nearest[0]]!r}?"
    names = list(by_folded.values())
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
