"""What is read off a plate of stress, and which of it the plate's table shows. Tension is positive."""

from collections.abc import Iterator

from graphstat.figure import Figure, Quantity
from graphstat.figure.numbers import figures
from graphstat.methods.construction import GIVEN, Results
from graphstat.problems.stress import COMPONENTS, Sought, Stress, Vector

_MOST_ROWS = 14
_Rows = list[tuple[str, str]]


class Components(Results, frozen=True, kw_only=True):
    """The stresses on the planes that face the axes."""

    xx: float
    yy: float
    zz: float | None = None
    xy: float
    yz: float | None = None
    zx: float | None = None


class Plane(Results, frozen=True, kw_only=True):
    """The stress on the plane whose normal is `at` an angle or along a vector.

    `intensity` has the sign of `normal`. In solid stress `shear` is a size, and `resultant` is the stress as
    a vector.
    """

    at: float | Vector
    normal: float
    shear: float
    intensity: float
    obliquity: float
    resultant: Vector | None = None


class Found(Results, frozen=True, kw_only=True):
    """Two planes that were sought; for conjugate stresses, the `ratio` of the second to the first."""

    planes: tuple[Plane, Plane]
    ratio: float | None = None


class StressResults(Results, frozen=True, kw_only=True):
    """The resultant state. A plane one has an `angle`, and a solid one `directions`.

    A direction is None where its principal stress equals another.
    """

    principal: tuple[float, ...]
    angle: float | None = None
    directions: tuple[Vector | None, ...] | None = None
    components: Components
    greatest_shear: float
    greatest_obliquity: float | None = None
    planes: tuple[Plane, ...]
    given: tuple[Plane, ...] = ()
    found: tuple[Found, ...] = ()


def _stress(label: str) -> Quantity:
    return Quantity(label, force=1, length=-2)


_ON_A_PLANE = {
    "normal": _stress("Normal stress"),
    "shear": _stress("Shear stress"),
    "intensity": _stress("Resultant"),
    "obliquity": Quantity("Obliquity", unit="°", derived="the angle from the normal to the stress"),
}
_ANGLE = Quantity(
    "Angle of a plane",
    unit="°",
    derived="that of the first axis, less the angle $a'b'r$, which is negative below the normal",
)

QUANTITIES = {
    "principal.*": _stress("Principal stress"),
    "angle": Quantity("Angle of the first axis", unit="°", derived="the slope of that axis"),
    "directions.*": Quantity("Principal axis"),
    "directions.*.*": Quantity(
        "Direction cosine", derived="found by Jacobi's rotations, which are not drawn"
    ),
    "components.*": _stress("Component"),
    "greatest_shear": _stress("Greatest shear"),
    "greatest_obliquity": Quantity("Greatest obliquity", unit="°", derived="the slope of a tangent from $o$"),
    "planes.*.at": Quantity("Angle of a plane", unit="°", derived=GIVEN),
    "planes.*.at.*": Quantity("Normal to a plane", derived=GIVEN),
    "planes.*.resultant.*": _stress("Resultant"),
    "given.*.at": _ANGLE,
    "found.*.planes.*.at": _ANGLE,
    "found.*.ratio": Quantity("Their ratio"),
    **{
        f"{planes}.*.{key}": quantity
        for planes in ("planes", "given", "found.*.planes")
        for key, quantity in _ON_A_PLANE.items()
    },
}


def name_of_sought(problem: Stress, index: int) -> str:
    """The name of a stress that is sought. Its number follows those of any that are given on its circle."""
    return f"r_{{{index + 1 + 2 * bool(len(problem.states) == 1 and problem.states[0].on)}}}"


def tabulate(figure: Figure, problem: Stress, results: StressResults) -> None:
    """The principal stresses, and then the planes in turn. What was given is not repeated."""
    for group in _groups(problem, results):
        rows = [(path, label) for path, label in group if figure.ledger.derivation(path) != GIVEN]
        if len(figure.ledger.rows) + len(rows) > _MOST_ROWS:
            figure.note("The report has the results that the table leaves out.")
            continue
        for path, label in rows:
            reading = ""
            if path.endswith("ratio"):
                r = name_of_sought(problem, int(path.split(".")[1]))
                reading = f"$o{r}'$/$o{r}$"
            figure.tabulate(path, label=label, reading=reading)


def _groups(problem: Stress, results: StressResults) -> Iterator[_Rows]:
    ranks = ("First", "Second", "Third")[: len(results.principal)]
    rows = [(f"principal.{n}", f"{rank} principal stress") for n, rank in enumerate(ranks)]
    yield [*rows, *[("angle", "")] * (results.angle is not None), ("greatest_shear", "")]
    for n, (sought, found) in enumerate(zip(problem.find, results.found, strict=True)):
        yield _of_sought(f"found.{n}", sought, found, name_of_sought(problem, n))
    for n, plane in enumerate(results.planes):
        if len(results.planes) == 1:
            yield [(f"planes.0.{key}", "") for key in _ON_A_PLANE]
        else:
            place = f"on plane {n + 1}" if isinstance(plane.at, tuple) else f"at {figures(plane.at)}°"
            yield [(f"planes.{n}.{key}", f"{key.title()} {place}") for key in ("normal", "shear")]
    if len(problem.states) == 1 and (on := problem.states[0].on):
        unknown = ["at"] if on[1].at is None else list(_ON_A_PLANE)
        yield [_row("given.1", key, "r_2") for key in unknown]
    if len(problem.states) > 1 or problem.states[0].along:
        keys = tuple(key for key in COMPONENTS if getattr(results.components, key) is not None)
        yield [(f"components.{key}", f"Component {key}") for key in keys]


def _row(path: str, key: str, r: str) -> tuple[str, str]:
    words = {"at": "Plane of", "normal": "Normal part of", "shear": "Shear of", "intensity": "Stress"}
    return f"{path}.{key}", f"{words.get(key, 'Obliquity of')} ${r}$"


def _of_sought(path: str, sought: Sought, found: Found, r: str) -> _Rows:
    """The two planes, and what is still to be known of the stress on them."""
    first, second = f"{path}.planes.0", f"{path}.planes.1"
    rows = [_row(first, "at", r), _row(second, "at", f"{r}'")]
    if found.ratio is not None:
        return [*rows, _row(first, "intensity", r), _row(second, "intensity", f"{r}'"), (f"{path}.ratio", "")]
    if sought.normal == 0:
        return [*rows, _row(first, "shear", r)]
    keys = ["normal", "intensity"] if sought.greatest == "shear" else ["normal", "shear", "intensity"]
    if sought.greatest == "obliquity" or sought.intensity is not None:
        keys.append("obliquity")
    return rows + [_row(first, key, r) for key in keys]
