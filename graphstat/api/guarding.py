"""Which files may be replaced: never an input, and one that the user did not name only if it is ours."""

import os
import re
from collections.abc import Iterable
from pathlib import Path

from graphstat.errors import ProblemError

_SIGNATURE = re.compile(
    rb'<\?xml version="1.0" encoding="utf-8"\?>\r?\n<svg baseProfile="full" [^>]*>'
    rb'(<title>[^<]*</title>|<title />)?<defs><clipPath id="[\w-]*gaps">'
    rb"|<!doctype html>.{,8000}viewBox='0 0 16 16'%3E%3Cpath d='M14 1v14L2 8zM2 8l12-2.5M2 8l12 2.5'"
    rb"|%PDF-.*/Creator \(graphstat\)"
    rb"|\x89PNG.{,8000}tEXtSoftware\0graphstat",
    re.DOTALL,
)
"""How a plate or a page from any release begins. An editor that saves one again does not leave it so."""

_LARGEST_PLATE = 2**28


def _is_same(one: Path, other: Path) -> bool:
    # A path through a folder that is not there cannot be opened, and yet it resolves to a file.
    try:
        return Path(os.path.realpath(one)).samefile(os.path.realpath(other))
    except (OSError, ValueError):
        return False


def require_not_input(target: Path, inputs: Iterable[Path]) -> None:
    if any(_is_same(target, source) for source in inputs):
        raise ProblemError(f"{target}: is one of the files that were read; give another name")


def own_content(path: Path) -> bytes | None:
    """The content of a plate or a page that graphstat wrote; None for any other file, or for none."""
    try:
        file = Path(os.path.realpath(path))
        content = file.read_bytes() if file.is_file() and file.stat().st_size < _LARGEST_PLATE else b""
    except (OSError, ValueError):
        return None
    return content if _SIGNATURE.match(content) else None


def require_free_or_own(target: Path) -> Path:
    """A path that the user did not name, once it is known that writing there loses nothing of theirs."""
    if os.path.lexists(os.path.realpath(target)) and own_content(target) is None:
        raise ProblemError(
            f"{target}: is there already, and graphstat did not write it; move it, or choose another output"
        )
    return target
