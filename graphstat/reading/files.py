"""From a path, or the name of a bundled problem, to plain data."""

import codecs
import json
import os
import re
import tomllib
from pathlib import Path

from graphstat.errors import ProblemError, shown, suggestion

LARGEST_FILE = 8 * 2**20
_DEEPEST, _MOST_VALUES = 20, 400_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_NOT_WESTERN = re.compile(rb"[\xa1-\xff]{4}|[\xc2\xc3][\xa0-\xbf]|\xe2\x80[\x80-\xbf]")
"""Whole words of high bytes belong to another code page, and these short runs to UTF-8 that is damaged."""
_QUOTED = re.compile(
    r'"""(?:[^\\"]|\\.|"(?!""))*+(?:"{3,5})?|"(?:[^\\"\n]|\\.)*+"?'
    r"|'{3}.*?(?:'{3,5}|\Z)|'[^'\n]*+'?|#[^\n]*+",
    re.DOTALL,
)
"""Strings and comments."""
_LONG_KEY = re.compile(rf"(?:\.[ \t]*+[\w-]++[ \t]*+){{{_DEEPEST}}}")
_TOO_DEEP = f"is nested more than {_DEEPEST} levels deep; a problem needs only a few"


def bundled() -> dict[str, Path]:
    """The bundled problem files by name. A wheel holds them inside the package, a checkout beside it."""
    package = Path(__file__).resolve().parents[1]
    folder = package / "constructions"
    if not folder.is_dir():
        folder = package.parent / "constructions"
    return {path.stem: path for path in sorted(folder.glob("*.toml"))}


def locate(source: Path) -> Path:
    """The file at a path, or else that of the bundled problem of that name."""
    if os.path.isfile(source):  # noqa: PTH113 (unlike Path.is_file, it bears a name that is too long)
        return source
    source = bundled().get(str(source).lower(), source)
    if not (source.suffix or len(source.parts) > 1 or os.path.lexists(source)):
        raise ProblemError(f"there is no such file or bundled problem; {suggestion(source.name, bundled())}")
    return source


def file_beside(folder: Path, name: str) -> Path:
    """The file that a problem in a folder names, with either kind of slash."""
    return folder / name.strip().replace("\\", "/")


def read_text(source: Path) -> str:
    """The text of a file or a bundled problem."""
    return decode(read_bytes(locate(source)))


def read_data(source: Path) -> object:
    """The contents of a TOML or JSON file, or of a bundled problem."""
    return parse_text(read_text(source), is_json=source.suffix.lower() == ".json")


def read_bytes(path: Path) -> bytes:
    """The contents of a file that is not too large."""
    try:
        with path.open("rb") as file:
            raw = file.read(LARGEST_FILE + 1)
    except FileNotFoundError:
        raise ProblemError("there is no such file; check the path") from None
    except (OSError, ValueError) as error:
        reason = error.strerror if isinstance(error, OSError) else error
        raise ProblemError(f"cannot be read ({reason}); give a text file") from None
    if len(raw) > LARGEST_FILE:
        raise ProblemError(f"is larger than the limit of {LARGEST_FILE >> 20} MiB; give a smaller file")
    return raw


def decode(raw: bytes) -> str:
    """Text in whatever encoding its first bytes declare, or else in UTF-8 or Windows-1252."""
    if raw.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0")):
        raise ProblemError("is a workbook or a document, not text; save it as plain text, or a list as .xlsx")
    encodings = [name for mark, name in _MARKS if raw.startswith(mark)][:1]
    if not encodings and (head := raw[:200]).count(0) > len(head) / 8:
        encodings = ["utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"]
    for encoding in encodings or ["utf-8", *["cp1252"] * (not _NOT_WESTERN.search(raw))]:
        try:
            text = raw.decode(encoding)
        except UnicodeDecodeError:
            continue
        return re.sub(r"\r{1,2}\n|\r", "\n", text.lstrip("\ufeff").rstrip("\0\x1a"))
    raise ProblemError("is not wholly in UTF-8, UTF-16 or Windows-1252; save it as UTF-8")


def parse_text(text: str, *, is_json: bool = False) -> object:
    """The data of a problem's text, which is JSON if it begins with a brace and otherwise TOML."""
    if len(text) > LARGEST_FILE:
        raise ProblemError(f"is larger than the limit of {LARGEST_FILE >> 20} MiB; give a smaller problem")
    is_json = is_json or text.lstrip().startswith("{")
    bare = _QUOTED.sub("s", text)
    if bare.count(",") + bare.count("=") + bare.count("\n[") > _MOST_VALUES:
        raise ProblemError(f"holds more than the limit of {_MOST_VALUES} values; give a smaller problem")
    _require_shallow(bare)
    try:
        return json.loads(text, object_pairs_hook=_without_repeats) if is_json else tomllib.loads(text)
    except RecursionError:
        raise ProblemError(_TOO_DEEP) from None
    except ProblemError:
        raise
    except ValueError as error:
        cause = str(error)[:200] + "; use straight quotes" * bool(re.search("[“”‘’]", bare))
        cause += "; use plain spaces, not no-break ones" * ("\u00a0" in bare)
        raise ProblemError(f"is not valid {'JSON' if is_json else 'TOML'}; mend this: {cause}") from None


def _require_shallow(bare: str) -> None:
    """Refuse deep nesting before parsing: a long dotted key costs the TOML parser its length squared."""
    depth = 0
    for bracket in re.sub(r"[^][{}]+", "", bare):
        depth += 1 if bracket in "[{" else -1
        if depth > _DEEPEST:
            raise ProblemError(_TOO_DEEP)
    if _LONG_KEY.search(bare):
        raise ProblemError(_TOO_DEEP)


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    table: dict[str, object] = {}
    for key, value in pairs:
        if key in table:
            raise ProblemError(f"{shown(key)} is given twice; remove one")
        table[key] = value
    return table
