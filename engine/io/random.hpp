#pragma once

#include <cstdint>

namespace tessera {

/// SplitMix64, with distributions of plain arithmetic: those of <random> differ between libraries.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t bits() {
    std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15;
    mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9;
    mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EB;
    return mixed ^ mixed >> 31;
  }
  /// From 0 to `count` - 1, for counts under 2^32.
  std::uint32_t below(std::uint64_t count) {
    return static_cast<std::uint32_t>((bits() >> 32) * count >> 32);
  }
  bool chance(double share) { return static_cast<double>(bits() >> 11) * 0x1p-53 < share; }
  /// A bell-shaped whole number with mean 0 and a standard deviation of about 1,000.
  std::int64_t bell() {
    const std::uint64_t word = bits();
    const auto sum = static_cast<std::int64_t>((word & 0xFFFF) + (word >> 16 & 0xFFFF) +
                                               (word >> 32 & 0xFFFF) + (word >> 48));
    return (sum - 131'070) / 38;
  }

 private:
  std::uint64_t state_;
};

}  // namespace tessera
