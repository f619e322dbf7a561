"""The whole construction for one arch: Prop. IV, then whatever else its keys ask for."""

from collections.abc import Sequence

import numpy as np

from graphstat.figure import Figure
from graphstat.figure.numbers import figures, round_near
from graphstat.geometry import Point
from graphstat.geometry.arrays import Array, xy
from graphstat.methods.arch.actions import loading_of, misfit_of
from graphstat.methods.arch.balance import Balance, Shaped, balance
from graphstat.methods.arch.deflection import deflect
from graphstat.methods.arch.eddy import Proposition
from graphstat.methods.arch.envelope import draw_envelope
from graphstat.methods.arch.reading import greatest, read, write_beside
from graphstat.methods.arch.results import Carried, RibStation
from graphstat.methods.arch.rib import Rib
from graphstat.methods.arch.stress import draw_stresses
from graphstat.methods.arch.strips import divide_span
from graphstat.methods.construction import length_scale
from graphstat.methods.parts.wording import row
from graphstat.problems.arch import Arch, places_of_arch, rib_of
from graphstat.problems.span import stations_of

Rows = list[tuple[str, str]]

_STRETCHES = (1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0)
_D_HEIGHT, _LEVEL_HEIGHT, _C_DEPTH, _DEFLECTION_DEPTH = 0.3, 0.14, 0.18, 0.07
"""As parts of the span. Under level loads d is not measured, so it need not be so high."""
_MOST_MOMENTS = 5
_LEAST_DIVISIONS = {"influence": 40, "reaction-locus": 40}
"""These plates show curves, each point of which needs a vertical."""


def lay_out(arch: Arch, *, height: float | None = None) -> Balance:
    """Make the construction, ready to be drawn, with d about `height` of the span high."""
    profile = rib_of(arch)
    divisions = np.linspace(0.0, profile.span, max(arch.divisions, _LEAST_DIVISIONS.get(arch.plate, 1)) + 1)
    strips = divide_span(profile, places_of_arch(arch, profile), divisions)
    rib, loading = Rib(arch, strips), loading_of(strips, arch.loads, anchored=arch.ends[1] == "roller")
    room = profile.span * (0.8 if arch.EI or arch.live else 1.0)
    if height is None:
        height = _LEVEL_HEIGHT if loading.right.acts else _D_HEIGHT * room / profile.span
    stretch = height * profile.span / float(np.ptp(strips.offset)) if rib.thrusts else 1.0
    shaped = Shaped(rib, round_near(max(stretch, 1.0), _STRETCHES))
    pole = Point(*arch.pole) if arch.pole else None
    return balance(shaped, loading, misfit_of(strips, arch), _C_DEPTH * room, pole)


def carry(figure: Figure, arch: Arch, drawn: Balance) -> tuple[Carried, Rows]:
    """Draw the construction on a figure, and read off its results."""
    plate = Proposition(figure, arch, drawn)
    plate.draw()
    columns = {"shear": plate.shear, "axial": plate.axial, "moment": plate.moments}
    if arch.EI:
        columns["deflection"] = _deflections(plate)
    if arch.live:
        columns["moment_max"], columns["moment_min"] = draw_envelope(figure, plate.elevation, arch, drawn)
    if arch.section:
        columns["stress_top"], columns["stress_bottom"] = draw_stresses(plate, arch.section)
    places = stations_of(plate.strips.span, arch.stations)
    stations = tuple(
        RibStation(at=x, **dict(zip(columns, values, strict=True)))
        for x, *values in zip(places, *(column.tolist() for column in columns.values()), strict=True)
    )
    return Carried(thrust=plate.thrust, reactions=plate.reactions, stations=stations), _rows(plate, columns)


def _deflections(plate: Proposition) -> Array:
    figure, strips, stations = plate.figure, plate.strips, plate.letters.stations
    deflection = deflect(plate.drawn, _DEFLECTION_DEPTH * strips.span)
    if deflection.bend:
        figure.step(
            "The moments and strains in the rib would bend the upright girders into $g$ and $g'$, and so "
            "change the span. The middle hinge turns to prevent it: by that spread over its height $kd$."
        )
        plate.girders.draw(deflection.bend, "g", "n", sense=-1, place=1)
    hinges = " Let each hinge add the weight that closes the polygon." * bool(plate.rib.hinges)
    figure.step(
        f"Hang from the pole $q''$ the elastic weights of the rib's true moments and strains.{hinges} "
        "The depth of the polygon below its closing line is the deflection."
    )
    panel, heights = figure.panel(length_scale(plate.arch), under=plate.elevation), deflection.heights
    times = figures(1 / deflection.factor)
    deflection.draw(panel, plate.fans.add(deflection.polygon, "q''")[0] if heights.any() else None)
    words = "Deflections, true to scale" if times == "1" else f"Deflections × {times}"
    write_beside(panel, strips.x, heights, words if heights.any() else "No deflection")
    paths = [f"stations.{n}.deflection" for n in range(len(stations))]
    x = strips.x[stations]
    return read(panel, paths, xy(x, heights[stations]), xy(x, 0.0), deflection.factor)


def _rows(plate: Proposition, columns: dict[str, Array]) -> Rows:
    units, stretch = plate.arch.units, plate.shaped.stretch
    level = plate.e is not None and abs(plate.shaped.k.slope) < 1e-9
    thrust = "Thrust" + (f", {figures(stretch) + ' ' if stretch > 1 else ''}$ov$" if level else "")
    rows = [(row("Tension of the tie" if plate.rib.tied else thrust, units, force=1), "thrust")]
    if plate.has_c:
        rows += [("Upward part of $R$", "reactions.0.up"), ("Upward part of $R'$", "reactions.1.up")]

    def add(column: str, numbers: Sequence[int], label: str, force: int, length: int) -> None:
        for n in numbers:
            words = f"{label} at {plate.letters.place(plate.letters.stations[n])}"
            named = n == numbers[0] and (force, length) != (1, 0)
            rows.append(
                (row(words, units, force=force, length=length) if named else words, f"stations.{n}.{column}")
            )

    sheared = [plate.resolved[n] for n in greatest(plate.shear[plate.resolved])]
    add("axial", sheared, "Axial force", 1, 0)
    add("shear", sheared, "Shear", 1, 0)
    hinged = [vertical in plate.rib.hinges for vertical in plate.letters.stations]
    most = _MOST_MOMENTS if len(columns) <= 4 else 2
    add("moment", [n for n in greatest(plate.moments, most) if not hinged[n]], "Moment", 1, 1)
    for column, label, force, length in (
        ("moment_max", "Greatest moment", 1, 1),
        ("moment_min", "Least moment", 1, 1),
        ("deflection", "Deflection", 0, 1),
    ):
        if column in columns:
            add(column, greatest(columns[column]), label, force, length)
    if "stress_top" in columns:
        worst = greatest(np.maximum(np.abs(columns["stress_top"]), np.abs(columns["stress_bottom"])))
        add("stress_top", worst, "Stress on top", 1, -2)
        add("stress_bottom", worst, "Stress beneath", 1, -2)
    return rows
