// `kb`, as docs/reference/algorithms/kb.md specifies it and in its terms.
#include <string.h>

#include "rounds.h"

#define BROADCAST_PAYLOAD RR_SPARE_SET_1
#define ACK_PAYLOAD RR_SPARE_SET_2

enum { FLAG_BITS = 4, CONTENT_VALUES = 4 };

typedef struct broadcast {
  bool exists;
  char kind[RR_KIND_SIZE];
  int64_t first, argument, informed, hops;
  int64_t send_at, stay_at, first_sent, last_sent;
  bool has_ack;
  int64_t ack_at, ack_argument;
} broadcast;

// What a node knows of `init` or `inform`.
typedef struct measurement {
  bool begun, length_known;
  int64_t first, length;
} measurement;

typedef struct kb {
  bool strat, join, stay, ack, coordinator;
  int64_t sched, colours;
  int64_t t;
  broadcast current;
  measurement init, inform;
  int64_t called;
  bool answered, done_begun;
} kb;

/// Measured broadcasts ////////////////////////////////////////////////////////////////////////////

// Returns whether this is the first of its kind.
static bool open_measurement(kb *self, const char *kind, int64_t first) {
  measurement *measured = strcmp(kind, "init") == 0     ? &self->init
                          : strcmp(kind, "inform") == 0 ? &self->inform
                                                        : NULL;
  if (!measured || measured->begun) return false;
  measured->begun = true;
  measured->first = first;
  return true;
}

static bool close_if_open(measurement *measured, int64_t length) {
  if (!measured->begun || measured->length_known) return false;
  measured->length_known = true;
  measured->length = length;
  return true;
}

// Returns whether either was open.
static bool close_measurements(kb *self, int64_t length) {
  bool init_was_open = close_if_open(&self->init, length);
  return close_if_open(&self->inform, length) || init_was_open;
}

static int64_t last_round(const measurement *measured) {
  return measured->length_known ? measured->first - 1 + 3 * measured->length : RR_NEVER;
}

/// The current broadcast //////////////////////////////////////////////////////////////////////////

static void replace_broadcast(rr_node *node, kb *self, const char *kind, int64_t first,
                              int64_t argument, rr_set payload) {
  self->current = (broadcast){.exists = true,
                              .first = first,
                              .argument = argument,
                              .send_at = NO_ROUND,
                              .stay_at = NO_ROUND,
                              .first_sent = NO_ROUND,
                              .last_sent = NO_ROUND,
                              .ack_at = NO_ROUND};
  strcpy(self->current.kind, kind);
  rr_copy_set(node, BROADCAST_PAYLOAD, payload);
}

static void begin(rr_node *node, kb *self, const char *kind, int64_t argument, rr_set payload) {
  replace_broadcast(node, self, kind, self->t + 1, argument, payload);
  self->current.send_at = self->t + 1;
  open_measurement(self, kind, self->t + 1);
}

static void acknowledge(rr_node *node, kb *self, int64_t round, int64_t argument, rr_set payload) {
  self->current.has_ack = true;
  self->current.ack_at = round;
  self->current.ack_argument = argument;
  rr_copy_set(node, ACK_PAYLOAD, payload);
}

/// Taking in //////////////////////////////////////////////////////////////////////////////////////

static bool sent_in(const broadcast *current, int64_t round) {
  return current->first_sent != NO_ROUND && round >= current->first_sent &&
         round <= current->last_sent && (round - current->first_sent) % 2 == 0;
}

static void take_in_ack(rr_node *node, kb *self, const rr_message *heard) {
  int64_t argument = rr_value(heard, 2);
  if (self->current.has_ack || !sent_in(&self->current, rr_value(heard, 3))) return;
  if (!self->coordinator) {
    acknowledge(node, self, self->t + 1, argument, RR_HEARD_PAYLOAD);
    return;
  }
  self->current.has_ack = true;
  self->answered = true;
  if (close_measurements(self, argument)) begin(node, self, "bound", argument, RR_NOTHING);
}

static void take_in_content(rr_node *node, kb *self, const rr_message *heard) {
  broadcast *current = &self->current;
  int64_t first = rr_value(heard, 1), argument = rr_value(heard, 2);
  if (self->coordinator || first <= current->first) return;
  if (!current->exists) self->t = rr_value(heard, 0);
  int64_t t = self->t;

  replace_broadcast(node, self, heard->kind, first, argument, RR_HEARD_PAYLOAD);
  current->informed = t;
  current->hops = rr_value(heard, 3) + 1;
  if (self->stay) current->stay_at = t + 1;
  if (self->join) current->send_at = t + 2;

  if (open_measurement(self, heard->kind, first) || (rr_is_kind(heard, "done") && !self->strat)) {
    if (self->ack) acknowledge(node, self, t + 1, t - first + 1, RR_NOTHING);
  } else if (rr_is_kind(heard, "bound")) {
    close_measurements(self, argument);
  } else if (rr_is_kind(heard, "call") && !self->strat && argument == self->sched) {
    acknowledge(node, self, first + self->init.length, 0, RR_OWN_SOURCE);
  }
}

static void take_in(rr_node *node, kb *self, const rr_message *heard) {
  broadcast *current = &self->current;
  bool about_current = current->exists && rr_value(heard, 1) == current->first;
  rr_hold_payload(node, heard);
  if (rr_is_kind(heard, "stay")) {
    if (about_current && !self->coordinator && current->last_sent == self->t - 1) {
      current->send_at = self->t + 1;
    }
  } else if (rr_is_kind(heard, "ack")) {
    if (about_current) take_in_ack(node, self, heard);
  } else if (heard->value_count == CONTENT_VALUES) {
    take_in_content(node, self, heard);
  }
}

/// Deciding ///////////////////////////////////////////////////////////////////////////////////////

// If there is nothing to send, listens until there is, or until the end of round `wake`.
static void relay(rr_node *node, kb *self, int64_t wake) {
  broadcast *current = &self->current;
  int64_t next = self->t + 1;
  if (!current->exists) {
    listen_until(node, self->t, wake);
  } else if (current->ack_at == next) {
    int64_t values[] = {next, current->first, current->ack_argument, current->informed};
    rr_transmit(node, "ack", values, 4, ACK_PAYLOAD);
  } else if (current->stay_at == next) {
    int64_t values[] = {next, current->first};
    rr_transmit(node, "stay", values, 2, RR_NOTHING);
  } else if (current->send_at == next) {
    int64_t values[] = {next, current->first, current->argument, current->hops};
    rr_transmit(node, current->kind, values, CONTENT_VALUES, BROADCAST_PAYLOAD);
    if (current->first_sent == NO_ROUND) current->first_sent = next;
    current->last_sent = next;
  } else {
    wake = wake_before(self->t, current->ack_at, wake);
    wake = wake_before(self->t, current->stay_at, wake);
    listen_until(node, self->t, wake_before(self->t, current->send_at, wake));
  }
}

// Step 3, `since` rounds after `init` has ended.
static void share_by_colour(rr_node *node, kb *self, int64_t since) {
  int64_t m = self->init.length, colours = self->colours;
  int64_t left = bounded_product(colours, m) - since;
  if (left <= 0) {
    if (self->coordinator) begin(node, self, "inform", 0, RR_ALL_HELD);
    relay(node, self, RR_NEVER);
    return;
  }
  int64_t until_turn = self->sched == 0 ? RR_NEVER : modulo(self->sched - 1 - since, colours);
  if (until_turn == 0) {
    rr_transmit(node, "share", NULL, 0, RR_ALL_HELD);
  } else {
    rr_listen(node, until_turn < left ? until_turn : left);
  }
}

static void begin_phase(rr_node *node, kb *self) {
  if (self->done_begun) {
    begin(node, self, "inform", 0, RR_ALL_HELD);
  } else if (self->answered) {
    begin(node, self, "call", ++self->called, RR_NOTHING);
    self->answered = self->called == self->sched;
  } else {
    begin(node, self, "done", 0, RR_NOTHING);
    self->done_begun = true;
  }
}

// Step 4, `since` rounds after `init` has ended.
static void call_sources(rr_node *node, kb *self, int64_t since) {
  int64_t phase = 2 * self->init.length, wake = RR_NEVER;
  if (self->coordinator && phase > 0) {
    if (since % phase == 0) begin_phase(node, self);
    wake = self->t + phase - since % phase;
  }
  relay(node, self, wake);
}

static void decide(rr_node *node, kb *self) {
  int64_t init_end = last_round(&self->init), inform_end = last_round(&self->inform);
  if (self->t >= inform_end) {
    rr_stop(node);
  } else if (self->inform.begun) {
    relay(node, self, inform_end);
  } else if (self->t < init_end) {
    relay(node, self, init_end);
  } else if (self->strat) {
    share_by_colour(node, self, self->t - init_end);
  } else {
    call_sources(node, self, self->t - init_end);
  }
}

static bool can_run(const rr_setup *setup) {
  return setup->label_bits >= 5 && setup->label_bits <= 35;
}

static void start(rr_node *node, void *state, const rr_setup *setup) {
  kb *self = state;
  size_t sched_bits = setup->label_bits - FLAG_BITS;
  self->strat = rr_label_number(setup, 0, 1);
  self->join = rr_label_number(setup, 1, 1);
  self->stay = rr_label_number(setup, 2, 1);
  self->ack = rr_label_number(setup, 3, 1);
  self->sched = rr_label_number(setup, FLAG_BITS, sched_bits);
  self->colours = ((int64_t)1 << sched_bits) - 1;
  self->coordinator = self->join && self->stay && self->ack;
  self->answered = true;

  if (self->coordinator && self->strat && sched_bits == 1) {
    rr_stop(node);
    return;
  }
  if (self->coordinator) begin(node, self, "init", 0, RR_NOTHING);
  decide(node, self);
}

static void step(rr_node *node, void *state, int64_t elapsed, const rr_message *heard) {
  kb *self = state;
  if (heard && !rr_require_small_values(node, heard)) return;
  self->t += elapsed;
  if (heard) take_in(node, self, heard);
  decide(node, self);
}

static const char *const kinds[] = {"init", "bound", "call",  "done", "inform",
                                    "stay", "ack",   "share", NULL};

const rr_algorithm rr_kb = {.name = "kb",
                            .version = 1,
                            .state_size = sizeof(kb),
                            .can_run = can_run,
                            .start = start,
                            .step = step,
                            .kinds = kinds};
