// The bytes from the rig, which an interrupt collects.
#ifndef INBOX_H
#define INBOX_H

#include "radiorig.h"

// The handler of the UART's interrupt.
void inbox_fill(void);

// Sleeps until the next interrupt if no byte is waiting. Returns whether one is.
bool inbox_await_byte(void);

// The callback of rr_config.
int inbox_read_byte(void *context, uint32_t wait_millis);

#endif
