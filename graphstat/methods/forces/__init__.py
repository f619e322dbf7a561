"""Any forces in one plane, by the equilibrium polygon and by the frame pencil (Eddy II, Figs. 6, 7)."""

from graphstat.methods.forces.steps import construct

__all__ = ["construct"]
