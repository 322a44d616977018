#!/usr/bin/env python3
"""A Radiorig device that runs round-robin. With --help it says how to reach the rig."""
import sys

# Unless radiorig.py lies beside this file: in this file's checkout, or in the current folder's.
HERE = (globals().get("__file__", "").replace("\\", "/").rpartition("/")[0] or ".") + "/../../"
sys.path.extend([root + "node-firmware/src/main/python" for root in (HERE, "")])

import radiorig  # noqa: E402


class RoundRobin(radiorig.Node):
    """Its label is an identifier of b bits, and it owns one round in every 2^b."""

    name = "round-robin"

    @staticmethod
    def can_run(label: str, advice: list[int]) -> bool:
        return len(label) <= 30

    def start(self) -> radiorig.Action:
        self.identifier = int(self.label or "0", 2)
        self.frame: int = 2 ** len(self.label)
        self.last_round = 2 * self.frame**2
        self.now = 0 if self.identifier == 0 else None
        self.sent = -1
        return self.step(0, None)

    def step(self, elapsed: int, heard: "radiorig.Message | None") -> radiorig.Action:
        if self.now is not None:
            self.now += elapsed
        if heard:
            self.now = (heard.values + [0])[0] if self.now is None else self.now
            self.held |= heard.payload
        if self.now is None:
            return radiorig.listen()
        left = self.last_round - self.now
        wait = left if len(self.held) == self.sent else (self.identifier - self.now) % self.frame
        if left <= 0:
            return radiorig.stop()
        if wait > 0:
            return radiorig.listen(min(wait, left))
        self.sent = len(self.held)
        return radiorig.transmit("data", [self.now + 1], self.held)


if __name__ == "__main__":
    radiorig.main(RoundRobin)
