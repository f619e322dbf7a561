"""Writing a plate as SVG. This is the only module that uses svgwrite.

svgwrite builds the document and its groups. Lines and glyphs are too many to be an object each, so their
markup is written as text into places that it keeps for them.
"""

from collections.abc import Mapping
from functools import cache, lru_cache
from hashlib import blake2s
from html import escape
from itertools import groupby
from typing import Any
from xml.etree import ElementTree

import numpy as np
import svgwrite
from numpy.typing import ArrayLike

from graphstat.render.ink import INK, NUDGE, PAPER, PENS, Ink, Label, Plate, Rings, Rule, Strokes
from graphstat.render.type import Sort, Text, face

_FLIP = np.array([1.0, -1.0])


def _number(value: float) -> str:
    return f"{value + NUDGE:.3f}".rstrip("0").rstrip(".")


@lru_cache(maxsize=4096)
def _quoted(text: str) -> str:
    return escape(text).replace("\n", "&#10;").replace("\t", "&#9;").replace("\r", "&#13;")


def _data(data: Mapping[str, str]) -> str:
    return "".join([f' data-{key}="{_quoted(value)}"' for key, value in data.items() if value])


@cache
def pen_attributes(name: str) -> str:
    """The attributes of a group whose lines are drawn with one pen."""
    pen = PENS[name]
    dashes = f' stroke-dasharray="{" ".join(map(_number, pen.dashes))}" stroke-linecap="butt"'
    attributes = f'class="{name}" stroke="{pen.colour}" stroke-width="{pen.width:g}"'
    return attributes + dashes * bool(pen.dashes)


def _glyph_id(sort: Sort) -> str:
    return f"{sort.face[0]}{ord(sort.char):x}"


@lru_cache(maxsize=4096)
def _set(text: Text) -> tuple[str, dict[str, str]]:
    """The markup of a line's glyphs, and their outlines by id."""
    uses = []
    for sort in text.sorts:
        place = f' x="{sort.x}"' * bool(sort.x) + f' y="{sort.y}"' * bool(sort.y)
        if sort.scale != 1:
            place = f' transform="matrix({sort.scale} 0 0 {sort.scale} {sort.x} {sort.y})"'
        uses.append(f'<use xlink:href="#{_glyph_id(sort)}"{place}/>')
    return "".join(uses), {_glyph_id(sort): face(sort.face)[sort.char].path for sort in text.sorts}


class _Sheet:
    """Turns ink into markup, whose y runs down, and gathers the glyphs that it uses."""

    def __init__(self, height: float) -> None:
        self.height, self._shift = height, np.array([NUDGE, height + NUDGE])
        self.glyphs: dict[str, str] = {}

    def path(self, strokes: ArrayLike, ending: str) -> str:
        points = np.asarray(strokes) * _FLIP + self._shift
        pattern = "M" + " ".join(["%g %g"] * points.shape[1]) + ending
        return (pattern * len(points)) % tuple(points.round(3).ravel().tolist())

    def markup(self, inks: list[Ink]) -> str:
        """Lines that follow one another with one pen share a group, which has its attributes."""
        drawn = [ink for ink in inks if not isinstance(ink, Strokes) or len(ink.points)]
        pieces = []
        for pen, run in groupby(drawn, lambda ink: ink.pen if isinstance(ink, Rule | Strokes) else ""):
            markup = "".join(map(self._ink, run))
            if pen:
                clip = ' clip-path="url(#gaps)"' * PENS[pen].light
                markup = f"<g {pen_attributes(pen)}{clip}>{markup}</g>"
            pieces.append(markup)
        return "".join(pieces)

    def _ink(self, ink: Ink) -> str:
        if isinstance(ink, Rule):
            return self._rule(ink)
        if isinstance(ink, Label):
            return self._label(ink)
        return self._strokes(ink) if isinstance(ink, Strokes) else self._rings(ink)

    def _rule(self, rule: Rule) -> str:
        (x1, y1), (x2, y2) = rule.start, rule.end
        return (
            f'<line x1="{_number(x1)}" y1="{_number(self.height - y1)}" '
            f'x2="{_number(x2)}" y2="{_number(self.height - y2)}"'
            + (f' id="{rule.id}"' if rule.id else "")
            + f"{_data(rule.data)}/>"
        )

    def _strokes(self, strokes: Strokes) -> str:
        paint = ""
        if strokes.fill not in ("", "none"):
            paint = f' fill="{strokes.fill}" stroke="{INK if strokes.fill == PAPER else strokes.fill}"'
        data = self.path(strokes.points, "Z" * bool(strokes.fill))
        return f'<path d="{data}"{paint}/>'

    def _rings(self, rings: Rings) -> str:
        r = rings.radius
        ring = f"m{-r:g} 0a{r:g} {r:g} 0 0 0 {2 * r:g} 0a{r:g} {r:g} 0 0 0 {-2 * r:g} 0z"
        data = self.path(rings.centres[:, None], ring)
        paint = f'fill="{PAPER}" stroke="{INK}" stroke-width="{PENS["outline"].width:g}"'
        return f'<path class="dots" d="{data}" {paint}/>'

    def _label(self, label: Label) -> str:
        text, y = label.text, _number(self.height - label.y)
        words = _quoted(text.words)
        common = f'class="label" aria-label="{words}" fill="{label.colour}"' + _data(label.data or {})
        if text.foreign:
            font = f'font-family="serif" font-size="{_number(text.size)}" text-anchor="middle"'
            return f'<text {common} {font} x="{_number(label.x + text.width / 2)}" y="{y}">{words}</text>'
        em, (uses, glyphs) = f"{text.size / 1000:.6g}", _set(text)
        self.glyphs |= glyphs
        return f'<g {common} role="img" transform="matrix({em} 0 0 -{em} {_number(label.x)} {y})">{uses}</g>'


class _Place:
    """Stands in svgwrite's tree where finished markup is to go."""

    def get_xml(self) -> ElementTree.Element:
        return ElementTree.Element("place")


def _document(plate: Plate, gaps: str) -> Any:
    """The document, with a place for the glyphs, one for the furniture, and one for each step."""
    width, height = _number(plate.width), _number(plate.height)
    root = svgwrite.Drawing(size=(f"{width}mm", f"{height}mm"), viewBox=f"0 0 {width} {height}", debug=False)
    root.attribs.update({"fill": "none", "stroke-linecap": "round", "stroke-linejoin": "round"})
    root["data-figure"] = plate.number
    root.set_desc(title=plate.title)
    root.defs.add(root.clipPath(id="gaps")).add(root.path(gaps, clip_rule="evenodd"))
    root.defs.add(_Place())
    root.add(root.rect(size=("100%", "100%"), fill=PAPER))
    root.add(root.g(class_="furniture")).add(_Place())
    for layer in plate.layers:
        group = root.add(root.g(class_="step"))
        group.attribs.update({"data-step": layer.number, "data-caption": layer.caption})
        group.add(_Place())
    return root


def _with_ids(document: str, prefix: str) -> str:
    head, defs, rest = document.partition("<defs>")
    for opening in (' id="', ' xlink:href="#', ' clip-path="url(#', ' data-parallel-to="'):
        rest = rest.replace(opening, opening + prefix)
    return head + defs + rest


def to_svg(plate: Plate, *, prefix: str | None = None) -> str:
    """The plate as a document that needs no fonts. The same plate gives the same text.

    Each id begins with `prefix`, or else with a digest, so that plates in one page do not take each other's.
    """
    sheet = _Sheet(plate.height)
    groups = [sheet.markup(ink) for ink in (plate.furniture, *(layer.ink for layer in plate.layers))]
    glyphs = "".join([f'<path id="{name}" d="{path}"/>' for name, path in sorted(sheet.glyphs.items())])
    boxes = np.array([(0, 0, plate.width, plate.height), *plate.gaps])
    gaps = sheet.path(boxes[:, [0, 1, 2, 1, 2, 3, 0, 3]].reshape(-1, 4, 2), "Z")
    pieces = zip(_document(plate, gaps).tostring().split("<place />"), [glyphs, *groups, ""], strict=True)
    document = "".join([piece + markup for piece, markup in pieces])
    if prefix is None:
        prefix = "p" + blake2s(document.encode(errors="replace"), digest_size=4).hexdigest()
    document = _with_ids(document, prefix) if prefix else document
    return f'<?xml version="1.0" encoding="utf-8"?>\n{document}\n'.replace("><g ", ">\n<g ")
