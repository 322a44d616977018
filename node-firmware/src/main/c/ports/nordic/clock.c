#include "clock.h"

#include "leds.h"
#include "peripherals.h"

#define CRYSTAL_START REGISTER(0x40000000)
#define CRYSTAL_STARTED REGISTER(0x40000100)

enum { NOW_CHANNEL = 3, TICK_CHANNEL = 0, TIMER_32_BITS = 3, TIMER_AT_1_MHZ = 4 };

static volatile int64_t millis;
static uint32_t counted_micros;

void clock_init(void) {
  clear_event(&CRYSTAL_STARTED);
  CRYSTAL_START = 1;
  while (!CRYSTAL_STARTED) continue;
  TIMER_WIDTH(CLOCK_TIMER) = TIMER_32_BITS;
  TIMER_PRESCALER(CLOCK_TIMER) = TIMER_AT_1_MHZ;
  TIMER_START(CLOCK_TIMER) = 1;
  TIMER_PRESCALER(TICK_TIMER) = TIMER_AT_1_MHZ;
  TIMER_VALUE(TICK_TIMER, TICK_CHANNEL) = CLOCK_TICK_MILLIS * 1000;
  TIMER_INTERRUPTS_ON(TICK_TIMER) = TIMER_ON_MATCH(TICK_CHANNEL);
  TIMER_START(TICK_TIMER) = 1;
  INTERRUPT_ENABLE = 1 << TICK_INTERRUPT_NUMBER;
}

// The time comes from the other timer, so a tick that is late or missed loses none.
void clock_tick(void) {
  TIMER_CLEAR(TICK_TIMER) = 1;
  clear_event(&TIMER_HAS_MATCHED(TICK_TIMER, TICK_CHANNEL));
  uint32_t passed_millis = (clock_now_micros(NULL) - counted_micros) / 1000;
  counted_micros += passed_millis * 1000;
  millis += passed_millis;
  leds_tick();
}

// An interrupt between the two lines may capture again, which only makes the result fresher.
uint32_t clock_now_micros(void *context) {
  (void)context;
  TIMER_CAPTURE(CLOCK_TIMER, NOW_CHANNEL) = 1;
  return TIMER_VALUE(CLOCK_TIMER, NOW_CHANNEL);
}

int64_t clock_now_millis(void *context) {
  (void)context;
  mask_interrupts();
  int64_t now = millis;
  unmask_interrupts();
  return now;
}
