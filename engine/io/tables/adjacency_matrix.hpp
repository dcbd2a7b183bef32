#pragma once

#include "tessera/io/tables/matrix_block.hpp"

namespace tessera {

struct AdjacencyMatrix {
  MatrixBlock block;
  std::vector<MatrixEntry> entries;
  std::string doubt;  // A warning, unless the reading is safe.
};

/// Finds which edges of `grid` hold names. With `insist` it is a matrix, or an error.
std::optional<AdjacencyMatrix> find_adjacency_matrix(const Grid& grid, bool insist, const Reading& reading);

}  // namespace tessera
