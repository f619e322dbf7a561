"""The examples run, and show what they say they do."""

import runpy
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

EXAMPLES = Path(__file__).parents[1] / "examples"


def test_the_anastruct_example_catches_the_slip_and_passes_once_it_is_mended(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(EXAMPLES / "verify_anastruct.py"), run_name="__main__")
    assert capsys.readouterr().out.splitlines() == [
        "<Verification 'A girder of two spans': 6 of 9 claims hold>",
        "  stations.0.moment: claimed -27.5, drawn 27.5",
        "  stations.1.moment: claimed 65, drawn -65",
        "  stations.2.moment: claimed -47.5, drawn 47.5",
        "<Verification 'A girder of two spans': 9 of 9 claims hold>",
    ]
    assert (tmp_path / "anastruct-slip.svg").read_text(encoding="utf-8").count("sign reversed") == 3
    assert "FAILS" not in (tmp_path / "anastruct-mended.svg").read_text(encoding="utf-8")


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_the_notebook_runs_and_shows_its_plates(tmp_path, monkeypatch):
    for name in ("IPYTHONDIR", "JUPYTER_RUNTIME_DIR"):
        monkeypatch.setenv(name, str(tmp_path / name))
    monkeypatch.delenv("MPLBACKEND", raising=False)
    notebook = nbformat.read(EXAMPLES / "beam.ipynb", as_version=4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": str(tmp_path)}}).execute()
    plate, results, _, axes, claims, _ = (
        cell.outputs[-1].get("data") for cell in notebook.cells if cell.cell_type == "code"
    )
    assert "<title>A beam with an overhang</title>" in plate["image/svg+xml"]
    assert results["text/plain"] == "([14.75, 23.25], True)"
    assert "image/png" in axes
    assert "does not close" in claims["image/svg+xml"]
    assert "2 of 3 claims hold" in claims["text/plain"]
    assert len(list(tmp_path.glob("overhang-*.pdf"))) == 3
