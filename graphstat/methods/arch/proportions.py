"""Choosing the verticals, the stretch of the rib's ordinates and the depth of the trial polygon."""

import numpy as np

from graphstat.figure.numbers import round_near
from graphstat.geometry import Point
from graphstat.methods.arch.actions import loading_of, misfit_of
from graphstat.methods.arch.balance import Balance, Shaped, balance
from graphstat.methods.arch.rib import Rib
from graphstat.methods.arch.strips import divide_span
from graphstat.methods.arch.thrust_line import stays_near
from graphstat.problems.arch import Arch, places_of_arch, rib_of

_STRETCHES = (1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0)
_D_HEIGHT, _LOW_HEIGHT, _C_DEPTH, _READ_DEPTH = 0.3, 0.14, 0.2, 0.26
"""As parts of the span."""
_LEAST_DIVISIONS = {"influence": 40, "reaction-locus": 40, "comparison": 24}
"""These plates show curves, each point of which needs a vertical."""


def lay_out(arch: Arch, *, height: float | None = None) -> Balance:
    """Make the construction, ready to be drawn, with d about `height` of the span high."""
    profile, count = rib_of(arch), max(arch.divisions, _LEAST_DIVISIONS.get(arch.plate, 1))
    strips = divide_span(profile, places_of_arch(arch, profile), np.linspace(0.0, profile.span, count + 1))
    rib, loading = Rib(arch, strips), loading_of(strips, arch.loads, anchored=arch.ends[1] == "roller")
    misfit, pole = misfit_of(strips, arch), Point(*arch.pole) if arch.pole else None
    size = max(profile.span, 0.8 * float(np.ptp(strips.y)))

    def stretch_for(part: float) -> float:
        return round_near(max(part * profile.span / float(np.ptp(strips.offset)), 1.0), _STRETCHES)

    # Where the moments must be read on c, d need not be high, and c is the better for being deep.
    low = stretch_for(height or _LOW_HEIGHT) if rib.thrusts else 1.0
    if rib.thrusts and not loading.right.acts and (loading.acts or len(rib.hinges) < 3):
        for stretch in dict.fromkeys([stretch_for(height or _D_HEIGHT), low]):
            drawn = balance(Shaped(rib, stretch), loading, misfit, _C_DEPTH * size, pole)
            if stays_near(drawn):
                return drawn
    return balance(Shaped(rib, low), loading, misfit, _READ_DEPTH * size, pole)
