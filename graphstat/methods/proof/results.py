"""What is read off each proof diagram, and which of it the plate's table shows."""

from graphstat.figure import Figure, Quantity
from graphstat.methods.construction import Results
from graphstat.problems.proof import Proposition


class Movement(Results, frozen=True, kw_only=True):
    """How far the free end of a girder moves."""

    right: float | None = None
    down: float | None = None


class Deflections(Results, frozen=True, kw_only=True):
    inclined: Movement
    level: Movement
    upright: Movement


class End(Results, frozen=True, kw_only=True):
    """At one pier: the intercept above the third closing line, and the moment in parts of the free one."""

    intercept: float
    moment: float


class Ends(Results, frozen=True, kw_only=True):
    fixed: tuple[End, End]
    turned: tuple[End, End]


class Position(Results, frozen=True, kw_only=True):
    """For one position of the triangle: the `distance` gf, and the `offset` fg′."""

    distance: float
    offset: float


class FixedPoints(Results, frozen=True, kw_only=True):
    positions: tuple[Position, ...]


class Distances(Results, frozen=True, kw_only=True):
    """How far c and f stand from the base ae, and n and m from its parallel through h."""

    distances: dict[str, float]


class Plane(Results, frozen=True, kw_only=True):
    """The stress on a plane. The `angle` of its normal and the stress's `direction` are in (−90, 90]."""

    angle: float
    normal: float
    shear: float
    intensity: float
    direction: float | None


class Stresses(Results, frozen=True, kw_only=True):
    """`across` is the part of a conjugate stress that lies across the other plane."""

    planes: tuple[Plane, ...]
    across: float | None = None


def _stress(label: str) -> Quantity:
    return Quantity(label, force=1, length=-2)


QUANTITIES = {
    "*.down": Quantity("Vertical deflection", length=1),
    "*.right": Quantity("Horizontal deflection", length=1),
    "*.*.intercept": Quantity("Intercept", length=1),
    "*.*.moment": Quantity("Moment"),
    "positions.*.distance": Quantity("Distance of $f$", length=1),
    "positions.*.offset": Quantity("Height of $g'$", length=1),
    "distances.*": Quantity("Distance", length=1),
    "planes.*.normal": _stress("Normal stress"),
    "planes.*.shear": _stress("Shear stress"),
    "planes.*.intensity": _stress("Resultant stress"),
    "planes.*.angle": Quantity("Angle of the normal", unit="°", derived="the slope of that line"),
    "planes.*.direction": Quantity("Direction of the stress", unit="°", derived="the slope of its line"),
    "across": _stress("Part of $r'$ across $y$"),
}

_CASES = [
    (f"{case}.{n}", f"at ${b}$, {case}") for n, b in enumerate(("b", "b'")) for case in ("fixed", "turned")
]
_ON_THE_PLANE = {f"planes.0.{key}": "" for key in ("intensity", "normal", "shear")}

_ROWS: dict[Proposition, dict[str, str]] = {
    "inclined-girder": {
        "inclined.down": "of $AO$",
        "level.down": "of $FO$",
        "inclined.right": "of $AO$",
        "upright.right": "of $GO$",
    },
    "third-closing-line": {f"{end}.{key}": where for key in ("intercept", "moment") for end, where in _CASES},
    "homologous-triangles": {
        f"positions.{n}.{key}": f"by $y{mark}z{mark}{prime}$"
        for key, prime in (("distance", ""), ("offset", "'"))
        for n, mark in enumerate(("", "_1", "_2"))
    },
    "moved-joint": {
        f"distances.{point}": f"of ${point}$ from ${line}$"
        for point, line in (("c", "ae"), ("f", "ae"), ("n", "hl"), ("m", "hl"))
    },
    "conjugate-stresses": {"planes.0.intensity": "on $y$", "planes.1.intensity": "on $x$", "across": ""},
    "tangential-stresses": {
        "planes.0.shear": "on $x$",
        "planes.1.shear": "on $y$",
        "planes.1.normal": "on $y$",
        "planes.1.angle": "to $y$",
    },
    "tangential-components": {
        f"planes.{n}.{key}": f"on ${plane}$" for key in ("shear", "normal") for n, plane in enumerate("yx")
    },
    "state-of-stress": _ON_THE_PLANE | {"planes.0.direction": ""},
    "fluid-stress": _ON_THE_PLANE,
    "right-shearing-stress": _ON_THE_PLANE | {"planes.0.direction": ""},
}
"""The path of each row, and the words that follow its label."""

_RATIOS = {
    "fixed.0.moment": "$bm$/$tr$",
    "turned.0.moment": "$bn$/$tr$",
    "fixed.1.moment": "$b'm'$/$tr$",
    "turned.1.moment": "$b'n'$/$tr$",
}


def tabulate(figure: Figure, proposition: Proposition) -> None:
    """The lengths that the proposition says are equal, one under another."""
    for path, where in _ROWS[proposition].items():
        figure.tabulate(path, where, reading=_RATIOS.get(path, ""))
