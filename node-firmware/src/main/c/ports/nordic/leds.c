#include "leds.h"

#include "clock.h"
#include "peripherals.h"
#include "wiring.h"

enum { TICKS_PER_BLINK = 16 };

static volatile uint32_t identify_ticks;

static void light(uint32_t lit, uint32_t among) {
  PINS_HIGH(0) = among & ~lit;
  PINS_LOW(0) = lit;
}

static uint32_t node_leds(void) {
  return wiring.transmit_led | wiring.hear_led | wiring.done_led;
}

void leds_init(void) {
  uint32_t high = node_leds() | wiring.identify_led | wiring.always_high;
  PINS_HIGH(0) = high;
  PINS_AS_OUTPUTS(0) = high | wiring.always_low;
}

void leds_tick(void) {
  if (identify_ticks == 0) return;
  identify_ticks--;
  bool is_lit = (identify_ticks + TICKS_PER_BLINK - 1) / TICKS_PER_BLINK % 2;
  light(is_lit ? wiring.identify_led : 0, wiring.identify_led);
}

void leds_identify(void *context, int64_t millis) {
  (void)context;
  if (millis > INT32_MAX) millis = INT32_MAX;
  identify_ticks = millis < 0 ? 1 : (uint32_t)millis / CLOCK_TICK_MILLIS + 1;
}

void leds_show(void *context, bool heard, rr_action action) {
  (void)context;
  uint32_t next = action == RR_TRANSMIT ? wiring.transmit_led
                  : action == RR_STOP   ? wiring.done_led
                                        : 0;
  light(heard && action != RR_STOP ? next | wiring.hear_led : next, node_leds());
}
