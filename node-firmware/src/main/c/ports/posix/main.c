// The library on POSIX: a program for `rig run --program`, or a device on a serial port.
#define _DEFAULT_SOURCE  // for baud rates above 38,400

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include "radiorig.h"

#define MAX_PACKET 1048576  // the protocol's own limit
#define MAX_MESSAGES 16384
#define BAUD 115200
#define POLL_MILLIS 60000

// A program with other algorithms defines RR_OWN_ALGORITHMS, and this list in a file of its own.
#ifdef RR_OWN_ALGORITHMS
extern const rr_algorithm *const rr_host_algorithms[];
#else
static const rr_algorithm *const rr_host_algorithms[] = {
    &rr_kb, &rr_kb_fast, &rr_tdma, &rr_decay, &rr_piecemeal, &rr_sturdy, NULL};
#endif

static const char usage[] =
    "Usage: radiorig-node [--serial PORT] [--id ID] [--max-packet BYTES] [--max-messages COUNT]\n"
    "Answers the rig on the standard streams, or on a serial port at 115,200 baud.\n";

typedef struct connection {
  int input;
  FILE *output;
  unsigned char received[4096];
  size_t next, count;
} connection;

static int read_byte(void *context, uint32_t wait_millis) {
  connection *rig = context;
  if (rig->next == rig->count) {
    struct pollfd readable = {.fd = rig->input, .events = POLLIN};
    if (poll(&readable, 1, (int)wait_millis) <= 0) return RR_NO_BYTE;
    ssize_t count = read(rig->input, rig->received, sizeof rig->received);
    if (count < 0 && (errno == EINTR || errno == EAGAIN)) return RR_NO_BYTE;
    if (count <= 0) return RR_CLOSED;
    rig->next = 0;
    rig->count = (size_t)count;
  }
  return rig->received[rig->next++];
}

static void write_bytes(void *context, const char *bytes, size_t size) {
  connection *rig = context;
  fwrite(bytes, 1, size, rig->output);
  if (bytes[size - 1] == '\n') fflush(rig->output);
}

static int64_t monotonic_micros(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (int64_t)now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

static int64_t now_millis(void *context) {
  (void)context;
  return monotonic_micros() / 1000;
}

static uint32_t now_micros(void *context) {
  (void)context;
  return (uint32_t)monotonic_micros();
}

static uint32_t boot_random(void) {
  struct timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  return (uint32_t)now.tv_nsec ^ (uint32_t)now.tv_sec ^ (uint32_t)getpid() << 16;
}

static bool open_serial_port(connection *rig, const char *path) {
  struct termios settings;
  rig->input = open(path, O_RDWR | O_NOCTTY);
  if (rig->input < 0 || tcgetattr(rig->input, &settings) != 0) return false;
  cfmakeraw(&settings);
  settings.c_cflag = CS8 | CLOCAL | CREAD;
  return cfsetspeed(&settings, B115200) == 0 && tcsetattr(rig->input, TCSANOW, &settings) == 0 &&
         (rig->output = fdopen(rig->input, "w")) != NULL;
}

static void require(bool condition, const char *option, const char *problem) {
  if (condition) return;
  fprintf(stderr, "radiorig-node: %s: %s\n%s", option, problem, usage);
  exit(2);
}

static size_t read_limit(const char *option, const char *value, long most) {
  char *end, problem[64];
  long number = strtol(value, &end, 10);
  snprintf(problem, sizeof problem, "needs a number from 1 to %ld", most);
  require(*end == '\0' && number >= 1 && number <= most, option, problem);
  return (size_t)number;
}

static bool is_id(const char *text) {
  size_t length = strspn(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_");
  return length >= 1 && length <= 64 && text[length] == '\0' && !strchr("-_", text[0]);
}

// Returns the serial port, or NULL for the standard streams.
static const char *read_options(char **arguments, rr_config *config) {
  const char *port = NULL;
  for (; *arguments; arguments += 2) {
    const char *option = arguments[0], *value = arguments[1] ? arguments[1] : "";
    if (strcmp(option, "--help") == 0) {
      fputs(usage, stdout);
      exit(0);
    } else if (strcmp(option, "--serial") == 0) {
      require(*value != '\0', option, "needs a path");
      port = value;
    } else if (strcmp(option, "--id") == 0) {
      require(is_id(value), option, "needs a letter or digit, then up to 63 of those, - and _");
      config->id = value;
    } else if (strcmp(option, "--max-packet") == 0) {
      config->packet_size = read_limit(option, value, MAX_PACKET) + 1;
    } else {
      require(strcmp(option, "--max-messages") == 0, option, "no such option");
      config->max_messages = read_limit(option, value, MAX_MESSAGES);
    }
  }
  return port;
}

int main(int argc, char **argv) {
  static char packet[MAX_PACKET + 1], image[MAX_PACKET], texts[MAX_PACKET];
  static rr_held_message messages[MAX_MESSAGES];
  static int64_t state[MAX_PACKET / sizeof(int64_t)];
  connection rig = {.input = STDIN_FILENO, .output = stdout};
  rr_config config = {.context = &rig,
                      .read_byte = read_byte,
                      .write = write_bytes,
                      .now_millis = now_millis,
                      .now_micros = now_micros,
                      .id = "c-posix",
                      .firmware = "radiorig-c on POSIX",
                      .boot_random = boot_random(),
                      .algorithms = rr_host_algorithms,
                      .packet_buffer = packet,
                      .packet_size = sizeof packet,
                      .image_buffer = image,
                      .image_size = sizeof image,
                      .messages = messages,
                      .max_messages = MAX_MESSAGES,
                      .text_buffer = texts,
                      .text_size = sizeof texts,
                      .state_buffer = state,
                      .state_size = sizeof state};
  const char *port = argc > 1 ? read_options(argv + 1, &config) : NULL;

  rr_device device;
  if (!rr_device_init(&device, &config)) {
    fputs("radiorig-node: an algorithm's state is larger than 1 MiB\n", stderr);
    return 1;
  }
  if (!port) {
    rr_lines lines;
    rr_lines_init(&lines, &device);
    while (rr_lines_poll(&lines, POLL_MILLIS)) continue;
    return 0;
  }
  if (!open_serial_port(&rig, port)) {
    fprintf(stderr, "radiorig-node: cannot use %s as a serial port: %s\n", port, strerror(errno));
    return 1;
  }
  fprintf(stderr, "radiorig-node: listening on %s\n", port);
  rr_serial serial;
  rr_serial_init(&serial, &device, BAUD);
  while (rr_serial_poll(&serial, POLL_MILLIS)) continue;
  return 0;
}
