#pragma once

#include "tessera/view/matrix/edge_bins.hpp"

namespace tessera {

/// From this length on, in points, cells are parted by lines, and edges are marks of their own.
inline constexpr float kOutlinedCell = 7;

/// One frame's bins, their contents and how to colour them.
struct BinnedMatrix {
  MatrixMode mode;
  const AxisBins& rows;
  const AxisBins& columns;
  std::span<const float> values;  // Similarity by bin, row by row.
  const EdgeBins& edges;
  SimilarityCoding similarity;
  EdgeCoding edge;

  bool is_marked(std::size_t row, std::size_t column) const {
    return rows.length_of(row) >= kOutlinedCell && columns.length_of(column) >= kOutlinedCell &&
           rows.spans[row].size() == 1 && columns.spans[column].size() == 1;
  }
};

/// A colour for every bin, leaving out the edges that are marks of their own.
std::shared_ptr<const Raster> rasterize(const BinnedMatrix& matrix, Workspace& workspace, const Theme& theme);

}  // namespace tessera
