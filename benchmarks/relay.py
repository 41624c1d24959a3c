"""A slow network on loopback: a TCP relay that limits the rate, adds a delay, and can be cut."""

import asyncio
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from urllib.parse import urlsplit

_PACKET_BYTES = 4096


@dataclass
class Direction:
    """One direction of the link. All connections share its rate, as they would share a wire."""

    bytes_per_second: float
    delay: float  # in seconds
    carried: int = 0  # bytes so far
    _busy_until: float = 0

    def arrival_time(self, size: int) -> float:
        self.carried += size
        self._busy_until = max(self._busy_until, time.monotonic()) + size / self.bytes_per_second
        return self._busy_until + self.delay


@dataclass
class Relay:
    up: Direction
    down: Direction
    server_port: int | None
    url: str = ""
    is_cut: bool = False
    loop: asyncio.AbstractEventLoop = field(default_factory=asyncio.new_event_loop)
    ends: list[asyncio.StreamWriter] = field(default_factory=list)

    @contextmanager
    def cut(self) -> Iterator[None]:
        """End every connection, and refuse new ones during the block."""
        self.is_cut = True
        while self.ends:
            self.loop.call_soon_threadsafe(self.ends.pop().transport.abort)
        yield
        self.is_cut = False

    @property
    def carried(self) -> int:
        return self.up.carried + self.down.carried


@contextmanager
def relay_to(url: str, megabits: float, round_trip_ms: float) -> Iterator[Relay]:
    up, down = (Direction(megabits * 1e6 / 8, round_trip_ms / 2000) for _ in range(2))
    relay = Relay(up, down, urlsplit(url).port)

    async def connect(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        try:
            if relay.is_cut:
                raise ConnectionRefusedError
            from_server, to_server = await asyncio.open_connection("127.0.0.1", relay.server_port)
        except ConnectionRefusedError:
            return writer.transport.abort()
        relay.ends += writer, to_server
        await asyncio.gather(_carry(reader, to_server, up), _carry(from_server, writer, down))

    loop = relay.loop
    threading.Thread(target=loop.run_forever, daemon=True).start()
    listening = asyncio.start_server(connect, "127.0.0.1", 0)
    listener = asyncio.run_coroutine_threadsafe(listening, loop).result()
    relay.url = f"http://127.0.0.1:{listener.sockets[0].getsockname()[1]}"
    try:
        yield relay
    finally:
        loop.call_soon_threadsafe(listener.close)


async def _carry(source: asyncio.StreamReader, sink: asyncio.StreamWriter, way: Direction) -> None:
    packets: asyncio.Queue[tuple[float, bytes]] = asyncio.Queue()

    async def receive() -> None:
        with suppress(ConnectionError):
            while packet := await source.read(_PACKET_BYTES):
                packets.put_nowait((way.arrival_time(len(packet)), packet))
        packets.put_nowait((0, b""))

    async def deliver() -> None:
        while (next_packet := await packets.get())[1] and not sink.is_closing():
            await asyncio.sleep(next_packet[0] - time.monotonic())
            sink.write(next_packet[1])
        sink.close()

    await asyncio.gather(receive(), deliver())
