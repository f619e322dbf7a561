"""The figure of a masonry arch. Each line of thrust has a board of its own, and the first is the subject."""

from graphstat.figure import Panel, Scale
from graphstat.figure.text import numbered
from graphstat.geometry.arrays import DOWN, norm
from graphstat.methods.construction import begin, force_scale, length_scale
from graphstat.methods.masonry_arch.board import Board
from graphstat.methods.masonry_arch.elevation import draw_abutments, draw_burden, draw_sizes, draw_stones
from graphstat.methods.masonry_arch.lines import Line, LoadedRing
from graphstat.methods.masonry_arch.results import QUANTITIES
from graphstat.methods.parts.pier import draw_pier
from graphstat.problems.base import Pair

_MOST_JOINTS = 200


class Drawing:
    """Opens the boards. The `weight` is read on the first."""

    def __init__(self, loaded: LoadedRing, origin: Pair) -> None:
        self.loaded, self.arch, self.ring, self.origin = loaded, loaded.arch, loaded.ring, origin
        self.figure = begin(self.arch, "Arch of masonry", QUANTITIES)
        self.figure.key("thrust", "Line of resistance")
        self.figure.key("trial", "Trial polygon")
        self.figure.key("closing", "Closing line or chord")
        self.figure.key("polygon", "")
        self.weight = 0.0
        self._first_piers = 0

    def scale_for(self, reach: float, name: str) -> Scale:
        """The scale of forces; or one of its own, for a diagram that would dwarf the load line."""
        is_like = reach <= 2 * self.loaded.weight or not self.figure.panels[1:]
        return force_scale(self.arch) if is_like else Scale(name, self.arch.units.force, "note")

    def open(
        self,
        title: str,
        line: Line,
        *,
        loaded: LoadedRing | None = None,
        beside: Panel | None = None,
        on_piers: bool = False,
        pole: str = "o",
        tilt: float = 0.0,
        caption: str = "",
    ) -> Board:
        """Draw the ring, its load line and a trial polygon, ready for a `line`.

        A ring `on_piers` has no abutments, for piers are to be found under it.
        """
        figure, loaded, is_first = self.figure, loaded or self.loaded, not self.figure.panels
        panel = figure.panel(length_scale(self.arch), title, beside=beside)
        panel.origin = self.origin
        scale = self.scale_for(float(norm([line.pole, line.loading.points[-1]]).max()), title)
        forces = figure.panel(scale, "Force polygon" if is_first else f"{title}: forces", beside=panel)
        board = Board(panel, forces, loaded, pole=pole, tilt=tilt)
        has_piers = bool(self.arch.piers and self.arch.piers.thickness) and (
            is_first or on_piers or board.piers > 0
        )
        if is_first:
            self._first_piers = board.piers
            self._begin(board, has_piers or on_piers)
            return board
        figure.step(caption or self._again(title, board))
        self._draw_ring(board, has_piers or on_piers)
        board.lay_off()
        board.draw_trial()
        return board

    def _burden(self) -> str:
        """Words for what the ring bears; empty if it bears nothing."""
        return " and ".join(["the fill"] * bool(self.arch.fill) + ["the loads"] * bool(self.arch.loads))

    def _again(self, title: str, board: Board) -> str:
        """The caption that opens a later board, and says what its load line holds."""
        caption = (
            f"For the {title.lower()}, draw the ring again, with the same weights on a load line and a trial "
            "polygon from any pole $p$."
        )
        if burden := self._burden():
            caption += f" The weights still include {burden}, not drawn here."
        if board.piers > self._first_piers:
            caption += " Add the weight of a pier at each end."
        elif board.piers < self._first_piers:
            caption += " Leave out the weights of the piers."
        return caption

    def _draw_ring(self, board: Board, on_piers: bool, *, sized: bool = False) -> None:
        arch, piers = self.arch, self.arch.piers
        draw_stones(
            board.panel, self.ring, arch.divisions or _MOST_JOINTS, thirds=arch.limit == "middle-third"
        )
        draw_abutments(board.panel, self.ring, on_piers=on_piers)
        if on_piers and piers and piers.height and piers.thickness:
            for top, out in zip(self.ring.inner[[0, -1]], (-1, 1), strict=True):
                draw_pier(board.panel, top, piers.height, out * piers.thickness, sized=sized and out > 0)

    def _begin(self, board: Board, on_piers: bool) -> None:
        arch, ring, figure = self.arch, self.ring, self.figure
        limits = "The two faces" if arch.limit == "ring" else "Mark the middle third of every joint. Its ends"
        figure.step(
            f"Draw the ring, divide its intrados equally, and cut it into {arch.voussoirs} voussoirs by "
            f"joints square to that curve. {limits} are the inner and outer limits of a line of resistance, "
            "and a point where it touches one is called a hinge."
        )
        self._draw_ring(board, on_piers, sized=True)
        draw_burden(board.panel, arch, ring, arch.divisions or _MOST_JOINTS)
        draw_sizes(board.panel, ring, float(board.corners[:, 1].min()))
        if arch.voussoirs > (arch.divisions or _MOST_JOINTS):
            figure.note(f"Of the joints of {arch.voussoirs} voussoirs, only some are drawn.")

        burden = self._burden()
        figure.step(
            f"Weigh each voussoir{f' with {burden} above it' * bool(burden)}, and draw the vertical through "
            "the centre of gravity of that weight. Lay the weights off in order on a load line, from $w_0$ "
            f"to ${numbered('w', arch.voussoirs)}$"
            + ", with the weight of a pier at each end" * board.piers
            + "."
        )
        board.lay_off(values=True)
        ends = board.points[[board.piers, board.piers + arch.voussoirs]]
        self.weight = board.forces.measure("weight", *ends, along=DOWN)

        figure.step(
            "From any pole $p$ draw the rays, and between the verticals a side parallel to each. Every joint "
            "has its own side of this trial polygon: the one between the weights on its left and its right, "
            "produced if need be."
        )
        board.draw_trial()
