#include "serial_frame.h"

#include <string.h>

#include "../core/crc32.h"
#include "base64.h"
#include "hex.h"

// Where the fields begin, and the digits of those that are numbers.
enum { KIND_AT = 7, PACKET_AT = 9, INDEX_AT = 18, DATA_AT = 23 };
enum { PACKET_DIGITS = 8, INDEX_DIGITS = 4, CRC_DIGITS = 8 };

static bool decode_base64_in_place(char *text, size_t length, size_t *size) {
  if (length % 4 != 0) return false;
  for (int padding = 0; padding < 2 && length > 0 && text[length - 1] == '='; padding++) length--;
  uint32_t bits = 0;
  int bit_count = 0;
  *size = 0;
  for (size_t i = 0; i < length; i++) {
    int value = rr_base64_value(text[i]);
    if (value < 0) return false;
    bits = bits << 6 | (uint32_t)value;
    if ((bit_count += 6) >= 8) text[(*size)++] = (char)(bits >> (bit_count -= 8) & 0xff);
  }
  return true;
}

static bool read_frame(char *line, size_t length, rr_frame *frame) {
  if (length < DATA_AT + 1 + CRC_DIGITS || memcmp(line, "#RR1 R ", KIND_AT) != 0) return false;
  size_t crc_at = length - CRC_DIGITS;
  uint32_t crc;
  frame->kind = line[KIND_AT];
  frame->data = line + DATA_AT;
  return rr_hex_read(line + crc_at, CRC_DIGITS, &crc) && crc == rr_crc32(0, line, crc_at) &&
         line[PACKET_AT - 1] == ' ' && line[INDEX_AT - 1] == ' ' && line[DATA_AT - 1] == ' ' &&
         line[crc_at - 1] == ' ' && rr_hex_read(line + PACKET_AT, PACKET_DIGITS, &frame->packet) &&
         rr_hex_read(line + INDEX_AT, INDEX_DIGITS, &frame->index) &&
         decode_base64_in_place(line + DATA_AT, crc_at - 1 - DATA_AT, &frame->size);
}

bool rr_frame_scan(rr_frame_scanner *scanner, char byte, rr_frame *frame) {
  size_t length = byte == '#' ? 0 : scanner->length;
  scanner->length = 0;
  if (byte == '\n' || byte == '\r') return read_frame(scanner->line, length, frame);
  if (byte == '#' || (length > 0 && length < scanner->size)) {
    scanner->line[length] = byte;
    scanner->length = length + 1;
  }
  return false;
}

static uint32_t send_checked(const rr_config *config, uint32_t crc, const char *text, size_t size) {
  config->write(config->context, text, size);
  return rr_crc32(crc, text, size);
}

void rr_frame_send(const rr_config *config, const rr_frame *frame) {
  char head[] = "#RR1 D K PPPPPPPP IIII ";
  head[KIND_AT] = frame->kind;
  rr_hex_write(head + PACKET_AT, PACKET_DIGITS, frame->packet);
  rr_hex_write(head + INDEX_AT, INDEX_DIGITS, frame->index);
  uint32_t crc = send_checked(config, 0, head, DATA_AT);
  for (size_t at = 0; at < frame->size; at += 3) {
    char digits[4];
    rr_base64_group(digits, frame->data + at, frame->size - at);
    crc = send_checked(config, crc, digits, sizeof digits);
  }
  crc = send_checked(config, crc, " ", 1);

  char tail[] = "CCCCCCCC\n";
  rr_hex_write(tail, CRC_DIGITS, crc);
  config->write(config->context, tail, CRC_DIGITS + 1);
}
