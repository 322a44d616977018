// The LEDs are wired as three rows of nine columns. All that are used are in the first row, so
// nothing is multiplexed: a low column lights its LED.
#include "leds.h"

#include "board.h"

#define PINS_HIGH REGISTER(0x50000508)
#define PINS_LOW REGISTER(0x5000050c)
#define PINS_AS_OUTPUTS REGISTER(0x50000518)

enum {
  TRANSMIT = 1 << 4,
  HEAR = 1 << 5,
  DONE = 1 << 6,
  IDENTIFY = 0x1f << 7,
  COLUMNS = 0x1ff << 4,
  FIRST_ROW = 1 << 13,
  ROWS = 7 << 13,
  TICKS_PER_BLINK = 16
};

static volatile uint32_t identify_ticks;

static void light(uint32_t lit, uint32_t among) {
  PINS_HIGH = among & ~lit;
  PINS_LOW = lit;
}

void leds_init(void) {
  PINS_HIGH = COLUMNS | FIRST_ROW;
  PINS_AS_OUTPUTS = COLUMNS | ROWS;
}

void leds_tick(void) {
  if (identify_ticks == 0) return;
  identify_ticks--;
  light((identify_ticks + TICKS_PER_BLINK - 1) / TICKS_PER_BLINK % 2 ? IDENTIFY : 0, IDENTIFY);
}

void leds_identify(void *context, int64_t millis) {
  (void)context;
  if (millis > INT32_MAX) millis = INT32_MAX;
  identify_ticks = millis < 0 ? 1 : (uint32_t)millis / LEDS_TICK_MILLIS + 1;
}

void leds_show(void *context, bool heard, rr_action action) {
  (void)context;
  uint32_t next = action == RR_TRANSMIT ? TRANSMIT : action == RR_STOP ? DONE : 0;
  light(heard && action != RR_STOP ? next | HEAR : next, TRANSMIT | HEAR | DONE);
}
