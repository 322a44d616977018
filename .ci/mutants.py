"""Makes mutants of the C algorithms mechanically, and counts those that rig conform fails.

    mutants.py RIG LIBRARY FOLDER [--sample N] [--longer TIME] [FILE...]

What conform sends a program depends only on the seed and on the program's earlier replies. So its
dialogue with the true program is recorded once, and then fed to each mutant. A mutant that answers
all alike would pass. One whose first other reply has another action or count, or is missing, would
fail. For any other, conform itself is run. Survivors are then fed a longer dialogue of another seed;
those that differ there are known to differ in behaviour. All are listed, to be read.
"""

import argparse
import functools
import json
import random
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator, Optional

ALGORITHMS_OF = {
    "kb.c": ["kb"],
    "kb_fast.c": ["kb-fast"],
    "tdma.c": ["tdma"],
    "decay.c": ["decay"],
    "piecemeal.c": ["piecemeal"],
    "sturdy.c": ["sturdy"],
    "pieces.c": ["piecemeal", "sturdy"],
    "piece_choice.c": ["piecemeal", "sturdy"],
}
NARROWER = {"int64_t": ["int32_t", "int16_t"], "uint64_t": ["uint32_t"], "uint32_t": ["uint16_t"], "size_t": ["uint8_t"]}
SHIFTED = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "=="}
STATEMENT = re.compile(r"^\s+(if \(.*\) )?(return;|[a-z_*+][\w.>*+\[\]-]*( [-+|&^]?= .*|\(.*\)|\+\+|--);)$")
SECONDS_TO_HANG = 20


@dataclass(frozen=True)
class Mutant:
    file: str
    line: int
    text: str

    def __str__(self) -> str:
        return f"{self.file}:{self.line + 1}: {self.text.strip() or '(dropped)'}"


def changed_lines(line: str) -> Iterator[str]:
    """Narrowed types, shifted comparisons, changed constants, and the statement dropped."""
    code = line.split("//")[0]
    for found in re.finditer(r"\b(u?int64_t|uint32_t|size_t)\b(?! \*)| (<=|>=|==|!=|<|>) |(?<![\w\"])(\d+)\b", code):
        word = found.group().strip()
        others = NARROWER[word] if found[1] else [f" {SHIFTED[word]} "] if found[2] else [str(int(word) + 1)]
        for other in others:
            yield code[: found.start()] + other + code[found.end():]
    if STATEMENT.match(code.rstrip()):
        yield ""


class Bench:
    def __init__(self, rig: str, library: Path, folder: Path) -> None:
        self.rig, self.folder, self.runs = rig, folder, 0
        self.sources = folder / "library"
        shutil.copytree(library, self.sources)
        names = ["core/*.c", "core/algorithms/*.c", "protocol/*.c", "ports/posix/*.c"]
        files = [str(file) for name in names for file in self.sources.glob(name)]
        subprocess.run(["gcc", "-O1", "-w", "-I", str(self.sources), "-c", *files], cwd=folder, check=True)
        self.true_program = self.link(sorted(folder.glob("*.o")), "true")

    def link(self, objects: list[Path], name: str) -> Path:
        subprocess.run(["gcc", *map(str, objects), "-o", name], cwd=self.folder, check=True)
        return self.folder / name

    def lines_of(self, file: str) -> list[str]:
        return (self.sources / "core/algorithms" / file).read_text().split("\n")

    def mutants(self, file: str) -> list[Mutant]:
        lines = [(number, line) for number, line in enumerate(self.lines_of(file)) if not line.startswith("#")]
        return [Mutant(file, number, text) for number, line in lines for text in changed_lines(line)]

    def build(self, mutant: Mutant) -> Optional[Path]:
        """None if it does not compile, or compiles to the true code."""
        lines = self.lines_of(mutant.file)
        lines[mutant.line] = mutant.text
        source, built = self.sources / "core/algorithms/mutant" / mutant.file, self.folder / "mutant.obj"
        source.parent.mkdir(exist_ok=True)
        source.write_text("\n".join(lines))
        compiler = ["gcc", "-O1", "-w", "-I", str(source.parent.parent), "-c", str(source), "-o", str(built)]
        original = self.folder / mutant.file.replace(".c", ".o")
        if subprocess.run(compiler, capture_output=True).returncode or built.read_bytes() == original.read_bytes():
            return None
        return self.link([built, *(file for file in self.folder.glob("*.o") if file != original)], "mutant")

    def conform(self, command: str, algorithm: str, *options: str) -> int:
        self.runs += 1
        words = ["conform", f"exec:{command}", "--algorithm", algorithm, "--out", str(self.folder / f"run-{self.runs}")]
        return subprocess.run([self.rig, *words, *options], capture_output=True).returncode

    @functools.cache
    def record(self, algorithm: str, *options: str) -> tuple[Path, list[bytes]]:
        """The requests of conform's checks on an algorithm, and the true program's replies."""
        heard = self.folder / f"dialogue-{self.runs}"
        if self.conform(f"sh -c 'tee {heard} | {self.true_program}'", algorithm, *options):
            sys.exit(f"conform fails the true {algorithm}; see {self.folder}/run-{self.runs}")
        # The protocol's own checks wait for leases to end, and come before the first of these.
        requests = heard.read_bytes().split(b"\n")
        first = max(index for index, line in enumerate(requests) if b'"callMillis"' in line) + 1
        while b'"release"' not in requests[first]:
            first += 1
        heard.write_bytes(b"\n".join(requests[first + 1:]))
        return heard, list(replies(self.true_program, heard))


def replies(program: Path, requests: Path) -> Iterator[bytes]:
    with requests.open("rb") as input_file:
        command = ["timeout", str(SECONDS_TO_HANG), str(program)]
        with subprocess.Popen(command, stdin=input_file, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
            assert process.stdout
            try:
                yield from (line for line in process.stdout if b'"type":"info"' not in line)
            finally:
                process.terminate()


def gist(reply: bytes) -> Any:
    """What of a reply no lawful device may change; None for a refusal for want of room."""
    try:
        body = json.loads(reply)["body"]
    except ValueError:
        return reply
    if body.get("code") == "full":
        return None
    action = body.get("action", {})
    return body["type"], action.get("do"), action.get("message"), body.get("held")


def compare(program: Path, dialogue: tuple[Path, list[bytes]]) -> str:
    """'same', 'wrong', or 'other' for a difference that may be lawful."""
    answers = replies(program, dialogue[0])
    for right in dialogue[1]:
        answer = next(answers, b"")
        if answer != right:
            gists = gist(answer), gist(right)
            is_lawful = None in gists or gists[0] == gists[1] or b'"type":"ok"' in answer + right
            return "other" if is_lawful and answer else "wrong"
    return "same"


def fate_of(program: Path, algorithms: list[str], bench: Bench, longer: str) -> str:
    first = {name: compare(program, bench.record(name)) for name in algorithms}
    unclear = [name for name in algorithms if first[name] == "other"]
    if "wrong" in first.values() or any(bench.conform(str(program), name, "--timeout", "5s") == 1 for name in unclear):
        return "failed"
    second = [compare(program, bench.record(name, "--seed", "2", "--for", longer)) for name in algorithms]
    return "missed" if "wrong" in second else "lawful" if unclear or "other" in second else "alike"


def main() -> None:
    parser = argparse.ArgumentParser(description="Measures rig conform on mutants of the C algorithms.")
    parser.add_argument("rig")
    parser.add_argument("library", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("files", nargs="*", default=list(ALGORITHMS_OF))
    parser.add_argument("--sample", type=int, default=sys.maxsize, help="how many mutants of each file")
    parser.add_argument("--seed", type=int, default=1, help="picks the sample")
    parser.add_argument("--longer", default="60s", help="for how long to draw the second dialogue")
    given = parser.parse_intermixed_args()
    bench = Bench(given.rig, given.library, given.folder.resolve())
    counts = {"failed": 0, "missed": 0, "lawful": 0, "alike": 0}
    for file in given.files:
        mutants = bench.mutants(file)
        for mutant in random.Random(given.seed).sample(mutants, min(len(mutants), given.sample)):
            program = bench.build(mutant)
            if program is not None:
                fate = fate_of(program, ALGORITHMS_OF[file], bench, given.longer)
                counts[fate] += 1
                if fate != "failed":
                    print(f"{fate}: {mutant}", flush=True)
        print(f"after {file}: {counts}", flush=True)
    share = counts["failed"] / (counts["failed"] + counts["missed"])
    print(f"conform failed {share:.1%} of the mutants that are known to differ in behaviour")
    sys.exit(share < 0.95)


if __name__ == "__main__":
    main()
