// Reads JSON where it lies, and writes it piece by piece. An rr_json spans exactly one value.
// Every reader takes an absent value, or one of another type, and says no.
#ifndef RR_JSON_H
#define RR_JSON_H

#include "constant.h"
#include "radiorig.h"

// The one value in a text, or an absent value if the text is not JSON.
rr_json rr_json_parse(const char *text, size_t size);

bool rr_json_present(rr_json value);
bool rr_json_is_object(rr_json value);
bool rr_json_is_list(rr_json value);
bool rr_json_is_text(rr_json value);
bool rr_json_is_true(rr_json value);
size_t rr_json_size(rr_json value);

// A member of an object. One that is null is absent.
rr_json rr_json_get(rr_json object, const char *key);

// Moves `item` on to the next item of a list, or to the first if it is absent.
bool rr_json_next(rr_json list, rr_json *item);
#define RR_JSON_ABSENT ((rr_json){NULL, NULL})

// Reads a signed 64-bit integer.
bool rr_json_integer(rr_json value, int64_t *number);

// Whether the value is a list of such integers, and of how many.
bool rr_json_count_integers(rr_json list, size_t *count);

// An item of such a list, or 0 if it has not that many.
int64_t rr_json_integer_at(rr_json list, size_t index);

// Reads the character at `*at`, inside a text, and moves on. Returns the character if it is ASCII,
// a greater number if it is not, and -1 at the closing quote. Begin at `text.start + 1`.
int32_t rr_json_next_character(const char **at);

bool rr_json_equals(rr_json text, const char *ascii);

// Copies as many whole characters of a text as fit, and a NUL; returns whether that was all. Plain
// ASCII loses its escapes and nothing else does, so the copy can be both compared and sent.
bool rr_json_copy_text(rr_json text, char *copy, size_t size);

// Writes `format`, an RR_CONSTANT, with its placeholders filled in: %s from a C string, %c from
// another RR_CONSTANT, %d from an int64_t, %x from a uint32_t as 8 hex digits, and %j from an
// rr_json. Nothing is escaped.
void rr_json_format(const rr_output *output, const char *format, ...);

// The same for a format that is a literal. The 0 is there because C99 wants an argument for `...`.
#define rr_json_write(output, ...) RR_JSON_WRITE(output, __VA_ARGS__, 0)
#define RR_JSON_WRITE(output, format, ...) rr_json_format(output, RR_CONSTANT(format), __VA_ARGS__)

#endif
