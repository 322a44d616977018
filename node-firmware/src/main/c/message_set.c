#include "message_set.h"

#include <string.h>

#include "json.h"
#include "refusal.h"

// Texts lie end to end in the text buffer, as the rig spelled them and without their quotes.
static size_t text_start(const rr_message_set *held, size_t index) {
  return index == 0 ? 0 : held->config->messages[index - 1].text_end;
}

static rr_json text_of(const rr_message_set *held, size_t index) {
  const char *texts = held->config->text_buffer;
  return (rr_json){texts + text_start(held, index), texts + text_start(held, index + 1)};
}

static size_t find(const rr_message_set *held, int64_t id, const char *text, size_t length) {
  size_t index = 0;
  for (; index < held->count; index++) {
    if (held->config->messages[index].id != id) continue;
    rr_json known = text_of(held, index);
    if (rr_json_size(known) == length && memcmp(known.start, text, length) == 0) break;
  }
  return index;
}

bool rr_is_source_message(rr_json message) {
  int64_t id;
  return rr_json_integer(rr_json_get(message, "id"), &id) && id >= 0 && id <= INT32_MAX &&
         rr_json_is_text(rr_json_get(message, "text"));
}

rr_refusal rr_message_set_add(rr_message_set *held, rr_json message, rr_set set) {
  const rr_config *config = held->config;
  int64_t id = 0;
  rr_json_integer(rr_json_get(message, "id"), &id);
  rr_json quoted = rr_json_get(message, "text");
  const char *text = quoted.start + 1;
  size_t length = rr_json_size(quoted) - 2;

  size_t index = find(held, id, text, length);
  if (index == held->count) {
    size_t start = text_start(held, index);
    if (index == config->max_messages) return RR_FULL("no room for another source message");
    if (length > config->text_size - start) return RR_FULL("no room for a source message's text");
    memcpy(config->text_buffer + start, text, length);
    config->messages[index] = (rr_held_message){(int32_t)id, (uint32_t)(start + length), 0};
    held->count++;
  }
  config->messages[index].sets |= (uint8_t)(RR_ALL_HELD | set);
  return RR_ACCEPTED;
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
    if (!(message->sets & set)) continue;
    rr_json_write(output, "%s{\"id\":%d,\"text\":\"%j\"}", separator, (int64_t)message->id,
                  text_of(held, index));
    separator = ",";
  }
  rr_json_write(output, "]");
}
