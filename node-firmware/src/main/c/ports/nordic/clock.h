// The time since the start, from the crystal. It leaves channels 0 to 2 of CLOCK_TIMER to the
// radio.
#ifndef CLOCK_H
#define CLOCK_H

#include <stdint.h>

#define CLOCK_TICK_MILLIS 10

void clock_init(void);

// The handler of TICK_TIMER's interrupt.
void clock_tick(void);

// The callbacks of rr_config.
uint32_t clock_now_micros(void *context);
int64_t clock_now_millis(void *context);

#endif
