// Bytes in JSON: a text as UTF-8, and raw bytes as base64.
#ifndef RR_JSON_BYTES_H
#define RR_JSON_BYTES_H

#include "json.h"

// Returns the length of a text in UTF-8, and writes it to `bytes` unless that is NULL.
size_t rr_json_read_utf8(rr_json text, uint8_t *bytes);

// Writes what stands between the quotes. Bytes that are not UTF-8 become the one character U+FFFD.
void rr_json_write_utf8(const rr_output *output, const uint8_t *bytes, size_t size);

// Returns false if the value is not a text in base64. Writes to `bytes` unless that is NULL.
bool rr_json_read_base64(rr_json text, uint8_t *bytes, size_t *size);

void rr_json_write_base64(const rr_output *output, const uint8_t *bytes, size_t size);

#endif
