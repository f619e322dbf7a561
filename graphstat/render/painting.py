"""Painting a plate through matplotlib: as PDF, as PNG, or onto Axes.

matplotlib is slow to load, so nothing on the way to an SVG may import this module.
"""

import io
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import matplotlib.style
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox, TransformedPath

from graphstat.geometry.arrays import Array
from graphstat.render.ink import INK, PAPER, PENS, Ink, Label, Pen, Plate, Rings, Rule
from graphstat.render.outlines import outline

DOTS_PER_INCH = 300
_INCH = 25.4
_PALE = 0.45
"""The strength of the ink of earlier steps, where the latest is to stand out."""
_SETTINGS = threading.Lock()


class _Coat(NamedTuple):
    """A path in millimetres, with the pen that strokes it and the colour that fills it, if any."""

    path: Path
    pen: Pen | None
    fill: str = ""
    strength: float = 1.0


def _path(strokes: Array, closed: bool) -> Path:
    if closed:
        strokes = np.concatenate([strokes, strokes[:, :1]], axis=1)
    codes = np.full(strokes.shape[:2], Path.LINETO)
    codes[:, -1] = Path.CLOSEPOLY if closed else Path.LINETO
    codes[:, 0] = Path.MOVETO
    path = Path(strokes.reshape(-1, 2), codes.ravel())
    path.should_simplify = False
    return path


def _coat(ink: Ink) -> _Coat:
    if isinstance(ink, Label):
        return _Coat(outline(ink), None, ink.colour)
    if isinstance(ink, Rings):
        ring = Path.unit_circle()
        points = ink.centres[:, None] + ink.radius * np.asarray(ring.vertices)
        codes = np.tile(np.asarray(ring.codes), len(points))
        return _Coat(Path(points.reshape(-1, 2), codes), PENS["outline"], PAPER)
    pen = PENS[ink.pen]
    if isinstance(ink, Rule):
        return _Coat(_path(np.array([[ink.start, ink.end]]), closed=False), pen)
    if ink.fill in ("", "none"):
        return _Coat(_path(ink.points, closed=bool(ink.fill)), pen)
    edge = INK if ink.fill == PAPER else ink.fill
    return _Coat(_path(ink.points, closed=True), pen._replace(colour=edge), ink.fill)


def _coats(inks: Iterable[Ink], strength: float) -> Iterator[_Coat]:
    for ink in inks:
        if len((coat := _coat(ink)).path):
            yield coat._replace(strength=strength)


def _tint(colour: str, strength: float) -> tuple[float, float, float]:
    red, green, blue = strength * np.array(to_rgb(colour)) + (1 - strength) * np.array(to_rgb(PAPER))
    return red, green, blue


class _Painting(Artist):
    """A plate as one artist. Its pens are in millimetres of the plate, so they grow and shrink with it."""

    def __init__(self, plate: Plate, pale_steps: int = 0) -> None:
        super().__init__()
        corners = np.array([(0, 0, plate.width, plate.height), *plate.gaps])[:, [0, 1, 2, 1, 2, 3, 0, 3]]
        boxes = corners.reshape(-1, 4, 2)
        # A gap is wound against the sheet, which makes it a hole.
        self._unbroken = _path(np.concatenate([boxes[:1], boxes[1:, ::-1]]), closed=True)
        self._coats = [_Coat(_path(boxes[:1], closed=True), None, PAPER), *_coats(plate.furniture, 1.0)]
        for index, layer in enumerate(plate.layers):
            self._coats += _coats(layer.ink, _PALE if index < pale_steps else 1.0)

    def get_window_extent(self, renderer: RendererBase | None = None) -> Bbox:
        return self._unbroken.get_extents(self.get_transform())

    def draw(self, renderer: RendererBase) -> None:
        if not self.get_visible():
            return
        transform = self.get_transform().get_affine()
        dots_per_mm = np.sqrt(abs(np.linalg.det(transform.get_matrix())))
        points_per_mm = float(dots_per_mm / np.asarray(renderer.points_to_pixels(1.0)))
        unbroken = TransformedPath(self._unbroken, transform)
        for path, pen, fill, strength in self._coats:
            context = renderer.new_gc()
            context.set_snap(False)
            context.set_clip_rectangle(self.get_clip_box())
            context.set_linewidth(pen.width * points_per_mm if pen else 0.0)
            if pen:
                context.set_foreground(_tint(pen.colour, strength))
                context.set_joinstyle("round")
                context.set_capstyle("butt" if pen.dashes else "round")
                context.set_dashes(0, [dash * points_per_mm for dash in pen.dashes] or None)
                context.set_clip_path(unbroken if pen.light else None)
            renderer.draw_path(context, path, transform, _tint(fill, strength) if fill else None)
            context.restore()
        self.stale = False


@contextmanager
def _own_settings() -> Iterator[None]:
    """Set aside the user's matplotlib settings, which could crop a sheet and would change its bytes."""
    with _SETTINGS, matplotlib.style.context("default"):
        yield


def _page(plate: Plate, pale_steps: int = 0) -> Figure:
    page = Figure(figsize=(plate.width / _INCH, plate.height / _INCH), facecolor=PAPER)
    painting = _Painting(plate, pale_steps)
    painting.set_transform(Affine2D().scale(1 / _INCH) + page.dpi_scale_trans)
    page.add_artist(painting)
    return page


def to_pdf(pages: Sequence[Plate], *, stepwise: bool = False) -> bytes:
    """Plates as the pages of a PDF, true to scale.

    If they are `stepwise`, each page before the last step shows its latest step over paler earlier ones.
    """
    file = io.BytesIO()
    about = {"Title": pages[0].title, "Creator": "graphstat", "Producer": None, "CreationDate": None}
    with _own_settings(), PdfPages(file, metadata=about) as document:
        for plate in pages:
            pale_steps = (
                len(plate.layers) - 1 if stepwise and len(plate.layers) < len(pages[-1].layers) else 0
            )
            document.savefig(_page(plate, pale_steps))
    return file.getvalue()


def to_png(plate: Plate) -> bytes:
    """The plate as a PNG that states its resolution."""
    file = io.BytesIO()
    about = {"Title": plate.title, "Software": "graphstat"}
    with _own_settings():
        _page(plate).savefig(file, format="png", dpi=DOTS_PER_INCH, metadata=about)
    return file.getvalue()


def paint(plate: Plate, axes: Axes | None) -> Axes:
    """Draw a plate on Axes, or on those of a new pyplot figure. Their coordinates become millimetres."""
    if axes is None:
        from matplotlib import pyplot

        axes = pyplot.figure(figsize=(plate.width / _INCH, plate.height / _INCH)).add_axes((0, 0, 1, 1))
    axes.add_artist(_Painting(plate))
    axes.set(xlim=(0, plate.width), ylim=(0, plate.height), aspect="equal")
    axes.set_axis_off()
    return axes
