"""fuzz_corpus.py FOLDER VECTORS...: writes conversations for the fuzzer to start from."""
import base64
import json
import sys
from pathlib import Path

NODES, STEPS, PART_SIZE = 6, 16, 768
ON_THE_AIR = [
    {"type": "arm", "tag": 1, "phy": "script", "limit": 60, "slotMicros": 2000, "guardMicros": 400,
     "leadIn": 1, "lastRound": 9, "startsClock": True, "waitMillis": 5, "kinds": ["a", "\u00e9"]},
    {"type": "poll"}, {"type": "readJournal", "from": 0}, {"type": "disarm"}, {"type": "held"},
    {"type": "survey", "tag": 2, "phy": "script", "channel": 1, "boards": 3, "index": 0},
    {"type": "surveySend", "frames": 1, "size": 9, "slotMicros": 2000},
    {"type": "readTallies", "from": 0, "count": 2}]


def conversation(node):
    ticks = [{"type": "tick", "round": step["round"], "heard": step.get("heard")}
             for step in node["steps"][1:STEPS]]
    if "source" in node["image"]:
        node["image"]["source"]["text"] += "\u00e9\U0001f4e1\n\\"
    start = {"type": "start", "callMillis": 10, "sleep": True}
    setup = [{"type": "lease", "holder": "\u00e9\U0001f4e1\n", "millis": 5000},
             {"type": "flash", "image": node["image"], "unknown": [-1.5e30, True, [[[[{}]]]]]},
             {"type": "read"}]
    chain = [start, *ticks, {"type": "collect"}, {"type": "start"}, *ON_THE_AIR, {"type": "release"}]
    return [json.dumps({"v": 1, "run": "r", "slot": 0, "seq": seq, "body": body},
                       separators=(",", ":"))
            for bodies in (setup, chain) for seq, body in enumerate(bodies, 1)]


def frames(packets):
    """Without their CRCs, which the fuzz target adds."""
    for number, packet in enumerate(packets):
        parts = [packet[at:at + PART_SIZE] for at in range(0, len(packet), PART_SIZE)]
        for index, part in enumerate(parts):
            kind = "E" if index == len(parts) - 1 else "M"
            yield f"#RR1 R {kind} {number:08x} {index:04x} {base64.b64encode(part.encode()).decode()} "
        yield f"#RR1 R A {0x2a + number:08x} 0000  "


folder, *files = map(Path, sys.argv[1:])
for file in files:
    for node in json.loads(file.read_text())["nodes"][:NODES]:
        packets = conversation(node)
        name = f"{file.stem}-{node['name']}"
        (folder / f"{name}.lines").write_text("\n".join(packets) + "\n")
        batched = packets[:3] + ["\n".join(packets[3:])]
        (folder / f"{name}.frames").write_text("\n".join(frames(batched)) + "\n")
