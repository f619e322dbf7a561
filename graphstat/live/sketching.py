"""A plate as SVG that a browser can paint many times a second.

A finished plate has an element for each glyph and each line, and clips its light lines round the letters.
A sketch has one for each label and for each pen of a step. It looks the same, but for those clips.
"""

import re
from functools import cache
from html import escape

import numpy as np

from graphstat.render.ink import INK, PAPER, PENS, Ink, Label, Plate, Rings, Rule, Strokes
from graphstat.render.svg import pen_attributes
from graphstat.render.type import Sort, face

_Contour = tuple[float, float, str]


@cache
def _contours(name: str, char: str, scale: float) -> list[_Contour]:
    """A glyph's contours, each as its first point and the way on from there."""
    contours = []
    for contour in face(name)[char].path.split("M")[1:]:
        start, *moves = (
            np.round(scale * np.array(numbers.split(), dtype=float).reshape(-1, 2))
            for numbers in re.split("[LC]", contour.rstrip("Z"))
        )
        way = "".join(
            "lqc"[len(move) - 1] + " ".join(f"{part:g}" for part in (move - before[-1]).ravel().tolist())
            for before, move in zip([start, *moves], moves, strict=False)
        )
        contours.append((float(start[0, 0]), float(start[0, 1]), way + "z"))
    return contours


def _outline(sorts: tuple[Sort, ...]) -> str:
    return "".join(
        f"M{sort.x + x:g} {sort.y + y:g}{way}"
        for sort in sorts
        for x, y, way in _contours(sort.face, sort.char, sort.scale)
    )


def _path(ink: Rule | Strokes | Rings) -> str:
    if isinstance(ink, Rule):
        return "M{:.2f} {:.2f} {:.2f} {:.2f}".format(*ink.start, *ink.end)
    if isinstance(ink, Rings):
        r = ink.radius
        pattern, points = f"M%.2f %.2fm{-r} 0a{r} {r} 0 0 0 {2 * r} 0a{r} {r} 0 0 0 {-2 * r} 0z", ink.centres
    else:
        pattern, points = (
            "M" + " ".join(["%.2f %.2f"] * ink.points.shape[1]) + "Z" * bool(ink.fill),
            ink.points,
        )
    return (pattern * len(points)) % tuple(points.ravel().tolist())


def _style(ink: Rule | Strokes | Rings) -> str:
    if isinstance(ink, Rings):
        return pen_attributes("outline").replace("outline", "dots") + f' fill="{PAPER}"'
    if isinstance(ink, Rule) or ink.fill in ("", "none"):
        return pen_attributes(ink.pen)
    edge = INK if ink.fill == PAPER else ink.fill
    return f'stroke="{edge}" stroke-width="{PENS[ink.pen].width}" fill="{ink.fill}"'


class Sketcher:
    """Writes the sketches of one drag. The outline of each line of type is given once, and then named."""

    def __init__(self) -> None:
        self._named: dict[tuple[Sort, ...], str] = {}
        self._new: list[str] = []

    def sketch(self, plate: Plate) -> tuple[str, str]:
        """The plate; and the outlines that it is the first to need, which the page must keep."""
        steps = "".join(f'<g class="step">{self._group(layer.ink)}</g>' for layer in plate.layers)
        svg = (
            f'<svg id="sketch" viewBox="0 0 {plate.width} {plate.height}" fill="none" '
            f'stroke-linecap="round" stroke-linejoin="round"><title>{escape(plate.title)}</title>'
            f'<rect fill="{PAPER}"/>'
            f'<g transform="matrix(1 0 0 -1 0 {plate.height})">'
            f"<g>{self._group(plate.furniture)}</g>{steps}</g></svg>"
        )
        outlines, self._new = "".join(self._new), []
        return svg, outlines

    def _group(self, inks: list[Ink]) -> str:
        paths: dict[str, list[str]] = {}
        for ink in inks:
            if not isinstance(ink, Label):
                paths.setdefault(_style(ink), []).append(_path(ink))
        # What is filled hides the lines beneath it.
        styles = sorted(paths, key=lambda style: "fill=" in style)
        lines = "".join(f'<path {style} d="{"".join(paths[style])}"/>' for style in styles)
        return lines + "".join(self._label(ink) for ink in inks if isinstance(ink, Label))

    def _label(self, label: Label) -> str:
        text, colour = label.text, f'fill="{label.colour}"'
        if text.foreign:
            place = f'transform="matrix(1 0 0 -1 {label.x + text.width / 2:.2f} {label.y:.2f})"'
            font = f'font-family="serif" font-size="{text.size}" text-anchor="middle"'
            return f"<text {place} {font} {colour}>{escape(text.words)}</text>"
        if (name := self._named.get(text.sorts)) is None:
            name = self._named[text.sorts] = f"type{len(self._named)}"
            self._new.append(f'<path id="{name}" d="{_outline(text.sorts)}"/>')
        em = f"{text.size / 1000:.6g}"
        return f'<use href="#{name}" transform="matrix({em} 0 0 {em} {label.x:.2f} {label.y:.2f})" {colour}/>'
