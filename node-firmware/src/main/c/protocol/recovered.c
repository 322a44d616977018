// An algorithm may write into the bytes that its node holds. One checksum of all that has been
// named notices that, and then every message is named again.
#include "recovered.h"

#include "../core/crc32.h"
#include "../core/held_messages.h"
#include "json.h"

static uint32_t crc_of_held(const rr_node *node, uint32_t crc, size_t from, size_t to) {
  for (size_t size; from < to; from++) {
    const uint8_t *bytes = rr_held_bytes(node, from, &size);
    crc = rr_crc32(crc, bytes, size);
  }
  return crc;
}

void rr_note_recovered(rr_device *device) {
  const rr_node *node = &device->node;
  rr_recovered *named = &device->recovered;
  if (!named->is_wanted) return;
  uint32_t crc = crc_of_held(node, 0, 0, named->to);
  named->from = crc == named->crc ? named->to : 0;
  named->crc = crc_of_held(node, crc, named->to, node->held_count);
  named->to = node->held_count;
}

void rr_write_recovered(const rr_device *device, const rr_output *output) {
  const rr_node *node = &device->node;
  const rr_recovered *named = &device->recovered;
  if (!named->is_wanted || (named->from == named->to && device->round > 0)) return;
  rr_json_put(output, ",\"recovered\":[");
  for (size_t i = named->from; i < named->to; i++) {
    if (i > named->from) rr_json_put(output, ",");
    rr_json_write(output, "[%d,%d]", (int64_t)node->memory.messages[i].id,
                  (int64_t)crc_of_held(node, 0, i, i + 1));
  }
  rr_json_put(output, "]");
}
