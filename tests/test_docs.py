"""The manual: its examples run, and its links lead somewhere."""

import doctest
import re
import tomllib
from pathlib import Path

import pytest
from support import assert_fit_to_print, solved

from graphstat.api.kinds import KINDS, MODELS
from graphstat.problems.base import Problem
from graphstat.reading.files import bundled

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
EACH_PAGE = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)


def blocks(page, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE
    )


@EACH_PAGE
def test_examples_run(page, tmp_path, monkeypatch):
    """A CSV block is saved under the name that its first line gives, for the problems that follow."""
    monkeypatch.chdir(tmp_path)
    for text in blocks(page, "csv"):
        if named := re.match(r"# (\S+\.csv)\n", text):
            Path(named[1]).write_text(text, encoding="utf-8")
    for data in map(tomllib.loads, blocks(page, "toml")):
        if "kind" in data:
            assert_fit_to_print(solved(data))
    names = {}
    for code in blocks(page, "python"):
        if not code.startswith(">>>"):
            exec(code, names)
            continue
        example = doctest.DocTestParser().get_doctest(code, names, page.name, None, 0)
        assert not doctest.DocTestRunner().run(example, clear_globs=False).failed
        names |= example.globs


@EACH_PAGE
def test_links_lead_to_files(page):
    links = re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_has_a_page_that_names_every_key(kind):
    text = (ROOT / "docs" / "kinds" / f"{kind}.md").read_text(encoding="utf-8")
    keys = set(MODELS[kind].__struct_encode_fields__) - set(Problem.__struct_encode_fields__)
    assert [key for key in keys if not re.search(rf"`{key}\b", text)] == []


def test_the_readme_shows_the_file_that_made_its_plate():
    assert tomllib.loads(blocks(PAGES[0], "toml")[0]) == tomllib.loads(
        bundled()["st-louis"].read_text("utf-8")
    )


def test_the_index_of_the_books_has_every_plate_of_theirs():
    index = (ROOT / "docs" / "books.md").read_text(encoding="utf-8")
    theirs = [name for name, path in bundled().items() if "figure" in tomllib.loads(path.read_text("utf-8"))]
    assert [name for name in theirs if f"plates/{name}.svg" not in index] == []
