#include "node.h"

#include <string.h>

#include "json.h"
#include "message_set.h"
#include "refusal.h"

static int64_t begin_call(rr_node *node) {
  node->action = RR_UNDECIDED;
  return node->config->now_millis(node->config->context);
}

static void end_call(rr_node *node, int64_t began_millis) {
  if (node->failure.code) return;
  if (node->action == RR_UNDECIDED) rr_fail(node, "the algorithm did not decide on an action");
  if (node->config->now_millis(node->config->context) - began_millis > node->call_millis) {
    rr_fail(node, "the algorithm took longer than callMillis");
  }
}

void rr_node_start(rr_node *node, const rr_config *config, const rr_image *image, rr_json request) {
  *node = (rr_node){.config = config, .algorithm = image->algorithm, .held = {config, 0}};
  if (!rr_json_integer(rr_json_get(request, "callMillis"), &node->call_millis)) {
    node->call_millis = INT64_MAX;
  }
  if (rr_json_present(image->source)) {
    node->failure = rr_message_set_add(&node->held, image->source, RR_OWN_SOURCE);
    if (node->failure.code) return;
  }
  memset(config->state_buffer, 0, node->algorithm->state_size);
  int64_t began_millis = begin_call(node);
  node->algorithm->start(node, config->state_buffer, &image->setup);
  end_call(node, began_millis);
}

// Reads a message, and holds its payload.
static rr_refusal hear(rr_node *node, rr_json json, rr_message *message) {
  rr_json kind = rr_json_get(json, "kind"), payload = rr_json_get(json, "payload");
  message->values = rr_json_get(json, "values");
  if (!rr_json_is_text(kind) || !rr_json_is_list(payload) ||
      !rr_json_count_integers(message->values, &message->value_count)) {
    return RR_UNSUPPORTED("the message is malformed");
  }
  if (!rr_json_copy_text(kind, message->kind, sizeof message->kind)) {
    return RR_FULL("no room for the message's kind");
  }
  for (rr_json item = RR_JSON_ABSENT; rr_json_next(payload, &item);) {
    if (!rr_is_source_message(item)) return RR_UNSUPPORTED("a source message is malformed");
    rr_refusal refusal = rr_message_set_add(&node->held, item, RR_HEARD_PAYLOAD);
    if (refusal.code) return refusal;
  }
  return RR_ACCEPTED;
}

void rr_node_tick(rr_node *node, rr_json request) {
  if (node->failure.code) return;
  int64_t round;
  if (node->action == RR_STOP || !rr_json_integer(rr_json_get(request, "round"), &round) ||
      round <= node->round || round > RR_MAX_ROUND) {
    node->failure = RR_UNSUPPORTED("the node cannot play that round");
    return;
  }
  int64_t elapsed = round - node->round;
  node->round = round;

  rr_message message;
  rr_json heard = rr_json_get(request, "heard");
  rr_copy_set(node, RR_HEARD_PAYLOAD, RR_NOTHING);
  if (rr_json_present(heard)) {
    node->failure = hear(node, heard, &message);
    if (node->failure.code) return;
  }
  int64_t began_millis = begin_call(node);
  node->algorithm->step(node, node->config->state_buffer, elapsed,
                        rr_json_present(heard) ? &message : NULL);
  end_call(node, began_millis);
}

void rr_node_write_action(const rr_node *node, const rr_output *output) {
  if (node->action == RR_STOP) {
    rr_json_write(output, "{\"do\":\"stop\"}");
  } else if (node->action == RR_LISTEN && node->listen_rounds == RR_NEVER) {
    rr_json_write(output, "{\"do\":\"listen\"}");
  } else if (node->action == RR_LISTEN) {
    rr_json_write(output, "{\"do\":\"listen\",\"rounds\":%d}", node->listen_rounds);
  } else {
    rr_json_write(output, "{\"do\":\"transmit\",\"message\":{\"kind\":\"%s\",\"values\":[",
                  node->kind);
    for (size_t i = 0; i < node->value_count; i++) {
      rr_json_write(output, i == 0 ? "%d" : ",%d", node->values[i]);
    }
    rr_json_write(output, "],\"payload\":");
    rr_message_set_write(&node->held, node->payload, output);
    rr_json_write(output, "}}");
  }
}

/// What an algorithm calls ////////////////////////////////////////////////////////////////////////

void rr_copy_set(rr_node *node, rr_set to, rr_set from) {
  rr_message_set_copy(&node->held, to, from);
}

size_t rr_held_count(const rr_node *node) {
  return node->held.count;
}

bool rr_is_kind(const rr_message *message, const char *kind) {
  return strcmp(message->kind, kind) == 0;
}

int64_t rr_value(const rr_message *message, size_t index) {
  return rr_json_integer_at(message->values, index);
}

bool rr_values_in_range(const rr_message *message) {
  int64_t value;
  for (rr_json item = RR_JSON_ABSENT; rr_json_next(message->values, &item);) {
    if (!rr_json_integer(item, &value) || value < -RR_MAX_ROUND || value > RR_MAX_ROUND) {
      return false;
    }
  }
  return true;
}

void rr_transmit(rr_node *node, const char *kind, const int64_t *values, size_t value_count,
                 rr_set payload) {
  if (value_count > RR_MAX_VALUES) {
    node->failure = RR_FULL("the message has more values than RR_MAX_VALUES");
    return;
  }
  node->action = RR_TRANSMIT;
  node->kind = kind;
  for (size_t i = 0; i < value_count; i++) node->values[i] = values[i];
  node->value_count = value_count;
  node->payload = payload;
}

void rr_listen(rr_node *node, int64_t rounds) {
  if (rounds < 1) rr_fail(node, "the algorithm asked to listen for less than a round");
  node->action = RR_LISTEN;
  node->listen_rounds = rounds;
}

void rr_stop(rr_node *node) {
  node->action = RR_STOP;
}

void rr_fail(rr_node *node, const char *reason) {
  node->failure = RR_THREW(reason);
}
