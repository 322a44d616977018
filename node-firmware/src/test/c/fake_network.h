// Boards in a row, each with the runtime and a fake clock, played a microsecond at a time. Each
// hears the ones beside it, and frames that overlap are lost.
#ifndef FAKE_NETWORK_H
#define FAKE_NETWORK_H

#include "air/radiorig_air.h"

enum { FAKE_MAX_BOARDS = 8, FAKE_JOURNAL_SIZE = 512, FAKE_LIMIT = 40 };

typedef struct fake_board {
  // A test sets these.
  rr_image image;
  int32_t ppm;
  uint32_t first_reading;
  int64_t boot_micros;

  rr_node node;
  rr_air air;
  rr_journal_entry journal[FAKE_JOURNAL_SIZE];
  size_t entries;

  // The rest is private.
  rr_held_message messages[FAKE_MAX_BOARDS];
  char texts[256];
  int64_t state[128];
  rr_radio radio;
  rr_radio_task task;
  rr_radio_outcome heard;
  uint8_t frame[RR_AIR_MAX_FRAME];
  int64_t sends_until, receives_until;  // 0 while it does not
} fake_board;

typedef struct fake_network {
  fake_board boards[FAKE_MAX_BOARDS];
  size_t count, starter;
  uint32_t jitter_micros;
  uint16_t lead_in, last_round;
} fake_network;

extern const uint32_t fake_slot_micros;

// Plays a run on the air until all have ended.
void fake_play(fake_network *network);

// Plays it on the core alone, in common rounds, and writes the journals that this would give. Their
// checksums are 0 unless the algorithm reads messages.
void fake_play_without_runtime(fake_network *network);

#endif
