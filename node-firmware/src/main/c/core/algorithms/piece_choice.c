// Chooses the messages of a turn, and writes their packet.
//
// A message's *demand* is how many hoped bitmaps lack it. The demands are kept as one bitmap for
// each binary digit, so that a word of messages is counted, and compared, at once.
#include <string.h>

#include "../failure.h"
#include "../held_messages.h"
#include "pieces.h"

// They lie on the stack, of which a processor with short words has little.
enum { SHORTCUTS = RR_WORD_BITS >= 32 ? 64 : 8 };

typedef struct turn {
  rr_node *node;
  const rr_pieces *pieces;
  // For each word of ids, `stride` words: the messages that were taken, and then the digits.
  rr_word *tallies;
  size_t stride;
  uint8_t *packet;
  size_t size, room;
  // No held message whose id has that remainder lies before that place.
  uint8_t shortcuts[SHORTCUTS];
} turn;

size_t rr_turn_bitmaps(uint32_t neighbours) {
  size_t count = 1;
  for (; neighbours > 0; neighbours >>= 1) count++;
  return count;
}

uint32_t rr_first_of_code(const rr_pieces *pieces) {
  return (uint32_t)((uint64_t)pieces->residue * pieces->k >> pieces->code_bits);
}

/// The packet /////////////////////////////////////////////////////////////////////////////////////

uint32_t rr_piece_size(uint32_t id, size_t length) {
  uint32_t size = 2 + (uint32_t)length;
  while ((id >>= 7) > 0) size++;
  while ((length >>= 7) > 0) size++;
  return size;
}

static uint8_t *write_varint(uint8_t *to, uint32_t number) {
  for (; number > 0x7f; number >>= 7) *to++ = (uint8_t)(number | 0x80);
  *to = (uint8_t)number;
  return to + 1;
}

static void fail_for_room(rr_node *node) {
  rr_set_failure(node, RR_FULL("no room in the state buffer for a packet"));
}

static void write_bitmap(const rr_pieces *pieces, uint8_t *packet) {
  uint8_t *bitmap = packet + pieces->prefix_size;
  for (size_t i = 0, size = pieces->header_size - pieces->prefix_size; i < size; i++) {
    rr_word word = pieces->held[i / sizeof word];
    bitmap[i] = (uint8_t)(word >> i % sizeof word * CHAR_BIT);
  }
}

// A node holds its messages in the order in which they came, and a turn may look up all of them.
static void find_shortcuts(turn *self) {
  const rr_held_message *messages = self->node->memory.messages;
  size_t place = self->node->held_count;
  if (place > UINT8_MAX) {
    place = UINT8_MAX;
    memset(self->shortcuts, UINT8_MAX, SHORTCUTS);
  }
  while (place-- > 0) self->shortcuts[(uint32_t)messages[place].id % SHORTCUTS] = (uint8_t)place;
}

// Returns false if it does not fit.
static bool write_message(turn *self, uint32_t id) {
  size_t length, place = rr_find_held(self->node, self->shortcuts[id % SHORTCUTS], (int32_t)id);
  const uint8_t *bytes = rr_held_bytes(self->node, place, &length);
  uint32_t grown = (uint32_t)self->size + rr_piece_size(id, length);
  if (grown > self->pieces->limit) return false;
  if (grown > self->room) {
    fail_for_room(self->node);
    return false;
  }
  memcpy(write_varint(write_varint(self->packet + self->size, id), (uint32_t)length), bytes,
         length);
  self->size = (size_t)grown;
  return true;
}

void rr_pieces_send(rr_node *node, const rr_pieces *pieces, const uint8_t *packet, size_t size) {
  rr_send_in_place(node, size == pieces->header_size ? "bitmap" : "pieces", packet, size);
}

/// The choice /////////////////////////////////////////////////////////////////////////////////////

// Adds to the tallies, and returns whether any message is in demand.
static bool count_demands(turn *self) {
  const rr_pieces *pieces = self->pieces;
  bool any = false;
  for (size_t index = 0; index < pieces->neighbour_count; index++) {
    const rr_word *hoped = rr_neighbour_at(pieces, index)->bitmaps + pieces->words;
    for (size_t i = 0; i < pieces->words; i++) {
      rr_word *digit = self->tallies + i * self->stride;
      for (rr_word carry = pieces->held[i] & ~hoped[i]; carry; carry &= ~*digit) {
        *++digit ^= carry;
        any = true;
      }
    }
  }
  return any;
}

// Takes those of the `ids` in one word that have exactly that demand, until one does not fit.
static bool take_from_word(turn *self, size_t word, rr_word ids, size_t demand) {
  rr_word *taken = self->tallies + word * self->stride;
  for (size_t digit = 1; ids && digit < self->stride; digit++, demand >>= 1) {
    ids &= demand & 1 ? taken[digit] : ~taken[digit];
  }
  for (unsigned bit = 0; ids; bit++, ids >>= 1) {
    for (; !(ids & 0xff); ids >>= 8) bit += 8;
    for (; !(ids & 1); ids >>= 1) bit++;
    if (!write_message(self, (uint32_t)((uint32_t)word * RR_WORD_BITS + bit))) return false;
    *taken |= (rr_word)1 << bit;
  }
  return true;
}

// Going round from `first` visits its word twice: for the ids from there on, and last for the rest.
static void take_messages(turn *self, uint32_t first) {
  const size_t words = self->pieces->words;
  const rr_word from_first = ~(rr_word)0 << first % RR_WORD_BITS;
  for (size_t demand = self->pieces->neighbour_count; demand > 0; demand--) {
    size_t word = (size_t)(first / RR_WORD_BITS);
    for (size_t step = 0; step <= words; step++) {
      rr_word ids = step == 0 ? from_first : step == words ? ~from_first : ~(rr_word)0;
      if (!take_from_word(self, word, ids, demand)) return;
      if (++word == words) word = 0;
    }
  }
}

static void hope_only_for_reported(const rr_pieces *pieces) {
  for (size_t index = 0; index < pieces->neighbour_count; index++) {
    rr_word *reported = rr_neighbour_at(pieces, index)->bitmaps;
    for (size_t i = 0; i < pieces->words; i++) reported[pieces->words + i] = reported[i];
  }
}

static void hope_for_taken(const turn *self) {
  const rr_pieces *pieces = self->pieces;
  for (size_t index = 0; index < pieces->neighbour_count; index++) {
    rr_word *hoped = rr_neighbour_at(pieces, index)->bitmaps + pieces->words;
    for (size_t i = 0; i < pieces->words; i++) hoped[i] |= self->tallies[i * self->stride];
  }
}

uint8_t *rr_pieces_compose(rr_node *node, rr_pieces *pieces, uint32_t first, size_t *size) {
  turn self;
  self.node = node;
  self.pieces = pieces;
  self.size = pieces->header_size;
  self.tallies = (rr_word *)(void *)rr_neighbour_at(pieces, pieces->neighbour_count);
  self.stride = rr_turn_bitmaps((uint32_t)pieces->neighbour_count);
  size_t tallies_size = self.stride * pieces->words * sizeof(rr_word);
  size_t room = rr_pieces_room_left(node, pieces);
  if (tallies_size + pieces->header_size > room) fail_for_room(node);
  if (node->failure.code) return NULL;
  self.packet = (uint8_t *)memset(self.tallies, 0, tallies_size) + tallies_size;
  self.room = room - tallies_size;

  write_bitmap(pieces, self.packet);
  if (!count_demands(&self)) {
    hope_only_for_reported(pieces);
    count_demands(&self);
  }
  find_shortcuts(&self);
  take_messages(&self, first);
  hope_for_taken(&self);
  *size = self.size;
  return node->failure.code ? NULL : self.packet;
}
