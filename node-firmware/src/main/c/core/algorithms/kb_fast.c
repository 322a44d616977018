// `kb-fast`, as docs/reference/algorithms/kb-fast.md specifies it and in its terms.
#include "rounds.h"

enum { MAX_FIELD_BITS = 30 };

typedef struct label_fields {
  bool coordinator, inner, term;
  int64_t down, up;
} label_fields;

typedef struct kb_fast {
  label_fields label;
  bool is_informed, is_complete, has_spread;
  int64_t t, informed, latest;
  int64_t init_at, report_at, all_at, stop_at;
} kb_fast;

static bool is_alone(const rr_setup *setup) {
  return setup->label_bits == 1 && rr_label_number(setup, 0, 1) == 1;
}

static bool read_label(label_fields *label, const rr_setup *setup) {
  if (setup->label_bits == 0) {
    *label = (label_fields){.coordinator = true, .inner = true, .down = 1};
    return true;
  }
  size_t zeros = 0;
  while (zeros <= MAX_FIELD_BITS && rr_label_number(setup, zeros, 1) == 0) zeros++;
  size_t inner_bit = 2 * zeros + 1, term_bit = inner_bit + (zeros > 0), up_bit = term_bit + 1;
  if (zeros > MAX_FIELD_BITS || setup->label_bits < up_bit) return false;
  size_t up_bits = setup->label_bits - up_bit;
  if (up_bits > MAX_FIELD_BITS) return false;
  *label =
      (label_fields){.down = rr_label_number(setup, zeros, zeros + 1) - 1,
                     .inner = zeros > 0 && rr_label_number(setup, inner_bit, 1),
                     .term = rr_label_number(setup, term_bit, 1),
                     .up = ((int64_t)1 << up_bits) + rr_label_number(setup, up_bit, up_bits) - 1};
  return true;
}

static void spread(kb_fast *self, int64_t m) {
  self->has_spread = true;
  self->latest = m;
  self->stop_at = self->t + m - self->informed;
  if (self->label.down != 0) self->all_at = self->t + self->label.down;
}

static void complete(kb_fast *self, int64_t round) {
  self->is_complete = true;
  if (self->label.up != 0) self->report_at = round + self->label.up;
  if (self->label.coordinator) spread(self, self->latest);
}

static void inform(kb_fast *self) {
  self->is_informed = true;
  self->informed = self->latest = self->t;
  if (self->label.down != 0) self->init_at = self->t + self->label.down;
  if (!self->label.inner) complete(self, self->t + self->label.down);
}

static void take_in(rr_node *node, kb_fast *self, const rr_message *heard) {
  if (!self->is_informed) {
    if (!rr_is_kind(heard, "init")) return;
    self->t = rr_value(heard, 0);
    inform(self);
  } else if (rr_is_kind(heard, "all") && !self->has_spread) {
    rr_hold_payload(node, heard);
    spread(self, rr_value(heard, 0));
  } else if (rr_is_kind(heard, "report") && !self->is_complete &&
             rr_value(heard, 0) == self->init_at) {
    rr_hold_payload(node, heard);
    if (rr_value(heard, 2) > self->latest) self->latest = rr_value(heard, 2);
    if (rr_value(heard, 1) != 0) complete(self, self->t);
  }
}

static void decide(rr_node *node, const kb_fast *self) {
  int64_t t = self->t, next = t + 1;
  if (t >= self->stop_at) {
    rr_stop(node);
  } else if (self->all_at == next) {
    rr_transmit(node, "all", &self->latest, 1, RR_ALL_HELD);
  } else if (self->init_at == next) {
    rr_transmit(node, "init", &next, 1, RR_NOTHING);
  } else if (self->report_at == next) {
    int64_t values[] = {self->informed, self->label.term, self->latest};
    rr_transmit(node, "report", values, 3, RR_ALL_HELD);
  } else {
    int64_t wake = wake_before(t, self->all_at, self->stop_at);
    wake = wake_before(t, self->init_at, wake);
    listen_until(node, t, wake_before(t, self->report_at, wake));
  }
}

static bool can_run(const rr_setup *setup) {
  label_fields label;
  return is_alone(setup) || read_label(&label, setup);
}

static void start(rr_node *node, void *state, const rr_setup *setup) {
  kb_fast *self = state;
  if (is_alone(setup)) {
    rr_stop(node);
    return;
  }
  read_label(&self->label, setup);
  self->init_at = self->report_at = self->all_at = NO_ROUND;
  self->stop_at = RR_NEVER;
  if (self->label.coordinator) inform(self);
  decide(node, self);
}

static void step(rr_node *node, void *state, int64_t elapsed, const rr_message *heard) {
  kb_fast *self = state;
  if (heard && !rr_require_small_values(node, heard)) return;
  self->t += elapsed;
  if (heard) take_in(node, self, heard);
  decide(node, self);
}

static const char *const kinds[] = {"init", "report", "all", NULL};

const rr_algorithm rr_kb_fast = {.name = "kb-fast",
                                 .version = 1,
                                 .state_size = sizeof(kb_fast),
                                 .can_run = can_run,
                                 .start = start,
                                 .step = step,
                                 .kinds = kinds};
