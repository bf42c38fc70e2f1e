"""The page at 10 Mbit/s and a round trip of 50 ms."""

import contextlib
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.benchmarks.rows import spread
from tests.driving import launch
from tests.relay import relayed


def _first_picture(page, url):
    start = time.perf_counter()
    page.goto(url, wait_until="commit")
    page.wait_for_function("window.probe")
    page.evaluate("probe.firstPicture()")
    return time.perf_counter() - start


def slow_network():
    first, again, sizes, paces, steps = [], [], [], [], []
    with relayed(rate=10e6, delay=0.05) as (relay, _), sync_playwright() as playwright:
        for _ in range(3):
            with contextlib.closing(launch(playwright)) as browser:
                page = browser.new_page(viewport={"width": 1366, "height": 768})
                page.add_init_script(path=Path(__file__).with_name("probe.js"))
                before = relay.received
                first.append(_first_picture(page, relay.url))
                page.wait_for_function("probe.app().ariaBusy === 'false'")
                sizes.append((relay.received - before) / 1e6)
                again.append(_first_picture(page, f"{relay.url}?model=poincare"))
                page.wait_for_function("probe.app().ariaBusy === 'false'")
                before = relay.received
                paces.append(page.evaluate("probe.pace()"))
                steps.append((relay.received - before) / paces[-1] / 4000)
    yield "slow network: the first picture", spread(first, " s")
    yield "slow network: the same on a second visit", spread(again, " s")
    yield "slow network: all that a first visit fetches", spread(sizes, " MB")
    yield "slow network: steps a second in the Poincaré model", spread(paces)
    yield "slow network: a step's size there", spread(steps, " kB")
