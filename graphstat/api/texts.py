"""A problem file held as text, for the pages that show it."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from graphstat.api.kinds import MODELS
from graphstat.api.solution import Solution
from graphstat.problems.errors import ProblemError
from graphstat.problems.files import file_beside, locate, parse_text, read_bytes, read_text
from graphstat.problems.reading import build_problem, named_files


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
        return Solution(build_problem(parse_text(self.text), MODELS, self.lists))
