// A libFuzzer target. Each input reaches the device in three ways.
#include <string.h>

#include "bench.h"
#include "json.h"

static void as_lines(const char *bytes, size_t size) {
  bench_reset();
  bench_send(bytes, size);
  bench_serve_lines();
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
  rr_json_integer_at(value, 3);
  rr_json_get(value, "v");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  as_lines((const char *)data, size);
  as_frames((const char *)data, size);
  as_json((const char *)data, size);
  return 0;
}
