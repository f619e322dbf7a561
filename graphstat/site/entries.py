"""What the gallery knows of one problem."""

import re
import unicodedata
from collections.abc import Container
from dataclasses import dataclass
from itertools import takewhile

from graphstat.api.texts import ProblemFile
from graphstat.render.ink import Plate


@dataclass(frozen=True, eq=False)
class Entry:
    """A problem that has been drawn. `name` is its folder in the site."""

    name: str
    file: ProblemFile
    kind: str
    sheets: tuple[Plate, ...]
    passed: bool
    warnings: tuple[str, ...]

    @classmethod
    def of(cls, name: str, file: ProblemFile) -> "Entry":
        solution = file.solve()
        with solution._composing(None):
            sheets = tuple(solution._sheets())
        return cls(name, file, solution.problem.kind, sheets, solution.passed, solution.warnings)

    @property
    def plate(self) -> Plate:
        """The first sheet."""
        return self.sheets[0]

    def numbered(self, stem: str) -> dict[str, Plate]:
        """Each sheet under the name of its SVG: the stem alone for the first, and then with its number."""
        return {f"{stem}{f'-{n}' * (n > 1)}.svg": sheet for n, sheet in enumerate(self.sheets, start=1)}

    @property
    def account(self) -> list[str]:
        return account_in(self.file.text)


def account_in(text: str) -> list[str]:
    """The paragraphs of the comment with which a file opens. A directive to an editor is no part of it.

    >>> account_in("#:schema p.json\\n# One\\n# line.\\n#\\n# Two.\\nkind = 'beam'\\n# Not this.")
    ['One line.', 'Two.']
    """
    opening = takewhile(lambda line: line[:1] in ("#", ""), map(str.strip, text.splitlines()))
    words = "\n".join(line.lstrip("#").strip() for line in opening if not line.startswith("#:"))
    return [" ".join(paragraph.split()) for paragraph in words.split("\n\n") if paragraph.strip()]


def folder_name(stem: str, taken: Container[str]) -> str:
    """A name that is safe in any address and on any disk, and is not taken.

    >>> folder_name("Pont d'Iéna #2", []), folder_name("Arch", ["arch"]), folder_name("桥", [])
    ('pont-d-iena-2', 'arch-2', 'plate')
    """
    bare = unicodedata.normalize("NFKD", stem).encode("ascii", "ignore").decode().lower()
    base = name = "-".join(re.findall("[a-z0-9]+", bare))[:80] or "plate"
    number = 1
    while name in taken:
        number += 1
        name = f"{base}-{number}"
    return name
