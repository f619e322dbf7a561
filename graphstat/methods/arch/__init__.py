"""The elastic arch: one construction for any rib, hinges and action (Eddy I), and Howe's plates from it."""

from graphstat.methods.arch.steps import construct

__all__ = ["construct"]
