// Nordic's nRF52840 DK.
#include "wiring.h"

// The LEDs are LED1 to LED4. Pin 5 is RTS: while it is high, the debugger uses no flow control.
const board_wiring wiring = {.name = "nrf52840dk",
                             .firmware = "radiorig-c on nRF52840 DK",
                             .sending_pin = 6,
                             .receiving_pin = 8,
                             .transmit_led = 1 << 13,
                             .hear_led = 1 << 14,
                             .done_led = 1 << 15,
                             .identify_led = 1 << 16,
                             .always_high = 1 << 5};
