"""Check an anaStruct run against the drawing, and catch a slip of sign in reading its results.

    pip install anastruct
    python examples/verify_anastruct.py

It writes anastruct-slip.svg and anastruct-mended.svg in the current folder.
"""

from itertools import pairwise

from anastruct import SystemElements

import graphstat

NODES = [0, 3, 6, 10, 14]

GIRDER = {
    "kind": "beam",
    "title": "A girder of two spans",
    "subtitle": "with the results of anaStruct",
    "units": {"length": "m", "force": "kN"},
    "length": 14,
    "EI": 20_000,
    "supports": [{"at": 0, "type": "pin"}, {"at": 6, "type": "roller"}, {"at": 14, "type": "roller"}],
    "loads": [{"at": 3, "down": 40}, {"over": [6, 14], "down": 10}],
    "stations": [3, 6, 10],
}


def run_anastruct() -> SystemElements:
    """The same girder by finite elements. Nodes and elements are numbered from 1."""
    system = SystemElements(EI=20_000)
    for left, right in pairwise(NODES):
        system.add_element([[left, 0], [right, 0]])
    system.add_support_hinged(1)
    system.add_support_roll(3)
    system.add_support_roll(5)
    system.point_load(2, Fy=-40)
    system.q_load(q=-10, element_id=[3, 4])
    system.solve()
    return system


def claims_of(system: SystemElements, moment_sign: int) -> dict[str, float]:
    """anaStruct's results, under the paths of graphstat's."""
    claims = {}
    for index, node in enumerate([1, 3, 5]):
        # anaStruct gives the force on the support; a reaction is the force on the girder.
        claims[f"reactions.{index}.up"] = -system.get_node_results_system(node)["Fy"]
    for index, node in enumerate([2, 3, 4]):
        element = system.get_element_results(node, verbose=True)
        claims[f"stations.{index}.moment"] = moment_sign * element["M"][0]
        claims[f"stations.{index}.deflection"] = -system.get_node_displacements(node)["uy"]
    return claims


def report(verification: graphstat.Verification, name: str) -> None:
    print(verification)
    for verdict in verification.verdicts:
        if not verdict.passed:
            print(f"  {verdict.quantity}: claimed {verdict.claimed:.4g}, drawn {verdict.drawn:.4g}")
    verification.save(f"anastruct-{name}.svg")


def main() -> None:
    solution, system = graphstat.solve(GIRDER), run_anastruct()

    # The slip: moments are copied as they come, though anaStruct counts hogging as positive here.
    report(graphstat.verify(solution, claims_of(system, moment_sign=+1)), "slip")

    # Mended. These numbers are not rounded, so they can be held far more closely than by default.
    report(graphstat.verify(solution, claims_of(system, moment_sign=-1), percent=0.001), "mended")


if __name__ == "__main__":
    main()
