// Envelopes and requests: the lease, the stored image and the chain.
#include <string.h>

#include "emulated_radio.h"
#include "extension.h"
#include "image.h"
#include "out_of_line.h"
#include "source_messages.h"

static bool is_from(const rr_request *asked, const char *run) {
  return strcmp(asked->run, run) == 0;
}

static int64_t now_millis(const rr_device *device) {
  return device->config->now_millis(device->config->context);
}

/// Replies ////////////////////////////////////////////////////////////////////////////////////////

static void write_refusal_code(const rr_output *output, uint8_t code) {
  rr_json_write(output, ",\"code\":\"%c\"",
                code == RR_ALGORITHM_FAILED ? RR_CONSTANT("threw")
                : code == RR_OUT_OF_ROOM    ? RR_CONSTANT("full")
                : code == RR_CODE_UNLEASED  ? RR_CONSTANT("unleased")
                : code == RR_CODE_LOST      ? RR_CONSTANT("lost")
                : code == RR_CODE_STORE     ? RR_CONSTANT("store")
                                            : RR_CONSTANT("unsupported"));
}

static void reply_refused(const rr_request *asked, rr_refusal refusal) {
  rr_begin_reply(asked, "refused");
  write_refusal_code(asked->output, refusal.code);
  rr_write_reason(asked->output, refusal);
  rr_json_write(asked->output, ",\"chained\":%s", rr_is_chained(asked) ? "true" : "false");
  rr_end_reply(asked);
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
  rr_json_write(output, ",\"%c\":[", key);
  for (const rr_algorithm *const *each = config->algorithms; *each; each++) {
    if (!is_listed(*each)) continue;
    rr_json_write(output, "%s\"%s\"", separator, (*each)->name);
    separator = ",";
  }
  rr_json_put(output, "]");
}

static rr_refusal reply_info(rr_device *device, const rr_request *asked) {
  const rr_config *config = device->config;
  const rr_output *output = asked->output;
  rr_begin_reply(asked, "info");
  rr_json_write(output, ",\"id\":\"%s\",\"instance\":\"%x\",\"firmware\":\"%s\"", config->id,
                config->boot_random, config->firmware);
  rr_json_write(output, ",\"slots\":1,\"gpio\":%s,\"maxPacket\":%z,\"maxMessages\":%z",
                config->identify ? "true" : "false", config->packet_size - 1, config->max_messages);
  rr_json_put(output, ",\"algorithms\":{");
  for (size_t i = 0; config->algorithms[i]; i++) {
    rr_json_write(output, "%s\"%s\":%d", i == 0 ? "" : ",", config->algorithms[i]->name,
                  (int64_t)config->algorithms[i]->version);
  }
  rr_json_put(output, "}");
  write_names(config, output, RR_CONSTANT("randomised"), is_randomised);
  write_names(config, output, RR_CONSTANT("collisionDetection"), detects_collisions);
  write_names(config, output, RR_CONSTANT("readsMessages"), reads_messages);
  if (device->max_part > 0 && device->max_part < RR_LARGEST_PART) {
    rr_json_write(output, ",\"maxPart\":%z", device->max_part);
  }
  if (device->extension) device->extension->write_info(device, output);
  if (device->lease.run[0]) {
    rr_json_write(output, ",\"lease\":{\"run\":\"%s\",\"holder\":\"%s\"}", device->lease.run,
                  device->lease.holder);
  }
  return rr_end_reply(asked);
}

static rr_refusal identify(rr_device *device, const rr_request *asked) {
  int64_t millis;
  if (!rr_json_integer(rr_json_get(asked->body, "millis"), &millis)) {
    return RR_UNSUPPORTED("the request is malformed");
  }
  if (device->config->identify) device->config->identify(device->config->context, millis);
  return rr_reply_ok(asked);
}

/// The lease //////////////////////////////////////////////////////////////////////////////////////

static void end_lease(rr_device *device) {
  device->lease.run[0] = '\0';
  device->last_seq = 0;
  if (device->extension) device->extension->end_lease(device);
}

void rr_device_expire_lease(rr_device *device) {
  const rr_lease *lease = &device->lease;
  if (lease->run[0] && now_millis(device) - lease->renewed_millis >= lease->length_millis)
    end_lease(device);
}

static rr_refusal grant_lease(rr_device *device, const rr_request *asked) {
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

static rr_refusal release(rr_device *device, const rr_request *asked) {
  if (is_from(asked, device->lease.run)) {
    strcpy(device->lease.released_run, asked->run);
    end_lease(device);
  }
  return rr_reply_ok(asked);
}

/// The image //////////////////////////////////////////////////////////////////////////////////////

static rr_refusal flash(rr_device *device, const rr_request *asked) {
  rr_refusal refusal = rr_image_store(device, rr_json_get(asked->body, "image"));
  if (refusal.code) return refusal;
  strcpy(device->flashed_by, asked->run);
  return rr_reply_ok(asked);
}

static rr_refusal read_back(rr_device *device, const rr_request *asked) {
  if (!device->image.algorithm) return RR_STORE("nothing is stored");
  rr_begin_reply(asked, "stored");
  rr_image_write(device, asked->output);
  return rr_end_reply(asked);
}

/// The chain //////////////////////////////////////////////////////////////////////////////////////

// The node changes only when the chain moves on, so the last reply needs no buffer of its own.
static rr_refusal reply_to_last(const rr_device *device, const rr_request *asked) {
  const rr_node *node = &device->node;
  if (node->failure.code) return node->failure;
  if (device->last_was_collect) {
    rr_begin_reply(asked, "holding");
    rr_json_put(asked->output, ",\"messages\":");
    rr_write_sources(asked->output, rr_node_holding(node));
  } else {
    rr_begin_reply(asked, "action");
    rr_write_action(device, asked->output);
  }
  return rr_end_reply(asked);
}

static rr_refusal follow_chain(rr_device *device, const rr_request *asked) {
  bool started = device->last_seq > 0;
  if (asked->seq == device->last_seq) return started ? reply_to_last(device, asked) : RR_ACCEPTED;
  if (asked->seq < device->last_seq) return RR_ACCEPTED;

  rr_refusal refusal = RR_ACCEPTED;
  if (rr_is_type(asked, "start")) {
    if (!is_from(asked, device->flashed_by)) return RR_STORE("this run has not flashed the device");
    refusal = rr_carry_out_start(device, asked->body);
  } else if (!started || asked->seq - 1 != device->last_seq) {
    return RR_LOST("the chain has a gap");
  } else if (rr_is_type(asked, "tick")) {
    refusal = rr_carry_out_tick(device, asked->body);
  }
  if (refusal.code) return refusal;
  device->last_seq = asked->seq;
  device->last_was_collect = rr_is_type(asked, "collect");
  return reply_to_last(device, asked);
}

/// Envelopes //////////////////////////////////////////////////////////////////////////////////////

// Either sends what reply is due, or returns the refusal to send.
RR_OUT_OF_LINE static rr_refusal carry_out(rr_device *device, const rr_request *asked) {
  if (rr_is_type(asked, "beat")) return RR_ACCEPTED;
  if (asked->slot != 0) return RR_UNSUPPORTED("the device has only slot 0");
  rr_device_expire_lease(device);
  rr_refusal refusal;
  const rr_device_extension *extension = device->extension;
  if (extension && extension->answer(device, asked, &refusal)) return refusal;
  if (rr_is_chained(asked) || rr_is_type(asked, "flash")) {
    if (!is_from(asked, device->lease.run)) return RR_UNLEASED("this run does not hold the lease");
    return rr_is_type(asked, "flash") ? flash(device, asked) : follow_chain(device, asked);
  }
  if (rr_is_type(asked, "hello")) return reply_info(device, asked);
  if (rr_is_type(asked, "identify")) return identify(device, asked);
  if (rr_is_type(asked, "lease")) return grant_lease(device, asked);
  if (rr_is_type(asked, "release")) return release(device, asked);
  if (rr_is_type(asked, "read")) return read_back(device, asked);
  return RR_UNSUPPORTED("the device does not take that type of request");
}

RR_OUT_OF_LINE static bool read_envelope(rr_request *asked, rr_json envelope) {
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
    rr_request asked = {.output = output};
    if (!read_envelope(&asked, rr_json_parse(line, length))) continue;
    rr_refusal refusal = carry_out(device, &asked);
    if (refusal.code) reply_refused(&asked, refusal);
  }
}

bool rr_device_init(rr_device *device, const rr_config *config) {
  memset(device, 0, sizeof *device);
  device->config = config;
  device->node.memory = (rr_memory){config->messages,  config->max_messages, config->text_buffer,
                                    config->text_size, config->state_buffer, config->state_size};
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
