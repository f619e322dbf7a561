"""Sound and spoiled problems of every kind, and what must hold for any of them."""

import copy
import pkgutil
from importlib import import_module
from random import Random

import strategies
from hypothesis import strategies as st
from support import assert_fit_to_print, solved

import graphstat
from graphstat.api.kinds import MODELS

SOUND = {
    kind: strategy
    for module in pkgutil.iter_modules(strategies.__path__)
    for kind, strategy in getattr(import_module(f"strategies.{module.name}"), "PROBLEMS", {}).items()
}

_JUNK = [None, True, "", "pin", "A", "3 m", "a.csv", "<&$", [], {}, [0, 0], [[]], [1, 2, 3], {"at": 1}]
_NUMBERS = [0, -1, 1, 2, 0.5, 90, 1e-300, 1e-30, 1e-12, 1e12, 1e30, 1e300, float("nan"), float("inf"), 10**40]
_FACTORS = [-1, 0, 1e-9, 1e-6, 1e-3, 0.5, 1 - 1e-12, 1 + 1e-8, 1 + 1e-5, 2, 1e3, 1e6, 1e9]


def _places(branch):
    """Every table or list in a problem, with each of its keys."""
    for key in branch if isinstance(branch, dict) else range(len(branch)):
        yield branch, key
        if isinstance(branch[key], dict | list):
            yield from _places(branch[key])


def _with_lists(value):
    if isinstance(value, dict):
        return {key: _with_lists(item) for key, item in value.items()}
    return [_with_lists(item) for item in value] if isinstance(value, list | tuple) else value


@st.composite
def spoiled(draw, kind):
    """A sound problem with a value or two rescaled, replaced, repeated, dropped, or taken from another."""
    problem, other, random = (
        _with_lists(draw(SOUND[kind])),
        draw(SOUND[kind]),
        Random(draw(st.integers(0, 2**64))),
    )
    for _ in range(random.choice([1, 1, 2])):
        places = list(_places(problem))
        numbers = [(branch, key) for branch, key in places if type(branch[key]) in (int, float)]
        how = random.choice(["scale"] * 4 + ["number", "number", "equal", "junk", "drop", "repeat", "graft"])
        branch, key = random.choice((numbers if how in ("scale", "number", "equal") else places) or places)
        if how == "scale" and numbers:
            # A count that is a thousand times as great is sound, and only slow.
            counts = key in ("divisions", "voussoirs", "panels", "spokes", "courses")
            branch[key] *= random.choice([-1, 0, 0.5, 2, 1e9] if counts else _FACTORS)
        elif how == "equal" and numbers:
            source, name = random.choice(numbers)
            branch[key] = source[name]
        elif how == "drop" and len(places) > 1:
            del branch[key]
        elif how == "repeat" and isinstance(branch, list):
            branch.append(copy.deepcopy(branch[key]))
        elif how == "graft":
            name = random.choice([*other, *MODELS[kind].__struct_encode_fields__])
            problem[name] = _with_lists(other.get(name, copy.deepcopy(random.choice(_NUMBERS + _JUNK))))
        else:
            branch[key] = copy.deepcopy(random.choice(_NUMBERS if how == "number" else _JUNK))
    return problem


def is_drawn(problem):
    """True for a checked answer with a plate fit to print, False for a refusal. Anything else fails."""
    try:
        assert_fit_to_print(solved(problem))
    except graphstat.ProblemError:
        return False
    return True
