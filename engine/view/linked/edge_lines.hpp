#pragma once

#include "tessera/view/linked/node_plane.hpp"

namespace tessera {

struct EdgeLines {
  std::size_t drawn = 0;
  bool thinned = false;  // Some that may cross the view were left out.
};

/// Draws the edges between `places`, which are by node slot, within the canvas's clip. Where all would take
/// too long it draws a fixed, even sample. Those of highlighted nodes and inside the selection come on top.
EdgeLines draw_edge_lines(const Canvas& canvas, const Workspace& workspace, std::span<const Vec2> places,
                          float node_radius, float opacity);

}  // namespace tessera
