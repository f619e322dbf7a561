"""Dragging a truss, whose loads and supports stand on joints, and whose joints a `shape` may set out."""

import math
from collections.abc import Iterator

from graphstat.problems.base import Pair
from graphstat.problems.loads import downward, rightward
from graphstat.problems.truss import Truss

_ASIDE = 6.0
"""Millimetres from a joint to the grip of what stands on it."""


def joints_of(truss: Truss) -> dict[str, Pair]:
    joints = truss._frame.joints
    return {name: (at.real, at.imag) for name, at in zip(joints.names, joints.places.tolist(), strict=True)}


def on_joints(truss: Truss) -> Iterator[tuple[str, str, Pair]]:
    """The key of each support and load, the joint that it names, and the way from that joint to its grip."""
    numbers, places = truss._frame.joints.numbers, truss._frame.joints.places
    held = set()
    for index, support in enumerate(truss._frame.supports):
        if isinstance(support.at, str) and support.at in numbers:
            held.add(support.at)
            yield f"supports.{index}.at", support.at, (0.0, -_ASIDE)
    for index, load in enumerate(truss.loads):
        if isinstance(load.at, str) and load.at in numbers:
            # The arrow lies along the load, on the side away from the frame.
            along = complex(rightward(load)[0], -downward(load)[0]) or -1j
            outward = places[numbers[load.at]] - places.mean()
            side = -1.0 if load.at in held else math.copysign(1, (outward / along).real)
            aside = _ASIDE * side * along / abs(along)
            yield f"loads.{index}.at", load.at, (aside.real, aside.imag)


def written_out(truss: Truss, key: str) -> dict[str, object]:
    """The keys to set, or with None to remove, before the text of a named truss has a value at `key`."""
    frame = truss._frame
    supports: dict[str, object] = {} if truss.supports else {"supports": frame.supports}
    if truss.shape is None or not key.startswith("joints."):
        return supports if key.startswith("supports.") else {}
    joints = {name: [float(f"{part:.12g}") for part in at] for name, at in joints_of(truss).items()}
    deck = [frame.joints.names[number] for number in frame.deck]
    named = dict.fromkeys(("shape", "span", "depth", "panels"))
    return named | supports | {"deck": deck, "bars": frame.bars, "joints": joints}
