"""Damaged files are read or refused; nothing else escapes the readers.

`python tests/test_fuzzed_readers.py 200000` makes a long run.
"""

import json
import sys
import tomllib
from collections import Counter
from random import Random

import pytest

from graphstat import ProblemError
from graphstat.api.kinds import MODELS
from graphstat.problems.building import build_problem
from graphstat.reading.files import bundled, decode, parse_text

TEXTS = [path.read_text(encoding="utf-8") for path in bundled().values()]
UNITS = {"units": {"length": "m", "force": "kN"}}
BEAM = {"kind": "beam", "length": 10, "supports": [{"at": 0, "type": "fixed"}], **UNITS}
TRUSS = {
    "kind": "truss",
    "joints": {"A": [0, 0], "B": [4, 0], "C": [2, 2]},
    "bars": ["A-B", "B-C", "C-A"],
    **UNITS,
}
TRUSS["supports"] = [{"at": "A", "type": "pin"}, {"at": "B", "type": "roller"}]
LISTS = [
    (
        BEAM,
        "loads",
        "Loads\nat;from;to;over;down;down_end;per\n2,5;;;;1 200\n;0;4;;2;3;length\n;;;[4, 6];1",
    ),
    (BEAM, "stations", "x (cm)\n0\n250.5\n"),
    (BEAM, "claims", "quantity,value,tolerance\nreactions.0.up,1.5,0.1\nstands,true,\n"),
    (BEAM, "EI", "from,to,EI\n0,4,2e3 kN*m^2\n4,10,3000\n"),
    (TRUSS, "joints", "name\tx\ty\nA\t0\t0\nB\t4\t0\nC\t2\t7 ft 2 in\n"),
    (TRUSS, "bars", "A,B\nB,C\nC,A\n"),
    (TRUSS, "EA", "from,to,EA\nA,B,1\nB,C,2\nC,A,3\n"),
    ({"kind": "section", **UNITS}, "outline", "0,0\n3,0\n3,2.5\n"),
]
QUANTITIES = [
    "7 ft 2 1/2 in",
    "-1,5e3 mm",
    "7'-2\"",
    "2 kN*m²/kip per ft",
    "30° 15'",
    "3 long tons",
    "1 1/degF",
]
PIECES = [
    *"\"'[]{}(),;.\t\n\r =-+#\\/*^0123456789e\0é²°",
    "nan",
    "inf",
    "1e999",
    "true",
    "null",
    "9" * 400,
    "degC",
    "dB",
]


def damaged(text, random):
    for _ in range(random.choice([1, 1, 2, 4])):
        start = random.randrange(len(text) + 1)
        end, other = start + random.choice([0, 0, 1, 1, 5]), random.randrange(len(text) + 1)
        text = text[:start] + random.choice(["", random.choice(PIECES), text[other : other + 8]]) + text[end:]
    return text


def saved(text, random):
    raw = text.encode(random.choice(["utf-8"] * 4 + ["utf-16", "utf-16-be", "cp1252"]), "replace")
    cut = random.randrange(len(raw) + 1)
    return raw if random.random() < 0.9 else raw[:cut] + random.randbytes(1) + raw[cut:]


def problem_file(random):
    text = random.choice(TEXTS)
    text = json.dumps(tomllib.loads(text)) if random.random() < 0.3 else text[text.index("\nkind") :]
    build_problem(parse_text(decode(saved(damaged(text, random), random))), MODELS)


def csv_file(random):
    problem, key, text = random.choice(LISTS)
    build_problem(problem | {key: "a.csv"}, MODELS, {"a.csv": saved(damaged(text, random), random)})


def quantity(random):
    text, units = damaged(random.choice(QUANTITIES), random), {"length": "m", "force": damaged("kN", random)}
    changes = [{"length": text}, {"EI": text}, {"movements": [{"at": 0, "turn": text}]}]
    build_problem(BEAM | random.choice([*changes, {"units": units, "EI": "2 N*m^2"}]), MODELS)


READERS = [problem_file, csv_file, quantity]


def outcomes(reader, count):
    counts = Counter()
    for seed in range(count):
        try:
            reader(Random(seed))
            counts["read"] += 1
        except ProblemError:
            counts["refused"] += 1
        except Exception as error:
            error.add_note(f"{reader.__name__}(Random({seed}))")
            raise
    return counts


@pytest.mark.parametrize("reader", READERS)
def test_damaged_input_is_read_or_refused(reader):
    assert set(outcomes(reader, 400)) == {"read", "refused"}


if __name__ == "__main__":
    for each in READERS:
        print(each.__name__, dict(outcomes(each, int(sys.argv[1]) // len(READERS))))
