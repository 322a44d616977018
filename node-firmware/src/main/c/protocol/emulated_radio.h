// The node on the rig's emulated radio: `start` and `tick` become calls of the core, and its action
// becomes a reply, which can be written any number of times.
#ifndef RR_EMULATED_RADIO_H
#define RR_EMULATED_RADIO_H

#include "request.h"

// A request that these refuse has changed nothing. One that makes the node fail is accepted.
rr_refusal rr_carry_out_start(rr_device *device, rr_json body);
rr_refusal rr_carry_out_tick(rr_device *device, rr_json body);

// Writes the members of an `action` reply, each after a comma.
void rr_write_action(const rr_device *device, const rr_output *output);

#endif
