"""The elastic arch."""

import math
from itertools import combinations, pairwise
from typing import Annotated, Literal

from msgspec import Meta
from msgspec.structs import replace

from graphstat.errors import ProblemError, shown
from graphstat.problems.base import SAME_PLACE, Divisions, Pair, Problem
from graphstat.problems.loads import Loads, Movement, SupportType, Temperature, downward, rightward
from graphstat.problems.model import Model
from graphstat.problems.quantities import Length, Place, Pole, PositiveForce, Size
from graphstat.problems.rib_places import RibPlaces, leg_at, placed, placed_loads, placed_stretch
from graphstat.problems.shape import Shape, rings_of, validate_shape
from graphstat.problems.span import Live, Stations, Stiffnesses, abscissa, stations_of, validate_stiffness
from graphstat.shapes.rib import Profile, RibShape, profile_of

_NEAREST_HINGES = 1e-3
"""The least distance between two hinges, and of a third from their line, as parts of span and rise."""
_MOST_STEP, _MOST_STRAIN, _SLACKEST_TIE = 1e4, 0.1, 1e4
_THINNEST_RIB = 1e-6
_MOST_LIVE_STATIONS = 200
_MOST_COMPARED_DIVISIONS, _MOST_COMPARED_LOADS = 20_000, 1000
"""The comparison makes the construction five times over."""
_TYPES: tuple[tuple[SupportType, bool], ...] = (
    ("fixed", False),
    ("fixed", True),
    ("pin", False),
    ("pin", True),
)


class Tie(Model, frozen=True, kw_only=True):
    """A straight tie between the springings. Without `EA` it does not stretch."""

    EA: PositiveForce | None = None


class Arch(Problem, frozen=True, kw_only=True, tag="arch"):
    """An elastic rib with any ends and up to three hinges."""

    shape: RibShape
    span: Size | None = None
    rise: Size | None = None
    right_height: Length | None = None
    points: Annotated[tuple[Place, ...], Meta(min_length=3, max_length=20_001)] | None = None
    ends: tuple[SupportType, SupportType] = ("fixed", "fixed")
    hinges: Annotated[tuple[Length, ...], Meta(max_length=100)] = ()
    tie: Tie | None = None
    EI: Stiffnesses | None = None
    taper: Literal["none", "secant"] = "none"
    EA: PositiveForce | None = None
    section: Shape | None = None
    loads: Loads = ()
    live: Live | None = None
    temperature: Temperature | None = None
    movements: Annotated[tuple[Movement, ...], Meta(max_length=100)] = ()
    stations: Stations | None = None
    divisions: Divisions = 16
    pole: Pole | None = None
    plate: Literal["construction", "reaction-locus", "influence", "comparison"] = "construction"

    def _validate(self) -> None:
        profile, arch = rib_of(self), from_springing(self)
        _require_whole_stiffness(arch, profile)
        _require_sound_movements(arch, profile)
        _require_sound_structure(arch, profile)
        if self.section is not None:
            _require_sound_section(arch, self.section, profile.span)
        if self.live and len(self.stations or ()) > _MOST_LIVE_STATIONS:
            raise ProblemError(f"stations: give at most {_MOST_LIVE_STATIONS} with a `live` load")
        _require_suits_plate(arch, profile)


def rib_of(arch: Arch) -> Profile:
    """The curve of the arch's axis."""
    return profile_of(arch.shape, arch.span, arch.rise, arch.right_height, arch.points)


def from_springing(arch: Arch) -> Arch:
    """The arch with every place but its `points` measured from the left springing; or a refusal."""
    profile, stiffness = rib_of(arch), arch.EI

    def moved(key: str, places: tuple[float, ...]) -> tuple[float, ...]:
        return tuple(placed(profile, f"{key}.{n}", x) for n, x in enumerate(places))

    if isinstance(stiffness, tuple):
        stiffness = tuple(
            replace(step, over=placed_stretch(profile, f"EI.{n}.over", step.over))
            for n, step in enumerate(stiffness)
        )
    return replace(
        arch,
        loads=placed_loads(profile, arch.loads),
        stations=arch.stations and moved("stations", arch.stations),
        hinges=moved("hinges", arch.hinges),
        EI=stiffness,
        movements=tuple(
            replace(movement, at=placed(profile, f"movements.{n}.at", movement.at))
            for n, movement in enumerate(arch.movements)
        ),
    )


def steps_of(arch: Arch, span: float) -> list[tuple[Pair, float]]:
    """Each stretch with its EI, which is 1 if unknown. A leg's own comes last, to prevail over the roof's."""
    if isinstance(arch.EI, tuple):
        steps = [(step.over, step.EI) for step in arch.EI]
        return sorted(steps, key=lambda step: (step[0][0] == step[0][1], step))
    return [((0.0, span), arch.EI or 1.0)]


def strain_of(arch: Arch) -> float:
    """The strain that the change of temperature would cause in a free bar."""
    return arch.temperature.change * arch.temperature.expansion if arch.temperature else 0.0


def spread_is_held(arch: Arch) -> bool:
    """Whether abutments or a tie keep the springings from spreading, so that there can be a thrust."""
    return arch.tie is not None or "roller" not in arch.ends


def hinges_of(arch: Arch, profile: Profile) -> list[Pair]:
    """The x and the height above the chord of each hinge, and each end that is not fixed, in order."""
    left, right = (end != "fixed" for end in arch.ends)
    places = (min(max(x, 0.0), profile.span) for x in sorted(arch.hinges))
    return [(0.0, 0.0)] * left + [(x, profile.offset(x)) for x in places] + [(profile.span, 0.0)] * right


def places_of_arch(arch: Arch, profile: Profile) -> RibPlaces:
    """The springings, midspan, corners, hinges, changes of EI, loads and stations."""
    span = profile.span
    named = [span / 2, *arch.hinges, *stations_of(span, arch.stations)]
    named += [x for x, _ in profile.corners] + [over[0] for over, _ in steps_of(arch, span)]
    if arch.plate == "influence":
        named += load_places(span)
    return RibPlaces(profile, arch.loads, named)


def load_places(span: float) -> list[float]:
    """Where the ordinates of influence lines are reported: at the tenths of the span."""
    return [span * tenth / 10 for tenth in range(11)]


def influence_stations(arch: Arch, span: float) -> tuple[float, ...]:
    """The stations whose influence lines are drawn: the first three, or the left quarter point."""
    return arch.stations[:3] if arch.stations else (span / 4,)


def four_types(arch: Arch, span: float) -> list[Arch]:
    """The same rib and actions with no hinge, one at midspan, two at the ends, and all three."""
    return [replace(arch, ends=(end, end), hinges=(span / 2,) * crown) for end, crown in _TYPES]


def _require_whole_stiffness(arch: Arch, profile: Profile) -> None:
    if arch.taper == "secant" and any(profile.legs):
        raise ProblemError("taper: the secant of an upright leg is infinite; give `EI` in stretches instead")
    if not isinstance(arch.EI, tuple) or not (any(profile.legs) or profile.origin[0]):
        validate_stiffness(profile.span, arch.EI)
        return
    legs = [step.over for step in arch.EI if step.over[0] == step.over[1]]
    if len(set(legs)) < len(legs):
        raise ProblemError("EI: is given twice for one leg; remove one")
    try:
        validate_stiffness(profile.span, [step for step in arch.EI if step.over not in legs])
    except ProblemError:
        # Its message would count from the springing, and leave out the legs.
        raise ProblemError(
            f"EI: has a gap or an overlap; give stretches end to end from {shown(profile.origin[0])} "
            f"to {shown(profile.origin[0] + profile.span)}"
        ) from None


def _require_sound_movements(arch: Arch, profile: Profile) -> None:
    start, span = profile.origin[0], profile.span
    for index, movement in enumerate(arch.movements):
        key = f"movements.{index}"
        if SAME_PLACE < abscissa(movement.at) / span < 1 - SAME_PLACE:
            raise ProblemError(
                f"{key}.at: no support stands there; give {shown(start)} or {shown(start + span)}"
            )
        for name, size, most in (
            ("right", movement.right, span),
            ("down", movement.down, span),
            ("turn", movement.turn, 90.0),
        ):
            if abs(size) > most:
                raise ProblemError(f"{key}.{name}: {shown(size)} is not a small movement; check its unit")
    if abs(strain_of(arch)) > _MOST_STRAIN:
        raise ProblemError(
            f"temperature: change × expansion is {shown(strain_of(arch))}, which is not a small strain; "
            "give the expansion for one degree, such as 1.2e-5 for steel"
        )


def _require_sound_structure(arch: Arch, profile: Profile) -> None:
    if arch.tie and "roller" not in arch.ends:
        raise ProblemError('tie: takes no thrust between two abutments; make one of the `ends` a "roller"')
    if arch.ends == ("roller", "roller") and any(any(rightward(load)) for load in arch.loads):
        raise ProblemError('ends: on two rollers the arch is a mechanism under level loads; make one a "pin"')
    hinges, most = hinges_of(arch, profile), 2 + spread_is_held(arch)
    if len(hinges) > most:
        mend = "remove one" if most == 3 else "remove one, or add a `tie`"
        raise ProblemError(
            f"hinges: with {len(hinges)}, counting the ends that are not fixed, the arch is a "
            f"mechanism; {mend}"
        )
    _require_sound_hinges(arch, profile, hinges)
    _require_stiffness(arch, profile.span, redundant=len(hinges) < most)


def _require_sound_hinges(arch: Arch, profile: Profile, hinges: list[Pair]) -> None:
    start, span = profile.origin[0], profile.span
    for index, hinge in enumerate(arch.hinges):
        if not SAME_PLACE < hinge / span < 1 - SAME_PLACE and leg_at(profile, hinge) is None:
            raise ProblemError(f'hinges.{index}: stands on a springing; remove it, and make that end a "pin"')
        for number, load in enumerate(arch.loads):
            if load.moment and isinstance(load.at, float) and abs(load.at - hinge) <= 3 * SAME_PLACE * span:
                raise ProblemError(
                    f"loads.{number}.at: a couple cannot act on a hinge; put it a little to one side"
                )
    for left, right in pairwise(hinges):
        on_leg = leg_at(profile, left[0], right[0]) is not None
        if abs(right[on_leg] - left[on_leg]) < _NEAREST_HINGES * span:
            raise ProblemError(
                f"hinges: those at {shown(start + left[0])} and {shown(start + right[0])} are as good as "
                "one; part them, or remove one"
            )
        if on_leg and len(hinges) == 2:
            raise ProblemError(
                "hinges: a leg that is hinged at both ends is only a prop; end the `points` at its head, "
                'on a "roller"'
            )
    for (x0, z0), (x1, z1), (x2, z2) in combinations(hinges, 3):
        if abs(z1 - z0 - (z2 - z0) * (x1 - x0) / (x2 - x0)) < _NEAREST_HINGES * profile.rise:
            raise ProblemError("hinges: three in a line, or nearly so, make a mechanism; move the middle one")


def _require_stiffness(arch: Arch, span: float, *, redundant: bool) -> None:
    tie = arch.tie.EA if arch.tie else None
    if arch.EI is None:
        needs = {"temperature": arch.temperature, "movements": arch.movements, "EA": arch.EA, "tie.EA": tie}
        for key, given in needs.items():
            if given and redundant:
                raise ProblemError(
                    f"EI: is missing, and the effect of `{key}` depends on it; give the rib's EI"
                )
        return
    sizes = [size for _, size in steps_of(arch, span)]
    if max(sizes) > _MOST_STEP * min(sizes):
        raise ProblemError(
            f"EI: varies more than {_MOST_STEP:g}-fold; give `hinges` where the rib is so weak"
        )
    if arch.EA and math.sqrt(min(sizes) / arch.EA) > span:
        raise ProblemError(
            "EA: is so small beside EI that the rib would be deeper than its span; check the units"
        )
    if tie and math.sqrt(min(sizes) / tie) > _SLACKEST_TIE * span:
        raise ProblemError("tie.EA: is so small beside EI that the tie holds nothing; check the units")


def _require_sound_section(arch: Arch, section: Shape, span: float) -> None:
    validate_shape("section", section)
    levels = (0.0, section.diameter) if section.diameter else [y for _, y in rings_of(section)[0]]
    if not _THINNEST_RIB * span <= (depth := max(levels) - min(levels)) <= span:
        raise ProblemError(
            f"section: is {shown(depth)} deep, and the span is {shown(span)}; give both in the same unit"
        )
    if arch.taper != "none" or len({size for _, size in steps_of(arch, span)}) > 1:
        raise ProblemError("section: one section cannot serve a rib whose EI varies; remove one or the other")


def _require_suits_plate(arch: Arch, profile: Profile) -> None:
    if arch.plate == "construction":
        return
    if arch.pole:
        raise ProblemError(f"pole: is not drawn on the {arch.plate} plate; remove it, or remove `plate`")
    if arch.plate == "influence" and arch.stations == ():
        raise ProblemError("stations: is empty; give the place whose influence lines are wanted")
    if arch.plate == "comparison":
        if not spread_is_held(arch) or arch.tie:
            raise ProblemError('ends: the comparison is of arches between abutments; give no "roller"')
        if arch.divisions > _MOST_COMPARED_DIVISIONS:
            raise ProblemError(f"divisions: give at most {_MOST_COMPARED_DIVISIONS} for the comparison")
        if len(arch.loads) > _MOST_COMPARED_LOADS:
            raise ProblemError(f"loads: give at most {_MOST_COMPARED_LOADS} for the comparison")
        for other in four_types(arch, profile.span):
            _require_sound_structure(other, profile)
    if arch.plate == "reaction-locus":
        _require_one_load(arch)


def _require_one_load(arch: Arch) -> None:
    load = arch.loads[0] if len(arch.loads) == 1 else None
    force: Pair = (rightward(load)[0], downward(load)[0]) if load else (0.0, 0.0)
    if load is None or load.over or load.moment or not any(force):
        raise ProblemError("loads: the reaction locus is drawn for one point load; give one, with no couple")
    if isinstance(load.at, tuple):
        raise ProblemError("loads.0.at: the load of a reaction locus travels along the span; give only its x")
    for key in ("temperature", "movements", "live"):
        if getattr(arch, key):
            raise ProblemError(f"{key}: has no place on the reaction locus; remove it, or remove `plate`")
    if not spread_is_held(arch):
        raise ProblemError('ends: an arch with no thrust has no reaction locus; add a `tie`, or give a "pin"')
