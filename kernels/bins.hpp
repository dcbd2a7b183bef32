#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

#include "tessera/kernels/features.hpp"

namespace tessera::kernels {

enum class Aggregate : std::uint8_t { Mean, Min, Max };

inline constexpr float kUnknown = std::numeric_limits<float>::quiet_NaN();

constexpr std::size_t bins_for(std::size_t count, int level) {
  return (count + (std::size_t{1} << level) - 1) >> level;
}

/// All pairs of a row and a column, reduced into bins of 2^row_level by 2^column_level pairs.
/// Both sides have the same Comparison.
struct BinRequest {
  Items rows;
  Items columns;
  int row_level = 0;
  int column_level = 0;
  Aggregate aggregate = Aggregate::Mean;

  std::size_t row_bins() const { return bins_for(rows.count, row_level); }
  std::size_t column_bins() const { return bins_for(columns.count, column_level); }
};

/// Where bins are written, row by row.
struct BinGrid {
  float* values = nullptr;  // The aggregate of a bin's known pairs; NaN when it has none.
  float* counts = nullptr;  // How many are known. May be null.
  std::size_t stride = 0;

  BinGrid from(std::size_t row, std::size_t column) const {
    const std::size_t offset = row * stride + column;
    return {values + offset, counts != nullptr ? counts + offset : nullptr, stride};
  }
};

/// Joins bins into a larger one.
class BinTotal {
 public:
  void add(Aggregate aggregate, double value, double count) {
    if (count == 0) return;
    if (aggregate == Aggregate::Mean) {
      total_ += value * count;
    } else if (count_ == 0) {
      total_ = value;
    } else {
      total_ = aggregate == Aggregate::Min ? std::min(total_, value) : std::max(total_, value);
    }
    count_ += count;
  }

  /// Writes the grid's first bin.
  void write(Aggregate aggregate, const BinGrid& bin) const {
    const double value = aggregate == Aggregate::Mean ? total_ / count_ : total_;
    *bin.values = count_ > 0 ? static_cast<float>(value) : kUnknown;
    if (bin.counts != nullptr) *bin.counts = static_cast<float>(count_);
  }

 private:
  double total_ = 0;
  double count_ = 0;
};

}  // namespace tessera::kernels
