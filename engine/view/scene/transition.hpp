#pragma once

#include <algorithm>

namespace tessera {

/// Runs from 0 to 1 with a soft start and end. Times are in seconds on the application's clock.
class Transition {
 public:
  void start(double now, double duration) {
    start_ = now;
    duration_ = duration;
  }
  void finish() { duration_ = 0; }
  bool running(double now) const { return duration_ > 0 && now < start_ + duration_; }

  float at(double now) const {
    if (!running(now)) return 1;
    const auto share = static_cast<float>(std::max(0.0, (now - start_) / duration_));
    return share * share * (3 - 2 * share);
  }
  /// Starts at full speed, so that input which restarts it again and again still moves things.
  float eased_out(double now) const {
    if (!running(now)) return 1;
    const auto left = static_cast<float>(1 - std::max(0.0, (now - start_) / duration_));
    return 1 - left * left * left;
  }

 private:
  double start_ = 0;
  double duration_ = 0;
};

}  // namespace tessera
