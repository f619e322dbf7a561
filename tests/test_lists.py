"""Lists that come from CSVs."""

import json

import pytest
from support import refusal, solved

from graphstat import Load, ProblemError
from graphstat.problems.building import read_claims
from graphstat.problems.claims import Claim

BEAM = {
    "kind": "beam",
    "units": {"length": "m", "force": "kN"},
    "length": 10,
    "supports": [{"at": 0, "type": "fixed"}],
    "loads": "loads.csv",
}
TRUSS = {
    "kind": "truss",
    "joints": "joints.csv",
    "bars": "bars.csv",
    "supports": [{"at": "1", "type": "pin"}, {"at": "b", "type": "roller"}],
    "loads": "loads.csv",
}


def saved(folder, problem, encoding="utf-8", **lists):
    for name, text in lists.items():
        (folder / f"{name}.csv").write_bytes(text.encode(encoding))
    (folder / "problem.json").write_text(json.dumps(problem))
    return folder / "problem.json"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "at,down\n2.5,1200\n7,-3\n",
        "AT;Down\r\n2,5;1200\r\n7;-3",
        "down\tat\r1200\t2,5\r-3\t7\r",
        "Loads, côté nord\n\n,,\n at , down \n\n2.5 , 1200\n,\n7,-3,,\n",
        'at,down\n"2,5","1.200"\n7,(3)\n',
        'at,down\n2.5,"1,200"\n7,–3\n',
        "sep=;\nat;down\n2,5;1 200\nat;down\n7;-3\n",
        ",at,down\n0,2.5,1200\n1,7,-3\n",
        "x (cm),down [N],note\n250,1.2E+06,crane\n700,-3000,\n",
        "at;down\n250 cm;1,2 MN\n7;-3\n",
        "# at,down\n2.5,1200\n# the prop\n7,-3\n",
    ],
)
def test_loads_read_alike_however_they_are_saved(tmp_path, text, encoding):
    loads = solved(saved(tmp_path, BEAM, encoding, loads=text)).problem.loads
    assert loads == (Load(at=2.5, down=1200), Load(at=7, down=-3))


def test_point_and_spread_loads_share_a_file(tmp_path):
    text = 'at,from,to,over,down,down_end,per\n1,,,,5,,\n,0,4,,2,3,Length\n,,,"[4, 6]",1,,\n'
    assert solved(saved(tmp_path, BEAM, loads=text)).problem.loads == (
        Load(at=1, down=5),
        Load(over=(0, 4), down=(2, 3), per="length"),
        Load(over=(4, 6), down=1),
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("at;down\n2;1,200\n", "line 2, cell B2 (down): '1,200' may be a fraction or thousands"),
        ("at;down\n2;1.200\n", "line 2, cell B2 (down): '1.200' may be a fraction or thousands"),
        ("at,down\n2,5,3\n", "line 2: has 3 cells, but the header has 2"),
        ("at,dwon\n2,5\n", "line 1, cell B1: unknown column 'dwon'; did you mean 'down'?"),
        ("at,down,Down\n2,5,5\n", "two columns give 'down'"),
        ("at,,down\n2,5,5\n", "line 2, cell B2: is in a column with no heading"),
        ("name,at,down\nA,2,5\nTotal,2,5\n", "line 3: is a row of totals"),
        ("at,down\n2,5\nm,kN\n", "line 3, cell A3 (at): give a number"),
        ("from,to,down\n0,n/a,5\n", "line 2, cell B2 (to): give a number"),
        ("2,5\n", "has no header"),
        ("", "has no header"),
        ("at,down\n2,heavy\n", "line 2, cell B2 (down): give a number, not 'heavy'"),
        ("at,down\n2,nan\n", "give a number"),
        ("from,down\n2,1\n", "line 2: has no to"),
        ("at,down\n" + "2,1\n" * 100_000, "has more than the limit"),
    ],
    ids=range(15),
)
def test_a_fault_in_a_csv_is_named_with_its_line(tmp_path, text, message):
    found = refusal(saved(tmp_path, BEAM, loads=text))
    assert "loads: loads.csv: " in found
    assert message in found


def test_a_missing_csv_is_named(tmp_path):
    assert "loads: loads.csv: there is no such file" in refusal(saved(tmp_path, BEAM))


@pytest.mark.parametrize(
    "bars", ["bar\n1-b\nb-B\nB-1\n", "From,To\n1,b\nb,B\nB,1\n", "1;b\nb;B\nB;1\n", "1-b\nb-B\nB-1"]
)
@pytest.mark.parametrize("joints", ["y,x,Joint\n0,0,1\n0,4,b\n1.5,2,B\n", "1;0;0\nb;4;0\nB;2;1,5\n"])
def test_joints_keep_their_names_and_case(tmp_path, joints, bars):
    solution = solved(saved(tmp_path, TRUSS, joints=joints, bars=bars, loads="joint,down\nB,6\n"))
    assert solution.problem.joints == {"1": (0, 0), "b": (4, 0), "B": (2, 1.5)}
    assert solution.results.bars["1-b"].force == pytest.approx(4)


def test_one_file_may_give_the_bars_and_their_stiffness(tmp_path):
    lists = {"joints": "1,0,0\nb,4,0\nB,2,2\n", "loads": "at,down\nB,1\n"}
    lists["bars"] = "from,to,EA\n1,b,5\nb,B,6\nB,1,7\n"
    assert "unknown column 'EA'" in refusal(saved(tmp_path, TRUSS, **lists))
    assert solved(saved(tmp_path, TRUSS | {"EA": "bars.csv"})).problem.EA == {"1-b": 5, "b-B": 6, "B-1": 7}


def test_a_repeated_joint_is_refused(tmp_path):
    path = saved(tmp_path, TRUSS, joints="name,x,y\nA,0,0\nA,1,1\n", bars="", loads="")
    assert "line 3, cell A3 (name): 'A' is given twice" in refusal(path)


@pytest.mark.parametrize("text", ["x,y\n0,0\n3,0\n3,2.5\n", "0\t0\n3\t0\n3\t2,5\n", "0,0\n3,0\n3,2.5"])
def test_an_outline(tmp_path, text):
    path = saved(tmp_path, {"kind": "section", "outline": "outline.csv"}, outline=text)
    assert solved(path).results.area == pytest.approx(3.75)


def test_claims(tmp_path):
    path = tmp_path / "claims.csv"
    path.write_text(
        "Run 7\nValue;Quantity;Tolerance\n-1,5;stations.1.moment;0,1\nTRUE;stands\nnone;tilt_factor\n"
    )
    assert read_claims(str(path))[0] == (
        Claim(quantity="stations.1.moment", value=-1.5, tolerance=0.1),
        Claim(quantity="stands", value=True),
        Claim(quantity="tilt_factor", value=None),
    )
    path.write_text("quantity,value\nthrust,\n")
    with pytest.raises(ProblemError, match=r"claims\.csv: line 2, cell B2 .value.: has no value"):
        read_claims(str(path))


def test_naming_one_file_many_times_cannot_pass_the_limit(tmp_path):
    problem = {"kind": "section", "outline": "ring.csv", "holes": ["ring.csv"] * 1000}
    ring = "x,y\n0,0\n1,0\n1,1\n" + "\n" * 100_000
    assert "holes.1: ring.csv: takes the problem's tables past the limit" in refusal(
        saved(tmp_path, problem, ring=ring)
    )
