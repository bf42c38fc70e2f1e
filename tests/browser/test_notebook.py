import json
import sys

import pytest
from playwright.sync_api import expect

from tests.browser.screen import Screen
from tests.driving import Server
from tests.support import ROOT

pytest.importorskip("jupyterlab", reason='JupyterLab comes with the "dev" extra')

CELL = {"cell_type": "code", "id": "a", "metadata": {}, "outputs": [], "execution_count": None}
NOTEBOOK = {
    "cells": [{**CELL, "source": "import explorer\nexplorer.dashboard('n=6')"}],
    "metadata": {"kernelspec": {"name": "python3", "display_name": "Python 3"}},
    "nbformat": 4,
    "nbformat_minor": 5,
}
OFFLINE = [
    "--LabApp.news_url=",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
]


@pytest.mark.slow
def test_the_dashboard_in_jupyterlab(browser, tmp_path, monkeypatch):
    (tmp_path / "prism.ipynb").write_text(json.dumps(NOTEBOOK))
    for variable in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR"):
        monkeypatch.setenv(variable, str(tmp_path / "home"))
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    command = sys.executable, "-m", "jupyterlab", "-y", "--allow-root", "--no-browser", "--ip=127.0.0.1"
    with Server(
        "--port={port}", "--IdentityProvider.token=t", *OFFLINE, command=command, cwd=tmp_path
    ) as server:
        screen = Screen(browser.new_context(), server.url)
        page = screen.page
        page.goto(f"{server.url}doc/tree/prism.ipynb?token=t")
        page.get_by_text("(ipykernel) | Idle").wait_for(timeout=60_000)
        page.locator(".jp-CodeCell .cm-content").press("Control+Enter")
        expect(screen.text("volume")).to_have_text("3.436263753", timeout=60_000)
        screen.settle()
        picture, curves = screen.picture(), screen.curves()
        screen.field("n").clear()
        screen.field("n").press_sequentially("7\n")  # JupyterLab must not take these keys for its own
        expect(screen.text("volume")).to_have_text("4.190773574")
        screen.settle()
        assert screen.picture() != picture
        assert screen.curves() != curves
        screen.press("Monotonicity")
        expect(page.locator(".plot").nth(2).locator("canvas").first).to_be_visible()
        expect(page.get_by_text("Traceback")).to_have_count(0)
        assert screen.faults == []
        page.context.close()
