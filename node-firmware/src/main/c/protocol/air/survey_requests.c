// A survey: listening, sending in turn, and reading the tallies, which lie in the journal's buffer.
#include "../../air/survey.h"
#include "requests.h"

typedef char a_tally_fits_an_entry[sizeof(rr_tally) <= sizeof(rr_journal_entry) ? 1 : -1];

static bool has_tallies(const rr_air_adapter *adapter) {
  return adapter->holds == RR_HOLDS_SURVEY || adapter->holds == RR_HOLDS_TALLIES;
}

rr_refusal rr_answer_survey(rr_air_adapter *adapter, const rr_request *asked) {
  const rr_radio *radio = adapter->radio;
  rr_survey *survey = &adapter->held.survey;
  rr_number_reader reader = {asked->body, RR_ACCEPTED};
  rr_tuning tuning = rr_read_tuning(&reader, radio);
  uint16_t tag = (uint16_t)rr_required(&reader, "tag", 0, UINT16_MAX);
  uint16_t boards = (uint16_t)rr_required(&reader, "boards", 1, UINT16_MAX);
  uint16_t index = (uint16_t)rr_required(&reader, "index", 0, boards - 1);
  if (reader.refusal.code) return reader.refusal;
  if (boards > adapter->journal_size) return RR_FULL("no room for a tally of each board");
  if (has_tallies(adapter) && survey->tag == tag) return rr_reply_ok(asked);

  radio->stop(radio->context);
  adapter->holds = RR_HOLDS_SURVEY;
  adapter->survey_tuning = tuning;
  rr_survey_listen(survey, radio, tag, index, (rr_tally *)(void *)adapter->journal, boards);
  radio->start(radio->context, &tuning, rr_survey_next, survey);
  return rr_reply_ok(asked);
}

rr_refusal rr_answer_survey_send(rr_air_adapter *adapter, const rr_request *asked) {
  if (adapter->holds != RR_HOLDS_SURVEY) return RR_LOST("the board is in no survey");
  const rr_radio *radio = adapter->radio;
  rr_survey *survey = &adapter->held.survey;
  rr_number_reader reader = {asked->body, RR_ACCEPTED};
  uint16_t frames = (uint16_t)rr_required(&reader, "frames", 1, UINT16_MAX);
  size_t size = (size_t)rr_required(&reader, "size", RR_AIR_HEADER_SIZE, (int64_t)radio->max_frame);
  uint32_t slot_micros = (uint32_t)rr_required(&reader, "slotMicros", 1, RR_MAX_SLOT_MICROS);
  if (reader.refusal.code) return reader.refusal;
  if (survey->frames > 0) return rr_reply_ok(asked);

  radio->stop(radio->context);
  rr_survey_send(survey, frames, size, slot_micros);
  radio->start(radio->context, &adapter->survey_tuning, rr_survey_next, survey);
  return rr_reply_ok(asked);
}

rr_refusal rr_answer_tallies(const rr_air_adapter *adapter, const rr_request *asked) {
  if (!has_tallies(adapter)) return RR_LOST("the board is in no survey");
  const rr_survey *survey = &adapter->held.survey;
  rr_number_reader reader = {asked->body, RR_ACCEPTED};
  size_t from, end = rr_read_page(&reader, survey->boards, &from);
  if (reader.refusal.code) return reader.refusal;
  rr_begin_reply(asked, "tallies");
  rr_json_write(asked->output, ",\"sent\":%z,\"heard\":[", (size_t)survey->sent);
  const char *separator = "";
  for (size_t index = from; index < end; index++) {
    int32_t count, sum;
    do {  // again if a frame came between the two
      count = survey->tallies[index].count;
      sum = survey->tallies[index].strength_sum;
    } while (count != survey->tallies[index].count);
    if (count == 0) continue;
    int32_t tenths = (10 * sum + (sum < 0 ? -count : count) / 2) / count;
    rr_json_write(asked->output, "%s[%z,%z,%d]", separator, index, (size_t)count, (int64_t)tenths);
    separator = ",";
  }
  rr_json_put(asked->output, "]");
  return rr_end_reply(asked);
}
