"""Write the glyph outlines that plates are lettered with, from the fonts that matplotlib ships.

Reading a font takes longer than drawing a plate, so the outlines are kept in the package as JSON. Each
character maps to its advance, its ink box and its SVG path, in thousandths of an em with y up.
"""

import json
import string
import unicodedata
from collections.abc import Iterable
from pathlib import Path

import matplotlib
from fontTools.pens.boundsPen import BoundsPen
from fontTools.pens.qu2cuPen import Qu2CuPen
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.ttLib import TTFont

FONTS = Path(matplotlib.get_data_path()) / "fonts" / "ttf"
OUT = Path(__file__).resolve().parents[1] / "graphstat" / "render" / "fonts"
GREEK = "αβγδεζηθικλμνξπρστυφχψω"
SYMBOLS = '"<>\\^_{|}~`−′×°·±½¼¾⅓⅔≤≥≈∞…√²³¹⁰⁴⁵⁶⁷⁸⁹⁻₀₁₂₃₄₅₆₇₈₉ΣΔµ' + GREEK
QUOTES = {"–": "endash", "—": "emdash", "“": "quotedblleft", "”": "quotedblright", "’": "quoteright"}


def outlines(file: str, characters: Iterable[str], names: dict[str, str] | None = None) -> dict[str, object]:
    """The characters that a font has, found by its character map or by the given glyph names."""
    font = TTFont(FONTS / file)
    glyphs, by_code, shrink = font.getGlyphSet(), font.getBestCmap(), 1000 / font["head"].unitsPerEm
    named = {char: by_code[ord(char)] for char in characters if ord(char) in by_code} | (names or {})
    table: dict[str, object] = {}
    for char, name in named.items():
        if name not in glyphs:
            continue
        whole, cubic, bounds = (
            DecomposingRecordingPen(glyphs),
            DecomposingRecordingPen(glyphs),
            BoundsPen(None),
        )
        glyphs[name].draw(whole)
        whole.replay(TransformPen(Qu2CuPen(cubic, 0.7, all_cubic=True), (shrink, 0, 0, shrink, 0, 0)))
        cubic.replay(bounds)
        letters = {"moveTo": "M", "lineTo": "L", "curveTo": "C", "closePath": "Z"}
        path = "".join(
            letters[verb] + " ".join(str(round(number)) for point in points for number in point)
            for verb, points in cubic.value
        )
        box = [round(edge) for edge in bounds.bounds or (0, 0, 0, 0)]
        table[char] = [round(glyphs[name].width * shrink), *box, path]
    return table


def main() -> None:
    plain = [char for char in string.printable[:95] if char not in SYMBOLS]
    greek = {char: unicodedata.name(char).split()[-1].lower().replace("lamda", "lambda") for char in GREEK}
    wide = [*range(0x20, 0x7F), *range(0xA0, 0x180), *range(0x218, 0x21C), *range(0x384, 0x460), 0x490, 0x491]
    faces = {
        "roman": outlines("STIXGeneral.ttf", SYMBOLS) | outlines("cmr10.ttf", plain, QUOTES),
        "italic": outlines("cmmi10.ttf", string.ascii_letters, greek),
        "wide": outlines("STIXGeneral.ttf", [*map(chr, wide), *SYMBOLS, *QUOTES, *"‘„€№"]),
    }
    for face, table in faces.items():
        rows = (
            f"{json.dumps(char)}:{json.dumps(glyph, separators=(',', ':'))}" for char, glyph in table.items()
        )
        (OUT / f"{face}.json").write_text("{" + ",\n".join(rows) + "}\n", encoding="ascii")


if __name__ == "__main__":
    main()
