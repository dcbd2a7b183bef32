#pragma once

#include <map>

#include "tessera/analysis/tile.hpp"

namespace tessera {

/// A bounded store of tiles, which derives what it can from those that it has.
class TileCache {
 public:
  using Tiles = std::map<TileKey, std::unique_ptr<Tile>>;

  void reset(std::size_t positions, kernels::Aggregate aggregate);
  /// Exact or estimated; null when absent. Tiles stay where they are until trim() or a store() of their key.
  Tile* find(TileKey key);
  Tile* store(TileKey key, std::unique_ptr<Tile> tile);
  /// The exact tile: stored, mirrored, or reduced from the next finer ones. Null when it must be computed.
  Tile* find_exact(TileKey key);
  /// An estimate from the next coarser exact tile, if that is stored.
  Tile* enlarge_coarser(TileKey key);
  /// Ends a round of use. Drops tiles beyond the capacity, old and cheap ones first, but none of this round.
  void trim();
  Tiles& tiles() { return tiles_; }

 private:
  Tile* stored_or_mirrored(TileKey key);
  Tile* reduce_finer(TileKey key, int row_steps, int column_steps);

  std::size_t positions_ = 0;
  kernels::Aggregate aggregate_ = kernels::Aggregate::Mean;
  std::uint64_t round_ = 0;
  Tiles tiles_;
};

}  // namespace tessera
