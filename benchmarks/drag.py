"""The time from a drag to the redrawn plate, in Chromium.

python -m benchmarks.drag st-louis pole
"""

import re
import statistics
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import sync_playwright

from tools.browser import find_browser

_WARMING = 3
_STRIDE = 5
"""Pixels to a move: enough to reach another round value, so that every move is a new problem."""

# The clock starts when the browser stamps the pointer's event. It stops in the first task after the frame
# in which the new plate was laid out and painted.
_STOPWATCH = """() => {
  window.lap = new Promise((resolve, reject) => {
    let start;
    addEventListener("pointerrawupdate", (event) => (start = event.timeStamp), { capture: true, once: true });
    const watch = new MutationObserver(() => {
      watch.disconnect();
      requestAnimationFrame(() => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve(performance.now() - start);
        port2.postMessage(0);
      });
    });
    watch.observe(document.getElementById("sheet"), { attributes: true, childList: true, subtree: true });
    setTimeout(() => reject(new Error("no plate: " + document.getElementById("message").innerText)), 30000);
  });
}"""


@contextmanager
def _served(problem: str | Path) -> Iterator[str]:
    command = [sys.executable, "-m", "graphstat", "serve", str(problem), "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            if not (address := re.search(r"http://\S+", server.stdout.readline())):
                raise RuntimeError(f"graphstat serve {problem} did not start")
            yield address[0]
        finally:
            server.terminate()


def drag_seconds(problem: str | Path, handle: str, *, moves: int = 30) -> float:
    """The median time from a move of a handle, such as "pole" or "joints.B", to the painted plate.

    The handle goes to and fro within 20 pixels of its place. Each move is solved, checked, lettered and sent.
    """
    with _served(problem) as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=find_browser(), args=["--disable-background-networking"]
        )
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        page.goto(address)
        box = page.locator(f'.handle[data-key="{handle}"] .ring').bounding_box()
        assert box
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        page.mouse.move(x, y)
        page.mouse.down()
        laps = []
        for move in range(_WARMING + moves):
            before, offset = page.text_content("#moved"), _STRIDE * (1 + abs((move + 3) % 6 - 3))
            page.evaluate(_STOPWATCH)
            page.mouse.move(x + offset, y - offset)
            laps.append(page.evaluate("window.lap") / 1000)
            if page.text_content("#moved") == before:
                raise RuntimeError(f"a move of {handle} left the problem as it was")
        browser.close()
    return float(statistics.median(laps[_WARMING:]))


if __name__ == "__main__":
    print(f"{1000 * drag_seconds(sys.argv[1], sys.argv[2]):.1f} ms")
