"""The same problems put to other programs. Each returns the thrust, or the force in the first bar.

`python -m benchmarks.peers OUT.svg` is the anaStruct script that `graphstat draw` is held against.
"""

import math
import sys
from itertools import pairwise
from pathlib import Path
from typing import Any

from benchmarks.problems import Data, arch

_STIFF = 1e7
"""EA over EI for a rib: enough to leave out its shortening, as graphstat does without EA."""


def _rib(problem: Data) -> tuple[list[tuple[float, float]], list[float]]:
    """The nodes of a circular rib at equal steps of x, and the load on each."""
    span, rise, count = problem["span"], problem["rise"], problem["divisions"]
    radius, step = (span**2 / 4 + rise**2) / (2 * rise), span / count
    xs = [step * n for n in range(count + 1)]
    nodes = [(x, math.sqrt(radius**2 - (x - span / 2) ** 2) - radius + rise) for x in xs]
    loads = [0.0] * len(xs)
    for load in problem["loads"]:
        for n in range(*(round(end / step) for end in load["over"])):
            loads[n] += load["down"] * step / 2
            loads[n + 1] += load["down"] * step / 2
    return nodes, loads


def _save(figure: Any, out: Path) -> None:
    import matplotlib.pyplot as plt

    figure.savefig(out)
    plt.close(figure)


def anastruct_arch(problem: Data, out: Path) -> float:
    from anastruct import SystemElements

    nodes, loads = _rib(problem)
    system = SystemElements(EA=_STIFF, EI=1.0)
    for ends in pairwise(nodes):
        system.add_element([list(end) for end in ends])
    system.add_support_fixed([1, len(nodes)])
    for node, load in enumerate(loads[1:-1], start=2):
        system.point_load(node, Fy=-load)
    system.solve()
    _save(system.show_bending_moment(show=False), out)
    return abs(float(system.reaction_forces[1].Fx))


def anastruct_truss(problem: Data, out: Path) -> float:
    from anastruct import SystemElements

    joints, system = problem["joints"], SystemElements()
    for bar in problem["bars"]:
        system.add_truss_element([joints[end] for end in bar.split("-")])
    pin, roller = (system.find_node_id(joints[support["at"]]) for support in problem["supports"])
    system.add_support_hinged(pin)
    system.add_support_roll(roller)
    for load in problem["loads"]:
        system.point_load(system.find_node_id(joints[load["at"]]), Fy=-load["down"])
    system.solve()
    _save(system.show_axial_force(show=False), out)
    return abs(float(system.get_element_results(1)["Nmax"]))


def compas_truss(problem: Data) -> float:
    """The form diagram, its forces and its reciprocal figure."""
    from compas_ags.ags import force_update_from_form, form_update_q_from_qind
    from compas_ags.diagrams import ForceDiagram, FormDiagram, FormGraph

    number = {name: n for n, name in enumerate(problem["joints"])}
    points = [[x, y, 0.0] for x, y in problem["joints"].values()]
    edges = [tuple(number[end] for end in bar.split("-")) for bar in problem["bars"]]
    pin, roller = (support["at"] for support in problem["supports"])
    outer = [(pin, -1, 0), (pin, 0, -1), (roller, 0, -1), *((load["at"], 0, -1) for load in problem["loads"])]
    for name, right, up in outer:
        edges.append((number[name], len(points)))
        points.append([points[number[name]][0] + right, points[number[name]][1] + up, 0.0])
    form = FormDiagram.from_graph(FormGraph.from_nodes_and_edges(points, edges))
    force = ForceDiagram.from_formdiagram(form)
    held = set(form.edges())
    for edge, load in zip(edges[-len(problem["loads"]) :], problem["loads"], strict=True):
        form.edge_force(edge if edge in held else edge[::-1], load["down"])
    form_update_q_from_qind(form)
    force_update_from_form(force, form)
    return abs(float(form.edge_attribute(edges[0], "f")))


def _analyse(ops: Any) -> None:
    ops.system("BandSPD")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    ops.analyze(1)
    ops.reactions()


def _begin(freedoms: int) -> Any:
    import openseespy.opensees as ops

    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", freedoms)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    return ops


def opensees_arch(problem: Data) -> float:
    ops, (nodes, loads) = _begin(3), _rib(problem)
    ops.geomTransf("Linear", 1)
    for n, (node, load) in enumerate(zip(nodes, loads, strict=True), start=1):
        ops.node(n, *node)
        ops.load(n, 0.0, -load, 0.0)
        if n > 1:
            ops.element("elasticBeamColumn", n, n - 1, n, _STIFF / 1e4, 1.0, 1.0, 1)
    for end in (1, len(nodes)):
        ops.fix(end, 1, 1, 1)
    _analyse(ops)
    return float(ops.nodeReaction(1, 1))


def opensees_truss(problem: Data) -> float:
    ops, number = _begin(2), {name: n for n, name in enumerate(problem["joints"], start=1)}
    ops.uniaxialMaterial("Elastic", 1, 1.0)
    for name, place in problem["joints"].items():
        ops.node(number[name], *place)
    for n, bar in enumerate(problem["bars"], start=1):
        start, end = bar.split("-")
        ops.element("Truss", n, number[start], number[end], 1.0, 1)
    for support in problem["supports"]:
        ops.fix(number[support["at"]], int(support["type"] == "pin"), 1)
    for load in problem["loads"]:
        ops.load(number[load["at"]], 0.0, -load["down"])
    _analyse(ops)
    forces = [ops.basicForce(n)[0] for n in range(1, len(problem["bars"]) + 1)]
    return float(forces[0])


if __name__ == "__main__":
    print(anastruct_arch(arch(16), Path(sys.argv[1])))
