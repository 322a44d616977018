"""Radiorig's device side, for CPython and MicroPython. docs/reference/devices/protocol.md defines the terms.

    import radiorig

    class Flood(radiorig.Node):
        name = "flood"
        sent = False

        def step(self, elapsed, heard):
            if heard:
                self.held |= heard.payload
            if self.sent:
                return radiorig.stop()
            if not self.held:
                return radiorig.listen()
            self.sent = True
            return radiorig.transmit("data", payload=self.held)

    radiorig.main(Flood)

A device has one slot, and keeps its image in memory: after a restart the rig flashes it again.
"""
import binascii
import json
import os
import sys
import time

_MICROPYTHON = sys.implementation.name == "micropython"

# MicroPython does not evaluate annotations, and could not evaluate these even with a `typing` stub.
if not _MICROPYTHON:
    from typing import Any, Callable, Iterable, Iterator, Optional

    Json = dict[str, Any]
    Action = Json
    Source = tuple[int, str]  # a source message: its id and its text

_MAX_PACKET = 1048576
_MAX_PART = 768
_CHAINED = ("start", "tick", "collect")


# Writing an algorithm #############################################################################


class Message:
    """What a node has heard. `data` is None unless it is raw bytes."""

    def __init__(self, kind: str, values: list[int], payload: set[Source], data: Optional[bytes]):
        self.kind, self.values, self.payload, self.data = kind, values, payload, data


class Full(Exception):
    """An algorithm raises this when something does not fit. Any other exception fails the run."""


class _Algorithm:
    """What Node and RawNode share. The device makes a new one for each start."""

    name = ""
    version = 1
    randomised = False  # whether it calls draw()
    collision_detection = False  # whether it looks at `noise`

    def __init__(self, label: str, advice: list[int], seed: int) -> None:
        self.label, self.advice = label, advice
        self.noise = False  # whether signals came in this round, of which it decoded none
        self._chance = seed

    @staticmethod
    def can_run(label: str, advice: list[int]) -> bool:
        """An image is refused unless this accepts it."""
        return True

    def start(self) -> Action:
        """Decides on round 1."""
        return self.step(0, None)

    def step(self, elapsed: int, heard: Optional[Message]) -> Action:
        """Ends a round, `elapsed` rounds after the last call, and decides on the next."""
        raise NotImplementedError("a node needs a step method")

    def draw(self) -> int:
        """The next number of the node's SplitMix64, from 0 to 2**64 - 1.

        Set `randomised = True` in the class. Without it, all nodes draw the same numbers.
        """
        mask = 2**64 - 1
        z = self._chance = (self._chance + 0x9E3779B97F4A7C15) & mask
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 & mask
        z = (z ^ z >> 27) * 0x94D049BB133111EB & mask
        return z ^ z >> 31


class Node(_Algorithm):
    """A node that passes source messages on without looking at them. It adds to `held`."""

    def __init__(self, label: str, advice: list[int], seed: int, source: Optional[Source]) -> None:
        super().__init__(label, advice, seed)
        self.held: set[Source] = {source} if source else set()


class RawNode(_Algorithm):
    """A node that reads messages and sends raw bytes. It adds to `held`, the bytes by id."""

    def __init__(self, label: str, advice: list[int], seed: int, source: Optional[Source]) -> None:
        super().__init__(label, advice, seed)
        self.own_id = source[0] if source else None
        self.held: dict[int, bytes] = {source[0]: source[1].encode()} if source else {}


def transmit(kind: str, values: Iterable[int] = (), payload: Iterable[Source] = ()) -> Action:
    """Transmits in the next round."""
    numbers = list(values)
    if not 1 <= len(kind) <= 32 or not all(map(_is_number, numbers)):
        raise ValueError("a message has a kind of 1 to 32 characters, and signed 64-bit values")
    message = {"kind": kind, "values": numbers, "payload": _write_sources(payload)}
    return {"do": "transmit", "message": message}


def send(kind: str, data: bytes) -> Action:
    """Transmits exactly these bytes, for a RawNode. `kind` is only a word for the trace."""
    action = transmit(kind)
    action["message"]["data"] = _base64(data).decode()
    return action


def listen(rounds: Optional[int] = None) -> Action:
    """Listens until it hears a message, and for no more than that many rounds."""
    return {"do": "listen"} if rounds is None else _wait("listen", rounds)


def sleep(rounds: int) -> Action:
    """Hears nothing for that many rounds."""
    return _wait("sleep", rounds)


def stop() -> Action:
    """Takes no further part."""
    return {"do": "stop"}


def _wait(how: str, rounds: int) -> Action:
    if not _is_number(rounds) or rounds < 1:
        raise ValueError("%s needs 1 round or more, and not %r" % (how, rounds))
    return {"do": how, "rounds": rounds}


# What the interpreters do differently #############################################################

_ticks_ms: Callable[[], int] = getattr(time, "ticks_ms", lambda: time.monotonic_ns() // 10**6)
_ticks_us: Callable[[], int] = getattr(time, "ticks_us", lambda: time.monotonic_ns() // 1000)
_ticks_diff: Callable[[int, int], int] = getattr(time, "ticks_diff", lambda new, old: new - old)


def _has_passed(millis: int, since: int) -> bool:
    return not 0 <= _ticks_diff(_ticks_ms(), since) < millis


def _random_32_bits() -> int:
    if hasattr(os, "urandom"):
        return int.from_bytes(os.urandom(4), "big")
    import random

    return random.getrandbits(32)


def _base64(data: bytes) -> bytes:
    return binascii.b2a_base64(data).rstrip()


def _bitwise_crc32(data: bytes) -> int:
    """For ports without binascii.crc32. In halves, since their small integers have 31 bits."""
    high = low = 0xFFFF
    for byte in data:
        low ^= byte
        for _ in range(8):
            carry = low & 1
            high, low = high >> 1, low >> 1 | (high & 1) << 15
            if carry:
                high, low = high ^ 0xEDB8, low ^ 0x8320
    return (high ^ 0xFFFF) << 16 | low ^ 0xFFFF


_crc32: Callable[[bytes], int] = getattr(binascii, "crc32", _bitwise_crc32)


def _flush(stream: Any) -> None:
    if hasattr(stream, "flush"):
        stream.flush()


def _parse(line: bytes) -> Any:
    """MicroPython reads an escaped surrogate pair as two characters, so pairs become UTF-8 first."""
    if b"\\ud" in line or b"\\uD" in line:
        line = b"\\\\".join([_join_surrogates(piece) for piece in line.split(b"\\\\")])
    return json.loads(line.decode())


def _join_surrogates(text: bytes) -> bytes:
    pieces = text.split(b"\\u")
    units = [0] + [int(piece[:4].decode(), 16) for piece in pieces[1:]] + [0]
    for at in range(1, len(pieces)):
        unit, rest = units[at], pieces[at][4:]
        if unit >> 10 == 0x36 and not rest and units[at + 1] >> 10 == 0x37:
            pieces[at] = chr(0x10000 + ((unit & 0x3FF) << 10 | units[at + 1] & 0x3FF)).encode()
            units[at + 1] = -1
        elif unit < 0:
            pieces[at] = rest
        else:
            pieces[at] = b"\\ufffd" + rest if unit >> 11 == 0x1B else b"\\u" + pieces[at]
    return b"".join(pieces)


def _text_of(data: bytes) -> str:
    """U+FFFD unless the bytes are UTF-8. MicroPython's decoder lets more than that through."""
    try:
        points = [ord(character) for character in bytes(data).decode()]
    except UnicodeError:
        return "\ufffd"
    text = "".join([chr(point) for point in points if point <= 0x10FFFF and point >> 11 != 0x1B])
    return text if text.encode() == data else "\ufffd"


# Requests #########################################################################################


class _Refusal(Exception):
    """Has a code and a detail. The request that it ends has changed nothing."""


def _require(condition: bool, detail: str, code: str = "unsupported") -> None:
    if not condition:
        raise _Refusal(code, detail)


def _is_number(value: Any) -> bool:
    return type(value) is int and -(2**63) <= value < 2**63


def _get(parent: Any, key: str, kind: type, optional: bool = False) -> Any:
    """A member of that type, or None for an optional one that is absent."""
    _require(isinstance(parent, dict), "no object where %s should be" % key)
    value = parent.get(key)
    fits = _is_number(value) if kind is int else isinstance(value, kind)
    _require(fits or (optional and value is None), key + " is missing or malformed")
    return value


def _get_numbers(parent: Json, key: str) -> list[int]:
    numbers = list(_get(parent, key, list))
    _require(all(map(_is_number, numbers)), key + " must be 64-bit integers")
    return numbers


def _read_source(source: Any) -> Source:
    _require(0 <= _get(source, "id", int) < 2**31, "a source message's id has 31 bits")
    return source["id"], _get(source, "text", str)


def _write_sources(sources: Iterable[Source]) -> list[Json]:
    return [{"id": number, "text": text} for number, text in sorted(sources)]


def _from_base64(text: str) -> bytes:
    try:
        data = binascii.a2b_base64(text.encode())
    except Exception:  # One of MicroPython's decoders raises nothing more exact.
        data = b""
    _require(_base64(data) == text.encode(), "data is not base64")
    return data


def _read_message(message: Json) -> Message:
    data = _get(message, "data", str, optional=True)
    raw = None if data is None else _from_base64(data)
    payload = set(map(_read_source, _get(message, "payload", list)))
    return Message(_get(message, "kind", str), _get_numbers(message, "values"), payload, raw)


def _refused(code: str, detail: str, chained: bool) -> Json:
    return {"type": "refused", "code": code, "detail": detail, "chained": chained}


def _envelope(body: Json, run: str = "-", slot: int = 0, seq: int = 0) -> bytes:
    envelope = {"v": 1, "run": run, "slot": slot, "seq": seq, "body": body}
    return json.dumps(envelope, separators=(",", ":")).encode()


class _Image:
    """An image that has been checked against the device's algorithms."""

    def __init__(self, image: Json, algorithms: dict[str, Any]) -> None:
        self.algorithm: Any = algorithms.get(_get(image, "algorithm", str))
        _require(self.algorithm is not None, "the device lacks that algorithm")
        _require(self.algorithm.version == _get(image, "version", int), "it has another version")
        self.label: str = _get(image, "label", str)
        self.advice = _get_numbers(image, "advice")
        self.seed: int = _get(image, "seed", int, optional=not self.algorithm.randomised) or 0
        self.source = None if image.get("source") is None else _read_source(image["source"])
        _require(not self.label.strip("01"), "a label has only 0 and 1")
        try:
            runs = self.algorithm.can_run(self.label, list(self.advice))
        except Exception as problem:
            raise _Refusal("unsupported", "can_run raised " + repr(problem))
        _require(runs, "the algorithm cannot run that label or advice")
        keys = ("algorithm", "version", "label", "advice", "seed")
        self.stored = {key: image[key] for key in keys if image.get(key) is not None}
        if self.source:
            self.stored["source"] = _write_sources([self.source])[0]


class _Player:
    """Drives one node from its start, and turns what it does into replies."""

    def __init__(self, image: _Image, request: Json, max_messages: Optional[int]) -> None:
        self.image, self.max_messages = image, max_messages
        self.call_millis: Optional[int] = _get(request, "callMillis", int, optional=True)
        self.timed: bool = _get(request, "timed", bool, optional=True)
        self.rig_knows_sleep: bool = _get(request, "sleep", bool, optional=True)
        self.is_raw = issubclass(image.algorithm, RawNode)
        _require(self.rig_knows_sleep or not self.is_raw, "raw bytes need a newer rig")
        self.names_recovered = _get(request, "recovered", bool, optional=True) and self.is_raw
        self.named: dict[int, bytes] = {}  # what the replies have said that the node holds
        self.node: Any = None
        self.round = self.called_round = self.micros = 0
        self.action: Action = {}
        self.failure: Optional[Json] = None

    def start(self) -> Json:
        def begin() -> Any:
            image = self.image
            self.node = image.algorithm(image.label, list(image.advice), image.seed, image.source)
            return self.node.start()

        return self.call(begin)

    def tick(self, request: Json) -> Json:
        if self.failure:
            return self.failure
        now = _get(request, "round", int)
        _require(now > self.round and self.action["do"] != "stop", "the node cannot play that round")
        noise = _get(request, "noise", bool, optional=True)
        heard = None if request.get("heard") is None else _read_message(request["heard"])
        self.round = now
        elapsed = now - self.called_round
        if self.action["do"] == "sleep":
            heard, noise, self.micros = None, False, 0  # an older rig plays it as listening
            if elapsed < self.action["rounds"]:
                return self.reply()
        self.called_round, self.node.noise = now, bool(noise)
        return self.call(lambda: self.node.step(elapsed, heard))

    def collect(self) -> Json:
        if self.failure:
            return self.failure
        held = self.node.held
        sources = [(number, _text_of(held[number])) for number in held] if self.is_raw else held
        return {"type": "holding", "messages": _write_sources(sources)}

    def call(self, decide: Callable[[], Any]) -> Json:
        try:
            began = _ticks_us()
            self.action = decide()
            self.micros = _ticks_diff(_ticks_us(), began)
            self.check()
            return self.reply()
        except (Full, MemoryError) as problem:
            self.failure = _refused("full", str(problem) or "out of memory", True)
        except Exception as problem:
            self.failure = _refused("threw", "%s: %s" % (type(problem).__name__, problem), True)
            if not _MICROPYTHON:
                sys.excepthook(type(problem), problem, problem.__traceback__)
        return self.failure

    def check(self) -> None:
        if not isinstance(self.action, dict) or "do" not in self.action:
            raise TypeError("the algorithm returned %r instead of an action" % (self.action,))
        if not self.is_raw and "data" in self.action.get("message", ()):
            raise TypeError("only a RawNode sends raw bytes")
        if self.is_raw and not all(
            _is_number(number) and 0 <= number < 2**31 and isinstance(data, (bytes, bytearray))
            for number, data in self.node.held.items()
        ):
            raise TypeError("held must have bytes, by ids from 0 to 2**31 - 1")
        if self.max_messages is not None and len(self.node.held) > self.max_messages:
            raise Full("no room for another source message")
        if self.call_millis is not None and self.micros > 1000 * self.call_millis:
            raise RuntimeError("the algorithm took longer than callMillis")

    def reply(self) -> Json:
        action = self.action
        if action["do"] == "sleep":
            left = action["rounds"] - (self.round - self.called_round)
            action = sleep(left) if self.rig_knows_sleep else listen(left)
        reply = {"type": "action", "round": self.round, "action": action, "held": len(self.node.held)}
        if self.timed:
            reply["micros"] = self.micros
        if self.names_recovered:
            recovered = self.take_recovered()
            if recovered or self.round == 0:
                reply["recovered"] = recovered
        return reply

    def take_recovered(self) -> list[list[int]]:
        """The ids and checksums of the messages that are new or changed since the last reply."""
        before = self.named
        self.named = {number: bytes(data) for number, data in self.node.held.items()}
        changed = [number for number in self.named if self.named[number] != before.get(number)]
        return [[number, _crc32(self.named[number])] for number in sorted(changed)]


class Device:
    """Answers the rig for some subclasses of Node and RawNode.

    `identify` gets milliseconds, starts blinking, and returns at once. A board that is short of
    memory declares its limits: the bytes of a packet, its source messages, and the bytes in one
    frame of a serial line, from 96 to 768.
    """

    def __init__(
        self,
        *algorithms: type[_Algorithm],
        id: str = "python",
        identify: Optional[Callable[[int], None]] = None,
        max_packet: int = _MAX_PACKET,
        max_messages: Optional[int] = None,
        max_part: int = _MAX_PART,
    ) -> None:
        if not algorithms or not all(algorithm.name for algorithm in algorithms):
            raise ValueError("a device needs one algorithm or more, each with a name")
        is_plain = all(each < "~" and (each.isalpha() or each in "0123456789-_") for each in id)
        if not is_plain or not 1 <= len(id) <= 64 or id[0] in "-_":
            raise ValueError("an id is a letter or digit, then up to 63 of those, - and _")
        if not 96 <= max_part <= _MAX_PART:
            raise ValueError("max_part must be from 96 to 768")
        self.id, self.max_packet, self.max_part = id, max_packet, max_part
        self._algorithms = {algorithm.name: algorithm for algorithm in algorithms}
        self._identify, self._max_messages = identify, max_messages
        self._instance = "%08x" % _random_32_bits()
        self._image: Optional[_Image] = None
        self._flashed_by = self._released = ""
        self._holder = ""
        self._renewed = self._lease_millis = 0
        self._end_lease()

    def answer(self, packet: bytes) -> Iterator[bytes]:
        """The replies to a packet's envelopes, for a transport of your own."""
        if len(packet) - packet.endswith(b"\n") > self.max_packet:
            return
        for line in packet.split(b"\n"):
            try:
                request = _parse(line)
                _require(_get(request, "v", int) == 1 and _get(request, "run", str), "no envelope")
                run, slot, seq = request["run"], _get(request, "slot", int), _get(request, "seq", int)
                kind = _get(request.get("body"), "type", str)
            except (ValueError, RuntimeError, MemoryError, _Refusal):  # RuntimeError: nested too deep
                continue
            try:
                reply = None if kind == "beat" else self._carry_out(run, slot, seq, request["body"])
            except _Refusal as refusal:
                reply = _refused(refusal.args[0], refusal.args[1], kind in _CHAINED)
            if reply:
                try:
                    text = _envelope(reply, run, slot, seq)
                except MemoryError:
                    text = _envelope(_refused("full", "out of memory", kind in _CHAINED), run, slot, seq)
                yield text

    def _info(self) -> Json:
        known = self._algorithms
        return {
            "type": "info",
            "id": self.id,
            "instance": self._instance,
            "firmware": "radiorig.py on " + sys.implementation.name,
            "slots": 1,
            "gpio": self._identify is not None,
            "algorithms": {name: known[name].version for name in known},
            "randomised": [name for name in known if known[name].randomised],
            "collisionDetection": [name for name in known if known[name].collision_detection],
            "readsMessages": [name for name in known if issubclass(known[name], RawNode)],
            "lease": {"run": self._run, "holder": self._holder} if self._run else None,
            "maxPacket": self.max_packet if self.max_packet < _MAX_PACKET else None,
            "maxMessages": self._max_messages,
            "maxPart": self.max_part if self.max_part < _MAX_PART else None,
        }

    def _end_lease(self) -> None:
        self._run = ""
        self._player: Optional[_Player] = None
        self._last_seq = 0
        self._last_reply: Optional[Json] = None

    def _carry_out(self, run: str, slot: int, seq: int, request: Json) -> Optional[Json]:
        kind = request["type"]
        _require(slot == 0, "the device has only slot 0")
        if _has_passed(self._lease_millis, self._renewed):
            self._end_lease()
        if kind in _CHAINED or kind == "flash":
            _require(run == self._run, "this run does not hold the lease", "unleased")
        if kind in _CHAINED:
            return self._follow_chain(seq, request)
        if kind == "read":
            if self._image is None:
                raise _Refusal("store", "nothing is stored")
            return {"type": "stored", "image": self._image.stored}
        if kind == "lease":
            holder, millis = _get(request, "holder", str), _get(request, "millis", int)
            if self._run in ("", run) and run != self._released:
                self._run, self._holder = run, holder[:64]
                self._renewed, self._lease_millis = _ticks_ms(), millis
        elif kind == "flash":
            self._image = _Image(_get(request, "image", dict), self._algorithms)
            self._flashed_by = run
        elif kind == "release":
            if run == self._run:
                self._released = run
                self._end_lease()
        elif kind == "identify":
            millis = _get(request, "millis", int)
            if self._identify:
                self._identify(millis)
        else:
            _require(kind == "hello", "the device does not take that type of request")
        return self._info() if kind in ("hello", "lease") else {"type": "ok"}

    def _follow_chain(self, seq: int, request: Json) -> Optional[Json]:
        if seq <= self._last_seq:
            return self._last_reply if seq == self._last_seq else None
        if request["type"] == "start":
            if self._image is None or self._flashed_by != self._run:
                raise _Refusal("store", "this run has not flashed the device")
            self._player = _Player(self._image, request, self._max_messages)
            reply = self._player.start()
        elif self._player is None or seq != self._last_seq + 1:
            raise _Refusal("lost", "the chain has a gap")
        else:
            reply = self._player.tick(request) if request["type"] == "tick" else self._player.collect()
        self._last_seq, self._last_reply = seq, reply
        return reply


# Standard streams #################################################################################


def serve_streams(device: Device) -> None:
    """Answers as a program that the rig has started, until the input ends."""
    output = sys.stdout.buffer
    if not _MICROPYTHON:
        sys.stdout = sys.stderr  # so that an algorithm may print
    while True:
        packet = sys.stdin.buffer.readline()
        if not packet:
            return
        for reply in device.answer(packet):
            output.write(reply + b"\n")
            _flush(output)


# Serial lines #####################################################################################


def _with_crc(start: bytes) -> bytes:
    return start + ("%08x" % _crc32(start)).encode()


class _SerialLine:
    """Joins parts into packets, cuts replies into parts, and acknowledges and repeats them."""

    def __init__(self, device: Device, port: Any, baud: int) -> None:
        self.device, self.port = device, port
        self.frame_size = 32 + (device.max_part + 2) // 3 * 4
        self.ack_millis = 150 + 3 * self.frame_size * 10000 // baud
        self.line = b""
        self.taken = self.acknowledged = (-1, -1)  # each a PACKET and an INDEX
        self.unfinished: Optional[bytes] = None
        self.packets: list[bytes] = []
        self.number = _random_32_bits()

    def serve(self) -> None:
        while True:
            self.receive()
            while self.packets:
                for reply in self.device.answer(self.packets.pop(0)):
                    self.send(reply)

    def write(self, kind: str, place: tuple[int, int], data: bytes) -> None:
        head = ("#RR1 D %s %08x %04x " % (kind, place[0], place[1])).encode()
        frame = _with_crc(head + _base64(data) + b" ") + b"\n"
        while frame:
            frame = frame[self.port.write(frame) or 0:]

    def receive(self) -> None:
        text = (self.line + (self.port.readline() or b"")).replace(b"\r", b"\n")
        lines = [line[max(0, line.rfind(b"#")):] for line in text.split(b"\n")]
        self.line = lines.pop()[:self.frame_size + 1]
        for line in lines:
            if line.startswith(b"#RR1 R ") and line == _with_crc(line[:-8]):
                self.take(line)

    def take(self, frame: bytes) -> None:
        try:
            _, _, kind, number, index, digits, _ = frame.decode().split(" ")
            place, data = (int(number, 16), int(index, 16)), _from_base64(digits)
        except (ValueError, _Refusal):
            return
        if kind == "A":
            self.acknowledged = place
        if kind not in ("M", "E") or len(self.packets) >= 8:  # The rig sends it again.
            return
        self.write("A", place, b"")
        if place == self.taken:
            return
        before = self.unfinished if self.taken == (place[0], place[1] - 1) else None
        before = b"" if place[1] == 0 else before
        self.taken, self.unfinished = place, None
        if before is None or len(before) + len(data) > self.device.max_packet + 1:
            return
        if kind == "E":
            self.packets.append(before + data)
        else:
            self.unfinished = before + data

    def send(self, packet: bytes) -> None:
        size = self.device.max_part
        self.number = (self.number + 1) & 0xFFFFFFFF
        for at in range(0, len(packet), size):
            kind = "M" if at + size < len(packet) else "E"
            if not self.deliver(kind, (self.number, at // size), packet[at:at + size]):
                return

    def deliver(self, kind: str, place: tuple[int, int], data: bytes) -> bool:
        for _ in range(4):
            self.write(kind, place, data)
            sent = _ticks_ms()
            while not _has_passed(self.ack_millis, sent):
                self.receive()
                if self.acknowledged == place:
                    return True
        return False


def serve_serial(device: Device, port: Any, baud: int = 115200) -> None:
    """Answers on a serial.Serial or a machine.UART for ever. Give it a time-out of about 20 ms."""
    _SerialLine(device, port, baud).serve()


class Console:
    """A MicroPython board's own line, usually its USB port, as a port for serve_serial."""

    def __init__(self) -> None:
        import select

        self._poll = select.poll()
        self._poll.register(sys.stdin, select.POLLIN)

    def readline(self) -> bytes:
        line = bytearray()
        while len(line) < 256 and line[-1:] != b"\n" and self._poll.poll(20):
            line.extend(sys.stdin.buffer.read(1))
        return bytes(line)

    def write(self, data: bytes) -> int:
        return sys.stdout.buffer.write(data)


# MQTT #############################################################################################

_CONNECT, _CONNACK, _PUBLISH, _SUBSCRIBE, _PING = 0x10, 0x20, 0x30, 0x82, 0xC0
_RETAINED, _QOS_1 = 1, 2
_KEEP_ALIVE_SECONDS = 10


class BrokerRefusal(Exception):
    """The broker has turned the device away, so trying again is of no use."""


def _field(data: bytes) -> bytes:
    return len(data).to_bytes(2, "big") + data


def _is_readable(connection: Any, seconds: int) -> bool:
    """Waits without reading, since a read that times out ends MicroPython's TLS."""
    import select

    if _MICROPYTHON:
        poll = select.poll()
        poll.register(connection, select.POLLIN)
        return bool(poll.poll(1000 * seconds))
    is_decrypted = hasattr(connection, "pending") and connection.pending()
    return bool(is_decrypted or select.select([connection], [], [], seconds)[0])


class _MqttSession:
    """One connection of MQTT 3.1.1, with no more of it than a device needs."""

    def __init__(self, device: Device, connection: Any) -> None:
        self.device, self.connection = device, connection
        self.topic = ("radiorig/device/%s/" % device.id).encode()
        self.sent = _ticks_ms()

    def write(self, kind: int, body: bytes) -> None:
        head, size = bytearray([kind]), len(body)
        while size > 127:
            head.append(size & 127 | 128)
            size >>= 7
        head.append(size)
        write = getattr(self.connection, "sendall", None) or self.connection.write
        write(bytes(head) + body)
        self.sent = _ticks_ms()

    def read(self, size: int) -> bytes:
        read = getattr(self.connection, "recv", None) or self.connection.read
        data = b""
        while len(data) < size:
            piece = read(size - len(data))
            if not piece:
                raise OSError("the broker has closed the connection")
            data += piece
        return data

    def receive(self) -> tuple[int, bytes]:
        """The next packet. One that is too large for the device comes as kind 0."""
        patience = _KEEP_ALIVE_SECONDS // 2
        if _has_passed(1000 * patience, self.sent) or not _is_readable(self.connection, patience):
            self.write(_PING, b"")  # Without an answer, the read times out.
        kind = self.read(1)[0]
        size, shift, byte = 0, 0, 128
        while byte > 127:
            byte = self.read(1)[0]
            size, shift = size | (byte & 127) << shift, shift + 7
        if size <= self.device.max_packet + 100:  # with room for the topic
            return kind, self.read(size)
        for left in range(size, 0, -256):
            self.read(min(left, 256))
        return 0, b""

    def connect(self, password: Optional[str]) -> None:
        name = self.device.id.encode()
        flags = 0xAE  # a user name, a retained will at QoS 1, and a clean session
        fields = [name + b"-" + self.device._instance.encode(), self.topic + b"presence"]
        fields += [_envelope({"type": "offline"}), name]
        if password is not None:
            flags |= 0x40
            fields.append(password.encode())
        head = _field(b"MQTT") + bytes([4, flags, 0, _KEEP_ALIVE_SECONDS])
        self.write(_CONNECT, head + b"".join(map(_field, fields)))
        kind, body = self.receive()
        if kind != _CONNACK or body[1] == 3:
            raise OSError("the broker is unavailable")
        if body[1] != 0:
            raise BrokerRefusal("code %d: check the id and the password" % body[1])
        topics = [_field(self.topic + leaf) + b"\0" for leaf in (b"in", b"presence")]
        self.write(_SUBSCRIBE, b"\0\1" + b"".join(topics))
        self.announce()

    def announce(self) -> None:
        body = _field(self.topic + b"presence") + b"\0\2" + _envelope(self.device._info())
        self.write(_PUBLISH | _QOS_1 | _RETAINED, body)

    def serve(self) -> None:
        while True:
            kind, body = self.receive()
            if kind != _PUBLISH:  # which also leaves out what is retained
                continue
            end = 2 + int.from_bytes(body[:2], "big")
            if body[2:end] == self.topic + b"in":
                for reply in self.device.answer(body[end:]):
                    self.write(_PUBLISH, _field(self.topic + b"out") + reply)
            elif b'"type":"offline"' in body:  # the will of an earlier connection
                self.announce()


def serve_mqtt(
    device: Device, host: str, port: int = 1883, password: Optional[str] = None, tls: Any = None
) -> None:
    """Answers through a broker for ever, and reconnects. `tls` is an ssl.SSLContext."""
    import socket

    reported = ""
    while True:
        try:
            addresses = socket.getaddrinfo(host, port, 0, socket.SOCK_STREAM)
        except OSError as problem:
            addresses, last = [], repr(problem)
        for family, _, _, _, address in addresses:
            connection = socket.socket(family, socket.SOCK_STREAM)
            try:
                connection.settimeout(_KEEP_ALIVE_SECONDS / 2)
                connection.connect(address)
                if hasattr(socket, "TCP_NODELAY"):
                    connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                if tls:
                    connection = tls.wrap_socket(connection, server_hostname=host)
                session = _MqttSession(device, connection)
                session.connect(password)
                reported = ""
                print("connected to %s:%d" % (host, port), file=sys.stderr)
                session.serve()
            except OSError as problem:
                last = repr(problem)
            finally:
                connection.close()
        if last != reported:
            print("no broker at %s:%d, trying again: %s" % (host, port, last), file=sys.stderr)
        reported = last
        time.sleep(1)


# The command line #################################################################################

_USAGE = """Usage: PROGRAM                        on standard input and output, for --program and exec:
       PROGRAM --serial PORT [ID]     on a serial port at 115,200 baud; needs pyserial
       PROGRAM ID HOST PORT [CA_FILE] on a broker, over TLS if certificates to trust are given,
                                      and with the password in RADIORIG_PASSWORD if that is set"""


def main(*algorithms: type[_Algorithm]) -> None:
    """Serves as the command line says. A MicroPython board has none, and uses its console."""
    words = sys.argv[1:]
    try:
        if not sys.argv:
            serve_serial(Device(*algorithms, max_packet=8192, max_part=144), Console())
        elif not words:
            serve_streams(Device(*algorithms))
        elif words[0] == "--serial" and len(words) in (2, 3):
            import serial  # type: ignore[import]

            device = Device(*algorithms, id=words[2] if words[2:] else "python")
            port = serial.Serial(words[1], 115200, timeout=0.02)
            print("listening on", words[1], file=sys.stderr)
            serve_serial(device, port)
        elif len(words) in (3, 4) and words[2].isdigit() and int(words[2]) < 65536:
            password = os.getenv("RADIORIG_PASSWORD") if hasattr(os, "getenv") else None
            tls = _trusting(words[3]) if words[3:] else None
            serve_mqtt(Device(*algorithms, id=words[0]), words[1], int(words[2]), password, tls)
        else:
            print(_USAGE, file=sys.stderr)
            sys.exit(0 if words == ["--help"] else 2)
    except (BrokerRefusal, ImportError, OSError, ValueError) as problem:
        print("radiorig: %s: %s" % (type(problem).__name__, problem), file=sys.stderr)
        sys.exit(1)


def _trusting(ca_file: str) -> Any:
    import ssl

    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    context.verify_mode = ssl.CERT_REQUIRED
    context.load_verify_locations(cafile=ca_file)
    return context
