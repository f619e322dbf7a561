"""Graphical statics: problems solved by drawing, checked by analysis, printed as lettered plates."""

from graphstat.api.saving import save
from graphstat.api.solution import Check, Solution, solve
from graphstat.problems.arch import Arch
from graphstat.problems.base import Units
from graphstat.problems.beam import Beam
from graphstat.problems.errors import ProblemError
from graphstat.problems.forces import Forces
from graphstat.problems.loads import Load, Support

__all__ = [
    "Arch",
    "Beam",
    "Check",
    "Forces",
    "Load",
    "ProblemError",
    "Solution",
    "Support",
    "Units",
    "save",
    "solve",
]
