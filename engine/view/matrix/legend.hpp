#pragma once

#include "tessera/view/matrix/cell_painter.hpp"

namespace tessera {

inline constexpr float kLegendWidth = 190;
inline constexpr float kLegendHeight = 74;

/// Says what the colours of `cells` mean: stacked if `area` is tall, side by side if it is wide.
void draw_legend(const Canvas& canvas, Workspace& workspace, const CellPainter& cells, Rect area);

}  // namespace tessera
