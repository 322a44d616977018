#include "packet.h"

#include <string.h>

#include "../core/failure.h"
#include "../core/held_messages.h"

enum { MAX_VALUES = 15 };

static size_t count_kinds(const rr_air_plan *plan) {
  size_t count = 0;
  while (plan->kinds && count < RR_MAX_KINDS && plan->kinds[count]) count++;
  return count;
}

/// Encoding ///////////////////////////////////////////////////////////////////////////////////////

typedef struct writer {
  uint8_t *at;
  size_t room;
  bool overflowed;
} writer;

static void put_bytes(writer *out, const uint8_t *bytes, size_t size) {
  if (size > out->room) {
    out->overflowed = true;
    return;
  }
  memcpy(out->at, bytes, size);
  out->at += size;
  out->room -= size;
}

static void put_varint(writer *out, uint64_t number) {
  uint8_t bytes[10];
  size_t size = 0;
  for (; number > 0x7f; number >>= 7) bytes[size++] = (uint8_t)(number | 0x80);
  bytes[size++] = (uint8_t)number;
  put_bytes(out, bytes, size);
}

// A node holds its messages in the order in which they came, and a packet takes few of them, so
// each id is found by a search for the lowest that is left.
static void put_payload(writer *out, const rr_node *node) {
  const rr_held_message *held = node->memory.messages;
  for (uint32_t from = 0; !out->overflowed;) {
    uint32_t id = UINT32_MAX;
    for (size_t i = 0; i < node->held_count; i++) {
      uint32_t other = (uint32_t)held[i].id;
      if (held[i].sets & node->payload && other >= from && other < id) id = other;
    }
    if (id == UINT32_MAX) return;
    for (size_t i = 0, size; (i = rr_find_held(node, i, (int32_t)id)) < node->held_count; i++) {
      if (!(held[i].sets & node->payload)) continue;
      const uint8_t *bytes = rr_held_bytes(node, i, &size);
      put_varint(out, id);
      put_varint(out, size);
      put_bytes(out, bytes, size);
    }
    from = id + 1;
  }
}

static rr_failure put_message(writer *out, const rr_node *node, const rr_air_plan *plan) {
  if (node->algorithm->reads_messages) {
    if (!node->data) return RR_THREW("on the air, an algorithm that reads_messages calls rr_send");
    put_bytes(out, node->data, node->data_size);
    return RR_ACCEPTED;
  }
  size_t place = 0, kinds = count_kinds(plan);
  while (place < kinds && strcmp(plan->kinds[place], node->kind) != 0) place++;
  if (place == kinds) return RR_THREW("the message's kind is not in the table of kinds");
  if (node->value_count > MAX_VALUES) return RR_FULL("a packet takes at most 15 values");
  uint8_t first = (uint8_t)(node->value_count * RR_MAX_KINDS + place);
  put_bytes(out, &first, 1);
  for (size_t i = 0; i < node->value_count; i++) {
    uint64_t doubled = (uint64_t)node->values[i] << 1;
    put_varint(out, node->values[i] < 0 ? ~doubled : doubled);
  }
  put_payload(out, node);
  return RR_ACCEPTED;
}

size_t rr_encode_packet(rr_node *node, const rr_air_plan *plan, uint8_t *packet) {
  writer out = {packet, plan->limit, false};
  rr_set_failure(node, put_message(&out, node, plan));
  if (out.overflowed) rr_set_failure(node, RR_FULL("the packet is over the limit"));
  return plan->limit - out.room;
}

/// Decoding ///////////////////////////////////////////////////////////////////////////////////////

static bool take_varint(const uint8_t *bytes, size_t size, size_t *at, uint64_t *number) {
  *number = 0;
  for (int shift = 0; *at < size; shift += 7) {
    uint8_t byte = bytes[(*at)++];
    if (shift == 63 && byte > 1) return false;
    *number |= (uint64_t)(byte & 0x7f) << shift;
    if (byte < 0x80) return true;
  }
  return false;
}

static bool read_source(const void *list, size_t *position, rr_source *source) {
  const rr_decoded_packet *decoded = list;
  size_t at = *position, end = decoded->payload_size;
  uint64_t id, length;
  if (!take_varint(decoded->payload, end, &at, &id) || id > INT32_MAX ||
      !take_varint(decoded->payload, end, &at, &length) || length > end - at) {
    return false;
  }
  *source = (rr_source){(int32_t)id, decoded->payload + at, (size_t)length};
  *position = at + source->size;
  return true;
}

bool rr_decode_packet(const rr_node *node, const rr_air_plan *plan, const uint8_t *packet,
                      size_t size, rr_decoded_packet *decoded) {
  rr_message *message = &decoded->message;
  if (size > plan->limit) return false;
  if (node->algorithm->reads_messages) {
    *message = (rr_message){.kind = "raw", .data = packet, .size = size};
    return true;
  }
  if (size == 0 || packet[0] % RR_MAX_KINDS >= count_kinds(plan)) return false;
  *message = (rr_message){.value_count = packet[0] / RR_MAX_KINDS,
                          .values = decoded->values,
                          .payload = {read_source, decoded}};
  strncat(message->kind, plan->kinds[packet[0] % RR_MAX_KINDS], sizeof message->kind - 1);
  size_t at = 1;
  for (size_t i = 0; i < message->value_count; i++) {
    uint64_t zigzag;
    if (i == RR_MAX_VALUES || !take_varint(packet, size, &at, &zigzag)) return false;
    decoded->values[i] = (int64_t)(zigzag & 1 ? ~(zigzag >> 1) : zigzag >> 1);
  }
  decoded->payload = packet + at;
  decoded->payload_size = size - at;
  rr_source source;
  for (at = 0; read_source(decoded, &at, &source);) continue;
  return at == decoded->payload_size;
}
