// Arming a run on the air, and reading what came of it.
#include <string.h>

#include "../../air/packet.h"
#include "../source_messages.h"
#include "requests.h"

/// Arming /////////////////////////////////////////////////////////////////////////////////////////

static rr_air_plan read_plan(rr_number_reader *reader, const rr_radio *radio) {
  rr_air_plan plan;
  plan.kinds = NULL;
  plan.starts_clock = rr_json_is_true(rr_json_get(reader->body, "startsClock"));
  int64_t most_bytes = (int64_t)radio->max_frame - RR_AIR_HEADER_SIZE;
  plan.tag = (uint16_t)rr_required(reader, "tag", 0, UINT16_MAX);
  plan.limit = (size_t)rr_required(reader, "limit", 1, most_bytes);
  plan.slot_micros = (uint32_t)rr_required(reader, "slotMicros", 1, RR_MAX_SLOT_MICROS);
  plan.guard_micros = (uint32_t)rr_required(reader, "guardMicros", 0, plan.slot_micros - 1);
  plan.lead_in = (uint16_t)rr_optional(reader, "leadIn", 0, UINT16_MAX - 1, 0);
  plan.last_round = (uint16_t)rr_required(reader, "lastRound", 1, UINT16_MAX - plan.lead_in);
  plan.wait_millis = (uint32_t)rr_required(reader, "waitMillis", 0, INT32_MAX);
  uint64_t seed = (uint64_t)rr_optional(reader, "seed", INT64_MIN, INT64_MAX, 0);
  plan.seed = (uint32_t)(seed ^ seed >> 32);
  return plan;
}

// Copies the kinds end to end into `texts`, and lists them in `table` unless that is NULL.
static rr_refusal read_kinds(rr_json list, char *texts, const char **table) {
  size_t count = 0, used = 0;
  if (rr_json_present(list) && !rr_json_is_list(list)) return RR_UNSUPPORTED("kinds is no list");
  for (rr_json item = RR_JSON_ABSENT; rr_json_next(list, &item); count++) {
    if (!rr_json_is_text(item) || count == RR_MAX_KINDS) {
      return RR_UNSUPPORTED("kinds takes up to 16 texts");
    }
    if (used == RR_KINDS_SIZE || !rr_json_copy_text(item, texts + used, RR_KINDS_SIZE - used)) {
      return RR_FULL("no room for the kinds");
    }
    if (table) table[count] = texts + used;
    used += strlen(texts + used) + 1;
  }
  if (table) table[count] = NULL;
  return RR_ACCEPTED;
}

static rr_refusal reply_armed(const rr_air *air, const rr_request *asked) {
  const char *const *kinds = air->plan.kinds;
  rr_begin_reply(asked, "armed");
  rr_json_put(asked->output, ",\"kinds\":[");
  for (size_t i = 0; i < RR_MAX_KINDS && kinds[i]; i++) {
    rr_json_write(asked->output, "%s\"%s\"", i == 0 ? "" : ",", kinds[i]);
  }
  rr_json_put(asked->output, "]");
  return rr_end_reply(asked);
}

rr_refusal rr_answer_arm(rr_device *device, rr_air_adapter *adapter, const rr_request *asked) {
  const rr_radio *radio = adapter->radio;
  rr_air *air = &adapter->held.run;
  rr_number_reader reader = {asked->body, RR_ACCEPTED};
  rr_tuning tuning = rr_read_tuning(&reader, radio);
  rr_air_plan plan = read_plan(&reader, radio);
  if (reader.refusal.code) return reader.refusal;
  if (adapter->holds == RR_HOLDS_RUN && air->plan.tag == plan.tag) return reply_armed(air, asked);
  if (strcmp(asked->run, device->flashed_by) != 0) {
    return RR_STORE("this run has not flashed the device");
  }
  // First into a copy, since a run that is going on still needs the adapter's.
  rr_json kinds = rr_json_get(asked->body, "kinds");
  char texts[RR_KINDS_SIZE];
  rr_refusal refusal = read_kinds(kinds, texts, NULL);
  if (refusal.code) return refusal;

  radio->stop(radio->context);
  read_kinds(kinds, adapter->kind_texts, adapter->kinds);
  plan.kinds = adapter->kinds;
  device->last_seq = 0;
  adapter->holds = RR_HOLDS_RUN;
  rr_node_start(&device->node, &device->node.memory, &device->image);
  rr_air_start(air, &device->node, radio, &plan, adapter->journal, adapter->journal_size);
  radio->start(radio->context, &tuning, rr_air_next, air);
  return reply_armed(air, asked);
}

/// Reading ////////////////////////////////////////////////////////////////////////////////////////

static void write_progress(const rr_air *air, const rr_output *output) {
  const volatile rr_air_report *report = &air->report;
  rr_json_write(output, ",\"tag\":%z,\"round\":%d,\"held\":%z,\"entries\":%z",
                (size_t)air->plan.tag, (int64_t)report->round, rr_held_count(air->node),
                report->entries);
  if (report->has_clock) {
    rr_json_write(output, ",\"clockRound\":%d,\"firstRound\":%d", (int64_t)report->clock_round,
                  (int64_t)report->first_round);
  }
  if (report->journal_full_round > 0) {
    rr_json_write(output, ",\"journalFullRound\":%d", (int64_t)report->journal_full_round);
  }
  rr_json_write(output, ",\"missed\":%d,\"maxLateMicros\":%d,\"maxErrorMicros\":%d",
                (int64_t)report->missed, (int64_t)report->max_late_micros,
                (int64_t)report->max_error_micros);
  rr_json_write(output, ",\"wrongRound\":%d,\"foreign\":%d,\"malformed\":%d",
                (int64_t)report->wrong_round, (int64_t)report->foreign, (int64_t)report->malformed);
}

static void write_end(const rr_air *air, const rr_output *output) {
  const volatile rr_air_report *report = &air->report;
  rr_failure failure = rr_node_failure(air->node);
  rr_json_write(output, ",\"end\":\"%s\"",
                report->end == RR_AIR_STOPPED      ? "stopped"
                : report->end == RR_AIR_LAST_ROUND ? "lastRound"
                : report->end == RR_AIR_NO_CLOCK   ? "noClock"
                : report->end == RR_AIR_DISARMED   ? "disarmed"
                : failure.code == RR_OUT_OF_ROOM   ? "full"
                                                   : "threw");
  if (failure.code) rr_write_reason(output, failure);
  rr_json_write(output, ",\"micros\":%d,\"txMicros\":%d,\"rxMicros\":%d", report->micros,
                report->tx_micros, report->rx_micros);
}

rr_refusal rr_answer_status(const rr_air_adapter *adapter, const rr_request *asked) {
  const rr_air *air = &adapter->held.run;
  const rr_output *output = asked->output;
  rr_begin_reply(asked, "status");
  if (adapter->holds == RR_HOLDS_RUN) {
    // Read once, and first: all that follows an end is final.
    bool has_ended = air->report.end != RR_AIR_GOING;
    rr_json_write(output, ",\"state\":\"%s\"",
                  has_ended               ? "ended"
                  : air->report.has_clock ? "running"
                                          : "waiting");
    write_progress(air, output);
    if (has_ended) write_end(air, output);
  } else if (adapter->holds == RR_HOLDS_SURVEY) {
    rr_json_write(output, ",\"state\":\"surveying\",\"tag\":%z", (size_t)adapter->held.survey.tag);
  } else {
    rr_json_put(output, ",\"state\":\"idle\"");
  }
  return rr_end_reply(asked);
}

rr_refusal rr_answer_journal(const rr_air_adapter *adapter, const rr_request *asked) {
  if (adapter->holds != RR_HOLDS_RUN) return RR_LOST("the board has not been armed");
  const rr_output *output = asked->output;
  rr_number_reader reader = {asked->body, RR_ACCEPTED};
  size_t from, end = rr_read_page(&reader, adapter->held.run.report.entries, &from);
  if (reader.refusal.code) return reader.refusal;
  rr_begin_reply(asked, "journal");
  rr_json_write(output, ",\"from\":%z,\"entries\":[", from);
  for (size_t i = from; i < end; i++) {
    const rr_journal_entry *entry = &adapter->journal[i];
    const char event[] = {entry->event, '\0'};
    rr_json_write(output, "%s[%z,\"%s\",%d", i == from ? "" : ",", (size_t)entry->round, event,
                  (int64_t)entry->value);
    if (entry->event == 'h') rr_json_write(output, ",%d", (int64_t)entry->strength_dbm);
    rr_json_put(output, "]");
  }
  rr_json_put(output, "]");
  return rr_end_reply(asked);
}

rr_refusal rr_answer_held(const rr_air_adapter *adapter, const rr_request *asked) {
  const rr_air *air = &adapter->held.run;
  if (adapter->holds != RR_HOLDS_RUN) return RR_LOST("the board has not been armed");
  if (air->report.end == RR_AIR_GOING) return RR_UNSUPPORTED("the node is still on the air");
  rr_begin_reply(asked, "holding");
  rr_json_put(asked->output, ",\"messages\":");
  rr_write_sources(asked->output, rr_node_holding(air->node));
  return rr_end_reply(asked);
}
