#pragma once

#include <span>
#include <vector>

#include "tessera/graph/graph.hpp"

namespace tessera {

struct LayoutPoint {
  float x = 0;
  float y = 0;
};

/// A spring layout with Barnes-Hut repulsion, in units of about one edge's length. It is deterministic,
/// and keeps its own copy of the structure, so that it can run on any thread.
class ForceLayout {
 public:
  /// Lays out the subgraph that `nodes` induce; points follow their order.
  ForceLayout(const Graph& graph, std::span<const NodeIndex> nodes);

  /// Starts from these points instead of from nothing, and moves only the `loose` ones among them.
  void resume_from(std::vector<LayoutPoint> points, std::vector<std::uint32_t> loose);
  void step();
  bool settled() const { return steps_left_ == 0; }
  /// Empty before the first step.
  const std::vector<LayoutPoint>& points() const { return points_; }

 private:
  std::span<const std::uint32_t> neighbors(std::size_t node) const {
    return {neighbors_.data() + starts_[node], starts_[node + 1] - starts_[node]};
  }
  std::vector<float> hops_from(std::uint32_t origin) const;
  void start_from_hop_distances();
  void find_largest_component();
  float stray_gravity() const;

  std::vector<std::size_t> starts_{0};
  std::vector<std::uint32_t> neighbors_;
  std::vector<LayoutPoint> points_;
  std::vector<LayoutPoint> velocities_;
  std::vector<std::uint32_t> loose_;  // The points that may move.
  std::vector<bool> in_largest_;      // Of the components.
  int steps_;
  int steps_left_;
};

}  // namespace tessera
