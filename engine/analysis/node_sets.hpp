#pragma once

#include <span>
#include <vector>

#include "tessera/graph/graph.hpp"

// The sets of nodes that a view can be filtered to. Each is ascending, and ignores the edges' directions.
namespace tessera {

/// The largest set in which every node has at least `k` distinct neighbours.
std::vector<NodeIndex> k_core(const Graph& graph, std::size_t k);

/// The seeds, and the nodes at most `steps` edges from one.
std::vector<NodeIndex> neighborhood(const Graph& graph, std::span<const NodeIndex> seeds, std::size_t steps);

}  // namespace tessera
