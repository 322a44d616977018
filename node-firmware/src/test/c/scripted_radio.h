// A radio for one node, whose test says how each task ends. Its clock moves only then.
#ifndef SCRIPTED_RADIO_H
#define SCRIPTED_RADIO_H

#include "air/radiorig_air.h"

enum { SCRIPT_LEAD_MICROS = 100, SCRIPT_AIR_MICROS = 1000, SCRIPT_STRENGTH = -70 };
enum { SCRIPT_MAX_FRAME = 64, SCRIPT_CHANNELS = 10 };

extern const rr_radio script_radio;
extern uint32_t script_micros;
extern rr_radio_task script_task;  // RR_TASK_FINISH while the radio is off
extern rr_tuning script_tuning;

// The task ends as planned, and a listener has heard nothing.
void script_pass(void);

// The task was not begun, since that would have been so late.
void script_miss(uint32_t late_micros);

// The listener hears these bytes, or a frame with that header and packet. It lasts `air_micros`,
// or SCRIPT_AIR_MICROS.
void script_hear_bytes(const void *bytes, size_t size, uint32_t began, uint32_t air_micros);
void script_hear(int32_t round, uint16_t tag, const void *packet, size_t size, uint32_t began);

#endif
