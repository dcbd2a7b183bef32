#pragma once

#include <map>

#include "tessera/view/matrix/geometry.hpp"

namespace tessera {

/// A point of the matrix in half cells, so that both the middles (odd) and the borders (even) are whole.
struct GridPoint {
  std::int64_t x = 0;
  std::int64_t y = 0;
  bool operator==(const GridPoint&) const = default;
};

/// The thread from one diagonal cell to another.
struct ThreadLeg {
  Cell turn;                      // The cell that it turns in, or that an S shape passes.
  std::vector<GridPoint> points;  // Joined by level and upright lines.
};

/// Routes a path's legs one by one, each clear of the earlier ones where it can be.
class ThreadRouter {
 public:
  /// `preferred` is the cell (from, to) or its mirror image; the leg takes the other only if that overlaps
  /// less.
  ThreadLeg route(std::uint32_t from, std::uint32_t to, Cell preferred);

 private:
  using Line = std::pair<bool, std::int64_t>;  // Whether it is level, and where.
  using Stretch = std::pair<std::int64_t, std::int64_t>;

  static std::pair<Line, Stretch> stretch_between(GridPoint one, GridPoint other);
  std::int64_t overlap(const ThreadLeg& leg) const;

  std::multimap<Line, Stretch> taken_;
};

}  // namespace tessera
