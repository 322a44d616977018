// Three LEDs show that the node transmits, has heard and is done. `identify` blinks a fourth.
#ifndef LEDS_H
#define LEDS_H

#include "radiorig.h"

void leds_init(void);

// For the clock's interrupt.
void leds_tick(void);

// The callbacks of rr_config.
void leds_identify(void *context, int64_t millis);
void leds_show(void *context, bool heard, rr_action action);

#endif
