#pragma once

#include "tessera/view/matrix/cell_painter.hpp"

namespace tessera {

inline constexpr float kTableColumnWidth = 46;

/// The node attributes that the table shows: the first of those that drive similarity.
std::vector<std::uint32_t> table_columns(const Workspace& workspace, std::size_t most);

/// Node attributes beside the matrix, with rows aligned to `rows`. The names stand above `area`.
void draw_attribute_table(const Canvas& canvas, const Workspace& workspace, const AxisBins& rows,
                          const Rect& area, float header_height);

}  // namespace tessera
