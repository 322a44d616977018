// Joins the requests of the air to a device, and keeps the others away from a node on the air.
#include <string.h>

#include "../extension.h"
#include "requests.h"

static bool is_radio_in_use(const rr_air_adapter *adapter) {
  return adapter->holds == RR_HOLDS_SURVEY ||
         (adapter->holds == RR_HOLDS_RUN && adapter->held.run.report.end == RR_AIR_GOING);
}

static rr_refusal disarm(rr_air_adapter *adapter, const rr_request *asked) {
  adapter->radio->stop(adapter->radio->context);
  if (adapter->holds == RR_HOLDS_SURVEY) adapter->holds = RR_HOLDS_TALLIES;
  if (is_radio_in_use(adapter)) adapter->held.run.report.end = RR_AIR_DISARMED;
  return rr_answer_status(adapter, asked);
}

static bool is_for_the_air(const rr_request *asked) {
  return rr_is_type(asked, "arm") || rr_is_type(asked, "poll") || rr_is_type(asked, "disarm") ||
         rr_is_type(asked, "readJournal") || rr_is_type(asked, "held") ||
         rr_is_type(asked, "survey") || rr_is_type(asked, "surveySend") ||
         rr_is_type(asked, "readTallies");
}

static rr_refusal carry_out(rr_device *device, rr_air_adapter *adapter, const rr_request *asked) {
  if (rr_is_type(asked, "arm")) return rr_answer_arm(device, adapter, asked);
  if (rr_is_type(asked, "poll")) return rr_answer_status(adapter, asked);
  if (rr_is_type(asked, "disarm")) return disarm(adapter, asked);
  if (rr_is_type(asked, "readJournal")) return rr_answer_journal(adapter, asked);
  if (rr_is_type(asked, "held")) return rr_answer_held(adapter, asked);
  if (rr_is_type(asked, "survey")) return rr_answer_survey(adapter, asked);
  if (rr_is_type(asked, "surveySend")) return rr_answer_survey_send(adapter, asked);
  return rr_answer_tallies(adapter, asked);
}

static bool answer(rr_device *device, const rr_request *asked, rr_refusal *refusal) {
  rr_air_adapter *adapter = device->extension_state;
  bool has_lease = strcmp(asked->run, device->lease.run) == 0;
  if (is_for_the_air(asked)) {
    *refusal = has_lease ? carry_out(device, adapter, asked)
                         : RR_UNLEASED("this run does not hold the lease");
    return true;
  }
  if (!has_lease || !(rr_is_chained(asked) || rr_is_type(asked, "flash"))) return false;
  if (is_radio_in_use(adapter)) {
    *refusal = RR_UNSUPPORTED("the board is on the air");
    return true;
  }
  if (rr_is_type(asked, "start")) adapter->holds = RR_HOLDS_NOTHING;
  return false;
}

static void write_info(const rr_device *device, const rr_output *output) {
  const rr_air_adapter *adapter = device->extension_state;
  rr_json_write(output, ",\"air\":{\"phys\":[\"%s\"],\"maxFrame\":%z,\"journal\":%z}",
                adapter->radio->phy, adapter->radio->max_frame, adapter->journal_size);
}

static void end_lease(rr_device *device) {
  rr_air_adapter *adapter = device->extension_state;
  adapter->radio->stop(adapter->radio->context);
  adapter->holds = RR_HOLDS_NOTHING;
}

bool rr_device_add_radio(rr_device *device, rr_air_adapter *adapter, const rr_radio *radio,
                         rr_journal_entry *journal, size_t journal_size) {
  static const rr_device_extension extension = {write_info, answer, end_lease};
  if (!radio->phy || !radio->now_micros || !radio->check || !radio->start || !radio->stop ||
      radio->max_frame <= RR_AIR_HEADER_SIZE || radio->max_frame > RR_AIR_MAX_FRAME || !journal) {
    return false;
  }
  memset(adapter, 0, sizeof *adapter);
  adapter->radio = radio;
  adapter->journal = journal;
  adapter->journal_size = journal_size;
  device->extension = &extension;
  device->extension_state = adapter;
  return true;
}
