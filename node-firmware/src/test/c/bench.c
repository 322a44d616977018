#include "bench.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

#include "protocol/json.h"

#define DIRECTION_SIZE (1 << 22)

rr_config bench_config;
rr_device bench_device;
int64_t bench_millis;
char bench_output[DIRECTION_SIZE];

static const rr_algorithm *const algorithms[] = {&rr_kb,        &rr_kb_fast, &rr_tdma, &rr_decay,
                                                 &rr_piecemeal, &rr_sturdy,  NULL};
static char packet_buffer[BENCH_MAX_PACKET + 1], image_buffer[640], text_buffer[400];
static rr_held_message messages[BENCH_MAX_MESSAGES];
static int64_t state[BENCH_STATE_SIZE / sizeof(int64_t)];

static char input[DIRECTION_SIZE];
static size_t input_read, input_size, output_size;

static int read_byte(void *context, uint32_t wait_millis) {
  (void)context;
  if (input_read < input_size) return (unsigned char)input[input_read++];
  bench_millis += wait_millis;
  return RR_NO_BYTE;
}

static void write_bytes(void *context, const char *bytes, size_t size) {
  (void)context;
  CHECK(size > 0 && output_size + size < sizeof bench_output);
  memcpy(bench_output + output_size, bytes, size);
  bench_output[output_size += size] = '\0';
}

static int64_t now_millis(void *context) {
  (void)context;
  return bench_millis;
}

static void empty_both_directions(void) {
  input_read = input_size = output_size = 0;
  bench_output[0] = '\0';
}

void bench_reset(void) {
  bench_config = (rr_config){.read_byte = read_byte,
                             .write = write_bytes,
                             .now_millis = now_millis,
                             .id = "bench",
                             .firmware = "test",
                             .boot_random = BENCH_BOOT_RANDOM,
                             .algorithms = algorithms};
  bench_config.packet_buffer = packet_buffer;
  bench_config.packet_size = sizeof packet_buffer;
  bench_config.image_buffer = image_buffer;
  bench_config.image_size = sizeof image_buffer;
  bench_config.messages = messages;
  bench_config.max_messages = BENCH_MAX_MESSAGES;
  bench_config.text_buffer = text_buffer;
  bench_config.text_size = sizeof text_buffer;
  bench_config.state_buffer = state;
  bench_config.state_size = sizeof state;
  CHECK(rr_device_init(&bench_device, &bench_config));
  bench_millis = 0;
  empty_both_directions();
}

void bench_send(const char *bytes, size_t size) {
  CHECK(input_size + size <= sizeof input);
  memcpy(input + input_size, bytes, size);
  input_size += size;
}

void bench_send_with_crc(const char *line, size_t size) {
  uint32_t crc = UINT32_MAX;
  for (size_t bit = 0; bit < 8 * size; bit++) {
    uint32_t next = (uint32_t)(unsigned char)line[bit / 8] >> bit % 8;
    crc = crc >> 1 ^ ((crc ^ next) & 1) * 0xedb88320;
  }
  char tail[10];
  bench_send(line, size);
  bench_send(tail, (size_t)sprintf(tail, "%08" PRIx32 "\n", ~crc));
}

void bench_send_frame(char kind, uint32_t packet, uint32_t index, const char *data, size_t size) {
  char line[RR_FRAME_SIZE];
  size_t length =
      (size_t)sprintf(line, "#RR1 R %c %08" PRIx32 " %04" PRIx32 " ", kind, packet, index);
  size_t data_at = length;
  for (size_t bit = 0; bit < 8 * size; bit += 6) {
    unsigned pair = (unsigned)(unsigned char)data[bit / 8] << 8;
    if (bit / 8 + 1 < size) pair |= (unsigned char)data[bit / 8 + 1];
    line[length++] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"[pair >> (10 - bit % 8) &
                                                                           63];
  }
  while ((length - data_at) % 4 != 0) line[length++] = '=';
  line[length++] = ' ';
  bench_send_with_crc(line, length);
}

void bench_serve_lines(void) {
  rr_lines lines;
  rr_lines_init(&lines, &bench_device);
  while (input_read < input_size) rr_lines_poll(&lines, 0);
}

void bench_serve_serial(void) {
  rr_serial serial;
  rr_serial_init(&serial, &bench_device, 115200);
  while (input_read < input_size) rr_serial_poll(&serial, 0);
}

int bench_times_written(const char *text) {
  int count = 0;
  for (const char *at = bench_output; (at = strstr(at, text)) != NULL; at++) count++;
  return count;
}

bool bench_is_refusal(rr_json reply, const char *code) {
  return rr_json_equals(rr_json_get(reply, "code"), code);
}

bool bench_runs_any_label(const rr_setup *setup) {
  (void)setup;
  return true;
}

int bench_run(void (*const *tests)(void), size_t count) {
  for (size_t i = 0; i < count; i++) {
    bench_reset();
    tests[i]();
  }
  printf("%zu tests passed\n", count);
  return 0;
}

rr_json bench_ask(int64_t seq, const char *body_format, ...) {
  empty_both_directions();
  va_list arguments;
  va_start(arguments, body_format);
  int size = sprintf(input, "{\"v\":1,\"run\":\"r\",\"slot\":0,\"seq\":%" PRId64 ",\"body\":", seq);
  size += vsprintf(input + size, body_format, arguments);
  va_end(arguments);
  input_size = (size_t)size;
  bench_send("}\n", 2);
  bench_serve_lines();
  rr_json body = rr_json_get(rr_json_parse(bench_output, output_size), "body");
  CHECK(rr_json_is_object(body));
  return body;
}
