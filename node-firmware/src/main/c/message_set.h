// The source messages that a node holds. Each is kept once, with a bit for each rr_set it is in.
#ifndef RR_MESSAGE_SET_H
#define RR_MESSAGE_SET_H

#include "radiorig.h"

bool rr_is_source_message(rr_json message);

// Holds a source message, and puts it in `set`. Refuses with `full` if there is no room.
rr_refusal rr_message_set_add(rr_message_set *held, rr_json message, rr_set set);

// These two are for a set that is kept `as_bytes`.
rr_refusal rr_message_set_add_bytes(rr_message_set *held, int32_t id, const uint8_t *bytes,
                                    size_t size);
const uint8_t *rr_message_set_bytes(const rr_message_set *held, int32_t id, size_t *size);

// Room for a packet, until `lent` is set back to 0; NULL if there is none.
uint8_t *rr_message_set_lend(rr_message_set *held, size_t size);

void rr_message_set_copy(rr_message_set *held, rr_set to, rr_set from);

// Writes the messages of a set as a JSON list.
void rr_message_set_write(const rr_message_set *held, rr_set set, const rr_output *output);

#endif
