// The key `recovered` of an action: the messages that are new, or have other bytes than before.
#ifndef RR_RECOVERED_H
#define RR_RECOVERED_H

#include "../radiorig.h"

// Call it once after each start and each tick, to settle what the reply and its repeats name.
void rr_note_recovered(rr_device *device);

void rr_write_recovered(const rr_device *device, const rr_output *output);

#endif
