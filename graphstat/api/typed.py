"""`solve` as a type checker sees it: a typed problem gives the results of its kind. It is never imported."""

from typing import overload

from graphstat.api import solution
from graphstat.api.solution import Solution, Source
from graphstat.methods.arch.results import ArchResults
from graphstat.methods.beam.results import BeamResults
from graphstat.methods.dome.results import DomeResults
from graphstat.methods.equilibrated_arch.results import EquilibratedArchResults
from graphstat.methods.forces.results import ForcesResults
from graphstat.methods.funicular.results import FunicularResults
from graphstat.methods.masonry_arch.results import MasonryArchResults
from graphstat.methods.plate_bande.results import PlateBandeResults
from graphstat.methods.section.results import SectionResults
from graphstat.methods.setting_out.results import SettingOutResults
from graphstat.methods.stiffened.results import StiffenedResults
from graphstat.methods.stress.results import StressResults
from graphstat.methods.summation.results import SummationResults
from graphstat.methods.truss.results import TrussResults
from graphstat.methods.wall.results import WallResults
from graphstat.methods.wheel.results import WheelResults
from graphstat.problems.arch import Arch
from graphstat.problems.beam import Beam
from graphstat.problems.dome import Dome
from graphstat.problems.equilibrated_arch import EquilibratedArch
from graphstat.problems.forces import Forces
from graphstat.problems.funicular import Funicular
from graphstat.problems.masonry_arch import MasonryArch
from graphstat.problems.plate_bande import PlateBande
from graphstat.problems.section import Section
from graphstat.problems.setting_out import SettingOut
from graphstat.problems.stiffened import Stiffened
from graphstat.problems.stress import Stress
from graphstat.problems.summation import Summation
from graphstat.problems.truss import Truss
from graphstat.problems.wall import Wall
from graphstat.problems.wheel import Wheel


@overload
def solve(problem: Forces) -> Solution[ForcesResults]: ...
@overload
def solve(problem: Beam) -> Solution[BeamResults]: ...
@overload
def solve(problem: Arch) -> Solution[ArchResults]: ...
@overload
def solve(problem: Truss) -> Solution[TrussResults]: ...
@overload
def solve(problem: Wheel) -> Solution[WheelResults]: ...
@overload
def solve(problem: Funicular) -> Solution[FunicularResults]: ...
@overload
def solve(problem: Stiffened) -> Solution[StiffenedResults]: ...
@overload
def solve(problem: MasonryArch) -> Solution[MasonryArchResults]: ...
@overload
def solve(problem: PlateBande) -> Solution[PlateBandeResults]: ...
@overload
def solve(problem: EquilibratedArch) -> Solution[EquilibratedArchResults]: ...
@overload
def solve(problem: SettingOut) -> Solution[SettingOutResults]: ...
@overload
def solve(problem: Wall) -> Solution[WallResults]: ...
@overload
def solve(problem: Dome) -> Solution[DomeResults]: ...
@overload
def solve(problem: Summation) -> Solution[SummationResults]: ...
@overload
def solve(problem: Section) -> Solution[SectionResults]: ...
@overload
def solve(problem: Stress) -> Solution[StressResults]: ...
@overload
def solve(problem: Source) -> Solution: ...
def solve(problem: Source) -> Solution:
    """Draw and check a problem. Input that cannot be solved raises `ProblemError`."""
    return solution.solve(problem)
