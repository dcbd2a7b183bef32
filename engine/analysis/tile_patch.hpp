#pragma once

#include <span>

#include "tessera/analysis/tile_cache.hpp"

namespace tessera {

/// One position's similarities to all positions, before and after an edit.
struct RowChange {
  std::size_t position;
  std::span<const float> before;
  std::span<const float> after;
};

/// Brings the exact tiles up to date and drops the estimates that it touches. `features` hold the edit.
void patch_tiles(TileCache& cache, const RowChange& change, const kernels::Features& features,
                 kernels::Aggregate aggregate, kernels::Backend& backend);

}  // namespace tessera
