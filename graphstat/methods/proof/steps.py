"""Each proof diagram is drawn from its data, and the relation that it proves is then measured."""

from collections.abc import Callable

from graphstat.figure import Figure
from graphstat.methods.construction import Construction, Results, begin
from graphstat.methods.proof import girders, stresses, triangles, wedges
from graphstat.methods.proof.results import QUANTITIES, tabulate
from graphstat.problems.proof import Proof, Proposition

_DIAGRAMS: dict[Proposition, tuple[str, Callable[[Figure, Proof], Results]]] = {
    "inclined-girder": ("Deflection of an inclined girder", girders.inclined_girder),
    "third-closing-line": ("The third closing line", girders.third_closing_line),
    "homologous-triangles": ("The fixed point of homologous triangles", triangles.homologous_triangles),
    "moved-joint": ("A joint moved along its chord", triangles.moved_joint),
    "conjugate-stresses": ("Conjugate stresses", stresses.conjugate_stresses),
    "tangential-stresses": ("Tangential stresses", stresses.tangential_stresses),
    "tangential-components": ("Tangential components", stresses.tangential_components),
    "state-of-stress": ("The state of stress", wedges.state_of_stress),
    "fluid-stress": ("Fluid stress", wedges.fluid_stress),
    "right-shearing-stress": ("Right shearing stress", wedges.right_shearing_stress),
}


def construct(problem: Proof) -> Construction:
    title, draw = _DIAGRAMS[problem.proposition]
    figure = begin(problem, title, QUANTITIES)
    results = draw(figure, problem)
    tabulate(figure, problem.proposition)
    return Construction(figure, results)
