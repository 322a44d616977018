#include "board.h"

#include <chrono>

#include "bad_input.h"
#include "board_algorithms.h"

namespace {

constexpr uint32_t BAUD = 115200;
constexpr uint32_t POLL_MILLIS = 500;  // so late can it notice that its lease has ended

// Leases and serial time-outs are between the board and the rig, so they are in real time.
int64_t real_millis(void *) {
  using namespace std::chrono;
  return duration_cast<milliseconds>(steady_clock::now().time_since_epoch()).count();
}

}  // namespace

Board::Board(const std::filesystem::path &port, const BoardOptions &options, size_t journal_size,
             Radio &radio, std::mutex &lock)
    : id_(port.filename()),
      options_(options),
      algorithms_(algorithms_with(options.loaded)),
      radio_(radio),
      lock_(lock),
      terminal_(port),
      journal_(journal_size) {
  config_.context = this;
  config_.read_byte = [](void *self, uint32_t wait_millis) {
    return static_cast<Board *>(self)->read_byte(wait_millis);
  };
  config_.write = [](void *self, const char *bytes, size_t size) {
    static_cast<Board *>(self)->write(bytes, size);
  };
  config_.now_millis = real_millis;
  config_.id = id_.c_str();
  config_.firmware = "radiorig-c on ns-3";
  config_.algorithms = algorithms_.data();
  config_.packet_buffer = packet_;
  config_.packet_size = sizeof packet_;
  config_.image_buffer = image_;
  config_.image_size = sizeof image_;
  config_.messages = messages_;
  config_.max_messages = std::size(messages_);
  config_.text_buffer = texts_;
  config_.text_size = sizeof texts_;
  config_.state_buffer = state_;
  config_.state_size = sizeof state_;
  radio.on_task.push_back(
      [this](const rr_air &run, ns3::Time) { cause_faults(run.report.round + 1); });
  boot();
}

void Board::boot() {
  must_reboot_ = false;
  radio_.port().stop(radio_.port().context);
  config_.boot_random = std::random_device()();
  if (!rr_device_init(&device_, &config_) ||
      !rr_device_add_radio(&device_, &adapter_, &radio_.port(), journal_.data(), journal_.size())) {
    throw BadInput("an algorithm's state is larger than a board's 64 KiB");
  }
  rr_serial_init(&serial_, &device_, BAUD);
}

void Board::serve() {
  lock_.lock();
  for (;;) {
    if (!rr_serial_poll(&serial_, POLL_MILLIS)) boot();
  }
}

// A reboot closes the line, which is how the library is got out of whatever it was doing.
int Board::read_byte(uint32_t wait_millis) {
  if (!terminal_.has_byte() && !must_reboot_) {
    lock_.unlock();
    terminal_.wait_for_bytes(wait_millis);
    lock_.lock();
  }
  if (is_unplugged_) terminal_.unplug();
  if (must_reboot_) return RR_CLOSED;
  return terminal_.has_byte() ? int(terminal_.take_byte()) : RR_NO_BYTE;
}

void Board::write(const char *bytes, size_t size) {
  if (!must_reboot_) terminal_.write(bytes, size);
}

void Board::cause_faults(long round) {
  if (options_.unplug_round > 0 && round >= options_.unplug_round) is_unplugged_ = true;
  if (options_.reboot_round > 0 && round >= options_.reboot_round) {
    options_.reboot_round = 0;
    must_reboot_ = true;
    radio_.port().stop(radio_.port().context);
  }
}
