"""Rebuild plates/ and the contact sheet gallery/README.md from constructions/.

python tools/build_plates.py [ROOT]

They are written under ROOT, which is by default the checkout. Processors round differently, and that can
move a letter; so plates/made-from.txt records the sources, and plates still as those made them are not stale.
"""

import sys
from collections.abc import Iterable, Iterator
from hashlib import sha256
from html import escape
from pathlib import Path

import graphstat
from graphstat.api.solution import naming
from graphstat.api.texts import ProblemFile
from graphstat.reading.files import bundled
from graphstat.render.svg import to_svg
from graphstat.site import shelves
from graphstat.site.entries import Entry

ROOT = Path(__file__).resolve().parents[1]
ENGINE = Path(graphstat.__file__).resolve().parent
"""The copy of graphstat that draws the plates, which need not be the checkout's."""

_RECORD = "plates/made-from.txt"
_ACROSS = 3
_OPENING = """\
# Gallery

These are the bundled problems. A picture leads to its plate, and a title to its problem file. To step through
them in a browser, run `graphstat gallery -o site` and open `site/index.html`
([manual](../docs/gallery.md)).

`python tools/build_plates.py` writes this page and `plates/`; do not edit them by hand.
"""


def _cell(entry: Entry, remark: str, number: str = "") -> str:
    title, picture = escape(entry.plate.title), f"../plates/{entry.name}.svg"
    further = enumerate(list(entry.numbered(entry.name))[1:], start=2)
    links = "".join(f' <a href="../plates/{name}">Sheet {sheet}.</a>' for sheet, name in further)
    return (
        f'<td width="33%" valign="top"><a href="{picture}"><img src="{picture}" alt="{title}"></a><br>'
        f'{number}<a href="../constructions/{entry.name}.toml">{title}</a><br>'
        f"<sub>{escape(remark)}{links}</sub></td>"
    )


def _grid(cells: list[str]) -> str:
    cells = cells + ['<td width="33%"></td>'] * (-len(cells) % _ACROSS)
    rows = ("\n".join(["<tr>", *cells[n : n + _ACROSS], "</tr>"]) for n in range(0, len(cells), _ACROSS))
    return "\n".join(["<table>", *rows, "</table>\n"])


def _contact_sheet(entries: list[Entry]) -> Iterator[str]:
    yield _OPENING
    yield "## A first course\n"
    lessons = enumerate(shelves.course(entries), start=1)
    yield _grid([_cell(entry, shelves.COURSE[entry.name], f"{number}. ") for number, entry in lessons])
    yield "## By subject\n"
    for heading, found in shelves.by_subject(entries):
        yield f"### {heading}\n"
        yield _grid([_cell(entry, entry.plate.number or entry.plate.subtitle) for entry in found])
    yield "## By book\n"
    for heading, found in shelves.by_book(entries):
        yield f"### {heading}\n"
        yield "".join(
            f"- {entry.plate.number}: [{entry.plate.title}](../plates/{entry.name}.svg)\n" for entry in found
        )


def generated(problems: Iterable[Path]) -> dict[str, str]:
    """The text of each generated file, by its path from the root."""
    entries = []
    for path in problems:
        with naming(str(path)):
            entries.append(Entry.of(path.stem, ProblemFile.read(path)))
        if not entries[-1].passed:
            raise RuntimeError(f"{path}: a check failed, so its plate is not fit to publish")
    files = {
        f"plates/{name}": to_svg(it) for entry in entries for name, it in entry.numbered(entry.name).items()
    }
    return files | {"gallery/README.md": "\n".join(_contact_sheet(entries))}


def _differing(root: Path, files: dict[str, str]) -> list[str]:
    there = {f"plates/{path.name}" for path in root.glob("plates/*.svg")}
    return sorted(
        name
        for name in there | set(files)
        if name not in files
        or not (root / name).is_file()
        or (root / name).read_bytes() != files[name].encode()
    )


def _record(root: Path, problems: Iterable[Path]) -> str:
    """One digest of the engine, this tool, the problems, and the generated files as they now are."""
    engine = [path for path in sorted(ENGINE.glob("**/*")) if path.suffix in (".py", ".json")]
    made = [*sorted(root.glob("plates/*.svg")), *root.glob("gallery/README.md")]
    digest = sha256()
    for path in (*engine, Path(__file__), *problems, *made):
        digest.update(path.name.encode() + sha256(path.read_bytes()).digest())
    return digest.hexdigest() + "\n"


def stale(root: Path = ROOT, problems: Iterable[Path] | None = None) -> list[str]:
    """The generated files that are missing or out of date, and the plates that have lost their problem."""
    problems = list(bundled().values() if problems is None else problems)
    if (root / _RECORD).is_file() and (root / _RECORD).read_text() == _record(root, problems):
        return []
    return _differing(root, generated(problems))


def build(root: Path = ROOT, problems: Iterable[Path] | None = None) -> list[str]:
    """Bring the stale files up to date, and name them."""
    problems = list(bundled().values() if problems is None else problems)
    files = generated(problems)
    names = _differing(root, files)
    for name in names:
        if name in files:
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_bytes(files[name].encode())
        else:
            (root / name).unlink()
    (root / _RECORD).write_text(_record(root, problems))
    return names


if __name__ == "__main__":
    changed = build(Path(sys.argv[1]) if sys.argv[1:] else ROOT)
    print("\n".join(changed) or "The plates are up to date.")
