#pragma once

#include <span>
#include <vector>

#include "tessera/graph/graph.hpp"
#include "tessera/view/scene/geometry.hpp"

namespace tessera {

/// Stands on the border for a region that is out of view.
struct Proxy {
  static constexpr float kLine = 18;  // The height of the line with its name.
  static constexpr float kNodePitch = 13;

  std::uint32_t region = 0;
  Vec2 target;  // Where the region is.
  Rect rect;
  float remoteness = 0;          // 1 for the furthest.
  std::vector<NodeIndex> nodes;  // The most interesting first.

  /// How many nodes it has room for.
  std::size_t seats() const {
    return rect.h < kLine + kNodePitch ? 0 : static_cast<std::size_t>((rect.w - 48) / kNodePitch);
  }
  Vec2 seat(std::size_t rank) const {
    return {rect.x + 5 + kNodePitch * (rank + 0.5F), rect.y + kLine + kNodePitch / 2 - 1};
  }
};

/// The largest size of which `count` fit along the border.
Vec2 proxy_size(const Rect& area, std::size_t count);
/// Gives each a place on the border, as near its target's direction as it can be without overlapping another.
void place_proxies(std::span<Proxy> proxies, const Rect& area, Vec2 size);

}  // namespace tessera
