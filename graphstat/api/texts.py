"""A problem file held as text, for the pages that show it."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from graphstat.api.kinds import MODELS
from graphstat.api.solution import Solution
from graphstat.errors import ProblemError
from graphstat.problems.building import build_problem, named_files
from graphstat.reading.files import file_beside, locate, parse_text, read_bytes, read_text


@dataclass(frozen=True)
class ProblemFile:
    """The text of a problem file, and the contents of the CSVs that it names, as they were when read."""

    path: Path
    text: str
    lists: dict[str, bytes]
    paths: tuple[Path, ...]
    """Every file that it depends on, even one that is missing."""

    @classmethod
    def read(cls, path: Path) -> "ProblemFile":
        """Read a file or a bundled problem. Faults in its text are left for `solve` to find."""
        path = locate(path)
        text, beside, lists = read_text(path), {}, {}
        with suppress(ProblemError):
            names = named_files(parse_text(text))
            beside = {name: file_beside(path.parent, name) for name in names}
        for name, file in beside.items():
            with suppress(ProblemError, OSError):
                if file.is_file():
                    lists[name] = read_bytes(file)
        return cls(path, text, lists, (path, *beside.values()))

    def solve(self) -> Solution:
        return solve_text(self.text, self.lists)


def solve_text(text: str, lists: Mapping[str, bytes]) -> Solution:
    """Solve a problem's text. It may name the files among `lists`; none is read from disk."""
    built = build_problem(parse_text(text), MODELS, lists)
    return Solution(built.problem, warnings=built.warnings)
