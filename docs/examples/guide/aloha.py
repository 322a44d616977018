"""Transmits in one round of four, by chance, and takes turns among the messages that it holds."""
import radiorig

MESSAGES_IN_A_PACKET = 6


class Aloha(radiorig.Node):
    name = "my-aloha"
    randomised = True

    def start(self) -> radiorig.Action:
        self.queue = list(self.held)
        return self.step(0, None)

    def step(self, elapsed: int, heard: "radiorig.Message | None") -> radiorig.Action:
        if heard:
            self.queue = sorted(heard.payload - self.held) + self.queue
            self.held |= heard.payload
        if not self.queue or self.draw() % 4 != 0:
            return radiorig.listen(1)
        packet = self.queue[:MESSAGES_IN_A_PACKET]
        self.queue = self.queue[MESSAGES_IN_A_PACKET:] + packet
        return radiorig.transmit("data", payload=packet)


radiorig.main(Aloha)
