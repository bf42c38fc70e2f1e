import contextlib
import os

import pytest
from playwright.sync_api import Error, sync_playwright

from tests.browser.screen import Screen
from tests.driving import Server, launch


@pytest.fixture(scope="package")
def playwright():
    with sync_playwright() as playwright:
        yield playwright


@pytest.fixture(scope="package")
def browser(playwright):
    try:
        browser = launch(playwright)
    except Error:
        if os.environ.get("CI"):
            raise
        pytest.skip(
            "no browser: put Chromium on the PATH, set $CHROMIUM, or run `playwright install chromium`"
        )
    with contextlib.closing(browser):
        yield browser


@pytest.fixture(scope="package")
def server():
    with Server() as server:
        yield server


@pytest.fixture
def screen(browser, server):
    with Screen(browser, server.url) as screen:
        yield screen
    assert "Traceback" not in server.output, server.output
