"""The folder DIR, with a serial port for each board and the lab file that lists them."""
import fcntl
import json
import os
import tty
from pathlib import Path

from links import BadInput

FIRST_LINE = "# Written by emulated-nrf. These boards exist while it runs."


class LabFolder:
    def __init__(self, path: Path) -> None:
        try:
            path.mkdir(parents=True, exist_ok=True)
            fcntl.flock(os.open(path, os.O_RDONLY), fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise BadInput(f"another emulator is using {path}") from None
        except OSError as problem:
            raise BadInput(f"cannot make the folder {path}: {problem.strerror}") from problem
        self.lab_file = path.resolve() / "lab.yaml"
        if self.lab_file.exists() and not self.lab_file.read_bytes().startswith(FIRST_LINE.encode()):
            raise BadInput(f"{path} has a lab.yaml that emulated-nrf did not write; give another folder")
        self._ports: dict[str, Path] = {}
        self.withdraw()

    def add_port(self, node: str, board_id: str) -> int:
        """Makes a pseudo-terminal that is named after the board, and returns the board's end."""
        # The rig's end stays open here too, or the line would hang up whenever no rig has it.
        board_end, rig_end = os.openpty()
        tty.setraw(rig_end)
        os.set_blocking(board_end, False)
        port = self.lab_file.with_name(board_id)
        if port.is_symlink():
            port.unlink()
        port.symlink_to(os.ttyname(rig_end))
        self._ports[node] = port
        return board_end

    def announce(self) -> None:
        lines = [FIRST_LINE, "format: 1", "serial:"]
        lines += [f"  - {_quoted(str(port))}" for port in self._ports.values()]
        lines += ["bindings:"]
        lines += [f"  {_quoted(node)}: {port.name}" for node, port in self._ports.items()]
        unfinished = self.lab_file.with_name(".lab.yaml.new")
        unfinished.write_text("\n".join(lines) + "\n", encoding="utf-8")
        unfinished.rename(self.lab_file)

    def withdraw(self) -> None:
        for path in [self.lab_file, *self._ports.values()]:
            path.unlink(missing_ok=True)


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
