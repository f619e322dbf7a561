"""What one open page may ask, and the answers."""

from collections.abc import Mapping
from typing import Annotated, Any

import msgspec

from graphstat.errors import ProblemError
from graphstat.live.dragging import Drag
from graphstat.live.drawing import Drawing, draw
from graphstat.live.sketching import Sketcher

_Travel = Annotated[float, msgspec.Meta(ge=-1e6, le=1e6)]


class _Edit(msgspec.Struct, tag="edit"):
    text: str


class _Move(msgspec.Struct, tag="drag"):
    key: str
    right: _Travel
    down: _Travel
    grain: Annotated[float, msgspec.Meta(ge=1e-6, le=1e3)]


class _Drop(msgspec.Struct, tag="drop"):
    pass


class _Cancel(msgspec.Struct, tag="cancel"):
    pass


_Request = _Edit | _Move | _Drop | _Cancel
_DECODER = msgspec.json.Decoder(_Request)


class Session:
    """The last good drawing of one page, and the drag that is under way on it."""

    def __init__(self, drawing: Drawing) -> None:
        self._drawing = drawing
        self._drag: Drag | None = None
        self._sketcher = Sketcher()

    def answer(self, request: str | bytes, lists: Mapping[str, bytes]) -> dict[str, Any]:
        """A plate or a refusal, for a request in JSON. A refusal leaves the drawing as it was."""
        try:
            return self._carry_out(_DECODER.decode(request), lists)
        except (ProblemError, msgspec.DecodeError) as error:
            return {"type": "refusal", "error": str(error)}

    def _carry_out(self, request: _Request, lists: Mapping[str, bytes]) -> dict[str, Any]:
        if isinstance(request, _Move):
            if self._drag is None or self._drag.key != request.key:
                self._drag = Drag(self._drawing, request.key, lists)
            self._drag.move(request.right, request.down, request.grain)
            svg, outlines = self._sketcher.sketch(self._drag.drawing.plate)
            return self._drag.drawing.message(svg) | {"outlines": outlines, "moved": self._drag.words}
        self._sketcher = Sketcher()
        drag, self._drag = self._drag, None
        if isinstance(request, _Edit):
            self._drawing = draw(request.text, lists)
        elif isinstance(request, _Drop) and drag:
            try:
                self._drawing = draw(drag.drawing.text, lists)
            except ProblemError as error:
                # It was drawn on the held sheet, but fits no sheet at the scales that the problem sets.
                return self._drawing.message() | {"moved": "", "warning": str(error)}
        return self._drawing.message() | {"moved": drag.words if drag else ""}
