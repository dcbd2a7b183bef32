#pragma once

#include "tessera/analysis/simple_graph.hpp"
#include "tessera/graph/progress.hpp"

namespace tessera {

/// An order that keeps links near the diagonal, largest component first. For each component it keeps the
/// narrowest of the searches from a vertex of least degree and from `attempts` peripheral ones.
/// It heeds cancellation and leaves the fraction alone.
std::vector<Vertex> reverse_cuthill_mckee(const SimpleGraph& graph, Progress& progress,
                                          std::size_t attempts = 16);

}  // namespace tessera
