// What any algorithm calls: to read its setup and what it heard, and to decide.
#include <string.h>

#include "failure.h"

int64_t rr_label_number(const rr_setup *setup, size_t first, size_t count) {
  uint64_t number = 0;
  for (size_t bit = first; bit < first + count; bit++) {
    number = number << 1 | (bit < setup->label_bits && setup->label[bit] == '1');
  }
  return (int64_t)number;
}

int64_t rr_advice(const rr_setup *setup, size_t index) {
  return index < setup->advice_count ? setup->advice[index] : 0;
}

uint64_t rr_draw(rr_node *node) {
  uint64_t z = node->random_state += UINT64_C(0x9e3779b97f4a7c15);
  z = (z ^ z >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
  z = (z ^ z >> 27) * UINT64_C(0x94d049bb133111eb);
  return z ^ z >> 31;
}

size_t rr_state_room(const rr_node *node) {
  return node->memory.state_size;
}

bool rr_heard_noise(const rr_node *node) {
  return node->noise;
}

bool rr_is_kind(const rr_message *message, const char *kind) {
  return strcmp(message->kind, kind) == 0;
}

int64_t rr_value(const rr_message *message, size_t index) {
  return index < message->value_count ? message->values[index] : 0;
}

bool rr_require_small_values(rr_node *node, const rr_message *message) {
  for (size_t i = 0; i < message->value_count; i++) {
    if (message->values[i] < -RR_MAX_ROUND || message->values[i] > RR_MAX_ROUND) {
      rr_set_failure(node, RR_THREW("a value is too large to calculate with"));
      return false;
    }
  }
  return true;
}

void rr_transmit(rr_node *node, const char *kind, const int64_t *values, size_t value_count,
                 rr_set payload) {
  if (value_count > RR_MAX_VALUES) {
    rr_set_failure(node, RR_FULL("the message has more values than RR_MAX_VALUES"));
    return;
  }
  node->action = RR_TRANSMIT;
  node->kind = kind;
  for (size_t i = 0; i < value_count; i++) node->values[i] = values[i];
  node->value_count = value_count;
  node->payload = payload;
  node->data = NULL;
}

void rr_listen(rr_node *node, int64_t rounds) {
  if (rounds < 1) {
    rr_set_failure(node, RR_THREW("the algorithm asked to listen for less than a round"));
  }
  node->action = RR_LISTEN;
  node->wait_rounds = rounds;
}

void rr_sleep(rr_node *node, int64_t rounds) {
  if (rounds < 1) {
    rr_set_failure(node, RR_THREW("the algorithm asked to sleep for less than a round"));
  }
  node->action = RR_SLEEP;
  node->wait_rounds = rounds;
}

void rr_stop(rr_node *node) {
  node->action = RR_STOP;
}

void rr_fail(rr_node *node, const char *reason) {
  rr_set_failure(node, (rr_failure){RR_ALGORITHM_FAILED, false, reason});
}

void rr_no_room(rr_node *node, const char *reason) {
  rr_set_failure(node, (rr_failure){RR_OUT_OF_ROOM, false, reason});
}
