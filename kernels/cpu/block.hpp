#pragma once

#include <vector>

#include "tessera/kernels/bins.hpp"

namespace tessera::kernels {

/// A block is the unit of work on the CPU: its operands stay in the cache.
inline constexpr int kBlockLevel = 8;
inline constexpr std::size_t kBlockSize = std::size_t{1} << kBlockLevel;
/// Floats from one line of a block's working arrays to the next. The odd cache line spreads them over the
/// sets.
inline constexpr std::size_t kLineStride = kBlockSize + 16;

struct BlockKernel {
  const char* instruction_set;
  /// Takes at most kBlockSize rows and columns, and levels up to kBlockLevel.
  void (*compute)(const BinRequest& block, const BinGrid& grid);
};

/// Those that this processor runs, widest first.
std::vector<BlockKernel> block_kernels();

/// Writes each pair's Jaccard index, in lines of kLineStride.
void jaccard_block(Items rows, Items columns, float* lines);

}  // namespace tessera::kernels
