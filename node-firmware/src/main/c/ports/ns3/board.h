// One board: the whole C device, between a serial line and a radio.
#ifndef RR_NS3_BOARD_H
#define RR_NS3_BOARD_H

#include <mutex>

#include "options.h"
#include "radio.h"
#include "terminal.h"

class Board {
 public:
  // The board's id is the last part of `port`. `lock` is the simulation's.
  Board(const std::filesystem::path &port, const BoardOptions &options, size_t journal_size,
        Radio &radio, std::mutex &lock);
  Board(const Board &) = delete;

  // The board's main loop, for a thread of its own. It lets go of the lock only to wait for bytes.
  [[noreturn]] void serve();

 private:
  void boot();
  int read_byte(uint32_t wait_millis);
  void write(const char *bytes, size_t size);
  void cause_faults(long round);

  std::string id_;
  BoardOptions options_;
  std::vector<const rr_algorithm *> algorithms_;
  Radio &radio_;
  std::mutex &lock_;
  Terminal terminal_;
  bool must_reboot_ = false, is_unplugged_ = false;

  char packet_[65536], image_[4096], texts_[65536];
  rr_held_message messages_[1024];
  int64_t state_[65536 / sizeof(int64_t)];
  std::vector<rr_journal_entry> journal_;
  rr_config config_ = {};
  rr_device device_;
  rr_air_adapter adapter_;
  rr_serial serial_;
};

#endif
