"""The Arduino example's rumour.c in Python, so that each can be the other's twin."""
import radiorig


class Rumour(radiorig.RawNode):
    name = "rumour"
    randomised = True
    pause = -1
    last_id = 0

    def step(self, elapsed: int, heard: "radiorig.Message | None") -> radiorig.Action:
        self.pause -= elapsed
        if heard and heard.data:
            self.held.setdefault(heard.data[0], heard.data[1:])
        if not self.held:
            return radiorig.listen()
        if self.pause < 0:
            self.pause = 1 + self.draw() % 65536 * 8 // 65536
        if self.pause > 0:
            return radiorig.listen(self.pause)
        self.last_id = min(self.held, key=lambda number: (number - self.last_id - 1) % 256)
        if self.last_id > 255 or len(self.held[self.last_id]) > 31:
            raise radiorig.Full("a packet has one byte for the id, and 31 for the text")
        return radiorig.send("rumour", bytes([self.last_id]) + self.held[self.last_id])


radiorig.main(Rumour)
