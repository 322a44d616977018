// The keys that several requests of the air share.
#include "requests.h"

enum { PAGE_SIZE = 32, TUNING_RANGE = 32767 };

static void refuse(rr_number_reader *reader, const char *reason) {
  if (!reader->refusal.code) reader->refusal = (rr_refusal){RR_CANNOT_RUN, false, reason};
}

int64_t rr_read_number(rr_number_reader *reader, const char *key, int64_t least, int64_t most,
                       const int64_t *otherwise, const char *reason) {
  rr_json value = rr_json_member(reader->body, key);
  int64_t number;
  if (otherwise && !rr_json_present(value)) return *otherwise;
  if (rr_json_integer(value, &number) && number >= least && number <= most) return number;
  refuse(reader, reason);
  return least;
}

rr_tuning rr_read_tuning(rr_number_reader *reader, const rr_radio *radio) {
  rr_tuning tuning;
  if (!rr_json_equals(rr_json_get(reader->body, "phy"), radio->phy)) {
    refuse(reader, "the radio lacks that phy");
  }
  tuning.channel = (int32_t)rr_optional(reader, "channel", 0, TUNING_RANGE, RR_RADIO_DEFAULT);
  tuning.power_dbm =
      (int32_t)rr_optional(reader, "power", -TUNING_RANGE, TUNING_RANGE, RR_RADIO_DEFAULT);
  const char *problem = radio->check(radio->context, &tuning);
  if (problem) refuse(reader, problem);
  return tuning;
}

size_t rr_read_page(rr_number_reader *reader, size_t size, size_t *from) {
  int64_t first = rr_required(reader, "from", 0, INT32_MAX);
  int64_t end = first + rr_optional(reader, "count", 0, INT32_MAX, PAGE_SIZE);
  *from = (size_t)first;
  return end < (int64_t)size ? (size_t)end : size;
}
