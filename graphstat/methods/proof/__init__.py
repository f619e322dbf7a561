"""Eddy's proof diagrams."""

from graphstat.methods.proof.steps import construct

__all__ = ["construct"]
