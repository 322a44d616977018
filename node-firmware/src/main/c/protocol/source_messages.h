// Source messages in JSON.
#ifndef RR_SOURCE_MESSAGES_H
#define RR_SOURCE_MESSAGES_H

#include "json.h"

// Returns false unless the value is a source message. Gives its id, and its text as JSON.
bool rr_read_source(rr_json message, int32_t *id, rr_json *text);

void rr_write_source(const rr_output *output, const rr_source *source);

// Writes them as a list.
void rr_write_sources(const rr_output *output, rr_payload sources);

#endif
