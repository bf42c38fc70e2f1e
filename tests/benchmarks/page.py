"""The page in Chromium, beside the baselines. Rows are as in library.py."""

import contextlib
import random
import sys
import time
from functools import partial
from pathlib import Path

import numpy as np
import psutil
from playwright.sync_api import sync_playwright

from explorer.model import atlas
from explorer.model.state import State
from tests.benchmarks.library import irregular, median_seconds
from tests.driving import Server, launch, random_action

BASELINE = sys.executable, "-m", "tests.benchmarks.baselines"
FIRST_SCREEN = [("exhibit", "The paper's pentagon"), ("view", "curves"), ("model", "klein")]
ANGLES = [62 + abs(i % 40 - 20) for i in range(1, 161)]


@contextlib.contextmanager
def opened(kind, query=""):
    """(page, server process, seconds from launch to the first full picture)."""
    with sync_playwright() as playwright, contextlib.closing(launch(playwright)) as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.add_init_script(path=Path(__file__).with_name("probe.js"))
        page.add_init_script(path=Path(__file__).parents[1] / "browser" / "spy.js")
        start = time.perf_counter()
        with Server() if kind == "ours" else Server(command=(*BASELINE, kind, "{port}")) as server:
            page.goto(f"{server.url}?{query}", wait_until="commit")
            page.wait_for_function("window.probe")
            page.evaluate("probe.firstPicture()")
            yield page, server, time.perf_counter() - start


def drag(kind, query="", count=160):
    """(milliseconds to pixels for each step, server CPU milliseconds a step)."""
    with opened(kind, query) as (page, server, _):
        page.wait_for_timeout(1000)
        page.evaluate("values => probe.steps(values)", [90, 91, 92])
        process = psutil.Process(server.process.pid)
        before = sum(process.cpu_times()[:2])
        times = page.evaluate("values => probe.steps(values)", ANGLES[:count])
        return times, 1000 * (sum(process.cpu_times()[:2]) - before) / count


def steps():
    lists = [",".join(f"{a:.1f}" for a in row) for row in np.degrees(irregular(64))]
    (bare, bare_cpu), (ours, cpu) = drag("bare"), drag("ours")
    large_cpu = drag("ours", "alpha={}&beta={}&gamma={}".format(*lists))[1]
    for what, ms, target in (("n = 5", cpu, "2×"), ("irregular n = 64", large_cpu, "4×")):
        yield (
            f"server CPU a step, {what}",
            f"{ms:.1f} ms",
            f"{bare_cpu:.1f} ms",
            f"{ms / bare_cpu:.1f}×",
            target,
        )
    for what, percent in (("median", 50), ("p95", 95)):
        a, b = np.percentile(ours, percent), np.percentile(bare, percent)
        yield f"slider to pixels, {what}", f"{a:.0f} ms", f"{b:.0f} ms", f"{a / b:.2f}×", "1.6×"
    step = np.median(ours)
    with opened("ours") as (page, _, _):
        late = np.median([page.evaluate("probe.lateness()") for _ in range(5)])
    yield (
        "the last frame after a fast drag",
        f"{late:.0f} ms",
        f"{step:.0f} ms",
        f"{late / step:.1f} steps",
        "2 steps",
    )
    try:
        pane = np.median(drag("pane", count=20)[0])
        yield (
            "slider to pixels against `pn.pane.VTK`",
            f"{step:.0f} ms",
            f"{pane:.0f} ms",
            f"{pane / step:.1f}× faster",
            "8×",
        )
    except Exception as error:  # the pane needs an OpenGL library, which the explorer does not
        yield (
            "slider to pixels against `pn.pane.VTK`",
            f"{step:.0f} ms",
            f"did not run: {type(error).__name__}",
            "",
            "8×",
        )


def volume_maps():
    for colour in ("volume", "monotonicity"):
        sheet = atlas.Sheet.of(State(map="alpha-beta", colour=colour))
        seconds = median_seconds(partial(atlas.draw.__wrapped__, sheet, atlas.FINE, 180), 9)
        yield f"the 200×200 map of {colour}", f"{seconds:.3f} s", "", "", ""
    times = drag("ours", "view=map&map=alpha-beta", 60)[0]
    yield (
        "slider to pixels while each step changes the map",
        f"{np.median(times):.0f} ms",
        "",
        "",
        "no hold-up",
    )


def launching():
    def once(kind):
        with opened(kind) as (_, _, seconds):
            return seconds

    ours, bare = np.median([[once("ours"), once("bare")] for _ in range(3)], axis=0)
    yield "launch to the first full picture", f"{ours:.1f} s", f"{bare:.1f} s", f"{ours / bare:.2f}×", "2×"


def lecture():
    rng, errors, marks = random.Random(0), [], []
    with opened("ours") as (page, server, _):
        page.on("pageerror", errors.append)
        page.on("console", lambda message: message.type == "error" and errors.append(message.text))
        tools = page.context.new_cdp_session(page)
        for count in (500, 1000, 1000):
            page.evaluate(
                "(actions) => spy.walk(actions)",
                [random_action(rng) for _ in range(count)] + FIRST_SCREEN,
            )
            tools.send("HeapProfiler.collectGarbage")
            heap = tools.send("Runtime.getHeapUsage")
            marks.append(
                (
                    psutil.Process(server.process.pid).memory_info().rss,
                    heap["usedSize"] + heap["backingStorageSize"],
                )
            )
        for what, sizes in zip(("server memory", "browser heap"), np.array(marks).T / 1e6, strict=True):
            yield (
                f"{what} after 500, 1,500 and 2,500 random updates",
                ", ".join(f"{x:.0f}" for x in sizes) + " MB",
                "",
                "",
                "flat",
            )
        yield "WebGL contexts ever made", str(page.evaluate("probe.contexts.size")), "", "", "1"
        yield (
            "errors in the console or the server",
            str(len(errors) + server.output.count("Traceback")),
            "",
            "",
            "0",
        )
