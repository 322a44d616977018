// `piecemeal`, as docs/reference/algorithms/piecemeal.md specifies it and in its terms.
#include "pieces.h"

enum { ADVICE_PATIENCE = RR_ADVICE_PERIOD + 1, DEFAULT_PATIENCE = 12 };

typedef struct piecemeal {
  int64_t t, woke_at;
  uint32_t longest_period, patience;
  rr_pieces pieces;
  bool awake;
  uint8_t said_all;
} piecemeal;

// A packet's prefix is the round and a byte for the code's length.
static size_t prefix_size_for(const rr_setup *setup) {
  return rr_bytes_for((uint32_t)rr_advice(setup, RR_ADVICE_PERIOD) - 1) + 1;
}

static void take_in(rr_node *node, piecemeal *self, const rr_message *heard) {
  if (!rr_pieces_admit(&self->pieces, heard)) return;
  size_t round_size = self->pieces.prefix_size - 1;
  uint32_t round = rr_load_number(heard->data, round_size);
  uint8_t bits = heard->data[round_size];
  if (round >= self->longest_period || bits < 1 || bits > RR_MAX_CODE_BITS) return;
  uint32_t period = UINT32_C(1) << bits;
  if (period > self->longest_period) return;
  if (!self->awake) self->t = self->woke_at = round;
  self->awake = true;

  rr_neighbour *sender =
      rr_neighbour_with(node, &self->pieces, period + (round & (period - 1)), SIZE_MAX);
  if (!sender) return;
  sender->code_bits = bits;
  sender->heard_at = self->t;
  rr_pieces_take_in(node, &self->pieces, sender, heard);
}

// The round in which patience with something of that period, last seen in `since`, runs out.
static int64_t patience_ends(const piecemeal *self, int64_t since, uint32_t period) {
  return since + (int64_t)((uint64_t)self->patience * period);
}

static void take_turn(rr_node *node, piecemeal *self) {
  rr_pieces *pieces = &self->pieces;
  size_t size, round_size = pieces->prefix_size - 1;
  uint8_t *packet = rr_pieces_compose(node, pieces, rr_first_of_code(pieces), &size);
  if (!packet) return;
  if (size == pieces->header_size && self->said_all == 2 &&
      self->t >= patience_ends(self, self->woke_at, pieces->period)) {
    rr_sleep(node, 1);
    return;
  }
  rr_store_number(packet, round_size, ((uint32_t)self->t + 1) & (self->longest_period - 1));
  packet[round_size] = pieces->code_bits;
  if (rr_pieces_holds_all(node, pieces) && self->said_all < 2) self->said_all++;
  rr_pieces_send(node, pieces, packet, size);
}

static uint32_t rounds_before(const piecemeal *self, uint32_t turn, uint32_t period) {
  return (turn - (uint32_t)self->t - 1) & (period - 1);
}

static void decide(rr_node *node, piecemeal *self) {
  if (!self->awake) {
    rr_listen(node, RR_NEVER);
    return;
  }
  const rr_pieces *pieces = &self->pieces;
  bool holds_all = rr_pieces_holds_all(node, pieces);
  int64_t stop_at = patience_ends(self, self->woke_at, self->longest_period);
  uint32_t own_wait = rounds_before(self, pieces->residue, pieces->period), wait = own_wait;
  for (size_t index = 0; index < pieces->neighbour_count && holds_all; index++) {
    const rr_neighbour *other = rr_neighbour_at(pieces, index);
    uint32_t period = UINT32_C(1) << other->code_bits;
    if (other->is_complete) {
      uint32_t other_wait = rounds_before(self, other->code_word, period);
      if (other_wait < wait) wait = other_wait;
    } else {
      int64_t given_up_at = patience_ends(self, other->heard_at, period);
      if (given_up_at > stop_at) stop_at = given_up_at;
    }
  }
  int64_t left = self->said_all == 2 ? stop_at - self->t : RR_NEVER;
  if (left <= 0) {
    rr_stop(node);
  } else if (own_wait == 0) {
    take_turn(node, self);
  } else if (wait == 0) {
    rr_sleep(node, 1);
  } else {
    rr_listen(node, wait < left ? wait : left);
  }
}

static bool has_patience(const rr_setup *setup) {
  return setup->advice_count > ADVICE_PATIENCE;
}

static bool can_run(const rr_setup *setup) {
  return rr_pieces_can_run(setup) && rr_pieces_header_fits(setup, prefix_size_for(setup)) &&
         (!has_patience(setup) || rr_is_advised(setup, ADVICE_PATIENCE, 1, RR_MOST_ADVISED));
}

static void start(rr_node *node, void *state, const rr_setup *setup) {
  piecemeal *self = state;
  self->awake = rr_label_number(setup, 0, 1);
  self->longest_period = (uint32_t)rr_advice(setup, RR_ADVICE_PERIOD);
  self->patience =
      has_patience(setup) ? (uint32_t)rr_advice(setup, ADVICE_PATIENCE) : DEFAULT_PATIENCE;
  if (rr_pieces_start(node, &self->pieces, setup, prefix_size_for(setup), self + 1)) {
    decide(node, self);
  }
}

static void step(rr_node *node, void *state, int64_t elapsed, const rr_message *heard) {
  piecemeal *self = state;
  self->t += elapsed;
  if (heard) take_in(node, self, heard);
  decide(node, self);
}

const rr_algorithm rr_piecemeal = {.name = "piecemeal",
                                   .version = 1,
                                   .reads_messages = true,
                                   .state_size = sizeof(piecemeal),
                                   .can_run = can_run,
                                   .start = start,
                                   .step = step};
