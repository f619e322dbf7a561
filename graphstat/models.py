"""The tables within problems, for those who write problems in typed Python. A dict serves as well."""

from graphstat.problems.arch import Tie
from graphstat.problems.base import Scales
from graphstat.problems.loads import Movement, Temperature, Train
from graphstat.problems.masonry_arch import Collapse, Fill
from graphstat.problems.piers import Piers
from graphstat.problems.proof import Components
from graphstat.problems.shape import Shape
from graphstat.problems.span import Live, Stiffness
from graphstat.problems.stiffened import Anchorage, SideSpan, Stays
from graphstat.problems.stress import PlaneStress, Sought, State
from graphstat.problems.truss import Case, JointLive, Wind
from graphstat.problems.wall import Earth, Front, Water

__all__ = [
    "Anchorage",
    "Case",
    "Collapse",
    "Components",
    "Earth",
    "Fill",
    "Front",
    "JointLive",
    "Live",
    "Movement",
    "Piers",
    "PlaneStress",
    "Scales",
    "Shape",
    "SideSpan",
    "Sought",
    "State",
    "Stays",
    "Stiffness",
    "Temperature",
    "Tie",
    "Train",
    "Water",
    "Wind",
]
