#include "source_messages.h"

#include "json_bytes.h"

bool rr_read_source(rr_json message, int32_t *id, rr_json *text) {
  int64_t number = -1;
  rr_json_integer(rr_json_get(message, "id"), &number);
  *id = (int32_t)number;
  *text = rr_json_get(message, "text");
  return number >= 0 && number <= INT32_MAX && rr_json_is_text(*text);
}

void rr_write_source(const rr_output *output, const rr_source *source) {
  rr_json_write(output, "{\"id\":%d,\"text\":\"", (int64_t)source->id);
  rr_json_write_utf8(output, source->bytes, source->size);
  rr_json_put(output, "\"}");
}

void rr_write_sources(const rr_output *output, rr_payload sources) {
  rr_source source;
  size_t position = 0;
  rr_json_put(output, "[");
  for (bool first = true; sources.read(sources.list, &position, &source); first = false) {
    if (!first) rr_json_put(output, ",");
    rr_write_source(output, &source);
  }
  rr_json_put(output, "]");
}
