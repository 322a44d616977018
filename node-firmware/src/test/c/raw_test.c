// Sleep, raw bytes, and piecemeal where its memory ends.
#include <string.h>

#include "bench.h"
#include "protocol/json.h"

#define START "{\"type\":\"start\",\"sleep\":true}"
#define OLD_START "{\"type\":\"start\"}"
#define WROTE(text) (bench_times_written(text) == 1)

// Sends its own message, and then holds what it hears as message 7, and sends that.

static void send_own(rr_node *node, void *state, const rr_setup *setup) {
  (void)state, (void)setup;
  size_t size = 0;
  const uint8_t *bytes = rr_held(node, rr_own_id(node), &size);
  rr_send(node, "own", bytes, size);
}

static void send_back(rr_node *node, void *state, int64_t elapsed, const rr_message *heard) {
  (void)state, (void)elapsed;
  rr_hold(node, 7, heard->data, heard->size);
  rr_send(node, "echo", heard->data, heard->size);
}

// Sleeps for five rounds, and then says what it has been told.

static void fall_asleep(rr_node *node, void *state, const rr_setup *setup) {
  (void)state, (void)setup;
  rr_sleep(node, 5);
}

static void tell(rr_node *node, void *state, int64_t elapsed, const rr_message *heard) {
  (void)state;
  rr_transmit(node, "told", (int64_t[]){elapsed, heard != NULL}, 2, RR_NOTHING);
}

// Holds a placeholder as message 7, and writes the first byte that it hears into that.

static void wait_to_hear(rr_node *node, void *state, const rr_setup *setup) {
  (void)state, (void)setup;
  rr_listen(node, RR_NEVER);
}

static void fill_in(rr_node *node, void *state, int64_t elapsed, const rr_message *heard) {
  (void)state, (void)elapsed;
  size_t size;
  if (!rr_hold(node, 7, (const uint8_t *)"?", 1))
    *(uint8_t *)rr_held(node, 7, &size) = *heard->data;
  rr_listen(node, RR_NEVER);
}

static void flash(const char *algorithm, const char *advice, const char *text) {
  static const rr_algorithm echo = {.name = "echo",
                                    .version = 1,
                                    .can_run = bench_runs_any_label,
                                    .start = send_own,
                                    .step = send_back,
                                    .reads_messages = true};
  static const rr_algorithm blind = {
      .name = "blind", .version = 1, .can_run = bench_runs_any_label, .start = send_own};
  static const rr_algorithm sleeper = {.name = "sleeper",
                                       .version = 1,
                                       .can_run = bench_runs_any_label,
                                       .start = fall_asleep,
                                       .step = tell};
  static const rr_algorithm patcher = {.name = "patcher",
                                       .version = 1,
                                       .reads_messages = true,
                                       .can_run = bench_runs_any_label,
                                       .start = wait_to_hear,
                                       .step = fill_in};
  static const rr_algorithm *const algorithms[] = {&echo,    &blind,        &sleeper,
                                                   &patcher, &rr_piecemeal, NULL};
  bench_reset();
  bench_config.algorithms = algorithms;
  bench_ask(1, "{\"type\":\"lease\",\"holder\":\"test\",\"millis\":1000}");
  bench_ask(2,
            "{\"type\":\"flash\",\"image\":{\"algorithm\":\"%s\",\"version\":1,\"label\":\"00\","
            "\"advice\":[%s],\"source\":{\"id\":0,\"text\":\"%s\"}}}",
            algorithm, advice, text);
  CHECK(WROTE("\"ok\""));
}

static rr_json start(const char *algorithm, const char *advice, const char *text) {
  flash(algorithm, advice, text);
  return bench_ask(1, START);
}

static rr_json hear(int seq, int round, const char *base64) {
  return bench_ask(seq,
                   "{\"type\":\"tick\",\"round\":%d,\"heard\":{\"kind\":\"raw\",\"values\":[],"
                   "\"payload\":[],\"data\":\"%s\"}}",
                   round, base64);
}

static void sleep_is_played_as_listening_for_a_rig_that_lacks_it(void) {
  start("sleeper", "", "");
  CHECK(WROTE("{\"do\":\"sleep\",\"rounds\":5}"));
  bench_ask(2, OLD_START);
  CHECK(WROTE("{\"do\":\"listen\",\"rounds\":5}"));
  hear(3, 2, "");
  CHECK(WROTE("{\"do\":\"listen\",\"rounds\":3}"));
  hear(4, 5, "");
  CHECK(WROTE("\"values\":[5,0]"));
  hear(5, 6, "");
  CHECK(WROTE("\"values\":[1,1]"));
}

static void raw_bytes_need_a_rig_that_knows_them(void) {
  flash("echo", "", "a");
  bench_ask(0, "{\"type\":\"hello\"}");
  CHECK(WROTE("\"readsMessages\":[\"echo\",\"patcher\",\"piecemeal\"]"));
  CHECK(bench_is_refusal(bench_ask(1, OLD_START), "unsupported"));
  bench_ask(1, START);
  CHECK(WROTE("\"values\":[],\"payload\":[],\"data\":\"YQ==\""));
}

static void an_algorithm_that_does_not_read_messages_cannot_send_bytes(void) {
  CHECK(bench_is_refusal(start("blind", "", "a"), "threw"));
}

static void every_spelling_of_a_text_gives_the_same_bytes(void) {
  const char *spellings[] = {"\xf0\x9f\x93\xa1\xe2\x82\xac\xc3\xa9\\n\\\"/\\u0000",
                             "\\uD83D\\udce1\\u20AC\\u00e9\\u000a\\u0022\\/\\u0000"};
  for (size_t i = 0; i < 2; i++) {
    start("echo", "", spellings[i]);
    CHECK(WROTE("\"8J+ToeKCrMOpCiIvAA==\""));
    bench_ask(2, "{\"type\":\"collect\"}");
    CHECK(WROTE("\"\xf0\x9f\x93\xa1\xe2\x82\xac\xc3\xa9\\u000a\\u0022/\\u0000\""));
  }
}

static void bytes_that_are_not_utf8_are_reported_as_one_replacement(void) {
  // An invalid byte, a cut character, an overlong one, a surrogate, and one beyond U+10FFFF.
  const char *packets[] = {"Yf8=", "4oI=", "wIA=", "7aCA", "9JCAgA=="};
  for (size_t i = 0; i < sizeof packets / sizeof *packets; i++) {
    start("echo", "", "a");
    hear(2, 1, packets[i]);
    CHECK(WROTE(packets[i]));
    bench_ask(3, "{\"type\":\"collect\"}");
    CHECK(WROTE("{\"id\":7,\"text\":\"\\ufffd\"}"));
  }
}

static void data_that_is_not_base64_changes_nothing(void) {
  start("echo", "", "a");
  CHECK(bench_is_refusal(hear(2, 1, "a!"), "unsupported"));
  hear(2, 1, "");
  CHECK(WROTE("\"held\":2") && WROTE("\"data\":\"\""));
}

// The text buffer takes a packet three times: as heard, as held and as sent.
static void a_packet_is_sent_whole_or_refused_with_full(void) {
  for (size_t size = 3; size < 2 * bench_config.text_size; size += 3) {
    char base64[BENCH_MAX_PACKET] = {0};
    memset(base64, 'Y', size / 3 * 4);
    start("echo", "", "");
    bool is_full = bench_is_refusal(hear(2, 1, base64), "full");
    CHECK(is_full == (3 * size > bench_config.text_size) && (is_full || WROTE(base64)));
  }
}

static void piecemeal_refuses_bitmaps_that_do_not_fit(void) {
  CHECK(!bench_is_refusal(start("piecemeal", "800,125,2", "a"), "full"));
  CHECK(bench_is_refusal(start("piecemeal", "1000000,1000000,2", "a"), "full"));
}

static void piecemeal_refuses_a_neighbour_too_many(void) {
  // A round of 0, codes of 1 to 8 bits, and an empty bitmap; then the same in round 1.
  const char *neighbours[] = {"AAEA", "AAIA", "AAMA", "AAQA", "AAUA", "AAYA", "AAcA", "AAgA",
                              "AQEA", "AQIA", "AQMA", "AQQA", "AQUA", "AQYA", "AQcA", "AQgA"};
  start("piecemeal", "2,125,256", "a");
  bench_device.node.memory.state_size = 256;
  int count = 0;
  while (!bench_is_refusal(hear(count + 2, count + 1, neighbours[count]), "full")) {
    CHECK(++count < 16);
  }
  CHECK(count >= 4 && WROTE("state buffer"));
}

static void piecemeal_holds_only_the_whole_messages_of_a_packet(void) {
  start("piecemeal", "3,125,2", "a");
  hear(2, 1, "AAEHAQFiAgVj");  // message 1 is "b", and message 2 lacks four of its five bytes
  bench_ask(3, "{\"type\":\"collect\"}");
  CHECK(WROTE("[{\"id\":0,\"text\":\"a\"},{\"id\":1,\"text\":\"b\"}]"));
}

static void new_and_changed_messages_are_named_only_when_asked_for(void) {
  start("patcher", "", "a");
  CHECK(!WROTE("recovered"));
  bench_ask(2, "{\"type\":\"start\",\"sleep\":true,\"recovered\":true}");
  CHECK(WROTE("\"recovered\":[[0,3904355907]]"));
  for (int repeat = 0; repeat < 2; repeat++) {
    hear(3, 1, "Yg==");
    CHECK(WROTE("\"recovered\":[[7,1684325040]]"));
  }
  hear(4, 2, "Yg==");
  CHECK(WROTE("\"recovered\":[[0,3904355907],[7,1908338681]]"));
  hear(5, 3, "Yg==");
  CHECK(WROTE("\"action\":") && !WROTE("recovered"));
}

int main(void) {
  void (*const tests[])(void) = {
      sleep_is_played_as_listening_for_a_rig_that_lacks_it,
      raw_bytes_need_a_rig_that_knows_them,
      an_algorithm_that_does_not_read_messages_cannot_send_bytes,
      every_spelling_of_a_text_gives_the_same_bytes,
      bytes_that_are_not_utf8_are_reported_as_one_replacement,
      data_that_is_not_base64_changes_nothing,
      a_packet_is_sent_whole_or_refused_with_full,
      new_and_changed_messages_are_named_only_when_asked_for,
      piecemeal_refuses_bitmaps_that_do_not_fit,
      piecemeal_refuses_a_neighbour_too_many,
      piecemeal_holds_only_the_whole_messages_of_a_packet,
  };
  return bench_run(tests, sizeof tests / sizeof *tests);
}
