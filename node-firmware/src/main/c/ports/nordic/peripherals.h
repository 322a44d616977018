// The registers of the pins and the timers, which an nRF51 and an nRF52 have in the same places.
#ifndef PERIPHERALS_H
#define PERIPHERALS_H

#include "board.h"

#define PINS_HIGH(port) REGISTER(0x50000508 + 0x300 * (port))
#define PINS_LOW(port) REGISTER(0x5000050c + 0x300 * (port))
#define PINS_AS_OUTPUTS(port) REGISTER(0x50000518 + 0x300 * (port))
#define PIN_CONFIG(pin) REGISTER(0x50000700 + 0x300 * ((pin) / 32) + 4 * ((pin) % 32))

#define TIMER(timer, offset) REGISTER(0x40008000 + 0x1000 * (timer) + (offset))
#define TIMER_START(timer) TIMER(timer, 0x000)
#define TIMER_CLEAR(timer) TIMER(timer, 0x00c)
#define TIMER_CAPTURE(timer, channel) TIMER(timer, 0x040 + 4 * (channel))
#define TIMER_HAS_MATCHED(timer, channel) TIMER(timer, 0x140 + 4 * (channel))
#define TIMER_INTERRUPTS_ON(timer) TIMER(timer, 0x304)
#define TIMER_INTERRUPTS_OFF(timer) TIMER(timer, 0x308)
#define TIMER_WIDTH(timer) TIMER(timer, 0x508)
#define TIMER_PRESCALER(timer) TIMER(timer, 0x510)
#define TIMER_VALUE(timer, channel) TIMER(timer, 0x540 + 4 * (channel))
#define TIMER_ON_MATCH(channel) (1u << (16 + (channel)))

enum {
  CLOCK_TIMER = 0,  // the only one with 32 bits on an nRF51, and the one that can start the radio
  TICK_TIMER = 1
};

enum {
  RADIO_INTERRUPT_NUMBER = 1,
  UART_INTERRUPT_NUMBER = 2,
  CLOCK_INTERRUPT_NUMBER = 8,
  TICK_INTERRUPT_NUMBER = 9
};

// Reads the event back, since a write that is still on its way would raise the interrupt again.
static inline void clear_event(volatile uint32_t *event) {
  *event = 0;
  (void)*event;
}

#endif
