#!/usr/bin/env python3
"""A Radiorig device that runs round-robin, following docs/protocol.md.

Usage: python_device.py               on standard input and output, for --program and exec:
       python_device.py ID HOST PORT  on a broker; needs the package paho-mqtt

It keeps its image in memory only, so after a restart the rig flashes it again.
"""
import json
import secrets
import socket
import sys
import time
from typing import Any, Optional

Json = dict[str, Any]


class RoundRobin:
    """One node. Its label is an identifier of b bits, and it owns one round in every 2^b."""

    def __init__(self, image: Json) -> None:
        self.identifier = int(image["label"] or "0", 2)
        self.frame = 2 ** len(image["label"])
        self.last_round = 2 * self.frame**2
        self.held: list[Json] = [image["source"]] if image.get("source") else []
        self.now: Optional[int] = 0 if self.identifier == 0 else None
        self.sent = -1

    def step(self, elapsed: int, heard: Optional[Json]) -> Json:
        if self.now is not None:
            self.now += elapsed
        if heard:
            self.now = heard["values"][0] if self.now is None else self.now
            self.held += [message for message in heard["payload"] if message not in self.held]
        if self.now is None:
            return {"do": "listen"}
        left = self.last_round - self.now
        wait = left if len(self.held) == self.sent else (self.identifier - self.now) % self.frame
        if left <= 0:
            return {"do": "stop"}
        if wait > 0:
            return {"do": "listen", "rounds": min(wait, left)}
        self.sent = len(self.held)
        message = {"kind": "data", "values": [self.now + 1], "payload": list(self.held)}
        return {"do": "transmit", "message": message}


class Device:
    """Turns each request into a reply, or into None if it needs none."""

    def __init__(self, device_id: str) -> None:
        self.id = device_id
        self.instance = secrets.token_hex(8)
        self.lease: Optional[Json] = None
        self.expiry = 0.0
        self.image: Optional[Json] = None
        self.flashed_by = ""
        self.released: Optional[str] = None
        self.forget_run()

    def forget_run(self) -> None:
        self.node: Optional[RoundRobin] = None
        self.round = 0
        self.seq = 0
        self.last_reply: Optional[Json] = None

    def info(self) -> Json:
        return {"type": "info", "id": self.id, "instance": self.instance, "firmware": "python",
                "slots": 1, "algorithms": {"round-robin": 1}, "gpio": False, "lease": self.lease}

    def handle(self, run: str, seq: int, request: Json) -> Optional[Json]:
        kind = request["type"]
        ours = self.lease is not None and self.lease["run"] == run
        if time.monotonic() > self.expiry or (ours and kind == "release"):
            self.lease, ours = None, False
            self.forget_run()
        if kind == "release":
            self.released = run
        if kind == "lease" and (ours or self.lease is None) and run != self.released:
            self.lease = {"run": run, "holder": request["holder"]}
            self.expiry = time.monotonic() + request["millis"] / 1000
        if kind in ("hello", "lease"):
            return self.info()
        if kind in ("release", "identify"):
            return {"type": "ok"}
        if kind == "beat":
            return None
        if kind == "read":
            return {"type": "stored", "image": self.image} if self.image else refuse(kind, "store")
        if not ours:
            return refuse(kind, "unleased")
        if kind == "flash":
            if request["image"]["algorithm"] != "round-robin":
                return refuse(kind, "unsupported")
            self.image, self.flashed_by = request["image"], run
            return {"type": "ok"}
        return self.follow_chain(run, seq, request) if kind in CHAINED else refuse(kind, "unsupported")

    def answer(self, line: bytes) -> Optional[str]:
        """The reply to one envelope, if it needs one. Garbage is ignored."""
        try:
            request = json.loads(line)
            run, slot, seq, body = (request[key] for key in ("run", "slot", "seq", "body"))
            reply = self.handle(run, seq, body) if slot == 0 else refuse(body["type"], "unsupported")
        except (ValueError, KeyError, TypeError) as problem:
            print("ignored a packet:", repr(problem), file=sys.stderr)
            return None
        return envelope(reply, run, slot, seq) if reply else None

    def follow_chain(self, run: str, seq: int, request: Json) -> Optional[Json]:
        kind = request["type"]
        if seq <= self.seq:
            return self.last_reply if seq == self.seq else None
        if kind == "start":
            if self.image is None or self.flashed_by != run:
                return refuse(kind, "store")
            self.node, self.round = RoundRobin(self.image), 0
        elif self.node is None or seq != self.seq + 1:
            return refuse(kind, "lost")
        if kind == "collect":
            self.last_reply = {"type": "holding", "messages": self.node.held}
        else:
            now = request.get("round", 0)
            action = self.node.step(now - self.round, request.get("heard"))
            self.last_reply = {"type": "action", "round": now, "action": action,
                               "held": len(self.node.held)}
            self.round = now
        self.seq = seq
        return self.last_reply


CHAINED = ("start", "tick", "collect")


def refuse(kind: str, code: str) -> Json:
    return {"type": "refused", "chained": kind in CHAINED, "code": code, "detail": f"{kind}: {code}"}


def envelope(body: Json, run: str = "-", slot: int = 0, seq: int = 0) -> str:
    return json.dumps({"v": 1, "run": run, "slot": slot, "seq": seq, "body": body})


def serve_standard_streams() -> None:
    device = Device("python")
    for reply in map(device.answer, sys.stdin.buffer):
        if reply:
            print(reply, flush=True)


def serve_broker(device_id: str, host: str, port: str) -> None:
    import paho.mqtt.client as mqtt

    device = Device(device_id)
    topic = f"radiorig/device/{device_id}/"
    client = mqtt.Client()

    def on_connect(*_: Any) -> None:
        client.socket().setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        client.subscribe(topic + "in")
        client.publish(topic + "presence", envelope(device.info()), qos=1, retain=True)
        print("connected", flush=True)

    def on_message(_client: mqtt.Client, _data: Any, packet: mqtt.MQTTMessage) -> None:
        if packet.retain:
            return
        for reply in map(device.answer, packet.payload.splitlines()):
            if reply:
                client.publish(topic + "out", reply)

    client.on_connect, client.on_message = on_connect, on_message
    client.will_set(topic + "presence", envelope({"type": "offline"}), qos=1, retain=True)
    client.connect(host, int(port), keepalive=10)
    client.loop_forever()


if __name__ == "__main__":
    if len(sys.argv) == 1:
        serve_standard_streams()
    elif len(sys.argv) == 4:
        serve_broker(*sys.argv[1:])
    else:
        sys.exit(__doc__)
