"""Trusses by reciprocal figures, in Bow's notation (Eddy II, Figs. 1 to 3 and 16)."""

from graphstat.methods.truss.steps import construct

__all__ = ["construct"]
