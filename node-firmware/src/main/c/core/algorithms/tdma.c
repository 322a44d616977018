// `tdma`, as docs/reference/algorithms/tdma.md specifies it and in its terms.
#include "rounds.h"

enum { DEFAULT_PATIENCE = 12 };

typedef struct tdma {
  bool awake;
  int64_t colour, patience;
  int64_t t, frame_length, hops, reach, news;
} tdma;

static int64_t higher(int64_t one, int64_t other) {
  return one > other ? one : other;
}

static void take_in(rr_node *node, tdma *self, const rr_message *heard) {
  if (!self->awake) {
    self->awake = true;
    self->t = self->news = rr_value(heard, 0);
    self->frame_length = rr_value(heard, 1);
    self->hops = rr_value(heard, 2) + 1;
  }
  self->reach = higher(self->reach, higher(self->hops, rr_value(heard, 3)));
  if (rr_hold_payload(node, heard)) self->news = self->t;
  self->news = higher(self->news, rr_value(heard, 4));
}

static void decide(rr_node *node, const tdma *self) {
  if (!self->awake) {
    rr_listen(node, RR_NEVER);
    return;
  }
  if (self->frame_length < 1) {
    rr_fail(node, "the frame length is less than 1");
    return;
  }
  int64_t quiet_frames = 2 * self->reach + self->patience;
  int64_t until_stop = self->news + bounded_product(self->frame_length, quiet_frames) - self->t;
  int64_t until_turn = modulo(self->colour - self->t, self->frame_length);
  if (until_stop <= 0) {
    rr_stop(node);
  } else if (until_turn == 0) {
    int64_t values[] = {self->t + 1, self->frame_length, self->hops, self->reach, self->news};
    rr_transmit(node, "state", values, 5, RR_ALL_HELD);
  } else {
    rr_listen(node, until_turn < until_stop ? until_turn : until_stop);
  }
}

static bool can_run(const rr_setup *setup) {
  int64_t patience = rr_advice(setup, 0);
  return setup->label_bits >= 1 && setup->label_bits <= 31 && patience >= -RR_MAX_ROUND &&
         patience <= RR_MAX_ROUND;
}

static void start(rr_node *node, void *state, const rr_setup *setup) {
  tdma *self = state;
  bool coordinator = rr_label_number(setup, 0, 1);
  int64_t number = rr_label_number(setup, 1, setup->label_bits - 1);
  self->patience = setup->advice_count > 0 ? rr_advice(setup, 0) : DEFAULT_PATIENCE;
  self->awake = coordinator;
  if (coordinator) {
    self->frame_length = number + 1;
  } else {
    self->colour = number;
  }
  decide(node, self);
}

static void step(rr_node *node, void *state, int64_t elapsed, const rr_message *heard) {
  tdma *self = state;
  if (heard && !rr_require_small_values(node, heard)) return;
  self->t += elapsed;
  if (heard) take_in(node, self, heard);
  decide(node, self);
}

static const char *const kinds[] = {"state", NULL};

const rr_algorithm rr_tdma = {.name = "tdma",
                              .version = 1,
                              .state_size = sizeof(tdma),
                              .can_run = can_run,
                              .start = start,
                              .step = step,
                              .kinds = kinds};
