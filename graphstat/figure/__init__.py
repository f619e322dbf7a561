"""A construction as data: panels, captioned steps, and marks that have roles. It knows no paper."""

from graphstat.figure.figure import Figure, Step
from graphstat.figure.marks import Role, Scale
from graphstat.figure.panel import Panel

__all__ = ["Figure", "Panel", "Role", "Scale", "Step"]
