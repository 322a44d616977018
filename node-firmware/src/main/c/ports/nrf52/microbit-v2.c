// The micro:bit v2, with its nRF52833.
#include "wiring.h"

// Pin 21 feeds the display's top line. Its left, middle and right LEDs show the node, as on a v1,
// and the second from the left identifies the board.
const board_wiring wiring = {.name = "microbit-v2",
                             .firmware = "radiorig-c on micro:bit v2",
                             .sending_pin = 6,
                             .receiving_pin = 32 + 8,
                             .transmit_led = 1u << 28,
                             .hear_led = 1u << 31,
                             .done_led = 1u << 30,
                             .identify_led = 1u << 11,
                             .always_high = 1u << 21};
