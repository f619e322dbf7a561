"""Writing plates to files."""

import os
import secrets
from pathlib import Path

from graphstat.figure import Figure
from graphstat.problems.base import Sheet
from graphstat.problems.errors import ProblemError, shown, suggestion
from graphstat.render.ink import Plate

Destination = str | os.PathLike[str]


def write_whole(path: Path, content: bytes) -> None:
    """Write a file, so that one already there is replaced only by a complete one."""
    try:
        target = Path(os.path.realpath(path))
        if target.exists() and not target.is_file():
            raise ProblemError(f"{path}: is not an ordinary file; give the name of a file to write")
        draft = target.with_name(f".{secrets.token_hex(8)}.part")
        try:
            draft.write_bytes(content)
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise ProblemError(f"{path}: cannot be written ({error.strerror}); choose another place") from None


def require_sheet(sheet: str) -> None:
    from graphstat.render.plate import SHEETS

    if sheet not in SHEETS:
        raise ProblemError(f"sheet: {shown(sheet)} is not known; {suggestion(str(sheet), SHEETS)}")


def save_plate(plate: Plate, path: Destination, step: int | None) -> None:
    """Write a plate, whole or as it stands after a step, in the format that the suffix names."""
    from graphstat.render.plate import up_to
    from graphstat.render.svg import to_svg

    target = Path(path)
    if target.suffix.lower() != ".svg":
        raise ProblemError(f"{target}: the suffix names no format; end it with .svg")
    if step is not None:
        if not 1 <= step <= len(plate.layers):
            raise ProblemError(f"step: there is no step {step}; give one from 1 to {len(plate.layers)}")
        plate = up_to(plate, step)
    write_whole(target, to_svg(plate).encode())


def save(figure: Figure, path: Destination, *, step: int | None = None, sheet: Sheet = "A4") -> None:
    """Save a figure of your own as a plate."""
    from graphstat.render.plate import compose

    require_sheet(sheet)
    save_plate(compose(figure, sheet), path, step)
