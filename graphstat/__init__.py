"""Graphical statics: problems solved by drawing, checked by analysis, printed as lettered plates.

The public names are those here and in `graphstat.models`, `graphstat.geometry` and `graphstat.figure`.
"""

from typing import TYPE_CHECKING

from graphstat.api import kinds as _kinds
from graphstat.api.saving import save
from graphstat.api.solution import Check, Solution
from graphstat.api.verifying import Verdict, Verification, verify
from graphstat.problems.base import Units
from graphstat.problems.claims import Claim
from graphstat.problems.errors import ProblemError
from graphstat.problems.loads import Load, Support

if TYPE_CHECKING:
    from graphstat.api.typed import solve
    from graphstat.problems.arch import Arch
    from graphstat.problems.beam import Beam
    from graphstat.problems.dome import Dome
    from graphstat.problems.equilibrated_arch import EquilibratedArch
    from graphstat.problems.forces import Forces
    from graphstat.problems.funicular import Funicular
    from graphstat.problems.masonry_arch import MasonryArch
    from graphstat.problems.plate_bande import PlateBande
    from graphstat.problems.proof import Proof
    from graphstat.problems.section import Section
    from graphstat.problems.setting_out import SettingOut
    from graphstat.problems.stiffened import Stiffened
    from graphstat.problems.stress import Stress
    from graphstat.problems.summation import Summation
    from graphstat.problems.truss import Truss
    from graphstat.problems.wall import Wall
    from graphstat.problems.wheel import Wheel
else:
    from graphstat.api.solution import solve

    def __getattr__(name: str) -> type:
        """The model of a kind, which is loaded on first use."""
        for kind in _kinds.KINDS:
            if _kinds.model_name(kind) == name:
                return _kinds.MODELS[kind]
        raise AttributeError(f"module 'graphstat' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__


__all__ = [
    "Arch",
    "Beam",
    "Check",
    "Claim",
    "Dome",
    "EquilibratedArch",
    "Forces",
    "Funicular",
    "Load",
    "MasonryArch",
    "PlateBande",
    "ProblemError",
    "Proof",
    "Section",
    "SettingOut",
    "Solution",
    "Stiffened",
    "Stress",
    "Summation",
    "Support",
    "Truss",
    "Units",
    "Verdict",
    "Verification",
    "Wall",
    "Wheel",
    "save",
    "solve",
    "verify",
]
