// `piecemeal`, as docs/device-algorithms.md specifies it and in its terms.
//
// Behind the struct, the state has the bitmap of what the node holds, an entry for each neighbour,
// and then the packet that is being built.
#include <string.h>

#include "rounds.h"

enum { MAX_CODE_BITS = 30, VARINT_BYTES = 4, DEFAULT_PATIENCE = 12 };
#define MOST INT32_C(1000000)  // of k, the limit and the patience

typedef struct slot {
  uint32_t residue;
  uint8_t bits;
} slot;

// Its two bitmaps follow it: the reported one, and the hoped one.
typedef struct neighbour {
  int64_t heard_at;
  slot turn;
  bool is_complete;
} neighbour;

typedef struct piecemeal {
  int64_t t, woke_at;
  int32_t k, limit, longest_period, patience;
  slot turn;
  size_t bitmap_size, round_size, neighbour_count;
  bool awake;
  uint8_t said_all;
} piecemeal;

/// Memory /////////////////////////////////////////////////////////////////////////////////////////

static size_t aligned(size_t size) {
  return (size + 7) / 8 * 8;
}

static size_t entry_size(const piecemeal *self) {
  return aligned(sizeof(neighbour) + 2 * self->bitmap_size);
}

static size_t entry_start(const piecemeal *self, size_t index) {
  return aligned(sizeof *self + self->bitmap_size) + index * entry_size(self);
}

static neighbour *neighbour_at(piecemeal *self, size_t index) {
  return (neighbour *)(void *)((uint8_t *)self + entry_start(self, index));
}

static uint8_t *held_bitmap(piecemeal *self) {
  return (uint8_t *)(self + 1);
}

static uint8_t *reported(neighbour *other) {
  return (uint8_t *)(other + 1);
}

static uint8_t *hoped(const piecemeal *self, neighbour *other) {
  return reported(other) + self->bitmap_size;
}

static bool has(const uint8_t *bitmap, int32_t id) {
  return bitmap[id / 8] >> id % 8 & 1;
}

static void add(uint8_t *bitmap, int32_t id) {
  bitmap[id / 8] = (uint8_t)(bitmap[id / 8] | 1 << id % 8);
}

static size_t header_size(const piecemeal *self) {
  return self->round_size + 1 + self->bitmap_size;
}

static int64_t period_of(slot turn) {
  return (int64_t)1 << turn.bits;
}

/// Taking in //////////////////////////////////////////////////////////////////////////////////////

static bool read_varint(const rr_message *heard, size_t *at, int32_t *number) {
  *number = 0;
  for (int shift = 0; shift < 7 * VARINT_BYTES && *at < heard->size; shift += 7) {
    uint8_t byte = heard->data[(*at)++];
    *number |= (int32_t)(byte & 0x7f) << shift;
    if (byte < 0x80) return true;
  }
  return false;
}

static neighbour *neighbour_with(rr_node *node, piecemeal *self, slot turn) {
  for (size_t index = 0; index < self->neighbour_count; index++) {
    neighbour *other = neighbour_at(self, index);
    if (other->turn.bits == turn.bits && other->turn.residue == turn.residue) return other;
  }
  if (entry_size(self) > rr_state_room(node) - entry_start(self, self->neighbour_count))
    return NULL;
  neighbour *fresh = neighbour_at(self, self->neighbour_count++);
  fresh->turn = turn;
  return fresh;
}

static void take_in(rr_node *node, piecemeal *self, const rr_message *heard) {
  if (heard->size < header_size(self) || heard->size > (uint32_t)self->limit) return;
  uint32_t round = 0;
  for (size_t i = self->round_size; i-- > 0;) round = round << 8 | heard->data[i];
  slot turn = {0, heard->data[self->round_size]};
  if (round >= (uint32_t)self->longest_period || turn.bits < 1 || turn.bits > MAX_CODE_BITS ||
      period_of(turn) > self->longest_period) {
    return;
  }
  turn.residue = (uint32_t)(round % period_of(turn));
  if (!self->awake) self->t = self->woke_at = round;
  self->awake = true;

  neighbour *sender = neighbour_with(node, self, turn);
  if (!sender) {
    rr_no_room(node, "no room in the state buffer for another neighbour");
    return;
  }
  memcpy(reported(sender), heard->data + self->round_size + 1, self->bitmap_size);
  memcpy(hoped(self, sender), reported(sender), self->bitmap_size);
  sender->heard_at = self->t;
  sender->is_complete = true;
  for (int32_t id = 0; id < self->k && sender->is_complete; id++)
    sender->is_complete = has(reported(sender), id);

  int32_t id, length;
  for (size_t at = header_size(self);
       read_varint(heard, &at, &id) && read_varint(heard, &at, &length) && id < self->k &&
       (uint32_t)length <= heard->size - at;
       at += (size_t)length) {
    if (!has(held_bitmap(self), id) && rr_hold(node, id, heard->data + at, (size_t)length))
      add(held_bitmap(self), id);
  }
}

/// A turn /////////////////////////////////////////////////////////////////////////////////////////

// Returns the bytes that it takes, and writes them unless `to` is NULL.
static size_t write_varint(uint8_t *to, uint32_t number) {
  size_t size = 0;
  do {
    if (to) to[size] = (uint8_t)((number & 0x7f) | (number > 0x7f ? 0x80 : 0));
    size++;
  } while ((number >>= 7) > 0);
  return size;
}

static uint32_t size_in_packet(int32_t id, size_t length) {
  return (uint32_t)(write_varint(NULL, (uint32_t)id) + write_varint(NULL, (uint32_t)length) +
                    length);
}

// How many hoped bitmaps lack a message that the node holds.
static size_t demand_for(piecemeal *self, int32_t id) {
  size_t count = 0;
  for (size_t index = 0; index < self->neighbour_count && has(held_bitmap(self), id); index++) {
    count += !has(hoped(self, neighbour_at(self, index)), id);
  }
  return count;
}

static size_t highest_demand(piecemeal *self) {
  size_t highest = 0;
  for (int32_t id = 0; id < self->k; id++) {
    size_t demand = demand_for(self, id);
    if (demand > highest) highest = demand;
  }
  return highest;
}

// Adds messages until one does not fit. Each is then hoped for everywhere, and so in demand no
// more.
static size_t fill(rr_node *node, piecemeal *self, uint8_t *packet, size_t room) {
  size_t size = header_size(self);
  int32_t first = (int32_t)((int64_t)self->turn.residue * self->k >> self->turn.bits);
  for (size_t demand; (demand = highest_demand(self)) > 0;) {
    for (int32_t step = 0; step < self->k; step++) {
      int32_t id = (first + step) % self->k;
      if (demand_for(self, id) != demand) continue;
      size_t length = 0;
      const uint8_t *bytes = rr_held(node, id, &length);
      uint32_t grown = (uint32_t)size + size_in_packet(id, length);
      if (grown > (uint32_t)self->limit) return size;
      if (grown > room) {
        rr_no_room(node, "no room in the state buffer for a packet");
        return size;
      }
      size += write_varint(packet + size, (uint32_t)id);
      size += write_varint(packet + size, (uint32_t)length);
      memcpy(packet + size, bytes, length);
      size += length;
      for (size_t i = 0; i < self->neighbour_count; i++)
        add(hoped(self, neighbour_at(self, i)), id);
    }
  }
  return size;
}

static void take_turn(rr_node *node, piecemeal *self) {
  uint8_t *packet = (uint8_t *)neighbour_at(self, self->neighbour_count);
  size_t room = rr_state_room(node) - entry_start(self, self->neighbour_count);
  if (room < header_size(self)) {
    rr_no_room(node, "no room in the state buffer for a packet");
    return;
  }
  if (highest_demand(self) == 0) {
    for (size_t index = 0; index < self->neighbour_count; index++) {
      neighbour *other = neighbour_at(self, index);
      memcpy(hoped(self, other), reported(other), self->bitmap_size);
    }
  }
  size_t size = fill(node, self, packet, room);
  if (size == header_size(self) && self->said_all == 2 &&
      self->t - self->woke_at >= self->patience * period_of(self->turn)) {
    rr_sleep(node, 1);
    return;
  }
  uint32_t round = (uint32_t)((self->t + 1) % self->longest_period);
  for (size_t i = 0; i < self->round_size; i++) packet[i] = (uint8_t)(round >> 8 * i);
  packet[self->round_size] = self->turn.bits;
  memcpy(packet + self->round_size + 1, held_bitmap(self), self->bitmap_size);
  if (rr_held_count(node) == (uint32_t)self->k && self->said_all < 2) self->said_all++;
  rr_send(node, size == header_size(self) ? "bitmap" : "pieces", packet, size);
}

/// Deciding ///////////////////////////////////////////////////////////////////////////////////////

static int64_t rounds_before(const piecemeal *self, slot turn) {
  return modulo((int64_t)turn.residue - self->t - 1, period_of(turn));
}

static void decide(rr_node *node, piecemeal *self) {
  if (!self->awake) {
    rr_listen(node, RR_NEVER);
    return;
  }
  bool holds_all = rr_held_count(node) == (uint32_t)self->k;
  int64_t stop_at = self->woke_at + (int64_t)self->patience * self->longest_period;
  int64_t own_wait = rounds_before(self, self->turn), wait = own_wait;
  for (size_t index = 0; index < self->neighbour_count && holds_all; index++) {
    const neighbour *other = neighbour_at(self, index);
    int64_t given_up_at = other->heard_at + self->patience * period_of(other->turn);
    if (!other->is_complete && given_up_at > stop_at) stop_at = given_up_at;
    if (other->is_complete && rounds_before(self, other->turn) < wait)
      wait = rounds_before(self, other->turn);
  }
  int64_t left = self->said_all == 2 ? stop_at - self->t : RR_NEVER;
  if (left <= 0) {
    rr_stop(node);
  } else if (own_wait == 0) {
    take_turn(node, self);
  } else if (wait == 0) {
    rr_sleep(node, 1);
  } else {
    rr_listen(node, wait < left ? wait : left);
  }
}

static bool is_within(int64_t number, int64_t least, int64_t most) {
  return number >= least && number <= most;
}

static int64_t patience_of(const rr_setup *setup) {
  return setup->advice_count > 3 ? rr_advice(setup, 3) : DEFAULT_PATIENCE;
}

static int64_t round_size_for(int64_t longest_period) {
  int64_t size = 1;
  while ((longest_period - 1) >> 8 * size > 0) size++;
  return size;
}

static bool can_run(const rr_setup *setup) {
  int64_t k = rr_advice(setup, 0), limit = rr_advice(setup, 1), period = rr_advice(setup, 2);
  return is_within((int64_t)setup->label_bits, 2, MAX_CODE_BITS + 1) && is_within(k, 1, MOST) &&
         is_within(period, (int64_t)1 << (setup->label_bits - 1), (int64_t)1 << MAX_CODE_BITS) &&
         (period & (period - 1)) == 0 &&
         is_within(limit, round_size_for(period) + 1 + (k + 7) / 8, MOST) &&
         is_within(patience_of(setup), 1, MOST);
}

static void start(rr_node *node, void *state, const rr_setup *setup) {
  piecemeal *self = state;
  self->awake = rr_label_number(setup, 0, 1);
  self->turn.bits = (uint8_t)(setup->label_bits - 1);
  for (size_t bit = 0; bit < self->turn.bits; bit++)
    self->turn.residue |= (uint32_t)rr_label_number(setup, bit + 1, 1) << bit;
  self->k = (int32_t)rr_advice(setup, 0);
  self->limit = (int32_t)rr_advice(setup, 1);
  self->longest_period = (int32_t)rr_advice(setup, 2);
  self->patience = (int32_t)patience_of(setup);
  self->round_size = (size_t)round_size_for(self->longest_period);
  // In 32 bits, since a size_t may have only 16.
  uint32_t bitmap_size = ((uint32_t)self->k + 7) / 8;
  if (sizeof *self + sizeof(neighbour) + 3 * bitmap_size + 16 > rr_state_room(node)) {
    rr_no_room(node, "no room in the state buffer for the bitmaps");
    return;
  }
  self->bitmap_size = (size_t)bitmap_size;
  memset(held_bitmap(self), 0, self->bitmap_size);

  int32_t own = rr_own_id(node);
  size_t length = 0;
  if (rr_held(node, own, &length)) {
    if (own >= self->k || header_size(self) + size_in_packet(own, length) > (uint32_t)self->limit) {
      rr_fail(node, "the node's own message does not suit the advice");
      return;
    }
    add(held_bitmap(self), own);
  }
  decide(node, self);
}

static void step(rr_node *node, void *state, int64_t elapsed, const rr_message *heard) {
  piecemeal *self = state;
  self->t += elapsed;
  if (heard) take_in(node, self, heard);
  decide(node, self);
}

const rr_algorithm rr_piecemeal = {.name = "piecemeal",
                                   .version = 1,
                                   .reads_messages = true,
                                   .state_size = sizeof(piecemeal),
                                   .can_run = can_run,
                                   .start = start,
                                   .step = step};
