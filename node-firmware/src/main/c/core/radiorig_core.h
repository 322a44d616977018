// Radiorig's core in C99: a node, the calls that its algorithm makes, and the library's algorithms.
//
// It allocates nothing, has no global state, does no I/O, and needs only <string.h>. Whoever drives
// a node is its radio and its clock: the protocol adapter, the runtime for the air, or a program of
// your own such as examples/three_nodes.c.
#ifndef RADIORIG_CORE_H
#define RADIORIG_CORE_H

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
  const char *label;
  const int64_t *advice;
} rr_setup;

// The number in `count` bits of the label, at most 63, from bit `first` on. Missing bits are 0.
int64_t rr_label_number(const rr_setup *setup, size_t first, size_t count);

// A number of the image's advice, or 0 if there are not that many.
int64_t rr_advice(const rr_setup *setup, size_t index);

// A source message.
typedef struct rr_source {
  int32_t id;
  const uint8_t *bytes;
  size_t size;
} rr_source;

// A list of source messages. They are read one at a time, so they can stay where they lie.
typedef struct rr_payload {
  // Reads the message at `*position`, which is 0 for the first, and moves that on. Returns false
  // after the last. An empty list may leave this NULL.
  bool (*read)(const void *list, size_t *position, rr_source *source);
  const void *list;
} rr_payload;

// A message that a node has heard. Valid only during that call.
typedef struct rr_message {
  char kind[RR_KIND_SIZE];
  size_t value_count;
  const uint8_t *data;  // raw bytes, or NULL for any other message
  size_t size;
  const int64_t *values;
  rr_payload payload;  // an algorithm leaves it to rr_hold_payload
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
  // The kinds that it passes to rr_transmit, at most 16, with NULL after the last. On the air a
  // kind goes as its place in this list. May be NULL; the rig then sends a list.
  const char *const *kinds;
  // The bytes that `state` must have for an image that `can_run` accepts, where that is more than
  // `state_size`. An image is refused if they are not there. May be NULL.
  uint32_t (*state_needed)(const rr_setup *setup);
} rr_algorithm;

// The bytes that `state` really has, for an algorithm that puts tables behind its `state_size`.
size_t rr_state_room(const rr_node *node);

// The algorithms that come with the library. Only those that a configuration lists are linked.
extern const rr_algorithm rr_kb, rr_kb_fast, rr_tdma, rr_decay, rr_piecemeal, rr_sturdy;

// A `state_size` that is enough for each of them. piecemeal and sturdy put their tables into
// whatever is more: a packet, and for k sources about 16 + k / 4 bytes for each neighbour and about
// k bytes besides. docs/reference/devices/boards.md has the exact sum.
#define RR_STATE_SIZE 384

/// Driving a node /////////////////////////////////////////////////////////////////////////////////

// Room for one source message, without its bytes. The fields are private.
typedef struct rr_held_message {
  int32_t id;
  uint32_t text_end;
  uint8_t sets;
} rr_held_message;

// The buffers of one node.
typedef struct rr_memory {
  // One for each source message that the node can hold.
  rr_held_message *messages;
  size_t max_messages;
  // Keeps the bytes of all those messages, and the raw bytes that the node is about to send.
  char *text_buffer;
  size_t text_size;
  // The algorithm's state, aligned for int64_t and pointers.
  void *state_buffer;
  size_t state_size;
} rr_memory;

// All that a node is given. It need last only until the node has started.
typedef struct rr_image {
  const rr_algorithm *algorithm;
  const char *label;  // of the characters 0 and 1
  const int64_t *advice;
  size_t advice_count;
  int64_t seed;   // for a `randomised` algorithm
  rr_source own;  // its `bytes` are NULL if the node is no source
} rr_image;

typedef enum rr_action { RR_UNDECIDED, RR_TRANSMIT, RR_LISTEN, RR_SLEEP, RR_STOP } rr_action;

enum {
  RR_NO_FAILURE,
  RR_ALGORITHM_FAILED,
  RR_OUT_OF_ROOM,
  RR_CANNOT_RUN  // the algorithm does not take the label or the advice
};

typedef struct rr_failure {
  uint8_t code;   // one of the above
  bool in_flash;  // `reason` is the library's, which on an AVR lies in program memory
  const char *reason;
} rr_failure;

// Whether a node with that memory can start from the image.
rr_failure rr_check_image(const rr_image *image, const rr_memory *memory);

// Builds the node afresh, and lets it decide on round 1.
void rr_node_start(rr_node *node, const rr_memory *memory, const rr_image *image);

// Ends the next `rounds` rounds, usually 1, of which all but the last were silent. `heard` is what
// reached the node in the last, or NULL; a node that sleeps ignores it. The algorithm is called if
// its action is over, or if the node heard a message or noise. Returns whether it was called.
bool rr_node_end_rounds(rr_node *node, int64_t rounds, const rr_message *heard, bool noise);

// What the node does in the next round. One that has failed stops.
rr_action rr_node_action(const rr_node *node);

// How many more rounds it listens or sleeps, unless it hears something. May be RR_NEVER.
int64_t rr_node_wait(const rr_node *node);

// What it transmits, as a listener hears it. That points into the node, so end the listeners' round
// before the sender's.
void rr_node_message(const rr_node *node, rr_message *message);

// The source messages that it holds, in the order in which they came.
rr_payload rr_node_holding(const rr_node *node);

// Why the node has failed. It stays so until it is started again.
rr_failure rr_node_failure(const rr_node *node);

// The caller allocates a node, and leaves its fields to the library.
struct rr_node {
  rr_memory memory;
  const rr_algorithm *algorithm;
  size_t held_count;
  size_t heard_size, sent_size;  // the bytes that packets take at the end of the text buffer
  int64_t elapsed, wait_rounds;  // the rounds since the algorithm's last call, and until its next
  uint64_t random_state;
  bool noise;
  rr_failure failure;
  rr_action action;
  const char *kind;
  int64_t values[RR_MAX_VALUES];
  size_t value_count;
  rr_set payload;
  const uint8_t *data;  // NULL unless it sends raw bytes
  size_t data_size;
};

#ifdef __cplusplus
}
#endif

#endif
