"""What the commands print, and how they end."""

import codecs
import io
import os
import re
import sys
import unicodedata
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress

import click

from graphstat.errors import ProblemError

FAILED, REFUSED, INTERRUPTED, PIPE_CLOSED = 1, 2, 130, 141
"""Exit statuses. The last two are those that a shell gives to SIGINT and SIGPIPE."""

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")
_NEAREST = dict(zip("−–—′’‘″“”×·\u2044─", "---'''\"\"\"x*/-", strict=True))
_NEAREST |= {"°": " deg", "≤": "<=", "≥": ">=", "±": "+/-", "√": "sqrt ", "∞": "infinity", "ß": "ss"}


def _spelt(character: str) -> str:
    """The nearest that ASCII has to a character: a Greek letter's name, or a letter without its accent."""
    if character in _NEAREST:
        return _NEAREST[character]
    name = unicodedata.name(character, "")
    if found := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", name):
        return found[2].lower() if found[1] == "SMALL" else found[2].title()
    if found := re.match(r"LATIN (SMALL|CAPITAL) LETTER (?:DOTLESS )?(\w)\b", name):
        return found[2].lower() if found[1] == "SMALL" else found[2]
    parts = unicodedata.normalize("NFKD", character)
    return "".join(_NEAREST.get(part, part) for part in parts).encode("ascii", "ignore").decode() or "?"


def _respell(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_spelt, error.object[error.start : error.end])), error.end


codecs.register_error("graphstat", _respell)


def harmless(text: str) -> str:
    """Text on one line, with nothing in it that a terminal would obey."""
    return _CONTROLS.sub(lambda found: " " if found[0] in "\t\n\r" else "?", text)


def say(*lines: str, err: bool = False) -> None:
    """Print lines for a person to read."""
    click.echo("\n".join(map(harmless, lines)), err=err)


def complain(message: str) -> None:
    say(f"graphstat: {message}", err=True)


def warn(sentences: Iterable[str]) -> None:
    for sentence in sentences:
        say(f"warning: {sentence}", err=True)


def say_rows(rows: Sequence[Sequence[str]], *, remarks: bool = False) -> None:
    """Print a table: names to the left, numbers to the right, and perhaps a last column of remarks."""
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    if remarks:
        widths[-1] = 0
    lines = (["", name.ljust(first), *map(str.rjust, cells, widths)] for name, *cells in rows)
    say(*("  ".join(line).rstrip() for line in lines))


def give_data(text: str) -> None:
    """Print a report for a program to read. If the stream's encoding would lose a letter, it is UTF-8."""
    try:
        text.encode(sys.stdout.encoding or "utf-8")
    except UnicodeError:
        click.echo(text.encode("utf-8-sig"), nl=False)
    else:
        click.echo(text, nl=False)


@contextmanager
def plain_warnings() -> Iterator[None]:
    """Say each of Python's warnings once, without the place in the source that raised it."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        yield
    warn(dict.fromkeys(str(warning.message) for warning in caught))


def _abandon_output() -> None:
    """Send what is still buffered nowhere, since Python would try to write it again as it leaves."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


@contextmanager
def ending_plainly() -> Iterator[None]:
    """Turn a refusal, Ctrl+C, or output that cannot be written, into at most one line and a status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="graphstat")
    try:
        yield
    except click.UsageError as error:
        if isinstance(error, click.exceptions.NoArgsIsHelpError):
            raise
        raise click.UsageError(harmless(error.format_message()), error.ctx) from None
    except (ProblemError, OSError, KeyboardInterrupt) as error:
        status = {BrokenPipeError: PIPE_CLOSED, KeyboardInterrupt: INTERRUPTED}.get(type(error), REFUSED)
        with suppress(OSError):
            if isinstance(error, ProblemError):
                complain(str(error))
            elif isinstance(error, OSError) and status == REFUSED:
                complain(f"{error.filename or 'the output cannot be written'}: {error.strerror or error}")
        _abandon_output()
        raise SystemExit(status) from None
