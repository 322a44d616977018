// Three nodes in a row gossip with `tdma`, on the core alone. This program is their radio.
#include <stdio.h>

#include "core/radiorig_core.h"

int main(void) {
  static const char *const labels[] = {"110", "001", "010"}, *const texts[] = {"ant", "bee", "cat"};
  static rr_held_message held[3][3];
  static char bytes[3][9];
  static int64_t states[3][RR_STATE_SIZE / 8];
  rr_node nodes[3];
  for (int i = 0; i < 3; i++) {
    rr_memory memory = {held[i], 3, bytes[i], 9, states[i], RR_STATE_SIZE};
    rr_source own = {i, (const uint8_t *)texts[i], 3};
    rr_node_start(&nodes[i], &memory, &(rr_image){&rr_tdma, labels[i], NULL, 0, 0, own});
  }
  for (int round = 1; round <= 100; round++) {
    int sender = -2;  // the labels give each node a round of its own, so nothing collides
    rr_message message;
    for (int i = 0; i < 3; i++) sender = rr_node_action(&nodes[i]) == RR_TRANSMIT ? i : sender;
    if (sender >= 0) rr_node_message(&nodes[sender], &message);
    for (int i = 0; i < 3; i++) {
      bool hears = i == sender - 1 || i == sender + 1;
      if (i != sender) rr_node_end_rounds(&nodes[i], 1, hears ? &message : NULL, false);
    }
    if (sender >= 0) rr_node_end_rounds(&nodes[sender], 1, NULL, false);
  }
  for (int i = 0; i < 3; i++) printf("node %d holds %zu messages\n", i, rr_held_count(&nodes[i]));
}
