"""Setting out a many-centred arch (Weale, Papers on Bridges)."""

from graphstat.methods.setting_out.steps import construct

__all__ = ["construct"]
