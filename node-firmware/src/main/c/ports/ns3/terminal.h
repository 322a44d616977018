// A board's serial line: a pseudo-terminal, with a link to it under a name that stays the same.
#ifndef RR_NS3_TERMINAL_H
#define RR_NS3_TERMINAL_H

#include <filesystem>
#include <string>

class Terminal {
 public:
  explicit Terminal(std::filesystem::path link);
  Terminal(const Terminal &) = delete;

  bool has_byte() const {
    return next_ < count_;
  }

  unsigned char take_byte() {
    return received_[next_++];
  }

  // Call it only while it has no byte.
  void wait_for_bytes(uint32_t millis);

  // Sends whole lines. What nobody reads is lost, as on a real line.
  void write(const char *bytes, size_t size);

  // The rig's end hangs up, and the link is gone.
  void unplug();

 private:
  std::filesystem::path link_;
  int board_end_, rig_end_ = -1;
  unsigned char received_[4096];
  size_t next_ = 0, count_ = 0;
  std::string unsent_;
};

#endif
