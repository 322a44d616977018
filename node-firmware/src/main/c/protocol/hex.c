#include "hex.h"

void rr_hex_write(char *text, int digits, uint32_t number) {
  for (; digits > 0; number >>= 4) text[--digits] = "0123456789abcdef"[number & 15];
}

bool rr_hex_read(const char *text, int digits, uint32_t *number) {
  for (*number = 0; digits > 0; digits--, text++) {
    int letter = *text | 0x20;
    if (*text >= '0' && *text <= '9') {
      *number = *number << 4 | (uint32_t)(*text - '0');
    } else if (letter >= 'a' && letter <= 'f') {
      *number = *number << 4 | (uint32_t)(letter - 'a' + 10);
    } else {
      return false;
    }
  }
  return true;
}
