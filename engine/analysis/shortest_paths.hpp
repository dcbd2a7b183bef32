#pragma once

#include "tessera/graph/graph.hpp"

namespace tessera {

struct WalkRules {
  /// An edge attribute, or null to count hops. Edges without a finite value are not walked.
  const Column* cost = nullptr;
  bool against_direction = false;
};

/// The shortest ways from every node to one destination. Both are by node slot.
struct WaysTo {
  std::vector<double> cost;     // Infinite where there is no way.
  std::vector<NodeIndex> next;  // kNoIndex there, and at the destination.

  /// Both ends included; empty if there is no way.
  std::vector<NodeIndex> path_from(NodeIndex start) const;
};

/// Throws an InputError when the cost is not a number, or is negative on any edge.
void check_cost(const Graph& graph, const Column& cost);
/// Dijkstra's method, or a breadth-first search for hops. With `start`, it stops once that node's way is
/// known.
WaysTo ways_to(const Graph& graph, NodeIndex destination, const WalkRules& rules, NodeIndex start = kNoIndex);

}  // namespace tessera
