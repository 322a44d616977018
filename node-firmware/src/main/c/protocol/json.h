// Reads JSON where it lies, and writes it piece by piece. An rr_json spans exactly one value.
// Every reader takes an absent value, or one of another type, and says no.
#ifndef RR_JSON_H
#define RR_JSON_H

#include "../core/flash_constants.h"
#include "../radiorig.h"

typedef struct rr_json {
  const char *start, *end;
} rr_json;

// The one value in a text, or an absent value if the text is not JSON.
rr_json rr_json_parse(const char *text, size_t size);

bool rr_json_present(rr_json value);
bool rr_json_is_object(rr_json value);
bool rr_json_is_list(rr_json value);
bool rr_json_is_text(rr_json value);
bool rr_json_is_true(rr_json value);
size_t rr_json_size(rr_json value);

// A member of an object. One that is null is absent. `key` is an RR_CONSTANT.
rr_json rr_json_member(rr_json object, const char *key);

// The same for a key that is a literal.
#define rr_json_get(object, key) rr_json_member(object, RR_CONSTANT(key))

// Moves `item` on to the next item of a list, or to the first if it is absent.
bool rr_json_next(rr_json list, rr_json *item);
#define RR_JSON_ABSENT ((rr_json){NULL, NULL})

// Reads a signed 64-bit integer.
bool rr_json_integer(rr_json value, int64_t *number);

// Whether the value is a list of such integers, and of how many. Writes them to `numbers` unless
// that is NULL.
bool rr_json_integers(rr_json list, int64_t *numbers, size_t *count);

// Reads the character at `*at`, inside a text, and moves on. Returns the character if it is ASCII,
// a greater number if it is not, and -1 at the closing quote. Begin at `text.start + 1`.
int32_t rr_json_next_character(const char **at);

bool rr_json_equals(rr_json text, const char *ascii);

// The same for an RR_CONSTANT.
bool rr_json_equals_constant(rr_json text, const char *ascii);

// Copies as many whole characters of a text as fit, and a NUL; returns whether that was all. Plain
// ASCII loses its escapes and nothing else does, so the copy can be both compared and sent.
bool rr_json_copy_text(rr_json text, char *copy, size_t size);

// Writes `format`, an RR_CONSTANT, with its placeholders filled in: %s from a C string, %c from
// another RR_CONSTANT, %d from an int64_t, %z from a size_t, and %x from a uint32_t as 8 hex
// digits. Nothing is escaped.
void rr_json_format(const rr_output *output, const char *format, ...);

// The same for a format that is a literal, with placeholders and without.
#define rr_json_write(output, format, ...) rr_json_format(output, RR_CONSTANT(format), __VA_ARGS__)
#define rr_json_put(output, literal) rr_json_put_constant(output, RR_CONSTANT(literal))

// Writes a constant up to its end or its next placeholder, and returns where it stopped.
const char *rr_json_put_constant(const rr_output *output, const char *at);

// Writes them as a list.
void rr_json_write_integers(const rr_output *output, const int64_t *numbers, size_t count);

#endif
