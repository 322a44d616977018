// Counts the instructions of a step on the air, which is one call of rr_air_next, on a Cortex-M4.
// It runs on qemu's mps2-an386 with -icount, where a timer advances by instructions alone.
//
// A node meets 16 neighbours and 54 messages. The last neighbour sends just before the node's turn,
// so one step takes in a full packet and writes another.
#include <string.h>

#include "air/radiorig_air.h"
#include "check.h"

enum { BUDGET = 25000, K = 54, NEIGHBOURS = 16, PERIOD = 32, CODE_BITS = 5, OWN_ID = 27 };
enum { SLOT_MICROS = 10000, TRIALS = 48, WINDOWS = 12, LONGEST_MESSAGE = 64 };
#define LABEL "010001"  // no coordinator, and the turn after the last neighbour's

/// Counting ///////////////////////////////////////////////////////////////////////////////////////

// Its control, its value, which counts down, and the value that it starts from.
static volatile uint32_t *const timer = (volatile uint32_t *)0x40000000;
static double ticks_per_instruction;

static uint32_t ticks_of_loop(uint32_t passes) {
  uint32_t before = timer[1];
  __asm__ volatile("1: subs %0, #1\n bne 1b" : "+r"(passes) : : "cc");
  return before - timer[1];
}

static void calibrate(void) {
  timer[2] = UINT32_MAX;
  timer[0] = 1;
  ticks_per_instruction = ticks_of_loop(1000000) / 2e6;
  double known = ticks_of_loop(BUDGET / 2) / ticks_per_instruction;
  CHECK(known > BUDGET - 10 && known < BUDGET + 10);
}

/// The neighbours /////////////////////////////////////////////////////////////////////////////////

typedef struct trial {
  const rr_algorithm *algorithm;
  size_t limit, message_size;
  int number;
  uint8_t order[K];  // in which the messages come
  size_t delivered;
} trial;

static const uint8_t text[LONGEST_MESSAGE];

// Neighbours that lack all make the longest count, and stairs make every demand from 1 to 16.
static bool neighbour_holds(const trial *self, uint32_t neighbour, uint32_t id) {
  switch (self->number % 4) {
    case 0:
      return false;
    case 1:
      return id % NEIGHBOURS + 1 < neighbour;
    case 2:
      return id * NEIGHBOURS / K + 1 < neighbour;
    default:
      return random_below(2);
  }
}

static size_t write_frame(trial *self, uint32_t round, uint8_t *frame) {
  uint32_t neighbour = round % PERIOD;
  uint8_t *packet = frame + RR_AIR_HEADER_SIZE, *at = packet;
  memset(frame, 0, RR_AIR_MAX_FRAME);
  frame[0] = (uint8_t)round;
  frame[1] = (uint8_t)(round >> 8);
  if (self->algorithm == &rr_sturdy) {
    *at++ = frame[0];
    *at++ = frame[1];
    *at++ = (uint8_t)(PERIOD + neighbour);
  } else {
    *at++ = (uint8_t)neighbour;
    *at++ = CODE_BITS;
  }
  for (uint32_t id = 0; id < K; id++) {
    if (neighbour_holds(self, neighbour, id)) at[id / 8] |= (uint8_t)(1 << id % 8);
  }
  at += (K + 7) / 8;
  // In half of the trials the news comes only with the last neighbour.
  if (neighbour < NEIGHBOURS && self->number / 4 % 2 == 0) return (size_t)(at - frame);
  for (; at + 2 + self->message_size <= packet + self->limit; at += 2 + self->message_size) {
    at[0] = self->order[self->delivered++ % K];
    at[1] = (uint8_t)self->message_size;
  }
  return (size_t)(at - frame);
}

/// The node ///////////////////////////////////////////////////////////////////////////////////////

static uint32_t clock_micros;

static uint32_t now_micros(void *context) {
  (void)context;
  return clock_micros;
}

static void start_node(const trial *self, rr_node *node, rr_air *air) {
  static rr_held_message messages[K];
  static char texts[K * LONGEST_MESSAGE + RR_AIR_MAX_FRAME];
  static int64_t state[128];
  static rr_journal_entry journal[WINDOWS * PERIOD];
  static const rr_radio radio = {.now_micros = now_micros};
  const int64_t piecemeal_advice[] = {K, (int64_t)self->limit, PERIOD, 24};
  const int64_t sturdy_advice[] = {K, (int64_t)self->limit, PERIOD, 1, 768, NEIGHBOURS};
  bool is_sturdy = self->algorithm == &rr_sturdy;
  rr_node_start(node, &(rr_memory){messages, K, texts, sizeof texts, state, sizeof state},
                &(rr_image){self->algorithm,
                            LABEL,
                            is_sturdy ? sturdy_advice : piecemeal_advice,
                            is_sturdy ? 6 : 4,
                            self->number,
                            {OWN_ID, text, self->message_size}});
  rr_air_plan plan = {.limit = self->limit,
                      .slot_micros = SLOT_MICROS,
                      .guard_micros = 400,
                      .last_round = WINDOWS * PERIOD,
                      .wait_millis = 1000};
  rr_air_start(air, node, &radio, &plan, journal, WINDOWS * PERIOD);
}

// Returns the instructions of the longest step.
static uint32_t play(trial *self) {
  static rr_node node;
  static rr_air air;
  uint8_t frame[RR_AIR_MAX_FRAME];
  rr_radio_outcome outcome = {0};
  uint32_t most_ticks = 0;
  size_t fullest = 0;
  start_node(self, &node, &air);
  clock_micros = 0;
  for (uint32_t round = 1;; round++) {
    uint32_t before = timer[1];
    rr_radio_task task = rr_air_next(&air, &outcome);
    uint32_t ticks = before - timer[1];
    if (ticks > most_ticks) most_ticks = ticks;
    if (task.kind == RR_TASK_FINISH) break;
    if (task.kind == RR_TASK_TRANSMIT && task.size > fullest) fullest = task.size;
    outcome = (rr_radio_outcome){.began = round * SLOT_MICROS};
    if (task.kind == RR_TASK_LISTEN && (round - 1) % PERIOD < NEIGHBOURS) {
      outcome.size = write_frame(self, round, frame);
      outcome.frame = frame;
    }
    clock_micros = round * SLOT_MICROS + SLOT_MICROS / 2;
  }
  // The node has done the work that was meant to be counted.
  CHECK(air.report.end == RR_AIR_LAST_ROUND && air.report.missed == 0);
  CHECK(rr_held_count(&node) == K || self->delivered < K);
  CHECK(fullest + 2 + self->message_size > self->limit || fullest > K * (2 + self->message_size));
  return (uint32_t)(most_ticks / ticks_per_instruction);
}

static uint32_t longest_step(const rr_algorithm *algorithm, size_t limit, size_t message_size) {
  uint32_t longest = 0;
  for (int number = 0; number < TRIALS; number++) {
    trial each = {algorithm, limit, message_size, number, {0}, 0};
    for (uint32_t id = 0; id < K; id++) {
      uint32_t place = random_below(id + 1);
      each.order[id] = each.order[place];
      each.order[place] = (uint8_t)id;
    }
    uint32_t instructions = play(&each);
    if (instructions > longest) longest = instructions;
  }
  return longest;
}

int main(void) {
  const rr_algorithm *const algorithms[] = {&rr_piecemeal, &rr_sturdy};
  const size_t limits[] = {121, 247}, sizes[] = {1, 2, 3, 4, 16, LONGEST_MESSAGE};
  bool is_over = false;
  calibrate();
  printf("The most instructions in a step, with messages of 1, 2, 3, 4, 16 and 64 bytes:\n");
  for (size_t row = 0; row < 4; row++) {
    printf("%-9s in packets of %u bytes:", algorithms[row / 2]->name, (unsigned)limits[row % 2]);
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
      uint32_t instructions = longest_step(algorithms[row / 2], limits[row % 2], sizes[i]);
      printf(" %6u", (unsigned)instructions);
      is_over |= instructions > BUDGET;
    }
    printf("\n");
  }
  if (is_over) printf("That is more than %d.\n", BUDGET);
  exit(is_over);
}
