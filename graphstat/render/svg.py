"""Writing a plate as SVG. This is the only module that uses svgwrite."""

from functools import lru_cache
from html import escape
from typing import Any
from xml.etree import ElementTree

import numpy as np
import svgwrite
from numpy.typing import ArrayLike

from graphstat.render.ink import INK, PAPER, PENS, Ink, Label, Plate, Rings, Rule, Strokes
from graphstat.render.type import Sort, face

_NUDGE = 1.2345e-7
"""Added before rounding, so that a round value which lies on a half prints alike on every machine."""


def _number(value: float) -> str:
    return f"{round(value + _NUDGE, 3) + 0.0:g}" if abs(value) < 1000 else f"{value:.3f}"


def _pen(name: str) -> dict[str, str]:
    pen = PENS[name]
    attributes = {"class": name, "stroke": pen.colour, "stroke-width": f"{pen.width:g}"}
    if pen.dashes:
        attributes |= {"stroke-dasharray": " ".join(map(_number, pen.dashes)), "stroke-linecap": "butt"}
    return attributes | ({"clip-path": "url(#gaps)"} if pen.light else {})


def _glyph_id(sort: Sort) -> str:
    return f"{sort.face[0]}{ord(sort.char):x}"


@lru_cache(maxsize=4096)
def _uses(sorts: tuple[Sort, ...]) -> str:
    uses = []
    for sort in sorts:
        place = f' x="{sort.x}"' * bool(sort.x) + f' y="{sort.y}"' * bool(sort.y)
        if sort.scale != 1:
            place = f' transform="matrix({sort.scale} 0 0 {sort.scale} {sort.x} {sort.y})"'
        uses.append(f'<use xlink:href="#{_glyph_id(sort)}"{place}/>')
    return "".join(uses)


class _Verbatim:
    """Keeps a place in the document for glyphs or lines, which are too many to be an object each."""

    def get_xml(self) -> ElementTree.Element:
        return ElementTree.Element("verbatim")


class _Sheet:
    """A drawing in the making, whose y runs down."""

    def __init__(self, plate: Plate) -> None:
        self.height = plate.height
        width, height = _number(plate.width), _number(plate.height)
        self.root = svgwrite.Drawing(
            size=(f"{width}mm", f"{height}mm"), viewBox=f"0 0 {width} {height}", debug=False
        )
        self.sorts: set[Sort] = set()
        self.verbatim: list[list[str]] = []

    def path(self, strokes: ArrayLike, closed: bool) -> str:
        points = np.asarray(strokes) * (1, -1) + (0, self.height)
        pattern = "M" + " ".join(["%g %g"] * points.shape[1]) + "Z" * closed
        return (pattern * len(points)) % tuple((np.round(points + _NUDGE, 3) + 0.0).ravel().tolist())

    def fill(self, group: Any, inks: list[Ink]) -> None:
        """Add ink to a group. Lines that follow one another with one pen share its attributes."""
        pen, pen_group = "", group
        for ink in inks:
            if isinstance(ink, Label):
                pen = ""
                group.add(self._label(ink))
            elif isinstance(ink, Rings):
                pen = ""
                group.add(self._rings(ink))
            elif isinstance(ink, Rule) or len(ink.points):
                if ink.pen != pen:
                    pen, pen_group = ink.pen, group.add(self.root.g())
                    pen_group.attribs.update(_pen(pen))
                if isinstance(ink, Rule):
                    self._add_verbatim(pen_group, self._rule(ink))
                else:
                    pen_group.add(self._strokes(ink))

    def _add_verbatim(self, group: Any, markup: str) -> None:
        if not (group.elements and isinstance(group.elements[-1], _Verbatim)):
            self.verbatim.append([])
            group.add(_Verbatim())
        self.verbatim[-1].append(markup)

    def _rule(self, rule: Rule) -> str:
        (x1, y1), (x2, y2) = rule.start, rule.end
        marks = "".join([f' data-{key}="{escape(value)}"' for key, value in rule.data.items() if value])
        return (
            f'<line x1="{_number(x1)}" y1="{_number(self.height - y1)}" '
            f'x2="{_number(x2)}" y2="{_number(self.height - y2)}"'
            + (f' id="{rule.id}"' if rule.id else "")
            + f"{marks}/>"
        )

    def _strokes(self, strokes: Strokes) -> Any:
        path = self.root.path(self.path(strokes.points, bool(strokes.fill)))
        if strokes.fill not in ("", "none"):
            path["fill"] = strokes.fill
            path["stroke"] = INK if strokes.fill == PAPER else strokes.fill
        return path

    def _rings(self, rings: Rings) -> Any:
        r = rings.radius
        ring = f"m{-r:g} 0a{r:g} {r:g} 0 0 0 {2 * r:g} 0a{r:g} {r:g} 0 0 0 {-2 * r:g} 0z"
        path = self.root.path(
            "".join(f"M{_number(x)} {_number(self.height - y)}{ring}" for x, y in rings.centres.tolist())
        )
        path.attribs.update(_pen("outline") | {"class": "dots", "fill": PAPER})
        return path

    def _label(self, label: Label) -> Any:
        text, y = label.text, _number(self.height - label.y)
        if text.foreign:
            element = self.root.text(text.words, x=[_number(label.x + text.width / 2)], y=[y])
            element.attribs.update(
                {"font-family": "serif", "font-size": _number(text.size), "text-anchor": "middle"}
            )
        else:
            em = f"{text.size / 1000:.6g}"
            element = self.root.g(transform=f"matrix({em} 0 0 -{em} {_number(label.x)} {y})", role="img")
            self.sorts.update(text.sorts)
            self._add_verbatim(element, _uses(text.sorts))
        element.attribs.update({"class": "label", "aria-label": text.words, "fill": label.colour})
        return element


def to_svg(plate: Plate) -> str:
    """The plate as a document that needs no fonts. The same plate gives the same text."""
    sheet = _Sheet(plate)
    root = sheet.root
    root.attribs.update({"fill": "none", "stroke-linecap": "round", "stroke-linejoin": "round"})
    root["data-figure"] = plate.number
    root.set_desc(title=plate.title)
    root.add(root.rect(size=("100%", "100%"), fill=PAPER))
    boxes = np.array([(0, 0, plate.width, plate.height), *plate.gaps])
    outline = sheet.path(boxes[:, [0, 1, 2, 1, 2, 3, 0, 3]].reshape(-1, 4, 2), closed=True)
    root.defs.add(root.clipPath(id="gaps")).add(root.path(outline, clip_rule="evenodd"))
    sheet.fill(root.add(root.g(class_="furniture")), plate.furniture)
    for layer in plate.layers:
        group = root.add(root.g(class_="step"))
        group.attribs.update({"data-step": layer.number, "data-caption": layer.caption})
        sheet.fill(group, layer.ink)
    for name, path in sorted({_glyph_id(s): face(s.face)[s.char].path for s in sheet.sorts}.items()):
        root.defs.add(root.path(path, id=name))
    pieces = zip(root.tostring().split("<verbatim />"), [*sheet.verbatim, []], strict=True)
    document = "".join(piece + "".join(markup) for piece, markup in pieces)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{document}\n'.replace("><g ", ">\n<g ")
