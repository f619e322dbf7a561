"""The straight beam, by the equilibrium polygon and the frame pencil (Eddy II, Figs. 8 to 12; I, Fig. 13)."""

from graphstat.methods.beam.steps import construct as construct
