r"""The markup of captions and letters.

Between dollar signs stand the letters of the figure: ``$b_8'$`` is an italic b with a subscript and a
prime, and ``$w_{12}$`` has a longer subscript. Elsewhere a backslash makes the next character plain.
"""

import re
from functools import lru_cache
from typing import NamedTuple

_SPANS = re.compile(r"\$([^$]+)\$|((?:\\.|[^$])+|\$)", re.DOTALL)
_LETTERS = re.compile(r"(.)('*)(?:_(?:\{([^}]*)\}|(.)))?('*)", re.DOTALL)
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class Run(NamedTuple):
    """A stretch of plain words, or one letter of the figure with what hangs on it."""

    text: str
    letter: bool = False
    subscript: str = ""
    primes: int = 0


def numbered(letter: str, number: int, primes: int = 0) -> str:
    """The name of one point of a row."""
    return f"{letter}_{{{number}}}" + "'" * primes


def literal(text: str) -> str:
    r"""Guard a user's text, so that it is set as typed.

    >>> plain(literal(r"$5 \ $6"))
    '$5 \\ $6'
    """
    return text.replace("\\", "\\\\").replace("$", "\\$")


def runs(markup: str) -> list[Run]:
    """Split markup into its runs."""
    found = []
    for letters, words in _SPANS.findall(markup):
        if words:
            found.append(Run(re.sub(r"\\(.)", r"\1", words)))
        for base, before, long, short, after in _LETTERS.findall(letters):
            found.append(Run(base, True, long or short, len(before + after)))
    return found


@lru_cache(maxsize=1024)
def plain(markup: str) -> str:
    """Markup as ordinary text.

    >>> plain("Join $b_8'$ to $w_{12}$.")
    'Join b₈′ to w₁₂.'
    """
    return "".join(run.text + run.subscript.translate(_LOWERED) + "′" * run.primes for run in runs(markup))
