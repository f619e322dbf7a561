"""Warnings where a choice that was left to graphstat flatters the safety of a wall."""

from collections.abc import Iterator
from dataclasses import replace

from graphstat.errors import ProblemError
from graphstat.figure.numbers import figures
from graphstat.methods.wall.bearing import Bearing, bear, heads_under, push_on
from graphstat.problems.wall import Wall, base_friction
from graphstat.shapes.wall_profile import Bank

_FLATTERING = 1.05
_SMOOTH = 2 / 3
"""The cautious angle of friction under a base, as a part of the earth's own."""


def cautions(wall: Wall, bank: Bank, base: Bearing, passive: float) -> Iterator[str]:
    """A sentence for each assumption that makes a factor over 5% greater than the cautious choice does."""
    friction = base_friction(wall)

    def factors(bearing: Bearing, angle: float | None = friction) -> dict[str, float | None]:
        overturning = bearing.overturning()
        return {
            "overturning": overturning[0] if overturning else None,
            "sliding": bearing.sliding(angle, passive) if angle else None,
        }

    def again(bank: Bank, *, over_heel: bool = True, uplift: float | None = None) -> dict[str, float | None]:
        behind, heads = (
            push_on(base.part, bank, over_heel=over_heel),
            heads_under(wall, base.part, bank, uplift),
        )
        try:
            return factors(bear(base.part, wall.unit_weight, behind, base.counter, heads))
        except ProblemError:  # It would be lifted off its bed.
            return {"overturning": 0.0, "sliding": 0.0}

    def lessened(cautious: dict[str, float | None]) -> str:
        return ", and ".join(
            f"the factor against {name} is {figures(least, 3)}, not {figures(factor, 3)}"
            for name, factor in factors(base).items()
            if factor is not None
            and (least := cautious[name]) is not None
            and factor > max(_FLATTERING * least, 0)
        )

    is_broken = bank.wall_friction is None and len(set(bank.beyond(base.part.heel).slopes)) > 1
    if is_broken and (less := lessened(again(replace(bank, wall_friction=0.0)))):
        yield f"The thrust leans by Eddy's rule for broken ground. With earth.wall_friction = 0, {less}."
    if base.thrust[1] > 0.05 * base.thrust[0] and (
        level := push_on(base.part, replace(bank, wall_friction=0.0))
    ):
        yield (
            "Under ground that falls away, Rankine's thrust leans upward, which is severe. With "
            f"earth.wall_friction = 0 it is level, and {figures(level.thrust[0], 3)} in place of "
            f"{figures(base.thrust[0], 3)}."
        )
    if bank.surcharge and (less := lessened(again(bank, over_heel=False))):
        yield f"The surcharge over the heel helps to hold the wall down. Without that part of it, {less}."
    if friction and not wall.friction_angle and (less := lessened(factors(base, _SMOOTH * friction))):
        yield (
            f"The base is taken to grip as well as the earth grips itself, at {figures(friction)}°. "
            f"With friction_angle = {figures(_SMOOTH * friction, 3)}, two thirds of that, {less}."
        )
    if wall.water and wall.water.uplift is None:
        less = lessened(again(bank, uplift=1.0))
        advice = (
            f"With the full head under the heel (water.uplift = 1), {less}."
            if less
            else "Give water.uplift, from 0 to 1."
        )
        only = ", but for the tailwater's own" * bool(wall.water.tailwater)
        yield f"No uplift is taken to act under the base{only}. {advice}"
