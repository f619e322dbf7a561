"""Record what a release promises: its public names, and its problem files with their results.

python tools/record_release.py > tests/released/COMMIT.json

tests/test_released.py holds every later release to each record.
"""

import inspect
import json
from importlib import import_module
from pathlib import Path
from typing import Any

import graphstat
from graphstat.api.checking import by_path
from graphstat.cli import main

_MOST_RESULTS = 25


def _parameters(function: Any) -> list[str]:
    """Each parameter, with * before one that is given by keyword only and = after one that has a default."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return []
    return [
        "*" * (it.kind is it.KEYWORD_ONLY) + it.name + "=" * (it.default is not it.empty)
        for it in parameters
        if it.name[0] != "_" and it.kind not in (it.VAR_POSITIONAL, it.VAR_KEYWORD)
    ]


def public_names() -> dict[str, list[str]]:
    """Functions, classes and their members, with their parameters; and commands, with their flags."""
    names = {}
    for module in (import_module(f"graphstat{room}") for room in ("", ".models", ".geometry", ".figure")):
        for name in module.__all__:
            path, found = f"{module.__name__}.{name}", getattr(module, name)
            names[path] = [] if name in ("Panel", "Solution", "Verification") else _parameters(found)
            for member, value in inspect.getmembers_static(found) if inspect.isclass(found) else ():
                if member[0] != "_" and (inspect.isfunction(value) or isinstance(value, property)):
                    names[f"{path}.{member}"] = _parameters(value)
    for name, command in main.commands.items():
        names[f"graphstat {name}"] = [
            f"*{flag}=" for it in command.params for flag in it.opts if flag[0] == "-"
        ]
    return names


def _problem(path: Path) -> dict[str, Any]:
    results = list(by_path(graphstat.solve(path).results).items())
    return {
        "text": path.read_text(encoding="utf-8"),
        "results": dict(results[:: len(results) // _MOST_RESULTS + 1]),
    }


if __name__ == "__main__":
    files = sorted((Path(graphstat.__file__).parents[1] / "constructions").glob("*.toml"))
    print(json.dumps({"names": public_names(), "problems": {path.stem: _problem(path) for path in files}}))
