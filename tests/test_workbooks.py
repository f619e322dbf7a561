"""Lists and claims that come from .xlsx workbooks."""

import datetime

import openpyxl
import pytest
from support import refusal, solved

import graphstat
from graphstat import Load

BEAM = {
    "kind": "beam",
    "units": {"length": "m", "force": "kN"},
    "length": 8,
    "supports": [{"at": 0, "type": "pin"}, {"at": 8, "type": "roller"}],
    "loads": "book.xlsx",
}
ROWS = [["Floor loads"], [], ["at", "down"], [2, 12.125], [6, 4]]
LOADS = (Load(at=2, down=12.125), Load(at=6, down=4))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def save(change=None, **sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    if change:
        change(sheet)
    book.save("book.xlsx")


def test_the_only_sheet_with_a_table_is_read():
    save(About=[["Made for the tender"]], Anything=ROWS)
    solution = solved(BEAM)
    assert (solution.problem.loads, solution.warnings) == (LOADS, ())


def test_of_several_sheets_one_is_named_or_has_the_name_of_the_key():
    other = [["at", "down"], [1, 1]]
    save(Wind=other, Loads=ROWS)
    assert solved(BEAM).problem.loads == LOADS
    assert solved(BEAM | {"loads": "book.xlsx#wind"}).problem.loads == (Load(at=1, down=1),)
    save(Wind=other, Snow=ROWS)
    assert "has the sheets 'Wind', 'Snow'" in refusal(BEAM)
    assert "has no sheet 'Rain'" in refusal(BEAM | {"loads": "book.xlsx#Rain"})


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("=A2*2", "row 2, cell B2: holds a formula with no saved value"),
        ("#REF!", "row 2, cell B2 (down): holds the spreadsheet's error"),
        (datetime.date(2020, 1, 2), "row 2, cell B2 (down): "),
    ],
)
def test_a_cell_that_holds_no_number_is_refused_by_its_place(cell, message):
    save(Loads=[["at", "down"], [2, cell]])
    assert f"loads: book.xlsx: {message}" in refusal(BEAM)


def test_what_a_sheet_shows_is_what_is_read():
    def change(sheet):
        sheet["B2"].number_format = '0 "N"'
        sheet.merge_cells("C2:C3")
        sheet.row_dimensions[3].hidden = True

    save(change, Loads=[["at", "down", "right"], [2, 500, 3], [6, 4]])
    solution = solved(BEAM)
    assert solution.problem.loads == (Load(at=2, down=0.5, right=3), Load(at=6, down=4, right=3))
    assert "row 3 is hidden" in solution.warnings[0]


@pytest.mark.parametrize("style", ['0" [N]"', '"P = "0" N"', "0 [$N]", '#,##0,"kN"'])
def test_a_unit_in_a_format_is_used(style):
    save(lambda sheet: setattr(sheet["B2"], "number_format", style), Loads=[["at", "down"], [2, 3000]])
    assert solved(BEAM).problem.loads == (Load(at=2, down=3),)


def test_a_unit_that_is_merged_over_two_columns_serves_both():
    save(
        lambda sheet: sheet.merge_cells("B2:C2"), Loads=[["at", "down", "right"], ["m", "N"], [4, 1000, 2000]]
    )
    assert solved(BEAM).problem.loads == (Load(at=4, down=1, right=2),)


def test_a_file_that_is_no_workbook_is_refused(tmp_path):
    (tmp_path / "book.xlsx").write_text("at,down\n2,12\n")
    assert "is not an .xlsx workbook" in refusal(BEAM)


def test_claims_may_be_in_a_workbook():
    save(Loads=ROWS, Claims=[["quantity", "value"], ["reactions.0.up", 10.09], ["reactions.1.up", 7]])
    assert [verdict.passed for verdict in graphstat.verify(BEAM, "book.xlsx").verdicts] == [True, False]
