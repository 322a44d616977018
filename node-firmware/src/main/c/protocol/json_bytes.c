#include "json_bytes.h"

#include "base64.h"
#include "hex.h"
#include "json.h"

static size_t put_byte(uint8_t *bytes, size_t size, uint32_t byte) {
  if (bytes) bytes[size] = (uint8_t)byte;
  return size + 1;
}

static size_t put_code_point(uint8_t *bytes, size_t size, uint32_t point) {
  if (point < 0x80) return put_byte(bytes, size, point);
  int more = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  size = put_byte(bytes, size, (0xff80u >> more & 0xff) | point >> 6 * more);
  while (more-- > 0) size = put_byte(bytes, size, 0x80 | (point >> 6 * more & 63));
  return size;
}

// Reads "\uXXXX" and moves on, if that is what stands at `*at`.
static bool read_escaped_unit(const char **at, uint32_t *unit) {
  if ((*at)[0] != '\\' || (*at)[1] != 'u') return false;
  rr_hex_read(*at + 2, 4, unit);
  *at += 6;
  return true;
}

size_t rr_json_read_utf8(rr_json text, uint8_t *bytes) {
  size_t size = 0;
  for (const char *at = text.start + 1; at < text.end - 1;) {
    uint32_t unit, low;
    if (read_escaped_unit(&at, &unit)) {
      const char *after = at;
      if (unit >> 10 == 0x36 && read_escaped_unit(&after, &low) && low >> 10 == 0x37) {
        unit = 0x10000 + ((unit & 0x3ff) << 10 | (low & 0x3ff));
        at = after;
      }
      size = put_code_point(bytes, size, unit);
    } else if (*at == '\\') {
      size = put_byte(bytes, size, (uint32_t)rr_json_next_character(&at));
    } else {
      size = put_byte(bytes, size, (unsigned char)*at++);
    }
  }
  return size;
}

static bool is_utf8(const uint8_t *bytes, size_t size) {
  for (size_t at = 0; at < size;) {
    uint32_t point = bytes[at++];
    if (point < 0x80) continue;
    size_t more = point >= 0xf0 ? 3 : point >= 0xe0 ? 2 : 1;
    if (point < 0xc0 || point > 0xf4 || more > size - at) return false;
    point &= 0x3fu >> more;
    for (size_t i = 0; i < more; i++) {
      if (bytes[at] >> 6 != 2) return false;
      point = point << 6 | (bytes[at++] & 63u);
    }
    if (put_code_point(NULL, 0, point) != more + 1 || point > 0x10ffff || point >> 11 == 0x1b) {
      return false;
    }
  }
  return true;
}

void rr_json_write_utf8(const rr_output *output, const uint8_t *bytes, size_t size) {
  if (!is_utf8(bytes, size)) {
    rr_json_put(output, "\\ufffd");
    return;
  }
  for (size_t i = 0; i < size; i++) {
    if (bytes[i] >= ' ' && bytes[i] != '"' && bytes[i] != '\\') {
      output->write(output->context, (const char *)bytes + i, 1);
    } else {
      char escape[] = "\\uXXXX";
      rr_hex_write(escape + 2, 4, bytes[i]);
      output->write(output->context, escape, sizeof escape - 1);
    }
  }
}

bool rr_json_read_base64(rr_json text, uint8_t *bytes, size_t *size) {
  if (!rr_json_is_text(text)) return false;
  const char *at = text.start + 1;
  uint32_t bits = 0;
  int bit_count = 0;
  int32_t character;
  for (*size = 0; (character = rr_json_next_character(&at)) >= 0 && character != '=';) {
    int value = rr_base64_value(character);
    if (value < 0) return false;
    bits = bits << 6 | (uint32_t)value;
    if ((bit_count += 6) >= 8) *size = put_byte(bytes, *size, bits >> (bit_count -= 8) & 0xff);
  }
  return true;
}

void rr_json_write_base64(const rr_output *output, const uint8_t *bytes, size_t size) {
  for (size_t at = 0; at < size; at += 3) {
    char digits[4];
    rr_base64_group(digits, (const char *)bytes + at, size - at);
    output->write(output->context, digits, sizeof digits);
  }
}
