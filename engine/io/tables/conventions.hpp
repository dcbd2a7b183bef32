#pragma once

#include "tessera/io/tables/grid.hpp"

// What particular programs and publishers put around their tables.

namespace tessera {

/// What the first comment of a SNAP or KONECT edge list says.
struct Preamble {
  bool directed = false;
  bool two_mode = false;
};
std::optional<Preamble> preamble_of(const Grid& grid);

/// Leaves a plain table: drops rules, remarks, counts, arrows and repeated headers, and gives
/// Cytoscape's edge table columns for its ends.
void tidy_grid(Grid& grid, const Reading& reading);

/// Whether a row or a column of this name holds sums.
bool is_totals_name(std::string_view name);

}  // namespace tessera
