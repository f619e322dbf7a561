"""Labels as matplotlib paths: from the plate's own glyphs, or from the machine's fonts if foreign."""

import re
import unicodedata
import warnings
from functools import cache

import numpy as np
from matplotlib import font_manager
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D

from graphstat.render.ink import Label
from graphstat.render.type import face

_CODES = {"M": Path.MOVETO, "L": Path.LINETO, "C": Path.CURVE4, "Z": Path.CLOSEPOLY}
_LAST_FAMILY = "DejaVu Sans"
"""matplotlib ships it, so it is always there; it has the sign for a character that no font has."""
_MISSING = "\N{WHITE SQUARE}"


def outline(label: Label) -> Path:
    """The ink of a label, in millimetres of the sheet."""
    text = label.text
    if text.foreign:
        return _foreign(text.words, text.size, text.width).transformed(Affine2D().translate(label.x, label.y))
    if not text.sorts:
        return Path(np.empty((0, 2)))
    glyphs = [_glyph(sort.face, sort.char) for sort in text.sorts]
    points = [
        np.asarray(glyph.vertices) * sort.scale + (sort.x, sort.y)
        for glyph, sort in zip(glyphs, text.sorts, strict=True)
    ]
    codes = np.concatenate([np.asarray(glyph.codes) for glyph in glyphs])
    return Path(np.vstack(points) * text.size / 1000 + (label.x, label.y), codes)


@cache
def _glyph(name: str, char: str) -> Path:
    points, codes = [], []
    for verb, numbers in re.findall(r"([MLCZ])([^MLCZ]*)", face(name)[char].path):
        points.append(np.array(numbers.split() or (0, 0), dtype=float).reshape(-1, 2))
        codes += [_CODES[verb]] * len(points[-1])
    return Path(np.vstack(points), codes)


def _foreign(words: str, size: float, width: float) -> Path:
    """Words centred in the width that was kept for them, and narrowed if they would overrun it."""
    words = " ".join(unicodedata.normalize("NFC", words).split())
    families = {char: _family(char) for char in words}
    missing = [char for char, family in families.items() if not family]
    if seen := [char for char in missing if unicodedata.category(char) not in ("Cf", "Mn")]:
        warnings.warn(f"no font on this machine has {''.join(seen)!r}; install one that has", stacklevel=1)
    words = words.translate({ord(char): _MISSING if char in seen else None for char in missing})
    order = [family for family in _families() if family in families.values()]
    font = font_manager.FontProperties(family=[*order, _LAST_FAMILY], style="normal", weight="normal")
    points, codes = map(np.asarray, text_to_path.get_text_path(font, words or " ", ismath=False))
    if not len(points):
        return Path(np.empty((0, 2)))
    placed = points * size / text_to_path.FONT_SCALE
    inked = placed[codes != Path.CLOSEPOLY, 0]
    placed[:, 0] = (placed[:, 0] - (inked.min() + inked.max()) / 2) * width / max(width, np.ptp(inked))
    return Path(placed + np.array([width / 2, 0]), codes)


@cache
def _families() -> tuple[str, ...]:
    """The families with an upright face of normal weight: the plate's own first, then those with serifs."""
    names = {
        font.name
        for font in font_manager.fontManager.ttflist
        if (font.style, font.weight, font.stretch) == ("normal", 400, "normal")
        # matplotlib's fonts for formulas put other signs at the places of letters.
        and not re.match(r"cm\w+10|STIX(?!General)|Last Resort|.*(Display|Emoji|Math)", font.name)
    }
    return tuple(sorted(names, key=lambda name: (name != "STIXGeneral", "Serif" not in name, name)))


def _family(char: str) -> str:
    """The first family that has a character; empty if none has."""
    return next((family for family in _families() if ord(char) in _repertoire(family)), "")


@cache
def _repertoire(family: str) -> frozenset[int]:
    font = font_manager.FontProperties(family=[family], style="normal", weight="normal")
    try:
        face = font_manager.get_font(font_manager.findfont(font, fallback_to_default=False))
    except (OSError, RuntimeError, ValueError):
        return frozenset()
    return frozenset(face.get_charmap() if face.scalable else ())
