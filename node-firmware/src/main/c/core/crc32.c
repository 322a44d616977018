#include "crc32.h"

#include "flash_constants.h"

// What four shifts make of each nibble, under the polynomial 0xedb88320.
static const uint32_t nibbles[16] RR_TABLE = {
    0x00000000, 0x1db71064, 0x3b6e20c8, 0x26d930ac, 0x76dc4190, 0x6b6b51f4, 0x4db26158, 0x5005713c,
    0xedb88320, 0xf00f9344, 0xd6d6a3e8, 0xcb61b38c, 0x9b64c2b0, 0x86d3d2d4, 0xa00ae278, 0xbdbdf21c};

uint32_t rr_crc32(uint32_t crc, const void *bytes, size_t size) {
  crc = ~crc;
  for (const uint8_t *at = bytes; size > 0; size--) {
    crc ^= *at++;
    crc = crc >> 4 ^ RR_TABLE_AT(&nibbles[crc & 15]);
    crc = crc >> 4 ^ RR_TABLE_AT(&nibbles[crc & 15]);
  }
  return ~crc;
}
