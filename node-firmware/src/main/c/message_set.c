#include "message_set.h"

#include <string.h>

#include "json.h"
#include "json_bytes.h"
#include "refusal.h"

// Texts lie end to end in the text buffer: as bytes, or as the rig spelled them without the quotes.
static size_t text_start(const rr_message_set *held, size_t index) {
  return index == 0 ? 0 : (size_t)held->config->messages[index - 1].text_end;
}

static rr_json text_of(const rr_message_set *held, size_t index) {
  const char *texts = held->config->text_buffer;
  return (rr_json){texts + text_start(held, index), texts + text_start(held, index + 1)};
}

static size_t free_bytes(const rr_message_set *held) {
  return held->config->text_size - held->lent - text_start(held, held->count);
}

// A node that reads messages has one for each id. Any other may also hold an altered copy.
static size_t find(const rr_message_set *held, int32_t id, const char *text, size_t length) {
  size_t index = 0;
  for (; index < held->count; index++) {
    if (held->config->messages[index].id != id) continue;
    rr_json known = text_of(held, index);
    if (held->as_bytes) break;
    if (rr_json_size(known) == length && memcmp(known.start, text, length) == 0) break;
  }
  return index;
}

// Adds a message whose text is still to be written.
static rr_refusal append(rr_message_set *held, int32_t id, size_t length, uint8_t **text) {
  const rr_config *config = held->config;
  size_t index = held->count, start = text_start(held, index);
  if (index == config->max_messages) return RR_FULL("no room for another source message");
  if (length > free_bytes(held)) return RR_FULL("no room for a source message's text");
  config->messages[held->count++] = (rr_held_message){id, (uint32_t)(start + length), RR_ALL_HELD};
  *text = (uint8_t *)config->text_buffer + start;
  return RR_ACCEPTED;
}

bool rr_is_source_message(rr_json message) {
  int64_t id;
  return rr_json_integer(rr_json_get(message, "id"), &id) && id >= 0 && id <= INT32_MAX &&
         rr_json_is_text(rr_json_get(message, "text"));
}

rr_refusal rr_message_set_add(rr_message_set *held, rr_json message, rr_set set) {
  int64_t id = 0;
  rr_json_integer(rr_json_get(message, "id"), &id);
  rr_json quoted = rr_json_get(message, "text");
  size_t length = held->as_bytes ? rr_json_read_utf8(quoted, NULL) : rr_json_size(quoted) - 2;

  size_t index = find(held, (int32_t)id, quoted.start + 1, length);
  if (index == held->count) {
    uint8_t *text = NULL;
    rr_refusal refusal = append(held, (int32_t)id, length, &text);
    if (refusal.code) return refusal;
    if (held->as_bytes) {
      rr_json_read_utf8(quoted, text);
    } else {
      memcpy(text, quoted.start + 1, length);
    }
  }
  uint8_t *sets = &held->config->messages[index].sets;
  *sets = (uint8_t)(*sets | set);
  return RR_ACCEPTED;
}

rr_refusal rr_message_set_add_bytes(rr_message_set *held, int32_t id, const uint8_t *bytes,
                                    size_t size) {
  uint8_t *text = NULL;
  if (find(held, id, NULL, 0) < held->count) return RR_ACCEPTED;
  rr_refusal refusal = append(held, id, size, &text);
  if (!refusal.code && size > 0) memcpy(text, bytes, size);
  return refusal;
}

const uint8_t *rr_message_set_bytes(const rr_message_set *held, int32_t id, size_t *size) {
  size_t index = find(held, id, NULL, 0);
  if (index == held->count) return NULL;
  *size = rr_json_size(text_of(held, index));
  return (const uint8_t *)text_of(held, index).start;
}

uint8_t *rr_message_set_lend(rr_message_set *held, size_t size) {
  if (size > free_bytes(held)) return NULL;
  held->lent += size;
  return (uint8_t *)held->config->text_buffer + held->config->text_size - held->lent;
}

void rr_message_set_copy(rr_message_set *held, rr_set to, rr_set from) {
  for (size_t index = 0; index < held->count; index++) {
    uint8_t *sets = &held->config->messages[index].sets;
    *sets = (uint8_t)(*sets & from ? *sets | to : *sets & ~to);
  }
}

void rr_message_set_write(const rr_message_set *held, rr_set set, const rr_output *output) {
  const char *separator = "";
  rr_json_write(output, "[");
  for (size_t index = 0; index < held->count; index++) {
    const rr_held_message *message = &held->config->messages[index];
    rr_json text = text_of(held, index);
    if (!(message->sets & set)) continue;
    rr_json_write(output, "%s{\"id\":%d,\"text\":\"", separator, (int64_t)message->id);
    if (held->as_bytes) {
      rr_json_write_utf8(output, (const uint8_t *)text.start, rr_json_size(text));
    } else {
      rr_json_write(output, "%j", text);
    }
    rr_json_write(output, "\"}");
    separator = ",";
  }
  rr_json_write(output, "]");
}
