"""`select` and `socket` for MicroPython's WebAssembly build, both on the standard streams.

socat puts a serial line or a broker at the other end of those.
"""
import sys
from errno import ETIMEDOUT

import host  # type: ignore[import]


class Poll:
    def register(self, stream: object, events: int) -> None:
        assert stream is sys.stdin

    def poll(self, millis: int) -> list[object]:
        return [sys.stdin] if host.readable(millis) else []


class Connection:
    def __init__(self, family: int, kind: int) -> None:
        self.millis = 0.0

    def settimeout(self, seconds: float) -> None:
        self.millis = 1000 * seconds

    def connect(self, address: object) -> None:
        """socat has done that."""

    def read(self, size: int) -> bytes:
        if not host.readable(self.millis):
            raise OSError(ETIMEDOUT)
        return sys.stdin.buffer.read(size)

    def write(self, data: bytes) -> int:
        return sys.stdout.buffer.write(data)

    def close(self) -> None:
        sys.exit(1)


class Select:
    POLLIN = 1
    poll = Poll


class Socket:
    SOCK_STREAM = 1
    socket = Connection

    @staticmethod
    def getaddrinfo(name: str, port: int, family: int, kind: int) -> list[tuple[object, ...]]:
        return [(family, kind, 0, "", (name, port))]


sys.modules.update({"select": Select, "socket": Socket})  # type: ignore[dict-item]
