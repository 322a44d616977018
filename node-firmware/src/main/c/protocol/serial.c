// The transport of serial lines: joins parts into packets, cuts replies into parts, and
// acknowledges and repeats them.
//
// A reply goes out while it is being written, a part at a time. Packets that arrive meanwhile queue
// up in the packet buffer, behind the one that is being answered.
#include <string.h>

#include "extension.h"
#include "serial_frame.h"

enum { TRIES = 4, ACK_MARGIN_MILLIS = 150, BITS_PER_BYTE = 10 };

/// Receiving //////////////////////////////////////////////////////////////////////////////////////

static void drop_unfinished_packet(rr_serial_line *serial) {
  serial->in.used = serial->in.whole;
  serial->in.unfinished = false;
}

// Ends a packet with a line feed, which keeps it apart from the next.
static void finish_packet(rr_serial_line *serial) {
  const rr_config *config = serial->device->config;
  if (serial->in.used < config->packet_size) config->packet_buffer[serial->in.used++] = '\n';
  // Otherwise the packet is within maxPacket only if it has brought its own.
  if (config->packet_buffer[serial->in.used - 1] == '\n') serial->in.whole = serial->in.used;
  drop_unfinished_packet(serial);
}

// Returns false if the rig should send the part again, when the queue is shorter.
static bool take_part(rr_serial_line *serial, const rr_frame *part) {
  const rr_config *config = serial->device->config;
  bool same_packet = part->packet == serial->in.packet;
  if (same_packet && part->index < serial->in.next_index) return true;

  if (part->index == 0) {
    drop_unfinished_packet(serial);
  } else if (!serial->in.unfinished || !same_packet || part->index != serial->in.next_index) {
    drop_unfinished_packet(serial);
    return true;
  }
  size_t room = config->packet_size - serial->in.used;
  if (part->size >= room && serial->in.whole > 0) return false;

  serial->in.packet = part->packet;
  serial->in.next_index = part->index + 1;
  if (part->size > room) {
    drop_unfinished_packet(serial);
    return true;
  }
  memcpy(config->packet_buffer + serial->in.used, part->data, part->size);
  serial->in.used += part->size;
  serial->in.unfinished = true;
  if (part->kind == RR_FRAME_LAST) finish_packet(serial);
  return true;
}

static void receive_byte(rr_serial_line *serial, uint32_t wait_millis) {
  const rr_config *config = serial->device->config;
  int byte = config->read_byte(config->context, wait_millis);
  rr_frame frame;
  if (byte == RR_CLOSED) serial->closed = true;
  if (byte < 0 || !rr_frame_scan(&serial->scanner, (char)byte, &frame)) return;

  if (frame.kind == RR_FRAME_ACK) {
    if (frame.packet == serial->out.packet && frame.index == serial->out.index) {
      serial->out.acknowledged = true;
    }
  } else if (frame.kind == RR_FRAME_MORE || frame.kind == RR_FRAME_LAST) {
    rr_frame ack = {RR_FRAME_ACK, frame.packet, frame.index, NULL, 0};
    if (take_part(serial, &frame)) rr_frame_send(config, &ack);
  }
}

/// Sending ////////////////////////////////////////////////////////////////////////////////////////

static bool await_ack(rr_serial_line *serial) {
  const rr_config *config = serial->device->config;
  int64_t left_millis = serial->ack_wait_millis;
  int64_t deadline_millis = config->now_millis(config->context) + left_millis;
  serial->out.acknowledged = false;
  while (!serial->out.acknowledged && !serial->closed && left_millis > 0) {
    receive_byte(serial, (uint32_t)left_millis);
    left_millis = deadline_millis - config->now_millis(config->context);
  }
  return serial->out.acknowledged;
}

static bool deliver(rr_serial_line *serial, const rr_frame *part) {
  for (int tries = 0; tries < TRIES && !serial->closed; tries++) {
    rr_frame_send(serial->device->config, part);
    if (await_ack(serial)) return true;
  }
  return false;
}

static void send_part(rr_serial_line *serial, char kind) {
  rr_frame part = {kind, serial->out.packet, serial->out.index, serial->out.part,
                   serial->out.length};
  if (!serial->out.dropped) serial->out.dropped = !deliver(serial, &part);
  serial->out.index++;
  serial->out.length = 0;
}

static void write_reply(void *context, const char *bytes, size_t size) {
  rr_serial_line *serial = context;
  for (size_t i = 0; i < size; i++) {
    if (serial->out.length == serial->device->max_part) send_part(serial, RR_FRAME_MORE);
    serial->out.part[serial->out.length++] = bytes[i];
  }
}

static void end_reply(void *context) {
  rr_serial_line *serial = context;
  send_part(serial, RR_FRAME_LAST);
  serial->out.packet++;
  serial->out.index = 0;
  serial->out.dropped = false;
}

/// Both ///////////////////////////////////////////////////////////////////////////////////////////

bool rr_serial_line_init(rr_serial_line *serial, rr_device *device, uint32_t baud, char *buffer,
                         size_t part_size) {
  if (part_size < RR_SMALLEST_PART || part_size > RR_LARGEST_PART) return false;
  memset(serial, 0, sizeof *serial);
  serial->device = device;
  device->max_part = part_size;
  serial->out.part = buffer;
  serial->scanner.line = buffer + part_size;
  serial->scanner.size = RR_FRAME_SIZE_FOR(part_size);
  const uint32_t frame_bits = (uint32_t)serial->scanner.size * BITS_PER_BYTE;
  serial->ack_wait_millis = ACK_MARGIN_MILLIS + 3 * frame_bits * 1000 / baud;
  serial->out.packet = device->config->boot_random;
  return true;
}

bool rr_serial_line_poll(rr_serial_line *serial, uint32_t wait_millis) {
  char *queue = serial->device->config->packet_buffer;
  rr_output output = {serial, write_reply, end_reply};
  receive_byte(serial, wait_millis);
  if (serial->device->extension) rr_device_expire_lease(serial->device);
  while (serial->in.whole > 0) {
    size_t answered = serial->in.whole;
    rr_device_answer(serial->device, queue, answered, &output);
    serial->in.whole -= answered;
    serial->in.used -= answered;
    memmove(queue, queue + answered, serial->in.used);
  }
  return !serial->closed;
}
