// What an algorithm that reads messages calls.
#include <string.h>

#include "failure.h"
#include "held_messages.h"

void rr_send_in_place(rr_node *node, const char *kind, const uint8_t *bytes, size_t size) {
  rr_transmit(node, kind, NULL, 0, RR_NOTHING);
  node->data = bytes;
  node->data_size = size;
}

void rr_send(rr_node *node, const char *kind, const uint8_t *bytes, size_t size) {
  uint8_t *copy = rr_borrow_text(node, &node->sent_size, size);
  if (!node->algorithm->reads_messages) {
    rr_set_failure(node, RR_THREW("only an algorithm that reads_messages sends raw bytes"));
  }
  if (!copy)
    rr_set_failure(node, RR_FULL("no room in the text buffer for the bytes that it sends"));
  if (copy && size > 0) memcpy(copy, bytes, size);
  rr_send_in_place(node, kind, copy, size);
}

bool rr_hold(rr_node *node, int32_t id, const uint8_t *bytes, size_t size) {
  size_t count_before = node->held_count;
  rr_source source = {id, bytes, size};
  if (!node->algorithm->reads_messages) {
    rr_set_failure(node, RR_THREW("only an algorithm that reads_messages calls rr_hold"));
  }
  if (id < 0) rr_set_failure(node, RR_THREW("a message's id is 0 or more"));
  rr_add_held(node, &source, RR_NOTHING);
  return node->held_count > count_before;
}

const uint8_t *rr_held(const rr_node *node, int32_t id, size_t *size) {
  size_t index = rr_find_held(node, 0, id);
  if (!node->algorithm->reads_messages || index == node->held_count) return NULL;
  return rr_held_bytes(node, index, size);
}

int32_t rr_own_id(const rr_node *node) {
  // A source holds its own message before any other.
  const rr_held_message *first = node->memory.messages;
  bool is_source = node->held_count > 0 && first->sets & RR_OWN_SOURCE;
  return node->algorithm->reads_messages && is_source ? first->id : -1;
}
