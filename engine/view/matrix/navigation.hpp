#pragma once

#include "tessera/view/matrix/geometry.hpp"

namespace tessera {

// These move the workspace's camera. `viewport` is the matrix's square on screen.

/// Keeps what is under `anchor` there, as far as the matrix's edges allow.
void zoom_matrix(Workspace& workspace, const Rect& viewport, Vec2 anchor, double factor);
void pan_matrix(Workspace& workspace, const Rect& viewport, Vec2 by);
/// Makes a change to the foci while keeping what is under `anchor` there, as far as the edges allow.
void change_around(Workspace& workspace, const Rect& viewport, Vec2 anchor,
                   const std::function<void()>& change);
/// Pans as little as it takes to bring the region into view.
void reveal_region(Workspace& workspace, const Rect& viewport, Span rows, Span columns);
/// Centres the region, zoomed so that it takes up `share` of the viewport.
void frame_region(Workspace& workspace, const Rect& viewport, Span rows, Span columns, double share);
/// Centres the cell, zooming in if need be until cells are `cell_length` points large.
void center_cell(Workspace& workspace, const Rect& viewport, Cell cell, double cell_length);

}  // namespace tessera
