"""The rule of the reader: every cell is used, or passed over for a stated reason, or refused."""

import contextlib

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from graphstat import Beam, Load, ProblemError
from graphstat.api.kinds import MODELS
from graphstat.errors import likely_meant
from graphstat.problems.building import build_problem
from graphstat.reading.forms import form_of
from graphstat.reading.lists import ListReader
from graphstat.reading.units import UnitNames

BEAM = {
    "kind": "beam",
    "units": {"length": "m", "force": "kN"},
    "length": 8,
    "supports": [{"at": 0, "type": "fixed"}],
    "loads": "loads.csv",
}
TRUSS = {
    "kind": "truss",
    "units": {"length": "m", "force": "kN"},
    "joints": {"1": [0, 0], "2": [8, 0], "3": [4, 3], "4": [4, 0]},
    "bars": ["1-3", "3-2", "1-4", "4-2", "3-4"],
    "supports": [{"at": "1", "type": "pin"}, {"at": "2", "type": "roller"}],
}
TWO = (Load(at=2, down=12), Load(at=6, down=4))


def built(problem=BEAM, **files):
    return build_problem(problem, MODELS, {f"{name}.csv": text.encode() for name, text in files.items()})


@pytest.mark.parametrize(
    "text",
    [
        "name,at,down\nP1,2,12\n# P2,4,100\nP3,6,4\n",
        "at,down\n# dead load, unfactored\n2,12\n#4,100\n6,4\n",
        "# from,to,down\nat,down\n2,12\n6,4\n",
        "name,at,down\n#1,2,12\n#2,6,4\n",
        'at,down,note\n2,12,"\n6,4,"\n',
        'at,down,note\n2,12,"\n6,4,tank\n',
        'at,down,note\n2,12,"6 inch pipe\n6,4,tank\n',
        'at,down,note\n2,12,"hoist,\nsee the plan"\n6,4,"a" tank\n',
        "m,N\nat,down\n2,12000\n6,4000\n",
        "at;down\n[cm];(N)\n200;12000\n600;4000\n",
        "x (m),Load (kN)\n2,12\n6,4\n",
        "x_mm,P in N\n2000,12000\n6000,4000\n",
        "Position,Load,Z,Mx\n2,12,0,0.0\n6,4,0,0\n",
        "at,down,id\n2,12,101\n6,4,102\n",
        "at\tdown (N)\n2,0\t12.000\n6,0\t4.000\n",
        "```csv\nat,down\n-,-\n2,12\n6,4\n```\n",
        "Load No.,Position,Load\n1,2,12\n2,6,4\n",
        "LOADS IN KN, positions in metres\nat,down\n2,12\n6,4\n",
        "Beam 7, first floor\nat,down\n2,12\n6,4\n",
    ],
)
def test_a_table_is_read_rightly_and_without_a_warning(text):
    assert built(loads=text)[:2] == (built(BEAM | {"loads": TWO}).problem, ())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("at,down\n2,12\n\nfrom,to,down\n0,8,1\n", "line 4: begins a second table"),
        ("from,to,down\n0,8,1\nat,down\n2,12\n", "line 3: begins a second table"),
        ("at,down\n2,12\nat,down (N)\n6,4000\n", "line 3: begins a second table"),
        ("2,12\nat,down\n6,4\n", "line 1: is a row of the table, but stands above"),
        ("at,down\n2,12\n#DIV/0!,4\n", r"line 3, cell A3 \(at\): holds the spreadsheet's error"),
        ('at,down,note\n1,8,"a\n3,8,b"\n', "line 2, cell C2: opens a quote"),
        ('at,down\n"2"5,12\n', "cell A2"),
        (
            "at\tdown\n2\t12.000\n",
            "'12.000' may be a fraction or thousands; write 12000 for thousands, or 12$",
        ),
        ("at|down\n2|12.500 N\n", "'12.500' may be a fraction or thousands"),
        ("at,down,note\n2,12,000\n", "'000' may be the end of the number 12,000"),
        ("at,down,note\n2,12,500\n", "'500' may be the end"),
        ("id,at,down\n1,1,2\n2,2,3\nSub-total (kN),3,5\n", "line 4: is a row of totals"),
        ("Load,x,Fy\n1,2,-12\n", "Load may be a size or a number"),
        ("at,P1\n2,12\n", "unknown column 'P1'"),
        ("at,down,right\n2,12,050\n", "'050' may be the end"),
        ("from,to,down (N/m),down_end\n0,8,2000,2000\n", r"cell D2 \(down_end\): has no unit"),
        ("from,to (mm),down\n1,8000,2\n", r"cell A2 \(from\): has no unit"),
        ("at,down (kN)\nm,N\n2,12\n", "second unit"),
        ("x,Fy,Fz\n2,0,-12\n", r"cell C2 \(Fz\): is '-12', but a problem lies in the plane"),
        ("at,down,Section\n2,12,IPE\n", "unknown column 'Section'; use one of"),
        ("at,down\n2,12\n9,4\n", r"loads.1.at: loads.csv: line 3, cell A3 \(at\): 9 "),
    ],
)
def test_a_table_that_could_be_misread_is_refused_by_its_cell(text, message):
    with pytest.raises(ProblemError, match=message):
        built(loads=text)


@pytest.mark.parametrize(
    ("text", "loads", "warning"),
    [
        ("at,down\n", (), "no rows"),
        ("at,down\n2,12\nat,down\n6,4\n", TWO, "line 3 repeats the header"),
        ("name,at,down\nP1,2,12\n#P2,4,9\nP3,6,4\n", TWO, "line 3 was taken for a comment"),
        ("name,at,down\nhoist,2,12\n#2,6,4\n", TWO, "'#2' was read as a name"),
        ("name,at,down\nP1,2,12\nP2\nP3,6,4\n", TWO, "line 3 has a label and no values"),
        ("Span,8\nat,down\n2,12\n6,4\n", TWO, "line 1 holds a number"),
        ("All loads in N\nat,down\n2,12\n6,4\n", TWO, "line 1 mentions N"),
        ("at\tdown\n2.000\t12.000\n6.000\t4.000\n", TWO, "read as a decimal point"),
        ("at,down,note\n2,12,5\n6,4,\n", TWO, "may be the end of the number 12,5"),
        ("LOADS IN LBS\nat,down\n2,12\n6,4\n", TWO, "line 1 mentions LBS"),
        (",Force (N)\nat,down\n2,12\n6,4\n", TWO, "line 1 mentions N"),
        ("note,at,down\n# 1 hoist,4,9\na,2,12\nb,6,4\n", TWO, "line 2 was taken for a comment"),
        ("at,UDL\n2,12\n6,4\n", TWO, "read as a point load"),
        ("x,Fy\n2,12\n", (Load(at=2, up=12),), "acts upward"),
        ("x,Load\n2,-12\n", (Load(at=2, down=-12),), "acts upward"),
    ],
)
def test_what_is_doubtful_is_read_with_a_warning(text, loads, warning):
    problem, (said,), _ = built(loads=text)
    assert problem.loads == loads
    assert said.startswith("loads.csv: ")
    assert warning in said


def test_a_long_file_is_not_lost_to_a_quote_under_another_separator():
    text = 'at,down,note\n2,12,"see sheet 3;"\n' + "6.000000,0.000500,joist\n" * 8000
    assert len(built(loads=text).problem.loads) == 8001


def test_another_programs_export_gives_the_same_truss():
    exported = built(
        TRUSS | {"joints": "nodes.csv", "bars": "members.csv", "loads": "loads.csv"},
        nodes="Node No.,X Coord (mm),Y Coord (mm),Z\n1,0,0,0\n2,8000,0,0\n3,4000,3000,0\n4,4000,0,0\n",
        members="Element,Start Node,End Node\n1,1,3\n2,3,2\n3,1,4\n4,4,2\n5,3,4\n",
        loads="Node,Fx,Fy,Fz\n3,2,-12,0\n",
    )
    assert exported[:2] == built(TRUSS | {"loads": [{"at": "3", "right": 2, "up": -12}]})[:2]


def test_a_whole_number_names_its_joint_wherever_a_joint_may_be_named():
    def truss(name):
        return TRUSS | {
            "joints": {name(n): at for n, at in TRUSS["joints"].items()},
            "bars": [[name(end) for end in bar.split("-")] for bar in TRUSS["bars"]],
            "supports": [{"at": name(1), "type": "pin"}, {"at": name(2), "type": "roller"}],
            "movements": [{"at": name(2), "down": 0.1}],
            "deck": [name(1), name(4), name(2)],
            "live": {"down": 1, "joints": [name(3)]},
            "loads": [{"at": name(4), "down": 1}] * 30,
            "cases": {"snow": {"loads": [{"at": name(3), "down": 2}]}},
        }

    problem, warnings, _ = built(truss(int))
    assert problem == built(truss(str)).problem
    # Joint 4 stands at x = 4 on the deck, so only the load on joint 3 could have been read another way.
    assert [warning.partition(";")[0] for warning in warnings] == [
        'cases.snow.loads.0.at: 3 was read as the joint "3"'
    ]


def test_a_number_that_names_no_joint_or_has_a_point_or_a_unit_is_an_x():
    problem, warnings, _ = built(TRUSS | {"loads": [{"at": at, "down": 1} for at in (5, 3.0)]})
    assert [load.at for load in problem.loads] == [5, 3]
    assert [warning.partition(";")[0] for warning in warnings] == [
        "loads.1.at: 3.0 was read as an x on the deck"
    ]
    for heading in ("at (m)", "x", "Position"):
        assert built(TRUSS | {"loads": "a.csv"}, a=f"{heading},down\n3,1\n").problem.loads[0].at == 3
    assert "read as the joint" in built(TRUSS | {"loads": "a.csv"}, a="at,down\n3,1\n").warnings[0]


@pytest.mark.parametrize(
    ("word", "known", "meant"),
    [
        ("nodes", ["joints", "loads"], "joints"),
        ("members", ["bars", "letters"], "bars"),
        ("udl", ["loads", "units"], "loads"),
        ("max_moment", ["least_moment", "greatest_moment"], "greatest_moment"),
        ("max_moment", ["least_moment"], None),
        ("Fz", ["x", "y", "z"], None),
        ("U12", ["U1", "U2"], None),
        ("lenght", ["length", "height"], "length"),
    ],
)
def test_a_hint_is_offered_only_when_it_is_likely_right(word, known, meant):
    assert likely_meant(word, known) == meant


_CELLS = st.sampled_from(
    [
        "",
        "1",
        "25",
        "000",
        "2.5",
        "1.250",
        "-3",
        "4 m",
        "N",
        "m",
        "at",
        "down",
        "note",
        '"',
        '"7"',
        "#",
        "# a",
        "hoist",
    ]
)
_SIZES = st.integers(1, 99).map(str)
_HEADERS = st.sampled_from(["at,down", "down,at,note", "name,x,Fy,Z", "from,to,down (kN/m)", ",at,down"])


@st.composite
def _tables(draw):
    """A sound table, with a few cells changed and rows put in."""
    header = draw(_HEADERS).split(",")
    rows = [header, *([draw(_SIZES) if name != "Z" else "0" for name in header] for _ in range(3))]
    for _ in range(draw(st.integers(0, 2))):
        extra = draw(st.lists(_CELLS, max_size=4) | _HEADERS.map(lambda text: text.split(",")))
        rows.insert(draw(st.integers(0, len(rows))), extra)
    if (row := draw(st.sampled_from(rows))) and draw(st.booleans()):
        row[draw(st.integers(0, len(row) - 1))] = draw(_CELLS)
    return rows, draw(st.sampled_from(",;\t|"))


def _listing(rows, separator):
    text = "\n".join(separator.join(row) for row in rows)
    reader = ListReader(UnitNames("m", "kN"), False, lambda warning: None)
    return reader.read(text.encode(), "a.csv", "loads", form_of(Beam).part("loads"))


def test_every_cell_changes_what_is_read_or_has_a_reason_not_to():
    tried = []

    @settings(max_examples=600)
    @given(_tables())
    def attempt(table):
        rows, separator = table
        assume(all(row.count('"') < 2 for row in rows))  # Two would make one cell of what lies between them.
        try:
            listing = _listing(rows, separator)
        except ProblemError:
            return
        for line, row in enumerate(rows, start=1):
            for column, cell in enumerate(row):
                if cell and (line, column) not in listing.table.passed_over:
                    changed = [list(row) for row in rows]
                    changed[line - 1][column] = "77777"
                    tried.append(cell)
                    with contextlib.suppress(ProblemError):
                        assert _listing(changed, separator).entries != listing.entries, (line, column)

    attempt()
    assert len(tried) > 1000
