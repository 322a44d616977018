// A board's 32-bit timer of microseconds, which runs fast or slow against simulated time.
#ifndef RR_NS3_DRIFTING_CLOCK_H
#define RR_NS3_DRIFTING_CLOCK_H

#include <cstdint>

class DriftingClock {
 public:
  // `start` is its reading at the simulated time 0.
  DriftingClock(int64_t ppm, uint32_t start) : ticks_per_second_(1000000 + ppm), start_(start) {
  }

  int64_t ppm() const {
    return ticks_per_second_ - 1000000;
  }

  uint32_t reading_at(int64_t nanos) const {
    return start_ + uint32_t(ticks_at(nanos));
  }

  // When it comes to that reading, which lies less than 2^31 before or after the one at `nanos`.
  int64_t nanos_of(uint32_t reading, int64_t nanos) const {
    int64_t ticks = ticks_at(nanos) + int32_t(reading - reading_at(nanos));
    return ticks / ticks_per_second_ * SECOND +
           (ticks % ticks_per_second_ * SECOND + ticks_per_second_ - 1) / ticks_per_second_;
  }

 private:
  static constexpr int64_t SECOND = 1000000000;

  int64_t ticks_at(int64_t nanos) const {
    return nanos / SECOND * ticks_per_second_ + nanos % SECOND * ticks_per_second_ / SECOND;
  }

  int64_t ticks_per_second_;
  uint32_t start_;
};

#endif
