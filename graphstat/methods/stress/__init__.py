"""Internal stress at a point (Eddy III)."""

from graphstat.methods.stress.steps import construct

__all__ = ["construct"]
