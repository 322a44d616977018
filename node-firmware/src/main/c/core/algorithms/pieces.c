// Starts the exchange of pieces, keeps its table of neighbours, and takes packets in.
#include "pieces.h"

#include <string.h>

#include "../failure.h"
#include "../held_messages.h"

enum { VARINT_BYTES = 4 };

size_t rr_bytes_for(uint32_t highest) {
  size_t size = 1;
  while ((highest >>= 8) > 0) size++;
  return size;
}

uint32_t rr_load_number(const uint8_t *bytes, size_t size) {
  uint32_t number = 0;
  while (size-- > 0) number = number << 8 | bytes[size];
  return number;
}

void rr_store_number(uint8_t *bytes, size_t size, uint32_t number) {
  for (; size > 0; size--, number >>= 8) *bytes++ = (uint8_t)number;
}

// Returns whether the id is new.
static bool add_id(rr_word *bitmap, uint32_t id) {
  rr_word *word = &bitmap[id / RR_WORD_BITS], bit = (rr_word)1 << id % RR_WORD_BITS;
  if (*word & bit) return false;
  *word |= bit;
  return true;
}

/// Memory, in 32 bits, since a size_t may have only 16 ////////////////////////////////////////////

static uint32_t aligned(uint32_t size) {
  typedef struct probe {
    char before;
    int64_t number;
  } probe;
  const uint32_t alignment = offsetof(probe, number);
  return (size + alignment - 1) / alignment * alignment;
}

static uint32_t bitmap_size(uint32_t k) {
  return (uint32_t)((k + RR_WORD_BITS - 1) / RR_WORD_BITS * sizeof(rr_word));
}

static uint32_t entry_size(uint32_t k) {
  return aligned((uint32_t)sizeof(rr_neighbour) + 2 * bitmap_size(k));
}

static size_t room_from(const rr_node *node, const void *start) {
  const uint8_t *state = node->memory.state_buffer;
  return rr_state_room(node) - (size_t)((const uint8_t *)start - state);
}

size_t rr_pieces_room_left(const rr_node *node, const rr_pieces *pieces) {
  return room_from(node, rr_neighbour_at(pieces, pieces->neighbour_count));
}

uint64_t rr_pieces_room_needed(const rr_setup *setup, uint32_t neighbours) {
  uint32_t k = (uint32_t)rr_advice(setup, RR_ADVICE_K);
  return aligned(bitmap_size(k)) + (uint64_t)neighbours * entry_size(k) +
         rr_turn_bitmaps(neighbours) * bitmap_size(k) + (uint32_t)rr_advice(setup, RR_ADVICE_LIMIT);
}

/// Starting ///////////////////////////////////////////////////////////////////////////////////////

bool rr_is_advised(const rr_setup *setup, size_t index, int32_t least, int32_t most) {
  int64_t number = rr_advice(setup, index);
  return number >= least && number <= most;
}

bool rr_pieces_can_run(const rr_setup *setup) {
  uint32_t period = (uint32_t)rr_advice(setup, RR_ADVICE_PERIOD);
  return setup->label_bits >= 2 && setup->label_bits <= RR_MAX_CODE_BITS + 1 &&
         rr_is_advised(setup, RR_ADVICE_K, 1, RR_MOST_ADVISED) &&
         rr_is_advised(setup, RR_ADVICE_PERIOD, INT32_C(1) << (setup->label_bits - 1),
                       INT32_C(1) << RR_MAX_CODE_BITS) &&
         (period & (period - 1)) == 0;
}

bool rr_pieces_header_fits(const rr_setup *setup, size_t prefix_size) {
  uint32_t header_size = (uint32_t)prefix_size + ((uint32_t)rr_advice(setup, RR_ADVICE_K) + 7) / 8;
  return rr_is_advised(setup, RR_ADVICE_LIMIT, (int32_t)header_size, RR_MOST_ADVISED);
}

static void read_code(rr_pieces *pieces, const rr_setup *setup) {
  pieces->code_bits = (uint8_t)(setup->label_bits - 1);
  pieces->period = 1;
  for (const char *bit = setup->label + 1; bit < setup->label + setup->label_bits; bit++) {
    if (*bit == '1') pieces->residue += pieces->period;
    pieces->period *= 2;
  }
}

static bool take_own_message(rr_node *node, rr_pieces *pieces) {
  int32_t own = rr_own_id(node);
  size_t length;
  if (!rr_held(node, own, &length)) return true;
  if ((uint32_t)own >= pieces->k ||
      pieces->header_size + rr_piece_size((uint32_t)own, length) > pieces->limit) {
    rr_set_failure(node, RR_THREW("the node's own message does not suit the advice"));
    return false;
  }
  return add_id(pieces->held, (uint32_t)own);
}

bool rr_pieces_start(rr_node *node, rr_pieces *pieces, const rr_setup *setup, size_t prefix_size,
                     void *tables) {
  uint32_t k = pieces->k = (uint32_t)rr_advice(setup, RR_ADVICE_K);
  pieces->limit = (uint32_t)rr_advice(setup, RR_ADVICE_LIMIT);
  read_code(pieces, setup);
  uint32_t held_size = aligned(bitmap_size(k));
  if (held_size + entry_size(k) > room_from(node, tables)) {
    rr_set_failure(node, RR_FULL("no room in the state buffer for the bitmaps"));
    return false;
  }
  pieces->prefix_size = prefix_size;
  pieces->header_size = prefix_size + (size_t)((k + 7) / 8);
  pieces->words = (size_t)bitmap_size(k) / sizeof(rr_word);
  pieces->entry_size = (size_t)entry_size(k);
  pieces->held = memset(tables, 0, (size_t)held_size);
  pieces->table = (uint8_t *)tables + held_size;
  return take_own_message(node, pieces);
}

/// Taking in //////////////////////////////////////////////////////////////////////////////////////

rr_neighbour *rr_neighbour_with(rr_node *node, rr_pieces *pieces, uint32_t code_word, size_t most) {
  rr_neighbour *entry = rr_neighbour_at(pieces, 0);
  for (size_t index = 0; index < pieces->neighbour_count; index++) {
    rr_neighbour *other = rr_neighbour_at(pieces, index);
    if (other->code_word == code_word) return other;
    if (other->heard_at < entry->heard_at) entry = other;
  }
  if (pieces->neighbour_count < most) {
    if (pieces->entry_size > rr_pieces_room_left(node, pieces)) {
      rr_set_failure(node, RR_FULL("no room in the state buffer for another neighbour"));
      return NULL;
    }
    entry = rr_neighbour_at(pieces, pieces->neighbour_count++);
  }
  entry->code_word = code_word;
  return entry;
}

// Leaves out the bits from k up. Returns whether it differs from the node's own.
static bool read_bitmap(const rr_pieces *pieces, rr_neighbour *sender, const uint8_t *bytes) {
  bool differs = false;
  uint32_t ids_left = pieces->k;
  sender->is_complete = true;
  for (size_t i = 0; i < pieces->words; i++, ids_left -= (uint32_t)RR_WORD_BITS) {
    size_t ids = ids_left < RR_WORD_BITS ? (size_t)ids_left : RR_WORD_BITS;
    rr_word all = ~(rr_word)0 >> (RR_WORD_BITS - ids);
    rr_word word = (rr_word)rr_load_number(bytes + i * sizeof word, (ids + 7) / 8) & all;
    sender->bitmaps[i] = sender->bitmaps[pieces->words + i] = word;
    if (word != all) sender->is_complete = false;
    if (word != pieces->held[i]) differs = true;
  }
  return differs;
}

// Returns UINT32_MAX if there is none.
static uint32_t read_varint(const uint8_t **at, const uint8_t *end) {
  uint32_t number = 0;
  for (int shift = 0; shift < 7 * VARINT_BYTES && *at < end; shift += 7) {
    uint8_t byte = *(*at)++;
    number |= (uint32_t)(byte & 0x7f) << shift;
    if (byte < 0x80) return number;
  }
  return UINT32_MAX;
}

bool rr_pieces_take_in(rr_node *node, rr_pieces *pieces, rr_neighbour *sender,
                       const rr_message *heard) {
  bool differs = read_bitmap(pieces, sender, heard->data + pieces->prefix_size);
  const uint8_t *at = heard->data + pieces->header_size, *end = heard->data + heard->size;
  for (;;) {
    uint32_t id = read_varint(&at, end), length = read_varint(&at, end);
    if (id >= pieces->k || length > (size_t)(end - at)) return differs;
    if (add_id(pieces->held, id)) {
      rr_add_new_held(node, &(rr_source){(int32_t)id, at, (size_t)length});
    }
    at += length;
  }
}
