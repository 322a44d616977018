#include "terminal.h"

#include <fcntl.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include <system_error>

Terminal::Terminal(std::filesystem::path link)
    : link_(std::move(link)), board_end_(posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK)) {
  termios settings;
  // The rig's end stays open here too, or the line would hang up whenever no rig has it.
  if (board_end_ < 0 || grantpt(board_end_) != 0 || unlockpt(board_end_) != 0 ||
      (rig_end_ = open(ptsname(board_end_), O_RDWR | O_NOCTTY)) < 0 ||
      tcgetattr(rig_end_, &settings) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot make a pseudo-terminal");
  }
  cfmakeraw(&settings);
  tcsetattr(rig_end_, TCSANOW, &settings);
  create_symlink(ptsname(board_end_), link_);
}

void Terminal::wait_for_bytes(uint32_t millis) {
  pollfd readable = {board_end_, POLLIN, 0};
  ssize_t count =
      poll(&readable, 1, int(millis)) > 0 ? read(board_end_, received_, sizeof received_) : 0;
  next_ = 0;
  count_ = count > 0 ? size_t(count) : 0;
}

void Terminal::write(const char *bytes, size_t size) {
  unsent_.append(bytes, size);
  if (unsent_.back() != '\n') return;
  [[maybe_unused]] ssize_t sent = ::write(board_end_, unsent_.data(), unsent_.size());
  unsent_.clear();
}

void Terminal::unplug() {
  if (board_end_ < 0) return;
  unlink(link_.c_str());
  close(rig_end_);
  close(board_end_);
  board_end_ = rig_end_ = -1;
  count_ = 0;
}
