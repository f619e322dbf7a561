"""The suspension bridge and the flexible arch, with a stiffening girder (Eddy I, Fig. 10 and Chap. XII)."""

from graphstat.methods.stiffened.steps import construct

__all__ = ["construct"]
