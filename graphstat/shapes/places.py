"""Points, and when two places are one."""

Pair = tuple[float, float]

SAME_PLACE = 1e-9
"""Places closer than this part of a problem's size are one place."""
