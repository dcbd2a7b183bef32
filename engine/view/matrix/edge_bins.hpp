#pragma once

#include "tessera/view/matrix/axis_bins.hpp"
#include "tessera/view/matrix/color_coding.hpp"

namespace tessera {

/// The edges in one bin of one row of bins.
struct EdgeBin {
  std::uint16_t column;
  bool forward;   // Some lead from the row to the column.
  bool backward;  // Some lead the other way.
  EdgeTally tally;
};

/// The visible edges, sorted into the bins that show them.
struct EdgeBins {
  std::vector<std::vector<EdgeBin>> rows;
  std::size_t occupied = 0;
  std::uint32_t most_edges = 1;

  /// Keeps its memory from one frame to the next.
  void collect(const Workspace& workspace, const EdgeCoding& coding, const AxisBins& row_bins,
               const AxisBins& column_bins);

 private:
  std::vector<std::uint16_t> column_of_node_;
};

}  // namespace tessera
