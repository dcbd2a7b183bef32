#pragma once

#include "tessera/view/scatter/scatter_view.hpp"

namespace tessera {

// For the box plot, the ticks' labels and the title, outside the bar for missing values.
inline constexpr float kLeftAxisRoom = 86;
inline constexpr float kWideLeftAxisRoom = 112;  // For dates, and numbers with many digits.
inline constexpr float kBottomAxisRoom = 58;

/// All that lies behind the nodes: grid, bars, zones, lens and box plots, with their labels.
void draw_scatter_axes(const Canvas& canvas, const Workspace& workspace, const ScatterView& view);
/// Edges, dots, squares, names, the open fan and the legend.
void draw_scatter_marks(const Canvas& canvas, const Workspace& workspace, const ScatterView& view,
                        const Rect& legend);
/// A short ruler beside a dragged node, with the values within reach along one axis.
void draw_ruler(const Canvas& canvas, const Workspace& workspace, const ScatterView& view, std::size_t axis,
                Vec2 node);

/// Every digit, with separators between the thousands: "41,250". "missing" for NaN.
std::string spelled_out(double value, ColumnType type);
/// "×100".
std::string magnification_text(int power);

}  // namespace tessera
