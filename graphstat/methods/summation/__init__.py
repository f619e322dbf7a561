"""The area and mean ordinate of any figure, by the summation polygon (Eddy II, Fig. 10)."""

from graphstat.methods.summation.steps import construct as construct
