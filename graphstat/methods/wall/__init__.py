"""The retaining wall and the dam (Eddy I, chapter XIV, Figs. 15 to 17)."""

from graphstat.methods.wall.steps import construct as construct
