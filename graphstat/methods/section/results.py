"""What is read off a section's plate."""

from graphstat.methods.construction import Results


class Position(Results, frozen=True, kw_only=True):
    """A point, in the coordinates of the outline."""

    x: float
    y: float


class Inertia(Results, frozen=True, kw_only=True):
    """Second moments about the centroid: `xx` is ∫y² dA. The `major` is about the axis at `angle`."""

    xx: float
    yy: float
    xy: float
    major: float
    minor: float
    angle: float


class Gyration(Results, frozen=True, kw_only=True):
    """The principal radii of gyration, which are the semi-axes of the ellipse of inertia."""

    major: float
    minor: float


class Kern(Results, frozen=True, kw_only=True):
    """The kern has `corners`, one for each side of the section's hull, or if it is round a `radius`."""

    area: float
    corners: tuple[Position, ...] = ()
    radius: float | None = None


class NeutralAxis(Results, frozen=True, kw_only=True):
    """The line of no stress: its point nearest the centroid, and its angle in (−90, 90]."""

    x: float
    y: float
    angle: float


class NormalStress(Results, frozen=True, kw_only=True):
    """The stress under a thrust, tension positive. A thrust at the centroid has no neutral axis."""

    mean: float
    max: float
    min: float
    within_kern: bool
    neutral_axis: NeutralAxis | None
    corners: tuple[float, ...] = ()


class Level(Results, frozen=True, kw_only=True):
    """The mean shearing stress across the width at one level; at a step in the width, just above it."""

    at: float
    shear_stress: float


class SectionResults(Results, frozen=True, kw_only=True):
    """The properties of a section, and its stresses if it has a thrust or a shear."""

    area: float
    centroid: Position
    inertia: Inertia
    gyration: Gyration
    kern: Kern
    stress: NormalStress | None = None
    shear_stress_max: float | None = None
    stations: tuple[Level, ...] | None = None
