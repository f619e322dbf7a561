"""Real Chromium. Any error in a page's console fails the test."""

import pytest
from browser import find_browser
from browsing import DESK
from playwright.sync_api import expect, sync_playwright

expect.set_options(timeout=30_000)


# Playwright keeps an event loop running, which the tests of other modules must not meet.
@pytest.fixture(scope="module")
def chromium():
    program = find_browser()
    assert program, "install Chromium or Chrome, or give its path in BROWSER_PROGRAM"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=program, args=["--disable-background-networking"]
        )
        yield browser
        browser.close()


@pytest.fixture
def visit(chromium):
    """Opens an address or a file in a page of its own."""
    pages, faults = [], []

    def opened(address, device=DESK, **options):
        page = chromium.new_page(**device, **options)
        pages.append(page)
        page.on(
            "console", lambda message: message.type in ("error", "warning") and faults.append(message.text)
        )
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.goto(address if isinstance(address, str) else address.as_uri())
        return page

    yield opened
    for page in pages:
        page.close()
    assert faults == []
