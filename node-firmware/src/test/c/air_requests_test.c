// The requests of docs/reference/air/air-protocol.md, to a device whose radio follows the test.
#include <string.h>

#include "bench.h"
#include "scripted_radio.h"

#define WROTE(text) (bench_times_written(text) == 1)
#define ASK(type, ...) bench_ask(0, "{\"type\":\"" type "\"" __VA_ARGS__)
#define REFUSED(code, reply) bench_is_refusal(reply, code)

enum { SLOT = 2000, JOURNAL_SIZE = 40 };

// piecemeal's coordinator, with a turn in each odd round and the first of two messages.
#define PIECEMEAL "\"algorithm\":\"piecemeal\",\"label\":\"11\",\"advice\":[2,20,2]"

static rr_air_adapter adapter;
static rr_journal_entry journal[JOURNAL_SIZE];

static void lease(void) {
  ASK("lease", ",\"holder\":\"test\",\"millis\":1000}");
}

static void add_radio(void) {
  script_radio.stop(NULL);
  script_micros = 0;
  CHECK(rr_device_add_radio(&bench_device, &adapter, &script_radio, journal, JOURNAL_SIZE));
}

static rr_json flash(const char *image) {
  return ASK("flash", ",\"image\":{%s,\"version\":1,\"source\":{\"id\":0,\"text\":\"a\"}}}", image);
}

// Of a key that is there twice, the first counts, so `changes` outrank the rest.
static rr_json arm(const char *changes) {
  return ASK("arm",
             "%s,\"tag\":7,\"phy\":\"script\",\"limit\":20,\"slotMicros\":2000,\"guardMicros\":400,"
             "\"lastRound\":100,\"startsClock\":true,\"waitMillis\":50}",
             changes);
}

static void prepare(const char *image) {
  add_radio();
  lease();
  flash(image);
  CHECK(WROTE("\"ok\""));
}

static bool is_on(void) {
  return script_task.kind != RR_TASK_FINISH;
}

static void run_to_the_end(void) {
  while (is_on()) script_pass();
}

/// Runs ///////////////////////////////////////////////////////////////////////////////////////////

static void only_a_board_with_a_radio_offers_the_air(void) {
  lease();
  CHECK(!WROTE("\"air\"") && REFUSED("unsupported", ASK("poll", "}")));
  add_radio();
  ASK("hello", "}");
  CHECK(WROTE("\"air\":{\"phys\":[\"script\"],\"maxFrame\":64,\"journal\":40}"));
}

static void all_need_the_lease_and_then_something_to_tell(void) {
  const char *types[] = {"readJournal", "held", "surveySend", "readTallies",
                         "arm",         "poll", "disarm",     "survey"};
  add_radio();
  for (size_t i = 0; i < 8; i++) CHECK(REFUSED("unleased", ASK("%s", "}", types[i])));
  lease();
  for (size_t i = 0; i < 4; i++) CHECK(REFUSED("lost", ASK("%s", "}", types[i])));
  CHECK(REFUSED("store", arm("")));
  ASK("poll", "}");
  CHECK(WROTE("{\"type\":\"status\",\"state\":\"idle\"}"));
}

static void a_key_out_of_range_is_refused_by_name(void) {
  const char *wrong[][2] = {{",\"tag\":65536", "tag"},
                            {",\"phy\":\"lora\"", "lacks that phy"},
                            {",\"channel\":10", "no such channel"},
                            {",\"limit\":61", "limit"},
                            {",\"limit\":0", "limit"},
                            {",\"slotMicros\":60000001", "slotMicros"},
                            {",\"guardMicros\":2000", "guardMicros"},
                            {",\"leadIn\":65436", "lastRound"},
                            {",\"lastRound\":0", "lastRound"},
                            {",\"waitMillis\":-1", "waitMillis"},
                            {",\"seed\":\"x\"", "seed"},
                            {",\"kinds\":[1]", "kinds"}};
  prepare(PIECEMEAL);
  for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
    CHECK(REFUSED("unsupported", arm(wrong[i][0])) && WROTE(wrong[i][1]) && !is_on());
  }
  arm(",\"limit\":60,\"guardMicros\":1999,\"leadIn\":65435,\"channel\":9");
  CHECK(is_on() && script_tuning.channel == 9 && script_tuning.power_dbm == RR_RADIO_DEFAULT);
}

static void the_table_of_kinds_is_the_algorithms_or_else_the_rigs(void) {
  prepare(PIECEMEAL);
  arm(",\"kinds\":[\"one\",\"two\"]");
  CHECK(WROTE("\"type\":\"armed\",\"kinds\":[\"one\",\"two\"]"));
  char long_kinds[300];
  sprintf(long_kinds, ",\"tag\":8,\"kinds\":[\"%0100d\",\"%0100d\"]", 1, 2);
  CHECK(REFUSED("full", arm(long_kinds)));
  arm("");
  CHECK(WROTE("[\"one\",\"two\"]"));
  ASK("disarm", "}");
  flash("\"algorithm\":\"tdma\",\"label\":\"11\",\"advice\":[]");
  arm(",\"tag\":8,\"kinds\":[\"one\"]");
  CHECK(WROTE("\"kinds\":[\"state\"]"));
}

static void a_run_is_told_as_it_went(void) {
  prepare(PIECEMEAL);
  arm(",\"lastRound\":4");
  script_pass();
  script_hear(2, 7, "\x00\x01\x02\x01\x01\x62", 6, 2 * SLOT + 30);
  script_miss(25);
  ASK("poll", "}");
  CHECK(
      WROTE("\"state\":\"running\",\"tag\":7,\"round\":3,\"held\":2,\"entries\":3,"
            "\"clockRound\":1,\"firstRound\":1,\"missed\":1,\"maxLateMicros\":25,"
            "\"maxErrorMicros\":30,\"wrongRound\":0,\"foreign\":0,\"malformed\":0}"));
  run_to_the_end();
  ASK("poll", "}");
  CHECK(WROTE("\"end\":\"lastRound\",\"micros\":8015,\"txMicros\":1000,\"rxMicros\":1630}"));
  ASK("readJournal", ",\"from\":0}");
  CHECK(
      WROTE("\"from\":0,\"entries\":[[1,\"s\",2426385138],[2,\"h\",2647530394,-70],[3,\"m\",25]]"));
  ASK("held", "}");
  CHECK(WROTE("[{\"id\":0,\"text\":\"a\"},{\"id\":1,\"text\":\"b\"}]"));
}

static void the_journal_comes_in_pages(void) {
  prepare(PIECEMEAL);
  arm("");
  run_to_the_end();
  ASK("poll", "}");
  CHECK(WROTE("\"entries\":40") && WROTE("\"journalFullRound\":81"));
  ASK("readJournal", ",\"from\":0}");
  CHECK(bench_times_written("\"s\"") == 32);
  ASK("readJournal", ",\"from\":38,\"count\":2147483647}");
  CHECK(bench_times_written("\"s\"") == 2 && WROTE("[[77,"));
  ASK("readJournal", ",\"from\":41}");
  CHECK(WROTE("\"entries\":[]"));
}

static void a_repeated_arm_changes_nothing_and_another_tag_starts_afresh(void) {
  prepare(PIECEMEAL);
  arm("");
  script_pass();
  arm("");
  CHECK(WROTE("armed") && script_task.kind == RR_TASK_LISTEN);
  arm(",\"tag\":8");
  CHECK(script_task.kind == RR_TASK_TRANSMIT && script_task.frame[2] == 8);
  run_to_the_end();
  arm(",\"tag\":8");
  CHECK(WROTE("armed") && !is_on());
}

static void a_node_on_the_air_is_left_alone_until_it_is_disarmed(void) {
  prepare(PIECEMEAL);
  arm("");
  script_pass();
  CHECK(REFUSED("unsupported", flash(PIECEMEAL)) && REFUSED("unsupported", ASK("held", "}")));
  CHECK(REFUSED("unsupported", bench_ask(1, "{\"type\":\"start\",\"sleep\":true}")));
  ASK("disarm", "}");
  CHECK(!is_on() && WROTE("\"end\":\"disarmed\"") && WROTE("\"entries\":1"));
  CHECK(REFUSED("lost", bench_ask(2, "{\"type\":\"tick\",\"round\":1}")));
  bench_ask(1, "{\"type\":\"start\",\"sleep\":true}");
  CHECK(WROTE("\"action\":") && REFUSED("lost", ASK("readJournal", ",\"from\":0}")));
}

static void each_end_has_its_name(void) {
  prepare(PIECEMEAL);
  arm(",\"startsClock\":false");
  ASK("poll", "}");
  CHECK(WROTE("\"waiting\"") && !WROTE("clockRound"));
  run_to_the_end();
  ASK("poll", "}");
  CHECK(WROTE("\"end\":\"noClock\""));
  arm(",\"tag\":8,\"limit\":2");
  ASK("poll", "}");
  CHECK(WROTE("\"end\":\"full\",\"detail\":\"the packet is over the limit\""));
  flash("\"algorithm\":\"piecemeal\",\"label\":\"11\",\"advice\":[2,3,2]");
  arm(",\"tag\":9");
  ASK("poll", "}");
  CHECK(WROTE("\"end\":\"threw\",\"detail\":"));
  flash("\"algorithm\":\"piecemeal\",\"label\":\"11\",\"advice\":[1,20,2]");
  arm(",\"tag\":10");
  run_to_the_end();
  ASK("poll", "}");
  CHECK(WROTE("\"end\":\"stopped\""));
}

static void a_release_turns_the_radio_off(void) {
  prepare(PIECEMEAL);
  arm("");
  ASK("release", "}");
  CHECK(!is_on());
}

static void so_does_the_end_of_the_lease_although_no_request_comes(void) {
  prepare(PIECEMEAL);
  arm("");
  rr_serial serial;
  rr_serial_init(&serial, &bench_device, 115200);
  rr_serial_poll(&serial, 999);
  CHECK(is_on());
  rr_serial_poll(&serial, 1);
  CHECK(!is_on());
  lease();
  CHECK(REFUSED("lost", ASK("readJournal", ",\"from\":0}")));
}

/// Surveys ////////////////////////////////////////////////////////////////////////////////////////

static rr_json survey(int tag, int boards, int index) {
  return ASK("survey", ",\"tag\":%d,\"phy\":\"script\",\"channel\":3,\"boards\":%d,\"index\":%d}",
             tag, boards, index);
}

static void hear_board(int index, uint16_t tag) {
  script_hear(index, tag, "filler", 6, script_task.at);
}

static void a_survey_tallies_the_frames_of_its_boards(void) {
  add_radio();
  lease();
  CHECK(REFUSED("full", survey(5, JOURNAL_SIZE + 1, 0)) && REFUSED("unsupported", survey(5, 3, 3)));
  survey(5, JOURNAL_SIZE, 1);
  hear_board(0, 5);
  hear_board(0, 6);
  hear_board(JOURNAL_SIZE, 5);
  survey(5, JOURNAL_SIZE, 1);
  hear_board(39, 5);
  hear_board(39, 5);
  script_pass();
  ASK("poll", "}");
  CHECK(is_on() && WROTE("\"state\":\"surveying\",\"tag\":5}"));
  ASK("disarm", "}");
  CHECK(!is_on() && WROTE("\"idle\""));
  ASK("readTallies", ",\"from\":0,\"count\":99}");
  CHECK(WROTE("\"sent\":0,\"heard\":[[0,1,-700],[39,2,-700]]"));
  ASK("readTallies", ",\"from\":1}");
  CHECK(WROTE("\"heard\":[]"));
  survey(6, JOURNAL_SIZE, 1);
  ASK("readTallies", ",\"from\":0}");
  CHECK(WROTE("\"heard\":[]"));
}

static void a_board_sends_its_frames_once_and_makes_up_for_a_missed_one(void) {
  add_radio();
  lease();
  survey(5, 3, 2);
  CHECK(
      REFUSED("unsupported", ASK("surveySend", ",\"frames\":3,\"size\":65,\"slotMicros\":2000}")));
  for (uint32_t slot = 1; slot <= 4; slot++) {
    ASK("surveySend", ",\"frames\":3,\"size\":64,\"slotMicros\":2000}");
    CHECK(script_task.kind == RR_TASK_TRANSMIT &&
          script_task.at == SCRIPT_LEAD_MICROS + slot * SLOT);
    CHECK(script_task.size == 64 && memcmp(script_task.frame, "\x02\x00\x05\x00", 4) == 0);
    if (slot == 2) {
      script_miss(1);
    } else {
      script_pass();
    }
  }
  ASK("surveySend", ",\"frames\":3,\"size\":64,\"slotMicros\":2000}");
  ASK("readTallies", ",\"from\":0,\"count\":0}");
  CHECK(WROTE("\"sent\":3") && script_task.kind == RR_TASK_LISTEN && script_tuning.channel == 3);
}

int main(void) {
  void (*const tests[])(void) = {
      only_a_board_with_a_radio_offers_the_air,
      all_need_the_lease_and_then_something_to_tell,
      a_key_out_of_range_is_refused_by_name,
      the_table_of_kinds_is_the_algorithms_or_else_the_rigs,
      a_run_is_told_as_it_went,
      the_journal_comes_in_pages,
      a_repeated_arm_changes_nothing_and_another_tag_starts_afresh,
      a_node_on_the_air_is_left_alone_until_it_is_disarmed,
      each_end_has_its_name,
      a_release_turns_the_radio_off,
      so_does_the_end_of_the_lease_although_no_request_comes,
      a_survey_tallies_the_frames_of_its_boards,
      a_board_sends_its_frames_once_and_makes_up_for_a_missed_one,
  };
  return bench_run(tests, sizeof tests / sizeof *tests);
}
