#include "survey.h"

#include <string.h>

#include "header.h"

void rr_survey_listen(rr_survey *survey, const rr_radio *radio, uint16_t tag, uint16_t index,
                      rr_tally *tallies, size_t boards) {
  memset(survey, 0, sizeof *survey);
  memset(tallies, 0, boards * sizeof *tallies);
  survey->radio = radio;
  survey->tag = tag;
  survey->index = index;
  survey->tallies = tallies;
  survey->boards = boards;
}

void rr_survey_send(rr_survey *survey, uint16_t frames, size_t size, uint32_t slot_micros) {
  survey->frames = frames;
  survey->size = size;
  survey->slot_micros = slot_micros;
  survey->task.kind = RR_TASK_FINISH;
  // Varied bytes, since a long run of equal bits is harder on some receivers than real packets are.
  for (size_t i = 0; i < size; i++) survey->frame[i] = (uint8_t)(i * 167 + 13);
  rr_write_header(survey->frame, survey->index, survey->tag);
}

static void tally(rr_survey *survey, const rr_radio_outcome *heard) {
  uint16_t sender;
  if (!rr_read_header(heard, survey->tag, &sender) || sender >= survey->boards) return;
  volatile rr_tally *tally = &survey->tallies[sender];
  if (tally->count == UINT16_MAX) return;
  tally->strength_sum += heard->strength_dbm;
  tally->count++;
}

rr_radio_task rr_survey_next(void *user, const rr_radio_outcome *outcome) {
  rr_survey *survey = user;
  rr_radio_task *task = &survey->task;
  bool was_sending = task->kind == RR_TASK_TRANSMIT;
  if (outcome->frame) tally(survey, outcome);
  if (was_sending && outcome->late_micros == 0) survey->sent++;

  const rr_radio *radio = survey->radio;
  uint32_t soonest = radio->now_micros(radio->context) + radio->lead_micros;
  if (survey->sent < survey->frames) {
    uint32_t at = task->at + survey->slot_micros;
    if (!was_sending || (int32_t)(at - soonest) < 0) at = soonest + survey->slot_micros;
    *task = (rr_radio_task){RR_TASK_TRANSMIT, at, at, survey->frame, survey->size};
  } else {
    *task = (rr_radio_task){RR_TASK_LISTEN, soonest, soonest + RR_LONGEST_LISTEN_MICROS, NULL, 0};
  }
  return *task;
}
