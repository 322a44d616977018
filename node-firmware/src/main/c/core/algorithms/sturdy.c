// `sturdy`, as docs/reference/algorithms/sturdy.md specifies it and in its terms. Its rounds fit 32
// bits.
#include "pieces.h"

enum { ADVICE_PLAN_END = RR_ADVICE_PERIOD + 1, ADVICE_QUIET_TIME, ADVICE_TABLE_SIZE };
#define MOST_ROUNDS INT32_C(100000000)  // of the plan's end and the quiet time
#define NO_TURN UINT32_MAX

typedef struct sturdy {
  uint32_t t, differed;
  uint32_t chance_turn;  // the round that was drawn for the latest window of chance
  uint32_t longest_period, plan_end, quiet_time, last_round;
  size_t table_size, round_size;
  rr_pieces pieces;
  bool awake;
} sturdy;

// Where the table of neighbours, which has numbers of 64 bits, is aligned.
#define TABLES_START ((sizeof(sturdy) + 7) / 8 * 8)

static uint32_t least(uint32_t one, uint32_t other) {
  return one < other ? one : other;
}

/// The advice /////////////////////////////////////////////////////////////////////////////////////

static uint32_t advised(const rr_setup *setup, size_t index) {
  return (uint32_t)rr_advice(setup, index);
}

static uint32_t last_round_for(const rr_setup *setup) {
  return 4 * (advised(setup, ADVICE_PLAN_END) + advised(setup, ADVICE_QUIET_TIME));
}

// A packet's prefix is the round and the code word.
static size_t prefix_size_for(const rr_setup *setup) {
  return rr_bytes_for(last_round_for(setup)) +
         rr_bytes_for(2 * advised(setup, RR_ADVICE_PERIOD) - 1);
}

// A table never has more entries than there are code words.
static uint32_t table_size_for(const rr_setup *setup) {
  return least(advised(setup, ADVICE_TABLE_SIZE), 2 * advised(setup, RR_ADVICE_PERIOD) - 2);
}

static bool can_run(const rr_setup *setup) {
  return rr_pieces_can_run(setup) && rr_is_advised(setup, ADVICE_PLAN_END, 1, MOST_ROUNDS) &&
         rr_is_advised(setup, ADVICE_QUIET_TIME, 1, MOST_ROUNDS) &&
         rr_is_advised(setup, ADVICE_TABLE_SIZE, 1, RR_MOST_ADVISED) &&
         rr_pieces_header_fits(setup, prefix_size_for(setup));
}

static uint32_t state_needed(const rr_setup *setup) {
  uint64_t size = TABLES_START + rr_pieces_room_needed(setup, table_size_for(setup));
  return size < UINT32_MAX ? (uint32_t)size : UINT32_MAX;
}

/// A round ////////////////////////////////////////////////////////////////////////////////////////

static void take_in(rr_node *node, sturdy *self, const rr_message *heard) {
  rr_pieces *pieces = &self->pieces;
  if (!rr_pieces_admit(pieces, heard)) return;
  uint32_t round = rr_load_number(heard->data, self->round_size);
  uint32_t code_word =
      rr_load_number(heard->data + self->round_size, pieces->prefix_size - self->round_size);
  if (round < 1 || round > self->last_round) return;
  if (code_word < 2 || code_word >= 2 * self->longest_period) return;
  if (!self->awake) self->t = self->differed = round;
  self->awake = true;

  rr_neighbour *sender = rr_neighbour_with(node, pieces, code_word, self->table_size);
  if (!sender) return;
  sender->heard_at = self->t;
  if (rr_pieces_take_in(node, pieces, sender, heard)) self->differed = self->t;
}

static void take_turn(rr_node *node, sturdy *self, uint32_t round) {
  rr_pieces *pieces = &self->pieces;
  uint32_t first = round < self->plan_end ? rr_first_of_code(pieces)
                                          : (uint32_t)((rr_draw(node) >> 32) * pieces->k >> 32);
  size_t size;
  uint8_t *packet = rr_pieces_compose(node, pieces, first, &size);
  if (!packet) return;
  rr_store_number(packet, self->round_size, round);
  rr_store_number(packet + self->round_size, pieces->prefix_size - self->round_size,
                  pieces->period + pieces->residue);
  rr_pieces_send(node, pieces, packet, size);
}

static uint32_t stop_round(const sturdy *self, bool holds_all) {
  uint32_t quiet_since = self->differed;
  if (!holds_all && quiet_since < 2 * self->plan_end) quiet_since = 2 * self->plan_end;
  return least(self->last_round, quiet_since + self->quiet_time);
}

// The next turn under the rule that holds in `round`.
static uint32_t next_turn(rr_node *node, sturdy *self, uint32_t round, bool holds_all) {
  uint32_t in_window = self->longest_period - 1, window_start = round & ~in_window;
  if (round >= self->plan_end && round & self->longest_period) {
    if (self->chance_turn < window_start) {
      self->chance_turn = window_start + ((uint32_t)rr_draw(node) & in_window);
    }
    return self->chance_turn >= round ? self->chance_turn : NO_TURN;
  }
  if (holds_all && self->t - self->differed > 2 * self->longest_period) return NO_TURN;
  return round + ((self->pieces.residue - round) & (self->pieces.period - 1));
}

static void decide(rr_node *node, sturdy *self) {
  if (!self->awake) {
    rr_listen(node, RR_NEVER);
    return;
  }
  bool holds_all = rr_pieces_holds_all(node, &self->pieces);
  uint32_t round = self->t + 1, stop_at = stop_round(self, holds_all);
  if (self->t >= stop_at) {
    rr_stop(node);
    return;
  }
  uint32_t turn = next_turn(node, self, round, holds_all);
  if (turn == round) {
    take_turn(node, self, round);
    return;
  }
  uint32_t next_rule = (round | (self->longest_period - 1)) + 1;
  if (round < self->plan_end) next_rule = least(next_rule, self->plan_end);
  rr_listen(node, least(least(turn, next_rule) - 1, stop_at) - self->t);
}

static void start(rr_node *node, void *state, const rr_setup *setup) {
  sturdy *self = state;
  self->awake = rr_label_number(setup, 0, 1);
  self->longest_period = advised(setup, RR_ADVICE_PERIOD);
  self->plan_end = advised(setup, ADVICE_PLAN_END);
  self->quiet_time = advised(setup, ADVICE_QUIET_TIME);
  self->last_round = last_round_for(setup);
  self->table_size = (size_t)table_size_for(setup);
  self->round_size = rr_bytes_for(self->last_round);
  if (rr_pieces_start(node, &self->pieces, setup, prefix_size_for(setup),
                      (char *)self + TABLES_START)) {
    decide(node, self);
  }
}

static void step(rr_node *node, void *state, int64_t elapsed, const rr_message *heard) {
  sturdy *self = state;
  self->t = elapsed < self->last_round - self->t ? self->t + (uint32_t)elapsed : self->last_round;
  if (heard) take_in(node, self, heard);
  decide(node, self);
}

const rr_algorithm rr_sturdy = {.name = "sturdy",
                                .version = 1,
                                .randomised = true,
                                .reads_messages = true,
                                .state_size = TABLES_START,
                                .state_needed = state_needed,
                                .can_run = can_run,
                                .start = start,
                                .step = step};
