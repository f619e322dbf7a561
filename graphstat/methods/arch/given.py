"""Sentences for what is given, but cannot be read off the drawing of the rib."""

from graphstat.figure.numbers import figures
from graphstat.methods.arch.elevation import misfit_in_words, x_as_given
from graphstat.methods.arch.strips import Strips
from graphstat.methods.parts.wording import amount
from graphstat.problems.arch import Arch

_CURVES = {"circular": "a circular arc", "parabolic": "a parabola", "elliptic": "a half ellipse"}
_MOST_LISTED = 6


def given_in_words(arch: Arch, strips: Strips, *, elastic: bool) -> list[str]:
    """The curve, the stiffness, the places of the loads, and any misfit.

    A stiffness that is not stated is said to be even only where the forces are `elastic`, and depend on it.
    """
    start = f"$x$ is {x_as_given(strips, 0.0)} at its left end"
    curve = f" is {_CURVES[arch.shape]}" if arch.shape in _CURVES else _corners(arch)
    return [
        f"The axis{curve}, and {start}.",
        *(_stiffness(arch, strips) if elastic or arch.EI else ()),
        *_places_of_loads(arch, strips),
        *misfit_in_words(arch, strips.span),
    ]


def _listed(words: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))


def _corners(arch: Arch) -> str:
    points = arch.points or ()
    if len(points) > _MOST_LISTED:
        return f" is a polygon of {len(points) - 1} sides"
    return " joins " + _listed([f"({figures(x)}, {figures(y)})" for x, y in points])


def _stiffness(arch: Arch, strips: Strips) -> list[str]:
    def rigidity(size: float) -> str:
        return amount(size, arch.units, force=1, length=2)

    secant = arch.taper == "secant"
    if not isinstance(arch.EI, tuple):
        size = rigidity(arch.EI) if arch.EI else "a constant" if secant else "the same throughout"
    elif len(arch.EI) <= _MOST_LISTED:
        size = _listed([f"{rigidity(step.EI)} {_stretch(strips, *step.over)}" for step in arch.EI])
    else:
        sizes = [step.EI for step in arch.EI]
        size = f"from {rigidity(min(sizes))} to {rigidity(max(sizes))}, in {len(sizes)} steps"
    bending = f"$EI$ is {size}" + " times the secant of the slope" * secant
    shortening = (
        f"$EA$ is {amount(arch.EA, arch.units, force=1)}" if arch.EA else "shortening by thrust is neglected"
    )
    sentences = [f"{bending}, and {shortening}."]
    if arch.tie:
        tie = arch.tie.EA
        sentences.append(
            f"The tie's $EA$ is {amount(tie, arch.units, force=1)}." if tie else "The tie does not stretch."
        )
    return sentences


def _stretch(strips: Strips, start: float, end: float) -> str:
    if start == end:
        return f"in the {'left' if start < strips.span / 2 else 'right'} leg"
    return f"from $x$ = {x_as_given(strips, start)} to {x_as_given(strips, end)}"


def _places_of_loads(arch: Arch, strips: Strips) -> list[str]:
    """Where the loads stand, begin or end between the springings, if those places are few."""
    points = {load.at for load in arch.loads if isinstance(load.at, float)}
    edges = {x for load in arch.loads for x in load.over or ()}
    sentences = []
    acting = "A load acts" if len(points) == 1 else "Loads act"
    for places, words in ((points, acting), (edges, "The spread load changes")):
        inner = [x for x in places if 1e-9 < x / strips.span < 1 - 1e-9]
        if 0 < len(inner) <= _MOST_LISTED:
            sentences.append(f"{words} at $x$ = {_listed([x_as_given(strips, x) for x in sorted(inner)])}.")
    return sentences
