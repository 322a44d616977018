"""What `rig conform` does not reach. It runs under both interpreters, and MicroPython lacks unittest."""
import json

import radiorig

try:
    from typing import Any
except ImportError:
    pass

HEARD = {"kind": "data", "values": [], "payload": []}


class Sleeper(radiorig.Node):
    """Sleeps for five rounds, and then says what it has been told."""

    name = "sleeper"
    collision_detection = True

    def start(self) -> radiorig.Action:
        return radiorig.sleep(5)

    def step(self, elapsed: int, heard: "radiorig.Message | None") -> radiorig.Action:
        self.held |= heard.payload if heard else set()
        return radiorig.transmit("told", [elapsed, int(heard is not None), int(self.noise)])


class Echo(radiorig.RawNode):
    """Holds what it hears as message 7, and sends it back."""

    name = "echo"

    def step(self, elapsed: int, heard: "radiorig.Message | None") -> radiorig.Action:
        if heard is None or heard.data is None:
            return radiorig.listen()
        self.held[7] = heard.data
        return radiorig.send("echo", heard.data)


def equal(actual: object, expected: object) -> None:
    assert actual == expected, "expected %r, but got %r" % (expected, actual)


class DeviceTest:
    def ask(self, seq: int, body: Any) -> Any:
        text = body if isinstance(body, str) else json.dumps(body)
        envelope = '{"v":1,"run":"r","slot":0,"seq":%d,"body":%s}' % (seq, text)
        (reply,) = self.device.answer(envelope.encode())
        return json.loads(reply.decode())["body"]

    def flash(self, algorithm: Any, text: str = "own", **limits: Any) -> None:
        self.device = radiorig.Device(algorithm, **limits)
        self.ask(1, {"type": "lease", "holder": "test", "millis": 60000})
        image = '{"algorithm":"%s","version":1,"label":"","advice":[],"source":{"id":0,"text":"%s"}}'
        reply = self.ask(2, '{"type":"flash","image":%s}' % (image % (algorithm.name, text)))
        equal(reply["type"], "ok")

    def start(self, algorithm: Any, text: str = "own", **limits: Any) -> Any:
        self.flash(algorithm, text, **limits)
        return self.ask(1, {"type": "start", "sleep": True})

    def tick(self, seq: int, now: int, **more: Any) -> Any:
        return self.ask(seq, dict(more, type="tick", round=now))

    def test_sleep_is_played_as_listening_for_a_rig_that_lacks_it(self) -> None:
        equal(self.start(Sleeper)["action"], {"do": "sleep", "rounds": 5})
        equal(self.ask(2, {"type": "start"})["action"], {"do": "listen", "rounds": 5})
        equal(self.tick(3, 2, heard=HEARD)["action"], {"do": "listen", "rounds": 3})
        equal(self.tick(4, 5, heard=HEARD)["action"]["message"]["values"], [5, 0, 0])
        equal(self.tick(5, 6, noise=True)["action"]["message"]["values"], [1, 0, 1])

    def test_micros_come_only_when_asked_for(self) -> None:
        assert "micros" not in self.start(Sleeper)
        assert self.ask(2, {"type": "start", "timed": True})["micros"] >= 0

    def test_raw_bytes_need_a_rig_that_knows_them(self) -> None:
        self.flash(Echo)
        equal(self.ask(0, {"type": "hello"})["readsMessages"], ["echo"])
        equal(self.ask(1, {"type": "start"})["code"], "unsupported")
        equal(self.ask(1, {"type": "start", "sleep": True})["type"], "action")

    def test_new_and_changed_messages_are_named_only_when_asked_for(self) -> None:
        assert "recovered" not in self.start(Echo, "a")
        start = {"type": "start", "sleep": True, "recovered": True}
        equal(self.ask(2, start)["recovered"], [[0, 0xE8B7BE43]])
        assert "recovered" not in self.tick(3, 1)
        for _ in range(2):
            equal(self.tick(4, 2, heard=dict(HEARD, data="YQ=="))["recovered"], [[7, 0xE8B7BE43]])
        equal(self.tick(5, 3, heard=dict(HEARD, data="Yg=="))["recovered"], [[7, 0x71BEEFF9]])
        self.flash(Sleeper)
        assert "recovered" not in self.ask(1, start)

    def test_bytes_that_are_not_utf8_are_reported_as_one_replacement(self) -> None:
        # An invalid byte, a cut character, an overlong one, a surrogate, and one beyond U+10FFFF.
        bad = ["Yf8=", "4oI=", "wIA=", "7aCA", "9JCAgA=="]
        for data, text in [(each, "\ufffd") for each in bad] + [("", ""), ("AMOp", "\0\xe9")]:
            self.start(Echo)
            sent = self.tick(2, 1, heard=dict(HEARD, data=data))["action"]["message"]
            equal(sent, dict(HEARD, kind="echo", data=data))
            equal(self.ask(3, {"type": "collect"})["messages"][1], {"id": 7, "text": text})

    def test_every_spelling_of_a_text_gives_the_same_bytes(self) -> None:
        seen = []

        class Reader(Echo):
            def start(self) -> radiorig.Action:
                seen.append(self.held[0])
                return radiorig.stop()

        for spelling in ("\U0001f4e1\xe9\\\\ud83d", "\\uD83D\\udce1\\u00e9\\\\ud83d", "\\ud83d!"):
            self.start(Reader, spelling)
        equal(seen, [b"\xf0\x9f\x93\xa1\xc3\xa9\\ud83d"] * 2 + [b"\xef\xbf\xbd!"])

    def test_a_malformed_tick_changes_nothing(self) -> None:
        self.start(Echo)
        spoilt: Any = [{"data": "!"}, {"values": [2**63]}, {"values": [True]}, {"payload": [{"id": -1}]}]
        for heard in [dict(HEARD, **each) for each in spoilt] + [7, {}]:
            equal(self.tick(2, 1, heard=heard)["code"], "unsupported")
        equal(self.tick(2, 0)["code"], "unsupported")
        equal(self.tick(2, 1)["type"], "action")

    def test_a_message_too_many_is_refused_with_full_each_time(self) -> None:
        equal(self.start(Echo, max_messages=1)["held"], 1)
        for _ in range(2):
            equal(self.tick(2, 1, heard=dict(HEARD, data="YQ=="))["code"], "full")

    def test_an_algorithms_mistake_fails_the_run_by_name(self) -> None:
        mistakes: Any = {
            "instead of an action": lambda: None,
            "1 round or more": lambda: radiorig.listen(0),
            "64-bit": lambda: radiorig.transmit("data", [2**63]),
            "only a RawNode": lambda: radiorig.send("data", b""),
        }
        for words in mistakes:

            class Mistaken(Sleeper):
                def start(self) -> Any:
                    return mistakes[words]()

            reply = self.start(Mistaken)
            equal(reply["code"], "threw")
            assert words in reply["detail"], reply

    def test_the_checksum_for_ports_that_lack_one_is_zlibs(self) -> None:
        equal(radiorig._bitwise_crc32(b"#RR1 R E 0000002a 0000 e30= "), 0x4E601753)
        equal(radiorig._bitwise_crc32(bytes(range(256))), 0x29058C73)

    def test_the_first_draw_is_the_protocols(self) -> None:
        equal(Sleeper("", [], 0, None).draw(), 0xE220A8397B1DCDAF)


if __name__ == "__main__":
    tests = [name for name in dir(DeviceTest) if name.startswith("test_")]
    assert tests
    for test in tests:
        getattr(DeviceTest(), test)()
    print(len(tests), "tests passed")
