"""Renode as a child process, and the script that tells it about the boards."""
import os
import pkgutil
import re
import shutil
import subprocess
import sys
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from image import Image
from links import BadInput

MODELS = ("Alarm", "WrappingTimer", "StrictRadio", "FixedChannels", "Board", "Lab")
CHIP_ID_ADDRESS = 0x10000060
READY = "the boards are ready"
COMPLAINT = re.compile(r"\[(?:ERROR|WARNING)\] ([\w-]+/.*)")
SCRIPT_FAILED = re.compile("There was an error|Errors during compilation|No such command")


@dataclass
class Board:
    image: Image
    chip_id: int
    powered_at_millis: int
    terminal: int = -1

    @property
    def id(self) -> str:
        return f"{self.image.board}-{self.chip_id:08x}"


def _own_file(name: str) -> bytes:
    return pkgutil.get_data(__name__, name) or b""


def find_renode() -> str:
    program = shutil.which("renode")
    if program is None:
        raise BadInput("there is no renode on the PATH; conda-forge has it as renode-cli")
    return program


def write_script(folder: Path, boards: list[Board], losses_db: dict[tuple[int, int], float]) -> None:
    (folder / "Models.cs").write_bytes(b"".join(_own_file(name + ".cs") for name in MODELS))
    (folder / "nrf52840.repl").write_bytes(_own_file("nrf52840.repl"))
    lines = ["logLevel 3", "include $ORIGIN/Models.cs", 'emulation CreateLab "lab"']
    for board in boards:
        (folder / f"{board.id}.bin").write_bytes(board.image.flash)
        lines += [
            f'mach create "{board.id}"',
            "machine LoadPlatformDescription $ORIGIN/nrf52840.repl",
            f"sysbus LoadBinary $ORIGIN/{board.id}.bin 0",
            f"sysbus WriteDoubleWord {CHIP_ID_ADDRESS:#x} {board.chip_id:#x}",
            "cpu VectorTableOffset 0",
            "logLevel 2 sysbus",  # warns of an address at which nothing is modelled
            f'lab Connect "{board.id}" {board.terminal} {board.powered_at_millis}',
        ]
    lines += [f"lab Link {one} {other} {round(loss)}" for (one, other), loss in losses_db.items()]
    (folder / "lab.resc").write_text("\n".join([*lines, "mach clear", "start", ""]))


def run(program: str, folder: Path, boards: list[Board], on_ready: Callable[[], None]) -> str:
    """Runs the script in that folder, and passes on what Renode and the models complain of.

    It returns only if Renode fails, with the last that it said.
    """
    # Without --console, Renode would offer its monitor on the network.
    command = [program, "--disable-gui", "--console", "--plain", "--execute", "include @lab.resc"]
    # Its threads take turns, and waste time if each spins in the hope of a second processor.
    settings = {"XDG_CONFIG_HOME": str(folder), "TMPDIR": str(folder), "DOTNET_PROCESSOR_COUNT": "1"}
    last_lines: deque[str] = deque(maxlen=20)
    with subprocess.Popen(command, cwd=folder, env=os.environ | settings, text=True, errors="replace",
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          pass_fds=[board.terminal for board in boards], start_new_session=True) as renode:
        try:
            for line in renode.stdout or []:
                last_lines.append(line)
                if READY in line:
                    on_ready()
                elif complaint := COMPLAINT.search(line):
                    print("emulated-nrf:", complaint[1], file=sys.stderr, flush=True)
                elif SCRIPT_FAILED.search(line) and renode.stdin:
                    print("quit", file=renode.stdin, flush=True)
        finally:
            renode.kill()
    return "".join(last_lines)
