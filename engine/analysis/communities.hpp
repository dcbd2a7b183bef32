#pragma once

#include "tessera/analysis/simple_graph.hpp"
#include "tessera/graph/progress.hpp"

namespace tessera {

/// Connected communities of high modularity, largest first, by the Leiden method (Traag, Waltman and
/// van Eck, 2019). The same graph always gives the same answer.
Partition find_communities(const SimpleGraph& graph, Progress& progress);

/// Each community's vertices in an order that keeps links short, with linked communities side by side.
std::vector<std::vector<Vertex>> arrange_communities(const SimpleGraph& graph, const Partition& communities,
                                                     Progress& progress);

}  // namespace tessera
