#pragma once

#include "tessera/view/linked/node_plane.hpp"

namespace tessera {

/// Nodes as dots with labels, at a bounded cost however many there are.
struct NodeMarks {
  const Workspace& workspace;
  Rect area;
  std::span<const Vec2> places;        // By node slot.
  std::span<const NodeIndex> nodes;    // The most important first: they lie on top, and get labels.
  std::span<const NodeIndex> leading;  // These get labels before all but the highlighted ones.
  float radius = 3;
  std::function<Color(NodeIndex)> color;

  /// Selected and highlighted nodes stand out; while there is a selection, the others are paler.
  void draw_dots(const Canvas& canvas) const;
  /// As many as fit without overlapping. They are drawn on a layer of their own.
  void draw_labels(const Canvas& canvas) const;
};

/// A radius at which `count` dots do not crowd the area.
float dot_radius(std::size_t count, const Rect& area, float zoom);

}  // namespace tessera
