// The simulator's own account of each run, a line of JSON in runs.jsonl. Its times are ns-3's:
// of the runtime it asks only the tag, the slot's length, and which task is the first of round 1.
#ifndef RR_NS3_RUN_LOG_H
#define RR_NS3_RUN_LOG_H

#include <deque>
#include <fstream>

#include "radio.h"

class RunLog {
 public:
  // Starts the file afresh, and watches the radios from now on.
  RunLog(const std::string &path, std::vector<std::string> nodes, std::deque<Radio> &radios);
  RunLog(const RunLog &) = delete;

 private:
  struct Run {
    uint16_t tag;
    ns3::Time began, ends;       // the start of its first slot, and the end of its last so far
    std::vector<OnTime> before;  // for each radio, once the run has begun
  };

  void note_task(const rr_air &run, ns3::Time due);
  void note_beginning();
  void note_finish();
  void write_line(const Run &run);

  std::ofstream file_;
  std::vector<std::string> nodes_;
  std::deque<Radio> &radios_;
  std::optional<Run> run_;
  ns3::EventId beginning_;
};

#endif
