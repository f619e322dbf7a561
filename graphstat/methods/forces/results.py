"""What is read off the plate of a system of forces, and its table."""

from collections.abc import Mapping
from typing import Literal

from graphstat.figure import Figure, Quantity
from graphstat.methods.construction import REACTIONS, Reaction, Results
from graphstat.problems.forces import Forces


class Resultant(Results, frozen=True, kw_only=True):
    """The sum of the loads, and their `moment` about the origin."""

    size: float
    right: float
    up: float
    moment: float


class ForcesResults(Results, frozen=True, kw_only=True):
    reduces_to: Literal["resultant", "couple", "equilibrium"]
    resultant: Resultant
    reactions: tuple[Reaction, ...]


QUANTITIES = {
    **REACTIONS,
    "reduces_to": Quantity("The forces reduce to"),
    "resultant.size": Quantity("Resultant", force=1),
    "resultant.right": Quantity("Horizontal component", force=1),
    "resultant.up": Quantity("Vertical component", force=1),
    "resultant.moment": Quantity("Moment about the origin", force=1, length=1),
}


def tabulate(figure: Figure, problem: Forces, results: ForcesResults, readings: Mapping[str, str]) -> None:
    """The resultant or the couple, and the reactions. `readings` name the lines that give them."""
    labels = dict.fromkeys(["resultant.size", "resultant.right", "resultant.up", "resultant.moment"], "")
    if results.reduces_to != "resultant":
        labels = {"resultant.size": "", "resultant.moment": "Moment of the couple"}
    types = [support.type for support in problem.supports]
    for index, type in enumerate(types):
        name = f"Roller {index + 1}" if types.count(type) > 1 else type.replace("fixed", "support").title()
        path = f"reactions.{index}"
        labels |= {f"{path}.right": f"{name}, horizontal", f"{path}.up": f"{name}, vertical"}
        if type == "fixed":
            labels[f"{path}.moment"] = ""
        else:
            figure.derive(f"{path}.moment", "nothing, since the support is free to turn")
    for path, label in labels.items():
        figure.tabulate(path, label=label, reading=readings.get(path, ""))
