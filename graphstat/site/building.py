"""Writing the gallery."""

import os
import re
from pathlib import Path, PurePosixPath
from typing import Any
from urllib.parse import quote

from graphstat.api.guarding import own_content, require_free_or_own, require_not_input
from graphstat.api.saving import write_whole
from graphstat.api.texts import ProblemFile
from graphstat.errors import ProblemError
from graphstat.reading.files import bundled, read_data
from graphstat.render.svg import to_svg
from graphstat.render.viewer import pages
from graphstat.site import shelves
from graphstat.site.entries import Entry, folder_name

_BOLDER = 2.0
"""How much heavier the lines of a thumbnail are, which would otherwise fade to nothing."""


def _problems_in(folder: Path) -> list[Path]:
    try:
        paths = sorted(path for path in folder.iterdir() if path.suffix.lower() in (".toml", ".json"))
    except OSError as error:
        raise ProblemError(
            f"{folder}: cannot be listed ({error.strerror}); give a folder of problems"
        ) from None
    paths = [path for path in paths if not (path.name.startswith(".") or path.is_dir() or _is_schema(path))]
    if not paths:
        raise ProblemError(f"{folder}: holds no .toml or .json file; give a folder of problems")
    return paths


def _is_schema(path: Path) -> bool:
    """Whether a file is a JSON Schema, such as the one that is saved beside problems for editors."""
    try:
        data = read_data(path) if path.suffix.lower() == ".json" else None
    except ProblemError:
        return False
    return isinstance(data, dict) and "kind" not in data and "json-schema.org" in str(data.get("$schema"))


def _thumbnail(svg: str) -> str:
    return re.sub(r'(?<= stroke-width=")[0-9.]+(?=")', lambda width: f"{_BOLDER * float(width[0]):g}", svg)


def _sources(file: ProblemFile) -> dict[str, bytes]:
    """A problem and the CSVs beside it. One that lies elsewhere is not published."""
    beside = {name: content for name, content in file.lists.items() if re.fullmatch(r"[^/\\:]+", name)}
    return {file.path.name: file.text.encode(), **beside}


class Site:
    """A gallery in the making: `add` each of its `paths`, and then `finish`."""

    def __init__(self, folder: Path | None, output: Path) -> None:
        self.paths = list(bundled().values()) if folder is None else _problems_in(folder)
        self.entries: list[Entry] = []
        self.refused: dict[Path, str] = {}
        self._folder, self._output = folder, output
        self._files: dict[Path, bytes] = {}
        require_free_or_own(output / "index.html")
        self._make(output)

    def add(self, path: Path) -> None:
        """Draw a problem, or note why it cannot be drawn."""
        name = folder_name(path.stem, {entry.name for entry in self.entries})
        try:
            self.entries.append(Entry.of(name, ProblemFile.read(path)))
        except ProblemError as error:
            self.refused[path] = str(error)
        except Exception as error:
            # Even a fault of graphstat's own must not lose the other plates.
            self.refused[path] = f"graphstat failed on it, through a fault of its own ({error!r})"

    def finish(self) -> Path:
        """Write the pages, unless one would replace a user's file, and give the path of the first."""
        subjects = shelves.by_subject(self.entries)
        course = shelves.course(self.entries) if self._folder is None else []
        title = "Graphical statics" if self._folder is None else self._folder.resolve().name or "Plates"
        order = [entry for shelf in subjects for entry in shelf.entries]
        for row in (course, [entry for entry in order if entry not in course]):
            for entry in row:
                self._add_plate(entry, row, is_lesson=row is course)
        self._add_page(
            "index.html",
            "index.html",
            title=title,
            bundled=self._folder is None,
            count=len(order),
            course=[(entry, shelves.COURSE[entry.name]) for entry in course],
            subjects=subjects,
            books=shelves.by_book(self.entries),
            refused={path.name: reason for path, reason in self.refused.items()},
        )
        self._require_nothing_lost()
        for path, content in self._files.items():
            self._make(path.parent)
            write_whole(path, content)
        return self._output / "index.html"

    def _require_nothing_lost(self) -> None:
        inputs = [*self.paths, *(path for entry in self.entries for path in entry.file.paths)]
        for path, content in self._files.items():
            if not os.path.exists(os.path.realpath(path)):  # noqa: PTH110 (it bears a name that is too long)
                continue
            require_not_input(path, inputs)
            # The copy of a problem bears no mark, so it is known by the link on its plate's page.
            page = own_content(path.parents[1] / "index.html") if path.parent.name == "problem" else None
            is_copy = page and f'href="problem/{quote(path.name)}"'.encode() in page
            if not is_copy and not (path.is_file() and path.read_bytes() == content):
                require_free_or_own(path)

    def _add_plate(self, entry: Entry, row: list[Entry], *, is_lesson: bool) -> None:
        folder, svg, sources = f"plates/{entry.name}", to_svg(entry.plate), _sources(entry.file)
        for name, sheet in entry.numbered("plate").items():
            self._add_file(f"{folder}/{name}", (svg if sheet is entry.plate else to_svg(sheet)).encode())
        self._add_file(f"{folder}/thumbnail.svg", _thumbnail(svg).encode())
        for name, content in sources.items():
            self._add_file(f"{folder}/problem/{name}", content)
        place = row.index(entry)
        self._add_page(
            f"{folder}/index.html",
            "plate.html",
            entry=entry,
            plate=entry.plate,
            sheets=entry.sheets,
            sources=list(sources),
            previous=row[place - 1] if place else None,
            next=row[place + 1] if place + 1 < len(row) else None,
            lesson=(place + 1, len(row), shelves.COURSE[entry.name]) if is_lesson else None,
        )

    def _add_page(self, name: str, template: str, **values: Any) -> None:
        page = pages(Path(__file__).parent).get_template(template).render(values)
        self._add_file(name, page.encode(errors="replace"))

    def _add_file(self, name: str, content: bytes) -> None:
        self._files[self._output / PurePosixPath(name)] = content

    @staticmethod
    def _make(folder: Path) -> None:
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise ProblemError(
                f"{folder}: cannot be made a folder ({error.strerror}); choose another"
            ) from None
