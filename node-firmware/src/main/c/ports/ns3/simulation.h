// The radios of a network, and the pace at which their simulated time passes.
#ifndef RR_NS3_SIMULATION_H
#define RR_NS3_SIMULATION_H

#include <condition_variable>
#include <deque>
#include <mutex>

#include "links.h"
#include "options.h"
#include "radio.h"

class Simulation {
 public:
  Simulation(const Network &network, const Options &options);

  // One for each node, in the network's order.
  std::deque<Radio> &radios() {
    return radios_;
  }

  // Whoever touches a radio or a device holds this.
  std::mutex &lock() {
    return lock_;
  }

  // Call it on the thread that made the simulation.
  [[noreturn]] void run();

 private:
  bool any_radio(bool (Radio::*is_so)() const) const;

  std::deque<Radio> radios_;
  long speed_;
  std::mutex lock_;
  std::condition_variable ordered_;
  bool has_orders_ = false;
};

#endif
