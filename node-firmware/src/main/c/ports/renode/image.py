"""A firmware image in Intel's hex format, as it is dragged onto a board."""
from dataclasses import dataclass
from pathlib import Path

from links import BadInput

BOARDS = ("nrf52840dk", "microbit-v2")
FLASH_SIZE = 1 << 20
DATA, END, SEGMENT, UPPER_ADDRESS = 0, 1, 2, 4


@dataclass
class Image:
    flash: bytes
    board: str  # the name with which the firmware begins its id


def read_image(path: Path) -> Image:
    try:
        flash = _flash_of(path.read_text(encoding="ascii").split())
    except OSError as problem:
        raise BadInput(f"cannot read {path}: {problem.strerror}") from problem
    except ValueError as problem:
        raise BadInput(f"{path} is not a whole .hex file for an nRF52's flash") from problem
    for board in BOARDS:
        if board.encode() + b"\0" in flash:
            return Image(flash, board)
    raise BadInput(f"{path} is built for neither of the boards {' and '.join(BOARDS)}")


def _flash_of(lines: list[str]) -> bytes:
    flash = bytearray()
    base = 0
    for line in lines:
        record = bytes.fromhex(line.removeprefix(":"))
        if len(record) < 5 or sum(record) % 256:
            break
        kind, data = record[3], record[4:-1]
        start = base + int.from_bytes(record[1:3], "big")
        if kind == END:
            return bytes(flash)
        if kind in (SEGMENT, UPPER_ADDRESS):
            base = int.from_bytes(data, "big") << (4 if kind == SEGMENT else 16)
        elif kind == DATA and start + len(data) <= FLASH_SIZE:
            flash += b"\xff" * (start - len(flash))
            flash[start:start + len(data)] = data
        elif kind == DATA:
            break
    raise ValueError
