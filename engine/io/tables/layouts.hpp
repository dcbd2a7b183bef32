#pragma once

#include "tessera/io/tables/grid.hpp"

namespace tessera {

/// Reads `grid` if it is an adjacency matrix, an incidence matrix or an adjacency list, or if `kind`
/// says that it is. Otherwise returns false and does nothing.
bool read_matrix_or_list(const Grid& grid, std::optional<TableKind> kind, const Reading& reading);

}  // namespace tessera
