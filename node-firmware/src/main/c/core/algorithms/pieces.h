// What `piecemeal` and `sturdy` share: slot codes, the table of neighbours, the choice of messages,
// and a packet from its bitmap on. Each adds a packet's *prefix*, and when to transmit and to stop.
//
// Behind the algorithm's struct, the state has the bitmap of what the node holds, an entry for each
// neighbour, and then what a turn needs for a moment.
#ifndef RR_PIECES_H
#define RR_PIECES_H

#include <limits.h>

#include "../radiorig_core.h"

#define RR_MAX_CODE_BITS 30
#define RR_MOST_ADVISED INT32_C(1000000)  // of k, the limit and some others

// The places in the advice that both algorithms have.
enum { RR_ADVICE_K, RR_ADVICE_LIMIT, RR_ADVICE_PERIOD };

// Bitmaps are kept in the processor's own words.
typedef unsigned rr_word;
#define RR_WORD_BITS (sizeof(rr_word) * CHAR_BIT)

typedef struct rr_neighbour {
  int64_t heard_at;
  uint32_t code_word;  // the period of its turns, plus their residue
  uint8_t code_bits;   // only for `piecemeal`
  bool is_complete;
  rr_word bitmaps[];  // the reported one, and the hoped one
} rr_neighbour;

typedef struct rr_pieces {
  uint32_t k, limit;
  uint32_t period, residue;  // of the node's own turns
  uint8_t code_bits;
  size_t prefix_size, header_size;  // the header is the prefix and the bitmap
  size_t words, entry_size, neighbour_count;
  rr_word *held;
  uint8_t *table;
} rr_pieces;

/// Starting ///////////////////////////////////////////////////////////////////////////////////////

bool rr_is_advised(const rr_setup *setup, size_t index, int32_t least, int32_t most);

// Whether the label, k and the longest period are in range.
bool rr_pieces_can_run(const rr_setup *setup);

// Whether the limit is, for a setup that has passed the above.
bool rr_pieces_header_fits(const rr_setup *setup, size_t prefix_size);

// The bytes behind the algorithm's struct that are always enough for so many neighbours.
uint64_t rr_pieces_room_needed(const rr_setup *setup, uint32_t neighbours);

// `tables` lies behind the algorithm's struct, aligned for int64_t.
// Returns false if the node has failed.
bool rr_pieces_start(rr_node *node, rr_pieces *pieces, const rr_setup *setup, size_t prefix_size,
                     void *tables);

/// The numbers of a prefix, lowest byte first /////////////////////////////////////////////////////

size_t rr_bytes_for(uint32_t highest);
uint32_t rr_load_number(const uint8_t *bytes, size_t size);
void rr_store_number(uint8_t *bytes, size_t size, uint32_t number);

/// Taking in //////////////////////////////////////////////////////////////////////////////////////

// Whether a packet has a whole header, and keeps to the limit.
static inline bool rr_pieces_admit(const rr_pieces *pieces, const rr_message *heard) {
  return heard->size >= pieces->header_size && heard->size <= pieces->limit;
}

static inline rr_neighbour *rr_neighbour_at(const rr_pieces *pieces, size_t index) {
  return (rr_neighbour *)(void *)(pieces->table + index * pieces->entry_size);
}

// Finds or makes the entry. In a table that has `most`, the one that was heard longest ago makes
// room. If the state has no room, the node fails and the result is NULL.
rr_neighbour *rr_neighbour_with(rr_node *node, rr_pieces *pieces, uint32_t code_word, size_t most);

// Keeps an admitted packet's bitmap, and holds its messages. Returns whether the bitmap differed
// from the node's own before that.
bool rr_pieces_take_in(rr_node *node, rr_pieces *pieces, rr_neighbour *sender,
                       const rr_message *heard);

static inline bool rr_pieces_holds_all(const rr_node *node, const rr_pieces *pieces) {
  return rr_held_count(node) == pieces->k;
}

/// A turn /////////////////////////////////////////////////////////////////////////////////////////

// Where ties begin for the node's code, so that neighbours send different messages.
uint32_t rr_first_of_code(const rr_pieces *pieces);

// Chooses messages, with ties going round from the id `first`, and gives their packet, whose prefix
// is still to be written. If the state has no room, the node fails and the result is NULL.
uint8_t *rr_pieces_compose(rr_node *node, rr_pieces *pieces, uint32_t first, size_t *size);

void rr_pieces_send(rr_node *node, const rr_pieces *pieces, const uint8_t *packet, size_t size);

/// Between pieces.c and piece_choice.c ////////////////////////////////////////////////////////////

// The bytes of the state that lie behind the table.
size_t rr_pieces_room_left(const rr_node *node, const rr_pieces *pieces);

// How many bitmaps a turn needs with so many neighbours.
size_t rr_turn_bitmaps(uint32_t neighbours);

// The bytes that a message takes in a packet.
uint32_t rr_piece_size(uint32_t id, size_t length);

#endif
