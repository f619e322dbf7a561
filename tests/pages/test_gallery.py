"""The gallery, built by its command and browsed in Chromium."""

import json
import re
import tomllib
from pathlib import Path
from urllib.parse import unquote

import pytest
from browsing import FORCES, MARKUP, PHONE, fits_the_screen, middle
from click.testing import CliRunner
from playwright.sync_api import expect

import graphstat
from graphstat.api import kinds
from graphstat.cli import main
from graphstat.reading.files import bundled
from graphstat.site import shelves


def build(*arguments):
    return CliRunner().invoke(main, ["gallery", *map(str, arguments)])


def folder_of(root, files):
    (folder := root / "problems").mkdir()
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def titled(title, figure=""):
    return FORCES.replace('"Two loads"', f"'{title}'\nfigure = '{figure}'")


def broken_links(site):
    links = [
        (page, unquote(link))
        for page in site.rglob("*.html")
        for link in re.findall(
            r'<(?:a|img) [^>]*(?:href|src)="([^"#][^"]*)"', page.read_text(encoding="utf-8")
        )
    ]
    assert links
    return [(page, link) for page, link in links if not (page.parent / link).is_file()]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    output = tmp_path_factory.mktemp("gallery") / "site"
    built = build("-o", output)
    assert built.exit_code == 0, built.output
    assert f"{len(bundled())} of {len(bundled())}" in built.stdout
    return output


def test_every_bundled_problem_is_shown_by_subject_and_every_figure_by_book(visit, site):
    page = visit(site / "index.html", offline=True)
    figures = [tomllib.loads(path.read_text(encoding="utf-8")).get("figure") for path in bundled().values()]
    expect(page.locator("#subjects img")).to_have_count(len(bundled()))
    expect(page.locator("#books img")).to_have_count(sum(map(bool, figures)))
    page.locator("img").first.evaluate("picture => picture.decode()")
    assert broken_links(site) == []


def test_every_kind_has_a_subject_and_every_bundled_problem_an_account(site):
    assert sorted(kind for group in shelves.SUBJECTS.values() for kind in group) == sorted(kinds.KINDS)
    for name in bundled():
        assert 'class="account"' in (site / "plates" / name / "index.html").read_text(encoding="utf-8"), name


def test_the_course_leads_from_two_forces_to_the_fixed_arch(visit, site):
    page = visit(site / "index.html")
    page.locator("#course a").first.click()
    for number, name in enumerate(shelves.COURSE, start=1):
        if number > 1:
            page.locator("a[rel=next]").click()
        expect(page).to_have_url(re.compile(f"/{name}/index.html$"))
        expect(page.get_by_role("heading", name=f"A first course: {number} of")).to_be_visible()
        expect(page.locator("#caption")).not_to_be_empty()
    first, *_, last = shelves.COURSE
    assert len(graphstat.solve(first).problem.loads) == 2
    assert graphstat.solve(last).problem.ends == ("fixed", "fixed")
    page.get_by_role("link", name="Gallery").click()
    expect(page.locator("#course")).to_be_visible()


def test_the_pages_fit_a_phone(visit, site):
    for name in ("index.html", "plates/st-louis/index.html"):
        assert fits_the_screen(visit(site / name, PHONE))


def test_a_plate_has_its_viewer_its_account_and_its_files(visit, tmp_path):
    text = '# First\n# thoughts.\n#\n# Second.\nkind = "forces"\n# No account.\nloads = "loads.csv"\n'
    folder = folder_of(tmp_path, {"Été #1 100%.toml": text, "loads.csv": "x,y,down\n0,0,2\n5,1,3\n"})
    assert build(folder, "-o", tmp_path / "site").exit_code == 0
    assert broken_links(tmp_path / "site") == []
    page = visit(tmp_path / "site/index.html")
    page.locator("img").click()
    expect(page.locator(".account p")).to_have_text(["First thoughts.", "Second."])
    assert page.text_content("pre") == text
    page.mouse.move(*middle(page.locator(".ray line").first))
    expect(page.locator("#reading")).to_contain_text("Ray")
    page.keyboard.press("Home")
    expect(page.locator("#count")).to_contain_text("Step 1 of")

    link = page.get_by_role("link", name="Été #1 100%.toml").evaluate("link => link.pathname")
    graphstat.solve(Path(unquote(link))).save(tmp_path / "again.svg")
    assert (tmp_path / "again.svg").read_bytes() == (
        tmp_path / "site/plates/ete-1-100/plate.svg"
    ).read_bytes()


def test_figures_are_shelved_by_book_in_the_order_of_their_numbers(visit, tmp_path):
    figures = {"a": "Notes, Fig. 10", "b": "Notes, Fig. 2", "c": "Eddy II, Fig. 3", "d": ""}
    folder = folder_of(tmp_path, {f"{name}.toml": titled(name, figure) for name, figure in figures.items()})
    build(folder, "-o", tmp_path / "site")
    page = visit(tmp_path / "site/index.html")
    expect(page.locator("#books h3")).to_have_text([re.compile("^Eddy II"), "Notes"])
    expect(page.locator("#books .name")).to_have_text(["c", "b", "a"])
    assert page.locator("#course").count() == 0


def test_a_bad_file_is_named_and_does_not_lose_the_rest(visit, tmp_path):
    files = {
        "a.toml": FORCES.replace("pole", "poll"),
        "b.json": "{",
        "index.toml": titled("One"),
        "Index.json": json.dumps(tomllib.loads(titled("Two"))),
        "notes.txt": "Not a problem.",
    }
    built = build(folder_of(tmp_path, files), "-o", tmp_path / "site")
    assert built.exit_code == 2
    assert re.fullmatch(r"graphstat: .*a\.toml: poll: .*\ngraphstat: .*b\.json: .*JSON.*\n", built.stderr)
    page = visit(tmp_path / "site/index.html")
    expect(page.locator(".name")).to_have_text(["Two", "One"])
    expect(page.locator("#refused dt")).to_have_text(["a.toml", "b.json"])
    assert str(tmp_path) not in page.content()
    assert broken_links(tmp_path / "site") == []


def test_a_failed_check_and_a_fault_of_the_engine_are_shown(monkeypatch, tmp_path):
    def compute(problem, true=kinds.compute):
        if problem.title == "Fault":
            raise ZeroDivisionError
        return {path: expected._replace(value=123.0) for path, expected in true(problem).items()}

    monkeypatch.setattr(kinds, "compute", compute)
    folder = folder_of(tmp_path, {"spoiled.toml": FORCES})
    assert build(folder, "-o", tmp_path / "site").exit_code == 1
    (folder / "fault.toml").write_text(titled("Fault"))
    assert "ZeroDivisionError" in build(folder, "-o", tmp_path / "site").stderr
    for name in ("index.html", "plates/spoiled/index.html"):
        assert "fails its check" in (tmp_path / "site" / name).read_text(encoding="utf-8").lower()


def test_markup_stays_text(visit, tmp_path):
    files = {"<b>.toml": f"# {MARKUP}\n" + titled(MARKUP, "<b>, Fig. 1"), "z<b>.toml": f"kind = '{MARKUP}'"}
    build(folder_of(tmp_path, files), "-o", tmp_path / "site")
    page = visit(tmp_path / "site/index.html")
    expect(page.locator(".name")).to_have_text([MARKUP] * 2)
    assert page.locator("b, [onerror]").count() == 0
    page.locator("img").first.click()
    expect(page.locator(".account")).to_contain_text(MARKUP)
    assert page.locator("b, [onerror]").count() == 0


def test_a_missing_or_empty_folder_and_an_impossible_site_are_refused(tmp_path):
    (tmp_path / "file").touch()
    for arguments, cause in [
        ((tmp_path / "absent", "-o", tmp_path / "site"), "cannot be listed"),
        ((tmp_path, "-o", tmp_path / "site"), "holds no .toml"),
        (("-o", tmp_path / "file"), "cannot be made a folder"),
    ]:
        refused = build(*arguments)
        assert refused.exit_code == 2
        assert cause in refused.stderr
    assert not (tmp_path / "site").exists()
