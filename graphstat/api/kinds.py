"""The registry of kinds.

The kind "masonry-arch" is the model `problems.masonry_arch.MasonryArch`, the method
`methods.masonry_arch.construct` and the check `checks.masonry_arch.compute`. Each is loaded on first use.
"""

from collections.abc import Iterator, Mapping
from importlib import import_module
from typing import Any

from graphstat.checks.expected import Expected
from graphstat.errors import ProblemError
from graphstat.figure.naming import rename
from graphstat.methods.construction import Construction
from graphstat.problems.base import Problem

KINDS = (
    "forces",
    "beam",
    "arch",
    "truss",
    "wheel",
    "funicular",
    "stiffened",
    "masonry-arch",
    "plate-bande",
    "equilibrated-arch",
    "setting-out",
    "wall",
    "dome",
    "summation",
    "section",
    "stress",
    "proof",
)


def _load(room: str, kind: str, name: str) -> Any:
    return getattr(import_module(f"graphstat.{room}.{kind.replace('-', '_')}"), name)


class _Models(Mapping[str, type[Problem]]):
    def __getitem__(self, kind: str) -> type[Problem]:
        if kind not in KINDS:
            raise KeyError(kind)
        model: type[Problem] = _load("problems", kind, kind.title().replace("-", ""))
        return model

    def __iter__(self) -> Iterator[str]:
        return iter(KINDS)

    def __len__(self) -> int:
        return len(KINDS)


MODELS = _Models()


def construct(problem: Problem) -> Construction:
    """Draw the problem by the method of its kind."""
    construction: Construction = _load("methods", problem.kind, "construct")(problem)
    if problem.rename:
        try:
            rename(construction.figure, problem.rename)
        except ValueError as error:
            raise ProblemError(f"rename: {error}") from None
    return construction


def compute(problem: Problem) -> Mapping[str, Expected]:
    """Solve the problem by the independent check of its kind."""
    expected: Mapping[str, Expected] = _load("checks", problem.kind, "compute")(problem)
    return expected
