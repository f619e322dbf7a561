"""The cable or linear arch, which is the equilibrium polygon of its own loads (Eddy I, chapter I)."""

from graphstat.methods.funicular.steps import construct

__all__ = ["construct"]
