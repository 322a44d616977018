// The requests of docs/reference/air/air-protocol.md. Each function replies, or returns the refusal
// to send.
//
// They run in the main loop, and the radio's interrupts may come at any point. So they change the
// runtime only while the radio is stopped, and otherwise only read single words of it.
#ifndef RR_AIR_REQUESTS_H
#define RR_AIR_REQUESTS_H

#include "../request.h"

#define RR_MAX_SLOT_MICROS INT32_C(60000000)

// What the adapter's union holds.
enum { RR_HOLDS_NOTHING, RR_HOLDS_RUN, RR_HOLDS_SURVEY, RR_HOLDS_TALLIES };

// Reads a request's numbers, and remembers the first that is missing or out of range.
typedef struct rr_number_reader {
  rr_json body;
  rr_refusal refusal;
} rr_number_reader;

// Reads the key into a number from `least` to `most`. A literal `key` goes into the refusal.
#define rr_required(reader, key, least, most) \
  rr_read_number(reader, RR_CONSTANT(key), least, most, NULL, key " is missing or out of range")
#define rr_optional(reader, key, least, most, otherwise)                       \
  rr_read_number(reader, RR_CONSTANT(key), least, most, &(int64_t){otherwise}, \
                 key " is out of range")
int64_t rr_read_number(rr_number_reader *reader, const char *key, int64_t least, int64_t most,
                       const int64_t *otherwise, const char *reason);

// Reads `phy`, `channel` and `power`, and refuses what the radio lacks.
rr_tuning rr_read_tuning(rr_number_reader *reader, const rr_radio *radio);

// Reads `from` and `count` as the indexes from `*from` up to the result, which is at most `size`.
size_t rr_read_page(rr_number_reader *reader, size_t size, size_t *from);

rr_refusal rr_answer_arm(rr_device *device, rr_air_adapter *adapter, const rr_request *asked);
rr_refusal rr_answer_status(const rr_air_adapter *adapter, const rr_request *asked);
rr_refusal rr_answer_journal(const rr_air_adapter *adapter, const rr_request *asked);
rr_refusal rr_answer_held(const rr_air_adapter *adapter, const rr_request *asked);

rr_refusal rr_answer_survey(rr_air_adapter *adapter, const rr_request *asked);
rr_refusal rr_answer_survey_send(rr_air_adapter *adapter, const rr_request *asked);
rr_refusal rr_answer_tallies(const rr_air_adapter *adapter, const rr_request *asked);

#endif
