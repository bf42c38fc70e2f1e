"""A network of our own between a browser and a server, both on loopback: slow, silent or cut."""

import asyncio
import contextlib
import threading

from tests.driving import Server, free_port


class Relay:
    """`rate` is in bits a second each way, for all connections together, and `delay` is the round trip's."""

    def __init__(self, rate=float("inf"), delay=0.0):
        self.port, self.target = free_port(), None
        self.url = f"http://127.0.0.1:{self.port}/"
        #: While false, nothing passes. What is sent waits, as behind lost Wi-Fi.
        self.passing = True
        self.refuses_sockets = False
        #: Bytes that the server has sent.
        self.received = 0
        self._rate, self._delay, self._free = rate, delay, [0.0, 0.0]
        self._dead, self._sockets = set(), []
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()
        starting = asyncio.start_server(self._join, "127.0.0.1", self.port)
        self._server = asyncio.run_coroutine_threadsafe(starting, self._loop).result()

    def kill_sockets(self):
        """The open WebSockets lose everything from now on, and neither end is told."""
        self._dead.update(self._sockets)

    async def _join(self, reader, writer):
        with contextlib.suppress(OSError, asyncio.CancelledError), contextlib.closing(writer):
            first = await reader.read(65536)
            if b"upgrade: websocket" in first.lower():
                if self.refuses_sockets:
                    return
                self._sockets.append(writer)
            far_reader, far_writer = await asyncio.open_connection("127.0.0.1", self.target)
            await asyncio.sleep(self._delay)  # the handshake
            with contextlib.closing(far_writer):
                await asyncio.gather(
                    self._carry(first, reader, far_writer, 0, writer),
                    self._carry(b"", far_reader, writer, 1, writer),
                )

    async def _carry(self, data, reader, writer, way, connection):
        on_the_way = asyncio.Queue()

        async def deliver():
            while (item := await on_the_way.get())[1]:
                await asyncio.sleep(item[0] - self._loop.time())
                while not self.passing:
                    await asyncio.sleep(0.02)
                if connection not in self._dead:
                    writer.write(item[1])
            if connection not in self._dead:
                writer.close()

        async def take(data):
            while data := data or await reader.read(8192):
                self.received += way * len(data)
                sent = self._free[way] = (
                    max(self._free[way], self._loop.time() - 0.01) + 8 * len(data) / self._rate
                )
                on_the_way.put_nowait((sent + self._delay / 2, data))
                await asyncio.sleep(sent - self._loop.time())
                data = b""
            on_the_way.put_nowait((0, b""))

        await asyncio.gather(take(data), deliver())

    async def _stop(self):
        self._server.close()
        tasks = asyncio.all_tasks() - {asyncio.current_task()}
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        asyncio.run_coroutine_threadsafe(self._stop(), self._loop).result()
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()


@contextlib.contextmanager
def relayed(**network):
    """(relay, server), with the server behind the relay."""
    with Relay(**network) as relay, Server("--allow-websocket-origin", f"127.0.0.1:{relay.port}") as server:
        relay.target = server.port
        yield relay, server
