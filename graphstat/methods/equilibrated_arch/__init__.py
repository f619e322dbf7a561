"""Equilibrated arches (Weale, part A), and Alexander and Thomson's ring (Howe, chapters XIII and XIV)."""

from graphstat.methods.equilibrated_arch.steps import construct

__all__ = ["construct"]
