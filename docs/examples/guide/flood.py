"""Passes on what it holds, once."""
import radiorig


class Flood(radiorig.Node):
    name = "my-flood"

    def start(self) -> radiorig.Action:
        self.has_sent = False
        return self.step(0, None)

    def step(self, elapsed: int, heard: "radiorig.Message | None") -> radiorig.Action:
        if heard:
            self.held |= heard.payload
        if self.has_sent:
            return radiorig.stop()
        if not self.held:
            return radiorig.listen()
        self.has_sent = True
        return radiorig.transmit("data", payload=self.held)


radiorig.main(Flood)
