// Hexadecimal digits, for JSON and for frames.
#ifndef RR_HEX_H
#define RR_HEX_H

#include <stdbool.h>
#include <stdint.h>

void rr_hex_write(char *text, int digits, uint32_t number);

// Reads digits of either case, and does not look beyond the first that is none.
bool rr_hex_read(const char *text, int digits, uint32_t *number);

#endif
