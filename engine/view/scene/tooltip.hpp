#pragma once

#include "tessera/view/scene/canvas.hpp"

namespace tessera {

struct TooltipRow {
  std::string name;
  std::string value;  // A row without one is a subheading.
};

struct Tooltip {
  std::vector<std::string> title;
  std::vector<TooltipRow> rows;
};

/// Draws it on a layer of its own, near `pointer` and inside `bounds`.
void draw_tooltip(const Canvas& canvas, const Tooltip& tooltip, Vec2 pointer, const Rect& bounds);

}  // namespace tessera
