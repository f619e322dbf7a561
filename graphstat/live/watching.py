"""The problem on disk. It is the only source of the names of files to read, and it is never written."""

import hashlib
from contextlib import suppress
from pathlib import Path
from typing import Any

from graphstat.api.solution import naming
from graphstat.api.texts import ProblemFile
from graphstat.errors import ProblemError
from graphstat.live.drawing import Drawing, draw


def _state(path: Path) -> tuple[int, int, int] | None:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


class Watched:
    """A problem file with its CSVs, as last saved, and the last good `drawing` of it."""

    def __init__(self, path: Path) -> None:
        with naming(str(path)):
            self.file = ProblemFile.read(path)
            self.drawing: Drawing = draw(self.file.text, self.file.lists)
        # The file may have been saved again while it was drawn, so the first look reads it once more.
        self._states: list[tuple[int, int, int] | None] = []
        self._error = ""

    def look(self) -> None:
        """Read the files again if any has been saved."""
        states = [_state(path) for path in self.file.paths]
        if states == self._states:
            return
        self._states, before = states, self.file
        try:
            self.file, self._error = ProblemFile.read(before.path), ""
        except ProblemError as error:
            self._error = f"{before.path.name}: {error}"
        if self.file != before:
            # Each page hears of a fault in the text when it asks for the plate.
            with suppress(ProblemError):
                self.drawing = draw(self.file.text, self.file.lists)

    def news(self) -> dict[str, Any]:
        """What a page is told of the file. The stamp changes with its contents and its CSVs'."""
        stamp = hashlib.sha256(self.file.text.encode())
        for content in self.file.lists.values():
            stamp.update(content)
        about = {"text": self.file.text, "stem": self.file.path.stem, "stamp": stamp.hexdigest()}
        return {"type": "file", "error": self._error, **about}
