// A libFuzzer target. Each input reaches the device in three ways, and the codecs of raw bytes.
#include <string.h>

#include "bench.h"
#include "protocol/json.h"
#include "protocol/json_bytes.h"
#include "scripted_radio.h"

// The device has a radio, which carries out a task after each line.
static void as_lines(const char *bytes, size_t size) {
  static rr_air_adapter adapter;
  static rr_journal_entry journal[4];
  bench_reset();
  script_radio.stop(NULL);
  CHECK(rr_device_add_radio(&bench_device, &adapter, &script_radio, journal, 4));
  for (size_t length; size > 0; bytes += length, size -= length) {
    const char *end = memchr(bytes, '\n', size);
    length = end ? (size_t)(end - bytes) + 1 : size;
    bench_send(bytes, length);
    bench_serve_lines();
    if (script_task.kind != RR_TASK_FINISH) script_pass();
  }
  for (const char *reply = bench_output, *end; *reply; reply = end + 1) {
    CHECK((end = strchr(reply, '\n')) != NULL);
    CHECK(rr_json_is_object(rr_json_parse(reply, (size_t)(end - reply))));
  }
}

// A line that ends in a space gets its CRC, which a fuzzer could not find, and others go as noise.
static void as_frames(const char *bytes, size_t size) {
  bench_reset();
  for (const char *end; (end = memchr(bytes, '\n', size)) != NULL; bytes = end + 1) {
    size_t length = (size_t)(end - bytes);
    if (length > 0 && end[-1] == ' ') {
      bench_send_with_crc(bytes, length);
    } else {
      bench_send(bytes, length + 1);
    }
    size -= length + 1;
  }
  bench_serve_serial();
}

// The sanitizer sees a read beyond this text, as it would not inside the packet buffer.
static void as_json(const char *bytes, size_t size) {
  char copy[RR_KIND_SIZE];
  rr_json value = rr_json_parse(bytes, size);
  rr_json_copy_text(value, copy, sizeof copy);
  size_t count;
  rr_json_integers(value, NULL, &count);
  rr_json_get(value, "v");
  if (rr_json_is_text(value)) CHECK(rr_json_read_utf8(value, NULL) <= size);
}

static void append(void *context, const char *bytes, size_t size) {
  char **end = context;
  memcpy(*end, bytes, size);
  *end += size;
}

// Any bytes come back from base64, and from a text unless that stands for "not UTF-8".
static void as_raw_bytes(const uint8_t *bytes, size_t size, bool in_base64) {
  enum { MOST = 24 };
  char text[6 * MOST + 2] = "\"", *end = text + 1;
  uint8_t back[MOST];
  size_t back_size;
  rr_output output = {&end, append, NULL};
  if (size > MOST) size = bytes[MOST] % MOST;
  (in_base64 ? rr_json_write_base64 : rr_json_write_utf8)(&output, bytes, size);
  *end++ = '"';
  rr_json json = rr_json_parse(text, (size_t)(end - text));
  CHECK(rr_json_is_text(json));
  if (strncmp(text, "\"\\ufffd\"", 8) == 0) return;
  if (in_base64) {
    CHECK(rr_json_read_base64(json, back, &back_size));
  } else {
    back_size = rr_json_read_utf8(json, back);
  }
  CHECK(back_size == size && memcmp(back, bytes, size) == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  as_lines((const char *)data, size);
  as_frames((const char *)data, size);
  as_json((const char *)data, size);
  as_raw_bytes(data, size, true);
  as_raw_bytes(data, size, false);
  return 0;
}
