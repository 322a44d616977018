#include "held_messages.h"

#include <string.h>

#include "failure.h"

static size_t text_start(const rr_node *node, size_t index) {
  return index == 0 ? 0 : (size_t)node->memory.messages[index - 1].text_end;
}

const uint8_t *rr_held_bytes(const rr_node *node, size_t index, size_t *size) {
  size_t start = text_start(node, index);
  *size = (size_t)node->memory.messages[index].text_end - start;
  return (const uint8_t *)node->memory.text_buffer + start;
}

uint8_t *rr_free_text(const rr_node *node, size_t *size) {
  size_t used = text_start(node, node->held_count);
  *size = node->memory.text_size - node->heard_size - node->sent_size - used;
  return (uint8_t *)node->memory.text_buffer + used;
}

uint8_t *rr_borrow_text(rr_node *node, size_t *account, size_t size) {
  size_t room;
  uint8_t *start = rr_free_text(node, &room);
  if (size > room) return NULL;
  *account += size;
  return start + room - size;
}

size_t rr_find_held(const rr_node *node, size_t index, int32_t id) {
  const rr_held_message *messages = node->memory.messages;
  size_t count = node->held_count;
  while (index < count && messages[index].id != id) index++;
  return index;
}

// A node that reads messages has one for each id. Any other may also hold an altered copy.
static size_t find_same(const rr_node *node, const rr_source *source) {
  size_t index = 0, size;
  for (; (index = rr_find_held(node, index, source->id)) < node->held_count; index++) {
    const uint8_t *bytes = rr_held_bytes(node, index, &size);
    if (node->algorithm->reads_messages) break;
    if (size == source->size && (size == 0 || memcmp(bytes, source->bytes, size) == 0)) break;
  }
  return index;
}

void rr_add_new_held(rr_node *node, const rr_source *source) {
  if (node->failure.code) return;
  size_t index = node->held_count, room;
  uint8_t *text = rr_free_text(node, &room);
  if (index == node->memory.max_messages) {
    node->failure = RR_FULL("no room for another source message");
  } else if (source->size > room) {
    node->failure = RR_FULL("no room for a source message's text");
  } else {
    node->memory.messages[index] = (rr_held_message){
        source->id, (uint32_t)(text_start(node, index) + source->size), RR_ALL_HELD};
    node->held_count++;
    if (source->size > 0) memmove(text, source->bytes, source->size);
  }
}

void rr_add_held(rr_node *node, const rr_source *source, rr_set set) {
  size_t index = find_same(node, source);
  if (index == node->held_count) rr_add_new_held(node, source);
  if (node->failure.code) return;
  uint8_t *sets = &node->memory.messages[index].sets;
  *sets = (uint8_t)(*sets | set);
}

void rr_copy_set(rr_node *node, rr_set to, rr_set from) {
  rr_held_message *message = node->memory.messages;
  for (size_t left = node->held_count; left > 0; left--, message++) {
    message->sets = (uint8_t)(message->sets & from ? message->sets | to : message->sets & ~to);
  }
}

size_t rr_held_count(const rr_node *node) {
  return node->held_count;
}

bool rr_hold_payload(rr_node *node, const rr_message *message) {
  const rr_payload *payload = &message->payload;
  size_t count_before = node->held_count, position = 0;
  rr_source source;
  while (payload->read && payload->read(payload->list, &position, &source)) {
    rr_add_held(node, &source, RR_HEARD_PAYLOAD);
  }
  return node->held_count > count_before;
}

static bool read_held(const void *list, size_t *position, rr_source *source) {
  const rr_node *node = list;
  if (*position >= node->held_count) return false;
  source->id = node->memory.messages[*position].id;
  source->bytes = rr_held_bytes(node, (*position)++, &source->size);
  return true;
}

static bool read_sent(const void *list, size_t *position, rr_source *source) {
  const rr_node *node = list;
  while (*position < node->held_count && !(node->memory.messages[*position].sets & node->payload)) {
    ++*position;
  }
  return read_held(list, position, source);
}

rr_payload rr_node_holding(const rr_node *node) {
  return (rr_payload){read_held, node};
}

rr_payload rr_sent_payload(const rr_node *node) {
  return (rr_payload){read_sent, node};
}
