// Envelopes and requests: the lease, the stored image and the chain.
#include <string.h>

#include "json.h"
#include "message_set.h"
#include "node.h"
#include "refusal.h"

typedef struct request {
  char run[RR_RUN_SIZE];
  int64_t slot, seq;
  rr_json body, type;
  const rr_output *output;
} request;

static bool is_type(const request *asked, const char *type) {
  return rr_json_equals(asked->type, type);
}

static bool is_chained(const request *asked) {
  return is_type(asked, "start") || is_type(asked, "tick") || is_type(asked, "collect");
}

static bool is_from(const request *asked, const char *run) {
  return strcmp(asked->run, run) == 0;
}

static int64_t now_millis(const rr_device *device) {
  return device->config->now_millis(device->config->context);
}

/// Replies ////////////////////////////////////////////////////////////////////////////////////////

static void begin_reply(const request *asked, const char *type) {
  rr_json_write(asked->output,
                "{\"v\":1,\"run\":\"%s\",\"slot\":%d,\"seq\":%d,\"body\":{\"type\":\"%s\"",
                asked->run, asked->slot, asked->seq, type);
}

static rr_refusal end_reply(const request *asked) {
  rr_json_write(asked->output, "}}");
  asked->output->end(asked->output->context);
  return RR_ACCEPTED;
}

static rr_refusal reply_ok(const request *asked) {
  begin_reply(asked, "ok");
  return end_reply(asked);
}

static void reply_refused(const request *asked, rr_refusal refusal) {
  begin_reply(asked, "refused");
  rr_json_write(asked->output, ",\"code\":\"%s\",\"detail\":\"", refusal.code);
  rr_json_format(asked->output, refusal.is_constant ? RR_CONSTANT("%c") : RR_CONSTANT("%s"),
                 refusal.detail);
  rr_json_write(asked->output, "\",\"chained\":%s", is_chained(asked) ? "true" : "false");
  end_reply(asked);
}

static bool is_randomised(const rr_algorithm *algorithm) {
  return algorithm->randomised;
}

static bool detects_collisions(const rr_algorithm *algorithm) {
  return algorithm->collision_detection;
}

static bool reads_messages(const rr_algorithm *algorithm) {
  return algorithm->reads_messages;
}

static void write_names(const rr_config *config, const rr_output *output, const char *key,
                        bool (*is_listed)(const rr_algorithm *)) {
  const char *separator = "";
  rr_json_write(output, ",\"%s\":[", key);
  for (const rr_algorithm *const *each = config->algorithms; *each; each++) {
    if (!is_listed(*each)) continue;
    rr_json_write(output, "%s\"%s\"", separator, (*each)->name);
    separator = ",";
  }
  rr_json_write(output, "]");
}

static rr_refusal reply_info(rr_device *device, const request *asked) {
  const rr_config *config = device->config;
  const rr_output *output = asked->output;
  begin_reply(asked, "info");
  rr_json_write(output, ",\"id\":\"%s\",\"instance\":\"%x\",\"firmware\":\"%s\"", config->id,
                config->boot_random, config->firmware);
  rr_json_write(output, ",\"slots\":1,\"gpio\":%s,\"maxPacket\":%d,\"maxMessages\":%d",
                config->identify ? "true" : "false", (int64_t)config->packet_size - 1,
                (int64_t)config->max_messages);
  rr_json_write(output, ",\"algorithms\":{");
  for (size_t i = 0; config->algorithms[i]; i++) {
    rr_json_write(output, "%s\"%s\":%d", i == 0 ? "" : ",", config->algorithms[i]->name,
                  (int64_t)config->algorithms[i]->version);
  }
  rr_json_write(output, "}");
  write_names(config, output, "randomised", is_randomised);
  write_names(config, output, "collisionDetection", detects_collisions);
  write_names(config, output, "readsMessages", reads_messages);
  if (RR_PART_SIZE < 768) rr_json_write(output, ",\"maxPart\":%d", (int64_t)RR_PART_SIZE);
  if (device->lease.run[0]) {
    rr_json_write(output, ",\"lease\":{\"run\":\"%s\",\"holder\":\"%s\"}", device->lease.run,
                  device->lease.holder);
  }
  return end_reply(asked);
}

static rr_refusal identify(rr_device *device, const request *asked) {
  int64_t millis;
  if (!rr_json_integer(rr_json_get(asked->body, "millis"), &millis)) {
    return RR_UNSUPPORTED("the request is malformed");
  }
  if (device->config->identify) device->config->identify(device->config->context, millis);
  return reply_ok(asked);
}

/// The lease //////////////////////////////////////////////////////////////////////////////////////

static void end_lease(rr_device *device) {
  device->lease.run[0] = '\0';
  device->last_seq = 0;
}

static void expire_lease(rr_device *device) {
  const rr_lease *lease = &device->lease;
  if (now_millis(device) - lease->renewed_millis >= lease->length_millis) end_lease(device);
}

static rr_refusal grant_lease(rr_device *device, const request *asked) {
  rr_lease *lease = &device->lease;
  rr_json holder = rr_json_get(asked->body, "holder");
  int64_t millis;
  if (!rr_json_is_text(holder) || !rr_json_integer(rr_json_get(asked->body, "millis"), &millis)) {
    return RR_UNSUPPORTED("the request is malformed");
  }
  bool available = !lease->run[0] || is_from(asked, lease->run);
  if (available && !is_from(asked, lease->released_run)) {
    strcpy(lease->run, asked->run);
    rr_json_copy_text(holder, lease->holder, sizeof lease->holder);
    lease->renewed_millis = now_millis(device);
    lease->length_millis = millis;
  }
  return reply_info(device, asked);
}

static rr_refusal release(rr_device *device, const request *asked) {
  if (is_from(asked, device->lease.run)) {
    strcpy(device->lease.released_run, asked->run);
    end_lease(device);
  }
  return reply_ok(asked);
}

/// The image //////////////////////////////////////////////////////////////////////////////////////

static rr_refusal flash(rr_device *device, const request *asked) {
  const rr_config *config = device->config;
  rr_json json = rr_json_get(asked->body, "image");
  rr_image image;
  rr_refusal refusal = rr_image_read(&image, json, config);
  if (refusal.code) return refusal;
  if (rr_json_size(json) > config->image_size) return RR_FULL("no room for the image");
  device->image_length = rr_json_size(json);
  memcpy(config->image_buffer, json.start, device->image_length);
  strcpy(device->flashed_by, asked->run);
  return reply_ok(asked);
}

static bool load_image(const rr_device *device, rr_image *image) {
  rr_json json = rr_json_parse(device->config->image_buffer, device->image_length);
  return rr_image_read(image, json, device->config).code == NULL;
}

static rr_refusal read_back(rr_device *device, const request *asked) {
  rr_image image;
  if (!load_image(device, &image)) return RR_STORE("nothing is stored");
  begin_reply(asked, "stored");
  rr_json_write(asked->output, ",\"image\":");
  rr_image_write(&image, asked->output);
  return end_reply(asked);
}

/// The chain //////////////////////////////////////////////////////////////////////////////////////

// The node changes only when the chain moves on, so the last reply needs no buffer of its own.
static rr_refusal reply_to_last(const rr_device *device, const request *asked) {
  const rr_node *node = &device->node;
  if (node->failure.code) return node->failure;
  if (device->last_was_collect) {
    begin_reply(asked, "holding");
    rr_json_write(asked->output, ",\"messages\":");
    rr_message_set_write(&node->held, RR_ALL_HELD, asked->output);
  } else {
    begin_reply(asked, "action");
    rr_json_write(asked->output, ",\"round\":%d,\"held\":%d,\"action\":", node->round,
                  (int64_t)node->held.count);
    rr_node_write_action(node, asked->output);
    if (node->timed) rr_json_write(asked->output, ",\"micros\":%d", (int64_t)node->micros);
  }
  return end_reply(asked);
}

static rr_refusal follow_chain(rr_device *device, const request *asked) {
  bool started = device->last_seq > 0;
  if (asked->seq == device->last_seq) return started ? reply_to_last(device, asked) : RR_ACCEPTED;
  if (asked->seq < device->last_seq) return RR_ACCEPTED;

  rr_refusal refusal = RR_ACCEPTED;
  if (is_type(asked, "start")) {
    rr_image image;
    if (!is_from(asked, device->flashed_by) || !load_image(device, &image)) {
      return RR_STORE("this run has not flashed the device");
    }
    refusal = rr_node_start(&device->node, device->config, &image, asked->body);
  } else if (!started || asked->seq - 1 != device->last_seq) {
    return RR_LOST("the chain has a gap");
  } else if (is_type(asked, "tick")) {
    refusal = rr_node_tick(&device->node, asked->body);
  }
  if (refusal.code) return refusal;
  device->last_seq = asked->seq;
  device->last_was_collect = is_type(asked, "collect");
  return reply_to_last(device, asked);
}

/// Envelopes //////////////////////////////////////////////////////////////////////////////////////

// Either sends what reply is due, or returns the refusal to send.
static rr_refusal carry_out(rr_device *device, const request *asked) {
  if (is_type(asked, "beat")) return RR_ACCEPTED;
  if (asked->slot != 0) return RR_UNSUPPORTED("the device has only slot 0");
  expire_lease(device);
  if (is_chained(asked) || is_type(asked, "flash")) {
    if (!is_from(asked, device->lease.run)) return RR_UNLEASED("this run does not hold the lease");
    return is_type(asked, "flash") ? flash(device, asked) : follow_chain(device, asked);
  }
  if (is_type(asked, "hello")) return reply_info(device, asked);
  if (is_type(asked, "identify")) return identify(device, asked);
  if (is_type(asked, "lease")) return grant_lease(device, asked);
  if (is_type(asked, "release")) return release(device, asked);
  if (is_type(asked, "read")) return read_back(device, asked);
  return RR_UNSUPPORTED("the device does not take that type of request");
}

static bool read_envelope(request *asked, rr_json envelope) {
  int64_t version;
  asked->body = rr_json_get(envelope, "body");
  asked->type = rr_json_get(asked->body, "type");
  return rr_json_integer(rr_json_get(envelope, "v"), &version) && version == 1 &&
         rr_json_copy_text(rr_json_get(envelope, "run"), asked->run, sizeof asked->run) &&
         asked->run[0] && rr_json_integer(rr_json_get(envelope, "slot"), &asked->slot) &&
         rr_json_integer(rr_json_get(envelope, "seq"), &asked->seq) && rr_json_is_text(asked->type);
}

void rr_device_answer(rr_device *device, const char *packet, size_t size, const rr_output *output) {
  for (size_t start = 0, length; start < size; start += length + 1) {
    const char *line = packet + start, *line_feed = memchr(line, '\n', size - start);
    length = line_feed ? (size_t)(line_feed - line) : size - start;
    request asked = {.output = output};
    if (!read_envelope(&asked, rr_json_parse(line, length))) continue;
    rr_refusal refusal = carry_out(device, &asked);
    if (refusal.code) reply_refused(&asked, refusal);
  }
}

bool rr_device_init(rr_device *device, const rr_config *config) {
  *device = (rr_device){.config = config};
  if (!config->now_millis || !config->id || !config->firmware || !config->algorithms ||
      !config->packet_buffer || config->packet_size == 0 || !config->image_buffer ||
      !config->messages || !config->text_buffer || !config->state_buffer) {
    return false;
  }
  for (size_t i = 0; config->algorithms[i]; i++) {
    if (config->algorithms[i]->state_size > config->state_size) return false;
  }
  return true;
}
