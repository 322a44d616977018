"""The file LINKS: a line `A B [LOSS_DB]` for each link, or `A` for a node without one."""
from dataclasses import dataclass, field
from pathlib import Path

DEFAULT_LOSS_DB = 60
MAX_LOSS_DB = 200
MAX_NODES = 200


class BadInput(Exception):
    """Its text tells the user what to mend."""


@dataclass
class Network:
    nodes: list[str] = field(default_factory=list)
    # By the places of the link's ends in `nodes`.
    losses_db: dict[tuple[int, int], float] = field(default_factory=dict)

    def add_line(self, line: str) -> None:
        words = line.partition("#")[0].split()
        if any(sign in word for word in words for sign in ",;"):
            raise BadInput("write A B [LOSS_DB] with spaces, not with commas or semicolons")
        if len(words) > 3:
            raise BadInput("it has more than A B [LOSS_DB]")
        places = sorted(self._place_of(name) for name in words[:2])
        if len(places) < 2:
            return
        if places[0] == places[1]:
            raise BadInput(f"it links {words[0]} to itself")
        loss_db = _read_loss(words[2]) if len(words) == 3 else DEFAULT_LOSS_DB
        if self.losses_db.setdefault((places[0], places[1]), loss_db) != loss_db:
            raise BadInput(f"an earlier line gives {words[0]} and {words[1]} another loss")

    def _place_of(self, name: str) -> int:
        if name not in self.nodes:
            if len(self.nodes) == MAX_NODES:
                raise BadInput(f"there can be at most {MAX_NODES} boards")
            self.nodes.append(name)
        return self.nodes.index(name)


def _read_loss(word: str) -> float:
    try:
        if 0 <= float(word) <= MAX_LOSS_DB:
            return float(word)
    except ValueError:
        pass
    raise BadInput(f"the loss '{word}' is not a number of dB from 0 to {MAX_LOSS_DB}")


def read_links(path: Path) -> Network:
    try:
        text = path.read_text(encoding="utf-8-sig")
    except OSError as problem:
        raise BadInput(f"cannot read {path}: {problem.strerror}") from problem
    except UnicodeError:
        text = "\0"
    if "\0" in text:
        raise BadInput(f"{path} is not plain text; save the file as UTF-8")
    network = Network()
    for number, line in enumerate(text.splitlines(), 1):
        try:
            network.add_line(line)
        except BadInput as problem:
            raise BadInput(f"{path}, line {number}: {problem}") from None
    if not network.nodes:
        raise BadInput(f"{path} has no line A B [LOSS_DB]")
    return network
