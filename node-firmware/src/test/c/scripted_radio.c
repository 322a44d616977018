#include "scripted_radio.h"

#include <string.h>

#include "check.h"

uint32_t script_micros;
rr_radio_task script_task;
rr_tuning script_tuning;

static rr_task_source source;
static void *source_user;

static void end_task(rr_radio_outcome outcome) {
  script_task = source(source_user, &outcome);
  if (script_task.kind == RR_TASK_TRANSMIT || script_task.kind == RR_TASK_LISTEN) {
    CHECK((int32_t)(script_task.at - script_micros) >= SCRIPT_LEAD_MICROS);
  }
}

static uint32_t now_micros(void *context) {
  (void)context;
  return script_micros;
}

static const char *check(void *context, const rr_tuning *tuning) {
  (void)context;
  return tuning->channel >= SCRIPT_CHANNELS ? "no such channel" : NULL;
}

static void start(void *context, const rr_tuning *tuning, rr_task_source next, void *user) {
  (void)context;
  CHECK(script_task.kind == RR_TASK_FINISH);
  script_tuning = *tuning;
  source = next;
  source_user = user;
  end_task((rr_radio_outcome){0});
}

static void stop(void *context) {
  (void)context;
  script_task.kind = RR_TASK_FINISH;
}

const rr_radio script_radio = {
    NULL, "script", SCRIPT_MAX_FRAME, SCRIPT_LEAD_MICROS, now_micros, check, start, stop};

static void move_clock_to(uint32_t micros) {
  if ((int32_t)(micros - script_micros) > 0) script_micros = micros;
}

void script_pass(void) {
  CHECK(script_task.kind != RR_TASK_FINISH);
  move_clock_to(script_task.kind == RR_TASK_LISTEN     ? script_task.until
                : script_task.kind == RR_TASK_TRANSMIT ? script_task.at + SCRIPT_AIR_MICROS
                                                       : script_task.at);
  end_task((rr_radio_outcome){0});
}

void script_miss(uint32_t late_micros) {
  end_task((rr_radio_outcome){.late_micros = late_micros});
}

// The frame lies in a block of exactly its size, for only this call, which the sanitizer enforces.
void script_hear_bytes(const void *bytes, size_t size, uint32_t began, uint32_t air_micros) {
  CHECK(script_task.kind == RR_TASK_LISTEN);
  uint8_t *frame = malloc(size);
  CHECK(frame != NULL);
  memcpy(frame, bytes, size);
  move_clock_to(began + air_micros);
  end_task((rr_radio_outcome){frame, size, began, SCRIPT_STRENGTH, 0});
  free(frame);
}

void script_hear(int32_t round, uint16_t tag, const void *packet, size_t size, uint32_t began) {
  uint8_t frame[RR_AIR_HEADER_SIZE + 256] = {(uint8_t)round, (uint8_t)((uint32_t)round >> 8),
                                             (uint8_t)tag, (uint8_t)(tag >> 8)};
  memcpy(frame + RR_AIR_HEADER_SIZE, packet, size);
  script_hear_bytes(frame, RR_AIR_HEADER_SIZE + size, began, SCRIPT_AIR_MICROS);
}
