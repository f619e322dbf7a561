"""The arch of masonry (Eddy I, Fig. 14; Coulomb's joints of rupture and Audoy's piers, from Weale)."""

from graphstat.methods.masonry_arch.steps import construct

__all__ = ["construct"]
