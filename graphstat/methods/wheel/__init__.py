"""Wheels with tension spokes, by their reciprocal figures (Eddy II, Figs. 4 and 5)."""

from graphstat.methods.wheel.steps import construct

__all__ = ["construct"]
