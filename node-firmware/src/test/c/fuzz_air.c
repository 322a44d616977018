// A libFuzzer target: what strangers may transmit to the runtime, each algorithm, and a survey.
//
// The first byte of an input picks the node, and the second its plan. Then each task takes a byte
// for how it ends, and a frame takes one for its size and that many more.
#include <string.h>

#include "air/packet.h"
#include "air/survey.h"
#include "check.h"
#include "scripted_radio.h"

enum { TAG = 0x0101, SLOT = 2000, LIMIT = 60, JOURNAL_SIZE = 24, MESSAGES = 40 };
enum { MISSED = 0, SILENT = 1, ANY_BYTES = 2, LONG_SILENCE = 3 };  // any other has the right header

static const struct {
  const rr_algorithm *algorithm;
  const char *label;
  size_t advice_count;
  int64_t advice[6];
} images[] = {{&rr_kb, "01110", 0, {0}},
              {&rr_kb, "000110", 0, {0}},
              {&rr_kb, "1100101", 0, {0}},
              {&rr_kb_fast, "010110", 0, {0}},
              {&rr_kb_fast, "", 0, {0}},
              {&rr_tdma, "001", 0, {0}},
              {&rr_decay, "0", 2, {3, 50}},
              {&rr_piecemeal, "001", 4, {MESSAGES, LIMIT, 128, 2}},
              {&rr_piecemeal, "11", 3, {3, LIMIT, 1 << 30}},
              {&rr_sturdy, "001", 6, {MESSAGES, LIMIT, 64, 6, 50, 3}},
              {&rr_sturdy, "11", 6, {2, 12, 4, 3, 9, 16}}};

typedef struct input {
  const uint8_t *at, *end;
} input;

static uint8_t take_byte(input *in) {
  return in->at < in->end ? *in->at++ : 0;
}

static void end_task(input *in, int32_t round) {
  uint8_t how = take_byte(in);
  if (how % 8 == MISSED) {
    script_miss(1u + how);
  } else if (how % 8 == SILENT || how % 8 == LONG_SILENCE || script_task.kind != RR_TASK_LISTEN) {
    int tasks = how % 8 == LONG_SILENCE ? how / 8 : 0;
    do script_pass();
    while (tasks-- > 0 && script_task.kind != RR_TASK_FINISH);
  } else {
    size_t size = take_byte(in);
    if (size > (size_t)(in->end - in->at)) size = (size_t)(in->end - in->at);
    uint32_t began = script_task.at + how * 2u;
    if (how % 8 == ANY_BYTES) {
      script_hear_bytes(in->at, size, began, 8 * (uint32_t)size);
    } else {
      script_hear(round, TAG, in->at, size, began);
    }
    in->at += size;
  }
}

static void check_frame(const rr_air *air) {
  const uint8_t *frame = script_task.frame;
  rr_decoded_packet decoded;
  CHECK((uint16_t)(frame[0] | frame[1] << 8) == (uint16_t)(air->report.round + 1));
  CHECK(air->report.round < 0 || rr_decode_packet(air->node, &air->plan, frame + RR_AIR_HEADER_SIZE,
                                                  script_task.size - RR_AIR_HEADER_SIZE, &decoded));
}

// Each buffer is a block of its own, and sturdy's state is no larger than it asks for.
static void start_node(rr_node *node, size_t choice) {
  static rr_held_message messages[MESSAGES];
  static char texts[MESSAGES * LIMIT];
  const rr_algorithm *algorithm = images[choice].algorithm;
  rr_image image = {
      algorithm, images[choice].label,          images[choice].advice, images[choice].advice_count,
      1,         {1, (const uint8_t *)"own", 3}};
  rr_setup setup = {strlen(image.label), image.advice_count, image.label, image.advice};
  size_t size = algorithm->state_needed ? algorithm->state_needed(&setup) : RR_STATE_SIZE;
  rr_node_start(node, &(rr_memory){messages, MESSAGES, texts, sizeof texts, malloc(size), size},
                &image);
  CHECK(rr_node_failure(node).code == RR_NO_FAILURE);
}

static void as_run(input in) {
  static rr_journal_entry journal[JOURNAL_SIZE];
  static rr_air air;
  rr_node node;
  start_node(&node, take_byte(&in) % (sizeof images / sizeof *images));
  uint8_t flags = take_byte(&in);
  rr_air_plan plan = {TAG, LIMIT, SLOT, 600, flags & 2, 500, flags & 1, 1000, flags, NULL};
  rr_air_start(&air, &node, &script_radio, &plan, journal, JOURNAL_SIZE);
  script_radio.start(NULL, &(rr_tuning){0, 0}, rr_air_next, &air);
  while (in.at < in.end && script_task.kind != RR_TASK_FINISH) {
    if (script_task.kind == RR_TASK_TRANSMIT) check_frame(&air);
    end_task(&in, air.report.has_clock ? air.report.round + 1 : flags / 4 - 1);
  }
  for (size_t i = 1; i < air.report.entries; i++) CHECK(journal[i - 1].round < journal[i].round);
  CHECK(node.algorithm != &rr_sturdy || air.report.end != RR_AIR_FAILED);
  free(node.memory.state_buffer);
}

static void as_survey(input in) {
  static rr_tally tallies[JOURNAL_SIZE];
  static rr_survey survey;
  rr_survey_listen(&survey, &script_radio, TAG, 0, tallies, JOURNAL_SIZE);
  script_radio.start(NULL, &(rr_tuning){0, 0}, rr_survey_next, &survey);
  while (in.at < in.end) end_task(&in, *in.at);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  void (*const ways[])(input) = {as_run, as_survey};
  for (size_t i = 0; i < 2; i++) {
    script_radio.stop(NULL);
    script_micros = UINT32_MAX - 5 * SLOT;
    ways[i]((input){data, data + size});
  }
  return 0;
}
