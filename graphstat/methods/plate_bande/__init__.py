"""The plate-bande, or flat arch (Weale, arts. 8 to 12 and 35)."""

from graphstat.methods.plate_bande.steps import construct

__all__ = ["construct"]
