"""The refusal of input."""

from collections.abc import Iterable
from difflib import get_close_matches


class ProblemError(ValueError):
    """Input that cannot be solved or drawn. The message names the key and the mend."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """The mend for a word that is not known: the nearest that is, or else all of them."""
    by_folded = {name.casefold(): name for name in known}
    if nearest := get_close_matches(word.casefold()[:100], by_folded, n=1):
        return f"did you mean {by_folded[nearest[0]]!r}?"
    return "use one of " + ", ".join(by_folded.values())


def shown(value: object) -> str:
    """A user's value, short enough for a message."""
    text = f"{value:.10g}" if isinstance(value, float) else repr(value)
    return text if len(text) <= 60 else text[:57] + "..."
