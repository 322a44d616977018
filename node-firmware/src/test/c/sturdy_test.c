// sturdy's memory, which its advice fixes.
#include <string.h>

#include "bench.h"

enum { K = 54, LIMIT = 121, PERIOD = 64, TABLE_SIZE = 16, BITMAP_AT = 3, HEADER_SIZE = 10 };

static rr_held_message messages[K];
static char texts[K];  // a byte for each message, and no room for a packet
static rr_node node;

// The node has the code 0, and message 0. The sanitizer guards the end of its state.
static rr_failure start(size_t state_size, int64_t k, int64_t table_size) {
  static void *state;
  const int64_t advice[] = {k, k == K ? LIMIT : k, PERIOD, 1000, 1000, table_size};
  free(state);
  state = malloc(state_size);
  rr_node_start(&node, &(rr_memory){messages, K, texts, K, state, state_size},
                &(rr_image){&rr_sturdy, "1000000", advice, 6, 1, {0, (const uint8_t *)"a", 1}});
  return rr_node_failure(&node);
}

// Hears a neighbour that holds all the messages or none, and sends that one.
static void hear(uint8_t code, bool holds_all, uint8_t id) {
  uint8_t packet[HEADER_SIZE + 3] = {1, 0, PERIOD + code, [HEADER_SIZE] = id, 1, 'x'};
  memset(packet + BITMAP_AT, holds_all ? 0xff : 0, HEADER_SIZE - BITMAP_AT);
  CHECK(rr_node_action(&node) == RR_LISTEN);
  rr_node_end_rounds(&node, 1, &(rr_message){.data = packet, .size = sizeof packet}, false);
}

static size_t size_of_next_packet(void) {
  while (rr_node_action(&node) == RR_LISTEN) rr_node_end_rounds(&node, 1, NULL, false);
  CHECK(rr_node_action(&node) == RR_TRANSMIT);
  rr_message message;
  rr_node_message(&node, &message);
  return message.size;
}

static void the_least_state_that_it_accepts_is_enough_for_any_neighbours(void) {
  size_t size = 1;
  while (start(size, K, TABLE_SIZE).code == RR_OUT_OF_ROOM) size++;
  CHECK(size < 850);
  for (uint8_t code = 1; code < PERIOD; code++) hear(code, false, code % K);
  CHECK(size_of_next_packet() == LIMIT);
}

static void a_table_beyond_32_bits_is_refused(void) {
  CHECK(start(1 << 20, 1000000, 1000000).code == RR_OUT_OF_ROOM);
}

static bool remembers_the_first_of_three(bool hears_it_again) {
  CHECK(start(1024, K, 2).code == RR_NO_FAILURE);
  hear(1, false, 0);
  hear(2, true, 0);
  if (hears_it_again) hear(1, false, 0);
  hear(3, true, 0);
  return size_of_next_packet() > HEADER_SIZE;
}

static void the_neighbour_heard_longest_ago_makes_room(void) {
  CHECK(!remembers_the_first_of_three(false) && remembers_the_first_of_three(true));
}

int main(void) {
  void (*const tests[])(void) = {
      the_least_state_that_it_accepts_is_enough_for_any_neighbours,
      a_table_beyond_32_bits_is_refused,
      the_neighbour_heard_longest_ago_makes_room,
  };
  return bench_run(tests, sizeof tests / sizeof *tests);
}
