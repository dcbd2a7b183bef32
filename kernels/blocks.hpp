#pragma once

#include <atomic>
#include <functional>

#include "tessera/kernels/bins.hpp"

namespace tessera::kernels {

/// How a back end takes its work.
struct BlockPlan {
  int level;  // A block has at most 2^level rows and columns, and bins no larger than itself.
  bool parallel;
  std::function<void(const BinRequest& block, const BinGrid& grid)> compute;
};

/// Cuts a request into blocks, joins bins that span several, and mirrors what symmetry gives for free.
void compute_in_blocks(const BinRequest& request, const BinGrid& grid, const BlockPlan& plan,
                       const std::atomic<bool>* cancelled);

}  // namespace tessera::kernels
