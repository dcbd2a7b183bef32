#pragma once

#include "tessera/view/scene/scene.hpp"

// What the renderers must agree on.
namespace tessera {

/// Moved to whole device pixels, and at least one of them wide and high. In points.
Rect snapped(const Rect& rect, float scale);
/// Where the baseline starts.
Vec2 text_origin(const TextMark& mark);
/// What files cannot hold, such as a lone surrogate, becomes U+FFFD.
std::string utf8(char32_t character);

}  // namespace tessera
