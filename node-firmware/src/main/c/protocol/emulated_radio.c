#include "emulated_radio.h"

#include "../core/held_messages.h"
#include "alignment.h"
#include "json_bytes.h"
#include "out_of_line.h"
#include "recovered.h"
#include "source_messages.h"

/// Timing the algorithm ///////////////////////////////////////////////////////////////////////////

static int64_t begin_call(rr_device *device) {
  const rr_config *config = device->config;
  int64_t began_millis = config->now_millis(config->context);
  if (device->timed) device->call_micros = config->now_micros(config->context);
  return began_millis;
}

static void end_call(rr_device *device, int64_t began_millis, bool heard) {
  const rr_config *config = device->config;
  rr_node *node = &device->node;
  if (device->timed)
    device->call_micros = config->now_micros(config->context) - device->call_micros;
  if (node->failure.code) return;
  if (config->now_millis(config->context) - began_millis > device->call_millis) {
    rr_set_failure(node, RR_THREW("the algorithm took longer than callMillis"));
  }
  rr_note_recovered(device);
  if (config->show) config->show(config->context, heard, node->action);
}

/// What the node heard ////////////////////////////////////////////////////////////////////////////

typedef struct heard_json {
  rr_node *node;
  rr_json kind, values, payload, data;
} heard_json;

// A text without escapes is its own UTF-8. Any other is decoded to where the node would keep it.
static bool read_payload(const void *list, size_t *position, rr_source *source) {
  const heard_json *heard = list;
  const char *start = heard->payload.start;
  rr_json item = {*position ? start : NULL, start + *position}, text;
  if (!rr_json_next(heard->payload, &item)) return false;
  *position = (size_t)(item.end - start);
  rr_read_source(item, &source->id, &text);
  source->bytes = (const uint8_t *)text.start + 1;
  source->size = rr_json_read_utf8(text, NULL);
  if (source->size == rr_json_size(text) - 2) return true;

  size_t room;
  uint8_t *decoded = rr_free_text(heard->node, &room);
  if (source->size > room) {
    rr_set_failure(heard->node, RR_FULL("no room to decode a text"));
    return false;
  }
  rr_json_read_utf8(text, decoded);
  source->bytes = decoded;
  return true;
}

// Also counts the values and the raw bytes.
RR_OUT_OF_LINE static bool is_message(const heard_json *heard, rr_message *message) {
  int32_t id;
  for (rr_json item = RR_JSON_ABSENT, text; rr_json_next(heard->payload, &item);) {
    if (!rr_read_source(item, &id, &text)) return false;
  }
  message->size = 0;
  return rr_json_is_text(heard->kind) && rr_json_is_list(heard->payload) &&
         rr_json_integers(heard->values, NULL, &message->value_count) &&
         (!rr_json_present(heard->data) || rr_json_read_base64(heard->data, NULL, &message->size));
}

// `values` has room for RR_MAX_VALUES. More than that go into the text buffer, as raw bytes do.
RR_OUT_OF_LINE static rr_refusal read_message(const heard_json *heard, rr_message *message,
                                              int64_t *values) {
  rr_node *node = heard->node;
  if (!rr_json_copy_text(heard->kind, message->kind, sizeof message->kind)) {
    return RR_FULL("no room for the message's kind");
  }
  if (message->value_count > RR_MAX_VALUES) {
    size_t count = message->value_count + 1;  // one for the padding
    uint8_t *room = count <= SIZE_MAX / sizeof *values
                        ? rr_borrow_text(node, &node->heard_size, count * sizeof *values)
                        : NULL;
    values = room ? rr_aligned(room) : NULL;
  }
  uint8_t *bytes = rr_borrow_text(node, &node->heard_size, message->size);
  if (!values || !bytes) return RR_FULL("no room in the text buffer for what it heard");
  rr_json_integers(heard->values, values, &message->value_count);
  message->values = values;
  message->data = rr_json_read_base64(heard->data, bytes, &message->size) ? bytes : NULL;
  message->payload = (rr_payload){read_payload, heard};
  return RR_ACCEPTED;
}

/// Requests and replies ///////////////////////////////////////////////////////////////////////////

rr_refusal rr_carry_out_start(rr_device *device, rr_json body) {
  bool rig_knows_sleep = rr_json_is_true(rr_json_get(body, "sleep"));
  if (device->image.algorithm->reads_messages && !rig_knows_sleep) {
    return RR_UNSUPPORTED("the algorithm sends raw bytes, which need a newer rig");
  }
  device->round = 0;
  device->rig_knows_sleep = rig_knows_sleep;
  bool rig_asks = rr_json_is_true(rr_json_get(body, "recovered"));
  device->recovered = (rr_recovered){rig_asks && device->image.algorithm->reads_messages, 0, 0, 0};
  device->timed = device->config->now_micros && rr_json_is_true(rr_json_get(body, "timed"));
  if (!rr_json_integer(rr_json_get(body, "callMillis"), &device->call_millis)) {
    device->call_millis = INT64_MAX;
  }
  int64_t began_millis = begin_call(device);
  rr_node_start(&device->node, &device->node.memory, &device->image);
  end_call(device, began_millis, false);
  return RR_ACCEPTED;
}

RR_OUT_OF_LINE rr_refusal rr_carry_out_tick(rr_device *device, rr_json body) {
  rr_node *node = &device->node;
  if (node->failure.code) return RR_ACCEPTED;
  int64_t round;
  if (node->action == RR_STOP || !rr_json_integer(rr_json_get(body, "round"), &round) ||
      round <= device->round || round > RR_MAX_ROUND) {
    return RR_UNSUPPORTED("the node cannot play that round");
  }
  rr_json json = rr_json_get(body, "heard");
  heard_json heard = {node, rr_json_get(json, "kind"), rr_json_get(json, "values"),
                      rr_json_get(json, "payload"), rr_json_get(json, "data")};
  rr_message message;
  int64_t values[RR_MAX_VALUES];
  if (rr_json_present(json) && !is_message(&heard, &message)) {
    return RR_UNSUPPORTED("the message is malformed");
  }

  int64_t rounds = round - device->round;
  device->round = round;
  node->heard_size = node->sent_size = 0;
  // For a rig that does not know `sleep` the node listens, and what it hears is dropped.
  bool hears = rr_json_present(json) && node->action != RR_SLEEP;
  if (hears) node->failure = read_message(&heard, &message, values);
  bool noise = rr_json_is_true(rr_json_get(body, "noise"));
  int64_t began_millis = begin_call(device);
  rr_node_end_rounds(node, rounds, hears ? &message : NULL, noise);
  end_call(device, began_millis, hears);
  return RR_ACCEPTED;
}

static void write_message(const rr_node *node, const rr_output *output) {
  rr_json_write(output, "transmit\",\"message\":{\"kind\":\"%s\",\"values\":", node->kind);
  rr_json_write_integers(output, node->values, node->value_count);
  rr_json_put(output, ",\"payload\":");
  rr_write_sources(output, rr_sent_payload(node));
  if (node->data) {
    rr_json_put(output, ",\"data\":\"");
    rr_json_write_base64(output, node->data, node->data_size);
    rr_json_put(output, "\"");
  }
  rr_json_put(output, "}}");
}

void rr_write_action(const rr_device *device, const rr_output *output) {
  const rr_node *node = &device->node;
  rr_json_write(output, ",\"round\":%d,\"held\":%z,\"action\":{\"do\":\"", device->round,
                node->held_count);
  if (node->action == RR_STOP) {
    rr_json_put(output, "stop\"}");
  } else if (node->action == RR_TRANSMIT) {
    write_message(node, output);
  } else if (node->action == RR_LISTEN && node->wait_rounds == RR_NEVER) {
    rr_json_put(output, "listen\"}");
  } else {
    bool sleeps = node->action == RR_SLEEP && device->rig_knows_sleep;
    rr_json_write(output, "%c\",\"rounds\":%d}",
                  sleeps ? RR_CONSTANT("sleep") : RR_CONSTANT("listen"), rr_node_wait(node));
  }
  if (device->timed) rr_json_write(output, ",\"micros\":%d", (int64_t)device->call_micros);
  rr_write_recovered(device, output);
}
