// An nRF52 board without a rig. Every few seconds it gossips a reading with the other boards,
// prints all that it holds, and lights an LED if that is everything. NETWORK_HEADER names the file
// that `rig label --c-header` has written.
#include <stdio.h>
#include <string.h>

#include "board.h"
#include "radio.h"
#include NETWORK_HEADER

// The pause follows the longest gossip that the plan allows. Listeners wake a little early.
enum { PAUSE_MILLIS = 1000, EARLY_MILLIS = 100 };

static rr_config board;
static rr_held_message held[NETWORK_MESSAGES];
static char line[128], texts[NETWORK_MESSAGES * NETWORK_MESSAGE_BYTES + 2 * RR_AIR_MAX_FRAME];
static int64_t state[16384 / sizeof(int64_t)];
static const rr_memory memory = {held, NETWORK_MESSAGES, texts, sizeof texts, state, sizeof state};
static rr_node node;
static rr_air air;

#define PRINT(...) (snprintf(line, sizeof line, __VA_ARGS__), write_to_uart(0, line, strlen(line)))

// Put your sensor here. This one tells how long the board has been on.
static size_t take_reading(char text[NETWORK_MESSAGE_BYTES + 1]) {
  snprintf(text, NETWORK_MESSAGE_BYTES + 1, "up %lu s",
           (unsigned long)(board.now_millis(0) / 1000));
  return strlen(text);
}

static void sleep_until(int64_t millis) {
  while (board.now_millis(0) < millis) __asm__ volatile("wfi");
}

static void gossip(const network_node *me, uint32_t count, uint32_t period_millis) {
  char reading[NETWORK_MESSAGE_BYTES + 1];
  rr_source own = {me->message_id, me->message_id < 0 ? NULL : (uint8_t *)reading,
                   take_reading(reading)};
  rr_image image = {&NETWORK_ALGORITHM,   me->label,        network_advice,
                    NETWORK_ADVICE_COUNT, me->seed ^ count, own};
  rr_air_plan plan = network_plan;
  plan.starts_clock = me->starts_clock;
  plan.wait_millis = 2 * period_millis;
  plan.seed = board.boot_random;
  rr_node_start(&node, &memory, &image);
  rr_air_start(&air, &node, &nrf52_radio, &plan, NULL, 0);
  nrf52_radio.start(0, &network_tuning, rr_air_next, &air);
  board.show(0, false, RR_TRANSMIT);
  while (air.report.end == RR_AIR_GOING) __asm__ volatile("wfi" ::: "memory");
  board.show(0, false, rr_held_count(&node) == NETWORK_MESSAGES ? RR_STOP : RR_LISTEN);
}

static void print_readings(void) {
  rr_payload all = rr_node_holding(&node);
  rr_source each;
  PRINT("holds %u of %d", (unsigned)rr_held_count(&node), NETWORK_MESSAGES);
  for (size_t at = 0; all.read && all.read(all.list, &at, &each);) {
    PRINT(", %ld: %.*s", (long)each.id, (int)each.size, (const char *)each.bytes);
  }
  if (air.report.end == RR_AIR_FAILED) PRINT("; failed: %s", rr_node_failure(&node).reason);
  if (air.report.end == RR_AIR_NO_CLOCK) PRINT("; heard nobody");
  if (air.report.missed > 0) PRINT("; missed %lu rounds", (unsigned long)air.report.missed);
  PRINT("\r\n");
}

int main(void) {
  board_init(&board, 115200);
  const network_node *me = network_nodes;
  while (me < network_nodes + NETWORK_NODES && strcmp(me->board, board.id) != 0) me++;
  const char *problem = nrf52_radio.check(0, &network_tuning);
  if (strcmp(NETWORK_PHY, nrf52_radio.phy) != 0) problem = "the header is for another phy";
  if (me == network_nodes + NETWORK_NODES) problem = "the header has no row for this board";
  while (problem) {
    PRINT("%s: %s\r\n", board.id, problem);
    board.identify(0, PAUSE_MILLIS);
    sleep_until(board.now_millis(0) + PAUSE_MILLIS);
  }
  int64_t rounds = network_plan.lead_in + network_plan.last_round;
  uint32_t period_millis = (uint32_t)(rounds * network_plan.slot_micros / 1000) + PAUSE_MILLIS;
  for (uint32_t count = 0;; count++) {
    gossip(me, count, period_millis);
    int64_t micros = air.report.micros + (int64_t)network_plan.lead_in * network_plan.slot_micros;
    int64_t next_millis = board.now_millis(0) - micros / 1000 + period_millis;
    print_readings();
    if (air.report.end == RR_AIR_NO_CLOCK) continue;
    sleep_until(next_millis - (me->starts_clock ? 0 : EARLY_MILLIS));
  }
}
