// The transport of programs: a packet to a line, without frames.
#include "extension.h"

static void write_reply(void *context, const char *bytes, size_t size) {
  const rr_config *config = ((rr_lines *)context)->device->config;
  config->write(config->context, bytes, size);
}

static void end_reply(void *context) {
  write_reply(context, "\n", 1);
}

void rr_lines_init(rr_lines *lines, rr_device *device) {
  *lines = (rr_lines){.device = device};
}

bool rr_lines_poll(rr_lines *lines, uint32_t wait_millis) {
  const rr_config *config = lines->device->config;
  int byte = config->read_byte(config->context, wait_millis);
  if (lines->device->extension) rr_device_expire_lease(lines->device);
  // A line that fills the buffer is longer than maxPacket, and is dropped.
  bool fits = lines->length < config->packet_size;
  if (byte == '\n') {
    rr_output output = {lines, write_reply, end_reply};
    if (fits) rr_device_answer(lines->device, config->packet_buffer, lines->length, &output);
    lines->length = 0;
  } else if (byte >= 0 && fits) {
    config->packet_buffer[lines->length++] = (char)byte;
  }
  return byte != RR_CLOSED;
}
