// Base64 with padding, as frames and raw bytes use it.
#ifndef RR_BASE64_H
#define RR_BASE64_H

#include "../radiorig.h"

// The value of a digit, or -1 for any other character.
int rr_base64_value(int32_t character);

// Writes the first one to three bytes as four digits.
void rr_base64_group(char *digits, const char *bytes, size_t size);

#endif
