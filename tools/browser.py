"""Find Chromium or Chrome, for the tests of the pages and for the benchmark.

python tools/browser.py

prints its path, or exits with status 1. The variable BROWSER_PROGRAM names one that is somewhere unusual.
"""

import os
import shutil
import sys

_NAMES = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"%ProgramFiles%\Google\Chrome\Application\chrome.exe",
    r"%ProgramFiles(x86)%\Google\Chrome\Application\chrome.exe",
    r"%LocalAppData%\Google\Chrome\Application\chrome.exe",
)


def find_browser() -> str | None:
    names = (os.environ.get("BROWSER_PROGRAM", ""), *map(os.path.expandvars, _NAMES))
    return next(filter(None, map(shutil.which, names)), None)


if __name__ == "__main__":
    if not (program := find_browser()):
        sys.exit(1)
    print(program)
