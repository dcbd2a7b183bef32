#pragma once

#include "tessera/view/linked/node_plane.hpp"

namespace tessera {

// The path in a node-link picture, in step with the matrix.

/// The path's nodes, without one that the matrix has not begun to carry the step to.
std::vector<NodeIndex> settled_path(const Workspace& workspace);

/// Moves each of the path's nodes beside the one before. `goals` are by node slot, about −1 to 1.
void line_up_path(const Workspace& workspace, std::span<Vec2> goals);
/// Moves the snapped node's nearest links onto a fan around it.
void draw_links_near(const Workspace& workspace, std::span<Vec2> goals);

/// The thread, and the snapped links in the matrix's colours.
void draw_path_overlay(const Canvas& canvas, Workspace& workspace, std::span<const Vec2> places,
                       float radius);

}  // namespace tessera
