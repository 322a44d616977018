// Radiorig's device side in C99. This is the only header that firmware includes.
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
// docs/protocol.md defines the terms: packet, envelope, lease, image, label and source message.
#ifndef RADIORIG_H
#define RADIORIG_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/// Writing an algorithm ///////////////////////////////////////////////////////////////////////////

// The most values in a message that a node transmits. One that it hears may have any number.
#ifndef RR_MAX_VALUES
#define RR_MAX_VALUES 8
#endif

// Room for a message's kind, with the final NUL: 32 characters of UTF-8.
#define RR_KIND_SIZE 129

// The greatest round that the library accepts. Sums of a few such numbers cannot overflow.
#define RR_MAX_ROUND ((int64_t)1 << 59)

// A round that never comes.
#define RR_NEVER INT64_MAX

// The node that an algorithm drives.
typedef struct rr_node rr_node;

// A piece of JSON text inside a buffer. Private.
typedef struct rr_json {
  const char *start, *end;
} rr_json;

// Unless it `reads_messages`, an algorithm never sees a source message. It names sets of those that
// its node holds.
typedef enum rr_set {
  RR_NOTHING = 0,
  RR_ALL_HELD = 1 << 0,
  RR_OWN_SOURCE = 1 << 1,
  RR_HEARD_PAYLOAD = 1 << 2,  // of the message heard in this round, after rr_hold_payload
  // Empty at the start, and the algorithm's to fill with rr_copy_set.
  RR_SPARE_SET_1 = 1 << 3,
  RR_SPARE_SET_2 = 1 << 4,
  RR_SPARE_SET_3 = 1 << 5,
  RR_SPARE_SET_4 = 1 << 6
} rr_set;

// Makes a spare set contain what `from` contains now.
void rr_copy_set(rr_node *node, rr_set to, rr_set from);

// How many source messages the node holds.
size_t rr_held_count(const rr_node *node);

// The next number of the node's SplitMix64, for an algorithm that is `randomised`.
uint64_t rr_draw(rr_node *node);

// Whether signals reached the node in this round, of which it decoded none. Only an algorithm with
// `collision_detection` is told.
bool rr_heard_noise(const rr_node *node);

// What a node is told at its start. Valid only during that call.
typedef struct rr_setup {
  size_t label_bits, advice_count;
  rr_json label, advice;  // private
} rr_setup;

// The number in `count` bits of the label, at most 63, from bit `first` on. Missing bits are 0.
int64_t rr_label_number(const rr_setup *setup, size_t first, size_t count);

// A number of the image's advice, or 0 if there are not that many.
int64_t rr_advice(const rr_setup *setup, size_t index);

// A message that a node has heard. Valid only during that call.
typedef struct rr_message {
  char kind[RR_KIND_SIZE];
  size_t value_count;
  const uint8_t *data;  // raw bytes, or NULL for any other message
  size_t size;
  rr_json values, payload;  // private
} rr_message;

bool rr_is_kind(const rr_message *message, const char *kind);

// A value of the message, or 0 if it has not that many.
int64_t rr_value(const rr_message *message, size_t index);

// Fails the run and returns false, unless every value lies within RR_MAX_ROUND of 0.
bool rr_require_small_values(rr_node *node, const rr_message *message);

// Holds the message's payload, and returns whether the node now holds more than before. If there is
// no room, the device refuses with `full`, whatever the algorithm goes on to decide.
bool rr_hold_payload(rr_node *node, const rr_message *message);

// What the node does from the next round on. An algorithm calls one of these at its start and
// in each step; if it calls several, the last counts. Texts must outlive the call, and `kind` must
// be fit to stand between the quotes of a JSON string, as a heard kind is.
void rr_transmit(rr_node *node, const char *kind, const int64_t *values, size_t value_count,
                 rr_set payload);
void rr_listen(rr_node *node, int64_t rounds);  // at least 1, or RR_NEVER for no limit
void rr_sleep(rr_node *node, int64_t rounds);   // at least 1, in which it hears nothing
void rr_stop(rr_node *node);
void rr_fail(rr_node *node, const char *reason);     // fails the run
void rr_no_room(rr_node *node, const char *reason);  // refuses with `full`

// The rest is for an algorithm that `reads_messages`. With k sources the ids run from 0 to k - 1.

// An action: transmits exactly these bytes, which are copied. `kind` is only a word for the trace.
void rr_send(rr_node *node, const char *kind, const uint8_t *bytes, size_t size);

// Says that the node now holds a message, and returns whether its id is new. The bytes are copied,
// and the first for an id stay. If there is no room, the device refuses with `full`.
bool rr_hold(rr_node *node, int32_t id, const uint8_t *bytes, size_t size);

// The bytes of a message that the node holds, and their number; NULL if it lacks the message.
const uint8_t *rr_held(const rr_node *node, int32_t id, size_t *size);

// The id of the node's own message, or -1 if it is no source.
int32_t rr_own_id(const rr_node *node);

typedef struct rr_algorithm {
  const char *name;
  int version;
  // Whether it calls rr_draw, and whether it calls rr_heard_noise.
  bool randomised, collision_detection;
  // The bytes that `state` must have. They are zero when `start` is called.
  size_t state_size;
  // An image is refused unless this accepts its label and advice.
  bool (*can_run)(const rr_setup *setup);
  // Decides on round 1.
  void (*start)(rr_node *node, void *state, const rr_setup *setup);
  // Ends a round, `elapsed` rounds after the last call, and decides on the next. `heard` is NULL
  // if the node heard no message.
  void (*step)(rr_node *node, void *state, int64_t elapsed, const rr_message *heard);
  // Whether it sees the bytes of source messages, and sends raw bytes.
  bool reads_messages;
} rr_algorithm;

// The bytes that `state` really has, for an algorithm that puts tables behind its `state_size`.
size_t rr_state_room(const rr_node *node);

// The algorithms that come with the library. Only those that a configuration lists are linked.
extern const rr_algorithm rr_kb, rr_kb_fast, rr_tdma, rr_decay, rr_piecemeal;

// A `state_size` that is enough for each of them. piecemeal puts its tables into whatever is more:
// a packet, and for k sources about 24 + k / 4 bytes for each neighbour and once for itself.
#define RR_STATE_SIZE 384

/// Porting ////////////////////////////////////////////////////////////////////////////////////////

// What `read_byte` returns in place of a byte.
enum { RR_NO_BYTE = -1, RR_CLOSED = -2 };

// Room for one source message, without its text. The fields are private.
typedef struct rr_held_message {
  int32_t id;
  uint32_t text_end;
  uint8_t sets;
} rr_held_message;

typedef enum rr_action { RR_UNDECIDED, RR_TRANSMIT, RR_LISTEN, RR_SLEEP, RR_STOP } rr_action;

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
  // Keeps the image as JSON: about 100 bytes, the label, the advice and the node's own source text.
  char *image_buffer;
  size_t image_size;
  // One for each source message that the node can hold. The device declares it as `maxMessages`.
  rr_held_message *messages;
  size_t max_messages;
  // Keeps the texts of all those messages, as JSON spells them. For an algorithm that reads
  // messages it keeps their bytes, and also the raw bytes last heard and sent.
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

typedef struct rr_message_set {
  const rr_config *config;
  size_t count;
  bool as_bytes;
  size_t lent;  // the bytes at the end of the text buffer that hold packets
} rr_message_set;

typedef struct rr_refusal {
  const char *code, *detail;  // both NULL if there is nothing to refuse
  bool is_constant;           // `detail` is the library's, and on an AVR lies in flash
} rr_refusal;

struct rr_node {
  const rr_config *config;
  const rr_algorithm *algorithm;
  rr_message_set held;
  int64_t round, call_millis;
  int64_t called_round;  // behind `round` while a sleep is played as listening
  uint64_t random_state;
  bool noise, timed, rig_knows_sleep;
  uint32_t micros;
  rr_refusal failure;
  rr_action action;
  int64_t wait_rounds;
  const char *kind;
  int64_t values[RR_MAX_VALUES];
  size_t value_count;
  rr_set payload;
  const uint8_t *data;  // NULL unless it sends raw bytes
  size_t data_size;
};

#define RR_RUN_SIZE 65
#define RR_HOLDER_SIZE 112  // 16 bytes, however they are escaped

typedef struct rr_lease {
  char run[RR_RUN_SIZE];  // empty while the device is free
  char holder[RR_HOLDER_SIZE];
  char released_run[RR_RUN_SIZE];
  int64_t renewed_millis, length_millis;
} rr_lease;

typedef struct rr_device {
  const rr_config *config;
  rr_lease lease;
  size_t image_length;  // 0 until it is flashed
  char flashed_by[RR_RUN_SIZE];
  int64_t last_seq;  // 0 until the run has started its node
  bool last_was_collect;
  rr_node node;
} rr_device;

// Returns false if the clock, a name or a buffer is missing, or an algorithm's state does not fit.
bool rr_device_init(rr_device *device, const rr_config *config);

/// Transports /////////////////////////////////////////////////////////////////////////////////////

// A serial line, with frames, checksums and acknowledgements.

// The most bytes of a packet that one frame carries. A board with a small receive buffer sets
// less, for all of the library's files alike, and declares it as `maxPart`.
#ifndef RR_PART_SIZE
#ifdef ARDUINO
#define RR_PART_SIZE 256  // spares a Mega 1.9 kB, and still takes most packets whole
#else
#define RR_PART_SIZE 768
#endif
#endif
#if RR_PART_SIZE < 96 || RR_PART_SIZE > 768
#error "RR_PART_SIZE must be from 96 to 768"
#endif
#define RR_FRAME_SIZE (32 + (RR_PART_SIZE + 2) / 3 * 4)

typedef struct rr_frame_scanner {
  char line[RR_FRAME_SIZE];
  size_t length;  // 0 between frames
} rr_frame_scanner;

typedef struct rr_serial {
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
    char part[RR_PART_SIZE];
    size_t length;
    uint32_t packet, index;
    bool acknowledged, dropped;
  } out;
} rr_serial;

void rr_serial_init(rr_serial *serial, rr_device *device, uint32_t baud);

// Waits for one byte, and answers the packet that it completes, if any. Answering waits for the
// rig's acknowledgements, for four time-outs each at most. Returns false once the line is closed.
bool rr_serial_poll(rr_serial *serial, uint32_t wait_millis);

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
