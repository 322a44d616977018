"""Passes on what it has learned, in the rounds that its label gives it."""
import radiorig


class Turns(radiorig.Node):
    name = "my-turns"

    def start(self) -> radiorig.Action:
        self.turn = int(self.label, 2)
        self.frame: int = 2 ** len(self.label)
        self.now = 0
        self.sent = 0
        return self.step(0, None)

    def step(self, elapsed: int, heard: "radiorig.Message | None") -> radiorig.Action:
        self.now += elapsed
        if heard:
            self.held |= heard.payload
        if len(self.held) == self.sent:
            return radiorig.listen()
        wait = (self.turn - self.now) % self.frame
        if wait > 0:
            return radiorig.listen(wait)
        self.sent = len(self.held)
        return radiorig.transmit("data", payload=self.held)


radiorig.main(Turns)
