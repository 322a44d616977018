// `decay`, as docs/reference/algorithms/decay.md specifies it and in its terms.
#include "rounds.h"

typedef struct decay {
  bool awake;
  int64_t phase_rounds, phases;
  int64_t t, until;
} decay;

// One more than the zeros at the low end of a draw, and at most a phase.
static int64_t draw_rounds(rr_node *node, const decay *self) {
  int64_t rounds = 1;
  for (uint64_t bits = rr_draw(node); !(bits & 1) && rounds < self->phase_rounds; bits >>= 1) {
    rounds++;
  }
  return rounds;
}

static void decide(rr_node *node, decay *self) {
  int64_t into_phase = modulo(self->t, self->phase_rounds), next = self->t + 1;
  if (!self->awake) {
    rr_listen(node, RR_NEVER);
    return;
  }
  if (self->t >= self->phase_rounds * self->phases) {
    rr_stop(node);
    return;
  }
  if (into_phase == 0) self->until = self->t + draw_rounds(node, self);
  if (self->t < self->until) {
    rr_transmit(node, "data", &next, 1, RR_ALL_HELD);
  } else {
    rr_listen(node, self->phase_rounds - into_phase);
  }
}

static bool can_run(const rr_setup *setup) {
  int64_t phase_rounds = rr_advice(setup, 0), phases = rr_advice(setup, 1);
  return setup->label_bits == 1 && setup->advice_count == 2 && phase_rounds >= 1 &&
         phase_rounds <= 64 && phases >= 1 && phases <= INT32_MAX;
}

static void start(rr_node *node, void *state, const rr_setup *setup) {
  decay *self = state;
  self->awake = rr_label_number(setup, 0, 1);
  self->phase_rounds = rr_advice(setup, 0);
  self->phases = rr_advice(setup, 1);
  decide(node, self);
}

static void step(rr_node *node, void *state, int64_t elapsed, const rr_message *heard) {
  decay *self = state;
  self->t += elapsed;
  if (heard) {
    if (!rr_require_small_values(node, heard)) return;
    rr_hold_payload(node, heard);
    if (!self->awake) self->t = rr_value(heard, 0);
    self->awake = true;
  }
  decide(node, self);
}

static const char *const kinds[] = {"data", NULL};

const rr_algorithm rr_decay = {.name = "decay",
                               .version = 1,
                               .randomised = true,
                               .state_size = sizeof(decay),
                               .can_run = can_run,
                               .start = start,
                               .step = step,
                               .kinds = kinds};
