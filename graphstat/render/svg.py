"""Writing a plate as SVG. This is the only module that uses svgwrite."""

from typing import Any

import numpy as np
import svgwrite
from numpy.typing import ArrayLike

from graphstat.render.ink import INK, PAPER, PENS, Ink, Label, Plate, Rings, Rule, Strokes
from graphstat.render.type import face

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


class _Sheet:
    """A drawing in the making, whose y runs down."""

    def __init__(self, plate: Plate) -> None:
        self.height = plate.height
        width, height = _number(plate.width), _number(plate.height)
        self.root = svgwrite.Drawing(
            size=(f"{width}mm", f"{height}mm"), viewBox=f"0 0 {width} {height}", debug=False
        )
        self.glyphs: dict[str, str] = {}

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
                pen_group.add(self._rule(ink) if isinstance(ink, Rule) else self._strokes(ink))

    def _rule(self, rule: Rule) -> Any:
        (x1, y1), (x2, y2) = rule.start, rule.end
        line = self.root.line(
            (_number(x1), _number(self.height - y1)), (_number(x2), _number(self.height - y2))
        )
        line.attribs.update({"id": rule.id} | {f"data-{key}": value for key, value in rule.data.items()})
        return line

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
            for sort in text.sorts:
                name = f"{sort.face[0]}{ord(sort.char):x}"
                self.glyphs[name] = face(sort.face)[sort.char].path
                use = element.add(self.root.use(f"#{name}"))
                if sort.scale != 1:
                    use["transform"] = f"matrix({sort.scale} 0 0 {sort.scale} {sort.x} {sort.y})"
                else:
                    use.attribs.update({key: value for key, value in (("x", sort.x), ("y", sort.y)) if value})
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
    for name, path in sorted(sheet.glyphs.items()):
        root.defs.add(root.path(path, id=name))
    return f'<?xml version="1.0" encoding="utf-8"?>\n{root.tostring()}\n'.replace("><g ", ">\n<g ")
