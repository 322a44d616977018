#include "base64.h"

int rr_base64_value(int32_t character) {
  if (character >= 'A' && character <= 'Z') return (int)character - 'A';
  if (character >= 'a' && character <= 'z') return (int)character - 'a' + 26;
  if (character >= '0' && character <= '9') return (int)character - '0' + 52;
  return character == '+' ? 62 : character == '/' ? 63 : -1;
}

static char digit_of(int value) {
  if (value >= 62) return value == 62 ? '+' : '/';
  return (char)(value < 26 ? 'A' + value : value < 52 ? 'a' + value - 26 : '0' + value - 52);
}

void rr_base64_group(char *digits, const char *bytes, size_t size) {
  uint32_t bits = 0;
  for (size_t i = 0; i < 3; i++) bits = bits << 8 | (i < size ? (unsigned char)bytes[i] : 0u);
  for (size_t i = 0; i < 4; i++) {
    digits[i] = i <= size ? digit_of((int)(bits >> (18 - 6 * i) & 63)) : '=';
  }
}
