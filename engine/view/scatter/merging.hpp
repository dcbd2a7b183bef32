#pragma once

#include <span>
#include <vector>

#include "tessera/graph/graph.hpp"
#include "tessera/view/scene/geometry.hpp"

namespace tessera {

/// One node, drawn as a dot, or several that would cover each other, drawn as a square.
struct Glyph {
  NodeIndex leader;  // It stands at this member's place.
  std::uint32_t count = 1;

  static constexpr float kLargestHalf = 11;
  /// Of the square's side. It grows with the count.
  float half() const { return std::min(kLargestHalf, 5.9F + 0.85F * std::log2(static_cast<float>(count))); }
};

struct Merging {
  std::vector<Glyph> glyphs;            // No two overlap.
  std::vector<std::uint32_t> glyph_of;  // By node slot; kNoIndex for those left out.

  Merging() = default;
  /// `places` are by node slot, and those of `nodes` lie within `bounds`. Earlier nodes lead.
  Merging(std::span<const NodeIndex> nodes, std::span<const Vec2> places, const Rect& bounds, float radius);
  std::vector<NodeIndex> members(std::uint32_t glyph) const;
};

}  // namespace tessera
