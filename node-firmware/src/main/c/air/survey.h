// A board's part in a survey: it tallies the others' frames, and sends its own when told to.
#ifndef RR_SURVEY_H
#define RR_SURVEY_H

#include "radiorig_air.h"

// `tallies` has one for each board. The radio must be stopped for these two, and then started.
void rr_survey_listen(rr_survey *survey, const rr_radio *radio, uint16_t tag, uint16_t index,
                      rr_tally *tallies, size_t boards);
void rr_survey_send(rr_survey *survey, uint16_t frames, size_t size, uint32_t slot_micros);

// The rr_task_source of a survey. It never finishes.
rr_radio_task rr_survey_next(void *survey, const rr_radio_outcome *outcome);

#endif
