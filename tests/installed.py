"""`python -m tests.installed BIN`: use the copy installed in that folder, from an empty one."""

import asyncio
import json
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.driving import Server, Visitor

if __name__ == "__main__":
    command = Path(sys.argv[1], "prism-explorer")
    with tempfile.TemporaryDirectory() as folder:
        printed = subprocess.check_output([command, "solve", "--n", "6", "--json"], cwd=folder)
        assert abs(json.loads(printed)["volume"] - 3.436263752859827) < 1e-12
        subprocess.check_call([command, "figure", "-o", "figure.pdf"], cwd=folder)
        subprocess.check_call([command, "render", "--size", "200", "-o", "render.png"], cwd=folder)
        with Server(command=(command, "--no-browser", "--port", "{port}"), cwd=folder) as server:
            assert asyncio.run(Visitor.arrive(server.url, "n=6")).values["volume"] == "3.436263753"
    print(f"{command} solves, draws and serves.")
