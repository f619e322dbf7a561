"""The sizes of paper."""

_LANDSCAPE = {
    "A4": (297.0, 210.0),
    "A3": (420.0, 297.0),
    "A2": (594.0, 420.0),
    "Letter": (279.4, 215.9),
    "Tabloid": (431.8, 279.4),
}

SHEETS = _LANDSCAPE | {f"{name} portrait": (height, width) for name, (width, height) in _LANDSCAPE.items()}
"""The width and the height of each, in millimetres."""


class NoRoomError(ValueError):
    """The figure does not fit the sheet at the scales that were set."""
