"""Eddy's proof diagrams. Each is drawn from its data, and the relation that it proves is then measured."""

from graphstat.methods.construction import Construction
from graphstat.methods.proof import girders, stresses, triangles, wedges
from graphstat.problems.proof import Proof

_DIAGRAMS = {
    "inclined-girder": girders.inclined_girder,
    "third-closing-line": girders.third_closing_line,
    "homologous-triangles": triangles.homologous_triangles,
    "moved-joint": triangles.moved_joint,
    "conjugate-stresses": stresses.conjugate_stresses,
    "tangential-stresses": stresses.tangential_stresses,
    "tangential-components": stresses.tangential_components,
    "state-of-stress": wedges.state_of_stress,
    "fluid-stress": wedges.fluid_stress,
    "right-shearing-stress": wedges.right_shearing_stress,
}


def construct(problem: Proof) -> Construction:
    return _DIAGRAMS[problem.proposition](problem)
