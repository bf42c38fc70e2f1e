"""Many visitors on one server, over loopback."""

import asyncio
import contextlib
import json
import os
import random
import re
import subprocess
import sys
import time
from functools import cached_property

import numpy as np
import psutil

from tests.benchmarks.page import BASELINE
from tests.benchmarks.rows import compared, spread
from tests.driving import Client, Server, Visitor

#: A brisk drag crosses this many of a slider's one-degree steps a second.
STEPS_A_SECOND = 20


class BareVisitor(Client):
    """A visitor of the bare page."""

    @cached_property
    def slider(self):
        return re.search(r'"name": "Slider", "id": "([\w-]+)"', json.dumps(self.document))[1]

    async def send(self, _, text, live):
        lines = 0
        change = {"kind": "ModelChanged", "model": {"id": self.slider}, "attr": "value", "new": float(text)}
        await self._write("PATCH-DOC", {"events": [change]})
        while lines < 2:
            events = (await self._read())[1].get("events", [])
            lines += sum(event["kind"] == "ColumnDataChanged" for event in events)


def _megabytes(server):
    return psutil.Process(server.process.pid).memory_info().rss / 1e6


async def _answers_a_second(arrive, server, seconds=8):
    """Thirty drag to and fro through the same whole degrees, each from a place of its own, flat out."""
    visitors = [await arrive(server.url) for _ in range(30)]

    async def drag(visitor, step):
        first = step
        while time.perf_counter() < end:
            await visitor.send("gamma", str(30 + abs(step % 140 - 70)), live=True)
            step += 1
        return step - first

    end = time.perf_counter() + seconds
    counts = await asyncio.gather(*(drag(visitor, 5 * i) for i, visitor in enumerate(visitors)))
    for visitor in visitors:
        visitor.leave()
    return sum(counts) / seconds


def everyone():
    ours, bare, memory = [], [], []
    for _ in range(3):
        with Server() as server:
            ours.append(asyncio.run(_answers_a_second(Visitor.arrive, server)))
            memory.append(_megabytes(server))
        with Server(command=(*BASELINE, "bare", "{port}")) as server:
            bare.append(asyncio.run(_answers_a_second(BareVisitor.connect, server)))
    yield compared("answers a second, 30 visitors all dragging", ours, bare, "")
    yield "the server's memory then", spread(memory, " MB")


async def _drag(visitor, offset, count=100):
    rng, times = random.Random(offset), []
    for i in range(count):
        start = time.perf_counter()
        await visitor.send("gamma", f"{62 + i / 10 + offset / 1000:.3f}", live=True)  # no two share a step
        times.append(time.perf_counter() - start)
        await asyncio.sleep(max(0, rng.uniform(0.5, 1.5) / STEPS_A_SECOND - times[-1]))
    return times


@contextlib.contextmanager
def _busy(cores):
    loops = [subprocess.Popen([sys.executable, "-c", "while True: pass"]) for _ in range(cores)]
    try:
        yield
    finally:
        for loop in loops:
            loop.kill()
            loop.wait()


async def _five(server):
    first = await Visitor.arrive(server.url, "n=5")
    await _drag(first, 0, 20)
    before = _megabytes(server)
    visitors = [first] + [await Visitor.arrive(server.url, f"n={6 + i % 4}") for i in range(29)]
    rows, offsets = (
        [("server memory a visitor", spread((_megabytes(server) - before) / 29, " MB"))],
        iter(range(1, 100)),
    )
    for what, cores in (("", 0), (", every core busy", os.cpu_count())):
        rounds = []
        with _busy(cores):
            for _ in range(3):
                together = await asyncio.gather(*(_drag(visitor, next(offsets)) for visitor in visitors[:5]))
                rounds.append(
                    [1000 * np.percentile(t, 95) for t in (together, await _drag(first, next(offsets)))]
                )
        rows.append(compared(f"p95 answer, five of 30 dragging{what}", *np.transpose(rounds), " ms"))
    return rows


def five():
    with Server() as server:
        yield from asyncio.run(_five(server))


async def _exports(server):
    visitors = [await Visitor.arrive(server.url, f"gamma={50 + i}") for i in range(20)]
    other = await Visitor.arrive(server.url, "alpha=80,81,82,83")
    start = time.perf_counter()
    exporting = asyncio.gather(*(visitor.finish("export", "pdf") for visitor in visitors))
    await asyncio.sleep(2)
    asked = time.perf_counter()
    await other.finish("load", "alpha=80,81,82,85&view=angle")
    waited = time.perf_counter() - asked
    await exporting
    return waited, time.perf_counter() - start


def exports():
    with Server() as server:
        waited, whole = asyncio.run(_exports(server))
    yield "a per-edge By angle curve and its proof, while 20 export a PDF", spread(waited, " s")
    yield "those 20 PDFs", spread(whole, " s")


async def _visits(server):
    sizes = []
    for _ in range(3):
        for _ in range(100):
            visitor = await Visitor.arrive(server.url, "view=monotonicity")
            await visitor.send("gamma", "70")
            visitor.leave()
        await asyncio.sleep(35)  # Bokeh discards a closed session after 15 s, and looks every 17 s
        sizes.append(_megabytes(server))
    return "server memory after 100, 200 and 300 closed visits", ", ".join(f"{x:.0f}" for x in sizes) + " MB"


def visits():
    with Server() as server:
        yield asyncio.run(_visits(server))
