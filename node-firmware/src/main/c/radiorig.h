// Radiorig's device side in C99. This is the only header that firmware includes.
// core/radiorig_core.h has the calls for writing an algorithm, air/radiorig_air.h those for porting
// a radio, and this file those for serving a rig.
//
// The library allocates nothing, has no global state, and needs only <string.h> of the C library.
// Fill in an rr_config, and serve the rig on a serial line:
//
//   static rr_device device;
//   static rr_serial serial;
//   if (!rr_device_init(&device, &config)) halt();
//   rr_serial_init(&serial, &device, 115200);
//   while (rr_serial_poll(&serial, 1000)) {}
//
// docs/reference/devices/protocol.md defines the terms: packet, envelope, lease, image, label and
// source message.
#ifndef RADIORIG_H
#define RADIORIG_H

#include "air/radiorig_air.h"
#include "core/radiorig_core.h"

#ifdef __cplusplus
extern "C" {
#endif

/// Porting ////////////////////////////////////////////////////////////////////////////////////////

// What `read_byte` returns in place of a byte.
enum { RR_NO_BYTE = -1, RR_CLOSED = -2 };

// It and all that it points to must live as long as the device.
typedef struct rr_config {
  // Passed to every callback.
  void *context;
  // Returns the next byte from the rig, RR_NO_BYTE if none came within the wait, or RR_CLOSED if
  // none ever will. It may return RR_NO_BYTE early. Bytes also arrive during `write`: a serial port
  // should be able to keep a frame and an acknowledgement, RR_FRAME_SIZE + 64 bytes.
  int (*read_byte)(void *context, uint32_t wait_millis);
  // Sends bytes to the rig. It may hold them back until the last byte of a call is a line feed.
  void (*write)(void *context, const char *bytes, size_t size);
  // A clock that never goes back.
  int64_t (*now_millis)(void *context);
  // Starts blinking, and returns at once. May be NULL.
  void (*identify)(void *context, int64_t millis);

  // The device's name: up to 64 letters, digits, `-` and `_`.
  const char *id;
  // The firmware's name and version, without `"`, `\` and control characters.
  const char *firmware;
  // A number that differs after each start, by which the rig notices a reboot.
  uint32_t boot_random;
  // The algorithms that the device offers, with NULL after the last.
  const rr_algorithm *const *algorithms;

  // Takes packets from the rig. The device declares one byte less as its `maxPacket`.
  char *packet_buffer;
  size_t packet_size;
  // Keeps the image: 8 bytes, 8 for each number of the advice, the label and the node's own text.
  char *image_buffer;
  size_t image_size;
  // One for each source message that the node can hold. The device declares it as `maxMessages`.
  rr_held_message *messages;
  size_t max_messages;
  // Keeps the texts of all those messages in UTF-8, and the raw bytes last heard and sent.
  char *text_buffer;
  size_t text_size;
  // The running algorithm's state, aligned for int64_t and pointers.
  void *state_buffer;
  size_t state_size;

  // A clock in microseconds, which may wrap. With it the device tells the rig how long its
  // algorithm took, and a deadline leaves out the link. May be NULL.
  uint32_t (*now_micros)(void *context);
  // For LEDs: told after each call of the algorithm whether the node heard a message, and what it
  // does next. May be NULL.
  void (*show)(void *context, bool heard, rr_action action);
} rr_config;

// Firmware allocates the structures below, and leaves their fields to the library.

#define RR_RUN_SIZE 65
#define RR_HOLDER_SIZE 112  // 16 bytes, however they are escaped

typedef struct rr_lease {
  char run[RR_RUN_SIZE];  // empty while the device is free
  char holder[RR_HOLDER_SIZE];
  char released_run[RR_RUN_SIZE];
  int64_t renewed_millis, length_millis;
} rr_lease;

typedef struct rr_recovered {
  bool is_wanted;
  size_t from, to;  // the held messages that the last reply names
  uint32_t crc;     // of all before `to`
} rr_recovered;

typedef struct rr_device {
  const rr_config *config;
  rr_lease lease;
  rr_image image;  // without an algorithm until it is flashed
  bool image_has_seed;
  char flashed_by[RR_RUN_SIZE];
  int64_t last_seq;  // 0 until the run has started its node
  bool last_was_collect;
  rr_node node;
  int64_t round, call_millis;
  bool timed, rig_knows_sleep;
  uint32_t call_micros;
  rr_recovered recovered;
  const struct rr_device_extension *extension;  // NULL unless it has a radio
  void *extension_state;
  size_t max_part;  // 0 unless it is on a serial line
} rr_device;

// Returns false if the clock, a name or a buffer is missing, or an algorithm's state does not fit.
bool rr_device_init(rr_device *device, const rr_config *config);

/// A board with a radio ///////////////////////////////////////////////////////////////////////////

// Room for the table of kinds that the rig sends, with a NUL for each.
#define RR_KINDS_SIZE 192

// Firmware allocates it, and leaves its fields to the library.
typedef struct rr_air_adapter {
  const rr_radio *radio;
  rr_journal_entry *journal;
  size_t journal_size;
  uint8_t holds;
  union {
    rr_air run;
    rr_survey survey;
  } held;
  rr_tuning survey_tuning;
  const char *kinds[16 + 1];
  char kind_texts[RR_KINDS_SIZE];
} rr_air_adapter;

// Lets the rig run the device's node on the air, and survey with it. Call it after rr_device_init.
// Only firmware that does so links air/ and protocol/air/. The journal takes an entry for each
// frame sent or heard. Returns false if that or a part of the radio is missing.
bool rr_device_add_radio(rr_device *device, rr_air_adapter *adapter, const rr_radio *radio,
                         rr_journal_entry *journal, size_t journal_size);

/// Transports /////////////////////////////////////////////////////////////////////////////////////

// A serial line, with frames, checksums and acknowledgements.

// A part is the most bytes of a packet that one frame carries. A board with a small receive buffer
// takes smaller ones, and the device declares them as `maxPart`.
enum { RR_SMALLEST_PART = 96, RR_LARGEST_PART = 768 };

// The characters of a frame with such a part, and the bytes that a line needs for both.
#define RR_FRAME_SIZE_FOR(part_size) (32 + ((part_size) + 2) / 3 * 4)
#define RR_LINE_BUFFER_SIZE(part_size) ((part_size) + RR_FRAME_SIZE_FOR(part_size))

typedef struct rr_frame_scanner {
  char *line;
  size_t size;
  size_t length;  // 0 between frames
} rr_frame_scanner;

typedef struct rr_serial_line {
  rr_device *device;
  uint32_t ack_wait_millis;
  bool closed;
  rr_frame_scanner scanner;
  struct {
    size_t whole, used;  // the packet buffer has whole packets, and then the start of another
    uint32_t packet, next_index;
    bool unfinished;
  } in;
  struct {
    char *part;
    size_t length;
    uint32_t packet, index;
    bool acknowledged, dropped;
  } out;
} rr_serial_line;

// `buffer` has RR_LINE_BUFFER_SIZE(part_size) bytes. Returns false if `part_size` is out of range.
bool rr_serial_line_init(rr_serial_line *line, rr_device *device, uint32_t baud, char *buffer,
                         size_t part_size);

// Waits for one byte, and answers the packet that it completes, if any. Answering waits for the
// rig's acknowledgements, for four time-outs each at most. Returns false once the line is closed.
bool rr_serial_line_poll(rr_serial_line *line, uint32_t wait_millis);

// An rr_serial is a line together with its buffer. Firmware may define RR_PART_SIZE before it
// includes this header; none of the library's own files depends on it.
#ifndef RR_PART_SIZE
#if defined ARDUINO && defined __AVR__
#define RR_PART_SIZE 256  // spares a Mega 1.9 kB, and still takes most packets whole
#elif defined ARDUINO
#define RR_PART_SIZE 144  // a frame fits the 256 bytes that an ESP32 keeps of its own USB port
#else
#define RR_PART_SIZE 768
#endif
#endif
#if RR_PART_SIZE < 96 || RR_PART_SIZE > 768
#error "RR_PART_SIZE must be from 96 to 768"
#endif
#define RR_FRAME_SIZE RR_FRAME_SIZE_FOR(RR_PART_SIZE)

typedef struct rr_serial {
  rr_serial_line line;
  char buffer[RR_LINE_BUFFER_SIZE(RR_PART_SIZE)];
} rr_serial;

static inline void rr_serial_init(rr_serial *serial, rr_device *device, uint32_t baud) {
  rr_serial_line_init(&serial->line, device, baud, serial->buffer, RR_PART_SIZE);
}

static inline bool rr_serial_poll(rr_serial *serial, uint32_t wait_millis) {
  return rr_serial_line_poll(&serial->line, wait_millis);
}

// The standard streams of a program that the rig starts, with a packet to a line.

typedef struct rr_lines {
  rr_device *device;
  size_t length;
} rr_lines;

void rr_lines_init(rr_lines *lines, rr_device *device);

// Waits for one byte, and answers the line that it ends, if any. Returns false once input ends.
bool rr_lines_poll(rr_lines *lines, uint32_t wait_millis);

// A transport of your own.

typedef struct rr_output {
  void *context;
  // Takes the next piece of a reply.
  void (*write)(void *context, const char *bytes, size_t size);
  // The reply is complete. It is one envelope, without a line feed.
  void (*end)(void *context);
} rr_output;

// Answers every envelope of a packet.
void rr_device_answer(rr_device *device, const char *packet, size_t size, const rr_output *output);

#ifdef __cplusplus
}
#endif

#endif
