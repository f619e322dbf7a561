"""The sheet on which a masonry arch is worked: its elevation, its force polygon, and the lines on both."""

import numpy as np

from graphstat.figure import Panel, Role
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.figure.polygon import choose_pole, hang
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, Indices, extent, meet, norm, unit, xy
from graphstat.methods.construction import begin, force_scale, length_scale
from graphstat.methods.masonry_arch.elevation import draw_abutments, draw_burden, draw_stones
from graphstat.methods.masonry_arch.lines import Draft, Line, piers_in
from graphstat.methods.masonry_arch.poles import first_greatest
from graphstat.methods.parts.wording import amount, numbered
from graphstat.problems.masonry_arch import TOUCH

_MOST_JOINTS, _MOST_TRIALS, _MOST_LETTERED = 200, 2, 8
_LEFT = (-1.0, 0.0)


class Board:
    """The two main panels. The `chief` line is drawn in the accent colour, with its rays and polygon."""

    def __init__(self, draft: Draft, chief: Line) -> None:
        self.draft, self.chief, self.arch, self.ring = draft, chief, draft.arch, draft.ring
        self.figure = begin(self.arch, "Arch of masonry")
        self.elevation = self.figure.panel(length_scale(self.arch))
        self.forces = self.figure.panel(force_scale(self.arch), "Force polygon")
        self.size = extent(np.vstack([self.ring.inner, self.ring.outer]))
        self.feet = self.ring.form.edges(np.array([0.0, 2.0]))[0]
        self._keys: list[str] = []
        self._lettered: set[tuple[Line, str]] = set()

        x, sizes = draft.weights.verticals, draft.weights.sizes
        pole = choose_pole(x, sizes, 0.13 * self.size)
        pole = pole._replace(x=min(pole.x, max(0.55 * draft.weight, 0.9 * chief.thrust)))
        first = hang(x, sizes, pole)
        top = float(self.feet[:, 1].min()) - 0.045 * self.size
        if self.arch.piers and (height := self.arch.piers.height or 0.0) < 0.25 * self.size:
            top -= height
        self.trial = hang(x, sizes, pole, start=top - float(first.arrives[:, 1].max()))

    def inward(self, point: Array) -> Array:
        """The direction from a point of the ring into the opening."""
        joint = self.ring.nearest_joint((point[0], point[1]))
        return unit(self.ring.inner[joint] - self.ring.outer[joint])

    def draw_ring(self) -> None:
        arch, ring, panel = self.arch, self.ring, self.elevation
        thirds = arch.limit == "middle-third"
        self.figure.step(
            f"Draw the ring between its intrados $aa'$ and its extrados $dd'$, and cut it into "
            f"{arch.voussoirs} voussoirs by joints square to the intrados."
            + " Mark the middle third of every joint."
            * thirds
        )
        # Tall piers make the ring small on the sheet.
        tall = ((arch.piers.height or 0.0) if arch.piers else 0.0) / self.size
        most = arch.divisions or max(int(_MOST_JOINTS / max(1.0, 2 * tall)), 30)
        draw_stones(panel, ring, most, thirds=thirds)
        draw_abutments(panel, ring, (self.feet[0, 1], self.feet[1, 1]) if arch.piers else None)
        draw_burden(panel, arch, ring)
        for end, prime, outward in ((0, "", -1), (-1, "'", 1)):
            panel.letter(ring.inner[end], f"a{prime}", toward=(-outward, -0.6))
            panel.letter(ring.outer[end], f"d{prime}", toward=(outward, 1))
        fill = f", and the fill {figures(arch.fill.unit_weight)}" if arch.fill else ""
        wide = f" is {amount(arch.width, arch.units, length=1)} wide and" * (arch.width != 1)
        self.figure.note(
            f"The ring{wide} weighs {amount(arch.unit_weight, arch.units, force=1, length=-3)}{fill}."
        )
        if arch.haunching:
            self.figure.note("The ends of the ring are backed solidly, and count as abutment.")
        if arch.friction_angle:
            self.figure.note(f"The angle of friction is {figures(arch.friction_angle)}°.")
        if arch.voussoirs > most:
            self.figure.note(f"Of the joints of {arch.voussoirs} voussoirs, only some are drawn.")

    def lay_off_weights(self, *, shown: bool) -> float:
        arch, points = self.arch, self.draft.loading.points
        burden = {
            (1, 1): " with the fill and loads above it",
            (1, 0): " with the fill above it",
            (0, 1): " with the loads upon it",
            (0, 0): "",
        }
        last = numbered("w", arch.voussoirs)
        self.figure.step(
            f"Weigh each voussoir{burden[bool(arch.fill), bool(arch.loads)]}, draw the vertical on which "
            f"that weight acts, and lay the weights off in order from $w_0$ to ${last}$."
        )
        weights = self.draft.weights
        self.elevation.lines(xy(weights.verticals, weights.centres[:, 1]), self.trial.arrives, "guide")
        self.trial.draw_load_line(self.forces)
        self.forces.letter(points[0], "w_0", toward=UP)
        self.forces.letter(points[-1], last, toward=DOWN)
        return self.forces.measure("weight", points[0], points[-1], along=DOWN, shown=shown)

    def draw_trial_polygon(self) -> None:
        self.figure.step(
            "From any pole $p$ draw the polygon $c$ of the weights. The ordinates of every line of thrust "
            "are in proportion to its ordinates."
        )
        self.trial.draw_sides(self.elevation, self.trial.draw_rays(self.forces), "trial")
        self.forces.letter(self.trial.pencil.pole, "p", toward=RIGHT)
        corners = self.trial.arrives
        self.elevation.letter(corners[first_greatest(-corners[:, 1], self.size)], "c", toward=DOWN)

    def has_room_for(self, line: Line) -> bool:
        """Whether a pole is near enough to be drawn without dwarfing the rest of the force polygon."""
        return float(norm(line.pole)) <= max(2.2 * float(norm(self.chief.pole)), 1.2 * self.draft.weight)

    def worth_drawing(self, trials: list[Line]) -> list[Line]:
        """The first few trials that keep near the ring and can be told from the last."""
        depths = norm(self.ring.outer - self.ring.inner)
        shown: list[Line] = []
        for trial in trials:
            if trial.thrust > 0.2 * self.chief.thrust and self.has_room_for(trial):
                apart = [(np.abs(trial.shares - line.shares) * depths).max() for line in (self.chief, *shown)]
                if 0.015 * self.size < np.min(apart) and apart[0] < 0.2 * self.size:
                    shown.append(trial)
        return shown[:_MOST_TRIALS]

    def draw_trials(self, trials: list[Line]) -> None:
        for trial in trials:
            self.elevation.curve(trial.centres, "thin")
        self.key("Hairlines: trials.")

    def fix_pole(self, line: Line, name: str) -> None:
        """The closing lines and parallels that fix a pole, so far as they keep to the sheet."""
        low = self.draft.loading.points[-1, 1]
        for joints, points in line.pairs:
            if abs(points[0, 0] - points[1, 0]) < 0.02 * self.size or not self._near(points).all():
                continue
            beneath = self.trial.on_side(joints, points[:, 0])
            cut = self.trial.cut(beneath[1] - beneath[0])
            if not 1.2 * low <= cut[1] <= -0.2 * low:
                continue
            chord = self.elevation.lines(points[0], points[1], "thin")
            closing = self.elevation.lines(beneath[0], beneath[1], "closing")
            self.elevation.lines(points, beneath, "thin")
            self.elevation.lines(self.trial.arrives[np.maximum(joints - 1, 0)], beneath, "thin")
            self.elevation.dots(beneath)
            self.forces.lines(self.trial.pencil.pole, cut, "closing", parallel_to=closing)
            self.forces.lines(cut, line.pole, "trial", parallel_to=chord)
        self._mark_pole(line, name)

    def _mark_pole(self, line: Line, name: str) -> None:
        if (line, name) not in self._lettered:
            self._lettered.add((line, name))
            self.forces.dots(line.pole)
            self.forces.letter(line.pole, name, toward=_LEFT if line is not self.chief else (-0.5, 1))

    def _near(self, points: Array) -> np.typing.NDArray[np.bool_]:
        every = np.vstack([self.ring.inner, self.ring.outer])
        room = 0.25 * self.size
        return np.asarray(
            ((points >= every.min(axis=0) - room) & (points <= every.max(axis=0) + room)).all(axis=-1)
        )

    def draw_line(self, line: Line, pole: str, role: Role) -> None:
        """A line of resistance and its pole, if that is named. The chief one has its own pen."""
        if pole:
            self._mark_pole(line, pole)
        if line is self.chief:
            self._draw_polygon(line, self.forces.lines(line.pole, line.loading.points, "ray"))
        elif pole:
            self.forces.lines(line.pole, line.loading.points[[0, -1]], "thin" if role == "trial" else role)
        self.trace(self.elevation, line, "result" if line is self.chief else role)

    def trace(self, panel: Panel, line: Line, role: Role) -> None:
        """Join the centres of pressure, so far as they keep near the ring."""
        kept = np.flatnonzero(self._near(line.centres))
        for run in np.split(kept, np.flatnonzero(np.diff(kept) > 1) + 1):
            panel.curve(line.centres[run], role)

    def _draw_polygon(self, line: Line, rays: Lines) -> None:
        """Each side runs between its two verticals, and on to its joint; but not into the abutments."""
        x = self.draft.weights.verticals
        start = (line.lift - x[0] * line.pole[1]) / line.thrust
        corners = hang(x, self.draft.weights.sizes, line.pole, start=start).arrives
        centres = np.where(np.isnan(line.centres), np.vstack([corners, corners[-1]]), line.centres)
        stops = np.stack([np.vstack([centres[0], corners]), centres, np.vstack([corners, centres[-1]])])
        sides = np.arange(len(centres))
        starts, ends = stops[stops[..., 0].argmin(axis=0), sides], stops[stops[..., 0].argmax(axis=0), sides]
        starts, ends = (
            meet(at, line.forces, xy(np.clip(at[:, 0], centres[:, 0].min(), centres[:, 0].max()), 0.0), UP)
            for at in (starts, ends)
        )
        near = self._near(starts) & self._near(ends)
        self.elevation.lines(starts[near], ends[near], "thin", parallel_to=rays, partners=sides[near])

    def read_thrust(self, path: str, line: Line, *, shown: bool) -> float:
        """The pole distance."""
        foot = (0.0, float(line.pole[1]))
        if shown:
            self.forces.letter(foot, "v", toward=(1, 1))
        return self.forces.measure(path, line.pole, foot, along=RIGHT, shown=shown)

    def key(self, text: str) -> None:
        """Add to the note that tells the lines apart."""
        self._keys.append(text)

    def write_key(self) -> None:
        self.figure.notes.insert(0, " ".join([*self._keys, "Joints are numbered from 0 at the left."]))

    def mark_rupture(self, line: Line, letter: str) -> None:
        self.mark_joints(self.elevation, line, np.array(line.rupture(self.arch), dtype=np.intp), letter)

    def mark_faults(self, line: Line, faults: Array, letter: str) -> None:
        """Draw heavily the joints at which a fault is worst, each produced to meet the line."""
        worst = np.flatnonzero(faults >= faults.max() - 10 * TOUCH)
        for joint in worst[:_MOST_LETTERED]:
            ends = self.ring.inner[joint], self.ring.outer[joint]
            self.elevation.lines(*ends, "structure")
            if self._near(line.centres[joint]):
                self.elevation.lines(ends[0], line.centres[joint], "trial")
        self.mark_joints(self.elevation, line, worst, letter)

    def mark_joints(self, panel: Panel, line: Line, joints: Indices, letter: str) -> None:
        """Dot the line where it crosses these joints, and letter each beside the face that it is nearer."""
        ring, last = line.ring, np.full(2, np.inf)
        points = np.where(
            (self._near(line.centres) | (np.abs(line.shares - 0.5) < 0.6))[:, None],
            line.centres,
            (ring.inner + ring.outer) / 2,
        )
        panel.dots(points[joints])
        for joint in joints.tolist()[: 4 * _MOST_LETTERED]:
            share, outward = float(line.shares[joint]), ring.outer[joint] - ring.inner[joint]
            at = (ring.outer if share > 0.5 else ring.inner)[joint] if 0 < share < 1 else points[joint]
            if norm(at - last) > 0.06 * self.size:
                panel.letter(
                    last := at,
                    numbered(letter, joint - piers_in(self.arch, ring)),
                    toward=outward if share > 0.5 else -outward,
                )
