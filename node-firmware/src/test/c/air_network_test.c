// Networks whose boards keep their own clocks, held to the same nodes in common rounds.
#include <string.h>

#include "bench.h"
#include "fake_network.h"

static fake_network on_air, in_rounds;

static const char *const texts[] = {"ant", "bee", "cat", "dog", "eel", "fox", "gnu", "hen"};

static void set_up(const rr_algorithm *algorithm, const char *const *labels, const int64_t *advice,
                   size_t advice_count) {
  memset(&on_air, 0, sizeof on_air);
  on_air.last_round = 200;
  for (int32_t i = 0; labels[i]; i++) {
    rr_source own = {i, (const uint8_t *)texts[i], 3};
    on_air.boards[on_air.count++].image =
        (rr_image){algorithm, labels[i], advice, advice_count, i, own};
  }
}

static const char *const slot_codes[] = {"110", "001", "011", "000", "010",
                                         "001", "011", "000", NULL};

static void set_up_piecemeal(void) {
  static const int64_t advice[] = {8, 16, 4};
  set_up(&rr_piecemeal, slot_codes, advice, 3);
}

// Neighbours drift in opposite directions, and every timer wraps during the run.
static void spoil_clocks(int32_t ppm, uint32_t jitter_micros) {
  on_air.jitter_micros = jitter_micros;
  for (size_t i = 0; i < on_air.count; i++) {
    on_air.boards[i].ppm = i % 2 ? ppm : -ppm;
    on_air.boards[i].first_reading = UINT32_MAX - random_below(30 * fake_slot_micros);
  }
}

static bool has_same_journal(const fake_board *one, const fake_board *other) {
  if (one->entries != other->entries) return false;
  for (size_t i = 0; i < one->entries; i++) {
    const rr_journal_entry *mine = &one->journal[i], *theirs = &other->journal[i];
    if (mine->round != theirs->round || mine->event != theirs->event) return false;
    if (one->image.algorithm->reads_messages && mine->value != theirs->value) return false;
  }
  return true;
}

static bool plays_as_in_common_rounds(void) {
  in_rounds = on_air;
  fake_play_without_runtime(&in_rounds);
  fake_play(&on_air);
  for (size_t i = 0; i < on_air.count; i++) {
    CHECK(in_rounds.boards[i].entries > 0);
    if (!has_same_journal(&on_air.boards[i], &in_rounds.boards[i])) return false;
  }
  return true;
}

static bool all_stopped_with(size_t messages) {
  for (size_t i = 0; i < on_air.count; i++) {
    const fake_board *board = &on_air.boards[i];
    if (board->air.report.end != RR_AIR_STOPPED || rr_held_count(&board->node) != messages)
      return false;
  }
  return true;
}

static void perfect_clocks_change_nothing(void) {
  set_up_piecemeal();
  CHECK(plays_as_in_common_rounds() && all_stopped_with(8));
  for (size_t i = 0; i < on_air.count; i++)
    CHECK(on_air.boards[i].air.report.max_error_micros == 0);
}

// Uncorrected, neighbours would part by half a guard within 42 rounds, and the run is longer.
static void drift_and_jitter_are_followed(void) {
  for (int i = 0; i < 5; i++) {
    set_up_piecemeal();
    spoil_clocks(2000, 15);
    CHECK(plays_as_in_common_rounds() && all_stopped_with(8));
    CHECK(on_air.boards[4].air.report.max_error_micros > 15 &&
          on_air.boards[4].air.report.round > 50);
  }
}

static void clocks_that_part_show_in_the_rounds(void) {
  set_up_piecemeal();
  spoil_clocks(50000, 0);
  CHECK(!plays_as_in_common_rounds() && !all_stopped_with(8));
  uint32_t wrong_rounds = 0;
  for (size_t i = 0; i < on_air.count; i++) wrong_rounds += on_air.boards[i].air.report.wrong_round;
  CHECK(wrong_rounds > 0);
}

static void sturdy_goes_on_the_air(void) {
  static const int64_t advice[] = {8, 16, 4, 20, 40, 16};
  set_up(&rr_sturdy, slot_codes, advice, 6);
  spoil_clocks(250, 15);
  CHECK(plays_as_in_common_rounds() && all_stopped_with(8));
}

// The labels are the rig's for path:4 with the sources 0 and 3.
static void kb_goes_on_the_air(void) {
  set_up(&rr_kb, (const char *[]){"00001", "01110", "01000", "000110", NULL}, NULL, 0);
  on_air.starter = 1;
  on_air.boards[1].image.own.bytes = on_air.boards[2].image.own.bytes = NULL;
  spoil_clocks(250, 15);
  CHECK(plays_as_in_common_rounds() && all_stopped_with(2));
}

// The labels are the rig's for path:4.
static void kb_fast_goes_on_the_air(void) {
  set_up(&rr_kb_fast, (const char *[]){"101", "", "010110", "110", NULL}, NULL, 0);
  on_air.starter = 1;
  spoil_clocks(250, 15);
  CHECK(plays_as_in_common_rounds() && all_stopped_with(4));
}

static void a_board_that_boots_late_joins_in(void) {
  set_up_piecemeal();
  spoil_clocks(250, 15);
  on_air.boards[5].boot_micros = 30 * fake_slot_micros;
  fake_play(&on_air);
  CHECK(all_stopped_with(8) && on_air.boards[5].air.report.clock_round >= 30);
}

static void boards_behind_one_that_is_off_get_no_clock(void) {
  set_up_piecemeal();
  on_air.boards[5].boot_micros = 300 * fake_slot_micros;
  fake_play(&on_air);
  for (size_t i = 0; i < on_air.count; i++) {
    CHECK(on_air.boards[i].air.report.end == (i < 5 ? RR_AIR_LAST_ROUND : RR_AIR_NO_CLOCK));
  }
}

// Transmits by chance from round 1 on, without waiting to hear.
static void chatter(rr_node *node, void *state, int64_t elapsed, const rr_message *heard) {
  (void)state, (void)elapsed, (void)heard;
  uint64_t number = rr_draw(node);
  if (number % 4 == 0) {
    rr_send(node, "number", (const uint8_t *)&number, sizeof number);
  } else {
    rr_listen(node, 1);
  }
}

static void start_to_chatter(rr_node *node, void *state, const rr_setup *setup) {
  (void)setup;
  chatter(node, state, 0, NULL);
}

static void a_lead_in_gives_a_common_start(void) {
  static const rr_algorithm algorithm = {.name = "chatter",
                                         .reads_messages = true,
                                         .can_run = bench_runs_any_label,
                                         .start = start_to_chatter,
                                         .step = chatter};
  for (int has_lead_in = 0; has_lead_in <= 1; has_lead_in++) {
    set_up(&algorithm, slot_codes, NULL, 0);
    spoil_clocks(250, 15);
    on_air.last_round = 50;
    on_air.lead_in = has_lead_in ? 8 * 7 + 64 : 0;
    CHECK(plays_as_in_common_rounds() == has_lead_in);
  }
}

int main(void) {
  void (*const tests[])(void) = {
      perfect_clocks_change_nothing,
      drift_and_jitter_are_followed,
      clocks_that_part_show_in_the_rounds,
      sturdy_goes_on_the_air,
      kb_goes_on_the_air,
      kb_fast_goes_on_the_air,
      a_board_that_boots_late_joins_in,
      boards_behind_one_that_is_off_get_no_clock,
      a_lead_in_gives_a_common_start,
  };
  return bench_run(tests, sizeof tests / sizeof *tests);
}
