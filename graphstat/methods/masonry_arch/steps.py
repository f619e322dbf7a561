"""The steps of the construction, in order, and the results that each reads off."""

import math

import numpy as np
from msgspec import UNSET
from msgspec.structs import replace

from graphstat.geometry.arrays import Array, norm
from graphstat.methods.construction import Construction
from graphstat.methods.masonry_arch.board import Board
from graphstat.methods.masonry_arch.insets import show_central, show_collapse, show_tilt
from graphstat.methods.masonry_arch.lines import Draft, Line
from graphstat.methods.masonry_arch.piers import carry_to_ground
from graphstat.methods.masonry_arch.results import (
    CollapseLoad,
    LineName,
    MasonryArchResults,
    RingJoint,
    WorkingLine,
)
from graphstat.methods.masonry_arch.weights import weigh
from graphstat.methods.parts.joints import peak_stress
from graphstat.methods.parts.wording import row
from graphstat.problems.base import Pair
from graphstat.problems.masonry_arch import TOUCH, UNBOUNDED, MasonryArch, from_springing, ring_of

_LIMITS = {"ring": "the ring", "middle-third": "the middle third"}
_LINES = {"through": "the chosen points", "least": "least thrust", "central": "the central line"}


def construct(arch: MasonryArch) -> Construction:
    """Find the lines of resistance that a ring can hold, and what brings it down."""
    arch, origin = from_springing(arch)
    ring = ring_of(arch)
    draft = Draft(arch, ring, weigh(arch, ring))
    chosen = draft.through(np.array(arch.through)) if arch.through else None
    (least, trials), (central, narrowest) = draft.least(), draft.central()
    pushing = least if least and least.thrust >= draft.slight else None
    name: LineName = "through" if chosen else "least" if pushing and arch.limit != "ring" else "central"
    working = chosen or (pushing if name == "least" and pushing else central)
    chief = pushing or (working if least else central)

    board = Board(draft, chief)
    board.elevation.origin = origin
    board.draw_ring()
    weight = board.lay_off_weights(shown=chief not in (pushing, working))
    board.draw_trial_polygon()
    if chosen:
        _pass_through_points(board, chosen)
    least_thrust = _seek_least_thrust(board, least, trials) if least else None
    greatest_thrust = _seek_greatest_thrust(board, draft.greatest()) if least else None
    slides = not least and draft.fits_unless_it_slides()
    factor = _seek_central_line(board, central, narrowest, drawn=central in (working, chief))
    if not least:
        _show_fault(board, central, slides)
    line, joints = _read_joints(board, name, working)

    results = MasonryArchResults(
        stands=least is not None,
        weight=weight,
        least_thrust=least_thrust,
        greatest_thrust=greatest_thrust,
        rupture=pushing.rupture(arch) if pushing else (),
        geometric_factor=factor,
        tilt_factor=None,
        line=line,
        joints=joints,
        slides=None if arch.friction_angle is None else slides,
    )
    if arch.piers:
        results = carry_to_ground(board, arch.piers, least, results)
    whole = draft.on_piers()
    is_upright = least is not None and (whole is draft or whole.least()[0] is not None)
    if least and not is_upright:
        board.figure.warn("The ring could stand on firm abutments, but on these piers it falls.")
    tilt = show_tilt(board, whole.tilt()) if is_upright else None
    results = replace(results, stands=is_upright, tilt_factor=tilt)
    if arch.friction_angle is not None and whole is not draft:
        results = replace(results, slides=not is_upright and whole.fits_unless_it_slides())
    if arch.collapse:
        results = replace(
            results,
            collapse=show_collapse(board, whole)
            if is_upright
            else CollapseLoad(load=None, at=None, rupture=()),
        )
    board.write_key()
    return Construction(board.figure, _moved_back(results, origin), _rows(arch, results))


def _moved_back(results: MasonryArchResults, origin: Pair) -> MasonryArchResults:
    """The results with their places as the survey measures them."""
    (x, y), collapse = origin, results.collapse
    if not (x or y):
        return results
    return replace(
        results,
        joints=tuple(replace(it, at=it.at and (it.at[0] + x, it.at[1] + y)) for it in results.joints),
        bases=tuple(it if it.at is None else replace(it, at=it.at + x) for it in results.bases),
        collapse=replace(collapse, at=collapse.at + x) if collapse and collapse.at is not None else collapse,
    )


def _pass_through_points(board: Board, line: Line) -> None:
    board.figure.step(
        "Pass a line through the three chosen points $k$. Close the polygon $c$ beneath each pair of them, "
        "cut the load line by a ray parallel to the closing line, and from the cut draw a parallel to their "
        "chord: the two parallels meet at the pole $q$."
    )
    points = np.array(board.arch.through)
    board.fix_pole(line, "q")
    board.draw_line(line, "q", "trial")
    board.elevation.dots(points)
    for index, point in enumerate(points):
        board.elevation.letter(point, f"k_{index + 1}", toward=board.inward(point))
        board.elevation.handle(f"through.{index}", point)
    board.key(
        f"{'Heavy' if line is board.chief else 'Fine'} line: through the points $k$, from the pole $q$."
    )


def _seek_least_thrust(board: Board, least: Line, trials: list[Line]) -> float:
    arch, limit = board.arch, _LIMITS[board.arch.limit]
    if least is not board.chief:
        board.figure.note("So thick a ring can stand with next to no thrust.")
        return board.read_thrust("least_thrust", least, shown=False)
    if shown := board.worth_drawing(trials):
        board.figure.step(
            "Try a line through the upper limit at the crown and the lower limits at the springings. "
            f"Where a trial strays furthest from {limit}, or would slide, make it keep that joint, "
            "and try again."
        )
        board.draw_trials(shown)
    if not arch.through:
        board.figure.step(
            "Close the polygon $c$ beneath each pair of points at which the last trial touches its limits. "
            "Rays parallel to the closing lines cut the load line, and parallels to the chords between the "
            "points, drawn from the cuts, meet at the pole $o$ of least thrust."
            if len(least.pairs) == 2
            else "The trials end at the pole $o$: from any nearer one, a ray would slide on its joint."
        )
        board.fix_pole(least, "o")
    board.figure.step(
        "Draw the polygon of least thrust from the pole $o$. Each side cuts its own joint at the centre of "
        "pressure, and the line of resistance joins these. It is on the point of failing at the joints of "
        "rupture $e$; the thrust is $ov$."
    )
    board.draw_line(least, "o", "trial")
    board.mark_rupture(least, "e")
    board.key("Heavy line: least thrust, from the pole $o$; $e$, its joints of rupture.")
    return board.read_thrust("least_thrust", least, shown=True)


def _seek_greatest_thrust(board: Board, greatest: Line | None) -> float | None:
    if greatest is None:
        board.figure.note(
            f"A straight line lies within {_LIMITS[board.arch.limit]}, so no thrust is too great."
        )
        return None
    if board.arch.through:
        # A third line would crowd the two that are asked for.
        return board.read_thrust("greatest_thrust", greatest, shown=False)
    near = board.has_room_for(greatest)
    board.figure.step(
        "Seek in the same way the flattest line that the joints allow. "
        + (
            "Its pole $o'$ gives the greatest thrust."
            if near
            else "Its pole, off the sheet, gives the greatest thrust."
        )
    )
    board.draw_line(greatest, "o'" if near else "", "idle")
    board.key("Dashed: greatest thrust" + ", from $o'$" * near + ".")
    return board.read_thrust("greatest_thrust", greatest, shown=False)


def _seek_central_line(board: Board, central: Line, fraction: float, drawn: bool) -> float | None:
    """The geometric factor: a whole joint over the `fraction` of it that just holds the central line."""
    if drawn:
        board.figure.step(
            "Move the limits evenly on every joint until just one line lies between them: the central line"
            + ", whose pole is $m$" * (central is board.chief)
            + ". The whole joint over the part between those limits is the geometric factor."
        )
    if central is board.chief:
        board.fix_pole(central, "m")
        board.draw_line(central, "m", "trial")
        board.key("Heavy line: the most central, from the pole $m$.")
    elif drawn:
        show_central(board, central, fraction)
    return 1 / fraction if fraction * UNBOUNDED > 1 else None


def _show_fault(board: Board, central: Line, slides: bool) -> None:
    arch, limit = board.arch, _LIMITS[board.arch.limit]
    if slides:
        faults, fault = central.slips(arch.friction_angle), "leans beyond the angle of friction"
        board.figure.note(f"Every line within {limit} slides; the central one does so most at $f$.")
    else:
        faults, fault = central.beyond(board.draft.fraction), f"leaves {limit}"
        board.figure.note(f"No line keeps within {limit}; the best leaves it furthest at $f$.")
    board.figure.step(
        f"Even this line {fault}, most of all at $f$: the arch does not stand within its limits."
    )
    board.mark_faults(central, np.nan_to_num(faults, nan=-1.0, neginf=-1.0), "f")


def _read_joints(board: Board, name: LineName, line: Line) -> tuple[WorkingLine, tuple[RingJoint, ...]]:
    """Resolve each ray along its joint and square to it, and measure where it crosses."""
    arch, depths = board.arch, norm(line.ring.outer - line.ring.inner)
    middles, joints = (line.ring.inner + line.ring.outer) / 2, line.ring.outer - line.ring.inner
    pressed, offsets = np.flatnonzero(~np.isnan(line.shares)), np.full_like(depths, np.nan)
    offsets[pressed] = board.elevation.measure_all(
        [f"joints.{joint}.eccentricity" for joint in pressed],
        middles[pressed],
        line.centres[pressed],
        along=joints[pressed],
    )
    peaks = peak_stress(line.pressures / arch.width, depths, offsets, TOUCH)
    columns = (
        line.centres.tolist(),
        _told(offsets),
        line.pressures.tolist(),
        line.shears.tolist(),
        _told(peaks),
    )
    read = tuple(
        RingJoint(
            at=None if offset is None else (x, y),
            eccentricity=offset,
            axial=-pressure,
            shear=shear,
            peak_stress=peak,
        )
        for (x, y), offset, pressure, shear, peak in zip(*columns, strict=True)
    )
    holds = (line.beyond(board.draft.fraction) <= TOUCH) & (line.slips(arch.friction_angle) <= TOUCH)
    thrust = board.read_thrust("line.thrust", line, shown=line is board.chief and name != "least")
    peak = _told(peaks.max(keepdims=True))[0]
    return WorkingLine(name=name, thrust=thrust, holds=bool(holds.all()), peak_stress=peak), read


def _told(values: Array) -> list[float | None]:
    return [None if math.isnan(value) else value for value in values.tolist()]


def _rows(arch: MasonryArch, results: MasonryArchResults) -> list[tuple[str, str]]:
    units, line = arch.units, results.line
    rows = [(f"Stands within {_LIMITS[arch.limit]}", "stands")]
    if results.slides is not None:
        rows.append(("Slides", "slides"))
    rows.append((row("Whole weight", units, force=1), "weight"))
    if results.least_thrust is not None:
        rows.append((row("Least thrust", units, force=1), "least_thrust"))
    if results.greatest_thrust is not None:
        rows.append((row("Greatest thrust", units, force=1), "greatest_thrust"))
    if line.name == "through" or not results.stands:
        rows.append((row(f"Thrust for {_LINES[line.name]}", units, force=1), "line.thrust"))
    if line.name == "through":
        rows.append(("That line keeps the limits", "line.holds"))
    if line.peak_stress is not None:
        rows.append(
            (row(f"Peak stress for {_LINES[line.name]}", units, force=1, length=-2), "line.peak_stress")
        )
    if results.geometric_factor is not None:
        rows.append(("Geometric factor", "geometric_factor"))
    if results.tilt_factor is not None:
        rows.append(("Tilt factor", "tilt_factor"))
    if results.collapse and results.collapse.load is not None:
        rows.append((row("Collapse load", units, force=1), "collapse.load"))
        if arch.collapse is True:
            rows.append((row("Its worst place", units, length=1), "collapse.at"))
    if results.pier_thickness not in (UNSET, None):
        rows.append((row("Least pier", units, length=1), "pier_thickness"))
    if results.piers_stand is not None:
        rows.append(("The piers stand", "piers_stand"))
    return rows
