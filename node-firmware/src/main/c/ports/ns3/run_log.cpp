#include "run_log.h"

#include <ns3/simulator.h>

#include <algorithm>
#include <cstring>
#include <iomanip>

#include "bad_input.h"

using ns3::Simulator;

RunLog::RunLog(const std::string &path, std::vector<std::string> nodes, std::deque<Radio> &radios)
    : file_(path), nodes_(std::move(nodes)), radios_(radios) {
  if (!file_) throw BadInput("cannot write " + path + ": " + strerror(errno));
  for (Radio &radio : radios) {
    radio.on_task.push_back([this](const rr_air &run, ns3::Time due) { note_task(run, due); });
    radio.on_finish = [this] { note_finish(); };
  }
}

void RunLog::note_task(const rr_air &run, ns3::Time due) {
  ns3::Time slot_end = due + ns3::MicroSeconds(run.plan.slot_micros);
  if (run_) run_->ends = Max(run_->ends, slot_end);
  if (run_ || run.report.round != 0) return;
  run_ = Run{run.plan.tag, Max(due, Simulator::Now()), slot_end, {}};
  beginning_ = Simulator::Schedule(run_->began - Simulator::Now(), &RunLog::note_beginning, this);
}

void RunLog::note_beginning() {
  for (const Radio &radio : radios_) run_->before.push_back(radio.on_time());
}

// Boards that never got the clock may listen on, but the run is over with the last that had it.
void RunLog::note_finish() {
  if (!run_ || std::any_of(radios_.begin(), radios_.end(), std::mem_fn(&Radio::has_clock))) return;
  Simulator::Remove(beginning_);
  if (!run_->before.empty()) write_line(*run_);
  run_.reset();
}

void RunLog::write_line(const Run &run) {
  file_ << "{\"tag\":" << run.tag << ",\"seconds\":" << std::fixed << std::setprecision(6)
        << (run.ends - run.began).GetSeconds() << ",\"nodes\":{";
  for (size_t i = 0; i < radios_.size(); i++) {
    OnTime after = radios_[i].on_time();
    file_ << (i == 0 ? "" : ",") << std::quoted(nodes_[i])
          << ":{\"ppm\":" << radios_[i].clock().ppm()
          << ",\"txMicros\":" << (after.tx_nanos - run.before[i].tx_nanos) / 1000
          << ",\"rxMicros\":" << (after.rx_nanos - run.before[i].rx_nanos) / 1000 << "}";
  }
  file_ << "}}" << std::endl;
}
