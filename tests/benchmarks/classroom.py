"""Many visitors on one server, over loopback. Rows are as in library.py."""

import asyncio
import random
import time

import numpy as np
import psutil

from tests.driving import Server, Visitor

#: A brisk hand crosses this many of a slider's one-degree steps a second.
STEPS_A_SECOND = 20


async def _drag(visitor, n, pause, count=200):
    rng, times = random.Random(n), []
    for i in range(count):
        start = time.perf_counter()
        await visitor.send(
            "gamma", f"{62 + i / 10 + n / 1000:.3f}", live=True
        )  # no two share a cached result
        times.append(time.perf_counter() - start)
        await asyncio.sleep(max(0, pause * rng.uniform(0.5, 1.5) - times[-1]))
    assert visitor.values["fields"]["n"] == str(n)
    return times


async def _class(server):
    rows, process = [], psutil.Process(server.process.pid)
    first = await Visitor.arrive(server.url, "n=5")
    await _drag(first, 5, 0, 50)
    before = process.memory_info().rss
    visitors = [first] + [await Visitor.arrive(server.url, f"n={6 + i % 4}") for i in range(29)]
    each = (process.memory_info().rss - before) / 29e6
    for what, pause, target in (
        (f"{STEPS_A_SECOND} steps a second", 1 / STEPS_A_SECOND, "3×"),
        ("flat out", 0, ""),
    ):
        alone = 1000 * np.percentile(await _drag(first, 5, pause), 95)
        times = await asyncio.gather(
            *(_drag(visitor, 5 + i, pause) for i, visitor in enumerate(visitors[:5]))
        )
        p95 = 1000 * np.percentile(times, 95)
        rows.append(
            (
                f"p95 answer, 30 visitors, five dragging {what}",
                f"{p95:.1f} ms",
                f"{alone:.1f} ms",
                f"{p95 / alone:.1f}×",
                target,
            )
        )
    for visitor in visitors:
        visitor.leave()
    return [*rows, ("server memory a visitor", f"{each:.1f} MB", "", "", "10 MB")]


async def _visits(server):
    sizes = []
    for _ in range(3):
        for _ in range(100):
            visitor = await Visitor.arrive(server.url, "view=monotonicity")
            await visitor.send("gamma", "70")
            visitor.leave()
        await asyncio.sleep(45)  # Bokeh discards a closed session after 15 s, and looks every 17 s
        sizes.append(psutil.Process(server.process.pid).memory_info().rss / 1e6)
    return [
        (
            "server memory after 100, 200 and 300 closed visits",
            ", ".join(f"{x:.0f}" for x in sizes) + " MB",
            "",
            "",
            "flat",
        )
    ]


def classroom():
    with Server("--host", "127.0.0.1") as server:
        yield from asyncio.run(_class(server))


def visits():
    with Server() as server:
        yield from asyncio.run(_visits(server))
