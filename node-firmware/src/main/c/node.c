#include "node.h"

#include <string.h>

#include "json.h"
#include "json_bytes.h"
#include "message_set.h"
#include "refusal.h"

static int64_t begin_call(rr_node *node) {
  const rr_config *config = node->config;
  int64_t began_millis = config->now_millis(config->context);
  node->action = RR_UNDECIDED;
  if (node->timed) node->micros = config->now_micros(config->context);
  return began_millis;
}

static void end_call(rr_node *node, int64_t began_millis, bool heard) {
  if (node->timed) node->micros = node->config->now_micros(node->config->context) - node->micros;
  if (node->failure.code) return;
  if (node->action == RR_UNDECIDED)
    rr_refuse(node, RR_THREW("the algorithm did not decide on an action"));
  if (node->config->now_millis(node->config->context) - began_millis > node->call_millis) {
    rr_refuse(node, RR_THREW("the algorithm took longer than callMillis"));
  }
  if (node->config->show) node->config->show(node->config->context, heard, node->action);
}

rr_refusal rr_node_start(rr_node *node, const rr_config *config, const rr_image *image,
                         rr_json request) {
  bool rig_knows_sleep = rr_json_is_true(rr_json_get(request, "sleep"));
  if (image->algorithm->reads_messages && !rig_knows_sleep) {
    return RR_UNSUPPORTED("the algorithm sends raw bytes, which need a newer rig");
  }
  *node = (rr_node){.config = config,
                    .algorithm = image->algorithm,
                    .held = {config, 0, image->algorithm->reads_messages, 0},
                    .rig_knows_sleep = rig_knows_sleep,
                    .timed = config->now_micros && rr_json_is_true(rr_json_get(request, "timed")),
                    .random_state = (uint64_t)image->seed};
  if (!rr_json_integer(rr_json_get(request, "callMillis"), &node->call_millis)) {
    node->call_millis = INT64_MAX;
  }
  if (rr_json_present(image->source)) {
    node->failure = rr_message_set_add(&node->held, image->source, RR_OWN_SOURCE);
    if (node->failure.code) return RR_ACCEPTED;
  }
  memset(config->state_buffer, 0, node->algorithm->state_size);
  int64_t began_millis = begin_call(node);
  node->algorithm->start(node, config->state_buffer, &image->setup);
  end_call(node, began_millis, false);
  return RR_ACCEPTED;
}

static bool is_message(rr_json json) {
  rr_json payload = rr_json_get(json, "payload"), data = rr_json_get(json, "data");
  size_t count;
  for (rr_json item = RR_JSON_ABSENT; rr_json_next(payload, &item);) {
    if (!rr_is_source_message(item)) return false;
  }
  return rr_json_is_text(rr_json_get(json, "kind")) && rr_json_is_list(payload) &&
         rr_json_count_integers(rr_json_get(json, "values"), &count) &&
         (!rr_json_present(data) || rr_json_read_base64(data, NULL, &count));
}

static rr_refusal read_message(rr_node *node, rr_message *message, rr_json json) {
  rr_json data = rr_json_get(json, "data");
  message->payload = rr_json_get(json, "payload");
  message->values = rr_json_get(json, "values");
  message->data = NULL;
  message->size = 0;
  rr_json_count_integers(message->values, &message->value_count);
  if (!rr_json_copy_text(rr_json_get(json, "kind"), message->kind, sizeof message->kind)) {
    return RR_FULL("no room for the message's kind");
  }
  if (!rr_json_read_base64(data, NULL, &message->size)) return RR_ACCEPTED;
  uint8_t *bytes = rr_message_set_lend(&node->held, message->size);
  if (!bytes) return RR_FULL("no room in the text buffer for the bytes that it heard");
  rr_json_read_base64(data, bytes, &message->size);
  message->data = bytes;
  return RR_ACCEPTED;
}

static void end_round(rr_node *node, int64_t round, rr_json heard, bool noise) {
  int64_t elapsed = round - node->called_round;
  node->round = round;
  // For a rig that does not know `sleep` the node listens, and what it hears is dropped here.
  bool asleep = node->action == RR_SLEEP, hears = !asleep && rr_json_present(heard);
  if (asleep && elapsed < node->wait_rounds) return;
  node->called_round = round;
  node->noise = !asleep && noise;
  node->held.lent = 0;

  rr_message message;
  rr_copy_set(node, RR_HEARD_PAYLOAD, RR_NOTHING);
  if (hears) {
    node->failure = read_message(node, &message, heard);
    if (node->failure.code) return;
  }
  int64_t began_millis = begin_call(node);
  node->algorithm->step(node, node->config->state_buffer, elapsed, hears ? &message : NULL);
  end_call(node, began_millis, hears);
}

rr_refusal rr_node_tick(rr_node *node, rr_json request) {
  if (node->failure.code) return RR_ACCEPTED;
  int64_t round;
  if (node->action == RR_STOP || !rr_json_integer(rr_json_get(request, "round"), &round) ||
      round <= node->round || round > RR_MAX_ROUND) {
    return RR_UNSUPPORTED("the node cannot play that round");
  }
  rr_json heard = rr_json_get(request, "heard");
  if (rr_json_present(heard) && !is_message(heard)) {
    return RR_UNSUPPORTED("the message is malformed");
  }
  end_round(node, round, heard, rr_json_is_true(rr_json_get(request, "noise")));
  return RR_ACCEPTED;
}

void rr_node_write_action(const rr_node *node, const rr_output *output) {
  if (node->action == RR_STOP) {
    rr_json_write(output, "{\"do\":\"stop\"}");
  } else if (node->action == RR_LISTEN && node->wait_rounds == RR_NEVER) {
    rr_json_write(output, "{\"do\":\"listen\"}");
  } else if (node->action != RR_TRANSMIT) {
    bool sleeps = node->action == RR_SLEEP && node->rig_knows_sleep;
    rr_json_write(output, "{\"do\":\"%s\",\"rounds\":%d}", sleeps ? "sleep" : "listen",
                  node->wait_rounds - (node->round - node->called_round));
  } else {
    rr_json_write(output, "{\"do\":\"transmit\",\"message\":{\"kind\":\"%s\",\"values\":[",
                  node->kind);
    for (size_t i = 0; i < node->value_count; i++) {
      rr_json_write(output, "%s%d", i == 0 ? "" : ",", node->values[i]);
    }
    rr_json_write(output, "],\"payload\":");
    rr_message_set_write(&node->held, node->payload, output);
    if (node->data) {
      rr_json_write(output, ",\"data\":\"");
      rr_json_write_base64(output, node->data, node->data_size);
      rr_json_write(output, "\"");
    }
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

uint64_t rr_draw(rr_node *node) {
  uint64_t z = node->random_state += UINT64_C(0x9e3779b97f4a7c15);
  z = (z ^ z >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
  z = (z ^ z >> 27) * UINT64_C(0x94d049bb133111eb);
  return z ^ z >> 31;
}

size_t rr_state_room(const rr_node *node) {
  return node->config->state_size;
}

bool rr_heard_noise(const rr_node *node) {
  return node->noise;
}

bool rr_is_kind(const rr_message *message, const char *kind) {
  return strcmp(message->kind, kind) == 0;
}

int64_t rr_value(const rr_message *message, size_t index) {
  return rr_json_integer_at(message->values, index);
}

bool rr_require_small_values(rr_node *node, const rr_message *message) {
  int64_t value;
  for (rr_json item = RR_JSON_ABSENT; rr_json_next(message->values, &item);) {
    if (!rr_json_integer(item, &value) || value < -RR_MAX_ROUND || value > RR_MAX_ROUND) {
      rr_refuse(node, RR_THREW("a value is too large to calculate with"));
      return false;
    }
  }
  return true;
}

bool rr_hold_payload(rr_node *node, const rr_message *message) {
  size_t count_before = node->held.count;
  rr_json item = RR_JSON_ABSENT;
  while (!node->failure.code && rr_json_next(message->payload, &item)) {
    node->failure = rr_message_set_add(&node->held, item, RR_HEARD_PAYLOAD);
  }
  return node->held.count > count_before;
}

void rr_transmit(rr_node *node, const char *kind, const int64_t *values, size_t value_count,
                 rr_set payload) {
  if (value_count > RR_MAX_VALUES) {
    rr_refuse(node, RR_FULL("the message has more values than RR_MAX_VALUES"));
    return;
  }
  node->action = RR_TRANSMIT;
  node->kind = kind;
  for (size_t i = 0; i < value_count; i++) node->values[i] = values[i];
  node->value_count = value_count;
  node->payload = payload;
  node->data = NULL;
}

void rr_listen(rr_node *node, int64_t rounds) {
  if (rounds < 1) rr_refuse(node, RR_THREW("the algorithm asked to listen for less than a round"));
  node->action = RR_LISTEN;
  node->wait_rounds = rounds;
}

void rr_sleep(rr_node *node, int64_t rounds) {
  if (rounds < 1) rr_refuse(node, RR_THREW("the algorithm asked to sleep for less than a round"));
  node->action = RR_SLEEP;
  node->wait_rounds = rounds;
}

void rr_stop(rr_node *node) {
  node->action = RR_STOP;
}

void rr_fail(rr_node *node, const char *reason) {
  rr_refuse(node, (rr_refusal){"threw", reason, false});
}

void rr_no_room(rr_node *node, const char *reason) {
  rr_refuse(node, (rr_refusal){"full", reason, false});
}
