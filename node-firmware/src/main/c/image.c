#include "image.h"

#include "json.h"
#include "message_set.h"
#include "refusal.h"

static const rr_algorithm *find_algorithm(const rr_config *config, rr_json name, rr_json version) {
  int64_t number;
  if (!rr_json_integer(version, &number)) return NULL;
  for (const rr_algorithm *const *each = config->algorithms; *each; each++) {
    if (rr_json_equals(name, (*each)->name) && number == (*each)->version) return *each;
  }
  return NULL;
}

static bool count_bits(rr_json label, size_t *count) {
  if (!rr_json_is_text(label)) return false;
  const char *at = label.start + 1;
  int32_t character;
  for (*count = 0; (character = rr_json_next_character(&at)) >= 0; ++*count) {
    if (character != '0' && character != '1') return false;
  }
  return true;
}

rr_refusal rr_image_read(rr_image *image, rr_json json, const rr_config *config) {
  const rr_algorithm *algorithm =
      find_algorithm(config, rr_json_get(json, "algorithm"), rr_json_get(json, "version"));
  if (!algorithm) return RR_UNSUPPORTED("the device lacks that algorithm, or that version of it");

  rr_setup *setup = &image->setup;
  rr_json seed = rr_json_get(json, "seed");
  image->seed = 0;
  image->has_seed = rr_json_integer(seed, &image->seed);
  image->algorithm = algorithm;
  image->source = rr_json_get(json, "source");
  setup->label = rr_json_get(json, "label");
  setup->advice = rr_json_get(json, "advice");
  if (!count_bits(setup->label, &setup->label_bits) ||
      !rr_json_count_integers(setup->advice, &setup->advice_count) ||
      (!image->has_seed && (rr_json_present(seed) || algorithm->randomised)) ||
      (rr_json_present(image->source) && !rr_is_source_message(image->source))) {
    return RR_UNSUPPORTED("the image is malformed");
  }
  if (!algorithm->can_run(setup)) {
    return RR_UNSUPPORTED("the algorithm cannot run that label or advice");
  }
  return RR_ACCEPTED;
}

void rr_image_write(const rr_image *image, const rr_output *output) {
  rr_json_write(output, "{\"algorithm\":\"%s\",\"version\":%d,\"label\":%j,\"advice\":%j",
                image->algorithm->name, (int64_t)image->algorithm->version, image->setup.label,
                image->setup.advice);
  if (rr_json_present(image->source)) rr_json_write(output, ",\"source\":%j", image->source);
  if (image->has_seed) rr_json_write(output, ",\"seed\":%d", image->seed);
  rr_json_write(output, "}");
}

int64_t rr_label_number(const rr_setup *setup, size_t first, size_t count) {
  const char *at = setup->label.start + 1;
  uint64_t number = 0;
  for (size_t bit = 0; bit < first + count; bit++) {
    bool set = rr_json_next_character(&at) == '1';
    if (bit >= first) number = number << 1 | set;
  }
  return (int64_t)number;
}

int64_t rr_advice(const rr_setup *setup, size_t index) {
  return rr_json_integer_at(setup->advice, index);
}
