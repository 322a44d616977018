// Gossip in raw packets, without labels. After each random pause a node sends the next of the
// messages that it holds: one byte for the id, and then the text. It never stops.
#include <radiorig.h>
#include <string.h>

enum { LONGEST_PAUSE = 8, IDS = 256, PACKET_SIZE = 32 };

typedef struct rumour_state {
  int64_t pause;  // the rounds until it sends
  uint8_t last_id;
} rumour_state;

static int64_t random_pause(rr_node *node) {
  uint16_t roll = (uint16_t)rr_draw(node);
  return 1 + (uint32_t)roll * LONGEST_PAUSE / 65536;
}

static void send_next(rr_node *node, rumour_state *self) {
  uint8_t packet[PACKET_SIZE];
  const uint8_t *text = NULL;
  size_t size = 0;
  while (!text) text = rr_held(node, ++self->last_id, &size);
  if (size >= sizeof packet) {
    rr_no_room(node, "a message is too long for a packet");
    return;
  }
  packet[0] = self->last_id;
  memcpy(packet + 1, text, size);
  rr_send(node, "rumour", packet, 1 + size);
}

static void decide(rr_node *node, rumour_state *self) {
  if (rr_held_count(node) == 0) {
    rr_listen(node, RR_NEVER);
    return;
  }
  if (self->pause < 0) self->pause = random_pause(node);
  if (self->pause == 0) {
    send_next(node, self);
  } else {
    rr_listen(node, self->pause);
  }
}

static bool can_run(const rr_setup *setup) {
  (void)setup;  // any label will do
  return true;
}

static void start(rr_node *node, void *state, const rr_setup *setup) {
  rumour_state *self = state;
  (void)setup;
  if (rr_own_id(node) >= IDS) {
    rr_no_room(node, "a packet has one byte for the id");
    return;
  }
  self->pause = -1;
  decide(node, self);
}

static void step(rr_node *node, void *state, int64_t elapsed, const rr_message *heard) {
  rumour_state *self = state;
  self->pause -= elapsed;
  if (heard && heard->size > 0) rr_hold(node, heard->data[0], heard->data + 1, heard->size - 1);
  decide(node, self);
}

const rr_algorithm rumour = {.name = "rumour",
                             .version = 1,
                             .randomised = true,
                             .reads_messages = true,
                             .state_size = sizeof(rumour_state),
                             .can_run = can_run,
                             .start = start,
                             .step = step};
