"""The package as a stranger installs it: from a wheel, and from a git URL."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from graphstat.reading.files import bundled

ROOT = Path(__file__).parents[1]


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def wheel(folder):
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", folder, ROOT)
    return next(folder.glob("graphstat-*.whl"))


def git_url(folder):
    """A repository of the working tree, which need not be a clone or have its changes committed."""
    for name in ("graphstat", "constructions"):
        shutil.copytree(ROOT / name, folder / name)
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    author = ["-c", "user.name=graphstat", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    for command in (["init"], ["add", "."], [*author, "commit", "-m", "The package"]):
        run("git", *command, cwd=folder)
    return f"git+{folder.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_an_installed_copy_draws_the_bundled_problems_and_builds_the_gallery(tmp_path, source):
    built, target = tmp_path / "built", tmp_path / "installed"
    built.mkdir()
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", target, source(built))
    assert {path.name for path in target.iterdir() if path.suffix != ".dist-info"} == {"bin", "graphstat"}
    assert (target / "graphstat" / "py.typed").exists()

    outside = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(target)}}
    where = "from graphstat.reading.files import bundled; print(bundled()['st-louis'])"
    assert run(sys.executable, "-c", where, **outside).startswith(str(target.resolve()))
    assert "976.8" in run(target / "bin" / "graphstat", "draw", "st-louis", **outside)
    run(target / "bin" / "graphstat", "gallery", "-o", "site", **outside)
    assert (tmp_path / "site" / "index.html").exists()
    assert {path.parent.name for path in (tmp_path / "site").rglob("plate.svg")} == set(bundled())
