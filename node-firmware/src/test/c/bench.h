// A device on a port in memory, with a clock that moves only while the device waits.
// Each buffer is a global of its own, so that the address sanitizer guards its ends.
#ifndef BENCH_H
#define BENCH_H

#include "check.h"
#include "protocol/json.h"
#include "radiorig.h"

#define BENCH_MAX_PACKET 2000
#define BENCH_MAX_MESSAGES 16
#define BENCH_STATE_SIZE 1024
#define BENCH_BOOT_RANDOM 0x2a

extern rr_config bench_config;
extern rr_device bench_device;
extern int64_t bench_millis;

// All that the device has written.
extern char bench_output[];

// Boots the device afresh with the library's algorithms, and empties both directions.
void bench_reset(void);

// Queues bytes for the device, or a line with the CRC that makes it intact, or a frame.
void bench_send(const char *bytes, size_t size);
void bench_send_with_crc(const char *line, size_t size);
void bench_send_frame(char kind, uint32_t packet, uint32_t index, const char *data, size_t size);

// Lets the device read all that is queued, as a program or on a serial line.
void bench_serve_lines(void);
void bench_serve_serial(void);

// Sends one envelope of run "r" as a line, and returns the body of the only reply.
rr_json bench_ask(int64_t seq, const char *body_format, ...);

// How often the text is in the output.
int bench_times_written(const char *text);

bool bench_is_refusal(rr_json reply, const char *code);

// A `can_run` for a test's own algorithm.
bool bench_runs_any_label(const rr_setup *setup);

// Runs each test on a fresh device, and returns the exit status.
int bench_run(void (*const *tests)(void), size_t count);

#endif
