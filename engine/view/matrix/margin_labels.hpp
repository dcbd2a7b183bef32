#pragma once

#include "tessera/view/matrix/cell_painter.hpp"

namespace tessera {

/// The strip between the labels and the cells, which holds ticks and group bands.
inline float band_width(const Arrangement& arrangement) { return arrangement.groups().empty() ? 12 : 22; }

/// Labels the rows in `left` and the columns in `top`. Where not all fit, highlighted nodes come first,
/// then those in a focus, then groups, then an even choice of the others.
void draw_margin_labels(const Canvas& canvas, const Workspace& workspace, const MatrixGeometry& geometry,
                        const Rect& left, const Rect& top, std::optional<Cell> hovered,
                        const CellPainter::Displacement& displacement);

}  // namespace tessera
