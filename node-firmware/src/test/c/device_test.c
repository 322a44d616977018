// What `rig conform` does not reach: a bad serial line, full buffers, noise and slow algorithms.
#include <string.h>

#include "bench.h"
#include "protocol/json.h"

#define RELEASE "{\"v\":1,\"run\":\"r\",\"slot\":0,\"seq\":1,\"body\":{\"type\":\"release\"}}"
#define FIRST_REPLY "#RR1 D E 0000002a 0000 "
#define SECOND_REPLY "#RR1 D E 0000002b 0000 "

static const char *padded_request(size_t size) {
  static char text[2 * BENCH_MAX_PACKET];
  memset(text, ' ', size);
  memcpy(text, RELEASE, strlen(RELEASE));
  return text;
}

static void send_packet(uint32_t packet, size_t size) {
  const char *rest = padded_request(size);
  uint32_t index = 0;
  for (; size > RR_PART_SIZE; size -= RR_PART_SIZE, rest += RR_PART_SIZE) {
    bench_send_frame('M', packet, index++, rest, RR_PART_SIZE);
  }
  bench_send_frame('E', packet, index, rest, size);
}

static void acknowledge_reply(uint32_t number) {
  bench_send_frame('A', BENCH_BOOT_RANDOM + number, 0, "", 0);
}

static void only_the_intact_frame_of_the_rig_is_acknowledged(void) {
  const char *lines =
      "#RR1 R E 0000002a 0000 e30= 4e601754\n"
      "login: #RR1 R E 00#RR1 R E 0000002a 0000 e30= 4e601753\n";
  const char *echo = "#RR1 D E 00000007 0000 e30= ";
  bench_send(lines, strlen(lines));
  bench_send_with_crc(echo, strlen(echo));
  bench_serve_serial();
  CHECK(strcmp(bench_output, "#RR1 D A 0000002a 0000  f44f3987\n") == 0);
}

static void a_repeated_frame_is_acknowledged_but_taken_once(void) {
  send_packet(7, 100);
  send_packet(7, 100);
  acknowledge_reply(0);
  bench_serve_serial();
  CHECK(bench_times_written("#RR1 D A 00000007") == 2 && bench_times_written("#RR1 D E") == 1);
}

static void a_packet_with_a_gap_is_dropped(void) {
  bench_send_frame('M', 7, 0, RELEASE, strlen(RELEASE));
  bench_send_frame('E', 7, 2, " ", 1);
  bench_send_frame('E', 7, 1, " ", 1);
  bench_serve_serial();
  CHECK(bench_times_written("#RR1 D A") == 3 && bench_times_written("#RR1 D E") == 0);
}

static void a_reply_is_tried_four_times(void) {
  send_packet(7, 100);
  acknowledge_reply(1);
  bench_serve_serial();
  CHECK(bench_times_written(FIRST_REPLY) == 4);
  CHECK(bench_millis == 4 * (150 + 275));  // three frames take 275 ms
}

static void a_packet_that_comes_during_a_reply_waits_its_turn(void) {
  send_packet(7, 100);
  send_packet(8, 1000);
  acknowledge_reply(0);
  acknowledge_reply(1);
  bench_serve_serial();
  CHECK(bench_times_written(FIRST_REPLY) == 1 && bench_times_written(SECOND_REPLY) == 1);
}

static void a_frame_without_room_is_acknowledged_only_when_there_is(void) {
  send_packet(7, BENCH_MAX_PACKET);
  send_packet(8, 100);
  acknowledge_reply(0);
  send_packet(8, 100);
  bench_serve_serial();
  CHECK(bench_times_written("#RR1 D A 00000008") == 1 && bench_times_written(SECOND_REPLY) > 0);
}

static void a_packet_above_max_packet_is_dropped(void) {
  send_packet(7, BENCH_MAX_PACKET + 1);
  send_packet(8, 2 * BENCH_MAX_PACKET);
  send_packet(9, BENCH_MAX_PACKET);
  bench_serve_serial();
  CHECK(bench_times_written(FIRST_REPLY) > 0 && bench_times_written(SECOND_REPLY) == 0);
}

static void a_line_above_max_packet_is_dropped(void) {
  for (size_t size = BENCH_MAX_PACKET + 1; size >= BENCH_MAX_PACKET; size--) {
    bench_send(padded_request(size), size);
    bench_send("\n", 1);
  }
  bench_serve_lines();
  CHECK(bench_times_written("\"ok\"") == 1);
}

static rr_json flash(const char *algorithm, const char *label, int text_length) {
  bench_ask(1, "{\"type\":\"lease\",\"holder\":\"test\",\"millis\":1000}");
  return bench_ask(2,
                   "{\"type\":\"flash\",\"image\":{\"algorithm\":\"%s\",\"version\":1,\"label\":\"%"
                   "s\",\"advice\":[],\"source\":{\"id\":0,\"text\":\"%*s\"}}}",
                   algorithm, label, text_length, "");
}

static rr_json hear_source(int round, int id) {
  return bench_ask(round + 1,
                   "{\"type\":\"tick\",\"round\":%d,\"heard\":{\"kind\":\"share\",\"values\":[],"
                   "\"payload\":[{\"id\":%d,\"text\":\"x\"}]}}",
                   round, id);
}

static void what_does_not_fit_is_refused_with_full(void) {
  CHECK(bench_is_refusal(flash("kb", "00000", (int)bench_config.image_size), "full"));
  CHECK(!bench_is_refusal(flash("kb", "00000", (int)bench_config.text_size), "full"));
  CHECK(!bench_is_refusal(bench_ask(1, "{\"type\":\"start\"}"), "full"));
  CHECK(bench_is_refusal(hear_source(1, 1), "full"));

  bench_reset();
  flash("kb", "00000", 0);
  bench_ask(1, "{\"type\":\"start\"}");
  for (int id = 1; id <= BENCH_MAX_MESSAGES; id++) {
    CHECK(bench_is_refusal(hear_source(id, id), "full") == (id == BENCH_MAX_MESSAGES));
  }
}

static void a_full_node_gives_way_to_an_image(void) {
  flash("kb", "00000", (int)bench_config.text_size);
  bench_ask(1, "{\"type\":\"start\"}");
  CHECK(rr_json_equals(rr_json_get(flash("kb", "00001", 0), "type"), "ok"));
  CHECK(bench_is_refusal(hear_source(1, 1), "lost"));
}

static void a_refused_image_leaves_the_old_one_and_its_node(void) {
  flash("kb", "00000", 1);
  bench_ask(1, "{\"type\":\"start\"}");
  CHECK(bench_is_refusal(flash("kb", "111", 2), "unsupported"));
  hear_source(1, 1);
  CHECK(bench_times_written("\"held\":2") == 1);
  bench_ask(0, "{\"type\":\"read\"}");
  CHECK(bench_times_written("\"00000\",\"advice\":[],\"source\":{\"id\":0,\"text\":\" \"}") == 1);
}

static void a_heard_message_may_have_more_values_than_a_sent_one(void) {
  flash("kb", "00000", 0);
  bench_ask(1, "{\"type\":\"start\"}");
  rr_json reply =
      bench_ask(2,
                "{\"type\":\"tick\",\"round\":1,\"heard\":{\"kind\":\"x\",\"payload\":[],"
                "\"values\":[1,2,3,4,5,6,7,8,9,10,9000000000000000000]}}");
  CHECK(bench_is_refusal(reply, "threw") && bench_times_written("too large") == 1);
}

static void a_label_that_cannot_be_run_is_refused(void) {
  CHECK(bench_is_refusal(flash("kb", "0000", 0), "unsupported"));
  CHECK(bench_is_refusal(flash("kb-fast", "0101", 0), "unsupported"));
  CHECK(!bench_is_refusal(flash("kb-fast", "01010", 0), "unsupported"));
}

// An algorithm that takes 5 ms for a step, and stops on noise.

static void start_listening(rr_node *node, void *state, const rr_setup *setup) {
  (void)state, (void)setup;
  rr_listen(node, 1);
}

static void stop_on_noise(rr_node *node, void *state, int64_t elapsed, const rr_message *heard) {
  (void)state, (void)elapsed, (void)heard;
  bench_millis += 5;
  rr_listen(node, 1);
  if (rr_heard_noise(node)) rr_stop(node);
}

static void start_own_algorithm(int call_millis) {
  static const rr_algorithm shy = {.name = "shy",
                                   .version = 1,
                                   .collision_detection = true,
                                   .can_run = bench_runs_any_label,
                                   .start = start_listening,
                                   .step = stop_on_noise};
  static const rr_algorithm *const algorithms[] = {&rr_kb, &shy, NULL};
  bench_config.algorithms = algorithms;
  flash("shy", "", 0);
  bench_ask(1, "{\"type\":\"start\",\"callMillis\":%d}", call_millis);
}

static void noise_reaches_an_algorithm_that_asks_for_it(void) {
  start_own_algorithm(5);
  bench_ask(0, "{\"type\":\"hello\"}");
  CHECK(bench_times_written("\"collisionDetection\":[\"shy\"]") == 1);
  bench_ask(2, "{\"type\":\"tick\",\"round\":1,\"noise\":false}");
  CHECK(bench_times_written("\"listen\"") == 1);
  bench_ask(3, "{\"type\":\"tick\",\"round\":2,\"noise\":true}");
  CHECK(bench_times_written("\"stop\"") == 1);
}

static void a_slow_algorithm_fails_the_run(void) {
  start_own_algorithm(4);
  CHECK(bench_is_refusal(bench_ask(2, "{\"type\":\"tick\",\"round\":1}"), "threw"));
}

static void a_malformed_tick_changes_nothing(void) {
  start_own_algorithm(5);
  CHECK(bench_is_refusal(bench_ask(2, "{\"type\":\"tick\"}"), "unsupported"));
  CHECK(bench_is_refusal(bench_ask(2, "{\"type\":\"tick\",\"round\":1,\"heard\":{}}"),
                         "unsupported"));
  bench_ask(2, "{\"type\":\"tick\",\"round\":1}");
  CHECK(bench_times_written("\"listen\"") == 1);
}

// It wraps during the first step.
static uint32_t now_micros(void *context) {
  (void)context;
  return (uint32_t)(1000 * bench_millis - 2000);
}

static void a_call_is_timed_only_if_the_rig_asks(void) {
  bench_config.now_micros = now_micros;
  start_own_algorithm(5);
  CHECK(bench_times_written("micros") == 0);
  bench_ask(2, "{\"type\":\"start\",\"timed\":true}");
  bench_ask(3, "{\"type\":\"tick\",\"round\":1}");
  CHECK(bench_times_written("\"micros\":5000}") == 1);
}

int main(void) {
  void (*const tests[])(void) = {
      only_the_intact_frame_of_the_rig_is_acknowledged,
      a_repeated_frame_is_acknowledged_but_taken_once,
      a_packet_with_a_gap_is_dropped,
      a_reply_is_tried_four_times,
      a_packet_that_comes_during_a_reply_waits_its_turn,
      a_frame_without_room_is_acknowledged_only_when_there_is,
      a_packet_above_max_packet_is_dropped,
      a_line_above_max_packet_is_dropped,
      what_does_not_fit_is_refused_with_full,
      a_full_node_gives_way_to_an_image,
      a_refused_image_leaves_the_old_one_and_its_node,
      a_heard_message_may_have_more_values_than_a_sent_one,
      a_label_that_cannot_be_run_is_refused,
      noise_reaches_an_algorithm_that_asks_for_it,
      a_slow_algorithm_fails_the_run,
      a_malformed_tick_changes_nothing,
      a_call_is_timed_only_if_the_rig_asks,
  };
  return bench_run(tests, sizeof tests / sizeof *tests);
}
