"""The properties of a cross-section and the stresses upon it (Eddy II, Figs. 13 to 15)."""

from graphstat.methods.section.steps import construct as construct
