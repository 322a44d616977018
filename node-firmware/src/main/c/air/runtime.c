// A node's run on the air: finding the clock, keeping it, and one task for each round.
//
// The round in progress is `report.round` + 1. The node is only ever told that one more round is
// over, so nothing of the runtime's own can reach its algorithm.
#include <string.h>

#include "../core/crc32.h"
#include "header.h"
#include "packet.h"

static uint32_t now_micros(const rr_air *air) {
  return air->radio->now_micros(air->radio->context);
}

// Negative if `later` is not.
static int32_t micros_between(uint32_t earlier, uint32_t later) {
  return (int32_t)(later - earlier);
}

static void write_down(rr_air *air, char event, uint32_t value, int8_t strength_dbm) {
  volatile rr_air_report *report = &air->report;
  int32_t round = report->round + 1;
  if (report->entries < air->journal_size) {
    air->journal[report->entries] = (rr_journal_entry){value, (uint16_t)round, event, strength_dbm};
    report->entries++;
  } else if (report->journal_full_round == 0) {
    report->journal_full_round = round;
  }
}

static uint32_t packet_crc(const uint8_t *frame, size_t size) {
  return rr_crc32(0, frame + RR_AIR_HEADER_SIZE, size - RR_AIR_HEADER_SIZE);
}

/// Frames that were heard /////////////////////////////////////////////////////////////////////////

// Returns whether a frame was heard that belongs to this run, and counts any other.
static bool read_frame(rr_air *air, const rr_radio_outcome *heard, int32_t *round,
                       rr_decoded_packet *packet) {
  const rr_air_plan *plan = &air->plan;
  uint16_t number;
  if (!heard->frame) return false;
  if (!rr_read_header(heard, plan->tag, &number)) {
    air->report.foreign++;
    return false;
  }
  size_t size = heard->size - RR_AIR_HEADER_SIZE;
  *round = number <= plan->last_round ? number : (int32_t)number - 65536;
  bool is_sound = *round > 0 ? rr_decode_packet(air->node, plan, heard->frame + RR_AIR_HEADER_SIZE,
                                                size, packet)
                             : *round > -(int32_t)plan->lead_in && size == 0;
  if (!is_sound) air->report.malformed++;
  return is_sound;
}

// Moves the boundary by half of the frame's error. Following each frame wholly would pass the
// neighbours' jitter on from hop to hop. Returns false if the frame is not of this round.
static bool follow_frame(rr_air *air, int32_t round, uint32_t began) {
  volatile rr_air_report *report = &air->report;
  int32_t error = micros_between(air->boundary, began);
  uint32_t distance = error < 0 ? 0 - (uint32_t)error : (uint32_t)error;
  if (round != report->round + 1 || distance > air->plan.slot_micros / 2) {
    report->wrong_round++;
    return false;
  }
  if (distance > report->max_error_micros) report->max_error_micros = distance;
  air->boundary += (uint32_t)(error / 2);
  if (round > 1) report->micros += error / 2;
  return true;
}

/// A round ////////////////////////////////////////////////////////////////////////////////////////

// `heard` is NULL if the node heard nothing.
static void end_round(rr_air *air, const rr_radio_outcome *heard, const rr_decoded_packet *packet) {
  volatile rr_air_report *report = &air->report;
  if (report->round >= 0) {
    report->micros += air->plan.slot_micros;
    if (heard) write_down(air, 'h', packet_crc(heard->frame, heard->size), heard->strength_dbm);
  }
  air->boundary += air->plan.slot_micros;
  if (++report->round >= report->first_round) {
    rr_node_end_rounds(air->node, 1, heard ? &packet->message : NULL, false);
  }
}

static void note_missed_round(rr_air *air, uint32_t late_micros) {
  volatile rr_air_report *report = &air->report;
  report->missed++;
  if (late_micros > report->max_late_micros) report->max_late_micros = late_micros;
  write_down(air, 'm', late_micros, 0);
}

static void account_for_task(rr_air *air, uint32_t late_micros, uint32_t now) {
  const rr_radio_task *task = &air->task;
  int32_t on_micros = micros_between(task->at, now);
  if (late_micros > 0) {
    note_missed_round(air, late_micros);
  } else if (task->kind == RR_TASK_TRANSMIT) {
    air->report.tx_micros += on_micros;
    write_down(air, 's', packet_crc(task->frame, task->size), 0);
  } else if (task->kind == RR_TASK_LISTEN) {
    air->report.rx_micros += on_micros;
  }
}

// Returns true if the round goes on, because a stranger's frame has left time to listen again.
static bool finish_task(rr_air *air, const rr_radio_outcome *outcome, uint32_t now) {
  rr_radio_task *task = &air->task;
  if (air->report.round >= 0) account_for_task(air, air->late_micros + outcome->late_micros, now);
  rr_decoded_packet packet;
  int32_t round;
  bool listened = task->kind == RR_TASK_LISTEN;
  bool hears = listened && read_frame(air, outcome, &round, &packet) &&
               follow_frame(air, round, outcome->began);
  task->at = now_micros(air) + air->radio->lead_micros;
  if (listened && !hears && !outcome->late_micros && micros_between(task->at, task->until) > 0) {
    return true;
  }
  end_round(air, hears ? outcome : NULL, &packet);
  return false;
}

// The chance halves from round to round, and starts again every fourth, so that one of them suits
// however many neighbours a node without the clock has.
static rr_action choose_lead_in_action(rr_air *air) {
  uint32_t rounds_before = (uint32_t)(air->report.round + air->plan.lead_in);
  uint32_t bits = air->random_state;
  bits ^= bits << 13;
  bits ^= bits >> 17;
  air->random_state = bits ^= bits << 5;
  return rounds_before == 0 || bits >> (31 - rounds_before % 4) == 0 ? RR_TRANSMIT : RR_LISTEN;
}

static void plan_round(rr_air *air) {
  const rr_air_plan *plan = &air->plan;
  int32_t round = air->report.round + 1;
  rr_action action = round > 0 ? rr_node_action(air->node) : choose_lead_in_action(air);
  rr_radio_task wait = {.kind = RR_TASK_WAIT, .at = air->boundary}, task = wait;
  if (action == RR_TRANSMIT) {
    size_t size =
        round > 0 ? rr_encode_packet(air->node, plan, air->frame + RR_AIR_HEADER_SIZE) : 0;
    rr_write_header(air->frame, (uint16_t)round, plan->tag);
    task.kind = RR_TASK_TRANSMIT;
    task.frame = air->frame;
    task.size = RR_AIR_HEADER_SIZE + size;
  } else if (action == RR_LISTEN) {
    task.kind = RR_TASK_LISTEN;
    task.at -= plan->guard_micros / 2;
    task.until = task.at + plan->guard_micros;
    task.size = RR_AIR_HEADER_SIZE + plan->limit;
  }
  int32_t late_micros = micros_between(task.at, now_micros(air) + air->radio->lead_micros);
  air->late_micros = action != RR_SLEEP && late_micros > 0 ? (uint32_t)late_micros : 0;
  air->task = air->late_micros > 0 ? wait : task;
}

/// Finding the clock //////////////////////////////////////////////////////////////////////////////

static void take_clock(rr_air *air, int32_t round, uint32_t boundary) {
  volatile rr_air_report *report = &air->report;
  air->boundary = boundary;
  report->round = round - 1;
  report->clock_round = round;
  report->first_round = round < 1 ? 1 : round;
  report->has_clock = true;
}

static void join_if_heard(rr_air *air, const rr_radio_outcome *outcome, uint32_t now) {
  volatile rr_air_report *report = &air->report;
  rr_decoded_packet packet;
  int32_t round;
  air->search_micros += now - air->boundary;
  air->boundary = now;
  if (!read_frame(air, outcome, &round, &packet)) return;

  take_clock(air, round, outcome->began);
  bool listens = rr_node_action(air->node) == RR_LISTEN;
  if (round > 0) {
    if (!listens) report->first_round++;
    report->micros = (int64_t)(round - 1) * air->plan.slot_micros;
    int64_t run_micros = report->micros + micros_between(outcome->began, now);
    report->rx_micros = run_micros < air->search_micros ? run_micros : air->search_micros;
  }
  end_round(air, listens ? outcome : NULL, &packet);
}

static void plan_search(rr_air *air) {
  int64_t left = (int64_t)air->plan.wait_millis * 1000 - air->search_micros;
  if (left <= 0) air->report.end = RR_AIR_NO_CLOCK;
  if (left > RR_LONGEST_LISTEN_MICROS) left = RR_LONGEST_LISTEN_MICROS;
  uint32_t at = now_micros(air) + air->radio->lead_micros;
  air->task = (rr_radio_task){RR_TASK_LISTEN, at, at + (uint32_t)left, NULL,
                              RR_AIR_HEADER_SIZE + air->plan.limit};
}

/// The run ////////////////////////////////////////////////////////////////////////////////////////

static bool has_ended(rr_air *air) {
  volatile rr_air_report *report = &air->report;
  if (report->end != RR_AIR_GOING) return true;
  report->end = rr_node_failure(air->node).code         ? RR_AIR_FAILED
                : rr_node_action(air->node) == RR_STOP  ? RR_AIR_STOPPED
                : report->round >= air->plan.last_round ? RR_AIR_LAST_ROUND
                                                        : RR_AIR_GOING;
  return report->end != RR_AIR_GOING;
}

void rr_air_start(rr_air *air, rr_node *node, const rr_radio *radio, const rr_air_plan *plan,
                  rr_journal_entry *journal, size_t journal_size) {
  rr_air_plan copy = *plan;
  memset(air, 0, sizeof *air);
  if (node->algorithm->kinds) copy.kinds = node->algorithm->kinds;
  if (copy.limit > RR_AIR_MAX_FRAME - RR_AIR_HEADER_SIZE) {
    copy.limit = RR_AIR_MAX_FRAME - RR_AIR_HEADER_SIZE;
  }
  air->node = node;
  air->radio = radio;
  air->plan = copy;
  air->journal = journal;
  air->journal_size = journal ? journal_size : 0;
  // Spreads seeds that are close, and is never 0, where the generator would stay.
  uint32_t spread = copy.seed * UINT32_C(0x9e3779b9);
  air->random_state = (spread ^ spread >> 15) * UINT32_C(0x85ebca6b) | 1;
  has_ended(air);
}

rr_radio_task rr_air_next(void *user, const rr_radio_outcome *outcome) {
  const rr_radio_task finish = {.kind = RR_TASK_FINISH};
  rr_air *air = user;
  uint32_t now = now_micros(air);
  if (has_ended(air)) return finish;

  if (air->task.kind == RR_TASK_FINISH) {  // there has been none yet
    air->boundary = now;
    if (air->plan.starts_clock) {
      take_clock(air, 1 - (int32_t)air->plan.lead_in, now + air->plan.slot_micros);
    }
  } else if (!air->report.has_clock) {
    join_if_heard(air, outcome, now);
  } else if (finish_task(air, outcome, now)) {
    return air->task;
  }
  if (has_ended(air)) return finish;

  if (air->report.has_clock) {
    plan_round(air);
  } else {
    plan_search(air);
  }
  return has_ended(air) ? finish : air->task;
}
