#include "tessera/view/scene/polygon.hpp"

namespace tessera {

bool polygon_contains(std::span<const Vec2> corners, Vec2 point) {
  bool inside = false;
  for (std::size_t index = 0; index < corners.size(); ++index) {
    const Vec2 one = corners[index];
    const Vec2 other = corners[index == 0 ? corners.size() - 1 : index - 1];
    if ((one.y > point.y) == (other.y > point.y)) continue;
    inside ^= point.x < std::lerp(one.x, other.x, (point.y - one.y) / (other.y - one.y));
  }
  return inside;
}

}  // namespace tessera
