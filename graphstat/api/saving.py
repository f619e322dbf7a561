"""Writing plates to files, in the format that the suffix names."""

import os
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from numbers import Integral
from pathlib import Path

from graphstat.api.guarding import require_not_input
from graphstat.errors import ProblemError, shown, suggestion
from graphstat.figure import Figure
from graphstat.figure.results import own_results
from graphstat.problems.base import Sheet
from graphstat.render.ink import Plate
from graphstat.render.paper import SHEETS, NoRoomError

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


@contextmanager
def fitting(sheet: str) -> Iterator[None]:
    """Refuse a sheet that is not known, or that is too small for what is composed on it."""
    if sheet not in SHEETS:
        raise ProblemError(f"sheet: {shown(sheet)} is not known; {suggestion(str(sheet), SHEETS)}")
    try:
        yield
    except NoRoomError as error:
        larger = (
            "" if sheet.startswith("A2") else f', or set sheet = "{"A2" if sheet.startswith("A3") else "A3"}"'
        )
        raise ProblemError(f"scales: {error}; give larger ones{larger}") from None


def _require_among(name: str, number: int, count: int) -> None:
    if isinstance(number, bool) or not isinstance(number, Integral) or not 1 <= number <= count:
        choice = f"give one from 1 to {count}" if count > 1 else "there is only one"
        raise ProblemError(f"{name}: there is no {name} {shown(number)}; {choice}")


def chosen(
    sheets: Sequence[Plate], suffix: str, page: int | None = None, step: int | None = None
) -> list[Plate]:
    """The sheets that a format holds, as they stand after a step. An SVG or a PNG holds one."""
    from graphstat.render.plate import up_to

    if page is not None:
        _require_among("page", page, len(sheets))
    is_all = page is None and suffix.lower() in (".pdf", ".html")
    plates = list(sheets) if is_all else [sheets[(page or 1) - 1]]
    if step is not None:
        _require_among("step", step, len(plates[0].layers))
    return plates if step is None else [up_to(plate, step) for plate in plates]


def encoded(sheets: Sequence[Plate], suffix: str, page: int | None = None, step: int | None = None) -> bytes:
    """A plate in one of the formats of `PLATES`. Each writer is loaded only when it is wanted."""
    plates = chosen(sheets, suffix, page, step)
    match suffix.lower():
        case ".pdf":
            from graphstat.render.painting import to_pdf

            return to_pdf(plates)
        case ".png":
            from graphstat.render.painting import to_png

            return to_png(plates[0])
        case ".html":
            from graphstat.render.viewer import to_html

            return to_html(plates).encode()
    from graphstat.render.svg import to_svg

    return to_svg(plates[0]).encode()


def save(
    figure: Figure,
    path: Destination,
    *,
    step: int | None = None,
    sheet: Sheet = "A4",
    page: int | None = None,
    steps: bool = False,
) -> None:
    """Save a figure of your own as a plate, with the options of `Solution.save`."""
    from graphstat.render.plate import Composition

    target = destination(path, PLATES)
    with fitting(sheet):
        content = encoded(
            Composition(figure, sheet, own_results(figure), steps=steps), target.suffix, page, step
        )
    write_whole(target, content)
