// The display of a micro:bit v1. In its top line the left LED shows that the node transmits, the
// middle one that it has heard, and the right one that it is done. `identify` blinks the fourth.
#ifndef LEDS_H
#define LEDS_H

#include "radiorig.h"

void leds_init(void);

// For the clock's interrupt.
void leds_tick(void);
#define LEDS_TICK_MILLIS 10

// The callbacks of rr_config.
void leds_identify(void *context, int64_t millis);
void leds_show(void *context, bool heard, rr_action action);

#endif
