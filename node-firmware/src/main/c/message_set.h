// The source messages that a node holds. Each is kept once, with a bit for each rr_set it is in.
#ifndef RR_MESSAGE_SET_H
#define RR_MESSAGE_SET_H

#include "radiorig.h"

bool rr_is_source_message(rr_json message);

// Holds a source message, and puts it in `set`. Refuses with `full` if there is no room.
rr_refusal rr_message_set_add(rr_message_set *held, rr_json message, rr_set set);

void rr_message_set_copy(rr_message_set *held, rr_set to, rr_set from);

// Writes the messages of a set as a JSON list.
void rr_message_set_write(const rr_message_set *held, rr_set set, const rr_output *output);

#endif
