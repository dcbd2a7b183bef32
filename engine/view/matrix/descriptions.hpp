#pragma once

#include "tessera/view/matrix/geometry.hpp"
#include "tessera/view/scene/tooltip.hpp"

namespace tessera {

/// A node or an edge with its exact values, or an attribute with its range.
Tooltip describe(const Workspace& workspace, Tag tag);
/// The cell's edges, its similarity, and the attributes that set the pair apart most.
Tooltip describe(Workspace& workspace, Cell cell);

/// The cell under the pointer. Where a pixel covers many, the one that a user would mean: an edge if there
/// is one, a node if the diagonal passes through, and otherwise the middle one.
std::optional<Cell> intended_cell(const Workspace& workspace, const MatrixGeometry& geometry, Vec2 pointer);

}  // namespace tessera
