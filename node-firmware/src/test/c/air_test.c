// The runtime for the air with one node, task by task, as docs/reference/air/air-protocol.md
// specifies it.
#include <string.h>

#include "bench.h"
#include "core/crc32.h"
#include "scripted_radio.h"

enum { TAG = 0x1234, SLOT = 2000, GUARD = 400, LIMIT = 20, JOURNAL_SIZE = 8, LAST_ROUND = 1000 };
#define CRC_OF_ABC 0x352441c2u  // zlib's

/// An algorithm that follows a script, and remembers all that it is told //////////////////////////

static struct {
  const char *actions;  // one for each call: listen, transmit, sleep, or at the end stop
  uint32_t think_micros;
  int calls, heard_count;
  int64_t rounds, values[3];
  uint32_t digest;
} probe;

static void act(rr_node *node) {
  char action = probe.actions[probe.calls++];
  script_micros += probe.think_micros;
  if (action == 'l') rr_listen(node, 1);
  if (action == 'L') rr_listen(node, RR_NEVER);
  if (action == 's') rr_sleep(node, 1);
  if (action == 't') rr_send(node, "text", (const uint8_t *)"abc", 3);
  if (action == 'T') rr_send(node, "text", (const uint8_t *)"21 bytes are too many", LIMIT + 1);
  if (action == 'r') rr_transmit(node, "report", (int64_t[]){3, -1, 200}, 3, RR_ALL_HELD);
  if (action == 'x')
    rr_transmit(node, "extremes", (int64_t[]){INT64_MIN, INT64_MAX}, 2, RR_NOTHING);
  if (action == 'u') rr_transmit(node, "unlisted", NULL, 0, RR_NOTHING);
  if (action == '\0') rr_stop(node);
}

static void start(rr_node *node, void *state, const rr_setup *setup) {
  (void)state, (void)setup;
  act(node);
}

static void remember(const void *bytes, size_t size) {
  probe.digest = rr_crc32(probe.digest, bytes, size);
}

static void step(rr_node *node, void *state, int64_t elapsed, const rr_message *heard) {
  (void)state;
  int64_t told[] = {elapsed, (int64_t)rr_draw(node), rr_heard_noise(node), heard != NULL};
  remember(told, sizeof told);
  probe.rounds += elapsed;
  if (heard) {
    probe.heard_count++;
    remember(heard->kind, sizeof heard->kind);
    remember(&heard->value_count, sizeof heard->value_count);
    if (heard->data) remember(heard->data, heard->size);
    for (size_t i = 0; i < 3; i++) probe.values[i] = rr_value(heard, i);
    rr_hold_payload(node, heard);
  }
  act(node);
}

static const rr_algorithm raw = {.name = "raw",
                                 .reads_messages = true,
                                 .can_run = bench_runs_any_label,
                                 .start = start,
                                 .step = step};
static const rr_algorithm typed = {
    .name = "typed", .can_run = bench_runs_any_label, .start = start, .step = step};

/// One node ///////////////////////////////////////////////////////////////////////////////////////

static rr_node node;
static rr_air air;
static rr_journal_entry journal[JOURNAL_SIZE];

static rr_air_plan plan_for(bool starts_clock) {
  static const char *const kinds[] = {"init", "report", "all", "extremes", NULL};
  return (rr_air_plan){TAG, LIMIT, SLOT, GUARD, 0, LAST_ROUND, starts_clock, 5000, 1, kinds};
}

static void arm_at(uint32_t micros, const rr_algorithm *algorithm, const char *actions,
                   rr_air_plan plan) {
  memset(&probe, 0, sizeof probe);
  probe.actions = actions;
  script_radio.stop(NULL);
  script_micros = micros;
  rr_node_start(&node, &bench_device.node.memory,
                &(rr_image){algorithm, "", NULL, 0, 7, {5, (const uint8_t *)"hi", 2}});
  rr_air_start(&air, &node, &script_radio, &plan, journal, JOURNAL_SIZE);
  script_radio.start(NULL, &(rr_tuning){0, 0}, rr_air_next, &air);
}

// Round r of the starter then begins at r * SLOT.
static void arm(const rr_algorithm *algorithm, const char *actions, bool starts_clock) {
  arm_at(0, algorithm, actions, plan_for(starts_clock));
}

static bool listens_around(uint32_t boundary) {
  return script_task.kind == RR_TASK_LISTEN && script_task.at == boundary - GUARD / 2 &&
         script_task.until == boundary + GUARD / 2 &&
         script_task.size == RR_AIR_HEADER_SIZE + LIMIT;
}

static bool transmits(uint32_t at, const char *frame, size_t size) {
  return script_task.kind == RR_TASK_TRANSMIT && script_task.at == at && script_task.size == size &&
         memcmp(script_task.frame, frame, size) == 0;
}

static bool is_entry(size_t index, int round, char event, uint32_t value) {
  return index < air.report.entries && journal[index].round == round &&
         journal[index].event == event && journal[index].value == value;
}

/// Slots and the clock ////////////////////////////////////////////////////////////////////////////

static void each_action_has_its_task_and_its_cost(void) {
  arm(&raw, "tlsl", true);
  CHECK(transmits(SLOT, "\x01\x00\x34\x12\x61\x62\x63", 7));
  script_pass();
  CHECK(listens_around(2 * SLOT));
  script_hear(2, TAG, "abc", 3, 2 * SLOT);
  CHECK(script_task.kind == RR_TASK_WAIT);
  script_pass();
  CHECK(listens_around(4 * SLOT));
  script_pass();
  CHECK(script_task.kind == RR_TASK_FINISH && air.report.end == RR_AIR_STOPPED);
  CHECK(air.report.round == 4 && probe.rounds == 4 && air.report.micros == 4 * SLOT);
  CHECK(air.report.tx_micros == SCRIPT_AIR_MICROS);
  CHECK(air.report.rx_micros == GUARD / 2 + SCRIPT_AIR_MICROS + GUARD);
  CHECK(air.report.entries == 2 && is_entry(0, 1, 's', CRC_OF_ABC) &&
        is_entry(1, 2, 'h', CRC_OF_ABC));
  CHECK(journal[1].strength_dbm == SCRIPT_STRENGTH);
}

static void the_boundary_moves_by_half_of_the_error(void) {
  arm(&raw, "llll", true);
  script_hear(1, TAG, "", 0, SLOT + 100);
  CHECK(listens_around(2 * SLOT + 50));
  script_hear(2, TAG, "", 0, 2 * SLOT + 50 - 160);
  CHECK(listens_around(3 * SLOT - 30) && air.report.max_error_micros == 160);
}

static void the_timer_may_wrap_anywhere(void) {
  for (uint32_t armed = UINT32_MAX - 4 * SLOT; armed > 4 * SLOT; armed += 37) {
    arm_at(armed, &raw, "Ltl", plan_for(false));
    script_hear(9, TAG, "", 0, armed + 500);
    CHECK(script_task.kind == RR_TASK_TRANSMIT && script_task.at == armed + 500 + SLOT);
    script_pass();
    script_hear(11, TAG, "", 0, armed + 500 + 2 * SLOT + 10);
    CHECK(air.report.end == RR_AIR_STOPPED && probe.heard_count == 2 && air.report.missed == 0);
    CHECK(air.report.max_error_micros == 10 && air.report.tx_micros == SCRIPT_AIR_MICROS);
  }
}

static void the_run_ends_after_its_last_round(void) {
  rr_air_plan plan = plan_for(true);
  plan.last_round = UINT16_MAX;
  arm_at(0, &raw, "LL", plan);
  while (air.report.round < UINT16_MAX - 1) script_pass();
  script_hear(UINT16_MAX, TAG, "abc", 3, UINT16_MAX * SLOT);
  CHECK(air.report.end == RR_AIR_LAST_ROUND && is_entry(0, UINT16_MAX, 'h', CRC_OF_ABC));
  CHECK(script_task.kind == RR_TASK_FINISH && probe.rounds == UINT16_MAX);
}

/// Finding the clock //////////////////////////////////////////////////////////////////////////////

static void a_late_listener_hears_the_frame_that_gives_it_the_clock(void) {
  arm(&raw, "Lt", false);
  script_hear(300, TAG, "abc", 3, 777);
  CHECK(air.report.clock_round == 300 && air.report.first_round == 300);
  CHECK(probe.rounds == 1 && is_entry(0, 300, 'h', CRC_OF_ABC));
  CHECK(transmits(777 + SLOT, "\x2d\x01\x34\x12\x61\x62\x63", 7));
}

static void a_late_sender_begins_in_the_round_after(void) {
  arm(&raw, "tl", false);
  script_hear(300, TAG, "abc", 3, 777);
  CHECK(air.report.first_round == 301 && probe.calls == 1 && air.report.entries == 0);
  CHECK(transmits(777 + SLOT, "\x2d\x01\x34\x12\x61\x62\x63", 7));
}

static void a_node_without_the_clock_gives_up_in_time(void) {
  rr_air_plan plan = plan_for(false);
  plan.wait_millis = 3 * 3600 * 1000;  // more than twice what the timer holds
  arm_at(0, &raw, "L", plan);
  script_hear(1, TAG + 1, "", 0, 5000);
  int64_t waited = script_micros;
  while (script_task.kind == RR_TASK_LISTEN) {
    uint32_t before = script_micros;
    script_pass();
    waited += script_micros - before;
  }
  CHECK(air.report.end == RR_AIR_NO_CLOCK && !air.report.has_clock && probe.calls == 1);
  CHECK(waited / 1000 == plan.wait_millis);
}

static void a_node_that_stops_at_once_needs_no_clock(void) {
  arm(&raw, "", false);
  CHECK(script_task.kind == RR_TASK_FINISH && air.report.end == RR_AIR_STOPPED);
}

static void the_lead_in_is_hidden_from_the_algorithm_and_the_journal(void) {
  rr_air_plan plan = plan_for(true);
  plan.lead_in = 4000;
  arm_at(0, &raw, "t", plan);
  CHECK(transmits(SLOT, "\x61\xf0\x34\x12", 4));  // the round -3999
  int sent[4] = {0};
  for (int n = 0; n < plan.lead_in; n++) {
    if (script_task.kind == RR_TASK_TRANSMIT) {
      CHECK(script_task.size == RR_AIR_HEADER_SIZE);
      sent[n % 4]++;
      script_pass();
    } else {
      script_hear(n - 3999, TAG, "", 0, script_task.at + GUARD / 2);
    }
  }
  for (int i = 0; i < 4; i++) CHECK(abs(sent[i] - (500 >> i)) < 45);
  CHECK(probe.calls == 1 && air.report.entries == 0 &&
        air.report.tx_micros + air.report.rx_micros == 0);
  CHECK(air.report.malformed + air.report.wrong_round == 0);
  CHECK(transmits(4001 * SLOT, "\x01\x00\x34\x12\x61\x62\x63", 7));
}

// The same packets, as far apart, in a run that differs in all that the runtime knows.
static uint32_t all_that_is_told(int32_t first_round, uint16_t tag, uint32_t slot,
                                 const char *last) {
  rr_air_plan plan = plan_for(false);
  plan.tag = tag;
  plan.slot_micros = slot;
  plan.seed = tag;
  plan.lead_in = tag % 100;
  uint32_t armed = (uint32_t)tag << 16, boundary = armed + 900;
  arm_at(armed, &raw, "LtslL", plan);
  script_hear(first_round, tag, "first", 5, boundary);
  while (air.report.round < first_round + 8) script_pass();
  script_hear(first_round + 9, tag, last, 4, boundary + 9 * slot + tag % 50);
  CHECK(air.report.end == RR_AIR_STOPPED && probe.rounds == 10 && probe.heard_count == 2);
  return probe.digest;
}

static void nothing_of_the_runtime_reaches_the_algorithm(void) {
  uint32_t digest = all_that_is_told(1, 0, SLOT, "last");
  CHECK(all_that_is_told(1, 0, SLOT, "lest") != digest);
  for (int i = 0; i < 200; i++) {
    int32_t first_round = 1 + (int32_t)random_below(LAST_ROUND - 10);
    uint16_t tag = (uint16_t)random_below(65536);
    CHECK(all_that_is_told(first_round, tag, SLOT + random_below(9000), "last") == digest);
  }
}

/// Frames that do not belong //////////////////////////////////////////////////////////////////////

static void other_frames_are_counted_and_move_nothing(void) {
  arm(&raw, "llllll", true);
  script_hear(1, TAG + 1, "abc", 3, SLOT + 100);
  script_hear_bytes("\x02\x00\x34", 3, 2 * SLOT + 100, SCRIPT_AIR_MICROS);
  script_hear(4, TAG, "abc", 3, 3 * SLOT + 100);
  script_hear(4, TAG, "21 bytes are too many", LIMIT + 1, 4 * SLOT + 100);
  script_hear(LAST_ROUND + 1, TAG, "", 0, 5 * SLOT + 100);
  CHECK(air.report.foreign == 2 && air.report.wrong_round == 1 && air.report.malformed == 2);
  CHECK(listens_around(6 * SLOT) && probe.rounds == 5 && probe.heard_count == 0);
  CHECK(air.report.entries == 0);
}

static void other_frames_do_not_give_the_clock(void) {
  arm(&raw, "L", false);
  script_hear(1, TAG + 1, "abc", 3, 1000);
  script_hear(0, TAG, "", 0, 3000);  // of a lead-in that this run lacks
  script_hear(LAST_ROUND + 1, TAG, "", 0, 5000);
  CHECK(!air.report.has_clock && script_task.kind == RR_TASK_LISTEN && probe.calls == 1);
}

static void a_short_frame_of_another_run_does_not_cost_the_round(void) {
  arm(&raw, "l", true);
  script_hear_bytes("\x01\x00\x00\x00", 4, SLOT - 190, 50);
  CHECK(script_task.kind == RR_TASK_LISTEN && script_task.until == SLOT + GUARD / 2);
  script_hear(1, TAG, "abc", 3, SLOT);
  CHECK(is_entry(0, 1, 'h', CRC_OF_ABC));
}

/// Late steps, and a full journal /////////////////////////////////////////////////////////////////

static void a_late_step_misses_its_round_by_what_it_lacked(void) {
  const uint32_t enough = SLOT - SCRIPT_AIR_MICROS - SCRIPT_LEAD_MICROS;
  for (uint32_t over = 0; over < 3; over++) {
    arm(&raw, "ttt", true);
    probe.think_micros = enough + over;
    script_pass();
    probe.think_micros = 0;
    CHECK(script_task.kind == (over ? RR_TASK_WAIT : RR_TASK_TRANSMIT));
    script_pass();
    CHECK(air.report.missed == (over > 0) && air.report.max_late_micros == over);
    CHECK(over ? is_entry(1, 2, 'm', over) : is_entry(1, 2, 's', CRC_OF_ABC));
    CHECK(transmits(3 * SLOT, "\x03\x00\x34\x12\x61\x62\x63", 7));
  }
}

static void a_very_late_step_misses_each_round_but_those_of_sleep(void) {
  arm(&raw, "ttsltt", true);
  probe.think_micros = 3 * SLOT;
  script_pass();
  probe.think_micros = 0;
  while (script_task.kind == RR_TASK_WAIT) script_pass();
  CHECK(transmits(5 * SLOT, "\x05\x00\x34\x12\x61\x62\x63", 7) && probe.rounds == 4);
  CHECK(air.report.missed == 2 && journal[1].round == 2 && journal[2].round == 4);
}

static void a_port_may_find_that_it_is_too_late(void) {
  arm(&raw, "lt", true);
  script_miss(17);
  CHECK(is_entry(0, 1, 'm', 17) && air.report.rx_micros == 0 && script_task.at == 2 * SLOT);
}

static void a_node_goes_on_when_its_journal_is_full(void) {
  arm(&raw, "ltttttttttt", true);
  while (script_task.kind != RR_TASK_FINISH) script_pass();
  CHECK(air.report.entries == JOURNAL_SIZE && air.report.journal_full_round == JOURNAL_SIZE + 2);
  CHECK(air.report.end == RR_AIR_STOPPED && air.report.round == 11);
}

/// Packets ////////////////////////////////////////////////////////////////////////////////////////

#define EXAMPLE "\x31\x06\x01\x90\x03\x05\x02hi"

static void a_message_has_the_packet_of_the_specification(void) {
  arm(&typed, "rll", true);
  CHECK(transmits(SLOT, "\x01\x00\x34\x12" EXAMPLE, 13));
  script_pass();
  script_hear(2, TAG, EXAMPLE "\x06\x01!", 12, 2 * SLOT);
  CHECK(probe.values[0] == 3 && probe.values[1] == -1 && probe.values[2] == 200);
  CHECK(rr_held_count(&node) == 2);
}

static void messages_go_in_the_order_of_their_ids(void) {
  arm(&typed, "lr", true);
  script_hear(1, TAG, "\x00\x02\x01x\xc8\x01\x00", 7, SLOT);
  CHECK(transmits(2 * SLOT, "\x02\x00\x34\x12\x31\x06\x01\x90\x03\x02\x01x\x05\x02hi\xc8\x01\x00",
                  19));
}

static void the_extreme_values_come_back(void) {
  rr_air_plan plan = plan_for(true);
  plan.limit = 21;
  arm_at(0, &typed, "xl", plan);
  uint8_t packet[21];
  CHECK(script_task.size == RR_AIR_HEADER_SIZE + sizeof packet);
  memcpy(packet, script_task.frame + RR_AIR_HEADER_SIZE, sizeof packet);
  script_pass();
  script_hear(2, TAG, packet, sizeof packet, 2 * SLOT);
  CHECK(probe.values[0] == INT64_MIN && probe.values[1] == INT64_MAX);
}

static bool is_malformed(const char *packet, size_t size) {
  arm(&typed, "l", true);
  script_hear(1, TAG, packet, size, SLOT);
  CHECK(probe.heard_count + air.report.malformed == 1);
  return air.report.malformed;
}

static void a_packet_that_is_cut_short_is_not_heard(void) {
  const size_t after_the_values = 5, whole = 9;
  for (size_t size = 0; size <= whole; size++) {
    CHECK(is_malformed(EXAMPLE, size) == (size != after_the_values && size != whole));
  }
}

static void nor_is_one_with_numbers_out_of_range(void) {
  CHECK(!is_malformed("\x03", 1) && is_malformed("\x04", 1));
  CHECK(!is_malformed("\x00\xff\xff\xff\xff\x07\x00", 7) &&
        is_malformed("\x00\x80\x80\x80\x80\x08\x00", 7));
  CHECK(!is_malformed("\x80zzzzzzzz", 9) && is_malformed("\x90zzzzzzzzz", 10));
  // A length that would wrap round to the start of its own message.
  CHECK(is_malformed("\x00\x00\xf5\xff\xff\xff\xff\xff\xff\xff\xff\x01", 12));
  CHECK(is_malformed("\x10\xff\xff\xff\xff\xff\xff\xff\xff\xff\x02", 11));
}

static uint8_t failure_of(const rr_algorithm *algorithm, const char *actions) {
  arm(algorithm, actions, true);
  CHECK(script_task.kind == RR_TASK_FINISH && air.report.end == RR_AIR_FAILED);
  return rr_node_failure(&node).code;
}

static void what_has_no_packet_fails_the_node(void) {
  CHECK(failure_of(&raw, "T") == RR_OUT_OF_ROOM && failure_of(&typed, "x") == RR_OUT_OF_ROOM);
  CHECK(failure_of(&typed, "u") == RR_ALGORITHM_FAILED);
  CHECK(failure_of(&raw, "r") == RR_ALGORITHM_FAILED);
}

int main(void) {
  void (*const tests[])(void) = {
      each_action_has_its_task_and_its_cost,
      the_boundary_moves_by_half_of_the_error,
      the_timer_may_wrap_anywhere,
      the_run_ends_after_its_last_round,
      a_late_listener_hears_the_frame_that_gives_it_the_clock,
      a_late_sender_begins_in_the_round_after,
      a_node_without_the_clock_gives_up_in_time,
      a_node_that_stops_at_once_needs_no_clock,
      the_lead_in_is_hidden_from_the_algorithm_and_the_journal,
      nothing_of_the_runtime_reaches_the_algorithm,
      other_frames_are_counted_and_move_nothing,
      other_frames_do_not_give_the_clock,
      a_short_frame_of_another_run_does_not_cost_the_round,
      a_late_step_misses_its_round_by_what_it_lacked,
      a_very_late_step_misses_each_round_but_those_of_sleep,
      a_port_may_find_that_it_is_too_late,
      a_node_goes_on_when_its_journal_is_full,
      a_message_has_the_packet_of_the_specification,
      messages_go_in_the_order_of_their_ids,
      the_extreme_values_come_back,
      a_packet_that_is_cut_short_is_not_heard,
      nor_is_one_with_numbers_out_of_range,
      what_has_no_packet_fails_the_node,
  };
  return bench_run(tests, sizeof tests / sizeof *tests);
}
