"""emulated-nrf: a lab of nRF52 boards on Renode, each behind a pseudo-terminal."""
import argparse
import signal
import sys
import tempfile
from pathlib import Path

import renode
from image import read_image
from lab_folder import LabFolder
from links import BadInput, read_links

FIRST_CHIP_ID = 0xE0000000
LONGEST_DELAY_SECONDS = 3600


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="emulated-nrf",
        description="Runs a board for each node of LINKS on Renode, writes DIR/lab.yaml once they are "
        "ready, and goes on until it is ended.")
    parser.add_argument("links", metavar="LINKS", type=Path, help="a line A B [LOSS_DB] for each link")
    parser.add_argument("folder", metavar="DIR", type=Path, help="for the serial ports and lab.yaml")
    parser.add_argument("--image", metavar="[NODE=]FILE", action="append", default=[],
                        help="the .hex file of all boards, or of one; by default radiorig-nrf52840dk.hex "
                        "beside this program")
    parser.add_argument("--late", metavar="NODE=SECONDS", action="append", default=[],
                        help="turns that board on so much later, by the boards' clocks")
    return parser.parse_args()


def read_delay_millis(option: str, nodes: list[str]) -> tuple[str, int]:
    node, _, seconds = option.rpartition("=")
    if node not in nodes:
        raise BadInput(f"--late {option} does not begin with a node of LINKS and =")
    try:
        if 0 <= float(seconds) <= LONGEST_DELAY_SECONDS:
            return node, round(float(seconds) * 1000)
    except ValueError:
        pass
    raise BadInput(f"--late {option} does not end with 0 to {LONGEST_DELAY_SECONDS} seconds")


def plan_boards(arguments: argparse.Namespace, nodes: list[str]) -> list[renode.Board]:
    usual = Path(sys.argv[0]).resolve().with_name("radiorig-nrf52840dk.hex")
    files = {}
    for option in arguments.image:
        node, _, file = option.partition("=")
        if file and node in nodes:
            files[node] = Path(file)
        else:
            usual = Path(option)
    delays = dict(read_delay_millis(option, nodes) for option in arguments.late)
    return [renode.Board(read_image(files.get(node, usual)), FIRST_CHIP_ID + place, delays.get(node, 0))
            for place, node in enumerate(nodes)]


def serve(arguments: argparse.Namespace) -> str:
    network = read_links(arguments.links)
    boards = plan_boards(arguments, network.nodes)
    program = renode.find_renode()
    folder = LabFolder(arguments.folder)

    def announce() -> None:
        folder.announce()
        print(f"emulated-nrf: {len(boards)} boards are ready; give the rig --lab {folder.lab_file}",
              flush=True)

    try:
        for node, board in zip(network.nodes, boards):
            board.terminal = folder.add_port(node, board.id)
        with tempfile.TemporaryDirectory() as scratch:
            renode.write_script(Path(scratch), boards, network.losses_db)
            return renode.run(program, Path(scratch), boards, announce)
    finally:
        folder.withdraw()


def main() -> int:
    arguments = parse_arguments()
    for ending in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(ending, lambda *_: sys.exit(0))
    try:
        last_words = serve(arguments)
    except (BadInput, OSError) as problem:
        print(f"emulated-nrf: {problem}", file=sys.stderr)
        return 2
    print(f"emulated-nrf: Renode has ended, after saying:\n{last_words}", file=sys.stderr)
    return 3


if __name__ == "__main__":
    sys.exit(main())
