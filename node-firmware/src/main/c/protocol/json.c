#include "json.h"

#include <stdarg.h>
#include <string.h>

#include "hex.h"

// The protocol nests five deep. Below this depth only brackets and texts are checked, so that an
// unknown key can hold anything while the stack stays bounded.
#define CHECKED_DEPTH 6

// Each skip_ function returns where its piece of JSON ends, or NULL if the piece is malformed.

static bool is_at(const char *at, const char *end, const char *choices) {
  return at < end && *at != '\0' && strchr(choices, *at) != NULL;
}

static const char *skip_space(const char *at, const char *end) {
  while (is_at(at, end, " \t\r\n")) at++;
  return at;
}

static const char *skip_digits(const char *at, const char *end) {
  const char *start = at;
  while (at < end && *at >= '0' && *at <= '9') at++;
  return at > start ? at : NULL;
}

static const char *skip_number(const char *at, const char *end) {
  if (is_at(at, end, "-")) at++;
  at = is_at(at, end, "0") ? at + 1 : skip_digits(at, end);
  if (at && is_at(at, end, ".")) at = skip_digits(at + 1, end);
  if (at && is_at(at, end, "eE")) at = skip_digits(at + (is_at(at + 1, end, "+-") ? 2 : 1), end);
  return at;
}

static const char *skip_word(const char *at, const char *end, const char *word) {
  size_t length = strlen(word);
  return (size_t)(end - at) >= length && memcmp(at, word, length) == 0 ? at + length : NULL;
}

static const char *skip_text(const char *at, const char *end) {
  if (!is_at(at, end, "\"")) return NULL;
  for (at++; at < end && (unsigned char)*at >= ' '; at++) {
    if (*at == '"') return at + 1;
    if (*at != '\\') continue;
    uint32_t unit;
    if (!is_at(++at, end, "\"\\/bfnrtu")) return NULL;
    if (*at == 'u' && (end - at < 5 || !rr_hex_read(at + 1, 4, &unit))) return NULL;
  }
  return NULL;
}

static const char *skip_brackets(const char *at, const char *end) {
  size_t open = 0;
  while (at && at < end) {
    if (*at == '{' || *at == '[') open++;
    if ((*at == '}' || *at == ']') && --open == 0) return at + 1;
    at = *at == '"' ? skip_text(at, end) : at + 1;
  }
  return NULL;
}

static const char *skip_key(const char *at, const char *end) {
  if (!(at = skip_text(at, end))) return NULL;
  at = skip_space(at, end);
  return is_at(at, end, ":") ? skip_space(at + 1, end) : NULL;
}

static const char *skip_value(const char *at, const char *end, int depth);

static const char *skip_container(const char *at, const char *end, int depth) {
  bool is_object = *at == '{';
  const char *closing = is_object ? "}" : "]";
  at = skip_space(at + 1, end);
  if (is_at(at, end, closing)) return at + 1;
  for (;;) {
    if (is_object && !(at = skip_key(at, end))) return NULL;
    if (!(at = skip_value(at, end, depth - 1))) return NULL;
    at = skip_space(at, end);
    if (is_at(at, end, closing)) return at + 1;
    if (!is_at(at, end, ",")) return NULL;
    at = skip_space(at + 1, end);
  }
}

static const char *skip_value(const char *at, const char *end, int depth) {
  if (at == end) return NULL;
  switch (*at) {
    case '{':
    case '[':
      return depth > 0 ? skip_container(at, end, depth) : skip_brackets(at, end);
    case '"':
      return skip_text(at, end);
    case 't':
      return skip_word(at, end, "true");
    case 'f':
      return skip_word(at, end, "false");
    case 'n':
      return skip_word(at, end, "null");
    default:
      return skip_number(at, end);
  }
}

static rr_json value_at(const char *at, const char *end, int depth) {
  const char *value_end = at ? skip_value(at, end, depth) : NULL;
  return value_end ? (rr_json){at, value_end} : RR_JSON_ABSENT;
}

// Where an item or member begins, given the opening bracket or the end of the one before it.
static const char *after_separator(const char *at, const char *end) {
  at = skip_space(at, end);
  return is_at(at, end, "[{,") ? skip_space(at + 1, end) : NULL;
}

rr_json rr_json_parse(const char *text, size_t size) {
  const char *end = text + size;
  rr_json value = value_at(skip_space(text, end), end, CHECKED_DEPTH);
  return rr_json_present(value) && skip_space(value.end, end) == end ? value : RR_JSON_ABSENT;
}

bool rr_json_present(rr_json value) {
  return value.start != NULL;
}

bool rr_json_is_object(rr_json value) {
  return value.start && *value.start == '{';
}

bool rr_json_is_list(rr_json value) {
  return value.start && *value.start == '[';
}

bool rr_json_is_text(rr_json value) {
  return value.start && *value.start == '"';
}

bool rr_json_is_true(rr_json value) {
  return value.start && *value.start == 't';
}

size_t rr_json_size(rr_json value) {
  return (size_t)(value.end - value.start);
}

rr_json rr_json_member(rr_json object, const char *key) {
  const char *at = rr_json_is_object(object) ? object.start : NULL;
  while (at && (at = after_separator(at, object.end))) {
    rr_json value = value_at(skip_key(at, object.end), object.end, 0);
    if (rr_json_present(value) && rr_json_equals_constant(value_at(at, object.end, 0), key)) {
      return *value.start == 'n' ? RR_JSON_ABSENT : value;
    }
    at = value.end;
  }
  return RR_JSON_ABSENT;
}

bool rr_json_next(rr_json list, rr_json *item) {
  if (!rr_json_is_list(list)) return false;
  const char *at = rr_json_present(*item) ? item->end : list.start;
  *item = value_at(after_separator(at, list.end), list.end, 0);
  return rr_json_present(*item);
}

bool rr_json_integer(rr_json value, int64_t *number) {
  if (!rr_json_present(value)) return false;
  bool negative = *value.start == '-';
  uint64_t sum = 0;
  for (const char *at = value.start + negative; at < value.end; at++) {
    uint8_t digit = (uint8_t)(*at - '0');
    if (digit > 9 || sum > INT64_MAX / 10) return false;
    sum = sum * 10 + digit;
  }
  // Below zero there is room for one more.
  if (negative) sum = 0 - sum;
  if (sum != 0 && (sum > INT64_MAX) != negative) return false;
  *number = (int64_t)sum;
  return true;
}

bool rr_json_integers(rr_json list, int64_t *numbers, size_t *count) {
  int64_t number;
  *count = 0;
  for (rr_json item = RR_JSON_ABSENT; rr_json_next(list, &item); ++*count) {
    if (!rr_json_integer(item, numbers ? &numbers[*count] : &number)) return false;
  }
  return rr_json_is_list(list);
}

static bool is_escaped_surrogate(const char *at, uint32_t range) {
  uint32_t unit;
  return at[0] == '\\' && at[1] == 'u' && rr_hex_read(at + 2, 4, &unit) && (unit & 0xfc00) == range;
}

int32_t rr_json_next_character(const char **at) {
  static const char escapes[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
  const char *start = *at;
  if (*start == '"') return -1;
  if (*start != '\\') {
    do ++*at;
    while ((*start & 0x80) && (**at & 0xc0) == 0x80);
    return (unsigned char)*start;
  }
  if (start[1] != 'u') {
    *at += 2;
    return meanings[strchr(escapes, start[1]) - escapes];
  }
  uint32_t unit;
  rr_hex_read(start + 2, 4, &unit);
  *at += is_escaped_surrogate(start, 0xd800) && is_escaped_surrogate(start + 6, 0xdc00) ? 12 : 6;
  return (int32_t)unit;
}

static bool equals(rr_json text, const char *ascii, bool in_flash) {
  if (!rr_json_is_text(text)) return false;
  const char *at = text.start + 1;
  for (char next; (next = in_flash ? RR_CONSTANT_AT(ascii) : *ascii) != '\0'; ascii++) {
    if (rr_json_next_character(&at) != next) return false;
  }
  return *at == '"';
}

bool rr_json_equals(rr_json text, const char *ascii) {
  return equals(text, ascii, false);
}

bool rr_json_equals_constant(rr_json text, const char *ascii) {
  return equals(text, ascii, true);
}

bool rr_json_copy_text(rr_json text, char *copy, size_t size) {
  *copy = '\0';
  if (!rr_json_is_text(text)) return false;
  for (const char *at = text.start + 1; *at != '"';) {
    const char *spelling = at;
    int32_t character = rr_json_next_character(&at);
    bool plain = character >= ' ' && character <= '~' && character != '"' && character != '\\';
    size_t length = plain ? 1 : (size_t)(at - spelling);
    if (length >= size) return false;
    memcpy(copy, spelling, length);
    if (plain) *copy = (char)character;
    copy += length;
    size -= length;
    *copy = '\0';
  }
  return true;
}

static void write_span(const rr_output *output, const char *start, const char *end) {
  if (start < end) output->write(output->context, start, (size_t)(end - start));
}

static void write_integer(const rr_output *output, int64_t number) {
  char text[20];
  char *end = text + sizeof text, *at = end;
  uint64_t rest = number < 0 ? 0 - (uint64_t)number : (uint64_t)number;
  do *--at = (char)('0' + rest % 10);
  while ((rest /= 10) > 0);
  if (number < 0) *--at = '-';
  write_span(output, at, end);
}

const char *rr_json_put_constant(const rr_output *output, const char *at) {
  char piece[16], *end = piece;
  for (char next; (next = RR_CONSTANT_AT(at)) != '\0' && next != '%'; at++) {
    *end++ = next;
    if (end < piece + sizeof piece) continue;
    write_span(output, piece, end);
    end = piece;
  }
  write_span(output, piece, end);
  return at;
}

void rr_json_format(const rr_output *output, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  for (const char *at = rr_json_put_constant(output, format); RR_CONSTANT_AT(at) != '\0';
       at = rr_json_put_constant(output, at + 2)) {
    char placeholder = RR_CONSTANT_AT(at + 1);
    if (placeholder == 'd') {
      write_integer(output, va_arg(arguments, int64_t));
    } else if (placeholder == 'z') {
      write_integer(output, (int64_t)va_arg(arguments, size_t));
    } else if (placeholder == 'c') {
      rr_json_put_constant(output, va_arg(arguments, const char *));
    } else if (placeholder == 'x') {
      char digits[8];
      rr_hex_write(digits, sizeof digits, va_arg(arguments, uint32_t));
      write_span(output, digits, digits + sizeof digits);
    } else {
      const char *text = va_arg(arguments, const char *);
      write_span(output, text, text + strlen(text));
    }
  }
  va_end(arguments);
}

void rr_json_write_integers(const rr_output *output, const int64_t *numbers, size_t count) {
  rr_json_put(output, "[");
  for (size_t i = 0; i < count; i++) {
    if (i > 0) rr_json_put(output, ",");
    write_integer(output, numbers[i]);
  }
  rr_json_put(output, "]");
}
