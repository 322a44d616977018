#include "radio.h"

#include <ns3/constant-position-mobility-model.h>
#include <ns3/lr-wpan-error-model.h>
#include <ns3/lr-wpan-spectrum-value-helper.h>
#include <ns3/net-device.h>
#include <ns3/packet.h>
#include <ns3/simulator.h>
#include <ns3/single-model-spectrum-channel.h>

#include <algorithm>
#include <cmath>

using namespace ns3;

namespace {

constexpr uint32_t CHECKSUM_SIZE = 2;
constexpr size_t MAX_FRAME = 127 - CHECKSUM_SIZE;
constexpr int64_t RAMP_UP_MICROS = 192;
constexpr rr_tuning DEFAULT_TUNING = {26, 0};

int64_t now_nanos() {
  return Simulator::Now().GetNanoSeconds();
}

const char *check_tuning(void *, const rr_tuning *tuning) {
  if (tuning->channel != RR_RADIO_DEFAULT && (tuning->channel < 11 || tuning->channel > 26)) {
    return "the channels are 11 to 26";
  }
  if (tuning->power_dbm != RR_RADIO_DEFAULT &&
      (tuning->power_dbm < -40 || tuning->power_dbm > 20)) {
    return "the power is -40 to 20 dBm";
  }
  return nullptr;
}

}  // namespace

/// Setting up /////////////////////////////////////////////////////////////////////////////////////

Radio::Radio(DriftingClock clock, long jitter_micros, uint64_t seed, int64_t stream)
    : phy_(CreateObject<LrWpanPhy>()), clock_(clock), jitter_micros_(jitter_micros), random_(seed) {
  // On one channel for all, a receiver would lock onto the faintest preamble. So each sender has
  // its own, with only its neighbours on it.
  auto channel = CreateObject<SingleModelSpectrumChannel>();
  channel->AddPropagationLossModel(CreateObject<MatrixPropagationLossModel>());
  phy_->SetChannel(channel);
  phy_->SetMobility(CreateObject<ConstantPositionMobilityModel>());
  phy_->SetErrorModel(CreateObject<LrWpanErrorModel>());
  phy_->AssignStreams(stream);
  phy_->SetPdDataIndicationCallback(MakeCallback(&Radio::note_frame, this));
  phy_->TraceConnectWithoutContext("TrxState", MakeCallback(&Radio::note_state, this));

  port_.context = this;
  port_.phy = "802.15.4";
  port_.max_frame = MAX_FRAME;
  port_.lead_micros = clock.reading_at(RAMP_UP_MICROS * 1000) - clock.reading_at(0) + 2;
  port_.now_micros = [](void *self) {
    return static_cast<Radio *>(self)->clock_.reading_at(now_nanos());
  };
  port_.check = check_tuning;
  port_.start = [](void *self, const rr_tuning *tuning, rr_task_source next, void *user) {
    static_cast<Radio *>(self)->order(next, user, tuning);
  };
  port_.stop = [](void *self) { static_cast<Radio *>(self)->order(nullptr, nullptr, nullptr); };
}

void Radio::reach(Radio &listener, double loss_db) {
  Ptr<SpectrumChannel> channel = phy_->GetChannel();
  channel->AddRx(listener.phy_);
  DynamicCast<MatrixPropagationLossModel>(channel->GetPropagationLossModel())
      ->SetLoss(phy_->GetMobility(), listener.phy_->GetMobility(), loss_db, false);
  listener.heard_from_.push_back({this, loss_db});
}

/// Orders /////////////////////////////////////////////////////////////////////////////////////////

void Radio::order(rr_task_source next, void *user, const rr_tuning *tuning) {
  next_ = next;
  user_ = user;
  if (tuning) {
    tuning_ = DEFAULT_TUNING;
    if (tuning->channel != RR_RADIO_DEFAULT) tuning_.channel = tuning->channel;
    if (tuning->power_dbm != RR_RADIO_DEFAULT) tuning_.power_dbm = tuning->power_dbm;
  }
  has_order_ = true;
  on_order();
}

void Radio::obey() {
  if (!has_order_ || has_frame_under_way()) return;
  has_order_ = false;
  Simulator::Remove(event_);
  phy_->PlmeSetTRXStateRequest(IEEE_802_15_4_PHY_FORCE_TRX_OFF);
  bool was_in_use = is_in_use();
  task_ = {};
  if (was_in_use) on_finish();
  if (!next_) return;
  tune();
  take_next_task({});
}

void Radio::tune() {
  LrWpanPhyPibAttributes attributes = {};
  attributes.phyCurrentChannel = uint8_t(tuning_.channel);
  phy_->PlmeSetAttributeRequest(phyCurrentChannel, &attributes);
  LrWpanSpectrumValueHelper spectra;
  phy_->SetTxPowerSpectralDensity(
      spectra.CreateTxPowerSpectralDensity(tuning_.power_dbm, attributes.phyCurrentChannel));
  phy_->SetNoisePowerSpectralDensity(
      spectra.CreateNoisePowerSpectralDensity(attributes.phyCurrentChannel));
}

/// Tasks //////////////////////////////////////////////////////////////////////////////////////////

void Radio::take_next_task(const rr_radio_outcome &outcome) {
  task_ = next_(user_, &outcome);
  outcome_ = {};
  if (!is_in_use()) return on_finish();
  Time due = Simulator::Now() + delay_until(task_.at);
  if (const rr_air *run = run_with_clock()) {
    for (const auto &observer : on_task) observer(*run, due);
  }
  if (has_order_) return obey();
  begin_task(due);
}

void Radio::begin_task(Time due) {
  Time spare = due - Simulator::Now();
  if (task_.kind == RR_TASK_WAIT) {
    event_ = Simulator::Schedule(Max(spare, Time(0)), &Radio::end_task, this);
  } else if (spare -= MicroSeconds(RAMP_UP_MICROS); spare.IsStrictlyNegative()) {
    outcome_.late_micros = uint32_t((999 - spare.GetNanoSeconds()) / 1000);
    event_ = Simulator::ScheduleNow(&Radio::end_task, this);
  } else {
    event_ = Simulator::Schedule(spare, &Radio::ramp_up, this);
  }
}

void Radio::ramp_up() {
  if (task_.kind == RR_TASK_TRANSMIT) {
    phy_->PlmeSetTRXStateRequest(IEEE_802_15_4_PHY_TX_ON);
    event_ = Simulator::Schedule(MicroSeconds(RAMP_UP_MICROS), &Radio::transmit, this);
  } else {
    phy_->PlmeSetTRXStateRequest(IEEE_802_15_4_PHY_RX_ON);
    event_ = Simulator::Schedule(delay_until(task_.until), &Radio::give_up_listening, this);
  }
}

void Radio::transmit() {
  Ptr<Packet> packet = Create<Packet>(task_.frame, uint32_t(task_.size));
  packet->AddPaddingAtEnd(CHECKSUM_SIZE);
  last_sent_uid_ = packet->GetUid();
  phy_->PdDataRequest(packet->GetSize(), packet);
  NS_ABORT_MSG_UNLESS(has_frame_under_way(), "ns-3 did not send a frame");
}

void Radio::give_up_listening() {
  if (!has_frame_under_way()) end_task();
}

void Radio::end_task() {
  phy_->PlmeSetTRXStateRequest(IEEE_802_15_4_PHY_FORCE_TRX_OFF);
  if (has_order_) return obey();
  take_next_task(rr_radio_outcome(outcome_));
}

/// What ns-3 reports //////////////////////////////////////////////////////////////////////////////

void Radio::note_state(Time now, LrWpanPhyEnumeration, LrWpanPhyEnumeration to) {
  bool had_frame = has_frame_under_way();
  on_time_before_ = on_time();
  state_ = to;
  state_since_ = now;
  if (had_frame && !has_frame_under_way()) {
    Simulator::Remove(event_);
    event_ = Simulator::ScheduleNow(&Radio::end_task, this);
  }
}

// ns-3 calls this at the end of an intact frame, while it is still in the state of receiving it.
void Radio::note_frame(uint32_t size, Ptr<Packet> packet, uint8_t) {
  auto sender = std::find_if(heard_from_.begin(), heard_from_.end(), [&](const Neighbour &each) {
    return each.radio->last_sent_uid_ == packet->GetUid();
  });
  NS_ABORT_MSG_IF(sender == heard_from_.end(), "ns-3 delivered a frame that no neighbour sent");
  long jitter = long(random_() % uint64_t(2 * jitter_micros_ + 1)) - jitter_micros_;
  long strength_dbm = std::lround(sender->radio->tuning_.power_dbm - sender->loss_db);
  outcome_.frame = heard_;
  outcome_.size = packet->CopyData(heard_, size - CHECKSUM_SIZE);
  outcome_.began = clock_.reading_at(state_since_.GetNanoSeconds()) + uint32_t(jitter);
  outcome_.strength_dbm = int8_t(std::max(strength_dbm, -128L));
}

/// Its state //////////////////////////////////////////////////////////////////////////////////////

bool Radio::has_frame_under_way() const {
  return state_ == IEEE_802_15_4_PHY_BUSY_TX || state_ == IEEE_802_15_4_PHY_BUSY_RX;
}

const rr_air *Radio::run_with_clock() const {
  const rr_air *run = next_ == rr_air_next ? static_cast<const rr_air *>(user_) : nullptr;
  return run && run->report.has_clock ? run : nullptr;
}

bool Radio::is_active() const {
  return is_in_use() && (task_.kind != RR_TASK_LISTEN || has_frame_under_way() || run_with_clock());
}

OnTime Radio::on_time() const {
  OnTime total = on_time_before_;
  int64_t nanos = now_nanos() - state_since_.GetNanoSeconds();
  if (state_ == IEEE_802_15_4_PHY_BUSY_TX) total.tx_nanos += nanos;
  if (state_ == IEEE_802_15_4_PHY_RX_ON || state_ == IEEE_802_15_4_PHY_BUSY_RX) {
    total.rx_nanos += nanos;
  }
  return total;
}

Time Radio::delay_until(uint32_t reading) const {
  return NanoSeconds(int64x64_t(clock_.nanos_of(reading, now_nanos()) - now_nanos()));
}
