"""Graphical statics: problems solved by drawing, checked by analysis, printed as lettered plates.

The public names are those here and in `graphstat.models`, `graphstat.geometry` and `graphstat.figure`.
"""

import re
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from graphstat.api.saving import save
    from graphstat.api.solution import Check, Solution
    from graphstat.api.typed import solve
    from graphstat.api.verifying import Verdict, Verification, verify
    from graphstat.errors import ProblemError
    from graphstat.problems.arch import Arch
    from graphstat.problems.base import Units
    from graphstat.problems.beam import Beam
    from graphstat.problems.claims import Claim
    from graphstat.problems.dome import Dome
    from graphstat.problems.equilibrated_arch import EquilibratedArch
    from graphstat.problems.forces import Forces
    from graphstat.problems.funicular import Funicular
    from graphstat.problems.loads import Load, Support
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
    _HOMES = {
        "api.saving": ("save",),
        "api.solution": ("Check", "Solution", "solve"),
        "api.verifying": ("Verdict", "Verification", "verify"),
        "problems.base": ("Units",),
        "problems.claims": ("Claim",),
        "errors": ("ProblemError",),
        "problems.loads": ("Load", "Support"),
    }

    def __getattr__(name: str) -> object:
        """Load a public name on first use, so that a command imports only what it needs."""
        if name in ("figure", "geometry", "models"):
            return import_module(f"graphstat.{name}")
        if name not in __all__:
            raise AttributeError(f"module 'graphstat' has no attribute {name!r}")
        of_kind = "problems" + re.sub("([A-Z])", r"_\1", name).lower().replace("_", ".", 1)
        home = next((home for home, names in _HOMES.items() if name in names), of_kind)
        globals()[name] = getattr(import_module(f"graphstat.{home}"), name)
        return globals()[name]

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
