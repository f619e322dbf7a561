"""Writing plates to files, in the format that the suffix names."""

import os
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from numbers import Integral
from pathlib import Path

from graphstat.api.guarding import require_not_input
from graphstat.errors import ProblemError, shown, suggestion
from graphstat.figure import Figure
from graphstat.problems.base import Sheet
from graphstat.render.ink import Plate

Destination = str | os.PathLike[str]

PLATES = (".svg", ".pdf", ".png", ".html")


def write_whole(path: Path, content: bytes) -> None:
    """Write a file, so that one already there is replaced only by a complete one."""
    try:
        target = Path(os.path.realpath(path))
        if target.exists() and not target.is_file():
            raise ProblemError(f"{path}: is not an ordinary file; give the name of a file to write")
        if target.exists() and not os.access(target, os.W_OK):
            raise ProblemError(f"{path}: is read-only; give another name")
        draft = target.with_name(f".{os.urandom(8).hex()}.part")
        try:
            draft.write_bytes(content)
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise ProblemError(f"{path}: cannot be written ({error.strerror}); choose another place") from None


def destination(path: Destination, suffixes: Collection[str], inputs: Iterable[Path] = ()) -> Path:
    """A path that has one of the suffixes, and is none of the input files by any name or link."""
    target = Path(path)
    if "\0" in str(target):
        raise ProblemError(f"{shown(str(target))}: is not the name of a file; remove the null character")
    require_not_input(target, inputs)
    if target.suffix.lower() not in suffixes:
        *others, last = suffixes
        choice = f"{', '.join(others)} or {last}" if others else last
        raise ProblemError(f"{target}: the suffix names no format for this; end it with {choice}")
    return target


def require_sheet(sheet: str) -> None:
    from graphstat.render.plate import SHEETS

    if sheet not in SHEETS:
        raise ProblemError(f"sheet: {shown(sheet)} is not known; {suggestion(str(sheet), SHEETS)}")


@contextmanager
def fitting(sheet: str) -> Iterator[None]:
    """Refuse a sheet that is not known, or that is too small for what is composed on it."""
    from graphstat.render.plate import NoRoomError

    require_sheet(sheet)
    try:
        yield
    except NoRoomError as error:
        larger = "" if sheet == "A3" else ', or set sheet = "A3"'
        raise ProblemError(f"scales: {error}; give larger ones{larger}") from None


def at_step(plate: Plate, step: int | None) -> Plate:
    """The plate as it stands after a step; whole if there is none."""
    from graphstat.render.plate import up_to

    if step is None:
        return plate
    if isinstance(step, bool) or not isinstance(step, Integral) or not 1 <= step <= len(plate.layers):
        raise ProblemError(f"step: there is no step {shown(step)}; give one from 1 to {len(plate.layers)}")
    return up_to(plate, step)


def encoded(plate: Plate, suffix: str) -> bytes:
    """A plate in one of the formats of `PLATES`. Each writer is loaded only when it is wanted."""
    match suffix.lower():
        case ".pdf":
            from graphstat.render.painting import to_pdf

            return to_pdf([plate])
        case ".png":
            from graphstat.render.painting import to_png

            return to_png(plate)
        case ".html":
            from graphstat.render.viewer import to_html

            return to_html(plate).encode()
    from graphstat.render.svg import to_svg

    return to_svg(plate).encode()


def save(figure: Figure, path: Destination, *, step: int | None = None, sheet: Sheet = "A4") -> None:
    """Save a figure of your own as a plate: ``.svg``, ``.pdf``, ``.png`` or ``.html``."""
    from graphstat.render.plate import compose

    target = destination(path, PLATES)
    with fitting(sheet):
        plate = compose(figure, sheet)
    write_whole(target, encoded(at_step(plate, step), target.suffix))
