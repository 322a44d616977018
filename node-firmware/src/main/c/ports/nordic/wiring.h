// What tells one board with an nRF51 or nRF52 from another.
#ifndef WIRING_H
#define WIRING_H

#include <stdint.h>

typedef struct board_wiring {
  const char *name;  // of up to 15 characters; the board's id begins with it
  const char *firmware;
  uint8_t sending_pin, receiving_pin;  // port 1 begins at 32
  // The rest are sets of pins of port 0. An LED is lit while its pin is low.
  uint32_t transmit_led, hear_led, done_led, identify_led;
  uint32_t always_high, always_low;
} board_wiring;

extern const board_wiring wiring;

#endif
