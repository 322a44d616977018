// The source messages that a node holds. Each is kept once, with a bit for each rr_set it is in.
//
// Their bytes lie end to end from the start of the text buffer. Its end keeps this round's packets.
#ifndef RR_HELD_MESSAGES_H
#define RR_HELD_MESSAGES_H

#include "radiorig_core.h"

// Holds a source message, and puts it in `set`. If there is no room, the node fails.
void rr_add_held(rr_node *node, const rr_source *source, rr_set set);

// The same for one whose id the node is known to lack, which spares the search.
void rr_add_new_held(rr_node *node, const rr_source *source);

// The first place with that id, from `index` on; `held_count` if there is none.
size_t rr_find_held(const rr_node *node, size_t index, int32_t id);

// The bytes of the message in that place, and their number.
const uint8_t *rr_held_bytes(const rr_node *node, size_t index, size_t *size);

// The part of the text buffer that is free, and its size. The next message's bytes go to its start.
uint8_t *rr_free_text(const rr_node *node, size_t *size);

// Takes bytes from the end of the free part, and adds them to `*account`, which is the node's
// `heard_size` or `sent_size`. Returns NULL if there is no room.
uint8_t *rr_borrow_text(rr_node *node, size_t *account, size_t size);

// Like rr_send, without the copy, for bytes that stay as they are until the algorithm's next step.
void rr_send_in_place(rr_node *node, const char *kind, const uint8_t *bytes, size_t size);

// The source messages that the node transmits.
rr_payload rr_sent_payload(const rr_node *node);

#endif
