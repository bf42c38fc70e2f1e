import asyncio
import os
import socket
import subprocess
from urllib.request import urlopen

import psutil
import pytest
from tornado.httpclient import HTTPClientError

from explorer.serving import server as serving
from tests.driving import EXPLORER, Server, Visitor
from tests.support import ROOT


@pytest.fixture(scope="module")
def server():
    with Server("--allow-websocket-origin", "lecture.example:443") as server:
        yield server


def test_visitors_do_not_share_state(server):
    async def visit():
        first, second = [await Visitor.arrive(server.url, link) for link in ("n=6", "n=7")]
        await first.send("gamma", "50")
        await second.send("poll", "")
        return first.values["fields"]["gamma"], second.values["fields"]["gamma"], second.values["volume"]

    assert asyncio.run(visit()) == ("50°", "72°", "4.190773574")


def test_only_its_own_and_allowed_origins_open_the_socket(server):
    for origin in ("http://elsewhere.example", f"http://127.0.0.1:{server.port + 1}"):
        with pytest.raises(HTTPClientError, match="403"):
            asyncio.run(Visitor.arrive(server.url, origin=origin))
    for origin in (f"http://localhost:{server.port}", "https://lecture.example:443"):
        assert asyncio.run(Visitor.arrive(server.url, origin=origin)).values["fields"]["n"] == "5"


def test_the_volume_is_in_the_page_before_its_scripts(server):
    with urlopen(f"{server.url}?n=6&gamma=2pi/5") as answer:
        page = answer.read().decode()
    assert page.index("has volume 3.436263753") < page.index("bokeh.min.js")


def test_a_page_sent_by_another_process_works_and_needs_no_other_host(server):
    with Server() as other:
        visitor = asyncio.run(Visitor.arrive(server.url, "n=6", page_from=other.url))
    assert visitor.values["volume"] == "3.436263753"
    assert "loading.css" in str(visitor.document)
    assert "https://" not in str(visitor.document)


def test_it_listens_on_loopback_only(server):
    listening = [
        c.laddr.ip for c in psutil.Process(server.process.pid).net_connections() if c.status == "LISTEN"
    ]
    assert listening == ["127.0.0.1"]


@pytest.mark.skipif(not psutil.LINUX, reason="reads the process's memory maps")
def test_it_loads_no_opengl_even_to_export(server):
    async def export():
        visitor = await Visitor.arrive(server.url, "model=poincare")
        for kind in ("stl", "vtp", "png"):
            await visitor.send("export", kind)
            while "filename" not in visitor.answer:
                await visitor.send("poll", "")

    asyncio.run(export())
    libraries = [os.path.basename(m.path) for m in psutil.Process(server.process.pid).memory_maps()]
    assert any("vtkCommonCore" in name for name in libraries)
    assert not [
        name for name in libraries if name.startswith(("libGL", "libEGL", "libOpenGL", "libOSMesa", "libX11"))
    ]


def test_a_taken_port(server, monkeypatch):
    refused = subprocess.run(
        [*EXPLORER, "--port", str(server.port)], capture_output=True, text=True, cwd=ROOT
    )
    assert (refused.returncode, refused.stderr.count("\n")) == (1, 1)
    assert "in use" in refused.stderr
    monkeypatch.setattr(serving, "DEFAULT_PORT", server.port)
    assert serving._free_port("127.0.0.1", None) != server.port


def test_a_class_may_use_the_machines_own_names():
    names = serving.own_names("0.0.0.0")
    assert {"127.0.0.1", "localhost", socket.gethostname().lower()} <= set(names)
    assert "*" not in names


@pytest.mark.skipif(os.name != "posix", reason="needs signals and fork")
@pytest.mark.parametrize("processes", ["1", "2"])
def test_ctrl_c_stops_it_cleanly(processes):
    with Server("--num-procs", processes) as server:
        for _ in range(4):
            assert asyncio.run(Visitor.arrive(server.url, "n=6")).values["volume"] == "3.436263753"
        children = psutil.Process(server.process.pid).children()
        assert server.stop() == 0
        assert "Traceback" not in server.output
        assert not [
            child for child in children if child.is_running() and child.status() != psutil.STATUS_ZOMBIE
        ]
