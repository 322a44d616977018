// The four bytes that begin each frame on the air.
#ifndef RR_HEADER_H
#define RR_HEADER_H

#include "radiorig_air.h"

static inline void rr_write_header(uint8_t *frame, uint16_t number, uint16_t tag) {
  frame[0] = (uint8_t)number;
  frame[1] = (uint8_t)(number >> 8);
  frame[2] = (uint8_t)tag;
  frame[3] = (uint8_t)(tag >> 8);
}

// Returns false unless the frame has a header with that tag.
static inline bool rr_read_header(const rr_radio_outcome *heard, uint16_t tag, uint16_t *number) {
  const uint8_t *frame = heard->frame;
  if (heard->size < RR_AIR_HEADER_SIZE) return false;
  *number = (uint16_t)(frame[0] | (unsigned)frame[1] << 8);
  return (uint16_t)(frame[2] | (unsigned)frame[3] << 8) == tag;
}

// The longest that one task listens, so that its end is never taken for the past.
#define RR_LONGEST_LISTEN_MICROS (INT32_C(1) << 30)

#endif
