"""The problems that are timed, as the data of a problem file."""

from typing import Any

Data = dict[str, Any]


def arch(divisions: int) -> Data:
    """The St. Louis arch."""
    return {
        "kind": "arch",
        "shape": "circular",
        "span": 518.0,
        "rise": 51.8,
        "ends": ["fixed", "fixed"],
        "divisions": divisions,
        "loads": [{"over": [0, 259], "down": 2}, {"over": [259, 518], "down": 1}],
    }


def pratt(bars: int) -> Data:
    """A Pratt truss of square panels, given joint by joint and loaded at every lower one."""
    panels = (bars + 3) // 4
    inner = range(1, panels)
    names = [f"L{n}-L{n + 1}" for n in range(panels)] + [f"U{n}-U{n + 1}" for n in inner[:-1]]
    names += [f"L{n}-U{n}" for n in inner] + ["L0-U1", f"U{panels - 1}-L{panels}"]
    names += [f"U{n}-L{n + 1}" if 2 * n < panels else f"L{n}-U{n + 1}" for n in inner[:-1]]
    return {
        "kind": "truss",
        "joints": {f"L{n}": [4.0 * n, 0.0] for n in range(panels + 1)}
        | {f"U{n}": [4.0 * n, 4.0] for n in inner},
        "bars": names,
        "supports": [{"at": "L0", "type": "pin"}, {"at": f"L{panels}", "type": "roller"}],
        "loads": [{"at": f"L{n}", "down": 10.0} for n in inner],
    }
