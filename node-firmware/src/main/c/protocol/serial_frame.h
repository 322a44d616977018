// Frames of a serial line: "#RR1 FROM KIND PACKET INDEX DATA CRC".
#ifndef RR_SERIAL_FRAME_H
#define RR_SERIAL_FRAME_H

#include "../radiorig.h"

enum { RR_FRAME_MORE = 'M', RR_FRAME_LAST = 'E', RR_FRAME_ACK = 'A' };

typedef struct rr_frame {
  char kind;
  uint32_t packet, index;
  const char *data;
  size_t size;
} rr_frame;

// Takes one byte, and returns true if it ends an intact frame from the rig. The frame's data lies
// in the scanner, until the next byte.
bool rr_frame_scan(rr_frame_scanner *scanner, char byte, rr_frame *frame);

// Sends a frame from the device.
void rr_frame_send(const rr_config *config, const rr_frame *frame);

#endif
