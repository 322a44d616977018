#include "image.h"

#include "../core/held_messages.h"
#include "alignment.h"
#include "json_bytes.h"
#include "out_of_line.h"
#include "source_messages.h"

static const rr_algorithm *find_algorithm(const rr_config *config, rr_json name, rr_json version) {
  int64_t number;
  if (!rr_json_integer(version, &number)) return NULL;
  for (const rr_algorithm *const *each = config->algorithms; *each; each++) {
    if (rr_json_equals(name, (*each)->name) && number == (*each)->version) return *each;
  }
  return NULL;
}

// Writes the advice and the label to `buffer`, and returns where they end.
static uint8_t *lay_out(rr_image *image, rr_json advice, rr_json label, void *buffer) {
  int64_t *numbers = rr_aligned(buffer);
  rr_json_integers(advice, numbers, &image->advice_count);
  uint8_t *bits = (uint8_t *)(numbers + image->advice_count);
  uint8_t *end = bits + rr_json_read_utf8(label, bits);
  *end = '\0';
  image->advice = numbers;
  image->label = (const char *)bits;
  return end + 1;
}

// The free part of the text buffer, where an image is tried before it replaces the old one. If a
// node has left too little, it is forgotten; the rig replays a chain that it still needs.
static uint8_t *room_to_try(rr_device *device, size_t size) {
  rr_node *node = &device->node;
  size_t room;
  uint8_t *start = rr_free_text(node, &room);
  if (size <= room) return start;
  if (size > node->memory.text_size) return NULL;
  device->last_seq = 0;
  node->held_count = node->heard_size = node->sent_size = 0;
  return (uint8_t *)node->memory.text_buffer;
}

static bool is_label(rr_json label) {
  if (!rr_json_is_text(label)) return false;
  const char *at = label.start + 1;
  int32_t character;
  do character = rr_json_next_character(&at);
  while (character == '0' || character == '1');
  return character < 0;
}

RR_OUT_OF_LINE rr_refusal rr_image_store(rr_device *device, rr_json json) {
  const rr_config *config = device->config;
  rr_image image = {NULL, NULL, NULL, 0, 0, {0, NULL, 0}};
  image.algorithm =
      find_algorithm(config, rr_json_get(json, "algorithm"), rr_json_get(json, "version"));
  if (!image.algorithm) {
    return RR_UNSUPPORTED("the device lacks that algorithm, or that version of it");
  }
  rr_json label = rr_json_get(json, "label"), advice = rr_json_get(json, "advice");
  rr_json seed = rr_json_get(json, "seed"), source = rr_json_get(json, "source"), text;
  bool has_seed = rr_json_integer(seed, &image.seed);
  bool is_source = rr_read_source(source, &image.own.id, &text);
  if (!is_label(label) || !rr_json_integers(advice, NULL, &image.advice_count) ||
      (!has_seed && (rr_json_present(seed) || image.algorithm->randomised)) ||
      (!is_source && rr_json_present(source))) {
    return RR_UNSUPPORTED("the image is malformed");
  }

  if (is_source) image.own.size = rr_json_read_utf8(text, NULL);
  // In 32 bits, since a size_t may have only 16.
  uint32_t size = RR_MOST_PADDING + (uint32_t)image.advice_count * (uint32_t)sizeof(int64_t) +
                  (uint32_t)rr_json_read_utf8(label, NULL) + 1;
  uint8_t *trial =
      size + image.own.size <= config->image_size ? room_to_try(device, (size_t)size) : NULL;
  if (!trial) return RR_FULL("no room for the image");
  lay_out(&image, advice, label, trial);
  rr_refusal refusal = rr_check_image(&image, &device->node.memory);
  if (refusal.code) return refusal;

  uint8_t *bytes = lay_out(&image, advice, label, config->image_buffer);
  if (is_source) {
    rr_json_read_utf8(text, bytes);
    image.own.bytes = bytes;
  }
  device->image = image;
  device->image_has_seed = has_seed;
  return RR_ACCEPTED;
}

void rr_image_write(const rr_device *device, const rr_output *output) {
  const rr_image *image = &device->image;
  rr_json_write(output,
                ",\"image\":{\"algorithm\":\"%s\",\"version\":%d,\"label\":\"%s\",\"advice\":",
                image->algorithm->name, (int64_t)image->algorithm->version, image->label);
  rr_json_write_integers(output, image->advice, image->advice_count);
  if (image->own.bytes) {
    rr_json_put(output, ",\"source\":");
    rr_write_source(output, &image->own);
  }
  if (device->image_has_seed) rr_json_write(output, ",\"seed\":%d", image->seed);
  rr_json_put(output, "}");
}
