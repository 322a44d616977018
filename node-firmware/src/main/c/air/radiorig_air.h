// The runtime that takes a node onto a real radio and clock. It needs only the core.
//
// It does no I/O. It names the radio's next task and is told the outcome, so it serves an
// interrupt-driven board, a polling loop and an event simulator alike. Without a rig:
//
//   rr_node_start(&node, &memory, &image);
//   rr_air_start(&air, &node, &radio, &plan, NULL, 0);
//   radio.start(radio.context, &tuning, rr_air_next, &air);
//   while (air.report.end == RR_AIR_GOING) sleep_until_an_interrupt();
//
// docs/reference/air/air-protocol.md defines the terms: frame, tag, slot, guard, lead-in and
// journal.
#ifndef RADIORIG_AIR_H
#define RADIORIG_AIR_H

#include "../core/radiorig_core.h"

#ifdef __cplusplus
extern "C" {
#endif

/// Porting a radio ////////////////////////////////////////////////////////////////////////////////
//
// Times are microseconds on the radio's clock, which may wrap. None lies 2^31 or more ahead. A
// frame begins with the first bit of its preamble.

#define RR_AIR_HEADER_SIZE 4
#define RR_AIR_MAX_FRAME 255

typedef enum rr_task_kind {
  RR_TASK_FINISH,    // turn the radio off, and ask for no further task
  RR_TASK_TRANSMIT,  // send the frame so that it begins at `at`; over when it has been sent
  RR_TASK_LISTEN,    // be listening from `at`; over at the end of the first frame that begins by
                     // `until`, intact or not, or as soon as it is clear that none has
  RR_TASK_WAIT       // keep the radio off; over at `at`, or at once if that has passed
} rr_task_kind;

typedef struct rr_radio_task {
  rr_task_kind kind;
  uint32_t at, until;
  const uint8_t *frame;  // in RAM, and unchanged until the task is over
  // The frame's. For a listener it is the longest frame worth hearing, or 0 for any: a port may
  // give up on a longer one, such as one whose length a collision has garbled.
  size_t size;
} rr_radio_task;

typedef struct rr_radio_outcome {
  const uint8_t *frame;  // NULL unless an intact frame was heard; needed only during the call
  size_t size;
  uint32_t began;
  int8_t strength_dbm;
  // Not 0 if the port left the task undone, because it could have begun only that much too late.
  uint32_t late_micros;
} rr_radio_outcome;

// Gives the next task. Call it as soon as the last one is over, with all zeros the first time.
typedef rr_radio_task (*rr_task_source)(void *user, const rr_radio_outcome *outcome);

#define RR_RADIO_DEFAULT INT32_MIN

typedef struct rr_tuning {
  int32_t channel, power_dbm;  // either may be RR_RADIO_DEFAULT
} rr_tuning;

typedef struct rr_radio {
  void *context;     // passed to every callback
  const char *phy;   // the rig's name for it
  size_t max_frame;  // with the header, and at most RR_AIR_MAX_FRAME
  // How long before `at` it must have a task to transmit or listen: its ramp-up, and a margin.
  uint32_t lead_micros;
  uint32_t (*now_micros)(void *context);

  // The runtime itself calls none of these three. The protocol's adapter does, from the main loop.

  // Returns NULL if the radio can be tuned so, and otherwise a text without `"` that says why not.
  const char *(*check)(void *context, const rr_tuning *tuning);
  // Returns at once, and carries out the tasks of `next` from interrupts, so that answering the rig
  // cannot delay them. The radio is idle when this is called, and `check` has accepted the tuning.
  void (*start)(void *context, const rr_tuning *tuning, rr_task_source next, void *user);
  // Turns the radio off, which it may be already. `next` is not called after this has returned.
  void (*stop)(void *context);
} rr_radio;

/// A run //////////////////////////////////////////////////////////////////////////////////////////

// The keys of the request `arm`, within the ranges that are given there.
typedef struct rr_air_plan {
  uint16_t tag;
  size_t limit;  // the most bytes of a packet, without the header
  uint32_t slot_micros, guard_micros;
  uint16_t lead_in, last_round;
  bool starts_clock;
  uint32_t wait_millis;  // for the clock
  uint32_t seed;         // for the lead-in; each node needs its own
  // The table of kinds, with NULL after the last, if the algorithm has none. May be NULL.
  const char *const *kinds;
} rr_air_plan;

typedef struct rr_journal_entry {
  uint32_t value;  // the packet's CRC-32, or the microseconds by which the round was missed
  uint16_t round;
  char event;  // 's' sent, 'h' heard, or 'm' missed
  int8_t strength_dbm;
} rr_journal_entry;

typedef enum rr_air_end {
  RR_AIR_GOING,
  RR_AIR_STOPPED,
  RR_AIR_LAST_ROUND,
  RR_AIR_NO_CLOCK,
  RR_AIR_DISARMED,
  RR_AIR_FAILED  // rr_node_failure says why
} rr_air_end;

// The keys of the reply `status`. The main loop may read them while interrupts write them, except
// for the three times, which are for after the end.
typedef struct rr_air_report {
  rr_air_end end;
  bool has_clock;
  int32_t round, clock_round, first_round;
  size_t entries;
  int32_t journal_full_round;  // 0 while it has lost no entry
  uint32_t missed, max_late_micros, max_error_micros;
  uint32_t wrong_round, foreign, malformed;
  int64_t micros, tx_micros, rx_micros;
} rr_air_report;

typedef struct rr_air {
  volatile rr_air_report report;
  // The rest is private.
  rr_node *node;
  const rr_radio *radio;
  rr_air_plan plan;
  rr_journal_entry *journal;
  size_t journal_size;
  rr_radio_task task;     // the one that is being carried out
  uint32_t late_micros;   // not 0 if that stands in for one that came too late
  uint32_t boundary;      // of the round in progress, or when the search for the clock last woke
  int64_t search_micros;  // how long that search has taken
  uint32_t random_state;
  uint8_t frame[RR_AIR_MAX_FRAME];
} rr_air;

// Prepares a run for a node that has just been started. The plan is copied. `journal` may be NULL.
void rr_air_start(rr_air *air, rr_node *node, const rr_radio *radio, const rr_air_plan *plan,
                  rr_journal_entry *journal, size_t journal_size);

// The rr_task_source of a run; `air` is its rr_air. It calls the algorithm at most once.
rr_radio_task rr_air_next(void *air, const rr_radio_outcome *outcome);

/// A survey, which only the protocol's adapter uses ///////////////////////////////////////////////

typedef struct rr_tally {
  int32_t strength_sum;
  uint16_t count;
} rr_tally;

typedef struct rr_survey {
  const rr_radio *radio;
  uint16_t tag, index;
  volatile rr_tally *tallies;  // one for each board
  size_t boards;
  uint16_t frames;  // 0 until it is this board's turn
  volatile uint16_t sent;
  size_t size;
  uint32_t slot_micros;
  rr_radio_task task;
  uint8_t frame[RR_AIR_MAX_FRAME];
} rr_survey;

#ifdef __cplusplus
}
#endif

#endif
