"""A construction as data: named points, captioned steps, relations, views and results. It knows no paper."""

from graphstat.figure.figure import Figure, Step, Stroke
from graphstat.figure.ledger import Quantity
from graphstat.figure.marks import NamedPoint, Role, Scale
from graphstat.figure.panel import Panel, Rank
from graphstat.figure.polygon import EquilibriumPolygon, hang, string
from graphstat.figure.relations import Relation
from graphstat.figure.view import View

__all__ = [
    "EquilibriumPolygon",
    "Figure",
    "NamedPoint",
    "Panel",
    "Quantity",
    "Rank",
    "Relation",
    "Role",
    "Scale",
    "Step",
    "Stroke",
    "View",
    "hang",
    "string",
]
