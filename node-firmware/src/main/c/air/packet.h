// Messages as packets on the air, as docs/reference/air/air-protocol.md specifies them.
#ifndef RR_PACKET_H
#define RR_PACKET_H

#include "radiorig_air.h"

enum { RR_MAX_KINDS = 16 };

// A heard packet as a message. It points into the packet and into itself.
typedef struct rr_decoded_packet {
  rr_message message;
  int64_t values[RR_MAX_VALUES];
  const uint8_t *payload;
  size_t payload_size;
} rr_decoded_packet;

// Writes what the node transmits, and returns its size. If that cannot be done, the node fails.
size_t rr_encode_packet(rr_node *node, const rr_air_plan *plan, uint8_t *packet);

// Returns false if the packet is malformed.
bool rr_decode_packet(const rr_node *node, const rr_air_plan *plan, const uint8_t *packet,
                      size_t size, rr_decoded_packet *decoded);

#endif
