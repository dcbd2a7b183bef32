#pragma once

#include "tessera/analysis/similarity_overview.hpp"
#include "tessera/view/matrix/axis.hpp"

namespace tessera {

/// The visible part of an axis, cut into bins of whole cells. A bin is one cell where cells are at least
/// a device pixel long, and elsewhere a power of two of them, one to two pixels long.
struct AxisBins {
  static constexpr std::uint16_t kHidden = UINT16_MAX;

  /// Positions whose cells are of one length, and so in bins of one level.
  struct Stretch {
    Span span;
    int level = 0;
    bool operator==(const Stretch&) const = default;
  };
  static BinRun run_of(const Stretch& stretch);

  std::vector<Stretch> stretches;  // Of the whole axis, in view or not.
  std::size_t bins_before = 0;     // Of those stretches, before the first visible one.
  std::vector<BinRun> runs;
  std::vector<Span> spans;    // By bin: the positions that it shows.
  std::vector<float> starts;  // By bin, in points, with the last one's end added.
  std::vector<std::uint16_t> bin_of_pixel;
  /// By bin: itself, or a neighbour if no pixel shows it, as can happen where a focus cuts it short.
  std::vector<std::uint16_t> shown_as;

  AxisBins() = default;
  /// Over the points from `origin` to `origin + length`, with `scale` device pixels to a point.
  AxisBins(const Axis& axis, double origin, double length, double scale, kernels::Backend& backend);

  std::size_t size() const { return spans.size(); }
  float length_of(std::size_t bin) const { return starts[bin + 1] - starts[bin]; }
  /// kHidden when the position is out of view.
  std::uint16_t bin_of(std::uint32_t position) const;
  /// Whether some bin holds several cells.
  bool aggregated() const;
};

}  // namespace tessera
