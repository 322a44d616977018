// The runtime's port, rr_radio, on ns-3's model of an 802.15.4 transceiver.
//
// A board's thread gives orders through `port()`, which only notes them. The simulator's thread
// carries them out, as a board's interrupts would. Both hold the simulation's lock.
#ifndef RR_NS3_RADIO_H
#define RR_NS3_RADIO_H

#include <ns3/lr-wpan-phy.h>
#include <ns3/nstime.h>

#include <functional>
#include <optional>
#include <random>
#include <vector>

#include "drifting_clock.h"
#include "radiorig.h"

// How long ns-3 has had a transceiver in each state since the simulation began.
struct OnTime {
  int64_t tx_nanos = 0, rx_nanos = 0;
};

class Radio {
 public:
  Radio(DriftingClock clock, long jitter_micros, uint64_t seed, int64_t stream);
  Radio(const Radio &) = delete;

  // Lets `listener` hear this radio.
  void reach(Radio &listener, double loss_db);

  const rr_radio &port() const {
    return port_;
  }

  const DriftingClock &clock() const {
    return clock_;
  }

  // Told of each order from the board.
  std::function<void()> on_order;
  // Told of each task of a run that has the clock, with the simulated time at which it is due.
  std::vector<std::function<void(const rr_air &run, ns3::Time due)>> on_task;
  // Told when it has been turned off at the end of a run or a survey.
  std::function<void()> on_finish;

  // Carries out the last order, unless a frame is under way; it then does so after that frame.
  void obey();

  bool is_in_use() const {
    return task_.kind != RR_TASK_FINISH;
  }

  // Whether it is in a run whose clock it has.
  bool has_clock() const {
    return is_in_use() && run_with_clock();
  }

  // Whether it does more than listen for whatever may come.
  bool is_active() const;

  OnTime on_time() const;

 private:
  struct Neighbour {
    const Radio *radio;
    double loss_db;
  };

  void order(rr_task_source next, void *user, const rr_tuning *tuning);
  void tune();
  const rr_air *run_with_clock() const;
  bool has_frame_under_way() const;

  void take_next_task(const rr_radio_outcome &outcome);
  void begin_task(ns3::Time due);
  void ramp_up();
  void transmit();
  void give_up_listening();
  void end_task();

  void note_state(ns3::Time now, ns3::LrWpanPhyEnumeration from, ns3::LrWpanPhyEnumeration to);
  void note_frame(uint32_t size, ns3::Ptr<ns3::Packet> packet, uint8_t quality);

  ns3::Time delay_until(uint32_t reading) const;

  ns3::Ptr<ns3::LrWpanPhy> phy_;
  std::vector<Neighbour> heard_from_;
  DriftingClock clock_;
  long jitter_micros_;
  std::mt19937_64 random_;
  rr_radio port_;

  bool has_order_ = false;
  rr_task_source next_ = nullptr;
  void *user_ = nullptr;
  rr_tuning tuning_ = {};

  rr_radio_task task_ = {};
  rr_radio_outcome outcome_ = {};
  ns3::EventId event_;
  std::optional<uint64_t> last_sent_uid_;
  uint8_t heard_[RR_AIR_MAX_FRAME];

  ns3::LrWpanPhyEnumeration state_ = ns3::IEEE_802_15_4_PHY_TRX_OFF;
  ns3::Time state_since_;
  OnTime on_time_before_;  // that state
};

#endif
