"""The spherical and the conical dome, of metal and of masonry (Eddy I, chapters XV to XVII)."""

from graphstat.methods.dome.steps import construct

__all__ = ["construct"]
