"""Lettering the points of a proof diagram."""

from numpy.typing import ArrayLike

from graphstat.figure import Panel


def name(board: Panel, points: dict[str, tuple[ArrayLike, ArrayLike]]) -> None:
    """Dot and letter points, each given with the side on which its letter should stand."""
    for letter, (at, toward) in points.items():
        board.dots(at)
        board.letter(at, letter, toward=toward)
