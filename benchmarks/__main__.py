"""Runs each pair in turn, holds their answers together, and prints the ratios as Markdown."""

import compileall
import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import graphstat
from benchmarks import peers
from benchmarks.drag import drag_seconds
from benchmarks.problems import Data, arch, pratt

Work = Callable[[], float]


def _solve(problem: Data, out: Path | None = None) -> float:
    solution = graphstat.solve(problem)
    if not solution.passed:
        raise RuntimeError(f"a check failed: {solution}")
    if out:
        solution.save(out)
    results = solution.results
    return float(results.thrust if problem["kind"] == "arch" else results.bars[problem["bars"][0]].force)


def _run(*arguments: str | Path) -> str:
    return subprocess.run(
        [sys.executable, "-m", *arguments], check=True, capture_output=True, text=True
    ).stdout


def _in_turn(ours: Work, theirs: Work, rounds: int) -> tuple[float, float]:
    """The median time of each, after a round to warm up in which their answers must agree to 1 in 200."""
    if not math.isclose(mine := ours(), other := theirs(), rel_tol=5e-3):
        raise RuntimeError(f"the answers differ: {mine} and {other}")
    laps: tuple[list[float], list[float]] = ([], [])
    for _ in range(rounds):
        for work, times in zip((ours, theirs), laps, strict=True):
            start = time.perf_counter()
            work()
            times.append(time.perf_counter() - start)
    return statistics.median(laps[0]), statistics.median(laps[1])


def _ratios(folder: Path) -> Iterator[tuple[str, str, float, float]]:
    out = folder / "plate.svg"
    for name, problem, peer, handle in (
        ("16-division arch", arch(16), peers.anastruct_arch, "pole"),
        ("21-bar truss", pratt(21), peers.anastruct_truss, "joints.U2"),
    ):
        ours, theirs = _in_turn(partial(_solve, problem, out), partial(peer, problem, out), 21)
        yield f"{name}, solved and saved as SVG", "anaStruct", ours, theirs
        (file := folder / f"{problem['kind']}.json").write_text(json.dumps(problem))
        yield f"{name}, from a drag to the painted plate", "anaStruct", drag_seconds(file, handle), theirs

    def draw() -> float:
        _run("graphstat", "draw", folder / "arch.json", "-o", out)
        return thrust

    thrust = _solve(arch(16))
    yield (
        "The whole `draw` command",
        "anaStruct",
        *_in_turn(draw, lambda: float(_run("benchmarks.peers", out)), 9),
    )
    for name, problem, program, solver, rounds in (
        ("2,001-bar truss", pratt(2001), "compas_ags", peers.compas_truss, 3),
        ("2,001-bar truss", pratt(2001), "OpenSees", peers.opensees_truss, 21),
        ("2,000-division arch", arch(2000), "OpenSees", peers.opensees_arch, 21),
    ):
        yield (
            f"{name}, solved",
            program,
            *_in_turn(partial(_solve, problem), partial(solver, problem), rounds),
        )


def _growth(folder: Path) -> Iterator[str]:
    for name, sizes, label in (("arch", (2000, 20000), "divisions"), ("pratt", (2001, 20001), "bars")):
        small, large = (
            json.loads(_run("benchmarks.growth", name, str(n), folder / "large.svg")) for n in sizes
        )
        seconds, allocated = (large[key] / small[key] for key in ("seconds", "allocated"))
        yield (
            f"| {sizes[0]:,} to {sizes[1]:,} {label} | {seconds:.1f}× ({large['seconds']:.2f} s) "
            f"| {allocated:.1f}× | {large['resident'] / 2**20:.0f} MiB |"
        )


def main() -> None:
    os.environ["MPLBACKEND"] = "Agg"
    # pip compiles the peers as it installs them, but not a checkout.
    compileall.compile_dir(Path(graphstat.__file__).parent, quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        print("| Work | Peer | graphstat | Peer's time | Times as fast |\n|---|---|--:|--:|--:|")
        for work, peer, ours, theirs in _ratios(Path(folder)):
            print(f"| {work} | {peer} | {ours * 1e3:.1f} ms | {theirs * 1e3:.1f} ms | {theirs / ours:.1f} |")
        print("\n| To SVG, from | Time | Memory allocated | Peak of the process |\n|---|--:|--:|--:|")
        print(*_growth(Path(folder)), sep="\n")


if __name__ == "__main__":
    main()
