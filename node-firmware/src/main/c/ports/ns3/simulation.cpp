// While a radio is active, simulated time follows real time, times the speed, or falls behind.
// Otherwise it moves in whole seconds, each after a real second in which no board gave an order.
// So no board gives up waiting while the rig arms the others, and every clock is in the same phase
// when a run starts, which makes the run depend on the seed alone.
#include "simulation.h"

#include <ns3/rng-seed-manager.h>
#include <ns3/simulator.h>

#include <algorithm>

using namespace std::chrono;
using ns3::Simulator;

namespace {

// Boards answer the rig in the pauses between slices of simulated time.
constexpr milliseconds PAUSE{1}, LONGEST_SLICE{50};

void advance(nanoseconds span) {
  Simulator::Stop(ns3::NanoSeconds(uint64_t(span.count())));
  Simulator::Run();
}

nanoseconds into_the_second() {
  return nanoseconds(Simulator::Now().GetNanoSeconds()) % seconds(1);
}

}  // namespace

Simulation::Simulation(const Network &network, const Options &options) : speed_(options.speed) {
  ns3::RngSeedManager::SetRun(uint64_t(options.seed));
  std::mt19937_64 random(uint64_t(options.seed));
  for (size_t i = 0; i < network.nodes.size(); i++) {
    int64_t ppm = int64_t(random() % uint64_t(2 * options.ppm + 1)) - options.ppm;
    DriftingClock clock(ppm, uint32_t(random()));
    radios_.emplace_back(clock, options.jitter_micros, random(), int64_t(i)).on_order = [this] {
      has_orders_ = true;
      ordered_.notify_one();
    };
  }
  for (const Link &link : network.links) {
    radios_[link.one].reach(radios_[link.other], link.loss_db);
    radios_[link.other].reach(radios_[link.one], link.loss_db);
  }
}

bool Simulation::any_radio(bool (Radio::*is_so)() const) const {
  return std::any_of(radios_.begin(), radios_.end(), std::mem_fn(is_so));
}

void Simulation::run() {
  std::unique_lock<std::mutex> held(lock_);
  auto has_orders = [this] { return has_orders_; };
  for (auto last = steady_clock::now();;) {
    has_orders_ = false;
    for (Radio &radio : radios_) radio.obey();
    if (any_radio(&Radio::is_active)) {
      auto now = steady_clock::now();
      advance(std::min<nanoseconds>((now - last) * speed_, LONGEST_SLICE));
      last = now;
      if (any_radio(&Radio::is_active)) ordered_.wait_for(held, PAUSE);
      continue;
    }
    if (!any_radio(&Radio::is_in_use)) {
      if (into_the_second().count() > 0) advance(seconds(1) - into_the_second());
      ordered_.wait(held, has_orders);
    } else if (!ordered_.wait_for(held, seconds(1), has_orders)) {
      advance(seconds(1) - into_the_second());
    }
    last = steady_clock::now();
  }
}
