// What an algorithm that reads messages calls.
#include <string.h>

#include "message_set.h"
#include "refusal.h"

void rr_send(rr_node *node, const char *kind, const uint8_t *bytes, size_t size) {
  uint8_t *copy = rr_message_set_lend(&node->held, size);
  if (!node->held.as_bytes)
    rr_refuse(node, RR_THREW("only an algorithm that reads_messages sends raw bytes"));
  if (!copy) rr_refuse(node, RR_FULL("no room in the text buffer for the bytes that it sends"));
  if (copy && size > 0) memcpy(copy, bytes, size);
  rr_transmit(node, kind, NULL, 0, RR_NOTHING);
  node->data = copy;
  node->data_size = size;
}

bool rr_hold(rr_node *node, int32_t id, const uint8_t *bytes, size_t size) {
  size_t count_before = node->held.count;
  if (!node->held.as_bytes)
    rr_refuse(node, RR_THREW("only an algorithm that reads_messages calls rr_hold"));
  if (id < 0) rr_refuse(node, RR_THREW("a message's id is 0 or more"));
  if (!node->failure.code) node->failure = rr_message_set_add_bytes(&node->held, id, bytes, size);
  return node->held.count > count_before;
}

const uint8_t *rr_held(const rr_node *node, int32_t id, size_t *size) {
  return node->held.as_bytes ? rr_message_set_bytes(&node->held, id, size) : NULL;
}

int32_t rr_own_id(const rr_node *node) {
  // A source holds its own message before any other.
  const rr_held_message *first = node->config->messages;
  return node->held.as_bytes && node->held.count > 0 && first->sets & RR_OWN_SOURCE ? first->id
                                                                                    : -1;
}
