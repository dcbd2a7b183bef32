#pragma once

#include <span>

#include "tessera/view/scene/geometry.hpp"

namespace tessera {

/// By the even-odd rule.
bool polygon_contains(std::span<const Vec2> corners, Vec2 point);

}  // namespace tessera
