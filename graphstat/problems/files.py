"""From a path, or the name of a bundled problem, to plain data."""

import codecs
import json
import tomllib
from pathlib import Path

from graphstat.problems.errors import ProblemError, suggestion

_LARGEST = 16 * 2**20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def bundled() -> dict[str, Path]:
    """The bundled problem files by name. A wheel holds them inside the package, a checkout beside it."""
    package = Path(__file__).resolve().parents[1]
    folder = package / "constructions"
    if not folder.is_dir():
        folder = package.parent / "constructions"
    return {path.stem: path for path in sorted(folder.glob("*.toml"))}


def read_data(source: Path) -> object:
    """The contents of a TOML or JSON file, or else of the bundled problem of that name."""
    try:
        if not source.is_file():
            source = bundled().get(str(source), source)
        with source.open("rb") as file:
            raw = file.read(_LARGEST + 1)
    except FileNotFoundError:
        if source.suffix or len(source.parts) > 1:
            raise ProblemError("there is no such file; check the path") from None
        mend = suggestion(source.name, bundled())
        raise ProblemError(f"there is no such file or bundled problem; {mend}") from None
    except (OSError, ValueError) as error:
        reason = error.strerror if isinstance(error, OSError) else error
        raise ProblemError(f"cannot be read ({reason}); give a TOML or JSON file") from None
    if len(raw) > _LARGEST:
        raise ProblemError(f"is larger than {_LARGEST >> 20} MiB; give a problem file")
    text = _decode(raw)
    is_json = source.suffix.lower() == ".json" or text.lstrip().startswith("{")
    try:
        return json.loads(text, object_pairs_hook=_without_repeats) if is_json else tomllib.loads(text)
    except RecursionError:
        raise ProblemError("is nested too deeply; a problem needs only a few levels") from None
    except ProblemError:
        raise
    except ValueError as error:
        raise ProblemError(f"is not valid {'JSON' if is_json else 'TOML'}; mend this: {error}") from None


def _decode(raw: bytes) -> str:
    """Text in whatever encoding its first bytes declare, or else in UTF-8 or Windows-1252."""
    encodings = [name for mark, name in _MARKS if raw.startswith(mark)][:1]
    if not encodings and b"\0" in raw[:2]:
        encodings = ["utf-16-be" if raw[0] == 0 else "utf-16-le"]
    for encoding in encodings or ["utf-8", "cp1252"]:
        try:
            return raw.decode(encoding).replace("\r\n", "\n").replace("\r", "\n")
        except UnicodeDecodeError:
            continue
    raise ProblemError("is not text in a known encoding; save it as UTF-8")


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    table: dict[str, object] = {}
    for key, value in pairs:
        if key in table:
            raise ProblemError(f"{key}: is given twice; remove one")
        table[key] = value
    return table
